//! One call of a generated parser: the fast path, and the careful path if that stops.
//!
//! Every grammar instantiates the generic functions here, so they only choose what to run. The
//! work is in functions that are compiled once.

use crate::error::locate_all;
use crate::fast::{Cause, Cursor, Failure, Limits};
use crate::grammar::{Grammar, Kind, Tables};
use crate::interpret::{Mended, Source, Strategy};
use crate::lex::is_too_large;
use crate::lexer::{Lexeme, Lexicon, Text};
use crate::{Error, ErrorKind, Listed, Recovered, Span, Trace};
use alloc::vec;
use alloc::vec::Vec;

/// A generated parser for the input `I`. `X` holds the user's state and arena.
type Runner<I, X, T> = fn(Cursor<I>, &mut X) -> Result<T, Failure>;

/// An input and the limits on parsing it. A generated `Parser` wraps one.
///
/// In each method, `entry` is the index of the nonterminal that the runners parse.
#[derive(Clone, Debug)]
pub struct Session<'src> {
    source: Source<'src>,
    limits: Limits,
}

impl<'src> Session<'src> {
    /// For `src`, read by the grammar's own lexer.
    #[inline]
    pub fn new(grammar: &'static Grammar, src: &'src str) -> Self {
        Self { source: Source::new(grammar, src), limits: Limits::DEFAULT }
    }

    /// For `src`, as a caller has divided it.
    pub fn from_tokens(
        grammar: &'static Grammar,
        src: &'src str,
        tokens: impl IntoIterator<Item = Result<(Kind, Span), Error>>,
    ) -> Self {
        let source = Source::from_tokens(grammar, src, &mut tokens.into_iter());
        Self { source, limits: Limits::DEFAULT }
    }

    /// The limits, to be changed.
    #[inline]
    pub fn limits(&mut self) -> &mut Limits {
        &mut self.limits
    }

    /// Parses up to the first error.
    pub fn parse<L: Lexicon, X, T>(
        self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<Text<'src, L>, X, T>,
        on_list: Runner<Listed<'src>, X, T>,
    ) -> Result<T, Error> {
        self.check_size()?;
        self.run(extra, on_text, on_list).map_err(|failure| self.explain(entry, failure))
    }

    /// Like [`parse`](Self::parse), for a session made by [`new`](Self::new). A program that only
    /// calls this links neither recovery nor a second parser.
    #[inline]
    pub fn parse_text<L: Lexicon, X, T>(
        self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<Text<'src, L>, X, T>,
    ) -> Result<T, Error> {
        self.check_size()?;
        on_text(Cursor::new(Text::new(self.source.text), self.limits), extra)
            .map_err(|failure| self.explain(entry, failure))
    }

    /// Parses past every error.
    pub fn recover<L: Lexicon, X, T>(
        self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<Text<'src, L>, X, T>,
        on_list: Runner<Listed<'src>, X, T>,
    ) -> Recovered<T> {
        if let Err(error) = self.check_size() {
            return Recovered::new(None, vec![error], Vec::new());
        }
        // Actions must not run twice, so with them the interpreter goes first.
        let Tables { has_actions, actions_can_fail, .. } = self.source.grammar.tables;
        let known = if has_actions { self.source.first_error(entry, usize::MAX) } else { None };
        let first = match known {
            Some(first) => first,
            None => match self.run(extra, on_text, on_list) {
                Ok(value) => return Recovered::new(Some(value), Vec::new(), Vec::new()),
                Err(failure) => match self.explain(entry, failure) {
                    error if has_actions || error.kind() == ErrorKind::TooDeep => {
                        return self.stopped(entry, error).into_recovered(None);
                    }
                    error => error,
                },
            },
        };
        // Whether an action fails before the first syntax error is learnt only from this one run,
        // which therefore has to see the very tokens that `parse` would.
        let mut mended = self.source.mend_after(entry, first, Strategy::Repair, actions_can_fail);
        let value = on_list(self.listed(mended.lexemes.clone(), true), extra)
            .map_err(|failure| self.add_failure(&mut mended, failure))
            .ok();
        locate_all(self.source.text, &mut mended.errors);
        mended.into_recovered(value)
    }

    /// Records the interpreter's moves. It runs no actions and has no limit on depth.
    pub fn trace(self, entry: u16) -> Trace {
        Trace::new(&self.source, entry)
    }

    #[inline]
    fn check_size(&self) -> Result<(), Error> {
        if is_too_large(self.source.text) { Err(Error::too_large()) } else { Ok(()) }
    }

    /// Runs the fast path on the input as it was given.
    fn run<L: Lexicon, X, T>(
        &self,
        extra: &mut X,
        on_text: Runner<Text<'src, L>, X, T>,
        on_list: Runner<Listed<'src>, X, T>,
    ) -> Result<T, Failure> {
        match &self.source.supplied {
            Some(supplied) => on_list(self.listed(supplied.lexemes.clone(), false), extra),
            None => on_text(Cursor::new(Text::new(self.source.text), self.limits), extra),
        }
    }

    fn listed(&self, lexemes: Vec<Lexeme>, is_repaired: bool) -> Cursor<Listed<'src>> {
        let Source { grammar, text, .. } = self.source;
        Cursor::new(Listed::new(&grammar.tables, text, lexemes, is_repaired), self.limits)
    }

    /// Why the fast path stopped. A syntax error at the next token outranks any other cause.
    #[cold]
    fn explain(&self, entry: u16, Failure { position, cause }: Failure) -> Error {
        let horizon = if matches!(cause, Cause::Syntax) { usize::MAX } else { position };
        let error = self.source.first_error(entry, horizon).unwrap_or_else(|| {
            let next = self.source.lexeme_at(position).span();
            // The two paths can disagree about the syntax only if a `with` scanner is not pure.
            self.describe(cause, next).unwrap_or_else(|| {
                Error::new(ErrorKind::UnexpectedToken, next, "unexpected token".into())
            })
        });
        self.source.located(error)
    }

    /// The error for a `cause` that the interpreter cannot see, with the token at `next` unread.
    fn describe(&self, cause: Cause, next: Span) -> Option<Error> {
        match cause {
            Cause::Action(span, error) => Some(Error::from_action(span, error)),
            Cause::TooDeep(limit) => Some(Error::too_deep(next, limit, self.limits)),
            Cause::Syntax | Cause::Withheld => None,
        }
    }

    /// `error`, which leaves no value, and then the syntax errors that come after it.
    fn stopped(&self, entry: u16, error: Error) -> Mended {
        let mut mended = self.source.mend(entry, Strategy::Repair);
        mended.errors.insert(0, error);
        mended
    }

    /// Adds, in its place, the error of a run over the repaired tokens.
    fn add_failure(&self, mended: &mut Mended, Failure { position, cause }: Failure) {
        let next = mended.lexemes.get(position).copied().unwrap_or(self.source.end());
        if let Some(error) = self.describe(cause, next.span()) {
            let earlier = mended.places.partition_point(|&place| place <= position);
            mended.errors.insert(earlier, error);
        }
    }
}
