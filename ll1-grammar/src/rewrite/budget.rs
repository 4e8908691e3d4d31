//! Bounds the rewrite, which would go on for ever with some grammars.
//!
//! Each rule has a budget. When one runs out, the whole rewrite starts again without the decision
//! that kept coming back, or failing that with less [`Effort`] for the rule. That conflict is then
//! reported in its simplest form, and all other choices are still settled. Any more such decisions
//! of the rule are cut off early, so that one attempt finds many.

use super::deferred_choice::DeferredChoice;
use crate::flat::Flat;

/// The steps that rewriting one rule may copy, beside [`STEPS_PER_OWN_STEP`] for each of its own.
const STEP_BUDGET: usize = 12_000;
const STEPS_PER_OWN_STEP: usize = 16;
/// How much longer than twice the longest production as written a rewritten one may be.
const LENGTH_BUDGET: usize = 64;
/// A rule that has caused this many new starts gets less effort instead.
const MAX_RESTARTS: usize = 6;

/// How far a rewrite goes. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Nothing,
    LeftRecursion,
    Factor,
    Absorb,
}

/// What a rule may still do in this attempt, and what earlier ones have ruled out.
#[derive(Clone)]
pub(super) struct Budget {
    pub effort: Effort,
    pub abandoned: Vec<DeferredChoice>,
    pub restarts: usize,
    /// What this attempt has found to be endless, with budget to spare.
    pub cut_off: Vec<DeferredChoice>,
    pub steps: usize,
    pub max_length: usize,
    /// The most ambitious kind of move tried so far, which is the first to be given up.
    pub tried: Effort,
    pub is_spent: bool,
    /// Whether some choice in the rule has been left for want of budget.
    pub has_given_up: bool,
}

impl Budget {
    /// One for each rule.
    pub(super) fn all(written: &Flat, rules: usize, effort: Effort) -> Vec<Budget> {
        let longest = written.productions().map(|production| production.steps.len()).max();
        let budget = Budget {
            effort,
            abandoned: Vec::new(),
            restarts: 0,
            cut_off: Vec::new(),
            steps: STEP_BUDGET,
            max_length: 2 * longest.unwrap_or(0) + LENGTH_BUDGET,
            tried: Effort::LeftRecursion,
            is_spent: false,
            has_given_up: false,
        };
        let mut budgets = vec![budget; rules];
        for nonterminal in &written.nonterminals {
            for production in &nonterminal.productions {
                budgets[nonterminal.rule.0].steps += STEPS_PER_OWN_STEP * production.steps.len();
            }
        }
        budgets
    }

    /// Whether the rewrite has to start again.
    pub(super) fn has_failed(&self) -> bool {
        self.is_spent || !self.cut_off.is_empty()
    }

    /// Rules out, for the next attempt, what the `failed` one cut off or was `spent_on`.
    pub(super) fn give_up(&mut self, failed: &Budget, spent_on: Vec<DeferredChoice>) {
        self.has_given_up = true;
        let endless = [failed.cut_off.clone(), spent_on].concat();
        if !endless.is_empty() && self.restarts < MAX_RESTARTS {
            self.restarts += 1;
            self.abandoned.extend(endless);
        } else {
            self.effort = match failed.tried {
                Effort::Absorb => Effort::Factor,
                Effort::Factor => Effort::LeftRecursion,
                Effort::LeftRecursion | Effort::Nothing => Effort::Nothing,
            };
        }
    }
}
