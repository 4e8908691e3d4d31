//! Loop peeling: a chain runs as ordinary calls up to its first link, and only then as a loop.
//!
//! The loop sets its half-built values aside on the heap, which takes several copies of each. Most
//! uses of a rule such as `Assign = Sum ("=" Assign)?` have no link at all, and now pay nothing.

use super::{Program, Selector, chain_call, chain_cycles};
use crate::flat::{Builder, Nonterminal, NonterminalId, Op, Origin, Production, Renaming};
use crate::vectors::CollectVec;

impl Program {
    /// Has each link lead into a copy of its cycle, if the cycle has work to do on the way back.
    pub fn peel_chains(&mut self) {
        let first_copy = self.flat.nonterminals.len();
        let mut originals = Vec::new();
        for cycle in std::mem::take(&mut self.cycles.members) {
            let cycle = cycle.into_iter().map(NonterminalId).collect_vec();
            if self.is_worth_peeling(&cycle) {
                self.peel(&cycle);
                originals.extend(cycle);
            }
        }
        // What follows calls back into the originals, but never to go round again.
        self.cycles = chain_cycles(&self.flat);
        for (index, original) in originals.into_iter().enumerate() {
            self.share_exits(NonterminalId(first_copy + index), original);
        }
    }

    fn is_worth_peeling(&self, cycle: &[NonterminalId]) -> bool {
        let (mut has_link, mut has_rest) = (false, false);
        for production in cycle.iter().flat_map(|&id| &self.flat.nonterminals[id].productions) {
            if let Some((position, callee)) = chain_call(production)
                && cycle.binary_search(&callee).is_ok()
            {
                has_link |= is_link(production, position);
                has_rest |= !production.ends_with(position);
            }
        }
        has_link && has_rest && self.used.contains(&cycle[0])
    }

    fn peel(&mut self, cycle: &[NonterminalId]) {
        let first_copy = self.flat.nonterminals.len();
        let redirect = |production: &mut Production, links_only: bool| {
            if let Some((position, callee)) = chain_call(production)
                && let Ok(index) = cycle.binary_search(&callee)
                && (!links_only || is_link(production, position))
            {
                production.steps[position].op = Op::Call(NonterminalId(first_copy + index));
            }
        };
        for &id in cycle {
            let mut copy = self.copy(id);
            copy.productions.iter_mut().for_each(|production| redirect(production, false));
            let original = &mut self.flat.nonterminals[id];
            original.productions.iter_mut().for_each(|production| redirect(production, true));
            self.decisions.push(self.decisions[id.0].clone());
            self.used.push(self.flat.add(copy));
        }
    }

    fn copy(&mut self, id: NonterminalId) -> Nonterminal {
        let (mut copy, vars) = (self.flat.nonterminals[id].clone(), &mut self.flat.vars);
        let params = copy.params.iter().map(|param| vars.fresh(param.ty)).collect_vec();
        for production in &mut copy.productions {
            let mut renaming = Renaming::new(&copy.params, &params);
            production.steps = renaming.copy(&production.steps, vars);
            production.result = production.result.map(|var| renaming.get(var));
        }
        Nonterminal { params, origin: Origin::Group, ..copy }
    }

    /// The productions by which a `copy` leaves its cycle become one call to its `original`, which
    /// chooses among them by the same token. So their code is written once.
    fn share_exits(&mut self, copy: NonterminalId, original: NonterminalId) {
        let mut productions = std::mem::take(&mut self.flat.nonterminals[copy].productions);
        let is_exit = |production: &Production| {
            production.leader().is_some()
                && !chain_call(production).is_some_and(|(_, to)| self.cycles.joins(copy.0, to.0))
        };
        let exits = productions.iter().map(is_exit).collect_vec();
        if exits.contains(&true) && self.decisions[copy.0].selector == Selector::Token {
            productions.retain(|production| !is_exit(production));
            let shared = productions.len();
            let kept_before = |index: usize| exits[..index].iter().filter(|exit| !**exit).count();
            let renumber = |index: usize| if exits[index] { shared } else { kept_before(index) };
            self.decisions[copy.0] = self.decisions[copy.0].renumbered(&renumber);
            let args = self.flat.nonterminals[copy].params.clone();
            productions.push(self.flat.only_call(original, args));
        }
        self.flat.nonterminals[copy].productions = productions;
    }
}

/// Whether the call at `position` counts against `max_chain`.
fn is_link(production: &Production, position: usize) -> bool {
    production.steps[..position].last().is_some_and(|step| step.op == Op::Build(Builder::Link))
}
