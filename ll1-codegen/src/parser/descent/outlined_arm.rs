//! Outlines the arms of a `match`, which is to move them to methods of their own, if it is large or
//! could then be inlined.
//!
//! A stack frame has room for the locals of all its arms at once, so a rule with many would
//! otherwise nest only a few dozen levels in a debug build. Small functions also compile faster.
//!
//! The heuristics only read the arms, and settle on one length for each. Then each is cut once.

use super::body::{OutlinedArm, Statement};
use ll1_grammar::flat::{Builder, NonterminalId, Op, Production, Step, free_vars};
use ll1_grammar::vectors::CollectVec;
use std::ops::RangeInclusive;

/// A `match` with more statements than this is large.
const MAX_SIZE: usize = 24;
/// An arm with fewer is not worth a call.
const MIN_ARM_SIZE: usize = 2;
const LEAVES: RangeInclusive<usize> = 2..=8;

/// A production as it is first planned, with a statement for each step that is reached, unless it
/// is just a call to a shortcut.
pub(super) struct Arm<'a> {
    pub production: &'a Production,
    pub statements: Vec<Statement<'a>>,
}

/// Whether `arms` are a few lone tokens and no more longer ones, as a value in a data format is.
/// With the longer ones outlined, what is left is worth inlining into its callers: a token's value
/// then goes straight to its list, with no call and no copy.
pub(super) fn are_mostly_leaves(arms: &[Arm<'_>]) -> bool {
    let leaves = arms.iter().filter(|arm| arm.is_leaf()).count();
    LEAVES.contains(&leaves)
        && 2 * leaves >= arms.len()
        && !arms.iter().flat_map(|arm| &arm.statements).any(|statement| escapes(statement, &[]))
}

/// The final statements of each arm. `is_small` asks that only the leaves be left.
pub(super) fn outline<'a>(
    id: NonterminalId,
    arms: Vec<Arm<'a>>,
    is_small: bool,
) -> Vec<Vec<Statement<'a>>> {
    let lengths = lengths_to_outline(&arms, is_small);
    let cut = |(index, arm): (usize, Arm<'a>)| match lengths[index] {
        Some(length) => arm.cut(id, index, length),
        None => arm.statements,
    };
    arms.into_iter().enumerate().map(cut).collect_vec()
}

/// For each arm, how many of its first steps go to a method.
fn lengths_to_outline(arms: &[Arm<'_>], is_small: bool) -> Vec<Option<usize>> {
    let for_inlining = |arm: &Arm<'_>| match is_small && !arm.is_leaf() {
        true => arm.movable_length(lone_close(arm.production)),
        false => None,
    };
    let size_left = |arm: &Arm<'_>| match for_inlining(arm) {
        Some(length) => 1 + size(&arm.statements[length..]),
        None => size(&arm.statements),
    };
    let is_large = arms.len() > 1 && arms.iter().map(size_left).sum::<usize>() > MAX_SIZE;
    let for_size = |arm: &Arm<'_>| arm.movable_length(None).filter(|_| is_large);
    arms.iter().map(|arm| for_inlining(arm).or_else(|| for_size(arm))).collect_vec()
}

impl<'a> Arm<'a> {
    fn is_leaf(&self) -> bool {
        self.production.symbols().count() == 1 && self.production.callees().count() == 0
    }

    /// How many of the steps before `end` stay out of the loops around them, if they are worth a call.
    fn movable_length(&self, end: Option<usize>) -> Option<usize> {
        if let Statement::Shortcut(..) = self.statements[0] {
            return None;
        }
        let steps = self.statements.iter().take(end.unwrap_or(self.production.steps.len()));
        let length = steps.take_while(|statement| !escapes(statement, &[])).count();
        (size(&self.statements[..length]) >= MIN_ARM_SIZE).then_some(length)
    }

    /// The statements, with a call in place of the first `length`.
    fn cut(self, nonterminal: NonterminalId, index: usize, length: usize) -> Vec<Statement<'a>> {
        let Self { production, mut statements } = self;
        let (steps, later_steps) = production.steps.split_at(length);
        let mut outputs = free_vars(later_steps, production.result);
        outputs.retain(|var| steps.iter().any(|step| step.outs.contains(var)));
        let (inputs, mut rest) = (free_vars(steps, None), statements.split_off(length));
        let outlined = OutlinedArm { nonterminal, production: index, inputs, statements, outputs };
        rest.insert(0, Statement::Outlined(outlined));
        rest
    }
}

/// Where a production that is built from one list alone closes it. The steps up to there hand over
/// only a number, so the value is never returned through memory. Any other value is built in the
/// method, or its parts would fill the frame of the function that recurses.
fn lone_close(production: &Production) -> Option<usize> {
    let at = production.steps.iter().rposition(|step| step.op == Op::Build(Builder::CloseList))?;
    let rest = &production.steps[at..];
    let is_lone =
        !rest.iter().any(Step::is_symbol) && free_vars(rest, production.result).len() == 1;
    is_lone.then_some(at)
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
        Statement::Jump(..) | Statement::Header(_) => true,
        Statement::Step(_)
        | Statement::Shortcut(..)
        | Statement::Bind(..)
        | Statement::Empty(..)
        | Statement::Outlined(_)
        | Statement::Yield(_) => false,
    }
}

/// If all of an arm is outlined, that part: its result is the arm's.
pub(super) fn whole<'s, 'a>(arm: &'s [Statement<'a>]) -> Option<&'s OutlinedArm<'a>> {
    match arm {
        [Statement::Outlined(outlined), Statement::Yield(result)]
            if outlined.outputs == result.as_slice() =>
        {
            Some(outlined)
        }
        _ => None,
    }
}
