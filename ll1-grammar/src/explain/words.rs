//! Phrases that stay short, however large the grammar.

use super::paths::Example;
use crate::diagnostic::{Code, Diagnostic, Loc};
use crate::model::{Expr, ExprKind, Grammar, RuleId, TokenId};
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

pub(super) const DOT: char = '•';
const MAX_LISTED: usize = 4;
const MAX_QUOTED_CHARS: usize = 60;
const MAX_EXAMPLE_TOKENS: usize = 24;

pub(super) fn conflict(grammar: &Grammar, rule: RuleId, loc: Loc, what: &str) -> Diagnostic {
    let message = format!("LL(1) conflict in {}: {what}", self::rule(grammar, rule));
    Diagnostic { code: Code::Conflict, ..Diagnostic::error(loc, message) }
}

pub(super) fn rule(grammar: &Grammar, rule: RuleId) -> String {
    format!("`{}`", grammar.rules[rule].name.text)
}

/// `text` in backquotes.
pub(super) fn quote(text: &str) -> String {
    format!("`{}`", clip(text, MAX_QUOTED_CHARS))
}

/// About `limit` characters of `text`, in whole words: those around the dot, or else the first.
pub(super) fn clip(text: &str, limit: usize) -> String {
    let words = text.split(' ').collect_vec();
    let dot = words.iter().position(|word| word.contains(DOT)).unwrap_or(0);
    let fits = |from: usize, to: usize| {
        words[from..to].iter().map(|word| word.chars().count() + 1).sum::<usize>() <= limit
    };
    let (mut from, mut to) = (dot, words.len().min(dot + 2));
    loop {
        let width = to - from;
        from -= usize::from(from > 0 && fits(from - 1, to));
        to += usize::from(to < words.len() && fits(from, to + 1));
        if to - from == width {
            let (before, after) = (from > 0, to < words.len());
            let kept = words[from..to].iter().copied();
            let all = before.then_some("…").into_iter().chain(kept).chain(after.then_some("…"));
            return all.collect_vec().join(" ");
        }
    }
}

/// `a, b or c`, with `or` for `conjunction`.
pub(super) fn list(mut items: Vec<String>, conjunction: &str) -> String {
    if items.len() > MAX_LISTED {
        let others = items.split_off(MAX_LISTED - 1).len();
        items.push(format!("{others} others"));
    }
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The first lines of `lines`, indented.
pub(super) fn block(mut lines: Vec<String>, limit: usize) -> String {
    if lines.len() > limit {
        let others = lines.split_off(limit - 1).len();
        lines.push(format!("… and {others} more"));
    }
    lines.iter().flat_map(|line| ["\n    ", line]).collect()
}

pub(super) fn token(grammar: &Grammar, token: TokenId) -> String {
    if token == grammar.end() {
        return "the end of input".to_owned();
    }
    quote(&grammar.token_symbol(token))
}

/// ``on `a` or `b`, ``, or nothing for an empty set.
pub(super) fn on_tokens(grammar: &Grammar, tokens: &TokenSet) -> String {
    let phrases = list(tokens.iter().map(|id| token(grammar, id)).collect_vec(), "or");
    if tokens.is_empty() { phrases } else { format!("on {phrases}, ") }
}

/// A token as a rule or an attribute spells it.
pub(super) fn spelling(grammar: &Grammar, token: TokenId) -> String {
    grammar.show(&symbol(grammar, token, Loc::default()), &[])
}

/// A token as a symbol of a rule.
pub(super) fn symbol(grammar: &Grammar, token: TokenId, loc: Loc) -> Expr {
    let is_named = grammar.tokens[token].name.is_some();
    Expr { kind: if is_named { ExprKind::Token(token) } else { ExprKind::Literal(token) }, loc }
}

/// ``#[greedy("a", B)] on `Rule` ``
pub(super) fn greedy(grammar: &Grammar, rule: RuleId, tokens: &TokenSet) -> String {
    let tokens = tokens.iter().map(|id| spelling(grammar, id)).collect_vec();
    format!("#[greedy({})] on {}", tokens.join(", "), self::rule(grammar, rule))
}

/// The line that shows `example`.
pub(super) fn example(grammar: &Grammar, example: &Example) -> String {
    let next = match example.next {
        Some(token) if token == grammar.end() => " (end of input)".to_owned(),
        Some(token) => format!(" {}", grammar.token_symbol(token)),
        None => String::new(),
    };
    let start = for_start(grammar, example.start);
    format!("example{start}: {}{next}", up_to_dot(grammar, example))
}

/// `` for `Rule` ``, or nothing if a parse can start nowhere else.
pub(super) fn for_start(grammar: &Grammar, start: RuleId) -> String {
    let is_only_entry = grammar.rule_ids().all(|id| grammar.rules[id].is_entry == (id == start));
    if is_only_entry { String::new() } else { format!(" for {}", rule(grammar, start)) }
}

/// The input of `example` with its ambiguous rest.
pub(super) fn ambiguous_input(grammar: &Grammar, example: &Example) -> Option<String> {
    let rest = example.ambiguous_rest.as_ref()?;
    let mut words = vec![up_to_dot(grammar, example)];
    words.extend(rest.iter().take(MAX_EXAMPLE_TOKENS).map(|id| grammar.token_symbol(*id)));
    words.extend((rest.len() > MAX_EXAMPLE_TOKENS).then(|| "…".to_owned()));
    Some(words.join(" "))
}

fn up_to_dot(grammar: &Grammar, example: &Example) -> String {
    let hidden = example.before.len().saturating_sub(MAX_EXAMPLE_TOKENS);
    let mut words = Vec::from_iter((example.is_cut || hidden > 0).then(|| "…".to_owned()));
    words.extend(example.before[hidden..].iter().map(|id| grammar.token_symbol(*id)));
    words.push(DOT.to_string());
    words.join(" ")
}
