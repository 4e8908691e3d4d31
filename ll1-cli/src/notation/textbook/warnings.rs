//! Warns where the file could have meant something other than what was read.

use super::rule::{Rule, pieces, windows};
use super::scan::{Kind, Piece};
use super::style::Style;
use crate::notation::options::Options;
use ll1_grammar::diagnostic::Diagnostic;
use std::collections::HashSet;

pub fn before_splitting(
    rules: &[Rule],
    style: &Style,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) {
    warnings.extend(match (options.ebnf, style.is_ebnf) {
        (None, false) if style.has_quotes => style.parentheses.possible_terminal.map(|open| {
            Diagnostic::warning(open, "`(` is read as a terminal")
                .note("these parentheses would do nothing in EBNF")
                .help("pass --no-ebnf if they are terminals, or --ebnf if they are EBNF")
        }),
        (None, false) => looks_like_ebnf(rules, style),
        (None, true) => half_quoted(rules, style).or_else(|| idle_group(rules, style)),
        (Some(_), true) if !style.has_quotes => infix_repetition(rules),
        (Some(_), _) => None,
    });
    if options.ebnf == Some(true) {
        warnings.extend(idle_group(rules, style));
    }
    warnings.extend(pieces(rules).find(|piece| piece.is_sign("||")).map(|piece| {
        Diagnostic::warning(piece.loc, "`||` is read as one terminal")
            .help("quote it to say so, or write `| ε |` for an empty alternative")
    }));
}

pub fn after_splitting(rules: &[Rule], style: &Style, warnings: &mut Vec<Diagnostic>) {
    if style.may_run_together && !style.splits_letters {
        warnings.extend(run_of_letters(rules, style));
    }
    let is_symbol = |piece: &Piece| piece.kind != Kind::Bar && piece.kind != Kind::Sign;
    let mut crowded = windows(rules, 2).filter(|pair| pair.iter().all(is_symbol)).flatten();
    warnings.extend(crowded.find(|piece| style.is_epsilon_if_alone(piece)).map(|piece| {
        Diagnostic::warning(piece.loc, format!("this `{}` is read as a terminal", piece.text))
            .note("it is the empty string only as a whole alternative")
            .help("quote it to say so, or leave it out")
    }));
    warnings.extend(crowded_epsilon(rules, style));
}

/// In `a S b ε`, a bar has probably been lost.
fn crowded_epsilon(rules: &[Rule], style: &Style) -> Option<Diagnostic> {
    let sides = rules.iter().flat_map(Rule::alternatives).filter(|side| side.len() > 1);
    let is_written = |piece: &&Piece| style.is_epsilon(piece) && !piece.text.is_empty();
    let Piece { text, loc, .. } = sides.flatten().find(is_written).filter(|_| !style.is_ebnf)?;
    Some(
        Diagnostic::warning(*loc, format!("this `{text}` stands beside other symbols"))
            .help("if it is an alternative of its own, put a `|` between them"),
    )
}

fn looks_like_ebnf(rules: &[Rule], style: &Style) -> Option<Diagnostic> {
    let bracket = pieces(rules).find(|piece| piece.is_sign("{") || piece.is_sign("["));
    let sign = bracket.or_else(|| rules.iter().find_map(postfix_sign))?;
    let warning = Diagnostic::warning(sign.loc, format!("`{}` is read as a terminal", sign.text))
        .note("brackets, `*`, `+` and `?` are terminals in a file that quotes none")
        .help("pass --ebnf if they are EBNF, or --no-ebnf if they are terminals");
    Some(match style.parentheses.possible_terminal {
        Some(_) => {
            warning.help(format!("for parentheses to stay terminals, {}", as_terminals(style)))
        }
        None => warning,
    })
}

fn idle_group(rules: &[Rule], style: &Style) -> Option<Diagnostic> {
    let is_iso = style.joins_with_commas && pieces(rules).any(|piece| piece.is_sign(","));
    let open = style.parentheses.possible_terminal.filter(|_| !is_iso)?;
    Some(
        Diagnostic::warning(open, "these parentheses are read as EBNF, where they do nothing")
            .help(format!(
                "if they are terminals, {}; if not, leave them out",
                as_terminals(style)
            )),
    )
}

/// How to make idle parentheses terminals in EBNF. A flag would take those of the groups too.
fn as_terminals(style: &Style) -> &'static str {
    let has_groups = style.parentheses.has_groups;
    if has_groups { "quote them" } else { "quote them, or pass --terminal '(' --terminal ')'" }
}

/// The sign in `item*`, `A*` or `(a b)+`, but not in `term+term`, or in the operator of `S -> SS*`.
fn postfix_sign(Rule { head, body, .. }: &Rule) -> Option<&Piece> {
    let is_postfix = |&at: &usize| {
        let (before, sign) = (&body[at - 1], &body[at]);
        let is_long = before.is_name() && before.text.len() > 2 || before.is_sign(")");
        let is_infix = body.get(at + 1).is_some_and(|next| sign.touches(next) && next.is_name());
        let is_last = body.get(at + 1).is_none_or(|n| n.kind == Kind::Bar || !sign.touches(n));
        let is_other = before.is_name() && !before.text.contains(&head.text);
        let repeats = (is_long || is_other && is_last) && sign.is_one_of(&["*", "+"]);
        before.touches(sign) && !is_infix && (repeats || sign.is_sign("?"))
    };
    (1..body.len()).find(is_postfix).map(|at| &body[at])
}

/// A file that quotes only what it must, such as `"|"`, may not mean its brackets as EBNF.
fn half_quoted(rules: &[Rule], style: &Style) -> Option<Diagnostic> {
    let signs = pieces(rules).filter(|piece| piece.kind == Kind::Sign);
    let is_bare = |piece: &Piece| {
        let is_joining = style.joins_with_commas && piece.is_sign(",");
        !piece.may_be_ebnf() && !is_joining && !style.is_epsilon_if_alone(piece)
    };
    let mut quoted = pieces(rules).filter(|piece| piece.kind == Kind::Quoted);
    let had_to = |piece: &Piece| ["|", "||", "->", "→", "::=", "$"].contains(&piece.text.as_str());
    // A sign that follows nothing is a terminal, as in `R -> + T R`.
    let mut firsts = rules.iter().flat_map(Rule::alternatives).filter_map(<[Piece]>::first);
    let is_doubtful = signs.clone().any(is_bare) || quoted.all(had_to);
    let has_bare_operator = firsts.any(|first| first.is_one_of(&["*", "+"]));
    let sign = (signs.clone().find(|piece| is_doubtful && piece.may_be_ebnf()))
        .or_else(|| signs.clone().find(|p| has_bare_operator && p.is_one_of(&["(", "[", "{"])))
        .or_else(|| unquoted_operator(rules))
        .or_else(|| unquoted_bracket(rules, style))?;
    Some(
        Diagnostic::warning(sign.loc, format!("`{}` is read as EBNF", sign.text))
            .note("brackets, `*`, `+` and `?` are EBNF in a file that quotes any terminal")
            .help("pass --no-ebnf if they are terminals, or --ebnf if they are EBNF"),
    )
}

/// The `[` of `id [ num ] '=' num`. A file that quotes keywords or brackets would have quoted it,
/// and one that has a bar or a quoted terminal in brackets means them as EBNF.
fn unquoted_bracket<'a>(rules: &'a [Rule], style: &Style) -> Option<&'a Piece> {
    let mut depth = 0;
    let shows_ebnf = |piece: &Piece| {
        depth += i32::from(piece.is_one_of(&["(", "[", "{"]));
        depth -= i32::from(piece.is_one_of(&[")", "]", "}"]));
        let is_telling = piece.text.contains(|c: char| c.is_alphanumeric() || "([{".contains(c));
        piece.kind == Kind::Quoted && (depth > 0 || is_telling)
            || piece.kind == Kind::Bar && depth > 0
    };
    let is_doubtful = style.has_bare_words && !pieces(rules).any(shows_ebnf);
    pieces(rules).find(|piece| is_doubtful && piece.is_one_of(&["[", "{"]))
}

/// The `*` of `T * F`, in a file that never quotes it.
fn unquoted_operator(rules: &[Rule]) -> Option<&Piece> {
    let is_infix = |three: &&[Piece]| {
        let repeats = three[1].is_one_of(&["*", "+"]);
        repeats && three[0].is_name() && three[2].is_name() && !three[0].touches(&three[1])
    };
    let sign = &windows(rules, 3).find(is_infix)?[1];
    pieces(rules).all(|p| p.kind != Kind::Quoted || p.text != sign.text).then_some(sign)
}

fn infix_repetition(rules: &[Rule]) -> Option<Diagnostic> {
    let Piece { text, loc, .. } = unquoted_operator(rules)?;
    Some(
        Diagnostic::warning(*loc, format!("with --ebnf, this `{text}` repeats what is before it"))
            .help(format!("write \"{text}\" for the terminal, or take away the space before it")),
    )
}

/// In `S -> aSb | ab` and in `S -> abS`, the run `ab` is more likely two terminals than one.
fn run_of_letters(rules: &[Rule], style: &Style) -> Option<Diagnostic> {
    let is_bare = |piece: &&Piece| piece.kind == Kind::Word && style.is_terminal(piece);
    let is_run = |piece: &&Piece| {
        is_bare(piece) && piece.text.chars().nth(1).is_some() && !style.is_epsilon_if_alone(piece)
    };
    let terminals: HashSet<&str> = pieces(rules).filter(is_bare).map(|p| &*p.text).collect();
    let is_joined = |pair: &&[Piece]| pair[0].touches(&pair[1]) && pair.iter().all(Piece::is_name);
    let is_terminal = |c: char| terminals.contains(&*c.to_string());
    let has_joined = windows(rules, 2).any(|pair| is_joined(&pair));
    let is_spelt_out = |run: &&Piece| {
        let is_pair =
            has_joined && run.text.len() == 2 && !["id", "if", "do"].contains(&&*run.text);
        run.text.chars().all(is_terminal) || is_pair && run.text.chars().any(is_terminal)
    };
    let run = (windows(rules, 2).filter(is_joined).flatten().find(is_run))
        .or_else(|| pieces(rules).filter(is_run).find(is_spelt_out))?;
    Some(
        Diagnostic::warning(run.loc, format!("`{}` is read as one terminal", run.text))
            .help("pass --letters to make each letter a terminal of its own"),
    )
}
