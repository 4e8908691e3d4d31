//! Decides whether something other than a bar, most often `/`, separates the alternatives.

use super::empties;
use super::rule::{Rule, pieces, windows};
use super::scan::{Kind, Piece};
use crate::notation::options::Options;
use crate::notation::source::bytes;
use ll1_grammar::diagnostic::Diagnostic;
use std::collections::HashSet;

/// What a bar becomes in speech, or when a picture is read as text. These are never guessed.
const LOOKALIKES: [&str; 6] = ["or", "OR", "l", "I", "!", "\\"];

pub fn settle(rules: &mut [Rule], options: &Options, warnings: &mut Vec<Diagnostic>) {
    options.bars.iter().filter(|bar| !bar.is_empty()).for_each(|bar| mark(rules, bar));
    let heads: HashSet<&str> = rules.iter().map(|rule| &*rule.head.text).collect();
    let has_bars = pieces(rules).any(|piece| piece.kind == Kind::Bar);
    let has_choice = has_bars || heads.len() < rules.len();
    let is_next_to_empty = |is_bar: &dyn Fn(&Piece) -> bool| {
        windows(rules, 2).any(|pair| pair.iter().any(is_bar) && pair.iter().any(empties::is_likely))
    };
    // With recursion and no choice, a grammar has no sentence.
    let needs_choice = !has_choice && !pieces(rules).any(is_ebnf) && is_recursive(rules);

    let is_lookalike = |piece: &Piece| {
        !piece.is_marked_terminal()
            && LOOKALIKES.contains(&&*piece.text)
            && !heads.contains(&*piece.text)
    };
    let is_slash = |piece: &Piece| {
        piece.kind == Kind::Sign
            && piece.text.contains('/')
            && !["//", "*/"].contains(&&*piece.text)
    };
    let Some(slash) = pieces(rules).find(|piece| is_slash(piece)) else {
        let lookalike = pieces(rules).find(|piece| is_lookalike(piece));
        let is_doubtful = needs_choice || !has_bars && is_next_to_empty(&is_lookalike);
        return warnings
            .extend(lookalike.filter(|_| is_doubtful).map(|p| guess_warning(p, &p.text, false)));
    };
    let has = |kind: Kind| pieces(rules).any(|piece| piece.kind == kind);
    let is_short = |rule: &Rule| rule.head.text.trim_end_matches('\'').chars().count() == 1;
    let divides = pieces(rules).any(|piece| piece.is_sign("*"));
    // Among bars, a `/` may still be the only choice that its own rule has.
    let is_among_bars = |rule: &Rule| rule.alternatives().nth(1).is_some();
    let mut slashed = rules.iter().filter(|rule| rule.body.iter().any(|piece| piece.is_sign("/")));
    let is_plain = heads.len() < rules.len() || slashed.clone().next().is_none();
    let is_terminal = divides || has_bars && (is_plain || slashed.any(is_among_bars));
    let (is_bar, is_sure) = match has_choice {
        _ if is_next_to_empty(&is_slash) => (true, !has_bars),
        true => (false, is_terminal),
        false if has(Kind::Quoted) => (true, false),
        false => (needs_choice || rules.iter().all(is_short), needs_choice),
    };
    warnings.extend((!is_sure).then(|| guess_warning(slash, "/", is_bar)));
    if is_bar {
        mark(rules, "/");
    }
}

fn guess_warning(piece: &Piece, text: &str, is_bar: bool) -> Diagnostic {
    let reading = if is_bar { "a bar between alternatives" } else { "a terminal" };
    Diagnostic::warning(piece.loc, format!("`{text}` is read as {reading}"))
        .help(format!("pass --bar '{text}' if it separates alternatives, or --terminal '{text}'"))
}

fn is_ebnf(piece: &Piece) -> bool {
    ["{", "[", "?"].iter().any(|sign| piece.is_sign(sign))
}

/// Whether a rule mentions itself or the first, perhaps run together with other symbols.
fn is_recursive(rules: &[Rule]) -> bool {
    rules.iter().any(|rule| {
        let mentions = |piece: &Piece, head: &str| {
            let is_run_together =
                head.starts_with(char::is_uppercase) && head.trim_end_matches('\'').len() == 1;
            let is_primed = |at: usize| piece.text[at + head.len()..].starts_with('\'');
            piece.text == head
                || is_run_together && piece.text.match_indices(head).any(|(at, _)| !is_primed(at))
        };
        let mut names = rule.body.iter().filter(|piece| piece.is_name());
        names.any(|piece| mentions(piece, &rule.head.text) || mentions(piece, &rules[0].head.text))
    })
}

/// Makes a bar of each `bar`, even in a run of signs such as `+/-`.
fn mark(rules: &mut [Rule], bar: &str) {
    let parts = |piece: Piece| {
        if piece.kind == Kind::Word && piece.text == bar {
            return vec![Piece { kind: Kind::Bar, ..piece }];
        } else if piece.kind != Kind::Sign || piece.text == "//" && bar != "//" {
            return vec![piece];
        }
        let texts = piece.text.split(bar).flat_map(|part| [(Kind::Bar, bar), (Kind::Sign, part)]);
        let mut last = piece.loc.first;
        let part = |(kind, text): (Kind, &str)| {
            last += text.len();
            Piece { kind, text: text.to_owned(), loc: bytes(last - text.len(), last) }
        };
        texts.skip(1).filter(|(_, text)| !text.is_empty()).map(part).collect()
    };
    for rule in rules {
        rule.body = std::mem::take(&mut rule.body).into_iter().flat_map(parts).collect();
    }
}
