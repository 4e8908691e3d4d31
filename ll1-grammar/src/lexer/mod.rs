//! Compiles the token patterns to one automaton.
//!
//! Each step has a file: `regex` reads a pattern, `expand` puts fragments in, `nfa` joins all the
//! patterns, `alphabet` groups the characters that they treat alike, `subsets` determinises,
//! `check` finds tokens that cannot be lexed, `minimise` shrinks the result and `tables` packs it.
//!
//! The automaton runs over classes of characters, not over UTF-8 bytes. That costs a binary search
//! for each character outside ASCII at run time, and makes `\p{XID_Start}` one edge instead of
//! hundreds of states in a macro that runs unoptimised.

mod alphabet;
mod check;
mod dfa;
mod expand;
mod minimise;
mod nfa;
mod regex;
mod subsets;
mod tables;

pub use alphabet::Alphabet;
pub use dfa::{Dfa, Goal, State};
pub use tables::Tables;

use crate::diagnostic::Diagnostic;
use crate::model::{ExprKind, Grammar, Role, Rule, TokenId};
use regex_syntax::hir::Hir;

#[derive(Clone, Debug)]
pub struct Lexer {
    pub alphabet: Alphabet,
    pub dfa: Dfa,
    tokens: Vec<TokenFacts>,
}

#[derive(Clone, Debug, Default)]
struct TokenFacts {
    /// One for each pattern; none if any of them is at fault.
    hirs: Vec<Hir>,
    is_faulty: bool,
    /// Whether some pattern names it in a `(?&Name)`.
    is_fragment: bool,
    is_skip: bool,
    /// How many times the rules mention it.
    uses: usize,
    soft: Option<TokenId>,
}

/// The automaton would pass a size limit, mostly because of this token.
struct TooBig(TokenId);

/// Builds the lexer. A token with an error is left out, and a lexer that is too big matches nothing.
pub fn build(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
    let mut tokens = expand::tokens(grammar, diagnostics);
    for (facts, token) in tokens.iter_mut().zip(&grammar.tokens) {
        facts.is_skip = token.role == Role::Skip;
    }
    for expr in grammar.rules.iter().flat_map(Rule::exprs) {
        if let ExprKind::Literal(id) | ExprKind::Token(id) = expr.kind {
            tokens[id.0].uses += 1;
        }
    }

    let (alphabet, dfa) =
        compile(grammar, &mut tokens, diagnostics).unwrap_or_else(|TooBig(token)| {
            diagnostics.push(check::too_big(grammar, token));
            (Alphabet::new(&[]).0, Dfa::new(2))
        });
    Lexer { alphabet, dfa, tokens }
}

fn compile(
    grammar: &Grammar,
    tokens: &mut [TokenFacts],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(Alphabet, Dfa), TooBig> {
    let nfa = nfa::Nfa::new(grammar, tokens)?;
    let (alphabet, set_classes) = Alphabet::new(&nfa.sets);
    let subsets = subsets::determinise(&nfa, alphabet.len(), &set_classes)?;
    check::tokens(grammar, &alphabet, &subsets, tokens, diagnostics);
    Ok((alphabet, minimise::minimise(&subsets.dfa)))
}

impl Lexer {
    /// For a soft keyword, the token that would otherwise match its text.
    pub fn soft(&self, token: TokenId) -> Option<TokenId> {
        self.tokens.get(token.0)?.soft
    }

    /// The token's patterns with their fragments put in; none if it has none or they are at fault.
    pub fn hirs(&self, token: TokenId) -> &[Hir] {
        &self.tokens[token.0].hirs
    }

    /// How many times the rules mention a token, all tokens together.
    pub fn token_uses(&self) -> usize {
        self.tokens.iter().map(|token| token.uses).sum()
    }
}
