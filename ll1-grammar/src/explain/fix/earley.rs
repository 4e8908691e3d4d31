//! Earley's recogniser, held to the cells of a predictive table.
//!
//! It takes every production of a cell, so what it rejects stays rejected however the table's
//! remaining conflicts are settled. A guard is a recognition of its own, of a prefix.

use crate::flat::{Guard, GuardId, NonterminalId, Op};
use crate::model::TokenId;
use crate::table::{Soft, Table};
use crate::vectors::CollectVec;
use std::collections::HashSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    head: NonterminalId,
    production: usize,
    /// The index of the next step.
    dot: usize,
    /// Where in the input it began.
    origin: usize,
}

impl Item {
    fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

pub(super) fn accepts(
    table: &Table,
    soft: &[Soft],
    start: NonterminalId,
    input: &[TokenId],
) -> bool {
    let answers = vec![None; table.flat.guards.len() * (input.len() + 1)];
    Recogniser { table, soft, input, answers }.recognise(start, 0, false)
}

struct Recogniser<'a> {
    table: &'a Table,
    soft: &'a [Soft],
    input: &'a [TokenId],
    /// For each position and guard, whether the input from there on starts with what that reads.
    answers: Vec<Option<bool>>,
}

impl Recogniser<'_> {
    fn token(&self, at: usize) -> TokenId {
        self.input.get(at).copied().unwrap_or(self.table.flat.end())
    }

    fn holds(&mut self, id: GuardId, at: usize) -> bool {
        let Guard { nonterminal, is_negated } = self.table.flat.guards[id];
        let question = at * self.table.flat.guards.len() + id.0;
        if self.answers[question].is_none() {
            // For a guard that needs its own answer, which is an error elsewhere.
            self.answers[question] = Some(false);
            self.answers[question] = Some(self.recognise(nonterminal, at, true));
        }
        self.answers[question] != Some(is_negated)
    }

    fn predict(&mut self, head: NonterminalId, at: usize, is_prefix: bool) -> Vec<Item> {
        let (table, next) = (self.table, self.token(at));
        let guard_of = |index: usize| table.flat.nonterminals[head].productions[index].guard;
        let cells = &table.predict[head.0];
        let mut chosen = (0..cells.len()).filter(|&at| cells[at].contains(next)).collect_vec();
        let mut guards = chosen.iter().filter_map(|&index| guard_of(index));
        let held = guards.find(|&id| self.holds(id, at));
        chosen.retain(|&index| guard_of(index) == held);
        if chosen.is_empty() && is_prefix {
            chosen.extend(table.default_production(head));
        }
        let item = |production| Item { head, production, dot: 0, origin: at };
        chosen.into_iter().map(item).collect_vec()
    }

    fn recognise(&mut self, start: NonterminalId, from: usize, is_prefix: bool) -> bool {
        let Self { table, soft, input, .. } = *self;
        // For each position, the items there that wait for a nonterminal.
        let mut waiting: Vec<Vec<(NonterminalId, Item)>> = vec![Vec::new(); input.len() + 1];
        let mut scanned = Vec::new();
        for at in from..=input.len() {
            let (next, may_end) = (self.token(at), is_prefix || at == input.len());
            let as_name = Soft::name_of(soft, next);
            let mut pending = std::mem::take(&mut scanned);
            if at == from {
                pending.extend(self.predict(start, at, is_prefix));
            }
            let (mut seen, mut matched_nothing) = (HashSet::new(), Vec::new());
            while let Some(item) = pending.pop() {
                if !seen.insert(item) {
                    continue;
                }
                let steps = &table.flat.nonterminals[item.head].productions[item.production].steps;
                match steps.get(item.dot).map(|step| step.op) {
                    Some(Op::Token(token)) if token == next || Some(token) == as_name => {
                        scanned.push(item.advanced());
                    }
                    Some(Op::Token(_)) => {}
                    Some(Op::Call(callee)) => {
                        waiting[at].push((callee, item));
                        pending.extend(self.predict(callee, at, is_prefix));
                        pending.extend(matched_nothing.contains(&callee).then(|| item.advanced()));
                    }
                    Some(Op::Mark | Op::Build(_)) => pending.push(item.advanced()),
                    None if (item.head, item.origin) == (start, from) && may_end => return true,
                    None => {
                        matched_nothing.extend((item.origin == at).then_some(item.head));
                        let callers =
                            waiting[item.origin].iter().filter(|(id, _)| *id == item.head);
                        pending.extend(callers.map(|(_, caller)| caller.advanced()));
                    }
                }
            }
        }
        false
    }
}
