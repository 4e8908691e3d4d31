//! Errors and warnings about a grammar, as data that the macro and the command each render.

use crate::vectors::CollectVec;
use std::fmt;

/// In characters. A message may quote a literal, a pattern or a name, and those have any length.
const MAX_LINE: usize = 1000;
const MAX_WORD: usize = 200;

/// A stretch of what the user wrote, in numbers that only the reader of the grammar interprets.
///
/// For `ll1!` they index its compiler spans, both ends included; for a textbook file they are byte
/// offsets. Later steps only compare and join them, and so are plain data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Loc {
    pub first: usize,
    pub last: usize,
}

impl Loc {
    /// From the start of `self` to the end of `end`.
    pub fn to(self, end: Loc) -> Loc {
        Loc { first: self.first, last: end.last }
    }

    pub fn contains(self, inner: Loc) -> bool {
        self.first <= inner.first && inner.last <= self.last
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub loc: Loc,
    /// One line.
    pub message: String,
    /// Each may have several lines.
    pub notes: Vec<String>,
    pub help: Vec<Help>,
}

/// What a diagnostic is about, as far as a reader of diagnostics has to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// An LL(1) conflict, which leaves the rules and their language meaningful.
    Conflict,
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Help {
    /// It may propose what only `ll1!` can say.
    pub text: String,
    /// What the text proposes, so that it can be put in the terms of another notation.
    pub remedies: Vec<Remedy>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Operator attributes.
    Precedence,
    Rewrite,
    /// With a sentence that it would lose, if one is known.
    Greedy {
        lost: Option<String>,
    },
    /// New text for a part of a rule, with groups or repetitions.
    Ebnf,
    /// New text with `**` or `++`.
    SeparatedList,
    Contextual,
    Guard,
}

impl Remedy {
    pub fn help(self, text: impl Into<String>) -> Help {
        Help { text: text.into(), remedies: vec![self] }
    }
}

impl<T: Into<String>> From<T> for Help {
    fn from(text: T) -> Self {
        Self { text: text.into(), remedies: Vec::new() }
    }
}

impl Diagnostic {
    pub fn error(loc: Loc, message: impl Into<String>) -> Self {
        let (message, notes, help) = (message.into(), Vec::new(), Vec::new());
        Self { severity: Severity::Error, code: Code::Other, loc, message, notes, help }
    }

    pub fn warning(loc: Loc, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(loc, message) }
    }

    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<Help>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Cuts the middle out of each very long word and line.
    pub fn shorten(&mut self) {
        let help = self.help.iter_mut().map(|help| &mut help.text);
        for text in help.chain(&mut self.notes).chain([&mut self.message]) {
            *text = text.split('\n').map(shorten_line).collect_vec().join("\n");
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn is_conflict(&self) -> bool {
        self.code == Code::Conflict
    }
}

fn shorten_line(line: &str) -> String {
    let words = line.split(' ').map(|word| abbreviate(word, MAX_WORD));
    abbreviate(&words.collect_vec().join(" "), MAX_LINE)
}

/// `text`, with `…` for its middle if it has more than `limit` characters.
pub fn abbreviate(text: &str, limit: usize) -> String {
    let length = text.chars().count();
    if length <= limit {
        return text.to_owned();
    }
    let (head, tail) = (text.chars().take(limit / 2), text.chars().skip(length - limit / 2));
    head.chain(['…']).chain(tail).collect()
}

/// The whole text, for rustc, which takes only one string from a stable macro.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let help = self.help.iter().map(|help| format!("help: {}", help.text));
        for paragraph in self.notes.iter().cloned().chain(help) {
            paragraph.lines().try_for_each(|line| write!(f, "\n  {line}"))?;
        }
        Ok(())
    }
}
