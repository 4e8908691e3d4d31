//! Has the parser steer the lexer, where tokens depend on their place.
//!
//! The context after a nonterminal is one more parameter of it, and after each token a step asks
//! for the next one in its context. Most contexts are constants, so pruning takes most of those
//! parameters out again.

use super::decision::Decision;
use crate::analysis::Analysis;
use crate::contexts::Contexts;
use crate::flat::{
    Builder, Flat, Nonterminal, NonterminalId, Op, Origin, Production, Renaming, Step, Var,
};
use crate::model::TokenId;
use crate::shape::Type;
use crate::table::{Soft, Table};
use crate::vectors::CollectVec;
use ll1_runtime::tables::{ContextMap, Item};
use std::collections::HashMap;

pub(super) fn steer_lexer(
    flat: &mut Flat,
    decisions: &mut Vec<Decision>,
    starts: &[NonterminalId],
    analysis: &Analysis,
) {
    let (Analysis { contexts, soft, .. }, table) = (analysis, analysis.tables.parser());
    let has_checks = contexts.tables.all.iter().any(|context| context.ruled_out != 0);
    let mut pass =
        Pass { flat, decisions, table, soft, contexts, has_checks, empties: HashMap::new() };
    for id in table.flat.ids() {
        pass.nonterminal(id);
    }
    for (&start, entry) in starts.iter().zip(&*contexts.tables.entries) {
        pass.start(start, [entry.start, entry.end]);
    }
}

struct Pass<'a> {
    flat: &'a mut Flat,
    decisions: &'a mut Vec<Decision>,
    table: &'a Table,
    soft: &'a [Soft],
    contexts: &'a Contexts,
    /// Whether any skip rules out a token.
    has_checks: bool,
    /// For a nonterminal, its copy that matches nothing.
    empties: HashMap<NonterminalId, NonterminalId>,
}

impl Pass<'_> {
    fn nonterminal(&mut self, id: NonterminalId) {
        let after = self.flat.vars.of(Type::Context);
        self.flat.nonterminals[id].params.push(after);
        let mut productions = std::mem::take(&mut self.flat.nonterminals[id].productions);
        for (index, production) in productions.iter_mut().enumerate() {
            let steps = std::mem::take(&mut production.steps);
            production.steps = self.steps(steps, self.contexts.items(id, index), Some(after));
        }
        if let first @ 1.. = self.contexts.skip_check(id, 0) {
            let checks = first..first + productions.len() as u16 - 1;
            self.decisions[id.0] = Decision::by_checks(checks, self.flat.token_count);
        }
        self.flat.nonterminals[id].productions = productions;
    }

    fn start(&mut self, id: NonterminalId, items: [Item; 2]) {
        let call = self.flat.nonterminals[id].productions[0].steps.remove(0);
        let (mut steps, loc) = (Vec::new(), call.loc);
        let first = self.context(&mut steps, &items, None, &call);
        steps.push(Step::new(Op::Build(Builder::Look), vec![first], Vec::new(), loc));
        steps.extend(self.steps(vec![call], &items, None));
        if self.has_checks {
            steps.push(effect(Builder::CheckSkips(items[1].skip_check), &steps[0]));
        }
        self.flat.nonterminals[id].productions[0].steps = steps;
    }

    /// `old`, whose symbols have these `items`, with all that steers the lexer put in.
    fn steps(&mut self, old: Vec<Step>, mut items: &[Item], after: Option<Var>) -> Vec<Step> {
        let mut steps = Vec::new();
        for mut step in old {
            let Some((item, rest)) = items.split_first().filter(|_| step.is_symbol()) else {
                steps.push(step);
                continue;
            };
            items = rest;
            self.check(&mut steps, &mut step, item.skip_check);
            let context = self.context(&mut steps, rest, after, &step);
            if step.callee().is_some() {
                step.args.push(context);
                steps.push(step);
            } else {
                let look = Step::new(Op::Build(Builder::Look), vec![context], Vec::new(), step.loc);
                steps.extend([step, look]);
            }
        }
        steps
    }

    /// Adds the steps that give the context before `items`, and gives that.
    fn context(
        &mut self,
        steps: &mut Vec<Step>,
        items: &[Item],
        after: Option<Var>,
        at: &Step,
    ) -> Var {
        let tables = &self.contexts.tables;
        let is_fixed =
            |item: &Item| matches!(tables.maps[usize::from(item.map)], ContextMap::Always(_));
        let mut add = |builder, args| {
            let out = self.flat.vars.of(Type::Context);
            steps.push(Step::new(Op::Build(builder), args, vec![out], at.loc));
            out
        };
        let maps = |items: &[Item]| items.iter().rev().map(|item| item.map).collect_vec();
        match (items.iter().position(is_fixed), after) {
            (None, Some(after)) => {
                let maps = maps(items).into_iter().filter(|&map| map != 0);
                maps.fold(after, |after, map| add(Builder::ContextBefore(map), vec![after]))
            }
            (fixed, _) => {
                let maps = maps(&items[..fixed.map_or(0, |last| last + 1)]);
                let context = maps.into_iter().fold(0, |after, map| tables.before(map, after));
                add(Builder::Context(context), Vec::new())
            }
        }
    }

    /// Adds the steps that keep `symbol` from taking a token that fails this check.
    fn check(&mut self, steps: &mut Vec<Step>, symbol: &mut Step, check: u16) {
        let is_checked = check != 0 && self.has_checks;
        match symbol.callee() {
            // That token is an error, unless `#[greedy]` or a guard lets something else take it, or a
            // prefix can end before it.
            Some(callee) if is_checked && self.may_leave_token(callee, check) => {
                symbol.op = Op::Call(self.or_empty(callee, check));
            }
            _ if is_checked => steps.push(effect(Builder::CheckSkips(check), symbol)),
            _ => {}
        }
    }

    fn may_leave_token(&self, id: NonterminalId, check: u16) -> bool {
        let cases = &self.contexts.tables.skip_checks[usize::from(check)].cases;
        let is_first =
            |token: TokenId| cases.iter().any(|case| case.tokens.contains(token.0 as u16));
        let follow = Soft::add_keywords(self.soft, self.table.follow[id.0].clone());
        let may_end = follow.contains(TokenId(self.flat.token_count));
        let may_be_left = may_end && !cases.is_empty() || follow.iter().any(is_first);
        self.table.starts.nullable[id.0] && may_be_left
    }

    /// A nonterminal that is `id` if the `check` passes, and else matches nothing.
    fn or_empty(&mut self, id: NonterminalId, check: u16) -> NonterminalId {
        let (empty, choice) = (self.empty(id), self.declare_like(id));
        for callee in [id, empty] {
            let args = self.flat.nonterminals[choice].params.clone();
            let production = self.flat.only_call(callee, args);
            self.flat.nonterminals[choice].productions.push(production);
        }
        self.decisions[choice.0] = Decision::by_checks(check..check + 1, self.flat.token_count);
        choice
    }

    /// A copy of the nullable `id` that matches nothing, whatever comes next.
    fn empty(&mut self, id: NonterminalId) -> NonterminalId {
        if let Some(&known) = self.empties.get(&id) {
            return known;
        }
        let (copy, original) = (self.declare_like(id), &self.table.flat.nonterminals[id]);
        self.empties.insert(id, copy);
        let params = self.flat.nonterminals[copy].params.clone();
        let guarded =
            || original.productions.iter().position(|p| self.table.starts.is_nullable(&p.steps));
        if let Some(index) = self.table.default_production(id).or_else(guarded) {
            let production = &original.productions[index];
            let mut renaming = Renaming::new(&original.params, &params);
            let mut steps = renaming.copy(&production.steps, &mut self.flat.vars);
            for step in &mut steps {
                if let Some(callee) = step.callee() {
                    step.op = Op::Call(self.empty(callee));
                    step.args.extend(params.last());
                }
            }
            let result = production.result.map(|var| renaming.get(var));
            let production = Production::new(steps, result, production.choice, Vec::new());
            self.flat.nonterminals[copy].productions.push(production);
        }
        copy
    }

    /// Adds a nonterminal that can be called as `id` is, and always takes its first production.
    fn declare_like(&mut self, id: NonterminalId) -> NonterminalId {
        let original = &self.table.flat.nonterminals[id];
        let mut params =
            original.params.iter().map(|param| self.flat.vars.fresh(param.ty)).collect_vec();
        params.push(self.flat.vars.of(Type::Context));
        let Nonterminal { rule, loc, result, .. } = *original;
        let origin = if original.origin == Origin::Rule { Origin::Group } else { original.origin };
        let (name, productions, opened) = (original.name.clone(), Vec::new(), Vec::new());
        self.decisions.push(Decision::ONLY);
        self.flat.add(Nonterminal { name, origin, rule, loc, params, result, productions, opened })
    }
}

/// A step without values, at the place of another.
fn effect(builder: Builder, at: &Step) -> Step {
    Step::new(Op::Build(builder), Vec::new(), Vec::new(), at.loc)
}
