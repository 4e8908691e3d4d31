//! Plans the shortcut of a rule: its likely path, with all the rules on it written in line.
//!
//! It goes down to the operand and matches that. If no level then takes the next token, the value
//! is built in one go. Otherwise it comes up a level at a time, and calls the rest of any that does.

use super::body::Statement;
use super::likely::LikelyPaths;
use ll1_grammar::flat::{
    Builder, NonterminalId, Op, OperatorsId, Production, Step, Var, free_vars,
};
use ll1_grammar::program::Program;
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::CollectVec;

pub(super) struct Shortcut<'a> {
    pub nonterminal: NonterminalId,
    /// The tokens that lead all the way down, unless all do. The others take the `production`.
    pub first: Option<TokenSet>,
    pub production: &'a Production,
    /// It ends with the call to the operand.
    pub down: Vec<Statement<'a>>,
    /// From the bottom up.
    pub levels: Vec<Level<'a>>,
}

/// What is left of one production on the path, after the call in it.
pub(super) struct Level<'a> {
    pub nonterminal: NonterminalId,
    pub steps: &'a [Step],
    pub result: Option<Var>,
    /// The tokens on which the `steps` match something.
    pub exits: TokenSet,
    /// What they do on any other.
    pub empty: Vec<Statement<'a>>,
    /// Where the level above expects the value.
    pub outs: &'a [Var],
}

impl Shortcut<'_> {
    /// Whether one test for all the exits spares several.
    pub fn builds_at_once(&self) -> bool {
        self.levels.iter().filter(|level| !level.exits.is_empty()).count() > 1
    }

    pub fn exits(&self) -> TokenSet {
        TokenSet::union(self.levels.iter().map(|level| &level.exits))
    }

    /// What the levels need from the way down.
    pub fn inputs(&self) -> Vec<Var> {
        let mut inputs = self.levels.iter().flat_map(Level::inputs).collect_vec();
        let lower = self.levels.iter().rev().skip(1);
        inputs.retain(|var| !lower.clone().any(|level| level.outs.contains(var)));
        inputs
    }
}

impl Level<'_> {
    pub fn inputs(&self) -> Vec<Var> {
        free_vars(self.steps, self.result)
    }
}

pub(super) fn plan<'a>(
    program: &'a Program,
    likely: &LikelyPaths<'a>,
    top: NonterminalId,
) -> Shortcut<'a> {
    let mut planner = Planner { likely, idle: Vec::new() };
    let (mut down, mut levels) = (Vec::new(), Vec::new());
    let mut caller: Option<&Step> = None;
    let mut outs = likely.production(top).result.as_slice();
    for id in likely.inlined(top) {
        let path = likely.get(id);
        let (Production { steps, result, .. }, (position, _)) =
            (likely.production(id), path.operand.expect("an inlined path has an operand"));
        if let Some(call) = caller {
            down.push(Statement::Bind(&program.flat.nonterminals[id].params, &call.args));
        }
        let (before, call, after) = (&steps[..position], &steps[position], &steps[position + 1..]);
        down.extend(before.iter().map(|step| planner.before(step)));
        if !after.is_empty() || call.outs != result.as_slice() {
            let (exits, empty) = (path.exits.clone(), planner.matching_nothing(after, *result));
            levels.push(Level {
                nonterminal: id,
                steps: after,
                result: *result,
                exits,
                empty,
                outs,
            });
            outs = &call.outs;
        }
        caller = Some(call);
    }
    let call = caller.expect("a path has its top");
    down.push(Statement::Step(call));
    down.extend((outs != call.outs).then_some(Statement::Bind(outs, &call.outs)));
    levels.reverse();
    let first = first(program, likely, top);
    Shortcut { nonterminal: top, first, production: likely.production(top), down, levels }
}

/// The tokens that pass all the choices below `top`, and that nothing takes before them.
fn first(program: &Program, likely: &LikelyPaths<'_>, top: NonterminalId) -> Option<TokenSet> {
    let choice = |id| program.decision(id).tokens_of(likely.get(id).production).cloned();
    let mut first =
        likely.inlined(top).skip(1).filter_map(choice).reduce(|a, b| a.intersection(&b))?;
    likely
        .inlined(top)
        .flat_map(|id| likely.get(id).detours.iter())
        .for_each(|token| first.remove(token));
    Some(first)
}

struct Planner<'a, 'p> {
    likely: &'p LikelyPaths<'a>,
    /// The operator loops that have begun on the path, and in which no operator is waiting.
    idle: Vec<OperatorsId>,
}

impl<'a> Planner<'a, '_> {
    fn before(&mut self, step: &'a Step) -> Statement<'a> {
        match step.op {
            Op::Build(Builder::OpenOperators(id)) => self.idle.push(id),
            Op::Build(Builder::Defer(..)) | Op::Call(_) => self.idle.clear(),
            _ => {}
        }
        Statement::Step(step)
    }

    fn matching_nothing(&self, steps: &'a [Step], result: Option<Var>) -> Vec<Statement<'a>> {
        let statement = |step: &'a Step| match step.op {
            Op::Call(callee) => {
                let empty = self.likely.production(callee);
                Statement::Empty(step, callee, self.matching_nothing(&empty.steps, empty.result))
            }
            Op::Build(Builder::Reduce(id, _)) if self.idle.contains(&id) => {
                Statement::Bind(&step.outs, &step.args[1..][..step.outs.len()])
            }
            _ => Statement::Step(step),
        };
        steps.iter().map(statement).chain([Statement::Yield(result)]).collect_vec()
    }
}
