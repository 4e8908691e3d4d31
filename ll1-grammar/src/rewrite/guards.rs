//! Keeps each guard to the choice that it was written for.
//!
//! To open a nonterminal moves its guards up, among productions that they never competed with. A
//! guard that held would then silently take their input, so that is done only where they share none.

use super::deferred_choice::DeferredChoice;
use super::rewriter::{Rewriter, greedy_of};
use crate::flat::{NonterminalId, Production};
use crate::vectors::CollectVec;

impl Rewriter<'_> {
    /// Whether a guard of `id` could be tried for a token that `other` starts with.
    pub(super) fn guards_overlap(&self, id: NonterminalId, other: &Production) -> bool {
        let mut productions = self.flat.nonterminals[id].productions.iter();
        productions.any(|production| self.guard_overlaps(production, other))
    }

    pub(super) fn guard_overlaps(&self, guarded: &Production, other: &Production) -> bool {
        let is_nullable = |production: &Production| self.starts.is_nullable(&production.steps);
        guarded.guard.is_some()
            && (is_nullable(guarded)
                || is_nullable(other)
                || self.first_tokens(guarded).overlaps(&self.first_tokens(other)))
    }

    /// Takes the guarded ones out of `productions`, and gives one production for each guard.
    pub(super) fn take_guarded(
        &mut self,
        id: NonterminalId,
        decision: &DeferredChoice,
        productions: &mut Vec<Production>,
    ) -> Option<Vec<Production>> {
        let mut guarded = Vec::new();
        while let Some(guard) = productions.iter().find_map(|production| production.guard) {
            let mut rests = productions.extract_if(.., |p| p.guard == Some(guard)).collect_vec();
            if rests.len() == 1 {
                guarded.append(&mut rests);
                continue;
            }
            rests.iter_mut().for_each(|rest| rest.guard = None);
            let prefix = Production::new(Vec::new(), None, rests[0].choice, greedy_of(&rests[..]));
            let all = rests.iter().map(|rest| rest.excluded.clone());
            let excluded = all.reduce(|a, b| a.intersection(&b)).unwrap_or_default();
            let prefix = Production { guard: Some(guard), excluded, ..prefix };
            guarded.push(self.continue_with(id, decision.clone(), prefix, rests)?);
        }
        Some(guarded)
    }
}
