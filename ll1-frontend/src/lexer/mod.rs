//! Compiles the token patterns to one automaton.
//!
//! Each step has a file: `regex` parses a pattern, `expand` puts fragments in within the `limits`,
//! `translate` resolves classes and flags, `nfa` joins all the patterns, `subsets` determinises
//! over the classes of characters that they treat alike, `check` finds tokens that cannot be
//! lexed, and `minimise` shrinks the result. Where tokens depend on their place, the steps from
//! `subsets` on are done again once the parser's table is known, and `in_context` does the checks.

mod check;
mod expand;
mod flags;
mod in_context;
mod limits;
mod look_ahead;
mod minimise;
mod nfa;
mod regex;
mod rivals;
mod subsets;
mod translate;

use check::Checker;
use in_context::InContext;
use ll1_grammar::contexts::{Contexts, Start};
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::lexer::{Alphabet, Dfa, Lexer, TokenInfo};
use ll1_grammar::model::{ExprKind, Grammar, Rule};
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::CollectVec;
use minimise::minimise;
use nfa::{Nfa, TooBig};
use regex_syntax::hir::Hir;
use subsets::Subsets;
use translate::Patterns;

/// Builds the lexer. A token with an error is left out, and a lexer that is too big matches nothing.
pub fn build(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
    Compiler::new(grammar, diagnostics).lexer(grammar, diagnostics)
}

/// All that follows from the patterns alone, whichever tokens are contextual.
pub(crate) struct Compiler {
    patterns: Vec<Patterns>,
    joined: Result<Joined, TooBig>,
}

struct Joined {
    nfa: Nfa,
    alphabet: Alphabet,
    /// The classes in each of the automaton's sets of characters.
    set_classes: Vec<Vec<usize>>,
}

impl Compiler {
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let patterns = translate::tokens(grammar, diagnostics);
        let joined = Nfa::new(grammar, &patterns).and_then(|nfa| match Alphabet::new(&nfa.sets) {
            Ok((alphabet, set_classes)) => Ok(Joined { nfa, alphabet, set_classes }),
            Err(set) => Err(TooBig(nfa.token_with_set(set))),
        });
        Self { patterns, joined }
    }

    pub fn lexer(&self, grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
        let mut tokens = vec![TokenInfo::default(); grammar.tokens.len()];
        for expr in grammar.rules.iter().flat_map(Rule::exprs) {
            if let ExprKind::Literal(id) | ExprKind::Token(id) = expr.kind {
                tokens[id.0].uses += 1;
            }
        }
        match self.determinise(&[Start::plain(grammar)]) {
            Ok((Joined { nfa, alphabet, set_classes }, subsets)) => {
                check::tokens(
                    grammar,
                    alphabet,
                    &subsets,
                    &self.patterns,
                    &mut tokens,
                    diagnostics,
                );
                let rivals = rivals::find(grammar, nfa, alphabet.class_count(), set_classes);
                Lexer { alphabet: alphabet.clone(), dfa: minimise(&subsets.dfa), rivals, tokens }
            }
            Err(TooBig(token)) => {
                diagnostics.push(check::too_big(grammar, token));
                let rivals = vec![TokenSet::default(); tokens.len()];
                Lexer { alphabet: Alphabet::default(), dfa: Dfa::new(2, 1), rivals, tokens }
            }
        }
    }

    /// Gives the lexer the start states of the contexts, which follow from the parser's table.
    pub fn add_starts(
        &self,
        grammar: &Grammar,
        lexer: &mut Lexer,
        contexts: &Contexts,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if !grammar.has_contexts() {
            return;
        }
        match self.determinise(&contexts.starts) {
            Ok((Joined { alphabet, .. }, subsets)) => {
                let checker =
                    InContext::new(Checker { grammar, alphabet, subsets: &subsets }, contexts);
                checker.check(&self.patterns, &mut lexer.tokens, diagnostics);
                lexer.dfa = minimise(&subsets.dfa);
            }
            Err(TooBig(token)) => {
                lexer.dfa = Dfa::new(lexer.dfa.class_count(), contexts.starts.len());
                let error = check::too_big(grammar, token);
                if !diagnostics.contains(&error) {
                    diagnostics.push(error);
                }
            }
        }
    }

    fn determinise(&self, starts: &[Start]) -> Result<(&Joined, Subsets), TooBig> {
        let joined @ Joined { nfa, alphabet, set_classes } =
            self.joined.as_ref().map_err(|e| *e)?;
        Ok((joined, subsets::determinise(nfa, alphabet.class_count(), set_classes, starts)?))
    }
}

/// For each token, its patterns with fragments and without look-aheads; none if they are at fault.
pub fn hirs(grammar: &Grammar) -> Vec<Vec<Hir>> {
    let tokens = translate::tokens(grammar, &mut Vec::new()).into_iter();
    tokens
        .map(|token| token.regexes.iter().map(|regex| look_ahead::remove(&regex.hir)).collect_vec())
        .collect_vec()
}
