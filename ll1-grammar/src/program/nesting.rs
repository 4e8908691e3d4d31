//! Chooses the calls that count against `max_depth`.
//!
//! Every cycle of calls that is not a chain needs one, and should have only one, so that a level
//! is what a user would call a level. The calls that look most like brackets are chosen first.

use crate::flat::{Builder, Flat, NonterminalId, Op, Step};
use crate::graph::Components;
use crate::model::Grammar;
use crate::shape::Shapes;

#[derive(Clone, Copy, PartialEq, Eq)]
enum CallPosition {
    BetweenTokens,
    BeforeToken,
    AfterToken,
    Elsewhere,
    /// The last symbol.
    Tail,
}

struct Call {
    caller: NonterminalId,
    production: usize,
    position: usize,
    callee: NonterminalId,
    place: CallPosition,
    nests: bool,
}

pub(super) fn count_levels(flat: &mut Flat, grammar: &Grammar, shapes: &Shapes) {
    let mut calls = calls(flat, grammar, shapes);
    for place in [
        CallPosition::BetweenTokens,
        CallPosition::BeforeToken,
        CallPosition::AfterToken,
        CallPosition::Elsewhere,
    ] {
        let mut uncounted = vec![Vec::new(); flat.nonterminals.len()];
        calls
            .iter()
            .filter(|call| !call.nests)
            .for_each(|call| uncounted[call.caller.0].push(call.callee.0));
        let components = Components::new(&uncounted);
        for call in calls.iter_mut().filter(|call| call.place == place) {
            call.nests = components.joins(call.caller.0, call.callee.0);
        }
    }
    for call in calls.iter().rev().filter(|call| call.nests) {
        let steps = &mut flat.nonterminals[call.caller].productions[call.production].steps;
        let loc = steps[call.position].loc;
        let step = |builder| Step::new(Op::Build(builder), Vec::new(), Vec::new(), loc);
        steps.insert(call.position + 1, step(Builder::Leave));
        steps.insert(call.position, step(Builder::Enter));
    }
}

fn calls(flat: &Flat, grammar: &Grammar, shapes: &Shapes) -> Vec<Call> {
    let mut calls = Vec::new();
    for caller in flat.ids() {
        // A recursive type with parameters cannot drop its arguments in a loop, so they nest.
        let rule_type = shapes.bare_type(flat.nonterminals[caller].rule);
        let hides_arguments = !rule_type.parts().is_empty() && shapes.released.contains(rule_type);
        for (production, steps) in
            flat.nonterminals[caller].productions.iter().map(|p| &p.steps).enumerate()
        {
            let is_token = |step: &Step| matches!(step.op, Op::Token(_));
            let (first_token, last_token) =
                (steps.iter().position(is_token), steps.iter().rposition(is_token));
            let last_symbol = steps.iter().rposition(Step::is_symbol);
            for (position, step) in steps.iter().enumerate() {
                let Some(callee) = step.callee() else { continue };
                let is_argument = grammar.rules[flat.nonterminals[callee].rule].params.is_empty();
                let is_tail = Some(position) == last_symbol && !(hides_arguments && is_argument);
                let place = match (
                    first_token.is_some_and(|at| at < position),
                    last_token > Some(position),
                ) {
                    _ if is_tail => CallPosition::Tail,
                    (true, true) => CallPosition::BetweenTokens,
                    (false, true) => CallPosition::BeforeToken,
                    (true, false) => CallPosition::AfterToken,
                    (false, false) => CallPosition::Elsewhere,
                };
                calls.push(Call { caller, production, position, callee, place, nests: false });
            }
        }
    }
    calls
}
