//! Finds the parentheses that would do nothing as EBNF, and so may be terminals.

use super::rule::{Rule, pieces};
use super::scan::{Kind, Piece};
use ll1_grammar::diagnostic::Loc;

const SUFFIXES: [char; 3] = ['*', '+', '?'];

pub struct Parentheses {
    /// The first idle pair that is not just there for the eye, as those of `( 'a' B ) | ( 'c' D )` are.
    pub possible_terminal: Option<Loc>,
    /// Whether any pair is not idle.
    pub has_groups: bool,
    /// Whether idle pairs, some round a lone name, are all that could be EBNF.
    pub are_only_ebnf: bool,
}

impl Parentheses {
    pub fn new(rules: &[Rule]) -> Self {
        let (pairs, has_groups) = idle(rules);
        let is_group = |Idle { inside, is_alone, .. }: &Idle<'_>| {
            let is_quoted = |piece: &Piece| piece.kind == Kind::Quoted;
            has_groups && inside.iter().any(is_quoted)
                || *is_alone && inside.first().is_none_or(is_quoted)
        };
        let are_marked = pieces(rules).any(|p| p.is_marked_terminal() && p.text.contains('('));
        let possible_terminal = pairs.iter().find(|pair| !are_marked && !is_group(pair));
        let are_only_ebnf = possible_terminal.is_some()
            && pieces(rules).filter(|piece| piece.may_be_ebnf()).count() == 2 * pairs.len()
            && pairs.iter().any(|pair| matches!(pair.inside, [only] if only.is_name()));
        Self {
            possible_terminal: possible_terminal.map(|pair| pair.open),
            has_groups,
            are_only_ebnf,
        }
    }
}

/// A pair with no bar between them and no `*`, `+` or `?` after them.
struct Idle<'a> {
    open: Loc,
    inside: &'a [Piece],
    /// Whether it is all of its alternative.
    is_alone: bool,
}

/// The idle pairs, and whether there is any other pair.
fn idle(rules: &[Rule]) -> (Vec<Idle<'_>>, bool) {
    let (mut found, mut has_groups) = (Vec::new(), false);
    for Rule { body, .. } in rules {
        // Each open bracket's place, and whether it has a bar of its own.
        let mut open = Vec::<(usize, bool)>::new();
        for (at, piece) in body.iter().enumerate() {
            if piece.is_one_of(&["(", "[", "{"]) {
                open.push((at, false));
            } else if piece.kind == Kind::Bar {
                open.last_mut().into_iter().for_each(|last| last.1 = true);
            } else if piece.is_one_of(&[")", "]", "}"]) {
                let Some((start, has_bar)) = open.pop().filter(|o| body[o.0].is_sign("(")) else {
                    continue;
                };
                let (before, after) = (body[..start].last(), body.get(at + 1));
                let is_suffix = |p: &Piece| p.kind == Kind::Sign && p.text.starts_with(SUFFIXES);
                if has_bar || after.is_some_and(is_suffix) {
                    has_groups = true;
                } else {
                    let is_alone = before.into_iter().chain(after).all(|p| p.kind == Kind::Bar);
                    found.push(Idle {
                        open: body[start].loc,
                        inside: &body[start + 1..at],
                        is_alone,
                    });
                }
            }
        }
    }
    (found, has_groups)
}
