//! Tokens from a caller's own lexer.

use super::lexeme::Lexeme;
use crate::error::{Error, ErrorKind};
use crate::span::Span;
use crate::tables::{BAD, Kind, Tables};
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

/// A text as a caller has divided it.
#[derive(Clone, Debug, Default)]
pub(crate) struct SuppliedTokens {
    lexemes: Vec<Lexeme>,
    /// In order, and none of them empty.
    skips: Vec<(Kind, Span)>,
    /// The error of each bad lexeme, by its index.
    errors: Vec<(usize, Error)>,
}

impl SuppliedTokens {
    pub fn new(
        tables: &Tables,
        text: &str,
        tokens: &mut dyn Iterator<Item = Result<(Kind, Span), Error>>,
    ) -> Self {
        let slices = |span: Span| text.get(span.range()).is_some();
        let mut supplied = Self::default();
        for token in tokens {
            let previous_end = supplied.lexemes.last().map_or(0, |lexeme| lexeme.end);
            let here = Span::new(previous_end, previous_end);
            let checked = token.and_then(|(kind, span)| match slices(span) {
                true => Ok((kind, span)),
                false => Err(misplaced(span, here)),
            });
            let (kind, span) = checked.unwrap_or_else(|error| {
                let span = if slices(error.span()) { error.span() } else { here };
                supplied.errors.push((supplied.lexemes.len(), error));
                (BAD, span)
            });
            if !tables.is_skip(kind) {
                supplied.lexemes.push(Lexeme::new(kind, span.start(), span.end()));
            } else if !span.is_empty()
                && supplied.skips.last().is_none_or(|last| last.1.end() <= span.start())
            {
                supplied.skips.push((kind, span));
            }
        }
        supplied
    }

    pub(super) fn lexeme(&self, index: usize) -> Option<Lexeme> {
        self.lexemes.get(index).copied()
    }

    /// The error that stands in place of the token with this `index`.
    pub fn error(&self, index: usize) -> Option<&Error> {
        Some(&self.errors[self.errors.binary_search_by_key(&index, |error| error.0).ok()?].1)
    }

    /// The kind and the end of the first piece of a `gap`. What is no skip is [`BAD`].
    pub(super) fn skipped(&self, gap: Range<usize>) -> (Kind, usize) {
        match self.skips.get(self.skips.partition_point(|skip| skip.1.start() < gap.start)) {
            Some(&(kind, span)) if span.start() == gap.start => (kind, span.end().min(gap.end)),
            next => (BAD, next.map_or(gap.end, |skip| skip.1.start().min(gap.end))),
        }
    }
}

/// The error, shown `at` a place in the source, for a token whose `span` is not in it.
fn misplaced(span: Span, at: Span) -> Error {
    let message = format!("the span {span:?} of a supplied token does not slice the source");
    Error::new(ErrorKind::BadCharacter, at, message)
}
