//! The lexer: one minimal automaton for all the token patterns.
//!
//! It runs over classes of characters, not over UTF-8 bytes. That costs a binary search for each
//! character outside ASCII at run time, and makes `\p{XID_Start}` one edge instead of hundreds of
//! states in a macro that runs unoptimised.

mod alphabet;
mod dfa;
mod tables;

pub use alphabet::{Alphabet, CharSet};
pub use dfa::{Dfa, Goal, State};
pub use tables::Tables;

use crate::model::TokenId;

pub struct Lexer {
    pub alphabet: Alphabet,
    pub dfa: Dfa,
    pub tokens: Vec<TokenFacts>,
}

#[derive(Clone, Copy, Default)]
pub struct TokenFacts {
    pub is_skip: bool,
    /// How many times the rules mention it.
    pub uses: usize,
    /// For a soft keyword, the token that would otherwise match its text.
    pub soft: Option<TokenId>,
}

impl Lexer {
    pub fn soft(&self, token: TokenId) -> Option<TokenId> {
        self.tokens.get(token.0)?.soft
    }

    /// How many times the rules mention a token, all tokens together.
    pub fn token_uses(&self) -> usize {
        self.tokens.iter().map(|token| token.uses).sum()
    }
}
