//! Seeded random grammars, of the kind and size that a [`Profile`] asks for.

mod contextual;
mod guards;
mod layout;
mod maker;
mod profile;
mod rules;
mod symbols;
mod texts;

pub use contextual::contextual;
pub use profile::{Form, Profile, Recursion};
pub use rules::grammar;
pub use texts::texts;

use crate::grammar::{Grammar, Output};
use fastrand::Rng;

/// The grammar of a [`Profile::varied`], or of a ladder. Most of them compile.
pub fn varied(seed: usize) -> Grammar {
    let rng = &mut Rng::with_seed(seed as u64);
    let profile = if seed % 5 == 4 { Profile::ladder(rng) } else { Profile::varied(rng) };
    let mut grammar = grammar(&profile, rng);
    grammar.has_syntax_tree = seed % 2 == 1;
    grammar.has_visitor = grammar.rules[0].output == Output::Tree;
    if rng.u8(..3) < 1 + u8::from(grammar.has_visitor) {
        grammar.rules.iter_mut().for_each(|rule| rule.is_spanned = rng.u8(..4) > 0);
    }
    grammar
}
