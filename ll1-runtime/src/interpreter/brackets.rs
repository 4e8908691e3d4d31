//! Follows which brackets are open. The tables say what closes each.
//!
//! Brackets nest, except that two may overlap, as `{%` and `if` do in `{% if a %} … {% endif %}`.

use super::stack::{PersistentStack, StackId};
use crate::error::{Error, ErrorKind};
use crate::indentation::indentation;
use crate::span::Span;
use crate::tables::{Kind, Scanned, Symbol, Tables};
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug)]
struct Bracket {
    /// Empty if recovery has inserted it.
    opening: Span,
    kind: Kind,
    /// The height of the parser's stack once the closer has been parsed.
    floor: u32,
    /// The higher of that and the floor of the bracket around it.
    reach: u32,
    /// Whether the closer is a nonterminal, which may go on after the closing token.
    may_close_early: bool,
    /// A bracket inside it that was closed by a token which is lined up with an outer one.
    misaligned: Option<Span>,
}

/// The sets of open brackets that a parse has had, each as a stack.
pub(super) struct Brackets<'a> {
    tables: &'static Tables,
    src: &'a str,
    /// For each kind, whether it opens or closes any.
    is_delimiter: Vec<bool>,
    stacks: PersistentStack<Bracket>,
}

impl<'a> Brackets<'a> {
    pub fn new(tables: &'static Tables, src: &'a str) -> Self {
        let terminals = tables.terminals.iter().zip(0..);
        let is_delimiter = terminals
            .map(|(own, kind)| !own.closers.is_empty() || tables.closers.contains(kind))
            .collect();
        Self { tables, src, is_delimiter, stacks: PersistentStack::new() }
    }

    pub fn pin(&mut self, open: StackId) {
        self.stacks.pin(open);
    }

    /// What is open after `token`. `rest` follows it in its production, on a stack of this `height`.
    #[inline(always)]
    pub fn after(
        &mut self,
        open: StackId,
        token: &Scanned,
        rest: &[Symbol],
        height: u32,
    ) -> StackId {
        let is_past = self.stacks.pop(open).is_some_and(|(inner, _)| inner.floor >= height);
        if is_past || self.is_delimiter[usize::from(token.kind)] {
            return self.follow(open, token, rest, height);
        }
        open
    }

    fn follow(&mut self, open: StackId, token: &Scanned, rest: &[Symbol], height: u32) -> StackId {
        let closer = self.closer_in(rest, token.kind);
        let mut open = self.without(open, |bracket| bracket.floor > height);
        if closer.is_none() || self.stacks.pop(open).is_some_and(|top| top.0.reach >= height) {
            open = self.close_one(open, token, height, closer.is_none());
            open = self.without(open, |bracket| bracket.floor == height);
        }
        let Some(place) = closer else { return open };
        let (floor, kind) = (height - place as u32 - 1, token.kind);
        // In `while … do … end`, the first keyword is the one that `end` closes.
        let is_same = |(outer, _): (&Bracket, _)| {
            outer.floor == floor
                && self.closers(outer.kind).iter().any(|c| self.closers(kind).contains(c))
        };
        if self.stacks.pop(open).is_some_and(is_same) {
            return open;
        }
        let opening = Span::new(token.start as usize, token.end as usize);
        let may_close_early = matches!(rest[place], Symbol::Nonterminal(_));
        self.push(
            open,
            Bracket { opening, kind, floor, reach: 0, may_close_early, misaligned: None },
        )
    }

    /// The bracket whose closer would fit at `error`, or at the end of input the innermost.
    pub fn unclosed(&self, open: StackId, error: &Error) -> Option<Span> {
        let fits = |&closer: &Symbol| match closer {
            Symbol::Terminal(kind) => {
                let own = &self.tables.terminals[usize::from(kind)].phrase;
                error.expected().any(|phrase| phrase == own)
            }
            Symbol::Nonterminal(_) => false,
        };
        let mut innermost = self.stacks.iter(open).take(2);
        let awaited = innermost.find(|bracket| self.closers(bracket.kind).iter().any(fits));
        let bracket = match error.kind() {
            ErrorKind::UnexpectedEnd => awaited.or(self.stacks.iter(open).next())?,
            ErrorKind::UnexpectedToken => awaited?,
            _ => return None,
        };
        (!bracket.opening.is_empty()).then_some(bracket.opening)
    }

    /// The bracket that has probably lost its closer, if that is not the one that is still open.
    pub fn misaligned(&self, open: StackId, error: &Error) -> Option<Span> {
        let opening = error.unclosed()?;
        self.stacks.iter(open).take(2).find(|bracket| bracket.opening == opening)?.misaligned
    }

    #[inline]
    fn closers(&self, opener: Kind) -> &'static [Symbol] {
        &self.tables.terminals[usize::from(opener)].closers
    }

    /// The place in `rest` of what closes an `opener`: a token, if there is one.
    #[inline]
    fn closer_in(&self, rest: &[Symbol], opener: Kind) -> Option<usize> {
        let closers = Some(self.closers(opener)).filter(|closers| !closers.is_empty())?;
        let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
        let token = rest.iter().position(|symbol| is_token(symbol) && closers.contains(symbol));
        token.or_else(|| rest.iter().position(|symbol| closers.contains(symbol)))
    }

    /// Removes the innermost bracket if `token` closes it, or else the one that it may overlap.
    #[inline]
    fn close_one(
        &mut self,
        open: StackId,
        token: &Scanned,
        height: u32,
        may_be_early: bool,
    ) -> StackId {
        let is_closed = |bracket: &Bracket| {
            (bracket.floor == height || bracket.may_close_early && may_be_early)
                && self.closers(bracket.kind).contains(&Symbol::Terminal(token.kind))
        };
        let Some((inner, below)) = self.stacks.pop(open) else { return open };
        match (is_closed(inner), self.stacks.pop(below)) {
            (true, Some((outer, rest)))
                if self.is_misaligned(inner, outer, token.start as usize) =>
            {
                let misaligned = outer.misaligned.or(inner.misaligned).or(Some(inner.opening));
                self.push(rest, Bracket { misaligned, ..*outer })
            }
            (true, _) => below,
            (false, Some((outer, rest))) if is_closed(outer) => self.push(rest, *inner),
            (false, _) => open,
        }
    }

    /// Whether the token at `closer` starts its line, left of the line of `inner` and under that of `outer`.
    #[inline]
    fn is_misaligned(&self, inner: &Bracket, outer: &Bracket, closer: usize) -> bool {
        let before = self.src.as_bytes().get(closer.wrapping_sub(1));
        let width = |bracket: &Bracket| Some(indentation(self.src, bracket.opening.start())?.0);
        before.is_some_and(u8::is_ascii_whitespace)
            && matches!(indentation(self.src, closer), Some((own, true)) if width(inner) > Some(own) && width(outer) == Some(own))
    }

    #[inline(always)]
    fn push(&mut self, open: StackId, bracket: Bracket) -> StackId {
        let reach = self.stacks.pop(open).map_or(0, |(outer, _)| outer.floor).max(bracket.floor);
        self.stacks.push(open, Bracket { reach, ..bracket })
    }

    #[inline]
    fn without(&self, mut open: StackId, is_past: impl Fn(&Bracket) -> bool) -> StackId {
        while let Some((_, below)) = self.stacks.pop(open).filter(|top| is_past(top.0)) {
            open = below;
        }
        open
    }
}
