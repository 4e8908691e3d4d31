//! What is known while a grammar's rules are filled in.

use super::profile::Profile;
use crate::grammar::{Grammar, Symbol, Token};
use fastrand::Rng;

pub(super) struct Maker<'a> {
    pub profile: &'a Profile,
    pub rng: &'a mut Rng,
    pub grammar: Grammar,
    /// The rule in the making.
    pub rule: usize,
    pub lowest_callee: usize,
    pub keywords: Vec<Symbol>,
    pub unused_tokens: Vec<Token>,
}

impl Maker<'_> {
    pub fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    /// With layout, the entry holds whole lines, which no other rule could.
    pub fn first_callee(&self) -> usize {
        usize::from(self.profile.has_layout).min(self.rule)
    }

    pub fn one_of<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.rng.usize(..all.len())].clone()
    }

    /// One of `sizes`, which are in rising order.
    pub fn size(&mut self, sizes: impl IntoIterator<Item = usize>) -> usize {
        let sizes = Vec::from_iter(sizes);
        if self.keywords.len() > self.profile.keyword_budget {
            sizes[0]
        } else {
            self.one_of(&sizes)
        }
    }
}
