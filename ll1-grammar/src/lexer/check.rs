//! Finds the tokens that can never be lexed, and what each soft keyword falls back to.

use super::subsets::Subsets;
use super::{Alphabet, Dfa, State, TokenFacts};
use crate::diagnostic::Diagnostic;
use crate::model::{Grammar, Role, Token, TokenId};

pub(super) fn tokens(
    grammar: &Grammar,
    alphabet: &Alphabet,
    subsets: &Subsets,
    tokens: &mut [TokenFacts],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let checker = Checker { grammar, alphabet, subsets };
    let mut wins = vec![false; tokens.len()];
    subsets.dfa.accepts.iter().flatten().for_each(|token| wins[token.0] = true);
    // A token that was left out may be the one that a soft keyword needs.
    let is_complete = tokens.iter().all(|facts| !facts.is_faulty);

    for (index, (facts, token)) in tokens.iter_mut().zip(&grammar.tokens).enumerate() {
        let is_only_fragment = facts.is_fragment && facts.uses == 0;
        if facts.hirs.is_empty() || is_only_fragment {
            continue;
        }
        if !wins[index] {
            diagnostics.push(checker.never_wins(TokenId(index)));
        } else if let Role::Soft { .. } = token.role {
            facts.soft = checker.fallback(token);
            if facts.soft.is_none() && is_complete {
                diagnostics.push(checker.no_fallback(TokenId(index)));
            }
        }
    }
}

pub(super) fn too_big(grammar: &Grammar, token: TokenId) -> Diagnostic {
    let message = format!("{} makes the lexer's automaton too large", subject(grammar, token));
    Diagnostic::error(grammar.tokens[token].loc, message)
        .note("a long counted repetition needs many states, most of all after a loop that overlaps it")
        .help("match more loosely and check the text in an action, or finish the token `with` a function")
}

fn subject(grammar: &Grammar, id: TokenId) -> String {
    let symbol = grammar.token_symbol(id);
    match &grammar.tokens[id] {
        Token { name: None, role: Role::Skip, .. } => format!("the skip `{symbol}`"),
        _ => format!("`{symbol}`"),
    }
}

struct Checker<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    subsets: &'a Subsets,
}

impl Checker<'_> {
    /// The best token that matches the keyword as it is written and is not itself soft.
    fn fallback(&self, keyword: &Token) -> Option<TokenId> {
        let step = |state, character| self.subsets.dfa.row(state)[self.alphabet.class(character)];
        let state = keyword.literal()?.chars().fold(Dfa::START, step);
        let role = |id: TokenId| self.grammar.tokens[id].role;
        let mut matches = self.subsets.matches[state].iter().copied();
        matches
            .find(|&id| !matches!(role(id), Role::Soft { .. }))
            .filter(|&id| role(id) == Role::Normal)
    }

    fn no_fallback(&self, id: TokenId) -> Diagnostic {
        let message =
            format!("no other token matches the soft keyword {}", subject(self.grammar, id));
        Diagnostic::error(self.grammar.tokens[id].loc, message)
            .note(
                "a soft keyword is also accepted as the token that would otherwise match its text",
            )
            .help("declare that token, such as `token Name = r\"[a-z]+\";`, or remove the `soft`")
    }

    fn never_wins(&self, id: TokenId) -> Diagnostic {
        let loser = subject(self.grammar, id);
        let error =
            Diagnostic::error(self.grammar.tokens[id].loc, format!("{loser} can never win"));
        let Some(state) = self.subsets.matches.iter().position(|tokens| tokens.contains(&id))
        else {
            return error.note(if self.grammar.tokens.iter().any(|token| token.scanner.is_some()) {
                "it matches no text, or only text that starts with the opening of a `with` token"
            } else {
                "it matches no text"
            });
        };
        let winner_id = self.subsets.matches[state][0];
        let (winner, example) = (subject(self.grammar, winner_id), self.example(state));
        let is_regex = |id: TokenId| self.grammar.tokens[id].patterns.iter().all(|p| p.is_regex);
        let help = if self.grammar.tokens[winner_id].scanner.is_some() {
            "only a longer literal or a longer opening beats the opening of a `with` token"
                .to_owned()
        } else if is_regex(winner_id) {
            format!("on a tie the earlier regex wins, so declare {loser} before {winner}")
        } else {
            format!("on a tie a literal wins, so use {winner} in its place, or remove one of them")
        };
        let note =
            format!("other tokens take all the text that it matches: {example:?} is {winner}");
        error.note(note).help(help)
    }

    /// A shortest text that leads to `state`.
    fn example(&self, mut state: State) -> String {
        let mut reversed = Vec::new();
        while state != Dfa::START {
            let (parent, class) = self.subsets.parents[state];
            reversed.push(self.alphabet.example(class));
            state = parent;
        }
        reversed.iter().rev().collect()
    }
}
