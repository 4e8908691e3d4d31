//! An input, and the places in it.

use super::lexeme::{Lexeme, Location};
use super::supplied::SuppliedTokens;
use crate::limits::Limits;
use crate::span::content_start;
use crate::tables::{Grammar, Layout, Scanned, Tables};

/// A text to parse by a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(crate) grammar: &'static Grammar,
    pub(crate) text: &'a str,
    /// Without these, the grammar's own lexer reads the text.
    pub(crate) supplied: Option<&'a SuppliedTokens>,
    /// How deeply a guard may nest in it.
    pub(crate) max_depth: usize,
    /// For completion: the interpreter takes whatever is written past this offset.
    pub(crate) horizon: Option<u32>,
}

/// A place between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    /// How many tokens have been read on the way here.
    pub count: usize,
    /// Where the last one ends.
    pub location: Location,
}

impl Cursor {
    #[inline]
    pub fn position(self) -> usize {
        self.location.position as usize
    }

    /// After `count` more tokens from generated code, up to `last`.
    #[inline]
    pub(crate) fn after(self, count: usize, last: Scanned) -> Self {
        Self { count: self.count + count, location: Location::new(last.end as usize) }
    }
}

impl<'a> Source<'a> {
    #[inline]
    pub fn new(grammar: &'static Grammar, text: &'a str) -> Self {
        Self { grammar, text, supplied: None, max_depth: Limits::DEFAULT.depth, horizon: None }
    }

    #[inline]
    pub fn tables(&self) -> &'static Tables {
        &self.grammar.tables
    }

    pub fn start(&self) -> Cursor {
        let position = if self.supplied.is_some() { 0 } else { content_start(self.text) };
        Cursor { count: 0, location: Location::new(position) }
    }

    /// The lexeme that stands for the end of input.
    pub fn end(&self) -> Lexeme {
        Lexeme::new(self.tables().end(), self.text.len(), self.text.len())
    }

    /// The lines and blocks that the end of input closes are always past it.
    #[inline]
    pub(crate) fn is_past_horizon(&self, token: Lexeme) -> bool {
        let is_past = |horizon| token.end > horizon as usize || token.start == self.text.len();
        self.horizon.is_some_and(is_past) && !token.is_missing
    }

    /// Supplied tokens are taken as given, so they have none.
    pub(super) fn layout(&self) -> Option<&'static Layout> {
        self.tables().layout.as_ref().filter(|_| self.supplied.is_none())
    }
}
