//! What the token patterns compile to.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use crate::model::TokenId;
use crate::token_set::TokenSet;

pub struct Lexer {
    pub alphabet: Alphabet,
    pub dfa: Dfa,
    pub tokens: Vec<TokenInfo>,
    /// For each contextual token, the tokens that can start with the same character.
    pub rivals: Vec<TokenSet>,
}

#[derive(Clone, Copy, Default)]
pub struct TokenInfo {
    /// How many times the rules mention it.
    pub uses: usize,
    /// For a soft keyword, the token that would otherwise match its text.
    pub soft: Option<TokenId>,
    /// For a token that can never win, one that takes its text.
    pub beaten_by: Option<TokenId>,
    /// Whether it is a party to an error about the line breaks of `layout`.
    pub contests_line_break: bool,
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
