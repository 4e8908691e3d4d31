//! Settles "go on or stop?" by moving what comes after a nonterminal into a copy of it.
//!
//! In `X ("," X)* ","?` the loop cannot tell its own comma from the last one. With `","?` moved
//! inside, both commas start productions of one nonterminal, and factoring does the rest.

use super::budget::Effort;
use super::deferred_choice::DeferredChoice;
use super::rewriter::Rewriter;
use crate::flat::{NonterminalId, Production};
use crate::token_set::{self, TokenSet};
use crate::vectors::CollectVec;

/// For each nonterminal, the tokens that it could take at a point where it could also end.
#[derive(Default)]
pub(super) struct FollowLast {
    all: Vec<TokenSet>,
    /// Those where the choice is in a marked rule.
    marked: Vec<TokenSet>,
}

impl Rewriter<'_> {
    pub(super) fn follow_last(&self) -> FollowLast {
        let mut follow_last = FollowLast::default();
        for nonterminal in &self.flat.nonterminals {
            let mut own = TokenSet::default();
            let unguarded = || nonterminal.productions.iter().filter(|p| p.guard.is_none());
            if let Some(ending) = unguarded().find(|p| self.starts.is_nullable(&p.steps)) {
                for other in unguarded().filter(|other| !std::ptr::eq(*other, ending)) {
                    own.add_all(&self.starts.first_of(&other.steps));
                }
                let rules = ending.greedy.iter();
                let settled = rules.flat_map(|id| &self.grammar.rules[*id].greedy).collect_vec();
                // As in the table, a greedy name settles its keywords, and a greedy keyword itself.
                settled.iter().for_each(|(token, _)| own.remove(*token));
                own = self.with_keywords(own);
                settled.iter().for_each(|(token, _)| own.remove(*token));
            }
            let is_marked = self.may_change(nonterminal);
            follow_last.marked.push(if is_marked { own.clone() } else { TokenSet::default() });
            follow_last.all.push(own);
        }
        let endings = self.flat.graph(|production| self.starts.ending(production));
        token_set::propagate(&endings, &mut follow_last.all);
        token_set::propagate(&endings, &mut follow_last.marked);
        follow_last
    }

    /// Says whether anything changed.
    pub(super) fn absorb(&mut self, id: NonterminalId, follow_last: &FollowLast) -> bool {
        let nonterminal = &self.flat.nonterminals[id];
        let rule = nonterminal.rule;
        let is_marked = self.may_change(nonterminal);
        let follow_last = if is_marked { &follow_last.all } else { &follow_last.marked };
        let mut changed = false;
        for index in 0..nonterminal.productions.len() {
            let production = &self.flat.nonterminals[id].productions[index];
            let undecided = self.undecided_calls(production, follow_last);
            let is_open = |(.., decision): &(_, _, DeferredChoice)| {
                self.abandoned_tokens(rule, decision) != *decision.tokens()
            };
            let Some((position, callee, decision)) = undecided.into_iter().find(is_open) else {
                continue;
            };
            let production = &self.flat.nonterminals[id].productions[index];
            let (mut prefix, mut rest) = (production.clone(), production.clone());
            (rest.steps, rest.guard) = (prefix.steps.split_off(position), None);
            if prefix.first_symbol().is_some() {
                rest.excluded = TokenSet::default();
            }
            if !self.attempt(rule, Effort::Absorb) {
                break;
            }
            let Some(absorbed) = self.continue_with(id, decision, prefix, vec![rest]) else {
                break;
            };
            if let Some((_, copy)) = absorbed.tail_call() {
                self.inherit_names(copy, callee);
            }
            self.flat.nonterminals[id].productions[index] = absorbed;
            changed = true;
        }
        changed
    }

    /// The calls that cannot tell whether a token is their own or the next symbol's.
    fn undecided_calls(
        &self,
        production: &Production,
        follow_last: &[TokenSet],
    ) -> Vec<(usize, NonterminalId, DeferredChoice)> {
        let steps = &production.steps;
        let undecided = |position: usize| {
            let callee = steps[position].callee().filter(|id| self.heights[id.0].is_some())?;
            let tokens = follow_last.get(callee.0).filter(|tokens| !tokens.is_empty())?;
            let after = self.with_keywords(self.starts.first_of(&steps[position + 1..]));
            let contested = tokens.intersection(&after);
            (!contested.is_empty()).then_some((position, callee, DeferredChoice::Absorb(contested)))
        };
        (0..steps.len()).filter_map(undecided).collect_vec()
    }
}
