//! Guesses from the last few tokens where the mistake behind an error is.
//!
//! Recovery knows better once it has repaired the input. This is for a parse that stops.

use super::error_context::{Configuration, Progress};
use super::machine::{Machine, Mode};
use super::spelling::keywords_like;
use crate::error::Error;
use crate::lexer::{Cursor, Lexeme};
use crate::tables::{Category, Kind};

/// How many tokens past the error a guess has to let the parser take.
const PROOF: usize = 3;

/// `earlier` has the configurations before the last few tokens, and `fault` that before the one at fault.
#[cold]
pub(super) fn advise(
    error: &mut Error,
    machine: &mut Machine<'_>,
    earlier: &[Configuration],
    fault: Configuration,
) {
    let Configuration { stack: stuck, cursor: at, progress: Progress { previous_end, .. } } = fault;
    let source = machine.source();
    let (tables, span) = (source.tables(), error.span());
    let parses_on = |machine: &mut Machine<'_>, stack, kind: Kind, cursor: Cursor| {
        let mut cursor = machine.lexer.insert(cursor, kind);
        let (mut stack, mut next) = (stack, Lexeme::missing(kind, 0));
        while let Some(after) = machine.feed(stack, next, Mode::Strict) {
            if next.kind == tables.end() || cursor.count >= at.count + PROOF {
                return true;
            }
            stack = after;
            (next, cursor) = machine.token(stack, cursor);
        }
        false
    };
    for &Configuration { stack, cursor, .. } in earlier.iter().chain([&fault]).rev() {
        let (word, after) = machine.token(stack, cursor);
        let mut close = keywords_like(source, word).filter(|like| like.1 || cursor == at);
        if let Some((kind, _)) = close.find(|like| parses_on(machine, stack, like.0, after)) {
            let word = (&source.text[word.span().range()], word.span());
            return error.advice().misspelling(
                word,
                &tables.terminals[usize::from(kind)].symbol,
                span,
            );
        }
    }
    let gap = source.text.get(previous_end..span.start()).filter(|_| at.count > 0);
    if gap.is_some_and(|gap| gap.contains(['\n', '\r'])) {
        let is_literal = |&kind: &Kind| tables.category(kind) == Some(Category::Literal);
        let mut fitting =
            tables.kinds().filter(is_literal).filter(|&kind| parses_on(machine, stuck, kind, at));
        if let Some(kind) = fitting.next() {
            let only =
                fitting.next().is_none().then(|| tables.terminals[usize::from(kind)].description());
            error.advice().missing(only.unwrap_or("something"), previous_end);
        }
    }
}
