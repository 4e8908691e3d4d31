//! Holds each move of the rewrite to its rule's budget, and finds what has spent that.

use super::budget::Effort;
use super::deferred_choice::{self, DeferredChoice};
use super::rewriter::Rewriter;
use crate::flat::{NonterminalId, Production};
use crate::model::RuleId;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

/// After a new start, a decision is taken to be endless once one way has had it this often.
const MAX_RETURNS: usize = 4;

impl Rewriter<'_> {
    /// Whether `rule` may make a move of this kind; if so, it counts as tried.
    pub(super) fn attempt(&mut self, rule: RuleId, effort: Effort) -> bool {
        let budget = &mut self.budgets[rule.0];
        let may = !budget.is_spent && budget.effort >= effort;
        if may {
            budget.tried = budget.tried.max(effort);
        }
        may
    }

    /// The tokens of `decision` that `rule` has to leave in conflict, having been given up.
    pub(super) fn abandoned_tokens(&mut self, rule: RuleId, decision: &DeferredChoice) -> TokenSet {
        // Rivals are the same in every rule that opens theirs, but a token is not.
        let budgets = match decision {
            DeferredChoice::Factor { .. } => &self.budgets[..],
            DeferredChoice::Absorb(_) => &self.budgets[rule.0..=rule.0],
        };
        let abandoned = budgets.iter().flat_map(|budget| &budget.abandoned);
        let alike = abandoned.filter(|other| other.overlaps(decision));
        let tokens = alike.flat_map(|other| other.tokens().iter()).collect();
        let tokens = self.with_keywords(tokens).intersection(decision.tokens());
        self.budgets[rule.0].has_given_up |= !tokens.is_empty();
        tokens
    }

    /// Whether to go no further into `id`, as the next attempt will not come this way.
    pub(super) fn is_cut_off(&mut self, id: NonterminalId) -> bool {
        let rule = self.flat.nonterminals[id].rule;
        if self.budgets[rule.0].restarts == 0 {
            return false;
        }
        let way = self.way_to(id);
        if way.iter().any(|decision| self.budgets[rule.0].cut_off.contains(decision)) {
            return true;
        }
        if way.iter().filter(|decision| Some(*decision) == way.last()).count() < MAX_RETURNS {
            return false;
        }
        let endless = deferred_choice::to_blame(&way);
        self.budgets[rule.0].cut_off.extend(endless);
        true
    }

    /// Charges `rule` for making `productions`; `None` once its budget is spent. Each value that
    /// is `carried` into them counts as a step, since those can pile up while the steps stay few.
    pub(super) fn charge(
        &mut self,
        rule: RuleId,
        productions: &[Production],
        carried: usize,
    ) -> Option<()> {
        let lengths = || productions.iter().map(|production| production.steps.len() + carried + 1);
        let budget = &mut self.budgets[rule.0];
        match budget.steps.checked_sub(lengths().sum()) {
            Some(left) if lengths().all(|length| length <= budget.max_length) => {
                budget.steps = left
            }
            _ => budget.is_spent = true,
        }
        (!budget.is_spent).then_some(())
    }

    /// What has spent the budget of `rule`, if it is spent, judged by its longest way of decisions.
    pub(super) fn spent_on(&self, rule: RuleId) -> Vec<DeferredChoice> {
        let made = self.flat.ids().filter(|id| self.flat.nonterminals[*id].rule == rule);
        let ways = made.filter(|_| self.budgets[rule.0].is_spent).map(|id| self.way_to(id));
        deferred_choice::to_blame(&ways.max_by_key(Vec::len).unwrap_or_default())
    }

    /// The decisions that were put off, one after the other, to make `id`.
    fn way_to(&self, id: NonterminalId) -> Vec<&DeferredChoice> {
        let parent = |id: NonterminalId| self.parents[id.0].as_ref();
        let way = std::iter::successors(parent(id), |(id, _)| parent(*id));
        let mut way = way.map(|(_, decision)| decision).collect_vec();
        way.reverse();
        way
    }
}
