//! The cheapest way to finish each nonterminal, by Knuth's extension of Dijkstra's algorithm.

use crate::flat::{Flat, Production};
use crate::vectors::CollectVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The cheapest derivation from a nonterminal.
#[derive(Clone, Copy)]
pub struct Cheapest {
    /// It saturates, since a few rules can have a shortest sentence of astronomical length.
    pub cost: usize,
    /// The index of the production that starts it.
    pub production: usize,
}

/// A production that is queued once the costs of all its calls are known.
struct Open {
    head: usize,
    index: usize,
    cost: usize,
    unknown_calls: usize,
}

/// For each nonterminal that matches anything, the derivation with the fewest tokens.
pub fn sentences(flat: &Flat) -> Vec<Option<Cheapest>> {
    cheapest(flat, &|production| Some(production.token_count()))
}

/// `price` gives the cost of a production apart from its calls, or `None` to rule it out.
pub fn cheapest(
    flat: &Flat,
    price: &dyn Fn(&Production) -> Option<usize>,
) -> Vec<Option<Cheapest>> {
    search(flat, price, &|_, _| true)
}

/// For each nonterminal, whether it derives any sentence with the productions that are allowed.
/// A call from one to another is taken to derive one unless it `counts`.
pub(crate) fn deriving(
    flat: &Flat,
    is_allowed: &dyn Fn(&Production) -> bool,
    counts: &dyn Fn(usize, usize) -> bool,
) -> Vec<bool> {
    let best = search(flat, &|production| is_allowed(production).then_some(0), counts);
    best.iter().map(Option::is_some).collect_vec()
}

fn search(
    flat: &Flat,
    price: &dyn Fn(&Production) -> Option<usize>,
    counts: &dyn Fn(usize, usize) -> bool,
) -> Vec<Option<Cheapest>> {
    let mut open = Vec::new();
    let mut callers = vec![Vec::new(); flat.nonterminals.len()];
    let mut ready = BinaryHeap::new();
    for (head, nonterminal) in flat.nonterminals.iter().enumerate() {
        for (index, production) in nonterminal.productions.iter().enumerate() {
            let Some(cost) = price(production) else { continue };
            let mut unknown_calls = 0;
            for callee in production.callees().filter(|id| counts(head, id.0)) {
                callers[callee.0].push(open.len());
                unknown_calls += 1;
            }
            if unknown_calls == 0 {
                ready.push(Reverse((cost, head, index)));
            }
            open.push(Open { head, index, cost, unknown_calls });
        }
    }

    let mut best = vec![None; flat.nonterminals.len()];
    while let Some(Reverse((cost, head, production))) = ready.pop() {
        if best[head].is_some() {
            continue;
        }
        best[head] = Some(Cheapest { cost, production });
        for &caller in &callers[head] {
            let caller = &mut open[caller];
            caller.cost = caller.cost.saturating_add(cost);
            caller.unknown_calls -= 1;
            if caller.unknown_calls == 0 {
                ready.push(Reverse((caller.cost, caller.head, caller.index)));
            }
        }
    }
    best
}
