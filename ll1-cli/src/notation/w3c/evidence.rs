//! Tells W3C EBNF from other kinds. A file with none of its signs means the same in them all.

use super::scan::code_point;
use crate::notation::source::{Evidence, is_class};

pub fn evidence(text: &str) -> Evidence {
    let is_comment = |line: &&str| line.starts_with("//") || line.starts_with("# ");
    let lines = || text.lines().map(str::trim_start).filter(|line| !is_comment(line));
    let has_rule = |opening| lines().any(|line| line.starts_with(opening) && line.contains("::="));
    let has_arrow = text.contains("::=");
    let has_quotes = ["\"", " '", "('"].iter().any(|quote| text.contains(quote));
    let is_own = |line: &str| {
        let mut codes = line.match_indices("#x").filter(|&(at, _)| is_unquoted(line, at));
        ["@terminals", "@pass"].iter().any(|mark| line.starts_with(mark))
            || codes.any(|(at, _)| code_point(&line[at..]).is_some())
            || brackets(line).any(|(inside, _)| is_class(inside) || inside.starts_with("http://"))
    };
    // Nothing that is optional needs a `+`, `*` or `?`.
    let is_repeated = |(inside, after): (&str, &str)| {
        !inside.contains([' ', '\'', '"']) && after.starts_with(['+', '*', '?'])
    };
    let is_numbered = has_rule('[') && !text.contains(" [");
    if has_rule('<') || !has_arrow && !has_quotes {
        Evidence::None
    } else if lines().any(is_own) {
        if has_arrow { Evidence::Strong } else { Evidence::Weak }
    } else if lines().flat_map(brackets).any(is_repeated) || is_numbered && has_quotes {
        Evidence::Weak
    } else {
        Evidence::None
    }
}

/// What is inside each pair of square brackets, and what follows it.
fn brackets(line: &str) -> impl Iterator<Item = (&str, &str)> {
    let openings = line.match_indices('[').filter(|&(at, _)| is_unquoted(line, at));
    openings.filter_map(|(at, _)| line[at + 1..].split_once(['[', ']']))
}

fn is_unquoted(line: &str, at: usize) -> bool {
    !line[..at].ends_with(['\'', '"'])
}
