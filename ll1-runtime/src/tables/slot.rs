//! What a parser keeps on its stack.

use super::contexts::Item;
use super::schema::{Production, Symbol};

/// A symbol in its production.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub symbol: Symbol,
    /// What follows it.
    pub rest: &'static [Symbol],
    pub item: Item,
}

impl Slot {
    #[inline]
    pub fn alone(symbol: Symbol, item: Item) -> Self {
        Self { symbol, rest: &[], item }
    }

    /// Those of `production`, in the order in which they are pushed.
    #[inline]
    pub fn all(production: &'static Production) -> impl Iterator<Item = Self> {
        production.symbols.iter().enumerate().rev().map(|(dot, &symbol)| Self {
            symbol,
            rest: &production.symbols[dot + 1..],
            item: production.items.get(dot).copied().unwrap_or_default(),
        })
    }
}
