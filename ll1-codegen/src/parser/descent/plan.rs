//! Decides the shape of the recursive-descent functions.
//!
//! Each rule is a function. A helper nonterminal that is called from one place is written in that
//! place, and a tail call back to an enclosing one is a `continue`: lists and operators come out
//! as the loops that one would write by hand. A loop that is entered in several places gets a
//! [`header`].
//!
//! What is left of tail recursion, as in `List = Item ("," List)?`, still has work to do after
//! the call. The functions of such a cycle become one [`Chain`]: a loop that sets that work aside
//! on the heap, and a second loop that does it.

use super::body::{Body, Statement};
use super::header;
use super::likely::LikelyPaths;
use super::outlined_arm::{self, Arm};
use super::shortcut::{self, Shortcut};
use super::small_rules;
use ll1_grammar::crash;
use ll1_grammar::flat::{Flat, NonterminalId, Origin, Production, Step, TypeId, Var, free_vars};
use ll1_grammar::graph::Components;
use ll1_grammar::model::Grammar;
use ll1_grammar::program::{Program, chain_call};
use ll1_grammar::vectors::{CollectVec, sort_by_number};

/// Deeper nesting would only make the code harder to read and to compile.
const MAX_INLINE_DEPTH: usize = 12;
/// A function with more callers is left to the optimiser's own judgement.
const MAX_COPIES: usize = 4;

pub(super) struct Plan<'a> {
    pub functions: Vec<Body<'a>>,
    pub shortcuts: Vec<Shortcut<'a>>,
    pub chains: Vec<Chain<'a>>,
}

pub(super) struct Chain<'a> {
    pub members: Vec<Body<'a>>,
    pub frames: Vec<Frame<'a>>,
}

/// The work that waits for a `Jump`'s value.
pub(super) struct Frame<'a> {
    pub stored: Vec<Var>,
    pub input: Option<TypeId>,
    /// The rest of each production that encloses the jump, from the inside out.
    pub rests: Vec<Rest<'a>>,
    pub output: Option<TypeId>,
}

/// What comes after a call in a production.
#[derive(Clone, Copy)]
pub(super) struct Rest<'a> {
    pub call: &'a Step,
    pub steps: &'a [Step],
    pub result: Option<Var>,
}

impl<'a> Rest<'a> {
    fn new(production: &'a Production, position: usize) -> Self {
        Self {
            call: &production.steps[position],
            steps: &production.steps[position + 1..],
            result: production.result,
        }
    }

    /// Whether the call's value is the production's, with nothing left to do.
    fn is_empty(&self) -> bool {
        self.steps.is_empty() && self.call.outs.first() == self.result.as_ref()
    }
}

pub(super) fn plan<'a>(program: &'a Program, grammar: &Grammar) -> Plan<'a> {
    let planner = Planner::new(program, grammar);
    let mut is_function = vec![false; program.flat.nonterminals.len()];
    program.used.iter().for_each(|id| is_function[id.0] = !planner.is_inlined[id.0]);
    let tops = program.used.iter().filter(|id| planner.has_shortcut[id.0]);
    let shortcuts = tops.map(|&id| shortcut::plan(program, &planner.likely, id)).collect_vec();
    let mut plan = Plan { functions: Vec::new(), shortcuts, chains: Vec::new() };
    for cycle in planner.cycles.members.iter().rev() {
        let functions = cycle.iter().filter(|index| is_function[**index]);
        planner.add_cycle(
            cycle,
            &functions.map(|index| NonterminalId(*index)).collect_vec(),
            &mut plan,
        );
    }
    sort_by_number(&mut plan.functions, |body| body.id.0);
    plan
}

/// A call, by the nonterminal that makes it and whether its [`Rest`] is empty.
type Site = (NonterminalId, bool);

/// For each nonterminal, whether all calls to it but one can be a `continue`.
fn inlined(program: &Program, is_shared: &[bool]) -> Vec<bool> {
    let flat = &program.flat;
    let mut sites: Vec<Vec<Site>> = vec![Vec::new(); flat.nonterminals.len()];
    for &id in &program.used {
        for production in &flat.nonterminals[id].productions {
            for (position, step) in production.steps.iter().enumerate() {
                let Some(callee) = step.callee() else { continue };
                sites[callee.0].push((id, production.ends_with(position)));
            }
        }
    }
    let mut homes: Vec<Option<Site>> = vec![None; sites.len()];
    let mut heights = vec![0; sites.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &id in program.used.iter().rev() {
            if homes[id.0].is_some()
                || is_shared[id.0]
                || flat.nonterminals[id].origin == Origin::Rule
            {
                continue;
            }
            let outwards =
                |site: Site| std::iter::successors(Some(site), |(inner, _)| homes[inner.0]);
            let continues = |site: &&Site| {
                outwards(**site).take_while(|(_, is_tail)| *is_tail).any(|(at, _)| at == id)
            };
            let mut entrances = sites[id.0].iter().filter(|site| !continues(site));
            let (Some(&entrance), None) = (entrances.next(), entrances.next()) else { continue };
            let around = outwards(entrance).map(|(at, _)| at).collect_vec();
            if !around.contains(&id) && around.len() + heights[id.0] <= MAX_INLINE_DEPTH {
                for (distance, outer) in around.iter().enumerate() {
                    heights[outer.0] = heights[outer.0].max(heights[id.0] + distance + 1);
                }
                (homes[id.0], changed) = (Some(entrance), true);
            }
        }
    }
    homes.iter().map(Option::is_some).collect_vec()
}

struct Planner<'a> {
    flat: &'a Flat,
    /// For each nonterminal, how many steps call it.
    calls: Vec<usize>,
    has_shortcut: Vec<bool>,
    /// Whether it is called on the path of a shortcut, of which there may be many copies.
    is_shared: Vec<bool>,
    is_inlined: Vec<bool>,
    is_small_rule: Vec<bool>,
    cycles: &'a Components,
    likely: LikelyPaths<'a>,
}

/// The state of a walk over the functions of one cycle of tail calls.
#[derive(Default)]
struct Walk<'a> {
    /// The enclosing bodies, from the outside in, each with what follows the call under way.
    path: Vec<(NonterminalId, Rest<'a>)>,
    continued: Vec<NonterminalId>,
    frames: Vec<Frame<'a>>,
    has_jumps: bool,
    header: Option<NonterminalId>,
}

impl<'a> Planner<'a> {
    fn new(program: &'a Program, grammar: &Grammar) -> Self {
        let (flat, likely) = (&program.flat, LikelyPaths::new(program, grammar));
        let (cycles, mut calls) = (&program.cycles, vec![0; flat.nonterminals.len()]);
        program.steps().filter_map(Step::callee).for_each(|callee| calls[callee.0] += 1);
        let mut has_shortcut = vec![false; calls.len()];
        let mut is_shared = has_shortcut.clone();
        for &top in program.used.iter().filter(|&&id| likely.has_shortcut(id, cycles)) {
            has_shortcut[top.0] = true;
            let callees = likely.inlined(top).flat_map(|id| likely.production(id).callees());
            callees.for_each(|callee| is_shared[callee.0] = true);
        }
        let is_inlined = inlined(program, &is_shared);
        let is_small_rule =
            small_rules::find(program, |id| !is_shared[id] && calls[id] <= MAX_COPIES);
        Self { flat, calls, has_shortcut, is_shared, is_inlined, is_small_rule, cycles, likely }
    }

    fn add_cycle(&self, cycle: &[usize], functions: &[NonterminalId], plan: &mut Plan<'a>) {
        let bodies =
            |walk: &mut Walk<'a>| functions.iter().map(|&id| self.body(id, walk)).collect_vec();
        let mut walk = Walk::default();
        let members = bodies(&mut walk);
        if !walk.has_jumps {
            plan.functions.extend(members);
        } else if walk.frames.is_empty()
            && let header @ Some(_) = header::choose(self.flat, cycle, functions)
        {
            plan.functions.extend(bodies(&mut Walk { header, ..Walk::default() }));
        } else {
            plan.chains.push(Chain { members, frames: walk.frames });
        }
    }

    fn body(&self, id: NonterminalId, walk: &mut Walk<'a>) -> Body<'a> {
        let nonterminal = &self.flat.nonterminals[id];
        let _place = crash::working_on(nonterminal.loc);
        let arm =
            |(index, production)| Arm { production, statements: self.statements(id, index, walk) };
        let arms = nonterminal.productions.iter().enumerate().map(arm).collect_vec();
        let is_loop = walk.continued.extract_if(.., |target| *target == id).count() > 0;
        let has_few_callers =
            walk.path.is_empty() && !self.is_shared[id.0] && self.calls[id.0] <= MAX_COPIES;
        let keeps_leaves = has_few_callers && outlined_arm::are_mostly_leaves(&arms);
        let arms = outlined_arm::outline(id, arms, keeps_leaves);
        let is_small = keeps_leaves || self.is_small_rule[id.0];
        let gives_result = !is_small && arms.iter().any(|arm| outlined_arm::whole(arm).is_some());
        Body { id, is_loop, is_small, gives_result, arms }
    }

    fn statements(
        &self,
        id: NonterminalId,
        index: usize,
        walk: &mut Walk<'a>,
    ) -> Vec<Statement<'a>> {
        let production = &self.flat.nonterminals[id].productions[index];
        let onward = chain_call(production).filter(|(_, callee)| self.cycles.joins(id.0, callee.0));
        if self.has_shortcut[id.0] && self.likely.get(id).production == index {
            let result = &production.result;
            return vec![Statement::Shortcut(id, result.as_slice()), Statement::Yield(*result)];
        }
        let mut statements = Vec::new();
        for (position, step) in production.steps.iter().enumerate() {
            let Some(callee) = step.callee() else {
                statements.push(Statement::Step(step));
                continue;
            };
            walk.path.push((id, Rest::new(production, position)));
            let statement =
                self.call(step, callee, onward.is_some_and(|(at, _)| at == position), walk);
            walk.path.pop();
            let never_returns = matches!(statement, Statement::Continue(..) | Statement::Jump(..));
            statements.push(statement);
            if never_returns {
                return statements;
            }
        }
        statements.push(Statement::Yield(production.result));
        statements
    }

    fn call(
        &self,
        step: &'a Step,
        callee: NonterminalId,
        stays_on_cycle: bool,
        walk: &mut Walk<'a>,
    ) -> Statement<'a> {
        if walk
            .path
            .iter()
            .rev()
            .take_while(|(_, rest)| rest.is_empty())
            .any(|(at, _)| *at == callee)
        {
            walk.continued.push(callee);
            Statement::Continue(callee, &step.args)
        } else if stays_on_cycle && walk.header == Some(callee) {
            Statement::Header(step)
        } else if self.is_inlined[callee.0] || stays_on_cycle && walk.header.is_some() {
            Statement::Inline(step, self.body(callee, walk))
        } else if stays_on_cycle {
            walk.has_jumps = true;
            Statement::Jump(callee, &step.args, self.frame(callee, walk))
        } else {
            Statement::Step(step)
        }
    }

    fn frame(&self, callee: NonterminalId, walk: &mut Walk<'a>) -> Option<usize> {
        let rests = walk
            .path
            .iter()
            .rev()
            .map(|(_, rest)| *rest)
            .filter(|rest| !rest.is_empty())
            .collect_vec();
        if rests.is_empty() {
            return None;
        }
        let needs = |rest: &Rest<'a>| {
            let mut free = free_vars(rest.steps, rest.result);
            free.retain(|var| !rest.call.outs.contains(var));
            free
        };
        let stored = rests.iter().flat_map(needs).collect_vec();
        let [input, output] = [callee, walk.path[0].0].map(|id| self.flat.nonterminals[id].result);
        walk.frames.push(Frame { stored, input, rests, output });
        Some(walk.frames.len() - 1)
    }
}
