//! Reports the rules that can never finish, but not those that only use one.

use super::source::{self, Place};
use super::words;
use crate::diagnostic::Diagnostic;
use crate::flat::{Flat, Production, Step};
use crate::graph::Components;
use crate::model::Grammar;
use crate::sets;
use crate::shortest::deriving;
use crate::vectors::CollectVec;

const MAX_LINES: usize = 6;

/// Mutes the rules that it reports, since their conflicts may go with the mistake.
pub(super) fn report(
    grammar: &Grammar,
    flat: &Flat,
    is_suppressed: &mut [bool],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let is_productive = sets::productive(flat);
    if !is_productive.contains(&false) {
        return;
    }
    // A cycle is at fault if it stays stuck when everything outside it is taken to be mended.
    let components = Components::new(&calls_among(flat, &is_productive));
    let is_free = deriving(flat, &|_| true, &|from, to| components.joins(from, to));
    let calls = calls_among(flat, &is_free);
    let stuck = Components::new(&calls);
    for cycle in stuck.cycles() {
        let is_kin = |from: usize, to: usize| components.joins(from, to) && !stuck.joins(from, to);
        let blames_another =
            cycle.iter().any(|&from| calls[from].iter().any(|&to| is_kin(from, to)));
        let rules = || cycle.iter().map(|&index| flat.nonterminals[index].rule.0);
        if !blames_another && !rules().any(|rule| is_suppressed[rule]) {
            diagnostics.push(endless(grammar, flat, cycle));
        }
        rules().for_each(|rule| is_suppressed[rule] = true);
    }
}

/// The calls to nonterminals that are not exempt.
fn calls_among(flat: &Flat, is_exempt: &[bool]) -> Vec<Vec<usize>> {
    flat.graph(|production| production.callees().filter(|callee| !is_exempt[callee.0]))
}

fn endless(grammar: &Grammar, flat: &Flat, cycle: &[usize]) -> Diagnostic {
    let comes_back = |step: &&Step| {
        source::is_rule(flat, step)
            && step.callee().is_some_and(|callee| cycle.binary_search(&callee.0).is_ok())
    };
    let line = |production: &Production| {
        Some(Place::find(grammar, production.steps.iter().find(comes_back)?.loc)?.line())
    };
    let productions = cycle.iter().flat_map(|&index| &flat.nonterminals[index].productions);
    let lines = words::block(productions.filter_map(line).collect_vec(), MAX_LINES);
    let first = &flat.nonterminals[cycle[0]];
    let rule = words::rule(grammar, first.rule);
    Diagnostic::error(first.loc, format!("{rule} can never finish, so no input matches it"))
        .note(format!("every way through {rule} leads back to it:{lines}"))
        .help(format!(
            "give {rule} an alternative that does not lead back, or make the part after the dot optional with `?`"
        ))
}
