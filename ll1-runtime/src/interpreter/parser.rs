//! Runs the machine on an input, from one error to the next.

use super::error_context::{Configuration, ErrorContext};
use super::expected::{unexpected, unexpected_with};
use super::fast_forward::Bound;
use super::likely_cause::advise;
use super::machine::{Machine, Mode};
use super::stack::StackId;
use crate::error::Error;
use crate::guards::FailedGuard;
use crate::lexer::{Cursor, Lexeme, Lexer, Source};
use crate::limits::{Limit, Limits};
use crate::span::is_too_large;
use alloc::vec;
use alloc::vec::Vec;

/// How many tokens before an error the parser can go back to.
pub(crate) const LOOK_BACK: usize = 48;
/// To keep every stack would take memory for every token. So one in this many is kept, and the
/// tokens since then are read again on an error.
const CHECKPOINT_INTERVAL: usize = 256;

/// Whether `source` is a sentence of the nonterminal `entry`.
///
/// # Errors
///
/// The first bad character, syntax error or error production.
pub fn check(source: Source<'_>, entry: u16) -> Result<(), Error> {
    if is_too_large(source.text) {
        return Err(Error::too_large());
    }
    let error = Interpreter::new(source, entry).first_error(usize::MAX);
    error.map_or(Ok(()), |error| Err(error.located(source.text)))
}

pub(crate) struct Interpreter<'a> {
    pub machine: Machine<'a>,
    pub error_context: ErrorContext<'a>,
    pub stack: StackId,
    pub cursor: Cursor,
    /// At a token that does not fit: the configurations before the last few tokens, and before it.
    pub trail: Vec<Configuration>,
    /// Behind a pointer, so that a program with a plain grammar links only what that needs.
    explain: fn(&mut Self) -> Error,
}

impl<'a> Interpreter<'a> {
    pub fn new(source: Source<'a>, entry: u16) -> Self {
        Self::on(Machine::new(source, entry), Self::explain_any)
    }

    /// For a text, by a grammar without contexts, layout or guards.
    pub fn plain(source: Source<'a>, entry: u16) -> Self {
        Self::on(Machine::without_guards(Lexer::plain(source), entry), Self::explain_plain)
    }

    fn on((machine, stack): (Machine<'a>, StackId), explain: fn(&mut Self) -> Error) -> Self {
        let (error_context, cursor) =
            (ErrorContext::new(machine.source()), machine.source().start());
        Self { machine, error_context, stack, cursor, trail: Vec::new(), explain }
    }

    /// The first error, if it starts no later than `position`.
    pub fn first_error(&mut self, position: usize) -> Option<Error> {
        self.advance_until(position, &|this, next| match this.error_context.matches.first() {
            Some(first) => first.error().is_some(),
            None => this.position_of(next) > position,
        });
        if self.trail.is_empty() {
            return self.error_context.matches.first()?.error();
        }
        // An error production with a syntax error inside it ends there.
        let stuck = self.error_context.save();
        self.error_context.complete_down_to(0);
        self.error_context.restore(stuck);
        match self.error_context.matches.first() {
            Some(first) => first.error(),
            None => Some(self.error()),
        }
    }

    /// The first token from `position` on, where all before it fit.
    pub fn token_at(&mut self, position: usize) -> Lexeme {
        let before = position.saturating_sub(1);
        self.advance_until(before, &|this, next| this.position_of(next) >= position);
        self.peek().0
    }

    /// As a generated parser counts: an offset in text, and an index in supplied tokens.
    fn position_of(&self, next: Lexeme) -> usize {
        if self.machine.source().supplied.is_some() { self.cursor.count } else { next.start }
    }

    /// Takes tokens up to the next one that does not fit. Returns false if there is none.
    pub fn advance_to_error(&mut self) -> bool {
        if self.trail.is_empty() {
            self.advance_until(usize::MAX, &|_, _| false);
        }
        !self.trail.is_empty()
    }

    /// The error for the next token, which does not fit, or for a later one at which a guard failed.
    pub fn error(&mut self) -> Error {
        (self.explain)(self)
    }

    #[cold]
    fn explain_plain(&mut self) -> Error {
        let (stuck, found) = (self.save(), self.peek().0);
        let error = unexpected_with(&mut self.machine, &[stuck.stack], found, None);
        self.with_advice(error, stuck)
    }

    #[cold]
    fn explain_any(&mut self) -> Error {
        let (stuck, mut found) = (self.save(), self.peek().0);
        if self.is_too_deep() {
            let limits = Limits { depth: self.machine.source().max_depth, ..Limits::DEFAULT };
            return Error::too_deep(found.span(), Limit::Depth, limits);
        }
        let (failed, mut at, mut stacks) = (self.failed_guards(), stuck, vec![stuck.stack]);
        for guard in &failed {
            let end = self.read_guard(*guard, stuck);
            let next = self.peek().0;
            if next.location.position > found.location.position {
                (at, found, stacks) = (end, next, Vec::new());
            }
            stacks.extend((next.location == found.location).then_some(end.stack));
        }
        self.restore(at);
        let supplied = self.machine.source().supplied;
        let supplied = supplied.and_then(|tokens| tokens.error(self.cursor.position()));
        let error = supplied.cloned().unwrap_or_else(|| {
            let error = unexpected(&mut self.machine, &stacks, found);
            self.with_advice(error, at)
        });
        self.restore(stuck);
        self.machine.guards.failed = failed;
        error
    }

    /// Adds what is open, and guesses at the cause of the `error`, which is `at` this configuration.
    fn with_advice(&mut self, mut error: Error, at: Configuration) -> Error {
        error.set_unclosed(self.error_context.unclosed(&error));
        let is_on_trail = self.trail.last().is_some_and(|last| last.cursor == at.cursor);
        let earlier = if is_on_trail { &self.trail[..self.trail.len() - 1] } else { &[] };
        advise(&mut error, &mut self.machine, earlier, at);
        if let Some(opening) = self.error_context.misaligned(&error) {
            error.advice().point(opening, "by the indentation, this is what is not closed".into());
        }
        error
    }

    /// Whether the next token has no move because a guard nests too deeply.
    pub fn is_too_deep(&mut self) -> bool {
        let next = self.peek().0;
        self.machine.is_too_deep = false;
        !self.machine.accepts(self.stack, next) && self.machine.is_too_deep
    }

    /// The `&` guards on the way here that failed only at the next token or after it.
    pub fn failed_guards(&mut self) -> Vec<FailedGuard> {
        let (here, mut failed) =
            (self.peek().0.location.position, self.machine.guards.failed.clone());
        failed.retain(|guard| guard.mismatch.at.position >= here);
        failed
    }

    /// Leaves the parse, which is `stuck`, and reads a guard up to the token at which it failed.
    fn read_guard(
        &mut self,
        FailedGuard { mismatch, .. }: FailedGuard,
        stuck: Configuration,
    ) -> Configuration {
        let stack = self.machine.start_guard(mismatch.within.nonterminal);
        let cursor = Cursor { count: 0, location: mismatch.within.location };
        self.restore(Configuration {
            stack,
            cursor,
            progress: stuck.progress.outside_everything(),
        });
        while let next = self.peek()
            && next.0.location != mismatch.at
            && self.take(next)
        {}
        self.save()
    }

    /// The next token, and the cursor after it.
    pub fn peek(&mut self) -> (Lexeme, Cursor) {
        self.machine.token(self.stack, self.cursor)
    }

    pub fn save(&mut self) -> Configuration {
        self.machine.pin(self.stack);
        Configuration {
            stack: self.stack,
            cursor: self.cursor,
            progress: self.error_context.save(),
        }
    }

    pub fn restore(&mut self, Configuration { stack, cursor, progress }: Configuration) {
        (self.stack, self.cursor) = (stack, cursor);
        self.error_context.restore(progress);
    }

    /// Takes `next` and moves on to `after`. On failure, only a `restore` can go on.
    pub fn take(&mut self, (next, after): (Lexeme, Cursor)) -> bool {
        let observer = &mut |step, height| self.error_context.observe(step, height, next);
        let taken = self.machine.feed_observed(self.stack, next, Mode::Lenient, observer);
        taken.map(|stack| (self.stack, self.cursor) = (stack, after)).is_some()
    }

    /// Like [`take`](Self::take), for the input's next token.
    pub fn take_next(&mut self) -> bool {
        let next = self.peek();
        self.take(next)
    }

    fn fast_forward(&mut self, count: usize, position: usize) {
        let (from, bound) = ((self.stack, self.cursor), Bound { count, position });
        (self.stack, self.cursor) = self.error_context.fast_forward(&mut self.machine, from, bound);
    }

    /// Only an error production, or a token past `position`, may make it `is_enough`.
    fn advance_until(&mut self, position: usize, is_enough: &dyn Fn(&Self, Lexeme) -> bool) {
        let (mut checkpoints, end) = ([self.save(); 2], self.machine.source().tables().end());
        loop {
            self.fast_forward(
                (self.cursor.count + 1).next_multiple_of(CHECKPOINT_INTERVAL) - 1,
                position,
            );
            let (next, after) = self.peek();
            if is_enough(self, next) {
                return;
            }
            if !self.take((next, after)) {
                return self.retrace(checkpoints[0]);
            }
            if next.kind == end {
                return;
            }
            if after.count % CHECKPOINT_INTERVAL == 0 {
                checkpoints = [checkpoints[1], self.save()];
            }
        }
    }

    /// Goes from `checkpoint` to the token that has just failed, and keeps the trail.
    fn retrace(&mut self, checkpoint: Configuration) {
        let failed = self.cursor.count;
        self.restore(checkpoint);
        self.fast_forward(failed.saturating_sub(LOOK_BACK), usize::MAX);
        loop {
            if self.cursor.count + LOOK_BACK >= failed || self.trail.is_empty() {
                let here = self.save();
                self.trail.push(here);
            }
            if self.cursor.count == failed || !self.take_next() {
                break;
            }
        }
        // Only a `with` scanner that is not pure can have ended the way early.
        let last = self.trail[self.trail.len() - 1];
        self.trail.retain(|earlier| earlier.cursor.count + LOOK_BACK >= last.cursor.count);
        self.restore(last);
    }
}
