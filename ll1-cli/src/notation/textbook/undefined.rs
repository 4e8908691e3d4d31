//! Warns of the terminals that look like the names of rules.

use super::rule::{Rule, pieces};
use super::scan::{Kind, Piece};
use super::style::Style;
use ll1_frontend::suggest::did_you_mean;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use std::collections::{BTreeSet, HashMap, HashSet};

/// Each suggestion is a search through every head.
const MAX_SUGGESTIONS: usize = 50;

/// The names that differ from a head only in case, `-`, `_` or angle brackets. This looks at
/// pieces before they are split, which `stmt-list` would be.
pub fn respelt(rules: &[Rule], style: &Style) -> Vec<Diagnostic> {
    let key = |text: &str| text.replace(['-', '_', ' '], "").to_lowercase();
    let heads: HashMap<String, &Piece> =
        rules.iter().map(|r| (key(&r.head.text), &r.head)).collect();
    // `If -> if E` is named after its keyword.
    let mut seen = HashSet::new();
    for rule in rules {
        let firsts = rule.alternatives().filter_map(<[Piece]>::first);
        let keywords =
            firsts.filter(|p| p.kind == Kind::Word && key(&p.text) == key(&rule.head.text));
        seen.extend(keywords.map(|piece| (piece.kind, &piece.text)));
    }
    let warning = |piece: &Piece| {
        let head = heads.get(&key(&piece.text))?;
        (!is_conventional(piece, head))
            .then(|| no_rule(piece, format!("did you mean `{}`?", written(head))))
    };
    let terminals = pieces(rules).filter(|piece| is_bare_terminal(piece, style));
    terminals.filter(|piece| seen.insert((piece.kind, &piece.text))).filter_map(warning).collect()
}

/// Whether the two are a terminal and a rule by convention: `a` and `A`, `type` and `<type>`, or
/// `NUMBER` and `number`.
fn is_conventional(terminal: &Piece, head: &Piece) -> bool {
    let has_small = |piece: &Piece| piece.text.contains(char::is_lowercase);
    let is_letter = terminal.text.chars().filter(|c| c.is_alphabetic()).count() == 1;
    let is_keyword = head.kind == Kind::Angled && terminal.text.chars().all(char::is_lowercase);
    let is_token = !has_small(terminal) && has_small(head);
    terminal.kind == Kind::Word && (is_keyword || is_token || is_letter && has_small(terminal))
}

/// The names that are marked as a rule's are, unless one of `warnings` is already about them.
pub fn marked(rules: &[Rule], style: &Style, warnings: &[Diagnostic]) -> Vec<Diagnostic> {
    let is_marked = |piece: &&Piece| {
        piece.kind == Kind::Angled
            || piece.text.starts_with(char::is_uppercase)
            || piece.text.ends_with('\'')
    };
    let warned: BTreeSet<Loc> = warnings.iter().map(|warning| warning.loc).collect();
    let mut seen = HashSet::new();
    let suspects = pieces(rules).filter(is_marked).filter(|piece| {
        is_bare_terminal(piece, style) && seen.insert(&piece.text) && !warned.contains(&piece.loc)
    });
    suspects.take(MAX_SUGGESTIONS).filter_map(|piece| missing_rule(piece, rules, style)).collect()
}

fn is_bare_terminal(piece: &Piece, style: &Style) -> bool {
    piece.is_name() && style.is_terminal(piece) && !style.is_epsilon_if_alone(piece)
}

fn missing_rule(piece: &Piece, rules: &[Rule], style: &Style) -> Option<Diagnostic> {
    let text = &piece.text;
    let (is_letter, is_angled) = (text.chars().count() == 1, piece.kind == Kind::Angled);
    // Capitals throughout are how yacc marks a terminal.
    let has_small = text.contains(char::is_lowercase);
    let is_rule = text.ends_with('\'')
        || is_letter && (style.may_run_together || is_angled)
        || is_angled && has_small;
    let heads = rules.iter().map(|rule| rule.head.text.as_str()).filter(|head| head.len() > 3);
    let help = match did_you_mean(text, heads).filter(|_| has_small && !text.ends_with('\'')) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if is_rule => "give it a rule".to_owned(),
        None => return None,
    };
    Some(no_rule(piece, help))
}

fn no_rule(piece: &Piece, help: String) -> Diagnostic {
    let message = format!("`{}` has no rule, so it is read as a terminal", written(piece));
    let flag = format!("if it is a terminal, pass --terminal \"{}\"", piece.text);
    Diagnostic::warning(piece.loc, message).help(help).help(flag)
}

fn written(Piece { kind, text, .. }: &Piece) -> String {
    if *kind == Kind::Angled { format!("<{text}>") } else { text.clone() }
}
