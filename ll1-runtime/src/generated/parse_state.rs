//! The state that both back ends share: the input, the limits and the reason for stopping.
//!
//! Nothing here is inlined in a debug build, where that would only make stack frames larger.

use super::input::{Input, Stop};
use crate::error::{ActionError, Error};
use crate::guards::{Guards, TooDeep};
use crate::lexer::Lexeme;
use crate::limits::{Limit, Limits};
use crate::span::Span;
use crate::tables::{ContextId, Kind, Tables, has_bit};
use crate::token::Token;
use alloc::boxed::Box;
use core::ops::Range;

/// Where and why a generated parser stopped.
#[derive(Debug)]
pub struct Failure {
    /// The [`Input::position`] of the token that it had not yet consumed.
    pub position: usize,
    pub cause: Cause,
}

#[derive(Debug)]
pub enum Cause {
    /// A wrong token, a bad character or an error production: the interpreter knows which.
    Syntax,
    Action(Error),
    TooDeep(Limit),
    /// An action was due after [`Input::may_act`] turned false.
    Withheld,
}

/// The place between two tokens, from which the spans of alternatives are made.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    previous_end: u32,
    next_start: u32,
}

impl Gap {
    /// The span of the tokens from here to `end`; with none, it is empty, at the end of the
    /// previous token.
    #[inline]
    pub fn to(self, end: Gap) -> Span {
        Span::new(self.next_start.min(end.previous_end) as usize, end.previous_end as usize)
    }
}

pub struct ParseState<I> {
    input: I,
    limits: Limits,
    /// How many more levels may nest.
    room: usize,
    /// The limit that `room` stands for.
    room_limit: Limit,
    /// The addresses that the native stack may reach, whichever way it grows.
    stack: Range<usize>,
    cause: Cause,
    /// Whether the parse may end before the input does.
    is_prefix: bool,
    pub(crate) guards: Option<Box<Guards>>,
}

impl<'src, I: Input<'src>> ParseState<I> {
    #[inline]
    pub fn new(input: I, limits: Limits) -> Self {
        let (room, room_limit, base) = (limits.depth, Limit::Depth, stack_address());
        let stack = base.saturating_sub(limits.stack)..base.saturating_add(limits.stack);
        Self {
            input,
            limits,
            room,
            room_limit,
            stack,
            cause: Cause::Syntax,
            is_prefix: false,
            guards: None,
        }
    }

    #[inline]
    pub(crate) fn for_prefix(self) -> Self {
        Self { is_prefix: true, ..self }
    }

    /// Keeps nesting shallow enough to drop a tree whose lists take `bytes` of stack a level.
    #[inline]
    pub fn reserve_for_drop(&mut self, bytes: usize) {
        if self.limits.stack / bytes < self.room {
            (self.room, self.room_limit) = (self.limits.stack / bytes, Limit::Stack);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self) -> Kind {
        self.input.peek()
    }

    /// Consumes the next token, which must be a `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&mut self, kind: Kind) -> Result<(), Stop> {
        self.consume(kind).map(drop)
    }

    /// Like [`skip`](Self::skip), but builds the token, as a `label`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take<K: Copy>(&mut self, kind: Kind, label: K) -> Result<Token<'src, K>, Stop> {
        let lexeme = self.consume(kind)?;
        let text = slice(self.input.source(), lexeme.start, lexeme.end).ok_or(Stop)?;
        Ok(Token::new(label, text, lexeme.start, lexeme.is_missing))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(&mut self, kind: Kind) -> Result<Lexeme, Stop> {
        if self.peek() == kind { self.input.advance(kind) } else { Err(Stop) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look(&mut self, context: ContextId) {
        self.input.look(context);
    }

    /// Fails unless the next token passes this check on what was skipped before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check_skips(&mut self, tables: &Tables, check: u16) -> Result<(), Stop> {
        let admits = |next: &mut Lexeme| next.passes(tables, check);
        // What is skipped after a prefix is no part of it.
        if self.input.next_mut().is_none_or(admits) || self.is_prefix && self.peek() == tables.end()
        {
            Ok(())
        } else {
            Err(Stop)
        }
    }

    /// The index of the first of `checks` that passes, or else their number, past the end of input.
    #[inline]
    pub fn select_by_checks(&mut self, tables: &Tables, checks: Range<u16>) -> Kind {
        let failed = checks.take_while(|&check| self.check_skips(tables, check).is_err()).count();
        tables.end() + 1 + failed as Kind
    }

    /// The index of the first production whose guard holds, past the `end` of input, or else the
    /// next token's kind. Only the kinds in `guarded` have guards.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn select_by_guards(
        &mut self,
        nonterminal: u16,
        guarded: &[u8],
        end: Kind,
    ) -> Result<Kind, Stop> {
        if has_bit(guarded, self.peek()) {
            self.try_guards(nonterminal, end)
        } else {
            Ok(self.peek())
        }
    }

    #[inline(never)]
    fn try_guards(&mut self, nonterminal: u16, end: Kind) -> Result<Kind, Stop> {
        match self.input.choose(self.guards.get_or_insert_default(), nonterminal) {
            Ok(chosen) => Ok(chosen.map_or(self.peek(), |index| end + 1 + index as Kind)),
            Err(TooDeep) => Err(self.stop(Cause::TooDeep(Limit::Depth))),
        }
    }

    /// The kind to consume where `name` is due: one of its soft `keywords`, if that comes next.
    #[inline]
    pub fn reading(&self, name: Kind, keywords: &[Kind]) -> Kind {
        if keywords.contains(&self.peek()) { self.peek() } else { name }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn gap(&self) -> Gap {
        let (previous_end, next_start) = (self.input.previous_end(), self.input.next_start());
        Gap { previous_end: previous_end as u32, next_start: next_start as u32 }
    }

    /// The text of `span`; empty if a caller's tokens were out of order.
    #[inline]
    pub fn text(&self, span: Span) -> &'src str {
        self.input.source().get(span.range()).unwrap_or_default()
    }

    /// One token from the start of `first` to the end of `last`, of the kind of `first`.
    #[inline]
    pub fn join<K: Copy>(&self, first: Token<'src, K>, last: Token<'src, K>) -> Token<'src, K> {
        let span = Span::new(first.span().start(), last.span().end());
        let is_missing = first.is_missing() && span.is_empty();
        Token::new(first.kind(), self.text(span), span.start(), is_missing)
    }

    /// Goes one level deeper.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self) -> Result<(), Stop> {
        if self.room == 0 {
            return Err(self.stop(Cause::TooDeep(self.room_limit)));
        }
        if !self.stack.contains(&stack_address()) {
            return Err(self.stop(Cause::TooDeep(Limit::Stack)));
        }
        self.room -= 1;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave(&mut self) {
        self.room += 1;
    }

    /// Adds a link to a chain that has `links`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn link(&mut self, links: usize) -> Result<usize, Stop> {
        if links >= self.limits.chain {
            return Err(self.stop(Cause::TooDeep(Limit::Chain)));
        }
        Ok(links + 1)
    }

    /// Starts an error production, which only a repaired input may go through.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter_error_production(&self) -> Result<(), Stop> {
        if self.input.is_repaired() { Ok(()) } else { Err(Stop) }
    }

    /// Comes before every action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn permit_action(&mut self) -> Result<(), Stop> {
        if self.input.may_act() { Ok(()) } else { Err(self.stop(Cause::Withheld)) }
    }

    /// Takes the result of an action whose alternative covers `span`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<T>(&mut self, result: Result<T, ActionError>, span: Span) -> Result<T, Stop> {
        result.map_err(|error| self.stop(Cause::Action(Error::from_action(span, error))))
    }

    /// Ends the parse, which must have reached the kind `end` unless it is of a prefix.
    #[inline]
    pub fn finish<T, E>(self, result: Result<T, E>, end: Kind) -> Result<(T, usize), Failure> {
        match result {
            Ok(value) if self.is_prefix || self.peek() == end => {
                Ok((value, self.input.previous_end()))
            }
            _ => Err(Failure { position: self.input.position(), cause: self.cause }),
        }
    }

    #[cold]
    #[inline(never)]
    fn stop(&mut self, cause: Cause) -> Stop {
        self.cause = cause;
        Stop
    }
}

/// `src.get(start..end)`, with half the branches where both ends are at ASCII.
#[inline]
fn slice(src: &str, start: usize, end: usize) -> Option<&str> {
    #[cold]
    #[inline(never)]
    fn elsewhere(src: &str, start: usize, end: usize) -> Option<&str> {
        src.get(start..end)
    }
    let bytes = src.as_bytes();
    if start < end && end < bytes.len() && bytes[start].is_ascii() && bytes[end].is_ascii() {
        Some(&src[start..end])
    } else {
        elsewhere(src, start, end)
    }
}

/// Roughly where the native stack ends now.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stack_address() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}
