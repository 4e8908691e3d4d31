//! What could come at an offset.

use super::machine::{Machine, Mode};
use super::moves::start;
use super::stack::StackId;
use crate::lexer::{Cursor, Edits, GuardKey, Lexeme, Source, Tokens};
use crate::tables::{Kind, NO_CONTEXT};
use alloc::vec::Vec;

/// A reading of the text that has reached the horizon.
struct Reading {
    /// After the last written token. What recovery has inserted since is for the user to choose.
    stack: StackId,
    /// Where that token ends.
    end: usize,
    /// The first token past the horizon.
    next: Lexeme,
}

/// The kinds that could come at the horizon of `source`. `edits` repair what is before it.
pub(crate) fn completions(source: Source<'_>, entry: u16, edits: Edits) -> Vec<Kind> {
    let (mut machine, stack, tokens) = start(Source { horizon: None, ..source }, entry, edits);
    let mut readings = Vec::from_iter(read_input(&mut machine, source, stack, tokens));
    // A guard that failed past the horizon may yet hold, with other text there.
    for guard in core::mem::take(&mut machine.guards.failed) {
        for key in [guard.key, guard.mismatch.within] {
            readings.extend(read_guard(&mut machine, source, key));
        }
    }
    let fits = |&kind: &Kind| {
        readings.iter().any(|&Reading { stack, end, next }| {
            // With nothing skipped before the horizon, no token is ruled out.
            let is_adjacent = source.horizon == Some(end as u32);
            let context = if is_adjacent { NO_CONTEXT } else { next.context };
            machine.feed(stack, Lexeme { kind, context, ..next }, Mode::Hypothetical).is_some()
        })
    };
    source.tables().kinds().filter(fits).collect()
}

fn read_input(
    machine: &mut Machine<'_>,
    source: Source<'_>,
    mut stack: StackId,
    mut tokens: Tokens,
) -> Option<Reading> {
    let (mut written, mut end) = (stack, 0);
    loop {
        let context = machine.context(stack);
        let next = tokens.read(&mut machine.lexer, context);
        if source.is_past_horizon(next) {
            machine.pin(written);
            return Some(Reading { stack: written, end, next });
        }
        if next.is_missing {
            machine.pin(written);
        }
        stack = machine.feed(stack, next, Mode::Lenient)?;
        if !next.is_missing {
            (written, end) = (stack, next.end);
        }
    }
}

/// `None` unless the guard starts before the horizon, and takes every token up to it.
fn read_guard(machine: &mut Machine<'_>, source: Source<'_>, guard: GuardKey) -> Option<Reading> {
    let mut stack = machine.start_guard(guard.nonterminal);
    let (mut cursor, mut end) = (Cursor { count: 0, location: guard.location }, None);
    loop {
        let (next, after) = machine.token(stack, cursor);
        if source.is_past_horizon(next) {
            machine.pin(stack);
            return Some(Reading { stack, end: end?, next });
        }
        stack = machine.feed(stack, next, Mode::Strict)?;
        (cursor, end) = (after, Some(next.end));
    }
}
