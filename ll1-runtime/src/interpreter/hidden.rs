//! Finds the token that would have fitted, but for a longer or stronger one that was read in its
//! place, or for what was skipped before it.

use super::machine::{Machine, Mode};
use super::stack::StackId;
use crate::lexer::{Cursor, Lexeme};
use crate::printing::quote;
use crate::tables::{Category, Kind, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The help for `found`, if it hides one of the kinds that are `expected` on `stacks`.
pub(super) fn help(
    machine: &mut Machine<'_>,
    stacks: &[StackId],
    found: Lexeme,
    expected: &[Kind],
) -> Option<String> {
    let source = machine.source();
    let (tables, text) = (source.tables(), source.text);
    let (context, mut is_own, mut hidden) = (tables.contexts.get(found.context), false, None);
    for state in [context.plain, context.contextual] {
        for (kind, end) in tables.lexer.matches(text, state, found.start..found.end) {
            // A caller's own lexer has its own reasons.
            is_own |= (kind, end) == (found.kind, found.end);
            let splits_word = end < found.end
                && text[..end].ends_with(char::is_alphanumeric)
                && text[end..].starts_with(char::is_alphanumeric);
            if expected.contains(&kind) && !splits_word && hidden.is_none_or(|(_, best)| end > best)
            {
                hidden = Some((kind, end));
            }
        }
    }
    let (kind, end) = hidden.filter(|_| is_own)?;
    let (whole, part) = (quote(&text[found.start..found.end]), quote(&text[found.start..end]));
    if end < found.end {
        return Some(format!("{whole} was read as one token; {part} would fit here"));
    }
    // After a lost closing bracket comes a keyword that is meant as one.
    if expected.iter().any(|&kind| tables.closers.contains(kind))
        && !stacks.iter().any(|&stack| leads_on(machine, stack, found, kind))
    {
        return None;
    }
    let winner = tables.terminal(found.kind)?;
    let read_as = match winner.category {
        Category::Literal if winner.is_keyword => "a keyword",
        Category::Literal => "a token of its own",
        _ => winner.description(),
    };
    let wanted = tables.terminal(kind)?.description();
    Some(format!("{whole} was read as {read_as}; {wanted} would fit here"))
}

/// The help for `found`, if only the text that was skipped before it keeps `stacks` from going on.
pub(super) fn by_gap(
    machine: &mut Machine<'_>,
    stacks: &[StackId],
    found: Lexeme,
) -> Option<String> {
    let source = machine.source();
    let tables = source.tables();
    let ruled_out = |context| tables.contexts.get(context).ruled_out;
    if ruled_out(found.context) == 0 {
        return None;
    }
    stacks.iter().find_map(|&stack| {
        // It is read again, since a gap also keeps contextual tokens from being looked for.
        let (token, _) = machine.token(stack, Cursor { count: 0, location: found.location });
        let before = tables.contexts.get(machine.context(stack));
        let mut fits_in = |context| {
            machine.feed(stack, Lexeme { context, ..token }, Mode::Hypothetical).is_some()
        };
        // A guard may be what refused it.
        let is_refused = token.kind != found.kind || !fits_in(found.context);
        if token.start != found.start || !is_refused || !fits_in(token.context) {
            return None;
        }
        let line_break =
            tables.layout.as_ref().map(|layout| layout.newline).zip(before.after_line_break);
        let skips = before.skips.iter().map(|skip| (skip.kind, skip.context)).chain(line_break);
        let mut suspects: Vec<Kind> = skips
            .filter(|&(_, after)| {
                ruled_out(after) & !ruled_out(found.context) == 0 && !fits_in(after)
            })
            .map(|(kind, _)| kind)
            .collect();
        suspects.dedup();
        let gap = match suspects[..] {
            [only] if tables.category(only)? != Category::Skip => {
                tables.terminal(only)?.description()
            }
            _ => "the text before it",
        };
        let shown = show(tables.terminal(token.kind)?, &source.text[token.start..token.end]);
        Some(format!("{shown} would fit here, but not after {gap}, which its rule does not skip"))
    })
}

/// A token as a message names it.
pub(super) fn show(terminal: &Terminal, text: &str) -> String {
    if text.trim().is_empty() { terminal.description().into() } else { quote(text) }
}

/// Whether the token after `found` fits, if that is read as a `kind`.
fn leads_on(machine: &mut Machine<'_>, stack: StackId, found: Lexeme, kind: Kind) -> bool {
    let (_, after) = machine.token(stack, Cursor { count: 0, location: found.location });
    machine.feed(stack, Lexeme { kind, ..found }, Mode::Hypothetical).is_some_and(|stack| {
        let (next, _) = machine.token(stack, after);
        machine.feed(stack, next, Mode::Hypothetical).is_some()
    })
}
