//! A text with its tokens, and the first error in them.

use super::{Expected, Machine, Outline, Stacks};
use crate::error::locate_all;
use crate::grammar::{Class, Grammar, Kind};
use crate::lex::{Scan, is_too_large, lexical_error};
use crate::lexer::Lexeme;
use crate::text::quote;
use crate::{Error, ErrorKind, Span};
use alloc::format;
use alloc::vec::Vec;

/// A text to parse by a grammar, with the tokens that its lexer finds or that a caller supplied.
#[derive(Clone, Debug)]
pub struct Source<'src> {
    pub(crate) grammar: &'static Grammar,
    pub(crate) text: &'src str,
    pub(crate) supplied: Option<Supplied>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Supplied {
    pub(crate) lexemes: Vec<Lexeme>,
    /// The error of each bad lexeme, by its index.
    errors: Vec<(usize, Error)>,
}

impl<'src> Source<'src> {
    /// `text`, to be read by the grammar's own lexer.
    #[inline]
    pub fn new(grammar: &'static Grammar, text: &'src str) -> Self {
        Self { grammar, text, supplied: None }
    }

    /// `text`, as a caller has divided it. `tokens` is read to its end.
    pub fn from_tokens(
        grammar: &'static Grammar,
        text: &'src str,
        tokens: &mut dyn Iterator<Item = Result<(Kind, Span), Error>>,
    ) -> Self {
        let mut supplied = Supplied::default();
        for token in tokens {
            let previous_end = supplied.lexemes.last().map_or(0, |lexeme| lexeme.end);
            let slices = |span: Span| text.get(span.range()).is_some();
            let (kind, span) = match token {
                Ok((kind, span)) if slices(span) => (kind, span),
                faulty => {
                    let error = faulty.map_or_else(
                        |error| error,
                        |(_, span)| misplaced(span, Span::new(previous_end, previous_end)),
                    );
                    let span = Some(error.span()).filter(|&span| slices(span));
                    supplied.errors.push((supplied.lexemes.len(), error));
                    (Lexeme::BAD, span.unwrap_or(Span::new(previous_end, previous_end)))
                }
            };
            if !matches!(grammar.tables.class(kind), Some(Class::Skip | Class::NamedSkip)) {
                let (start, end) = (span.start(), span.end());
                supplied.lexemes.push(Lexeme { kind, start, end, is_missing: false });
            }
        }
        Self { grammar, text, supplied: Some(supplied) }
    }

    /// The tokens that a parser sees: no skipped ones, none for the end of input, and one
    /// [`Lexeme::BAD`] for each lexical mistake.
    pub fn lexemes(&self) -> impl Iterator<Item = Lexeme> {
        let (unlexed, supplied) = match &self.supplied {
            Some(supplied) => ("", &supplied.lexemes[..]),
            None => (self.text, &[][..]),
        };
        Scan::new(&self.grammar.tables, unlexed, false).chain(supplied.iter().copied())
    }

    /// The lexeme that stands for the end of input.
    pub fn end(&self) -> Lexeme {
        Lexeme::empty(self.grammar.tables.end(), self.text.len())
    }

    /// Whether this is a sentence of the nonterminal `entry`.
    ///
    /// # Errors
    ///
    /// The first bad character, syntax error or error production.
    pub fn check(&self, entry: u16) -> Result<(), Error> {
        if is_too_large(self.text) {
            return Err(Error::too_large());
        }
        self.first_error(entry, usize::MAX).map_or(Ok(()), |error| Err(self.located(error)))
    }

    /// The located error for the token `found`, at `index`, at which `machine` has no move.
    /// It is for recovery that is driven from outside.
    pub fn error_at(&self, machine: &Machine, index: usize, found: Lexeme) -> Error {
        self.located(self.unexpected(index, found, self.expected_by(machine)))
    }

    /// The first error, if it starts no later than `position`, which is as the fast path counts:
    /// an offset in text, and an index in supplied tokens.
    pub(crate) fn first_error(&self, entry: u16, position: usize) -> Option<Error> {
        let mut outline = Outline::new(self.grammar, entry);
        for (index, lexeme) in self.lexemes().chain([self.end()]).enumerate() {
            if self.position(index, lexeme) > position && outline.slips.is_empty() {
                break;
            }
            let is_taken = outline.take(lexeme);
            if let Some(error) = outline.slips.first().and_then(|slip| slip.error()) {
                return Some(error);
            }
            if !is_taken {
                let expected = self.expected_by(&outline.machine);
                let mut error = self.unexpected(index, lexeme, expected);
                error.set_unclosed(outline.unclosed(&error));
                return Some(error);
            }
        }
        None
    }

    /// The token at a `position` of the fast path.
    pub(crate) fn lexeme_at(&self, position: usize) -> Lexeme {
        let mut lexemes = self.lexemes().enumerate();
        let found = lexemes.find(|&(index, lexeme)| self.position(index, lexeme) >= position);
        found.map_or(self.end(), |(_, lexeme)| lexeme)
    }

    /// The error for the token `found`, at `index`.
    pub(crate) fn unexpected(&self, index: usize, found: Lexeme, expected: Expected) -> Error {
        let errors = self.supplied.as_ref().map_or(&[][..], |supplied| &supplied.errors);
        if let Ok(place) = errors.binary_search_by_key(&index, |(index, _)| *index) {
            return errors[place].1.clone();
        }
        let (tables, wanted) = (&self.grammar.tables, expected.list());
        let Some(terminal) = tables.terminal(found.kind) else {
            return lexical_error(tables, self.text, found, &wanted)
                .with_expected(expected.phrases);
        };
        let text = &self.text[found.start..found.end];
        let is_blank = text.trim().is_empty();
        let shown =
            if is_blank { terminal.alias.unwrap_or(terminal.phrase).into() } else { quote(text) };
        let message = match &wanted[..] {
            "" => format!("unexpected {shown}"),
            _ => format!("expected {wanted}, found {shown}"),
        };
        let is_end = terminal.class == Class::End;
        let kind = if is_end { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
        Error::new(kind, found.span(), message).with_found(shown).with_expected(expected.phrases)
    }

    pub(crate) fn located(&self, mut error: Error) -> Error {
        locate_all(self.text, core::slice::from_mut(&mut error));
        error
    }

    fn position(&self, index: usize, lexeme: Lexeme) -> usize {
        if self.supplied.is_some() { index } else { lexeme.start }
    }

    fn expected_by(&self, machine: &Machine) -> Expected {
        let mut stacks = Stacks::new(&self.grammar.tables);
        let top = machine
            .settled_stack()
            .fold(Stacks::BOTTOM, |below, symbol| stacks.push(below, symbol));
        Expected::at(&self.grammar.tables, &mut stacks, top)
    }
}

/// The error, shown `at` a place in the source, for a token whose `span` is not in it.
fn misplaced(span: Span, at: Span) -> Error {
    let message = format!("the span {span:?} of a supplied token does not slice the source");
    Error::new(ErrorKind::BadCharacter, at, message)
}
