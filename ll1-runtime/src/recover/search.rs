//! The search for a local repair.
//!
//! A candidate deletes a few tokens at one place, at the error or shortly before it, and inserts a
//! few there. Candidates are tried cheapest first, and each parses on until it meets an error of
//! its own, however far away: a wrongly mended bracket shows only where its partner is. The one
//! that gets furthest for its cost wins.
//!
//! Three things keep this linear in the input. A candidate stops on reaching a stack that a cheaper
//! one had at the same token. No candidate parses much further than the winner, whose tokens are
//! then behind us. And every step is paid for out of fuel, which only getting further earns.

use super::Patch;
use crate::grammar::{Class, Kind, Tables};
use crate::interpret::{Mode, Stacks, Top};
use crate::lexer::Lexeme;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// How many tokens before the error a repair may start.
const LOOK_BACK: usize = 16;
/// The most edits in a repair that starts within [`NEAR`] tokens of the error. Further back, one
/// token may be inserted, deleted or replaced.
const EDITS: usize = 3;
const NEAR: usize = 2;

// Costs. Punctuation is easily forgotten or doubled. A name, number or keyword that was written
// was probably meant, and a keyword or operand that was not written should not be made up.
const DELETE_BAD: usize = 20;
const INSERT_PUNCTUATION: usize = 100;
const DELETE_PUNCTUATION: usize = 102;
const INSERT_DECLARED: usize = 120;
const DELETE_MEANINGFUL: usize = 130;
const INSERT_MEANINGFUL: usize = 140;
/// For each token between a repair's start and the error.
const DISTANCE: usize = 3;
/// What getting one token further is worth: less than an edit, so that edits cannot buy it.
const PROGRESS: usize = 80;

// Fuel, in tokens tried. One search may spend half of what has been saved.
const FUEL_SAVED: usize = 200_000;
const FUEL_PER_TOKEN: usize = 24;
/// What any search may spend, for each kind of token in the grammar.
const FUEL_PER_KIND: usize = 12;
/// What a candidate's place in the queue and the sets is worth.
const TRYING: usize = 6;

/// Far from the error, stacks are compared at one token in this many.
const STRIDE: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The tokens `start..resume` are deleted.
    start: usize,
    resume: usize,
    inserted: [Kind; EDITS],
    insertions: usize,
    edits: usize,
    cost: usize,
    /// The stack after the inserted tokens.
    top: Top,
}

/// What is to be done with a candidate. To find the tokens that can be inserted after one is the
/// dearest step, so it waits until the cheapest of them would be due.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Try,
    Insert,
}

/// The fuel that is left from one search to the next.
pub(super) struct Searcher {
    tables: &'static Tables,
    saved: usize,
    /// The tokens before this one have earned their fuel.
    paid_to: usize,
}

impl Searcher {
    pub(super) fn new(tables: &'static Tables) -> Self {
        Self { tables, saved: FUEL_SAVED, paid_to: 0 }
    }

    /// The best repair for the error at `tokens[error]`. `trail` ends with the stack before that
    /// token, and has those before the earlier tokens that may be edited.
    pub(super) fn search(
        &mut self,
        stacks: &mut Stacks,
        tokens: &[Lexeme],
        error: usize,
        trail: &[Top],
    ) -> Option<Patch> {
        let (tables, mark, stuck) = (self.tables, stacks.mark(), stacks.hash(*trail.last()?));
        self.paid_to = self.paid_to.max(error);
        let stake = self.saved / 2;
        let fuel = stake + FUEL_PER_KIND * tables.terminals.len();
        let (queue, tried, passed) = Default::default();
        let mut search = Search { tables, stacks, tokens, error, fuel, queue, tried, passed };
        for (back, &top) in trail.iter().rev().take(LOOK_BACK + 1).enumerate() {
            let (start, cost, inserted) = (error - back, back * DISTANCE, [0; EDITS]);
            search.extend(Candidate {
                start,
                resume: start,
                inserted,
                insertions: 0,
                edits: 0,
                cost,
                top,
            });
        }
        let best = search.best(stuck, &mut self.paid_to);
        self.saved = FUEL_SAVED.min(self.saved - stake + search.fuel);
        stacks.release(mark);
        let Candidate { start, resume, inserted, insertions, .. } = best?;
        Some(Patch { start, resume, inserted: inserted[..insertions].into() })
    }
}

struct Search<'a> {
    tables: &'static Tables,
    stacks: &'a mut Stacks,
    tokens: &'a [Lexeme],
    error: usize,
    fuel: usize,
    /// Cheapest first.
    queue: BinaryHeap<Reverse<(usize, Task, Candidate)>>,
    /// The next token's index and the stack's hash, for each candidate as it starts,
    tried: BTreeSet<(usize, u64)>,
    /// and as it parses on.
    passed: BTreeSet<(usize, u64)>,
}

impl Search<'_> {
    /// `stuck` is the hash of the stack at the error.
    fn best(&mut self, stuck: u64, paid_to: &mut usize) -> Option<Candidate> {
        let (mut best, mut deletable): (Option<(Candidate, usize)>, _) = (None, usize::MAX);
        while self.fuel > 0
            && let Some(Reverse((_, task, candidate))) = self.queue.pop()
        {
            if candidate.edits > 1 && candidate.resume > deletable {
                continue;
            }
            if task == Task::Insert {
                self.insert_after(candidate);
                continue;
            }
            if !self.tried.insert((candidate.resume, self.stacks.hash(candidate.top))) {
                continue;
            }
            let (reach, hash) = self.parse_on(candidate);
            if reach == self.tokens.len() {
                return Some(candidate);
            }
            self.fuel += reach.saturating_sub(*paid_to) * FUEL_PER_TOKEN;
            self.spend(reach - candidate.resume + TRYING);
            *paid_to = reach.max(*paid_to);
            let is_better = best.is_none_or(|(rival, rival_reach)| {
                reach.saturating_sub(rival_reach) * PROGRESS > candidate.cost - rival.cost
            });
            // Enough edits make any token fit, so each has to be borne out by one that matches.
            if is_better && reach >= self.error.max(candidate.resume) + candidate.edits {
                best = Some((candidate, reach));
                // To delete the token that stops this repair would hide a second mistake. If that
                // is the first one over again, as in `[1 2 3]`, the token before it is sound too.
                deletable = reach - usize::from(hash == stuck && candidate.start == self.error);
            }
            self.extend(candidate);
        }
        best.map(|(candidate, _)| candidate)
    }

    /// The index of the token at which `candidate` fails, or falls in with a cheaper one, and the
    /// hash of its stack there.
    fn parse_on(&mut self, candidate: Candidate) -> (usize, u64) {
        let mark = self.stacks.mark();
        let (mut top, mut next) = (candidate.top, candidate.resume);
        while let Some(token) = self.tokens.get(next)
            && let Some(after) = self.stacks.feed(top, token.kind, Mode::Strict)
        {
            let is_compared = (self.error..self.error + 4).contains(&next) || next % STRIDE == 0;
            if is_compared && !self.passed.insert((next, self.stacks.hash(after))) {
                break;
            }
            (top, next) = (after, next + 1);
        }
        let hash = self.stacks.hash(top);
        self.stacks.release(mark);
        (next, hash)
    }

    /// Queues the candidates that make one more edit. Deletions come before insertions.
    fn extend(&mut self, from: Candidate) {
        let is_near = from.start + NEAR >= self.error;
        let may_delete = from.insertions == 0 && (is_near || from.edits == 0);
        if from.edits == EDITS || (!is_near && from.insertions > 0) {
            return;
        }
        let from = Candidate { edits: from.edits + 1, ..from };
        if may_delete && let Some((cost, count)) = self.deletion(from.resume) {
            let (cost, resume) = (from.cost + cost, from.resume + count);
            self.queue.push(Reverse((cost, Task::Try, Candidate { cost, resume, ..from })));
        }
        self.queue.push(Reverse((from.cost + INSERT_PUNCTUATION, Task::Insert, from)));
    }

    fn insert_after(&mut self, from: Candidate) {
        let tables = self.tables;
        self.spend(tables.terminals.len());
        let (mut options, mut after_values) = (Vec::new(), Vec::new());
        for kind in tables.kinds().filter(|&kind| kind != tables.end()) {
            let Some(top) = self.stacks.feed(from.top, kind, Mode::Strict) else { continue };
            options.push((kind, top));
            if tables.class(kind) == Some(Class::Declared) {
                after_values.push(self.stacks.hash(top));
            }
        }
        for (kind, top) in options {
            let terminal = &tables.terminals[usize::from(kind)];
            // Punctuation that does what a declared token does, such as Lua's `...`, is a value.
            let is_value = after_values.contains(&self.stacks.hash(top));
            let cost = from.cost
                + match terminal.class {
                    Class::Declared => INSERT_DECLARED,
                    _ if is_value || terminal.is_keyword() => INSERT_MEANINGFUL,
                    _ => INSERT_PUNCTUATION,
                };
            let mut candidate = Candidate { cost, top, insertions: from.insertions + 1, ..from };
            candidate.inserted[from.insertions] = kind;
            self.queue.push(Reverse((cost, Task::Try, candidate)));
        }
    }

    /// The cost of deleting the token at `index`, and how many go: bad ones in a row go together.
    fn deletion(&self, index: usize) -> Option<(usize, usize)> {
        let is_bad = |token: &&Lexeme| self.tables.terminal(token.kind).is_none();
        let Some(terminal) = self.tables.terminal(self.tokens[index].kind) else {
            return Some((DELETE_BAD, self.tokens[index..].iter().take_while(is_bad).count()));
        };
        match terminal.class {
            Class::End => None,
            Class::Literal if !terminal.is_keyword() => Some((DELETE_PUNCTUATION, 1)),
            _ => Some((DELETE_MEANINGFUL, 1)),
        }
    }

    fn spend(&mut self, steps: usize) {
        self.fuel = self.fuel.saturating_sub(steps);
    }
}
