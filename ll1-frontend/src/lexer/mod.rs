//! Compiles the token patterns to one automaton.
//!
//! Each step has a file: `regex` reads a pattern, `expand` puts fragments in, `nfa` joins all the
//! patterns, `subsets` determinises over the classes of characters that they treat alike, `check`
//! finds tokens that cannot be lexed, and `minimise` shrinks the result.

mod check;
mod expand;
mod minimise;
mod nfa;
mod regex;
mod subsets;

use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::lexer::{Alphabet, Dfa, Lexer, TokenFacts};
use ll1_grammar::model::{ExprKind, Grammar, Role, Rule, TokenId};
use ll1_grammar::vectors::CollectVec;
use regex_syntax::hir::Hir;

/// One token's patterns.
#[derive(Default)]
struct Patterns {
    /// One for each; none if any of them is at fault.
    hirs: Vec<Hir>,
    is_faulty: bool,
    /// Whether some pattern names the token in a `(?&Name)`.
    is_fragment: bool,
}

/// The automaton would pass a size limit, mostly because of this token.
struct TooBig(TokenId);

/// Builds the lexer. A token with an error is left out, and a lexer that is too big matches nothing.
pub fn build(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
    let mut tokens = vec![TokenFacts::default(); grammar.tokens.len()];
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

/// For each token, its patterns with their fragments put in; none if they are at fault.
pub fn hirs(grammar: &Grammar) -> Vec<Vec<Hir>> {
    expand::tokens(grammar, &mut Vec::new()).into_iter().map(|token| token.hirs).collect_vec()
}

fn compile(
    grammar: &Grammar,
    tokens: &mut [TokenFacts],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(Alphabet, Dfa), TooBig> {
    let patterns = expand::tokens(grammar, diagnostics);
    let nfa = nfa::Nfa::new(grammar, &patterns)?;
    let (alphabet, set_classes) = Alphabet::new(&nfa.sets);
    let subsets = subsets::determinise(&nfa, alphabet.class_count(), &set_classes)?;
    check::tokens(grammar, &alphabet, &subsets, &patterns, tokens, diagnostics);
    Ok((alphabet, minimise::minimise(&subsets.dfa)))
}
