//! Lowers the resolved grammar to the [`Flat`] form, one instance of a rule at a time.

mod alternative;
mod instances;
mod operators;
mod symbol;

use crate::crash;
use crate::diagnostic::{Diagnostic, Loc};
use crate::flat::{
    Builder, Choice, Flat, GuardId, InstanceId, Nonterminal, NonterminalId, Op, Origin, Production,
    SkipListId, Step, TypeId, Var,
};
use crate::model::{Expr, Grammar, Role, RuleId};
use crate::shape::{Shapes, Type};
use crate::vectors::{CollectVec, sort_by_number};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

/// Which values the productions build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// The user's trees and actions. With `#![syntax_tree]` they also carry the lossless tree, so
    /// that one rewrite serves both.
    Values,
    /// The lossless tree alone: a [`Builder::Concrete`] for each alternative, which every token reaches.
    Everything,
}

pub fn lower(
    grammar: &Grammar,
    shapes: &Shapes,
    keep: Keep,
    diagnostics: &mut Vec<Diagnostic>,
) -> Flat {
    let mut flat = Flat { token_count: grammar.tokens.len(), ..Flat::default() };
    list_skips(grammar, &mut flat);
    let (instances, pending) = (HashMap::new(), VecDeque::new());
    let mut lowerer =
        Lowerer { grammar, shapes, keep, diagnostics, flat, instances, pending, skips: None };
    for id in grammar.rule_ids().filter(|id| grammar.rules[*id].params.is_empty()) {
        let scope =
            Scope { rule: id, args: Vec::new(), names: Vec::new(), types: Vec::new(), user: None };
        let nonterminal = lowerer.instantiate(scope, grammar.rules[id].name.loc);
        if grammar.rules[id].is_entry {
            lowerer.flat.entries.extend(nonterminal);
        }
    }
    while let Some(job) = lowerer.pending.pop_front() {
        lowerer.rule(&job);
    }
    let mut flat = lowerer.flat;
    let mut order = flat.ids().collect_vec();
    // Rules come first, and then their parts, each in the order of the rules.
    sort_by_number(&mut order, |&id| flat.nonterminals[id].rule.0);
    sort_by_number(&mut order, |&id| usize::from(flat.nonterminals[id].origin != Origin::Rule));
    flat.reorder(&order);
    flat
}

fn list_skips(grammar: &Grammar, flat: &mut Flat) {
    let usual = grammar.tokens_where(&|token| token.role == Role::Skip);
    for rule in &grammar.rules {
        let own = rule.skips.as_ref();
        let mut skips = own.map_or(usual.clone(), |own| own.iter().copied().collect());
        if let Some(layout) = grammar.layout.filter(|_| own.is_none_or(|own| !own.is_empty())) {
            skips.insert(layout.line_break_in_brackets());
        }
        let known = flat.skip_lists.iter().position(|list| *list == skips);
        flat.rule_skips.push(SkipListId(known.unwrap_or(flat.skip_lists.len())));
        flat.skip_lists.extend(known.is_none().then_some(skips));
    }
}

struct Lowerer<'a> {
    grammar: &'a Grammar,
    shapes: &'a Shapes,
    keep: Keep,
    diagnostics: &'a mut Vec<Diagnostic>,
    flat: Flat,
    instances: HashMap<(RuleId, Vec<String>, Vec<Type>), NonterminalId>,
    pending: VecDeque<Job<'a>>,
    /// Those of the current rule. An argument is part of the rule that it is given to.
    skips: Option<SkipListId>,
}

/// A rule, and what its parameters stand for.
struct Scope<'a> {
    rule: RuleId,
    /// Each with the scope that it is written in.
    args: Vec<(&'a Expr, Rc<Scope<'a>>)>,
    names: Vec<String>,
    types: Vec<Type>,
    /// The instance that first used this one.
    user: Option<Rc<Scope<'a>>>,
}

/// An instance that has its nonterminal but no productions yet.
struct Job<'a> {
    scope: Rc<Scope<'a>>,
    instance: InstanceId,
    nonterminal: NonterminalId,
    result: Type,
}

/// The steps of a production in the making.
struct Steps {
    steps: Vec<Step>,
    guard: Option<GuardId>,
    loc: Loc,
}

impl Steps {
    fn new(loc: Loc) -> Self {
        Self { steps: Vec::new(), guard: None, loc }
    }

    fn push(&mut self, op: Op, args: Vec<Var>, outs: Vec<Var>) {
        self.steps.push(Step::new(op, args, outs, self.loc));
    }
}

impl<'a> Lowerer<'a> {
    fn rule(&mut self, job: &Job<'a>) {
        self.skips = self.flat.skips_of(job.scope.rule);
        let _place = crash::working_on(self.grammar.rules[job.scope.rule].name.loc);
        let alternatives = &self.grammar.rules[job.scope.rule].alternatives;
        if alternatives.iter().any(|alternative| alternative.operator.is_some()) {
            return self.operator_rule(job);
        }
        (0..alternatives.len()).for_each(|index| self.alternative(job, index, job.nonterminal));
    }

    fn declare(
        &mut self,
        name: String,
        origin: Origin,
        rule: RuleId,
        loc: Loc,
        params: &[Type],
        result: &Type,
    ) -> NonterminalId {
        let params = params.iter().map(|ty| self.flat.vars.of(ty.clone())).collect_vec();
        let result = Some(self.flat.vars.intern(result.clone()));
        self.flat.add(Nonterminal {
            name,
            origin,
            rule,
            loc,
            params,
            result,
            productions: Vec::new(),
            opened: Vec::new(),
        })
    }

    /// Declares a nonterminal that does a part of the work of `parent`, named with `primes`.
    fn declare_part(
        &mut self,
        parent: NonterminalId,
        primes: usize,
        origin: Origin,
        params: &[Type],
    ) -> NonterminalId {
        let Nonterminal { name, rule, loc, .. } = &self.flat.nonterminals[parent];
        let result = self.flat.vars.types[self.result_of(parent)].clone();
        self.declare(name.clone() + &"'".repeat(primes), origin, *rule, *loc, params, &result)
    }

    fn add_production(&mut self, to: NonterminalId, choice: Choice, mut code: Steps, result: Var) {
        code.steps
            .iter_mut()
            .filter(|step| step.is_symbol())
            .for_each(|step| step.skips = self.skips);
        let nonterminal = &mut self.flat.nonterminals[to];
        let is_greedy = !self.grammar.rules[nonterminal.rule].greedy.is_empty();
        let greedy = if is_greedy { vec![nonterminal.rule] } else { Vec::new() };
        let production = Production::new(code.steps, Some(result), choice, greedy);
        nonterminal.productions.push(Production { guard: code.guard, ..production });
    }

    fn code_in(&self, id: NonterminalId) -> Steps {
        Steps::new(self.flat.nonterminals[id].loc)
    }

    fn result_of(&self, id: NonterminalId) -> TypeId {
        self.flat.nonterminals[id].result.expect("only pruning removes a result")
    }

    fn type_of(&self, expr: &Expr, scope: &Scope<'a>) -> Type {
        self.shapes.type_of(self.grammar, expr, scope.types.len()).apply(&scope.types)
    }

    fn emit(&mut self, code: &mut Steps, op: Op, args: Vec<Var>, ty: Type) -> Var {
        let out = self.flat.vars.of(ty);
        code.push(op, args, vec![out]);
        out
    }

    fn build(&mut self, code: &mut Steps, builder: Builder, args: Vec<Var>, ty: Type) -> Var {
        self.emit(code, Op::Build(builder), args, ty)
    }

    /// What stands for some `symbols`: the value that `make` builds, or the part of the lossless
    /// tree that `builder` does, or both.
    fn keep(
        &mut self,
        code: &mut Steps,
        (builder, symbols): (Builder, Vec<Var>),
        ty: Type,
        make: &mut dyn FnMut(&mut Self, &mut Steps) -> Var,
    ) -> Var {
        if self.keep == Keep::Everything {
            return self.build(code, builder, symbols, ty);
        }
        let value = make(self, code);
        self.carry(code, value, builder, symbols)
    }

    fn carry(&mut self, code: &mut Steps, value: Var, builder: Builder, symbols: Vec<Var>) -> Var {
        if !self.grammar.options.syntax_tree {
            return value;
        }
        let part = self.build(code, builder, symbols, Type::Unit);
        match self.flat.type_of(value).clone() {
            // Any `()` will do, and a rewrite may take one for another.
            Type::Unit => part,
            ty => self.build(code, Builder::Carry, vec![value, part], ty),
        }
    }

    fn mark(&mut self, code: &mut Steps) -> Var {
        self.emit(code, Op::Mark, Vec::new(), Type::Gap)
    }

    fn call(&mut self, code: &mut Steps, callee: NonterminalId, args: Vec<Var>) -> Var {
        let out = self.flat.vars.fresh(self.result_of(callee));
        code.push(Op::Call(callee), args, vec![out]);
        out
    }
}
