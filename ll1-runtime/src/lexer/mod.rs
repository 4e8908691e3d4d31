//! Turns text into tokens.

use crate::grammar::Kind;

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
}

/// The lexer's tables.
#[derive(Debug)]
pub struct Automaton {}
