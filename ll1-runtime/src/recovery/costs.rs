//! What a repair costs: how unlikely it is that someone made the mistake that it undoes.
//!
//! An ordinary mistake costs about [`MISTAKE`], and the costs of a whole input add up. So one repair can
//! do the work of two only by being as likely as both.

use crate::indentation::{InLine, NextLine};
use crate::tables::{Category, Kind, Symbol, Tables, Terminal};

pub(super) const MISTAKE: usize = 100;

// Punctuation is easily forgotten or doubled. A name, number or keyword that was written was
// probably meant, and a keyword or operand that was not written should not be made up.
pub(super) const DELETE_BAD: usize = 20;
/// `,` or `;`, where an operator might do as well.
const INSERT_SEPARATOR: usize = 99;
const INSERT_PUNCTUATION: usize = MISTAKE;
const DELETE_PUNCTUATION: usize = 102;
const INSERT_DECLARED: usize = 120;
const DELETE_MEANINGFUL: usize = 130;
const INSERT_MEANINGFUL: usize = 140;

// These have evidence in the text, or are one mistake that takes two edits.
pub(super) const MISSPELLING: usize = 15;
/// Of a word so short that half of it differs.
pub(super) const DOUBTFUL_MISSPELLING: usize = 125;
/// A closing bracket, before a line that is indented no further than one with its partner.
pub(super) const INSERT_OUTDENTED_CLOSER: usize = 1;
/// Punctuation, in the place of other punctuation that also opens, closes or does neither. Also a
/// string in the place of one that has no end.
pub(super) const REPLACE_PUNCTUATION: usize = 55;
/// Any other token in the place of one that was written, deletion included. It is less than two mistakes.
const REPLACE: usize = 176;
/// A token of `layout` after another, since one line break makes both.
pub(super) const INSERT_FURTHER_LAYOUT: usize = 70;
/// A literal that goes with the closer before it, as `if` and `;` do in `end if;`.
pub(super) const INSERT_REST_OF_CLOSER: usize = 1;
/// A string whose closing quote is the opening one of the next.
pub(super) const DELETE_RUNAWAY_STRING: usize = 125;

/// For each edit after a repair's first.
pub(super) const FURTHER_EDIT: usize = 30;
/// For a repair that opens something, which is lost less often than what ends it.
pub(super) const OPENING: usize = 25;
/// For an insertion that leaves nothing open before an indented line.
pub(super) const INDENTED_AT_TOP: usize = 130;
/// For each token between a repair's start and the error.
pub(super) const DISTANCE: usize = 3;
/// For inserting the end of what an earlier repair began, which shows that one to be invented.
pub(super) const NEVER_CLOSED: usize = 1000 * MISTAKE;

/// All that a repair has deleted, where it may go on to insert the token that was meant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Replaced {
    Token { kind: Kind, place: InLine },
    Unterminated(Kind),
}

/// `is_value` is for punctuation that does what a declared token does, such as Lua's `...`.
pub(super) fn insertion(terminal: &Terminal, is_value: bool) -> usize {
    match terminal.category {
        Category::Declared => INSERT_DECLARED,
        _ if is_value || terminal.is_keyword => INSERT_MEANINGFUL,
        _ if [",", ";"].contains(&&*terminal.symbol) => INSERT_SEPARATOR,
        _ => INSERT_PUNCTUATION,
    }
}

/// The same, where the token `replaces` another or stands before `next_line`.
pub(super) fn insertion_in_context(
    tables: &Tables,
    kind: Kind,
    is_value: bool,
    replaces: Option<Replaced>,
    next_line: Option<NextLine<'_>>,
) -> usize {
    let own = &tables.terminals[usize::from(kind)];
    let mut openers =
        tables.terminals.iter().filter(|opener| opener.closers.contains(&Symbol::Terminal(kind)));
    let alone = || match next_line {
        Some(NextLine::Outdented(header))
            if openers.any(|opener| header.contains(&*opener.symbol)) =>
        {
            INSERT_OUTDENTED_CLOSER
        }
        Some(NextLine::Indented) if tables.closers.contains(kind) => {
            insertion(own, is_value) + MISTAKE
        }
        _ => insertion(own, is_value),
    };
    replaces.and_then(|old| replacement(tables, old, kind, is_value)).unwrap_or_else(alone)
}

/// For the insertion of `kind`, if it and the deletion before it are likely to undo one mistake.
fn replacement(tables: &Tables, replaced: Replaced, kind: Kind, is_value: bool) -> Option<usize> {
    let (old, place) = match replaced {
        Replaced::Token { kind, place } => (kind, place),
        Replaced::Unterminated(string) => {
            return (string == kind).then_some(REPLACE_PUNCTUATION - FURTHER_EDIT);
        }
    };
    let sides =
        |kind| Some((!tables.terminal(kind)?.closers.is_empty(), tables.closers.contains(kind)));
    let (written, meant, (opens, closes)) =
        (tables.terminal(old)?, tables.terminal(kind)?, sides(kind)?);
    let is_punctuation = meant.is_punctuation() && !is_value;
    if is_punctuation && written.is_punctuation() && sides(old) == sides(kind) {
        return Some(REPLACE_PUNCTUATION - FURTHER_EDIT);
    }
    // Separators and closers are often lost, and fit in many places. To put one where it is not
    // usually written would hide two mistakes, as in `[1 2 3]`.
    let is_likely = match place {
        InLine::Last => true,
        InLine::Alone => opens || closes || !is_punctuation,
        InLine::Inside => opens || !(closes || is_punctuation),
    };
    let cost = REPLACE + insertion(meant, is_value) / 10 - deletion(Some(written)) - FURTHER_EDIT;
    (is_likely && meant.category != Category::Layout).then_some(cost)
}

pub(super) fn deletion(terminal: Option<&Terminal>) -> usize {
    match terminal {
        None => DELETE_BAD,
        Some(terminal) if terminal.is_punctuation() || terminal.category == Category::Layout => {
            DELETE_PUNCTUATION
        }
        Some(_) => DELETE_MEANINGFUL,
    }
}

/// For an error only this many `tokens` after a repair, which is more likely to be its echo.
pub(super) fn echo(tokens: usize) -> usize {
    24_usize.saturating_sub(tokens)
}
