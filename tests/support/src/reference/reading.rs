//! What the reference makes of a text.

use crate::earley::Stuck;
use crate::grammar::Terminal;
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Debug, Default, PartialEq)]
pub struct Reading {
    /// Those that the parser took.
    pub tokens: Vec<Lexeme>,
    pub is_sentence: bool,
    /// Where the reading has stopped, after any skips, or the further place where a guard failed.
    pub offset: usize,
    /// What could come there, unless a guard or bad indentation has a part in the error.
    pub expected: Option<BTreeSet<Terminal>>,
    /// Those of them that only guarded branches take. A parser may see that a guard cannot hold.
    pub guarded: BTreeSet<Terminal>,
    /// What was looked for at the end of the text, also by guards.
    pub expected_at_end: BTreeSet<Terminal>,
    /// The furthest place where an `&` guard failed.
    pub guard_failure: Option<usize>,
    pub has_tried_guard: bool,
    /// Whether the outcome depends on a FOLLOW set or on how left recursion is rewritten.
    pub is_unspecified: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lexeme {
    pub terminal: Terminal,
    pub span: Range<usize>,
}

impl Reading {
    pub(super) fn stop(self, offset: usize, expected: Option<BTreeSet<Terminal>>) -> Self {
        match self.guard_failure.filter(|failure| !self.is_sentence && *failure >= offset) {
            Some(offset) => Self { offset, ..self },
            None => Self { offset, expected, ..self },
        }
    }

    /// Checks a parser's verdict: `None` for a sentence.
    #[track_caller]
    pub fn assert_agrees(&self, stuck: Option<Stuck>, place: &str) {
        let offset = (!self.is_sentence).then_some(self.offset);
        assert_eq!(stuck.as_ref().map(|stuck| stuck.offset), offset, "{place}");
        if let (Some(stuck), Some(expected)) = (stuck, &self.expected) {
            assert_eq!(&(&stuck.expected | &self.guarded), expected, "{place}");
        }
    }
}
