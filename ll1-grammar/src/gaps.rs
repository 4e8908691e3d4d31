//! Where `#[skip(…)]` lets a greedy rule stop all the same: at a gap that only its callers skip.

use crate::flat::{Flat, Nonterminal, Step};
use crate::sets::{Starts, add_follow};
use crate::token_set::TokenSet;

/// For each nonterminal, the tokens that can follow it after text that its own rule does not skip.
pub(crate) fn follow_after_gap(flat: &Flat, starts: &Starts) -> Vec<TokenSet> {
    let mut result = vec![TokenSet::default(); flat.nonterminals.len()];
    if flat.skip_lists.len() == 1 {
        return result;
    }
    for (index, own) in flat.skip_lists.iter().enumerate() {
        let skips_more = |nonterminal: &Nonterminal, step: &Step| {
            let other = &flat.skip_lists[step.skips.unwrap_or(flat.rule_skips[nonterminal.rule.0])];
            other.intersection(own) != *other
        };
        let mut follow = vec![TokenSet::default(); result.len()];
        add_follow(flat, starts, &skips_more, &mut follow);
        for (id, tokens) in follow.into_iter().enumerate() {
            if flat.rule_skips[flat.nonterminals[id].rule.0].0 == index {
                result[id] = tokens;
            }
        }
    }
    result
}
