//! The cheapest way to finish each nonterminal, by Knuth's extension of Dijkstra's algorithm.

use ll1_grammar::flat::{Flat, Op, Production};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each nonterminal, the least cost of a derivation, and the production that starts it.
///
/// `price` gives the cost of a production apart from its nonterminals, or `None` to rule it out.
/// Costs saturate, since a few rules can have a shortest sentence of astronomical length.
pub fn cheapest(
    flat: &Flat,
    price: impl Fn(&Production) -> Option<usize>,
) -> Vec<Option<(usize, usize)>> {
    struct Open {
        head: usize,
        index: usize,
        cost: usize,
        unknown: usize,
    }
    let mut open = Vec::new();
    let mut callers = vec![Vec::new(); flat.nonterminals.len()];
    let mut ready = BinaryHeap::new();
    for (head, nonterminal) in flat.nonterminals.iter().enumerate() {
        for (index, production) in nonterminal.productions.iter().enumerate() {
            let Some(cost) = price(production) else { continue };
            let unknown = production.callees().map(|id| callers[id.0].push(open.len())).count();
            ready.extend((unknown == 0).then_some(Reverse((cost, head, index))));
            open.push(Open { head, index, cost, unknown });
        }
    }
    let mut best = vec![None; flat.nonterminals.len()];
    while let Some(Reverse((cost, head, index))) = ready.pop() {
        if best[head].is_none() {
            best[head] = Some((cost, index));
            for &caller in &callers[head] {
                let caller = &mut open[caller];
                caller.cost = caller.cost.saturating_add(cost);
                caller.unknown -= 1;
                if caller.unknown == 0 {
                    ready.push(Reverse((caller.cost, caller.head, caller.index)));
                }
            }
        }
    }
    best
}

pub fn token_count(production: &Production) -> usize {
    production.steps.iter().filter(|step| matches!(step.op, Op::Token(_))).count()
}
