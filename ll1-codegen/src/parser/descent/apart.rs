//! Moves the arms of a `match` to methods of their own, if it is large or could then be inlined.
//!
//! A stack frame has room for the locals of all its arms at once, so a rule with many would
//! otherwise nest only a few dozen levels in a debug build. Small functions also compile faster.

use super::plan::{Body, Statement};
use ll1_grammar::flat::{Builder, NonterminalId, Op, Production, Step, Var, free_vars};
use ll1_grammar::vectors::CollectVec;
use std::ops::RangeInclusive;

/// A `match` with more statements than this is large.
const MAX_SIZE: usize = 24;
/// An arm with fewer is not worth a call.
const MIN_ARM_SIZE: usize = 3;
const LEAVES: RangeInclusive<usize> = 2..=8;

pub(super) struct Apart<'a> {
    pub nonterminal: NonterminalId,
    pub production: usize,
    pub inputs: Vec<Var>,
    pub statements: Vec<Statement<'a>>,
    pub outputs: Vec<Var>,
}

/// Sets apart as much of each arm of a large body as stays out of the loops around it.
pub(super) fn shrink(body: &mut Body<'_>, productions: &[Production]) {
    if body.arms.len() > 1 && body.arms.iter().map(|arm| size(arm)).sum::<usize>() > MAX_SIZE {
        for (index, production) in productions.iter().enumerate() {
            set_apart(body, index, production, production.steps.len());
        }
    }
}

/// If `body` is a choice between a few lone tokens and fewer longer arms, as a value in a data
/// format is, sets those apart and says so. What is left is worth inlining into its callers: a
/// token's value then goes straight to its list, with no call and no copy.
pub(super) fn leave_only_leaves(body: &mut Body<'_>, productions: &[Production]) -> bool {
    let is_leaf = |production: &Production| {
        production.symbols().count() == 1 && production.callees().count() == 0
    };
    let leaves = productions.iter().filter(|production| is_leaf(production)).count();
    let is_mostly_leaves = LEAVES.contains(&leaves) && 2 * leaves >= productions.len();
    if !is_mostly_leaves || body.arms.iter().flatten().any(|statement| escapes(statement, &[])) {
        return false;
    }
    for (index, production) in productions.iter().enumerate().filter(|(_, p)| !is_leaf(p)) {
        let limit = lone_close(production).unwrap_or(production.steps.len());
        set_apart(body, index, production, limit);
    }
    true
}

/// Where a production that is built from one list alone closes it. The steps up to there hand over
/// only a number, so the value is never returned through memory. Any other value is built apart,
/// or its parts would fill the frame of the function that recurses.
fn lone_close(production: &Production) -> Option<usize> {
    let at = production.steps.iter().rposition(|step| step.op == Op::Build(Builder::CloseList))?;
    let rest = &production.steps[at..];
    let is_lone =
        !rest.iter().any(Step::is_symbol) && free_vars(rest, production.result).len() == 1;
    is_lone.then_some(at)
}

/// Sets apart the first steps of an arm, `limit` at most.
fn set_apart(body: &mut Body<'_>, index: usize, production: &Production, limit: usize) {
    let arm = &mut body.arms[index];
    // There is a statement for each step, and then the `Yield`.
    let length =
        arm.iter().position(|statement| escapes(statement, &[])).map_or(limit, |at| at.min(limit));
    if size(&arm[..length]) < MIN_ARM_SIZE {
        return;
    }
    let (steps, rest) = production.steps.split_at(length);
    let mut outputs = free_vars(rest, production.result);
    outputs.retain(|var| steps.iter().any(|step| step.outs.contains(var)));
    let (inputs, statements) = (free_vars(steps, None), arm.drain(..length).collect_vec());
    let apart = Apart { nonterminal: body.id, production: index, inputs, statements, outputs };
    arm.insert(0, Statement::Apart(apart));
}

fn size(statements: &[Statement<'_>]) -> usize {
    let size_of = |statement: &Statement<'_>| match statement {
        Statement::Inline(_, body) => body.arms.iter().map(|arm| size(arm)).sum(),
        _ => 1,
    };
    statements.iter().map(size_of).sum()
}

/// Whether `statement` can go to a loop that is neither inside it nor one of `within`.
fn escapes(statement: &Statement<'_>, within: &[NonterminalId]) -> bool {
    match statement {
        Statement::Inline(_, body) => {
            let within = [within, &[body.id]].concat();
            body.arms.iter().flatten().any(|inner| escapes(inner, &within))
        }
        Statement::Continue(target, _) => !within.contains(target),
        Statement::Jump(..) => true,
        Statement::Step(_) | Statement::Apart(_) | Statement::Yield(_) => false,
    }
}

/// If all of an arm is apart, that part: its result is the arm's.
pub(super) fn whole<'s, 'a>(arm: &'s [Statement<'a>]) -> Option<&'s Apart<'a>> {
    match arm {
        [Statement::Apart(apart), Statement::Yield(result)]
            if apart.outputs == result.as_slice() =>
        {
            Some(apart)
        }
        _ => None,
    }
}
