//! Takes ordinary tokens in bulk, since most of an input with an error is valid.
//!
//! Nearly all the symbols that a run of tokens pushes are gone again by its end. So they go on a
//! plain stack, and only those that are left become frames.

use super::brackets::Brackets;
use super::machine::{Machine, Mode};
use super::stack::StackId;
use super::transitions::{Transition, Transitions};
use crate::lexer::{Cursor, Source};
use crate::tables::{ContextId, Scanned, Slot, Symbol, Tables};
use alloc::vec::Vec;

/// The most tokens that are lexed at a time. It starts with fewer, since it may soon have to stop.
const BATCH: usize = 128;
/// The most symbols that one token may pass through on its way into the frames.
const DESCENT: usize = 32;

/// A run ends before it passes this count of tokens, or this position.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub count: usize,
    pub position: usize,
}

/// Where a run has ended.
pub(crate) struct Reached {
    pub stack: StackId,
    pub cursor: Cursor,
    /// That of its last token, if it took any.
    pub end: Option<usize>,
}

/// The brackets that are to follow a run, and which of them are open.
pub(super) type Follower<'b, 'a> = Option<(&'b mut Brackets<'a>, &'b mut StackId)>;

struct Run<'b, 'a> {
    tables: &'static Tables,
    /// The stack is `slots` on top of `base`.
    base: StackId,
    base_height: u32,
    slots: Vec<Slot>,
    /// Those before each of the lowest slots, where tokens depend on their place.
    contexts: Vec<ContextId>,
    follower: Follower<'b, 'a>,
}

/// Does what [`Machine::feed`] does with each token from `cursor`. It stops before one that does
/// not fit, or that takes more than its kind to place.
pub(super) fn fast_forward(
    machine: &mut Machine<'_>,
    (base, mut cursor): (StackId, Cursor),
    bound: Bound,
    follower: Follower<'_, '_>,
) -> Reached {
    let (tables, base_height) = (machine.source().tables(), machine.height(base));
    let (slots, contexts) = (Vec::with_capacity(DESCENT), Vec::new());
    let mut run = Run { tables, base, base_height, slots, contexts, follower };
    let (mut buffer, mut batch, mut end) = ([Scanned::default(); BATCH], 2, None);
    while cursor.count < bound.count {
        batch = (2 * batch).min(BATCH).min(bound.count - cursor.count);
        let (context, single) = (run.context(machine), &mut [Scanned::default()]);
        let (tokens, after) = match machine.lexer.scan_ahead(cursor, context, &mut buffer[..batch])
        {
            tokens @ &[.., last] => (tokens, cursor.after(tokens.len(), last)),
            [] => {
                let (token, after) = machine.lexer.unscanned_token(cursor, context);
                single[0] = token.into();
                (&single[..], after)
            }
        };
        let cursor_after = |count: usize| match count == tokens.len() {
            true => after,
            false => cursor.after(count, tokens[count - 1]),
        };
        let is_ordinary = |&count: &usize| {
            cursor_after(count).position() <= bound.position
                && machine.goes_by_kind(tokens[count - 1].into())
        };
        let ordinary = (1..=tokens.len()).rfind(is_ordinary).unwrap_or(0);
        let taken = run.take(machine, &tokens[..ordinary]);
        if taken > 0 {
            (cursor, end) = (cursor_after(taken), Some(tokens[taken - 1].end as usize));
        }
        if taken < tokens.len() {
            break;
        }
    }
    Reached { stack: machine.frames.push(run.base, &run.slots), cursor, end }
}

/// The same, for a parse that follows no brackets.
pub(crate) fn run_ahead(
    machine: &mut Machine<'_>,
    from: (StackId, Cursor),
    bound: Bound,
) -> Reached {
    fast_forward(machine, from, bound, None)
}

/// Whether `source` is a sentence of the nonterminal `entry`. It keeps nothing that an error needs.
pub(crate) fn is_sentence(source: Source<'_>, entry: u16) -> bool {
    let (mut machine, stack) = Machine::new(source, entry);
    let mut at = (stack, source.start());
    loop {
        let Reached { stack, cursor, .. } =
            run_ahead(&mut machine, at, Bound { count: usize::MAX, position: usize::MAX });
        let (next, after) = machine.token(stack, cursor);
        match machine.feed(stack, next, Mode::Strict) {
            Some(stack) if next.kind != source.tables().end() => at = (stack, after),
            taken => return taken.is_some(),
        }
    }
}

impl Run<'_, '_> {
    /// That of the next token.
    fn context(&mut self, machine: &Machine<'_>) -> ContextId {
        let mut context = self.contexts.last().copied().unwrap_or(machine.context(self.base));
        if self.tables.contexts.are_used() {
            for slot in &self.slots[self.contexts.len()..] {
                context = self.tables.contexts.before(slot.item.map, context);
                self.contexts.push(context);
            }
        }
        context
    }

    /// Says how many of `tokens` it has taken.
    fn take(&mut self, machine: &mut Machine<'_>, tokens: &[Scanned]) -> usize {
        let mut rest = tokens;
        while self.take_on_slots(&mut machine.transitions, &mut rest)
            && self.base != StackId::EMPTY
            && self.slots.len() < DESCENT
        {
            let (frame, below) = machine.frames.top(self.base);
            self.slots.insert(0, frame.slot);
            self.contexts.clear();
            (self.base, self.base_height) = (below, frame.height - 1);
        }
        tokens.len() - rest.len()
    }

    /// Takes `tokens` from the front. Says whether it stopped because every slot would vanish.
    #[inline(never)]
    fn take_on_slots(&mut self, transitions: &mut Transitions, tokens: &mut &[Scanned]) -> bool {
        let (tables, mut slots) = (self.tables, core::mem::take(&mut self.slots));
        let (mut rest, mut lowest) = (*tokens, self.contexts.len());
        let is_exhausted = 'run: loop {
            let [token, later @ ..] = rest else { break false };
            // Nothing is popped for good until the token is known to fit.
            let mut top = slots.len();
            let following = loop {
                let Some(slot) = slots.get(top.wrapping_sub(1)) else { break 'run true };
                top -= 1;
                let index = match slot.symbol {
                    Symbol::Terminal(own) if tables.matches(own, token.kind) => {
                        let following = slot.rest;
                        slots.truncate(top);
                        break following;
                    }
                    Symbol::Terminal(_) => break 'run false,
                    Symbol::Nonterminal(index) => index,
                };
                match transitions.get(tables, index, token.kind) {
                    Transition::Takes { start, count } => {
                        let (pushed, following) = transitions.taken(start, count);
                        slots.truncate(top);
                        // They are too few to be worth a call of `memcpy`.
                        pushed.iter().for_each(|&slot| slots.push(slot));
                        break following;
                    }
                    Transition::Vanishes => {}
                    Transition::Fails | Transition::Varies => break 'run false,
                }
            };
            (rest, lowest) = (later, lowest.min(top));
            if let Some((brackets, open)) = &mut self.follower {
                let height = self.base_height + slots.len() as u32;
                **open = brackets.after(**open, token, following, height);
            }
        };
        (*tokens, self.slots) = (rest, slots);
        self.contexts.truncate(lowest);
        is_exhausted
    }
}
