//! Why a token chooses a production.

use crate::flat::NonterminalId;
use crate::model::TokenId;
use crate::table::{Soft, Table};

/// A way to go on at a conflict.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) nonterminal: NonterminalId,
    pub(super) production: usize,
    /// The next token of the input.
    pub(super) token: TokenId,
    /// That token, or the name that it stands for.
    pub(super) read_as: TokenId,
    /// Whether it comes after the production, which then matches nothing.
    pub(super) follows: bool,
}

impl Reading {
    /// The ways to take `production` when `token` is next. The first is the one to explain.
    pub(super) fn all(
        table: &Table,
        soft: &[Soft],
        nonterminal: NonterminalId,
        production: usize,
        token: TokenId,
    ) -> Vec<Self> {
        let steps = &table.flat.nonterminals[nonterminal].productions[production].steps;
        let first = table.starts.first_of(steps);
        let follow =
            table.starts.is_nullable(steps).then_some((&table.follow[nonterminal.0], true));
        let mut readings = Vec::new();
        for (tokens, follows) in [(&first, false)].into_iter().chain(follow) {
            for read_as in [token].into_iter().chain(Soft::name_of(soft, token)) {
                if tokens.contains(read_as) {
                    readings.push(Self { nonterminal, production, token, read_as, follows });
                }
            }
        }
        readings
    }

    pub(super) fn follower(&self) -> Option<TokenId> {
        self.follows.then_some(self.read_as)
    }
}
