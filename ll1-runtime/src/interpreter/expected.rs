//! The error for a token that does not fit, with all that could have come in its place.

use super::hidden;
use super::machine::{Machine, Mode, Move};
use super::stack::StackId;
use crate::error::{Error, ErrorKind};
use crate::lexer::{Lexeme, lexical_error};
use crate::printing::quote;
use crate::tables::{Category, Kind, Nonterminal, Role, Tables};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ptr;

/// The most things that a message lists.
const LISTED: usize = 16;
/// With more than this, the help sums them up.
const READABLE: usize = 6;

/// The error, not yet located, for the token `found`, which none of `stacks` takes. They must be as
/// the last match left them, since moves on ε would narrow what is expected.
pub fn unexpected(machine: &mut Machine<'_>, stacks: &[StackId], found: Lexeme) -> Error {
    let help = hidden::by_gap(machine, stacks, found);
    unexpected_with(machine, stacks, found, help)
}

/// The same, given the `help` about what was skipped, which only a grammar with contexts can have.
pub(super) fn unexpected_with(
    machine: &mut Machine<'_>,
    stacks: &[StackId],
    found: Lexeme,
    help: Option<String>,
) -> Error {
    let source = machine.source();
    let tables = source.tables();
    let expected = Expected::new(machine, stacks, found);
    let wanted = expected.list();
    let phrase = |&kind: &Kind| &*tables.terminals[usize::from(kind)].phrase;
    let phrases = expected.kinds.iter().map(phrase).collect();
    let Some(terminal) = tables.terminal(found.kind) else {
        let error = lexical_error(tables, source.text, found, &wanted).with_expected(phrases);
        return if help.is_some() { error.with_help(help) } else { error };
    };
    let text = &source.text[found.start..found.end];
    // The lines and blocks that the end of input closes are no tokens that anyone wrote.
    let is_closing = terminal.category == Category::Layout && found.start == source.text.len();
    let terminal = if is_closing { &tables.terminals[usize::from(tables.end())] } else { terminal };
    let shown = hidden::show(terminal, text);
    let message = match &wanted[..] {
        "" => format!("unexpected {shown}"),
        _ => format!("expected {wanted}, found {shown}"),
    };
    let is_end = terminal.category == Category::End;
    let kind = if is_end { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
    let hidden = help.or_else(|| hidden::help(machine, stacks, found, &expected.kinds));
    let help = match (hidden, expected.summary(tables)) {
        (Some(hidden), Some(summary)) => Some(format!("{hidden} ({summary})")),
        (hidden, summary) => hidden.or(summary),
    };
    Error::new(kind, found.span(), message).with_found(shown).with_expected(phrases).with_help(help)
}

struct Expected {
    kinds: Vec<Kind>,
    /// One for each name, with `#[name]` applied, and without soft keywords that another covers.
    named: Vec<Taker>,
}

/// How a stack takes a token.
#[derive(Clone, Copy)]
struct Taker {
    kind: Kind,
    /// That of the symbol that does.
    height: u32,
    /// The `#[name]` of the outermost rule that the token begins, or else its own.
    name: &'static str,
    /// The outermost rule or operator that it begins.
    rule: Option<&'static Nonterminal>,
}

impl Expected {
    /// Tries every other token on `stacks`, in the place of `found`.
    fn new(machine: &mut Machine<'_>, stacks: &[StackId], found: Lexeme) -> Self {
        let tables = machine.source().tables();
        let mut expected = Self { kinds: Vec::new(), named: Vec::new() };
        stacks.iter().for_each(|&stack| _ = machine.pin(stack));
        let mut taker =
            |kind| stacks.iter().find_map(|&stack| taker(machine, stack, Lexeme { kind, ..found }));
        for kind in tables.kinds().filter(|&kind| kind != found.kind) {
            let Some(own) = taker(kind) else { continue };
            expected.kinds.push(kind);
            if tables.terminals[usize::from(kind)].soft.and_then(&mut taker).is_none()
                && !expected.named.iter().any(|other| other.name == own.name)
            {
                expected.named.push(own);
            }
        }
        expected
    }

    /// The `)` or `then` that the parser is waiting for says more than the many operators that
    /// could put it off, and is taken lower in the stack. So it leads a list that is cut short.
    fn list(&self) -> String {
        let mut names = Vec::new();
        for (index, own) in self.named.iter().enumerate() {
            let is_before =
                |other: &&Taker| self.named.len() <= LISTED || other.height <= own.height;
            names.insert(self.named[..index].iter().filter(is_before).count(), own.name);
        }
        list(&mut names.into_iter())
    }

    /// A long list in short: the rules that its tokens start, and then the others, closing brackets last.
    fn summary(&self, tables: &Tables) -> Option<String> {
        let is_shared = |rule: &&Nonterminal| {
            let starts = |own: &&Taker| own.rule.is_some_and(|own| ptr::eq(own, *rule));
            self.named.iter().filter(starts).nth(1).is_some()
        };
        let (mut parts, mut closers) = (Vec::new(), Vec::new());
        for &Taker { kind, rule, .. } in self.named.iter().filter(|_| self.named.len() > READABLE) {
            let part = match rule.filter(is_shared) {
                Some(Nonterminal { role: Role::Operator, .. }) => "an operator".into(),
                Some(rule) => format!("the start of {}", quote(rule.symbol.split('\'').next()?)),
                None => tables.terminal(kind)?.description().into(),
            };
            let list = if rule.is_none() && tables.closers.contains(kind) {
                &mut closers
            } else {
                &mut parts
            };
            if !list.contains(&part) {
                list.push(part);
            }
        }
        if parts.len() > READABLE {
            parts.retain(|part| !part.starts_with('`') || self.is_awaited(part));
            if parts.is_empty() && closers.is_empty() {
                return None;
            }
            parts.truncate(READABLE - 1);
            parts.push("other tokens".into());
        }
        parts.append(&mut closers);
        let is_shorter = (1..self.named.len()).contains(&parts.len());
        is_shorter.then(|| format!("expected {}", list(&mut parts.iter().map(String::as_str))))
    }

    /// Whether it is among a few that are taken lowest in the stack, which the others only put off.
    fn is_awaited(&self, name: &str) -> bool {
        self.named.iter().find(|own| own.name == name).is_some_and(|own| {
            self.named.iter().all(|other| other.height >= own.height)
                && self.named.iter().filter(|other| other.height == own.height).count() < READABLE
        })
    }
}

/// ``a value, `,` or `]` ``
fn list(names: &mut dyn ExactSizeIterator<Item = &str>) -> String {
    let (count, mut list) = (names.len(), String::new());
    for (index, name) in names.enumerate() {
        if index == LISTED - 1 && count > LISTED {
            return format!("{list} or {} others", count - index);
        }
        let separator = if index + 1 == count { " or " } else { ", " };
        list.extend([if index == 0 { "" } else { separator }, name]);
    }
    list
}

fn taker(machine: &mut Machine<'_>, stack: StackId, next: Lexeme) -> Option<Taker> {
    let (tables, kind) = (machine.source().tables(), next.kind);
    let (mut lowest, mut alias, mut rule) = (u32::MAX, None, None);
    machine.feed_observed(stack, next, Mode::Hypothetical, &mut |step, height| {
        if height < lowest {
            (lowest, alias, rule) = (height, None, None);
        }
        let Move::Predict(head, _) = step else { return };
        let head = tables.nonterminal(head);
        alias = alias.or_else(|| head.aliases.iter().find(|alias| alias.first.contains(kind)));
        rule = rule.or((head.role != Role::Part && head.first.contains(kind)).then_some(head));
    })?;
    let name = alias.map_or(tables.terminal(kind)?.description(), |alias| &alias.name);
    Some(Taker { kind, height: lowest, name, rule })
}
