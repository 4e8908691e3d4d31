//! Which steps may change places without anyone being able to tell.

use crate::flat::{Builder, Flat, Op, Step};
use crate::graph;
use crate::vectors::CollectVec;

pub(super) struct Effects {
    /// For each nonterminal, whether matching it can run an action.
    pub(super) acts: Vec<bool>,
    /// For each operator rule, whether completing an operator can.
    operators_act: Vec<bool>,
}

impl Effects {
    pub(super) fn new(flat: &Flat) -> Self {
        let operators_act =
            flat.operators.iter().map(|operators| operators.has_actions()).collect_vec();
        let mut effects = Self { acts: vec![false; flat.nonterminals.len()], operators_act };
        let acts_itself = |&index: &usize| {
            let mut steps = flat.nonterminals[index].productions.iter().flat_map(|p| &p.steps);
            steps.any(|step| effects.runs_action(step))
        };
        let acting = (0..flat.nonterminals.len()).filter(acts_itself).collect_vec();
        effects.acts = graph::reachable(&flat.callers(), acting);
        effects
    }

    pub(super) fn runs_action(&self, step: &Step) -> bool {
        match step.op {
            Op::Build(Builder::Action { .. }) => true,
            Op::Build(Builder::Reduce(id, _)) => self.operators_act[id.0],
            Op::Call(callee) => self.acts[callee.0],
            _ => false,
        }
    }

    /// Whether running `step` before `earlier` would change the order of actions.
    pub(super) fn reorders_actions(&self, step: &Step, earlier: &[Step]) -> bool {
        self.runs_action(step) && earlier.iter().any(|other| self.runs_action(other))
    }

    /// Whether `step` may run before the builds `earlier`.
    pub(super) fn may_precede(&self, step: &Step, earlier: &[Step]) -> bool {
        let needs = |other: &Step| other.outs.iter().any(|out| step.args.contains(out));
        let shares_stack = |other: &Step| stack(step).is_some() && stack(step) == stack(other);
        !self.reorders_actions(step, earlier)
            && !earlier.iter().any(|e| needs(e) || shares_stack(e))
    }
}

#[derive(PartialEq)]
enum Stack {
    List(crate::flat::TypeId),
    Operators(crate::flat::OperatorsId),
}

/// The shared stack that a build works on. A call has none: it leaves every stack as it found
/// it, but for those that its arguments give it.
fn stack(step: &Step) -> Option<Stack> {
    let Op::Build(builder) = step.op else { return None };
    match builder {
        Builder::OpenList => Some(Stack::List(step.outs[0].ty)),
        Builder::Push | Builder::CloseList => Some(Stack::List(step.args[0].ty)),
        Builder::OpenOperators(id) | Builder::Defer(id, _) | Builder::Reduce(id, _) => {
            Some(Stack::Operators(id))
        }
        _ => None,
    }
}
