//! Has messages write `S -> a S | ε` for what `ll1!` writes as `S = "a" S | ()`.

use crate::symbols::EMPTY;
use ll1_grammar::model::{Grammar, Metasyntax, Rule, TokenId};
use std::collections::HashSet;

pub fn of(grammar: &Grammar) -> Metasyntax {
    Metasyntax { arrow: "->", empty: EMPTY, bare: clear_literals(grammar), has_attributes: false }
}

/// Those that could be taken for nothing else without their quotes.
fn clear_literals(grammar: &Grammar) -> Vec<TokenId> {
    let has_ebnf = grammar.rules.iter().flat_map(Rule::exprs).any(|e| !e.children().is_empty());
    let is_sign = |c: char| c.is_whitespace() || c == '|' || has_ebnf && "()*+?".contains(c);
    let has_escapes = |text: &str| format!("{text:?}") != format!("\"{text}\"");
    let names: HashSet<&str> = grammar.rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let is_clear = |text: &str| {
        text != EMPTY && !names.contains(text) && !text.contains(is_sign) && !has_escapes(text)
    };
    let tokens = (0..grammar.tokens.len()).map(TokenId);
    tokens.filter(|&id| grammar.tokens[id].literal().is_some_and(is_clear)).collect()
}
