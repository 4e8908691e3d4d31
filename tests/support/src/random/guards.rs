//! Random guards, most of them on parts that could not be told apart without.

use super::maker::Maker;
use crate::grammar::{BRACKETS, Symbol};

impl Maker<'_> {
    pub(super) fn wants_guard(&mut self) -> bool {
        self.profile.guards > 0 && self.chance(self.profile.guards)
    }

    /// A guard and then `body`. It mostly looks for a start of `body`, which may hold more guards.
    pub(super) fn guarded(&mut self, body: Vec<Symbol>) -> Vec<Symbol> {
        let body: Vec<Symbol> = body.into_iter().filter(|each| *each != Symbol::Empty).collect();
        let mut wanted = if self.chance(85) { self.start_of(&body) } else { Vec::new() };
        if wanted.is_empty() || self.chance(if wanted.len() == 1 { 70 } else { 20 }) {
            wanted.push(self.symbol(0));
        }
        let symbol = if wanted.len() == 1 { wanted.remove(0) } else { Symbol::Sequence(wanted) };
        let guard = Symbol::Guard { is_positive: self.chance(65), symbol: Box::new(symbol) };
        [guard].into_iter().chain(body).collect()
    }

    /// A guarded alternative that starts as `other` does.
    pub(super) fn rival(&mut self, other: &[Symbol]) -> Vec<Symbol> {
        let mut body = self.start_of(other);
        if self.chance(85) {
            body.extend(self.symbols(0));
        }
        self.guarded(body)
    }

    /// Guards an optional or repeated part, if it is to have one. Returns what should then follow
    /// the repetition to be in conflict with it.
    pub(super) fn guard_part(&mut self, part: &mut Symbol) -> Vec<Symbol> {
        if !self.wants_guard() {
            return Vec::new();
        }
        let body = match &*part {
            Symbol::Sequence(symbols) => symbols.clone(),
            symbol => vec![symbol.clone()],
        };
        let is_bracketed = BRACKETS.iter().any(|pair| body[0] == Symbol::Literal(pair[0].into()));
        let mut after = if is_bracketed { body.clone() } else { self.start_of(&body) };
        after.truncate(if self.chance(70) { usize::MAX } else { 0 });
        *part = Symbol::Sequence(self.guarded(body));
        after
    }

    fn start_of(&mut self, body: &[Symbol]) -> Vec<Symbol> {
        let symbols = body.iter().filter(|each| !each.is_guard() && **each != Symbol::Empty);
        symbols.take(self.rng.usize(1..=3)).cloned().collect()
    }
}
