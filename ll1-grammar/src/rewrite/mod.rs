//! `#[rewrite]`: turns a grammar into an LL(1) one that builds the same values in the same order.
//!
//! Left recursion goes first. What is left is much like making an automaton deterministic: the
//! rests of productions that share a prefix become a new nonterminal, and one that has been seen
//! before closes a loop. Every move keeps derivations one to one, so an ambiguous grammar can
//! never come out LL(1).

mod absorb;
mod budget;
mod charge;
mod deferred_choice;
mod effects;
mod factor;
mod greedy;
mod guards;
mod key;
mod left_recursion;
mod rewriter;
mod skips;
mod soft;
mod state;

pub use budget::Effort;

use crate::crash;
use crate::flat::{Flat, NonterminalId, Origin, Production};
use crate::graph::Components;
use crate::model::{Grammar, RuleId};
use crate::table::Soft;
use crate::vectors::CollectVec;
use budget::Budget;
use rewriter::Rewriter;

pub struct Rewritten {
    pub flat: Flat,
    /// The rules that ran out of budget.
    pub exhausted: Vec<RuleId>,
    /// The rules in which factoring was held up by the order of actions.
    pub held_by_actions: Vec<RuleId>,
    /// About how many steps it looked at or copied.
    pub work: usize,
}

/// Rewrites the rules for which `is_marked` is true. The `ll1` command shows each stage of effort.
pub fn rewrite_up_to(
    most: Effort,
    written: &Flat,
    grammar: &Grammar,
    soft: &[Soft],
    is_marked: &[bool],
) -> Rewritten {
    let mut roots = written.roots();
    let used = written.reachable(&roots);
    let is_unused_rule =
        |id: &NonterminalId| !used[id.0] && written.nonterminals[*id].origin == Origin::Rule;
    // Unused rules stay, so that their conflicts are still reported.
    roots.extend(written.ids().filter(is_unused_rule));
    let mut budgets = Budget::all(written, grammar.rules.len(), most);
    let (mut held_by_actions, mut work) = (Vec::new(), 0);
    loop {
        let mut rewriter =
            Rewriter::new(written, grammar, soft, &roots, is_marked, budgets.clone());
        rewriter.run();
        held_by_actions.append(&mut rewriter.held_by_actions);
        work += rewriter.flat.vars.bound();
        let failed = grammar.rule_ids().filter(|id| rewriter.budgets[id.0].has_failed());
        let failed = failed.collect_vec();
        if failed.is_empty() {
            let has_given_up = |id: &RuleId| rewriter.budgets[id.0].has_given_up;
            let exhausted = grammar.rule_ids().filter(has_given_up).collect_vec();
            return Rewritten { flat: rewriter.finish(), exhausted, held_by_actions, work };
        }
        for rule in failed {
            budgets[rule.0].give_up(&rewriter.budgets[rule.0], rewriter.spent_on(rule));
        }
    }
}

impl Rewriter<'_> {
    fn run(&mut self) {
        self.remove_left_recursion();
        self.measure_heights();
        self.parents = vec![None; self.flat.nonterminals.len()];
        self.always_taken = self.always_taken();
        let mut follow_last = absorb::FollowLast::default();
        let mut is_factored = Vec::new();
        let mut is_first_pass = true;
        loop {
            let mut changed = std::mem::take(&mut is_first_pass);
            let (mut pending, mut seen) = (self.roots.to_vec(), Vec::new());
            while let Some(id) = pending.pop() {
                seen.resize(self.flat.nonterminals.len(), false);
                is_factored.resize(self.flat.nonterminals.len(), false);
                if std::mem::replace(&mut seen[id.0], true) {
                    continue;
                }
                let _place = crash::working_on(self.flat.nonterminals[id].loc);
                if self.is_cut_off(id) {
                    continue;
                }
                if !std::mem::replace(&mut is_factored[id.0], true) {
                    changed |= self.factor(id);
                }
                changed |= self.absorb(id, &follow_last);
                pending.extend(
                    self.flat.nonterminals[id].productions.iter().flat_map(Production::callees),
                );
            }
            if !changed {
                return;
            }
            follow_last = self.follow_last();
        }
    }

    fn measure_heights(&mut self) {
        let corners = self.starts.left_corners(&self.flat);
        let components = Components::new(&corners);
        self.heights = vec![None; corners.len()];
        for &index in
            components.members.iter().flatten().filter(|index| !components.is_cyclic[**index])
        {
            let below = corners[index].iter().filter_map(|&corner| self.heights[corner]).max();
            self.heights[index] = Some(below.unwrap_or(0) + 1);
        }
    }

    fn finish(mut self) -> Flat {
        let used = self.flat.reachable(self.roots);
        let order = self.flat.ids().filter(|id| used[id.0]).collect_vec();
        self.flat.reorder(&order);
        name_new_nonterminals(&mut self.flat, self.grammar);
        self.flat
    }
}

/// Names them as textbooks do: `E'`, `E''`, `E'''`, and from there `E'4`.
fn name_new_nonterminals(flat: &mut Flat, grammar: &Grammar) {
    let mut primes = vec![0; grammar.rules.len()];
    for nonterminal in &mut flat.nonterminals {
        let count = &mut primes[nonterminal.rule.0];
        match nonterminal.origin {
            Origin::Primary | Origin::Operand | Origin::Operator => *count = 3.max(*count),
            Origin::Rewritten => {
                *count += 1;
                let suffix = if *count <= 3 { "'".repeat(*count) } else { format!("'{count}") };
                nonterminal.name = grammar.rules[nonterminal.rule].name.text.clone() + &suffix;
            }
            _ => {}
        }
    }
}
