//! Turns text into tokens.
//!
//! There are two lexers over one [`Automaton`]. The careful one, [`Lexemes`], reads its tables and
//! goes on after bad characters. The fast one, [`Text`], runs generated code for the common cases
//! and asks the tables about all the others, so the generated code never has to back up.

mod automaton;
mod careful;
mod keywords;
mod matcher;
mod scan;
mod text;

pub use automaton::{Attempt, Automaton, Scanner, Words};
pub use careful::Lexemes;
pub use keywords::Keywords;
pub use scan::{char_width, literal, run_until, run_while};
pub use text::{BLANK, Lexicon, Text, UNSETTLED};

use crate::Span;
use crate::grammar::Kind;
use crate::text::BYTE_ORDER_MARK;

/// A token's kind and place, without its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    /// Whether error recovery inserted it.
    pub is_missing: bool,
}

impl Lexeme {
    /// The kind of a character at which no token starts.
    pub const BAD: Kind = Kind::MAX;
    /// The kind of the opening of a `with` token whose scanner found no end. Nothing follows it.
    pub const UNTERMINATED: Kind = Kind::MAX - 1;

    /// A lexeme with no text, at `offset`.
    pub const fn empty(kind: Kind, offset: usize) -> Self {
        Self { kind, start: offset, end: offset, is_missing: false }
    }

    /// Where it stands in the source.
    #[inline]
    pub const fn span(self) -> Span {
        Span::new(self.start, self.end)
    }
}

/// Where lexing starts: after one byte-order mark, if there is one.
#[inline]
fn content_start(src: &str) -> usize {
    if src.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
}
