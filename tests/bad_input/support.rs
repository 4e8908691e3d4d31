//! Seeded randomness, and grammars that are made while a test runs.

use ll1::Grammar;
use ll1_grammar::lower::Keep;

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }
}

/// The tables for the body of an `ll1!` call, unless it would not compile.
pub fn load(text: &str) -> Option<&'static Grammar> {
    let (analysis, _) = ll1_grammar::analyze(text.parse().unwrap(), Keep::Values);
    (!analysis.has_errors()).then(|| analysis.load())
}
