//! Lowers a rule with operators to a flat loop:
//!
//! ```text
//! Rule     → Operand
//! Operand  → prefix Operand | Primary Operator
//! Operator → infix Operand | postfix Operator | ε
//! ```
//!
//! Precedence decides only which tree is built, so it lives in the builders. `nonassoc` also
//! decides what may come next, so the loop is copied for each set of such levels that can be
//! waiting, and a copy leaves their operators out. That keeps expected sets exact.

use super::{Job, Lowerer, Steps};
use crate::flat::{
    Builder, Choice, Deferred, NonterminalId, Op, Operators, OperatorsId, Origin, Renaming, Var,
    free_vars,
};
use crate::model::{Alternative, Expr, Fixity, Operator};
use crate::shape::Type;
use crate::vectors::CollectVec;

/// The parameters of the loop's nonterminals. `Operand` takes only the first.
#[derive(Clone, Copy)]
struct Carried {
    waiting: Var,
    operand: Var,
    start: Option<Var>,
}

impl Carried {
    fn args(self, to: Origin) -> Vec<Var> {
        match to {
            Origin::Operand => vec![self.waiting],
            _ => [self.waiting, self.operand].into_iter().chain(self.start).collect_vec(),
        }
    }
}

/// A production of the loop, less the call that ends it.
struct Move {
    /// `None` for the move that takes a primary.
    operator: Option<Operator>,
    choice: Choice,
    code: Steps,
    from: Origin,
    to: Origin,
    args: Vec<Var>,
}

/// A nonterminal of the loop, and the `nonassoc` levels that are waiting in it.
type Copy = (Origin, Vec<u32>, NonterminalId);

impl<'a> Lowerer<'a> {
    pub(super) fn operator_rule(&mut self, job: &Job<'a>) {
        let rule = job.scope.rule;
        let alternatives = &self.grammar.rules[rule].alternatives;
        let has_spans =
            alternatives.iter().any(|a| a.operator.is_some() && self.needs_span(job, a));
        let id = OperatorsId(self.flat.operators.len());
        let result = self.result_of(job.nonterminal);
        self.flat.operators.push(Operators { rule, result, has_spans, deferred: Vec::new() });
        let carried = Carried {
            waiting: self.flat.vars.of(Type::OpenOperators),
            operand: self.flat.vars.fresh(result),
            start: has_spans.then(|| self.flat.vars.of(Type::Gap)),
        };

        let is_plain = |a: &Alternative| a.operator.is_none() && !a.symbols().any(Expr::is_guard);
        let has_plain = alternatives.iter().any(is_plain);
        let plain = has_plain.then(|| self.declare_part(job.nonterminal, 1, Origin::Primary, &[]));
        let mut moves = Vec::from_iter(plain.map(|primary| self.primary_move(primary, carried)));
        for (index, alternative) in alternatives.iter().enumerate() {
            match (alternative.operator, plain.filter(|_| is_plain(alternative))) {
                (Some(operator), _) => {
                    moves.push(self.operator_move(job, id, index, operator, carried));
                }
                (None, Some(primary)) => self.alternative(job, index, primary),
                (None, None) => moves.push(self.guarded_move(job, index, carried)),
            }
        }

        let mut copies = Vec::new();
        let mut code = self.code_in(job.nonterminal);
        let waiting =
            self.build(&mut code, Builder::OpenOperators(id), Vec::new(), Type::OpenOperators);
        let operand = self.copy_of(job, &mut copies, Origin::Operand, Vec::new(), carried);
        let value = self.call(&mut code, operand, vec![waiting]);
        self.add_production(job.nonterminal, Choice::Enter, code, value);
        let mut done = 0;
        while let Some(copy) = copies.get(done).cloned() {
            self.fill_copy(job, id, &copy, &moves, &mut copies, carried);
            done += 1;
        }
    }

    fn primary_move(&mut self, primary: NonterminalId, carried: Carried) -> Move {
        let mut code = self.code_in(primary);
        let start = carried.start.map(|_| self.mark(&mut code));
        let operand = self.call(&mut code, primary, Vec::new());
        let (from, to) = (Origin::Operand, Origin::Operator);
        let args = Carried { operand, start, ..carried }.args(to);
        Move { operator: None, choice: Choice::Enter, code, from, to, args }
    }

    /// A guard has to be tried before the prefix operators too, so its primary has its own move.
    fn guarded_move(&mut self, job: &Job<'a>, index: usize, carried: Carried) -> Move {
        let primary = self.declare_part(job.nonterminal, 1, Origin::Primary, &[]);
        self.flat.nonterminals[primary].name += &(index + 1).to_string();
        self.alternative(job, index, primary);
        let only = &mut self.flat.nonterminals[primary].productions[0];
        let (guard, choice) = (only.guard.take(), only.choice);
        let plain = self.primary_move(primary, carried);
        Move { choice, code: Steps { guard, ..plain.code }, ..plain }
    }

    fn operator_move(
        &mut self,
        job: &Job<'a>,
        id: OperatorsId,
        index: usize,
        operator: Operator,
        mut carried: Carried,
    ) -> Move {
        let alternative = &self.grammar.rules[job.scope.rule].alternatives[index];
        let (has_left, has_right) =
            (operator.fixity.has_left_operand(), operator.fixity.has_right_operand());
        let mut code = Steps::new(alternative.loc);
        if has_left {
            carried = self.reduce(&mut code, id, Some(operator), carried);
        } else {
            carried.start = carried.start.map(|_| self.mark(&mut code));
        }

        let right_operand = self.flat.vars.fresh(carried.operand.ty);
        let (first, last) = outer_symbols(alternative);
        let mut values = Vec::new();
        for (position, element) in alternative.elements.iter().enumerate() {
            values.push(match Some(position) {
                at if at == first && has_left => Some(carried.operand),
                at if at == last && has_right => Some(right_operand),
                _ => self.element(&mut code, job, element),
            });
        }
        self.report(&mut code, alternative);

        if has_right {
            let mut later = Steps::new(alternative.loc);
            let end = carried.start.map(|_| self.flat.vars.of(Type::Gap));
            let gaps = carried.start.zip(end).filter(|_| self.needs_span(job, alternative));
            let result = self.complete(&mut later, job, index, values, gaps);
            let is_at_hand =
                |var: Var| var == right_operand || [end, carried.start].contains(&Some(var));
            let needed =
                free_vars(&later.steps, Some(result)).into_iter().filter(|v| !is_at_hand(*v));
            let stored = carried.start.into_iter().chain(needed).collect_vec();
            let deferred = &mut self.flat.operators[id].deferred;
            let builder = Builder::Defer(id, deferred.len());
            let args = [&[carried.waiting], &stored[..]].concat();
            deferred.push(Deferred {
                operator,
                stored,
                right_operand,
                end,
                steps: later.steps,
                result,
            });
            carried.waiting = self.build(&mut code, builder, args, Type::OpenOperators);
        } else {
            let start = carried.start.filter(|_| self.needs_span(job, alternative));
            let gaps = start.map(|start| (start, self.mark(&mut code)));
            carried.operand = self.complete(&mut code, job, index, values, gaps);
        }

        let from = if has_left { Origin::Operator } else { Origin::Operand };
        let to = if has_right { Origin::Operand } else { Origin::Operator };
        let (choice, args) = (Choice::Alternative(alternative.loc), carried.args(to));
        Move { operator: Some(operator), choice, code, from, to, args }
    }

    fn reduce(
        &mut self,
        code: &mut Steps,
        id: OperatorsId,
        before: Option<Operator>,
        old: Carried,
    ) -> Carried {
        let end = old.start.map(|_| self.mark(code));
        let mut fresh = |var: Var| self.flat.vars.fresh(var.ty);
        let new = Carried {
            waiting: fresh(old.waiting),
            operand: fresh(old.operand),
            start: old.start.map(fresh),
        };
        let args = old.args(Origin::Operator).into_iter().chain(end).collect_vec();
        code.push(Op::Build(Builder::Reduce(id, before)), args, new.args(Origin::Operator));
        new
    }

    fn copy_of(
        &mut self,
        job: &Job<'a>,
        copies: &mut Vec<Copy>,
        origin: Origin,
        levels: Vec<u32>,
        carried: Carried,
    ) -> NonterminalId {
        if let Some((.., id)) = copies.iter().find(|(o, l, _)| (*o, l) == (origin, &levels)) {
            return *id;
        }
        let params =
            carried.args(origin).iter().map(|v| self.flat.type_of(*v).clone()).collect_vec();
        let primes = if origin == Origin::Operand { 2 } else { 3 };
        let id = self.declare_part(job.nonterminal, primes, origin, &params);
        if !levels.is_empty() {
            self.flat.nonterminals[id].name += &format!("{levels:?}").replace(' ', "");
        }
        copies.push((origin, levels, id));
        id
    }

    fn fill_copy(
        &mut self,
        job: &Job<'a>,
        operators: OperatorsId,
        (origin, levels, id): &Copy,
        moves: &[Move],
        copies: &mut Vec<Copy>,
        carried: Carried,
    ) {
        let params = self.flat.nonterminals[*id].params.clone();
        for taken in moves.iter().filter(|taken| taken.from == *origin) {
            let Some(levels) = levels_after(levels, taken.operator) else { continue };
            let mut renaming = Renaming::new(&carried.args(*origin), &params);
            let steps = renaming.copy(&taken.code.steps, &mut self.flat.vars);
            let mut code = Steps { steps, ..taken.code };
            let next = self.copy_of(job, copies, taken.to, levels, carried);
            let args = taken.args.iter().map(|var| renaming.get(*var)).collect_vec();
            let result = self.call(&mut code, next, args);
            self.add_production(*id, taken.choice, code, result);
        }
        if *origin == Origin::Operator {
            let mut code = self.code_in(*id);
            let carried =
                Carried { waiting: params[0], operand: params[1], start: params.get(2).copied() };
            let result = self.reduce(&mut code, operators, None, carried).operand;
            self.add_production(*id, Choice::Leave, code, result);
        }
    }
}

/// The `nonassoc` levels that wait after `operator`; `None` if it may not come now.
fn levels_after(levels: &[u32], operator: Option<Operator>) -> Option<Vec<u32>> {
    let Some(Operator { fixity, level }) = operator else { return Some(levels.to_vec()) };
    // A tighter level is either completed by this operator, or hidden below it until both are.
    let mut after = levels.iter().copied().filter(|&waiting| waiting < level).collect_vec();
    match (fixity, levels.contains(&level)) {
        (Fixity::Nonassoc, true) => return None,
        (Fixity::Nonassoc, false) | (Fixity::Prefix, true) => after.push(level),
        _ => {}
    }
    Some(after)
}

/// The positions, among its elements, of an alternative's first and last symbols.
fn outer_symbols(alternative: &Alternative) -> (Option<usize>, Option<usize>) {
    let is_symbol = || alternative.elements.iter().map(|e| e.symbol().is_some());
    (is_symbol().position(|is| is), is_symbol().rposition(|is| is))
}
