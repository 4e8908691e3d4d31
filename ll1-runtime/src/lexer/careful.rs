//! The careful lexer, which errors, recovery, traces and `lex` are built on.

use super::matcher::Matcher;
use super::{Automaton, Lexeme, content_start};
use core::iter::FusedIterator;

/// Every lexeme of a text, skipped ones included, in time linear in its length.
///
/// A character at which no token starts is one [`Lexeme::BAD`], and lexing goes on after it.
/// [`Lexeme::UNTERMINATED`] is always the last. There is no lexeme for the end of input.
#[derive(Clone, Debug)]
pub struct Lexemes<'src> {
    automaton: &'static Automaton,
    src: &'src str,
    at: usize,
    matcher: Matcher,
}

impl<'src> Lexemes<'src> {
    pub(super) fn new(automaton: &'static Automaton, src: &'src str) -> Self {
        Self { automaton, src, at: content_start(src), matcher: Matcher::default() }
    }

    /// Goes on from `offset`, such as the end of a malformed token. An offset that does not slice
    /// the text ends it.
    pub fn resume_at(&mut self, offset: usize) {
        self.at = if self.src.is_char_boundary(offset) { offset } else { self.src.len() };
    }

    /// The work done so far: how many bytes the automaton has read, counting each time.
    pub fn bytes_read(&self) -> u64 {
        self.matcher.bytes_read
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let start = self.at;
        if start == self.src.len() {
            return None;
        }
        let (kind, end) = self.matcher.lexeme(self.automaton, self.src, start);
        self.at = if kind == Lexeme::UNTERMINATED { self.src.len() } else { end };
        Some(Lexeme { kind, start, end, is_missing: false })
    }
}

impl FusedIterator for Lexemes<'_> {}
