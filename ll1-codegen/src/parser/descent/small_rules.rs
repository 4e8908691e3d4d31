//! Finds the rules that an optimised build should copy into their callers.
//!
//! A call returns its value through memory, and the processor stalls on reading back what has only
//! just been written there. In line, the parts of the value stay in registers.

use ll1_grammar::flat::{Origin, Production};
use ll1_grammar::graph::Components;
use ll1_grammar::program::Program;

/// The most tokens and calls in a small rule, with those of the small rules that it calls.
const MAX_SYMBOLS: usize = 12;

/// For each nonterminal, whether it is a small rule that does not recurse, and `may_copy` allows it.
pub(super) fn find(program: &Program, may_copy: impl Fn(usize) -> bool) -> Vec<bool> {
    let all = &program.flat.nonterminals;
    let edges = program.flat.graph(Production::callees);
    let components = Components::new(&edges);
    let mut is_small = vec![false; all.len()];
    // What a call to each nonterminal adds to its caller.
    let mut sizes = vec![0usize; all.len()];
    for members in &components.members {
        let productions = members.iter().flat_map(|&id| &all[id].productions);
        let tokens: usize = productions.map(|production| production.token_count()).sum();
        let calls = members.iter().flat_map(|&id| &edges[id]);
        let size = calls.fold(tokens, |size, &callee| size.saturating_add(sizes[callee]));
        for &id in members {
            let is_rule = all[id].origin == Origin::Rule;
            is_small[id] =
                is_rule && !components.is_cyclic[id] && size <= MAX_SYMBOLS && may_copy(id);
            sizes[id] = if is_rule && !is_small[id] { 1 } else { size };
        }
    }
    is_small
}
