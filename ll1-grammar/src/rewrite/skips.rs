//! Keeps each gap with the rule that it belongs to, when rules skip different things.
//!
//! Each symbol says whose the gap before it is, if it takes the first token after that gap. Of a
//! call and the symbols inside it, the outermost that says so counts. The calls that a rewrite
//! makes up say nothing, and leave it to the symbols that were moved into them.

use super::deferred_choice::DeferredChoice;
use super::rewriter::{Rewriter, first_list, greedy_of, set_first_list};
use crate::flat::{NonterminalId, Production, SkipListId};
use crate::model::RuleId;
use crate::vectors::{CollectVec, distinct, sort_by_number};

impl Rewriter<'_> {
    /// Gives the gap before a call that has been opened to whichever of its symbols takes the first
    /// token. Where that is not known yet, more is opened. `later` symbols came after the call.
    pub(super) fn keep_gap(
        &mut self,
        rule: RuleId,
        mut opened: Vec<Production>,
        (list, later): (SkipListId, usize),
    ) -> Option<Vec<Production>> {
        let mut done = Vec::new();
        opened.reverse();
        while let Some(mut production) = opened.pop() {
            // The gap now has one owner, so there is nothing left to choose by.
            if !std::mem::take(&mut production.required_skips).is_empty() {
                opened.retain(|other| other.required_skips.is_empty());
            }
            let own = production.symbols().count() - later;
            let leading = self.starts.leading(&production.steps);
            let is_known =
                leading.iter().take(own).skip(1).all(|symbol| symbol.skips == Some(list));
            if own > 0 {
                set_first_list(&mut production, Some(list));
            }
            if is_known {
                done.push(production);
            } else {
                opened.extend(self.substitute(rule, &production)?.into_iter().rev());
            }
        }
        Some(done)
    }

    /// One production for `rivals`, which start with the same token after gaps of different rules.
    /// It goes on with those of them whose rules skip all that is in the gap.
    pub(super) fn choose_by_skips(
        &mut self,
        id: NonterminalId,
        decision: &DeferredChoice,
        rivals: &[Production],
    ) -> Option<Production> {
        let start = || Production::new(Vec::new(), None, rivals[0].choice, Vec::new());
        let mut cases = Vec::new();
        for lists in self.lists_left_by_some_gap(rivals) {
            let is_left =
                |rival: &&Production| first_list(rival).is_some_and(|l| lists.contains(&l));
            let mut rests = rivals.iter().filter(is_left).cloned().collect_vec();
            // Every list is the smallest in some case, so the lexer hears of them all.
            let size = |list: &&SkipListId| self.flat.skip_lists[list.0].iter().count();
            let smallest = lists.iter().min_by_key(size).copied();
            rests.iter_mut().for_each(|rest| set_first_list(rest, smallest));
            let case = self.continue_with(id, decision.clone(), start(), rests)?;
            cases.push(Production { required_skips: lists, ..case });
        }
        let choice = self.continue_with(id, decision.clone(), start(), cases)?;
        Some(Production {
            greedy: greedy_of(rivals),
            excluded: rivals[0].excluded.clone(),
            ..choice
        })
    }

    /// Each set of the rivals' lists that have some skips in common that the others lack, largest first.
    fn lists_left_by_some_gap(&self, rivals: &[Production]) -> Vec<Vec<SkipListId>> {
        let lists = distinct(rivals.iter().filter_map(first_list).collect_vec(), |list| list.0);
        let (mut sets, mut next) = (vec![lists], 0);
        while let Some(set) = sets.get(next).cloned() {
            for skip in set.iter().flat_map(|list| self.flat.skip_lists[list.0].iter()) {
                let has_it = |list: &SkipListId| self.flat.skip_lists[list.0].contains(skip);
                let left = set.iter().copied().filter(has_it).collect_vec();
                if !sets.contains(&left) {
                    sets.push(left);
                }
            }
            next += 1;
        }
        sort_by_number(&mut sets, |set| usize::MAX - set.len());
        sets
    }
}
