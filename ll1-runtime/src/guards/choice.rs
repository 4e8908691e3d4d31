//! Chooses among the guarded productions of a nonterminal.

use super::recogniser::{Mismatch, Recogniser, TooDeep};
use crate::lexer::{GuardKey, Lexeme, Lexer, Source};
use crate::tables::{Guard, Kind, NO_CONTEXT, Symbol, Tables};
use alloc::vec::Vec;

/// How many of the guards that fail at one token are kept, for its error and for recovery.
const KEPT: usize = 8;

/// An `&` guard that the parser has tried in vain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FailedGuard {
    pub(crate) key: GuardKey,
    pub(crate) mismatch: Mismatch,
}

#[derive(Clone, Debug, Default)]
pub struct Guards {
    recogniser: Recogniser,
    /// Those that recovery takes to hold, in order.
    pub(crate) assumed: Vec<GuardKey>,
    /// The last few of those that got furthest.
    pub(crate) failed: Vec<FailedGuard>,
}

impl Guards {
    pub(crate) fn assuming(assumed: Vec<GuardKey>) -> Self {
        Self { assumed, ..Self::default() }
    }

    /// The index of the first production whose guard holds at `next`.
    pub(crate) fn choose(
        &mut self,
        lexer: &mut Lexer<'_>,
        nonterminal: u16,
        next: Lexeme,
    ) -> Result<Option<usize>, TooDeep> {
        let tables = lexer.source.tables();
        for (index, guard) in tables.guards(nonterminal, next.kind) {
            // An inserted token has no text to read, so it passes a guard only if it has to. A soft
            // keyword is inserted as a keyword, since a name would do for the rest.
            if next.is_missing {
                let is_soft = tables.terminal(next.kind).is_some_and(|token| token.soft.is_some());
                let passes = is_soft && !guard.is_negated
                    || tables.predict(nonterminal, next.kind, NO_CONTEXT).is_none();
                return Ok(passes.then_some(index));
            }
            let key = GuardKey { location: next.location, nonterminal: guard.nonterminal };
            if self.assumed.binary_search(&key).is_ok() {
                return Ok(Some(index));
            }
            match (self.recogniser.answer(lexer, key)?, guard.is_negated) {
                (None, false) | (Some(_), true) => return Ok(Some(index)),
                (Some(mismatch), false) => self.note(FailedGuard { key, mismatch }),
                (None, true) => {}
            }
        }
        Ok(None)
    }

    /// Like [`choose`](Self::choose), for a parser that never goes back.
    pub(crate) fn choose_once(
        &mut self,
        lexer: &mut Lexer<'_>,
        nonterminal: u16,
        next: Lexeme,
    ) -> Result<Option<usize>, TooDeep> {
        if !next.is_missing {
            self.recogniser.forget_before(next.location);
        }
        self.choose(lexer, nonterminal, next)
    }

    /// Whether the input starts with a sentence of `nonterminal`, as far as the limit shows.
    pub(crate) fn has_prefix(source: Source<'_>, nonterminal: u16) -> bool {
        let key = GuardKey { location: source.start().location, nonterminal };
        !matches!(Recogniser::default().answer(&mut Lexer::new(source), key), Ok(Some(_)))
    }

    fn note(&mut self, new: FailedGuard) {
        let reach = |failed: &FailedGuard| failed.mismatch.at.position;
        self.failed.retain(|old| reach(old) >= reach(&new) && old.key != new.key);
        if self.failed.first().is_none_or(|old| reach(old) == reach(&new)) {
            self.failed.drain(..self.failed.len().saturating_sub(KEPT - 1));
            self.failed.push(new);
        }
    }
}

/// Whether a guard can hold where the next token is a `kind`, as far as that token alone shows.
pub(crate) fn could_hold(tables: &Tables, guard: Guard, kind: Kind) -> bool {
    let nonterminal = tables.nonterminal(guard.nonterminal);
    if !guard.is_negated {
        let is_first = |first| nonterminal.first.contains(first) && tables.matches(first, kind);
        return nonterminal.is_nullable || tables.kinds().any(is_first);
    }
    let mut symbol = Symbol::Nonterminal(guard.nonterminal);
    while let Symbol::Nonterminal(index) = symbol {
        match tables.predict(index, kind, NO_CONTEXT).map(|production| &*production.symbols) {
            Some(&[only]) if !tables.nonterminal(index).has_guards => symbol = only,
            _ => return true,
        }
    }
    !matches!(symbol, Symbol::Terminal(own) if tables.matches(own, kind))
}
