//! Reads a text as the manual says that a parser does, with contextual tokens, layout and guards.
//!
//! It takes the grammar as written and follows every reading at once, so it needs no table and no
//! rewriting. It knows a grammar's [`Grammar::definitions`] and literals, but not its
//! [`Grammar::tokens`], and reads an error production as any other alternative.

mod layout;
mod lexer;
mod parser;
mod reader;
mod reading;
mod scanner;
mod steps;

pub use reading::{Lexeme, Reading};

use crate::grammar::Grammar;
use reader::Reader;
use scanner::{Cursor, Scanner};

pub struct Reference<'g> {
    grammar: &'g Grammar,
    scanner: Scanner<'g>,
}

impl<'g> Reference<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, scanner: Scanner::new(grammar) }
    }

    pub fn read(&self, text: &str) -> Reading {
        let mut reader = Reader::new(self.grammar, &self.scanner, false);
        let reading = reader.read(None, Cursor::new(self.grammar, text));
        Reading { expected_at_end: reader.expected_at_end, ..reading }
    }

    /// Reads as much of `text` as the entry rule takes.
    pub fn read_prefix(&self, text: &str) -> Reading {
        Reader::new(self.grammar, &self.scanner, true).read(None, Cursor::new(self.grammar, text))
    }
}
