//! Names the signs of ISO EBNF, regexes, LaTeX and remarks, which mean nothing in this notation.

use super::rule::{Rule, pieces, windows};
use super::scan::{EBNF_SIGNS, Kind, Piece};
use super::style::Style;
use crate::notation::source::is_class;
use ll1_grammar::diagnostic::{Diagnostic, Loc};

type Finder = for<'a> fn(&'a [Rule], &Style) -> Option<&'a Piece>;

const REMARK: &str = "if it starts a comment, give that a line of its own, after `#`";

/// What finds a terminal that may be meant as something else, and the help for it.
const SUSPECTS: [(Finder, &str); 11] = [
    (range, "a range is not filled in: write each of its members"),
    (exception, "if it makes an exception, `A - B`, that needs --notation w3c"),
    (count, "a count is not read: write the symbol that many times"),
    (special_sequence, "a special sequence, `? … ?`, is not read: give it a name"),
    (class, "if these are the characters of a class, pass --notation w3c"),
    (latex_command, "this command of LaTeX is not known: write its symbol"),
    (rest_of_arrow, "if it is part of the arrow, write `->`"),
    (remark, REMARK),
    (where_clause, REMARK),
    (bare_number, "if it numbers its production, put it first or in brackets"),
    (spelt_empty, "for the empty string, write a bare `ε`"),
];

/// `file` is as it was written, with its markup.
pub fn warnings(rules: &[Rule], style: &Style, file: &str) -> Vec<Diagnostic> {
    let warning = |(found, help): (Option<&Piece>, &str)| {
        let Piece { text, loc, .. } = found?;
        let warning = Diagnostic::warning(*loc, format!("this `{text}` is read as a terminal"));
        Some(warning.help(help).help(format!("if it is one, pass --terminal '{text}'")))
    };
    let found = SUSPECTS.into_iter().map(|(find, help)| (find(rules, style), help));
    found.chain([(margin_note(rules, style, file), REMARK)]).filter_map(warning).collect()
}

/// As EBNF, `[0-9]` would be an optional `0 - 9`.
pub fn refuse_classes(rules: &[Rule], style: &Style, text: &str) -> Result<(), Diagnostic> {
    let is_kept = |p: &&Piece| p.is_sign("[") || p.is_sign("]") || p.kind == Kind::Quoted;
    let marks: Vec<&Piece> = pieces(rules).filter(is_kept).collect();
    let pairs = marks.windows(2).filter(|pair| pair[0].is_sign("[") && pair[1].is_sign("]"));
    let is_refused = |loc: &Loc| style.is_ebnf && is_class(&text[loc.first + 1..loc.last - 1]);
    pairs.map(|pair| pair[0].loc.to(pair[1].loc)).find(is_refused).map_or(Ok(()), |loc| {
        let class = &text[loc.first..loc.last];
        let message = format!("`{class}` is a class of characters, which only W3C EBNF has");
        let help =
            "if all the file is in that notation, pass --notation w3c; or list the characters";
        Err(Diagnostic::error(loc, message).help(help))
    })
}

/// `0 | ... | 9` or `'a' .. 'z'`
fn range<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let is_dots = |piece: &Piece| ["..", "...", "....", "…"].iter().any(|dots| piece.is_sign(dots));
    let is_end = |piece: &Piece| {
        let is_single = piece.text.chars().count() == 1 && style.is_terminal(piece);
        piece.kind == Kind::Bar || piece.kind != Kind::Sign && is_single
    };
    let joins = |w: &[Piece]| is_dots(&w[1]) || w[1].is_sign("-") && w[0].kind == Kind::Quoted;
    windows(rules, 3).find(|w| joins(w) && is_end(&w[0]) && is_end(&w[2])).map(|w| &w[1])
}

fn exception<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let is_operand = |p: &Piece| p.is_name() || p.kind == Kind::Quoted || p.is_sign(")");
    let found = windows(rules, 2).find(|pair| is_operand(&pair[0]) && pair[1].is_sign("-"));
    found.map(|pair| &pair[1]).filter(|_| quotes_all_signs(rules, style))
}

/// `3 * digit`
fn count<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let found = windows(rules, 2).find(|pair| number(&pair[0]).is_some() && pair[1].is_sign("*"));
    found.map(|pair| &pair[0]).filter(|_| style.is_ebnf && style.has_quotes)
}

fn special_sequence<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let mut firsts = rules.iter().flat_map(Rule::alternatives).filter_map(<[Piece]>::first);
    firsts.find(|first| first.is_sign("?")).filter(|_| quotes_all_signs(rules, style))
}

/// `[eE]`
fn class<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let is_tight = |w: &[Piece]| w[0].touches(&w[1]) && w[1].touches(&w[2]);
    let is_bare = |piece: &Piece| {
        let is_plain = matches!(piece.kind, Kind::Word | Kind::Sign) && style.is_terminal(piece);
        is_plain && (2..5).contains(&piece.text.len())
    };
    let mut bracketed = windows(rules, 3).filter(|w| w[0].is_sign("[") && w[2].is_sign("]"));
    let found = bracketed.find(|w| is_tight(w) && is_bare(&w[1]));
    found.map(|w| &w[1]).filter(|_| style.is_ebnf && style.has_quotes)
}

/// `\oplus`, but not the `\x` of a lambda.
fn latex_command<'a>(rules: &'a [Rule], _: &Style) -> Option<&'a Piece> {
    let is_name =
        |piece: &Piece| piece.kind == Kind::Word && (piece.text.len() > 1 || piece.text == "e");
    let found =
        windows(rules, 2).find(|w| w[0].is_sign("\\") && w[0].touches(&w[1]) && is_name(&w[1]));
    found.map(|pair| &pair[0])
}

/// `S ->> a`, or `= >` in every rule.
fn rest_of_arrow<'a>(rules: &'a [Rule], _: &Style) -> Option<&'a Piece> {
    let tip = |rule: &'a Rule| rule.body.first().filter(|first| first.is_sign(">"));
    let is_everywhere = rules.len() > 1 && rules.iter().all(|rule| tip(rule).is_some());
    rules
        .iter()
        .find_map(|rule| tip(rule).filter(|p| is_everywhere || p.loc.first == rule.arrow.last))
}

/// `// why`, or a word such as `(recursive)` that is used nowhere else.
fn remark<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let is_word = |piece: &Piece| piece.kind == Kind::Word && style.is_terminal(piece);
    let starts_prose = |side: &'a [Piece]| {
        let length = side.iter().rev().take_while(|p| is_word(p) || p.is_sign(")")).count();
        let [.., before, mark] = &side[..side.len() - length] else { return None };
        let first = side.get(side.len() - length).filter(|word| word.text.chars().count() > 3)?;
        let is_apart = mark.loc.first > before.loc.last + 1;
        let is_aside = mark.is_sign("(") && mark.touches(first) && !before.touches(mark);
        (is_aside || mark.is_sign("--") || is_apart && mark.is_one_of(&[";", "%"])).then_some(mark)
    };
    let comment = windows(rules, 2).find(|w| w[0].is_one_of(&["//", "#", "/*"]) && is_word(&w[1]));
    let mut sides = rules.iter().flat_map(Rule::alternatives).filter(|_| !style.is_ebnf);
    comment.map(|pair| &pair[0]).or_else(|| sides.find_map(starts_prose))
}

/// `where e is the empty string`, but not the `where` of a query.
fn where_clause<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    const VERBS: [&str; 6] = ["is", "are", "denotes", "means", "represents", "stands"];
    let is_one_of = |piece: &Piece, words: &[&str]| {
        piece.kind == Kind::Word && style.is_terminal(piece) && words.contains(&&*piece.text)
    };
    let explains = |w: &&[Piece]| {
        is_one_of(&w[0], &["where", "Where", "here", "Here"]) && is_one_of(&w[2], &VERBS)
    };
    windows(rules, 3).find(explains).map(|w| &w[0])
}

/// The words after the only wide gap in `E + T      addition`.
fn margin_note<'a>(rules: &'a [Rule], style: &Style, file: &str) -> Option<&'a Piece> {
    let is_wide = |pair: &[Piece]| {
        let gap = file.get(pair[0].loc.last..pair[1].loc.first).unwrap_or_default();
        (gap.len() > 2 || gap.contains('\t')) && gap.chars().all(|c| c == ' ' || c == '\t')
    };
    let note = |side: &'a [Piece]| {
        let words = &side[side.windows(2).position(is_wide)? + 1..];
        let is_word = |piece: &Piece| piece.kind == Kind::Word && style.is_terminal(piece);
        let is_long = |piece: &Piece| {
            let is_small = piece.text.chars().skip(1).all(|c| c.is_lowercase() || c == '-');
            is_word(piece) && is_small && piece.text.chars().count() > 3
        };
        let is_prose = is_word(&words[0]) && words.iter().any(is_long);
        (is_prose && !words.windows(2).any(is_wide)).then_some(&words[0])
    };
    rules.iter().flat_map(Rule::alternatives).find_map(note)
}

/// Three rules or more, which end in 1, 2, 3 and so on.
fn bare_number<'a>(rules: &'a [Rule], _: &Style) -> Option<&'a Piece> {
    let ends_in = |(rule, index): (&Rule, usize)| rule.body.last().and_then(number) == Some(index);
    let counts = rules.len() > 2 && rules[0].body.len() > 1 && rules.iter().zip(1..).all(ends_in);
    rules.first()?.body.last().filter(|_| counts)
}

/// `"ε"`, or `()` in a file with no other brackets.
fn spelt_empty<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let brackets = pieces(rules).filter(|piece| piece.is_sign("(")).count();
    rules.iter().flat_map(Rule::alternatives).find_map(|side| match side {
        [only] if only.kind == Kind::Quoted && ["ε", "ϵ"].contains(&&*only.text) => Some(only),
        [open, close] if open.is_sign("(") && close.is_sign(")") && open.touches(close) => {
            (brackets == 1 && !style.is_ebnf).then_some(open)
        }
        _ => None,
    })
}

fn number(piece: &Piece) -> Option<usize> {
    piece.text.parse().ok().filter(|_| piece.kind == Kind::Word)
}

/// Whether no sign is left bare but those that ISO EBNF has.
fn quotes_all_signs(rules: &[Rule], style: &Style) -> bool {
    let is_iso =
        |piece: &Piece| piece.text.chars().all(|c| EBNF_SIGNS.contains(c) || ",-".contains(c));
    let mut signs = pieces(rules).filter(|piece| piece.kind == Kind::Sign);
    style.is_ebnf && style.has_quotes && signs.all(is_iso)
}
