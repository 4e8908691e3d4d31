//! Turns the rests of some productions into a nonterminal, or finds the one that they have.

use super::deferred_choice::DeferredChoice;
use super::key::key;
use super::rewriter::Rewriter;
use crate::flat::{
    Nonterminal, NonterminalId, Op, Origin, Production, Renaming, Step, Var, free_vars,
};
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

impl Rewriter<'_> {
    /// Ends `prefix` in a call to a nonterminal that matches any one of `rests`. To absorb, there
    /// is just one, and the call that it starts with is opened.
    pub(super) fn continue_with(
        &mut self,
        parent: NonterminalId,
        decision: DeferredChoice,
        mut prefix: Production,
        rests: Vec<Production>,
    ) -> Option<Production> {
        let mut args: Vec<Var> = Vec::new();
        for var in rests.iter().flat_map(|rest| free_vars(&rest.steps, rest.result)) {
            if var.position_in(&args).is_none() {
                args.push(var);
            }
        }
        let rule = self.flat.nonterminals[parent].rule;
        let key = key(&rests, &args);
        let state = match self.states.get(&key) {
            Some(&known) => {
                let first = self.parents[known.0].as_mut().filter(|(first, _)| *first == parent);
                first.into_iter().for_each(|(_, own)| own.include(&decision));
                known
            }
            None => {
                let params = args.iter().map(|arg| self.flat.vars.fresh(arg.ty)).collect_vec();
                let copies =
                    rests.iter().map(|rest| self.copy(rest, Renaming::new(&args, &params)));
                let copies = copies.collect_vec();
                self.charge(rule, &copies, params.len())?;
                let productions = match decision {
                    DeferredChoice::Factor { .. } => copies,
                    DeferredChoice::Absorb(_) => self.expand(rule, &copies[0])?,
                };
                self.measure_state(&productions);
                let state = self.add_rest(parent, params, productions);
                self.states.insert(key, state);
                self.parents.push(Some((parent, decision)));
                state
            }
        };
        self.end_in_call(parent, &mut prefix, state, args);
        Some(prefix)
    }

    /// Adds a nonterminal that finishes the work of `parent`.
    pub(super) fn add_rest(
        &mut self,
        parent: NonterminalId,
        params: Vec<Var>,
        productions: Vec<Production>,
    ) -> NonterminalId {
        let Nonterminal { rule, loc, result, .. } = self.flat.nonterminals[parent];
        let (name, origin, opened) = (String::new(), Origin::Rewritten, Vec::new());
        self.flat.add(Nonterminal { name, origin, rule, loc, params, result, productions, opened })
    }

    /// Has `production` get the result of `parent` from a call to `rest`.
    pub(super) fn end_in_call(
        &mut self,
        parent: NonterminalId,
        production: &mut Production,
        rest: NonterminalId,
        args: Vec<Var>,
    ) {
        let Nonterminal { loc, result, .. } = self.flat.nonterminals[parent];
        production.result = result.map(|ty| self.flat.vars.fresh(ty));
        let outs = production.result.into_iter().collect_vec();
        production.steps.push(Step::new(Op::Call(rest), args, outs, loc));
    }

    pub(super) fn copy(&mut self, production: &Production, mut renaming: Renaming) -> Production {
        let steps = renaming.copy(&production.steps, &mut self.flat.vars);
        let result = production.result.map(|var| renaming.get(var));
        let copy = Production::new(steps, result, production.choice, production.greedy.clone());
        let (required_skips, guard) = (production.required_skips.clone(), production.guard);
        Production { excluded: production.excluded.clone(), required_skips, guard, ..copy }
    }

    /// Extends what is known of each nonterminal to a new one with these `productions`.
    fn measure_state(&mut self, productions: &[Production]) {
        let steps = || productions.iter().map(|production| production.steps.as_slice());
        let corners = steps().flat_map(|steps| self.starts.leading_calls(steps));
        let below = corners.filter_map(|corner| self.heights[corner.0]).max();
        let is_nullable = steps().any(|steps| self.starts.is_nullable(steps));
        let acts = steps().flatten().any(|step| self.effects.runs_action(step));
        let mut first = TokenSet::default();
        steps().for_each(|steps| _ = first.add_all(&self.starts.first_of(steps)));
        self.starts.first.push(first);
        self.starts.nullable.push(is_nullable);
        self.effects.acts.push(acts);
        self.heights.push(Some(below.unwrap_or(0) + 1));
    }
}
