//! A list of tokens as a generated parser's input.

use crate::fast::{Input, Stop};
use crate::grammar::{Class, Kind, Tables};
use crate::lexer::Lexeme;
use alloc::vec::Vec;

/// Tokens that a caller supplied, or that recovery has repaired.
#[derive(Debug)]
pub struct Listed<'src> {
    src: &'src str,
    lexemes: Vec<Lexeme>,
    /// What comes after the last of them.
    end: Lexeme,
    next: usize,
    previous_end: usize,
    is_repaired: bool,
    /// The index of the first missing token that actions must not see.
    act_until: usize,
}

impl<'src> Listed<'src> {
    pub(crate) fn new(
        tables: &Tables,
        src: &'src str,
        lexemes: Vec<Lexeme>,
        is_repaired: bool,
    ) -> Self {
        let misleads = |lexeme: &Lexeme| {
            lexeme.is_missing
                && !tables.recover_actions
                && tables.class(lexeme.kind) == Some(Class::Declared)
        };
        let act_until = lexemes.iter().position(misleads).unwrap_or(usize::MAX);
        let end = Lexeme::empty(tables.end(), src.len());
        Self { src, lexemes, end, next: 0, previous_end: 0, is_repaired, act_until }
    }

    #[inline]
    fn lookahead(&self) -> &Lexeme {
        self.lexemes.get(self.next).unwrap_or(&self.end)
    }
}

impl<'src> Input<'src> for Listed<'src> {
    #[inline]
    fn source(&self) -> &'src str {
        self.src
    }

    #[inline]
    fn peek(&self) -> Kind {
        self.lookahead().kind
    }

    #[inline]
    fn advance(&mut self, _: Kind) -> Result<Lexeme, Stop> {
        let lexeme = *self.lexemes.get(self.next).ok_or(Stop)?;
        (self.next, self.previous_end) = (self.next + 1, lexeme.end);
        Ok(lexeme)
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.previous_end
    }

    #[inline]
    fn next_start(&self) -> usize {
        self.lookahead().start
    }

    #[inline]
    fn position(&self) -> usize {
        self.next
    }

    #[inline]
    fn is_repaired(&self) -> bool {
        self.is_repaired
    }

    #[inline]
    fn may_act(&self) -> bool {
        self.next <= self.act_until
    }
}
