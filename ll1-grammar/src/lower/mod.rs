//! Lowers the resolved grammar to the [`Flat`] form, making an instance of a rule for each list
//! of arguments that it is used with.

mod alternative;
mod operators;
mod symbol;

use crate::diagnostic::{Diagnostic, Loc};
use crate::flat::{
    Builder, Choice, Flat, Instance, InstanceId, Nonterminal, NonterminalId, Op, Origin,
    Production, Step, TypeId, Var,
};
use crate::model::{Expr, ExprKind, Grammar, RuleId};
use crate::shape::{Shapes, Type};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

/// An instance whose name is longer, or that comes after this many, is taken to be endless.
const MAX_INSTANCE_NAME: usize = 500;
const MAX_INSTANCES: usize = 2000;

/// Which values the productions build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// The user's trees and actions.
    Values,
    /// The concrete tree: a [`Builder::Concrete`] for each alternative, which every token reaches.
    Everything,
}

pub fn lower(
    grammar: &Grammar,
    shapes: &Shapes,
    keep: Keep,
    diagnostics: &mut Vec<Diagnostic>,
) -> Flat {
    let flat = Flat { token_count: grammar.tokens.len(), ..Flat::default() };
    let (instances, pending) = (HashMap::new(), VecDeque::new());
    let mut lowerer = Lowerer { grammar, shapes, keep, diagnostics, flat, instances, pending };
    for id in grammar.rule_ids().filter(|id| grammar.rules[*id].params.is_empty()) {
        let scope = Scope { rule: id, args: Vec::new(), names: Vec::new(), types: Vec::new() };
        let nonterminal = lowerer.instantiate(scope, grammar.rules[id].name.loc);
        if grammar.rules[id].is_entry {
            lowerer.flat.entries.extend(nonterminal);
        }
    }
    while let Some(job) = lowerer.pending.pop_front() {
        lowerer.rule(&job);
    }
    let mut flat = lowerer.flat;
    let mut order: Vec<NonterminalId> = flat.ids().collect();
    order.sort_by_key(|&id| {
        (flat.nonterminals[id].origin != Origin::Rule, flat.nonterminals[id].rule)
    });
    flat.reorder(&order);
    flat
}

struct Lowerer<'a> {
    grammar: &'a Grammar,
    shapes: &'a Shapes,
    keep: Keep,
    diagnostics: &'a mut Vec<Diagnostic>,
    flat: Flat,
    instances: HashMap<(RuleId, Vec<String>, Vec<Type>), NonterminalId>,
    pending: VecDeque<Job<'a>>,
}

/// A rule, and what its parameters stand for.
struct Scope<'a> {
    rule: RuleId,
    /// Each with the scope that it is written in.
    args: Vec<(&'a Expr, Rc<Scope<'a>>)>,
    names: Vec<String>,
    types: Vec<Type>,
}

/// An instance that has its nonterminal but no productions yet.
struct Job<'a> {
    scope: Rc<Scope<'a>>,
    instance: InstanceId,
    nonterminal: NonterminalId,
    result: Type,
}

/// The steps of a production in the making.
struct Code {
    steps: Vec<Step>,
    loc: Loc,
}

impl Code {
    fn new(loc: Loc) -> Self {
        Self { steps: Vec::new(), loc }
    }

    fn push(&mut self, op: Op, args: Vec<Var>, outs: Vec<Var>) {
        self.steps.push(Step { op, args, outs, loc: self.loc });
    }
}

impl<'a> Lowerer<'a> {
    fn rule(&mut self, job: &Job<'a>) {
        let alternatives = &self.grammar.rules[job.scope.rule].alternatives;
        if alternatives.iter().any(|alternative| alternative.operator.is_some()) {
            return self.operator_rule(job);
        }
        (0..alternatives.len()).for_each(|index| self.alternative(job, index, job.nonterminal));
    }

    /// The nonterminal of `rule` with `args`, which are written in `outer`.
    fn apply(
        &mut self,
        rule: RuleId,
        args: &'a [Expr],
        outer: &Rc<Scope<'a>>,
        loc: Loc,
    ) -> Option<NonterminalId> {
        let bind = |arg: &'a Expr| match arg.kind {
            ExprKind::Param(index) => outer.args[index].clone(),
            _ => (arg, Rc::clone(outer)),
        };
        let names = args.iter().map(|arg| self.grammar.show(arg, &outer.names)).collect();
        let types = args.iter().map(|arg| self.type_of(arg, outer)).collect();
        self.instantiate(Scope { rule, args: args.iter().map(bind).collect(), names, types }, loc)
    }

    fn instantiate(&mut self, scope: Scope<'a>, used_at: Loc) -> Option<NonterminalId> {
        let key = (scope.rule, scope.names.clone(), scope.types.clone());
        if let Some(&known) = self.instances.get(&key) {
            return Some(known);
        }
        let rule = &self.grammar.rules[scope.rule];
        let mut name = rule.name.text.clone();
        if !scope.names.is_empty() {
            name = format!("{name}<{}>", scope.names.join(", "));
            let too_many = self.instances.len() >= self.grammar.rules.len() + MAX_INSTANCES;
            if too_many || name.len() > MAX_INSTANCE_NAME && self.is_growing(&scope) {
                self.flat.is_cut_short = true;
                self.report_endless(scope.rule, used_at);
                return None;
            }
        }
        let result = self.shapes.rule_type(scope.rule).apply(&scope.types);
        let nonterminal = self.declare(name, Origin::Rule, scope.rule, rule.name.loc, &[], &result);
        let instance = InstanceId(self.flat.instances.len());
        self.flat.instances.push(Instance { rule: scope.rule, args: scope.types.clone() });
        self.instances.insert(key, nonterminal);
        self.pending.push_back(Job { scope: Rc::new(scope), instance, nonterminal, result });
        Some(nonterminal)
    }

    /// Whether an argument was put together from another instance's, not just written long.
    fn is_growing(&self, scope: &Scope<'a>) -> bool {
        scope.args.iter().any(|(_, outer)| !outer.args.is_empty())
    }

    fn report_endless(&mut self, rule: RuleId, loc: Loc) {
        let name = &self.grammar.rules[rule].name.text;
        let message = format!("`{name}` is instantiated without end");
        if !self.diagnostics.iter().any(|known| known.message == message) {
            let note =
                "each use makes a copy of the rule, and this one has a larger argument each time";
            let help = "where a rule uses itself, pass its parameters on unchanged";
            self.diagnostics.push(Diagnostic::error(loc, message).note(note).help(help));
        }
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
        let params = params.iter().map(|ty| self.flat.vars.of(ty.clone())).collect();
        let result = Some(self.flat.vars.intern(result.clone()));
        self.flat.add(Nonterminal {
            name,
            origin,
            rule,
            loc,
            params,
            result,
            productions: Vec::new(),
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

    fn add_production(&mut self, to: NonterminalId, choice: Choice, code: Code, result: Var) {
        let nonterminal = &mut self.flat.nonterminals[to];
        let is_greedy = !self.grammar.rules[nonterminal.rule].greedy.is_empty();
        let greedy = if is_greedy { vec![nonterminal.rule] } else { Vec::new() };
        let production = Production { steps: code.steps, result: Some(result), choice, greedy };
        nonterminal.productions.push(production);
    }

    fn code_in(&self, id: NonterminalId) -> Code {
        Code::new(self.flat.nonterminals[id].loc)
    }

    fn result_of(&self, id: NonterminalId) -> TypeId {
        self.flat.nonterminals[id].result.expect("only pruning removes a result")
    }

    fn type_of(&self, expr: &Expr, scope: &Scope<'a>) -> Type {
        self.shapes.type_of(self.grammar, expr, scope.types.len()).apply(&scope.types)
    }

    fn emit(&mut self, code: &mut Code, op: Op, args: Vec<Var>, ty: Type) -> Var {
        let out = self.flat.vars.of(ty);
        code.push(op, args, vec![out]);
        out
    }

    fn build(&mut self, code: &mut Code, builder: Builder, args: Vec<Var>, ty: Type) -> Var {
        self.emit(code, Op::Build(builder), args, ty)
    }

    fn mark(&mut self, code: &mut Code) -> Var {
        self.emit(code, Op::Mark, Vec::new(), Type::Gap)
    }

    fn call(&mut self, code: &mut Code, callee: NonterminalId, args: Vec<Var>) -> Var {
        let out = self.flat.vars.fresh(self.result_of(callee));
        code.push(Op::Call(callee), args, vec![out]);
        out
    }
}
