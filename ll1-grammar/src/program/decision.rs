//! How a nonterminal picks its production.

use crate::flat::NonterminalId;
use crate::model::TokenId;
use crate::table::Table;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;
use std::ops::Range;

#[derive(Clone)]
pub struct Decision {
    pub selector: Selector,
    /// Productions, and the selector's answers that choose them.
    pub cases: Vec<(usize, TokenSet)>,
    /// The production for any other answer; without one, that is an error.
    pub default: Option<usize>,
}

/// What a decision goes by. An answer past the end of input names a production by its index.
#[derive(Clone, PartialEq)]
pub enum Selector {
    /// The next token's kind.
    Token,
    /// The same, unless it is one of these and a guard of this nonterminal of the table holds.
    Guards(TokenSet, NonterminalId),
    /// The first of these checks on what was skipped to pass, or else their number.
    Checks(Range<u16>),
}

impl Decision {
    /// For a nonterminal with one production.
    pub(super) const ONLY: Self =
        Self { selector: Selector::Token, cases: Vec::new(), default: Some(0) };

    pub(super) fn new(table: &Table, id: NonterminalId) -> Self {
        let (nonterminal, cells) = (&table.flat.nonterminals[id], &table.predict[id.0]);
        if cells.len() == 1 && !nonterminal.has_guards() {
            return Self::ONLY;
        }
        let default = table.default_production(id);
        let (mut cases, mut guarded) = (Vec::new(), TokenSet::default());
        for (index, tokens) in cells.iter().enumerate() {
            if nonterminal.productions[index].guard.is_some() {
                guarded.add_all(tokens);
                cases.push(by_index(table.flat.token_count, index));
            } else if Some(index) != default && !tokens.is_empty() {
                cases.push((index, tokens.clone()));
            }
        }
        let selector =
            if guarded.is_empty() { Selector::Token } else { Selector::Guards(guarded, id) };
        Self { selector, cases, default }
    }

    /// The answers that choose `production`, unless it is the default.
    pub fn tokens_of(&self, production: usize) -> Option<&TokenSet> {
        self.cases.iter().find(|(index, _)| *index == production).map(|(_, tokens)| tokens)
    }

    /// The answers that do not lead to the default.
    pub fn tokens(&self) -> TokenSet {
        TokenSet::union(self.cases.iter().map(|(_, tokens)| tokens))
    }

    /// The same choice, among productions that have new numbers. Several may now have the same.
    pub(super) fn renumbered(&self, new: &dyn Fn(usize) -> usize) -> Self {
        let (mut cases, default) = (Vec::<(usize, TokenSet)>::new(), self.default.map(new));
        for (index, tokens) in self.cases.iter().filter(|case| Some(new(case.0)) != default) {
            match cases.iter_mut().find(|case| case.0 == new(*index)) {
                Some((_, merged)) => _ = merged.add_all(tokens),
                None => cases.push((new(*index), tokens.clone())),
            }
        }
        Self { selector: self.selector.clone(), cases, default }
    }

    pub(super) fn by_checks(checks: Range<u16>, token_count: usize) -> Self {
        let cases = (1..=checks.len()).map(|index| by_index(token_count, index)).collect_vec();
        Self { selector: Selector::Checks(checks), cases, default: Some(0) }
    }
}

fn by_index(token_count: usize, index: usize) -> (usize, TokenSet) {
    (index, [TokenId(token_count + 1 + index)].into_iter().collect())
}
