//! What a nonterminal does with a token, in one step.
//!
//! The predictions that lead to the token's match leave some symbols on the stack: a production of
//! the grammar in Greibach normal form. There may be very many, so each is worked out when it is
//! first needed.

use crate::tables::{Kind, NO_CONTEXT, Slot, Symbol, Tables};
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug)]
pub(super) enum Transition {
    /// The `count` slots from `start` take the nonterminal's place. The one after them has matched.
    Takes {
        start: u32,
        count: u16,
    },
    Vanishes,
    Fails,
    /// A guard or an error production is on the way, so the token's kind does not settle it.
    Varies,
}

/// For tokens before which no skipped text has ruled anything out.
#[derive(Clone, Debug, Default)]
pub(super) struct Transitions {
    /// By nonterminal, and then by kind.
    rows: Vec<Vec<Option<Transition>>>,
    slots: Vec<Slot>,
}

impl Transitions {
    #[inline(always)]
    pub fn get(&mut self, tables: &'static Tables, nonterminal: u16, kind: Kind) -> Transition {
        match self.rows.get(usize::from(nonterminal)).and_then(|row| row.get(usize::from(kind))) {
            Some(&Some(known)) => known,
            _ => self.add(tables, nonterminal, kind),
        }
    }

    /// For [`Transition::Takes`]: what it pushes, and what follows the token in its production.
    #[inline(always)]
    pub fn taken(&self, start: u32, count: u16) -> (&[Slot], &'static [Symbol]) {
        let (start, end) = (start as usize, start as usize + usize::from(count));
        (&self.slots[..end][start..], self.slots[end].rest)
    }

    #[cold]
    fn add(&mut self, tables: &'static Tables, nonterminal: u16, kind: Kind) -> Transition {
        if tables.terminal(kind).is_none() {
            return Transition::Varies;
        }
        let start = self.slots.len();
        let transition = self.work_out(tables, nonterminal, kind);
        if !matches!(transition, Transition::Takes { .. }) {
            self.slots.truncate(start);
        }
        self.rows.resize_with(tables.nonterminals.len(), Vec::new);
        let row = &mut self.rows[usize::from(nonterminal)];
        row.resize(tables.terminals.len(), None);
        *row[usize::from(kind)].insert(transition)
    }

    /// Uses the end of `slots` as its stack.
    fn work_out(&mut self, tables: &'static Tables, nonterminal: u16, kind: Kind) -> Transition {
        let (start, mut top) = (self.slots.len(), Symbol::Nonterminal(nonterminal));
        while let Symbol::Nonterminal(index) = top {
            let has_guard =
                tables.nonterminal(index).has_guards && tables.guards(index, kind).next().is_some();
            match tables.predict(index, kind, NO_CONTEXT) {
                _ if has_guard => return Transition::Varies,
                Some(production) if production.error.is_some() => return Transition::Varies,
                Some(production) => self.slots.extend(Slot::all(production)),
                None => return Transition::Fails,
            }
            let Some(next) = self.slots[start..].last() else { return Transition::Vanishes };
            top = next.symbol;
            self.slots.pop_if(|slot| matches!(slot.symbol, Symbol::Nonterminal(_)));
        }
        match (top, start.try_into(), (self.slots.len() - start - 1).try_into()) {
            (Symbol::Terminal(own), ..) if !tables.matches(own, kind) => Transition::Fails,
            (_, Ok(start), Ok(count)) => Transition::Takes { start, count },
            _ => Transition::Varies,
        }
    }
}
