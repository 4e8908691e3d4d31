//! The predictive parser of the textbooks: a stack of symbols, and the table that drives it.
//!
//! One token can pass through any number of nullable symbols, as after `a ^ a ^ a ^ …`, and
//! recovery asks about the same stack again and again. Long descents are therefore remembered,
//! which keeps all the questions about one input linear in its length.

use super::frames::{Frame, Frames};
use super::stack::StackId;
use super::transitions::{Transition, Transitions};
use crate::guards::{Guards, TooDeep, could_hold};
use crate::lexer::{Cursor, Lexeme, Lexer, Source};
use crate::memo::Memo;
use crate::tables::{ContextId, Entry, Item, Kind, NO_CONTEXT, Production, Slot, Symbol, Tables};
use alloc::vec::Vec;

/// A descent is remembered at one height in this many.
const STRIDE: u32 = 16;

/// In place of a check, for the symbols of a production that is to match nothing.
const MATCHES_NOTHING: u16 = u16::MAX;

/// One step of a parse.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// The nonterminal with this index was on top, and the production has replaced it.
    Predict(u16, &'static Production),
    /// The terminal on top has taken the token. These symbols follow it in its production.
    Match(&'static [Symbol]),
    /// The stack and the input have ended together.
    Accept,
}

/// Whether a token may go through error productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Strict,
    Lenient,
    /// It may not, and it passes each guard that could hold: it is only being considered.
    Hypothetical,
}

/// What a descent looks for. With a token go the lists of skips that are ruled out before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    /// The first symbol that does not vanish before this token.
    Decider(Kind, u64, Mode),
    /// The first symbol that can start with this token.
    Taker(Kind, u64),
    /// The first symbol that has to match something.
    Required,
}

/// What one symbol does with a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Takes(StackId),
    Vanishes,
    Fails,
}

/// Sees each move, with the height of the stack before it.
pub(crate) trait Observer: FnMut(Move, u32) {}

impl<F: FnMut(Move, u32)> Observer for F {}

#[derive(Clone, Debug)]
pub struct Machine<'a> {
    pub(crate) lexer: Lexer<'a>,
    pub(crate) guards: Guards,
    /// Behind a pointer, so that a program with no guards does not link them.
    choose: fn(&mut Self, Mode, u16, Lexeme) -> Option<&'static Production>,
    /// Counts the choices among guards, which depend on more than a token's kind.
    guarded_choices: usize,
    /// Set when a guard passes the limit on depth, so that there is no move.
    pub(super) is_too_deep: bool,
    /// Whether any token has been fed through an error production, on any stack.
    pub(crate) has_met_error_production: bool,
    tables: &'static Tables,
    pub(super) frames: Frames,
    pub(super) transitions: Transitions,
    /// Where descents from pinned stacks have ended.
    landings: Memo<Goal, StackId>,
}

impl<'a> Machine<'a> {
    /// A machine, and the stack that holds the nonterminal `entry`.
    pub fn new(source: Source<'a>, entry: u16) -> (Self, StackId) {
        let (machine, stack) = Self::without_guards(Lexer::new(source), entry);
        (Self { choose: Self::choose_by_guards, ..machine }, stack)
    }

    pub(super) fn without_guards(lexer: Lexer<'a>, entry: u16) -> (Self, StackId) {
        let tables = lexer.source.tables();
        let (frames, stack) = Frames::new(tables, entry);
        let machine = Self {
            lexer,
            guards: Guards::default(),
            choose: |_, _, _, _| None,
            guarded_choices: 0,
            is_too_deep: false,
            has_met_error_production: false,
            tables,
            frames,
            transitions: Transitions::default(),
            landings: Memo::default(),
        };
        (machine, stack)
    }

    /// The stack that holds the nonterminal of a guard.
    pub(super) fn start_guard(&mut self, nonterminal: u16) -> StackId {
        let (Entry { start, end, .. }, _) = self.tables.contexts.entry(nonterminal);
        let end = Slot::alone(Symbol::Terminal(self.tables.end()), end);
        self.frames
            .push(StackId::EMPTY, &[end, Slot::alone(Symbol::Nonterminal(nonterminal), start)])
    }

    #[inline]
    pub fn source(&self) -> Source<'a> {
        self.lexer.source
    }

    /// The token at `cursor` that `stack` is to take, and the cursor after it.
    pub fn token(&mut self, stack: StackId, cursor: Cursor) -> (Lexeme, Cursor) {
        self.lexer.token(cursor, self.context(stack))
    }

    /// The top symbol of `stack`, and the rest.
    pub fn pop(&self, stack: StackId) -> (Symbol, StackId) {
        let (frame, below) = self.frames.top(stack);
        (frame.slot.symbol, below)
    }

    /// The symbols of `stack`, from the top down to the end of input.
    pub fn symbols(&self, stack: StackId) -> impl Iterator<Item = Symbol> {
        let symbols = self.frames.stacks.iter(stack).map(|frame| frame.slot.symbol);
        symbols.chain([Symbol::Terminal(self.tables.end())])
    }

    /// How many symbols stand above the end of input.
    #[inline]
    pub fn height(&self, stack: StackId) -> u32 {
        self.frames.top(stack).0.height
    }

    /// How many of them have to match something.
    #[inline]
    pub(crate) fn required(&self, stack: StackId) -> u32 {
        self.frames.top(stack).0.required
    }

    /// The context in which to find the token that `stack` is to take.
    #[inline]
    pub fn context(&self, stack: StackId) -> ContextId {
        self.frames.top(stack).0.context
    }

    /// Equal for stacks of the same symbols, and almost never otherwise.
    pub(crate) fn hash(&self, stack: StackId) -> u64 {
        self.frames.top(stack).0.hash
    }

    /// Keeps `stack` valid whatever is done with it. Gives a mark to [`unpin`](Self::unpin) back to.
    pub fn pin(&mut self, stack: StackId) -> StackId {
        let mark = self.frames.stacks.pinned;
        self.frames.stacks.pin(stack);
        mark
    }

    pub fn unpin(&mut self, mark: StackId) {
        self.frames.stacks.pinned = mark;
        self.landings.forget_after(mark.index());
    }

    /// The move for the token `next`, and the stack after it. A check may note in `next` that it
    /// has passed, so the moves for one token must share it.
    #[inline]
    pub fn step(&mut self, stack: StackId, next: &mut Lexeme) -> Option<(Move, StackId)> {
        self.step_in(Mode::Lenient, stack, next)
    }

    fn step_in(
        &mut self,
        mode: Mode,
        stack: StackId,
        next: &mut Lexeme,
    ) -> Option<(Move, StackId)> {
        let (&Frame { slot: Slot { symbol, rest, item }, .. }, below) = self.frames.top(stack);
        let is_admitted = match item.skip_check {
            0 => true,
            MATCHES_NOTHING => false,
            check => next.passes(self.tables, check),
        };
        let index = match symbol {
            Symbol::Terminal(own) if !is_admitted || !self.tables.matches(own, next.kind) => {
                return None;
            }
            Symbol::Terminal(_) if stack == StackId::EMPTY => return Some((Move::Accept, stack)),
            Symbol::Terminal(_) => return Some((Move::Match(rest), below)),
            Symbol::Nonterminal(index) => index,
        };
        let production = match is_admitted {
            true if self.tables.nonterminal(index).has_guards => {
                (self.choose)(self, mode, index, *next)?
            }
            true => self.tables.predict(index, next.kind, next.choosing_context())?,
            false => self.tables.empty_production(index)?,
        };
        let slots = Slot::all(production).map(|slot| match is_admitted {
            true => slot,
            false => Slot { item: Item { map: 0, skip_check: MATCHES_NOTHING }, ..slot },
        });
        let after = slots.fold(below, |stack, slot| self.frames.push(stack, &[slot]));
        Some((Move::Predict(index, production), after))
    }

    /// The production of a nonterminal that has guards.
    fn choose_by_guards(
        &mut self,
        mode: Mode,
        nonterminal: u16,
        next: Lexeme,
    ) -> Option<&'static Production> {
        let tables = self.tables;
        let productions = &tables.nonterminal(nonterminal).productions;
        let unguarded = tables.predict(nonterminal, next.kind, next.choosing_context());
        let mut guards = tables.guards(nonterminal, next.kind).peekable();
        self.guarded_choices += usize::from(guards.peek().is_some() && mode != Mode::Hypothetical);
        if mode == Mode::Hypothetical {
            let possible = guards.filter(|&(_, guard)| could_hold(tables, guard, next.kind));
            let possible =
                unguarded.into_iter().chain(possible.map(|(index, _)| &productions[index]));
            return possible.min_by_key(|production| tables.is_nullable(&production.symbols));
        }
        match self.guards.choose(&mut self.lexer, nonterminal, next) {
            Ok(chosen) => chosen.map(|index| &productions[index]).or(unguarded),
            Err(TooDeep) => {
                self.is_too_deep = true;
                None
            }
        }
    }

    /// The stack after the token `next`, if it can come here.
    #[inline]
    pub(crate) fn feed(&mut self, stack: StackId, next: Lexeme, mode: Mode) -> Option<StackId> {
        Some(self.feed_with_rest(stack, next, mode)?.0)
    }

    /// The same, with the symbols that follow the token in its production.
    pub(crate) fn feed_with_rest(
        &mut self,
        mut stack: StackId,
        next: Lexeme,
        mode: Mode,
    ) -> Option<(StackId, &'static [Symbol])> {
        // A longer descent may be one that is remembered.
        for _ in 0..if self.goes_by_kind(next) { STRIDE } else { 0 } {
            let (&Frame { slot: Slot { symbol, rest, item }, .. }, below) = self.frames.top(stack);
            let index = match symbol {
                _ if stack == StackId::EMPTY || item.skip_check == MATCHES_NOTHING => break,
                Symbol::Terminal(own) => {
                    return self.tables.matches(own, next.kind).then_some((below, rest));
                }
                Symbol::Nonterminal(index) => index,
            };
            match self.transitions.get(self.tables, index, next.kind) {
                Transition::Takes { start, count } => {
                    let (pushed, rest) = self.transitions.taken(start, count);
                    return Some((self.frames.push(below, pushed), rest));
                }
                Transition::Vanishes => stack = below,
                Transition::Fails => return None,
                Transition::Varies => break,
            }
        }
        let mut rest = &[][..];
        let after = self.feed_observed(stack, next, mode, &mut |step, _| {
            if let Move::Match(symbols) = step {
                rest = symbols;
            }
        });
        Some((after?, rest))
    }

    /// Whether [`Transitions`] hold for this token.
    #[inline(always)]
    pub(super) fn goes_by_kind(&self, next: Lexeme) -> bool {
        (next.context == NO_CONTEXT || self.ruled_out(next) == 0)
            && !self.lexer.source.is_past_horizon(next)
    }

    /// `observer` sees every move that involves an error production, but may miss others on ε.
    pub(crate) fn feed_observed(
        &mut self,
        stack: StackId,
        next: Lexeme,
        mode: Mode,
        observer: &mut dyn Observer,
    ) -> Option<StackId> {
        if self.lexer.source.is_past_horizon(next) {
            return Some(stack);
        }
        let mut taken = None;
        self.descend(
            stack,
            Goal::Decider(next.kind, self.ruled_out(next), mode),
            &mut |machine, stack| {
                match machine.expand(stack, next, mode, observer) {
                    Outcome::Vanishes => return None,
                    Outcome::Takes(after) => taken = Some(after),
                    Outcome::Fails => {}
                }
                Some(mode != Mode::Lenient || taken.is_none())
            },
        );
        taken
    }

    /// Whether `next` can come here, error productions aside. It pins `stack`.
    pub fn accepts(&mut self, stack: StackId, next: Lexeme) -> bool {
        self.pin(stack);
        self.feed(stack, next, Mode::Strict).is_some()
    }

    /// Whether any symbol of `stack`, however deep, can start with `next`. It pins `stack`.
    pub(crate) fn has_taker(&mut self, stack: StackId, next: Lexeme) -> bool {
        self.pin(stack);
        let takes = |machine: &mut Self, stack| {
            matches!(machine.expand(stack, next, Mode::Strict, &mut |_, _| {}), Outcome::Takes(_))
        };
        let found = self.descend(
            stack,
            Goal::Taker(next.kind, self.ruled_out(next)),
            &mut |this, stack| takes(this, stack).then_some(true),
        );
        takes(self, found)
    }

    /// The first token of the shortest text that finishes `stack`.
    pub(crate) fn shortest(&mut self, stack: StackId) -> Kind {
        let first = |machine: &Self, stack| machine.tables.shortest(machine.pop(stack).0);
        let found = self
            .descend(stack, Goal::Required, &mut |this, stack| first(this, stack).map(|_| true));
        first(self, found).unwrap_or(self.tables.end())
    }

    /// Runs the table on the top symbol of `stack` alone.
    fn expand(
        &mut self,
        mut stack: StackId,
        mut next: Lexeme,
        mode: Mode,
        observer: &mut dyn Observer,
    ) -> Outcome {
        let (floor, mut height) = (self.height(stack), self.height(stack));
        while let Some((step, after)) = self.step_in(mode, stack, &mut next) {
            if matches!(step, Move::Predict(_, taken) if taken.error.is_some()) {
                if mode != Mode::Lenient {
                    break;
                }
                self.has_met_error_production = true;
            }
            observer(step, height);
            (stack, height) = (after, self.height(after));
            match step {
                Move::Predict(..) if height < floor => return Outcome::Vanishes,
                Move::Predict(..) => {}
                Move::Match(_) | Move::Accept => return Outcome::Takes(stack),
            }
        }
        Outcome::Fails
    }

    /// Pops `stack` until it is empty or `stops` answers, which says whether to remember the way.
    fn descend(
        &mut self,
        mut stack: StackId,
        goal: Goal,
        stops: &mut dyn FnMut(&mut Self, StackId) -> Option<bool>,
    ) -> StackId {
        let (mut passed, mut waypoints, choices) = (0, Vec::new(), self.guarded_choices);
        let is_remembered = loop {
            let (&Frame { height, .. }, below) = self.frames.top(stack);
            match stops(self, stack) {
                Some(is_remembered) => break is_remembered,
                None if stack == StackId::EMPTY => break true,
                None => passed += 1,
            }
            if passed < STRIDE || height % STRIDE != 0 || stack > self.frames.stacks.pinned {
                stack = below;
            } else if let Some(landing) = self.landings.get(stack.index(), goal) {
                stack = landing;
            } else {
                waypoints.push(core::mem::replace(&mut stack, below));
            }
        };
        let is_remembered = is_remembered && choices == self.guarded_choices;
        for waypoint in waypoints.into_iter().filter(|_| is_remembered) {
            self.landings.insert(waypoint.index(), goal, stack);
        }
        stack
    }

    #[inline]
    fn ruled_out(&self, next: Lexeme) -> u64 {
        self.tables.contexts.get(next.context).ruled_out
    }
}
