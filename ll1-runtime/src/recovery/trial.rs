//! A parse that goes on from a repair, to see whether the text bears it out.

use super::patch::Point;
use crate::interpreter::{Bound, LOOK_BACK, Machine, Mode, run_ahead};
use crate::lexer::{Cursor, Lexeme, Location};
use alloc::vec::Vec;

/// Trials pause at the multiples of this offset, where those that have become alike are merged.
pub(super) const STRIDE: usize = 512;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trial {
    pub state: State,
    /// Unless it is paused, the stack here has been used up.
    pub at: Point,
    hash: u64,
    /// Right after the repair.
    pub resumed: Cursor,
    pub opened: Option<Opened>,
    /// How many symbols were required right after the repair, and the fewest since.
    pub required: [u32; 2],
    /// From the older one, the last tokens can be read again.
    checkpoints: [Point; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Paused,
    Stuck,
    Finished,
}

/// What a repair has begun, and the text has not yet ended.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opened {
    /// It ends when no more than this many symbols are required.
    pub floor: u32,
    pub at: Cursor,
}

impl Trial {
    pub fn new(machine: &Machine<'_>, at: Point, opened: Option<Opened>) -> Self {
        let required = [machine.required(at.0); 2];
        let opened = opened.filter(|opened| required[0] > opened.floor);
        let (state, hash) = (State::Paused, machine.hash(at.0));
        Self { state, at, hash, resumed: at.1, opened, required, checkpoints: [at; 2] }
    }

    /// Notes what an earlier repair has `opened`, unless that has ended since this one.
    pub fn inherit(&mut self, opened: Opened) {
        if self.required[1] > opened.floor {
            self.opened = Some(opened);
        }
    }

    /// Two trials with the same key have the same future.
    pub fn key(&self) -> (Location, u64) {
        (self.at.1.location, self.hash)
    }

    /// Takes the `next` token, or finds that it does not fit.
    #[inline]
    pub fn take(&mut self, machine: &mut Machine<'_>, (next, after): (Lexeme, Cursor), mode: Mode) {
        let Some(stack) = machine.feed(self.at.0, next, mode) else {
            return self.state = State::Stuck;
        };
        (self.at, self.hash) = ((stack, after), machine.hash(stack));
        self.required[1] = self.required[1].min(machine.required(stack));
        self.opened.take_if(|opened| self.required[1] <= opened.floor);
        if next.kind == machine.source().tables().end() {
            self.state = State::Finished;
        }
    }

    /// Whether it can go on, and has opened nothing that the text is still to close.
    pub fn is_sound(&self) -> bool {
        self.state == State::Paused && self.opened.is_none()
    }

    /// Goes on to the next error or the end of input, if it is sound.
    pub fn read_on(&mut self, machine: &mut Machine<'_>) {
        while self.is_sound() {
            self.stride(machine);
        }
    }

    pub fn stride(&mut self, machine: &mut Machine<'_>) {
        self.advance(machine, (self.at.1.position() / STRIDE + 1) * STRIDE);
    }

    /// Goes on until it has passed `position`.
    pub fn advance(&mut self, machine: &mut Machine<'_>, position: usize) {
        while self.state == State::Paused && self.at.1.position() < position {
            // What is open has to be watched, token by token.
            if self.opened.is_none() {
                let bound = Bound { count: usize::MAX, position: position - 1 };
                let reached = run_ahead(machine, self.at, bound);
                (self.at, self.hash) =
                    ((reached.stack, reached.cursor), machine.hash(reached.stack));
            }
            let next = machine.token(self.at.0, self.at.1);
            self.take(machine, next, Mode::Lenient);
        }
        self.keep(machine);
    }

    /// Has it stay valid while other trials run.
    pub fn keep(&mut self, machine: &mut Machine<'_>) {
        if self.state == State::Paused {
            machine.pin(self.at.0);
            if self.at.1.count >= self.checkpoints[1].1.count + LOOK_BACK {
                self.checkpoints = [self.checkpoints[1], self.at];
            }
        }
    }

    /// The points before its last few tokens, and before the one at which it is stuck.
    pub fn trail(&self, machine: &mut Machine<'_>) -> Vec<Point> {
        let ((mut stack, mut cursor), mut trail) = (self.checkpoints[0], Vec::new());
        loop {
            if cursor.count + LOOK_BACK >= self.at.1.count {
                machine.pin(stack);
                trail.push((stack, cursor));
            }
            let (next, after) = machine.token(stack, cursor);
            match machine.feed(stack, next, Mode::Lenient) {
                Some(taken) if cursor.count < self.at.1.count => (stack, cursor) = (taken, after),
                _ => return trail,
            }
        }
    }
}
