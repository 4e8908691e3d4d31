//! A rewrite under way, and the move that all others build on: to open a nonterminal in its caller.

use super::budget::Budget;
use super::deferred_choice::DeferredChoice;
use super::effects::Effects;
use super::key::Key;
use crate::flat::{Flat, Nonterminal, NonterminalId, Origin, Production, Renaming, SkipListId};
use crate::model::{Grammar, RuleId};
use crate::sets::Starts;
use crate::table::Soft;
use crate::token_set::TokenSet;
use crate::vectors::{CollectVec, distinct};
use std::collections::HashMap;

pub(super) struct Rewriter<'a> {
    pub grammar: &'a Grammar,
    /// Without the preferred ones, whose choices the table settles.
    pub soft: Vec<Soft>,
    pub roots: &'a [NonterminalId],
    pub flat: Flat,
    pub starts: Starts,
    pub effects: Effects,
    /// For each nonterminal, more than that of any that it can start with; `None` if it is
    /// left-recursive, and so must never be expanded.
    pub heights: Vec<Option<usize>>,
    /// For each rule. A left-recursive cycle spreads the mark to all its rules.
    pub is_marked: Vec<bool>,
    /// For each rule, once left recursion is gone and FIRST is known again.
    pub always_taken: Vec<TokenSet>,
    /// For each rule.
    pub budgets: Vec<Budget>,
    pub states: HashMap<Key, NonterminalId>,
    /// For each nonterminal that is one of the `states`, that which first needed it, and for what.
    pub parents: Vec<Option<(NonterminalId, DeferredChoice)>>,
    pub held_by_actions: Vec<RuleId>,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        written: &Flat,
        grammar: &'a Grammar,
        soft: &[Soft],
        roots: &'a [NonterminalId],
        is_marked: &[bool],
        budgets: Vec<Budget>,
    ) -> Self {
        Self {
            grammar,
            soft: soft.iter().copied().filter(|soft| !soft.is_preferred).collect_vec(),
            roots,
            flat: written.clone(),
            starts: Starts::new(written),
            effects: Effects::new(written),
            heights: Vec::new(),
            is_marked: is_marked.to_vec(),
            always_taken: Vec::new(),
            budgets,
            states: HashMap::new(),
            parents: Vec::new(),
            held_by_actions: Vec::new(),
        }
    }

    /// Whether a nonterminal is part of a marked rule, or was made by the rewrite.
    pub fn may_change(&self, nonterminal: &Nonterminal) -> bool {
        self.is_marked[nonterminal.rule.0] || nonterminal.origin == Origin::Rewritten
    }

    /// `production`, once for each production of the nonterminal that it starts with.
    pub fn expand(&mut self, rule: RuleId, production: &Production) -> Option<Vec<Production>> {
        let opened = self.substitute(rule, production)?;
        match first_list(production) {
            Some(list) => self.keep_gap(rule, opened, (list, production.symbols().count() - 1)),
            None => Some(opened),
        }
    }

    pub fn substitute(&mut self, rule: RuleId, production: &Production) -> Option<Vec<Production>> {
        let position = production.first_symbol()?;
        let call = &production.steps[position];
        let callee = &self.flat.nonterminals[call.callee()?];
        if production.guard.is_some() && callee.has_guards() {
            return None;
        }
        let mut expanded = Vec::new();
        for inner in &callee.productions {
            let (vars, mut outer) = (&mut self.flat.vars, Renaming::default());
            let mut steps = outer.copy(&production.steps[..position], vars);
            let args = call.args.iter().map(|arg| outer.get(*arg)).collect_vec();
            let mut renaming = Renaming::new(&callee.params, &args);
            steps.extend(renaming.copy(&inner.steps, vars));
            call.outs
                .iter()
                .zip(inner.result)
                .for_each(|(out, value)| outer.add(*out, renaming.get(value)));
            steps.extend(outer.copy(&production.steps[position + 1..], vars));
            let result = production.result.map(|var| outer.get(var));
            let greedy = greedy_of([production, inner]);
            let mut excluded = self.excluded_by(callee, inner);
            excluded.add_all(&production.excluded);
            expanded.push(Production {
                excluded,
                required_skips: inner.required_skips.clone(),
                guard: production.guard.or(inner.guard),
                ..Production::new(steps, result, production.choice, greedy)
            });
        }
        expanded.retain_mut(|production| self.narrow_exclusions(production));
        self.charge(rule, &expanded, 0)?;
        Some(expanded)
    }

    /// Keeps the `#[name]`s of `inner` for `outer`, which now starts with its productions.
    pub fn inherit_names(&mut self, outer: NonterminalId, inner: NonterminalId) {
        let names = self.flat.nonterminals[inner].named(self.grammar, &self.starts.first[inner.0]);
        let opened = &mut self.flat.nonterminals[outer].opened;
        for named in names {
            if !opened.contains(&named) {
                opened.push(named);
            }
        }
    }
}

/// The greedy rules of all of `productions`.
pub(super) fn greedy_of<'p>(productions: impl IntoIterator<Item = &'p Production>) -> Vec<RuleId> {
    let mut rules = Vec::new();
    productions.into_iter().for_each(|production| rules.extend_from_slice(&production.greedy));
    distinct(rules, |rule| rule.0)
}

pub(super) fn first_list(production: &Production) -> Option<SkipListId> {
    production.symbols().next()?.skips
}

pub(super) fn set_first_list(production: &mut Production, list: Option<SkipListId>) {
    if let Some(position) = production.first_symbol() {
        production.steps[position].skips = list;
    }
}
