//! Which token comes next, given what the parser could take.
//!
//! Both lexers go by this. The generated one passes a [`GeneratedScan`].

use super::lexeme::Lexeme;
use super::matcher::{Matcher, STRIDE};
use crate::tables::{BAD, Context, ContextId, Kind, NO_CONTEXT, Tables};
use alloc::vec::Vec;

/// An offset, and the context in which to lex from there.
pub type Place = (usize, ContextId);

/// Generated code that does what [`Matcher::token`] does. It may give up at the start of any
/// lexeme, with that place.
pub(crate) trait GeneratedScan: FnOnce(&str, Place) -> Result<Lexeme, Place> {}

impl<F: FnOnce(&str, Place) -> Result<Lexeme, Place>> GeneratedScan for F {}

impl Matcher {
    /// The first lexeme from `place` that is not skipped.
    #[inline(always)]
    pub(crate) fn token(
        &mut self,
        tables: &Tables,
        src: &str,
        mut place: Place,
        generated: impl GeneratedScan,
    ) -> Lexeme {
        // Generated code remembers no failures, so it is kept from text that has had one.
        if !self.has_overshot(place.0) {
            match generated(src, place) {
                Ok(lexeme) => return lexeme,
                Err(reached) => place = reached,
            }
        }
        // Passed on whole, it would lead the generated answer through memory too, and stall there.
        let Lexeme { kind, start, end, context, .. } = self.token_by_tables(tables, src, place);
        Lexeme { context, ..Lexeme::new(kind, start, end) }
    }

    #[inline(never)]
    pub(super) fn token_by_tables(
        &mut self,
        tables: &Tables,
        src: &str,
        mut place: Place,
    ) -> Lexeme {
        let (start, mut passed) = (place.0, Vec::new());
        let found = loop {
            let lexeme = self.token_or_skip(tables, src, place);
            match tables.contexts.get(lexeme.context).after_skip(lexeme.kind) {
                Some(narrower) => place = (lexeme.end, narrower),
                None => break lexeme,
            }
            // Any number of repairs may each lead into a rule that skips the same long text.
            let is_checkpoint = lexeme.start / STRIDE != lexeme.end / STRIDE;
            if self.remembers_matches && is_checkpoint && lexeme.start > start + STRIDE {
                match self.after_skips.get(place.0 / STRIDE, place) {
                    Some(known) => break known.into(),
                    None => passed.push(place),
                }
            }
        };
        for place in passed {
            self.after_skips.insert(place.0 / STRIDE, place, found.into());
        }
        found
    }

    #[inline]
    pub(super) fn token_or_skip(
        &mut self,
        tables: &Tables,
        src: &str,
        (start, id): Place,
    ) -> Lexeme {
        let context = tables.contexts.get(id);
        let lexeme = |(kind, end)| Lexeme { context: id, ..Lexeme::new(kind, start, end) };
        if start == src.len() {
            return lexeme((tables.end(), start));
        }
        let mut found = None;
        if id != NO_CONTEXT {
            found = self.contextual(tables, src, start, context);
        }
        let mut found =
            found.unwrap_or_else(|| self.scan(&tables.lexer, src, context.plain, start));
        // With no parser to expect them, contextual tokens come last.
        if found.0 == BAD && id == NO_CONTEXT {
            found = self.contextual(tables, src, start, context).unwrap_or(found);
        }
        lexeme(tables.lexer.complete(src, start, found))
    }

    /// The contextual token that beats all that could come at `start`, if one does.
    #[inline(always)]
    fn contextual(
        &mut self,
        tables: &Tables,
        src: &str,
        start: usize,
        context: &Context,
    ) -> Option<(Kind, usize)> {
        let mut best = self.scan(&tables.lexer, src, context.contextual, start);
        if !context.untils.0.is_empty() {
            best = self.until_or(best, tables, src, start, context);
        }
        // One that is only skipped here has to beat the plain tokens, as any skip does.
        let is_contextual = tables.contexts.contextual.contains(best.0);
        (is_contextual && context.after_skip(best.0).is_none()).then_some(best)
    }

    /// The winner among the `until` tokens and `best`. As any regex does, they lose to an opening.
    fn until_or(
        &mut self,
        mut best: (Kind, usize),
        tables: &Tables,
        src: &str,
        start: usize,
        context: &Context,
    ) -> (Kind, usize) {
        if tables.lexer.scanner(best.0).is_some() {
            return best;
        }
        for index in context.untils.iter() {
            let until = &tables.contexts.untils[usize::from(index)];
            let end = self.find(&tables.lexer, src, until.delimiters, start);
            let wins_tie =
                !until.yields_to.contains(best.0) || context.after_skip(best.0).is_some();
            if end > best.1 || end == best.1 && end > start && wins_tie {
                best = (until.kind, end);
            }
        }
        best
    }
}
