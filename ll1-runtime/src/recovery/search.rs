//! The search for the local repairs of one error.
//!
//! A candidate deletes a few tokens at one place, at the error or shortly before it, and inserts a
//! few there. Candidates are tried cheapest first, each on the next few tokens alone. Once one has
//! fitted those, the search ends with the last that could be as good if that one had a later echo.

use super::costs::{self, MISTAKE, Replaced};
use super::patch::{Mistake, Patch, Point};
use super::quotes::{quotes, unterminated};
use super::trial::{Opened, State, Trial};
use crate::indentation::{InLine, NextLine};
use crate::interpreter::{Machine, Mode, StackId, keywords_like};
use crate::lexer::{Cursor, Lexeme, Location};
use crate::memo::Memo;
use crate::tables::{Category, Kind, Symbol, Tables};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The most edits in a repair that starts within [`NEAR`] tokens of the error. As far as [`FAR`],
/// one token may be inserted, deleted or replaced. Beyond that, a word may be misspelt.
const EDITS: usize = 3;
const NEAR: usize = 2;
const FAR: usize = 16;
/// How many tokens after the error a candidate is tried on.
pub(super) const WINDOW: usize = 24;
/// After this many, most candidates have fallen in with a cheaper one.
const CONVERGENCE: usize = 4;
/// The most bad tokens that one edit deletes. Each of them may get a search of its own.
const BAD_RUN: usize = 64;
/// What a candidate's place in the queue and the sets is worth, in tokens tried.
const TRYING: usize = 6;
/// Into how many lists the trials that have been seen are hashed.
const BUCKETS: u64 = 512;

#[derive(Clone, Copy)]
struct Candidate {
    /// The tokens from `start` to `resume` are deleted.
    start: Cursor,
    resume: Cursor,
    inserted: [Kind; EDITS],
    insertions: usize,
    edits: usize,
    cost: usize,
    /// After the inserted tokens.
    stack: StackId,
    /// How many symbols are required once all that it opens has been closed.
    floor: u32,
    mistake: Mistake,
    replaces: Option<Replaced>,
    /// The literal that goes with the closer that it has just inserted.
    rest_of_closer: Option<Kind>,
}

/// What is to be done with a candidate. To find the tokens that can be inserted after one is the
/// dearest step, so it waits until the cheapest of them would be due.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Try,
    Insert,
}

/// A task in the queue. Among equal costs, the earlier and smaller edit comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    cost: usize,
    task: Task,
    start: u32,
    resume: u32,
    inserted: [Kind; EDITS],
    /// An index, since a candidate is too large to be moved about.
    candidate: u32,
}

/// The repairs for the error at the end of `trail`, which may start anywhere on it, cheapest first.
/// They cost less than `bound`, and are paid for out of `fuel`, in tokens tried.
///
/// If it `reads_on`, the first sound repair is tried on all the rest. Most often that fits, and then
/// no dearer one can be better.
pub(super) fn search(
    machine: &mut Machine<'_>,
    trail: &[Point],
    bound: usize,
    fuel: &mut usize,
    reads_on: bool,
) -> Vec<(Patch, Trial)> {
    let Some(&(stuck, error)) = trail.last() else { return Vec::new() };
    let (tables, floor, (candidates, queue, seen)) =
        (machine.source().tables(), machine.required(stuck), Default::default());
    let mut search = Search { tables, machine, error, floor, bound, fuel, candidates, queue, seen };
    trail.iter().for_each(|&point| search.start_at(point));
    search.run(reads_on)
}

struct Search<'s, 'a> {
    tables: &'static Tables,
    machine: &'s mut Machine<'a>,
    error: Cursor,
    /// How many symbols are required at the error.
    floor: u32,
    bound: usize,
    fuel: &'s mut usize,
    candidates: Vec<Candidate>,
    queue: BinaryHeap<Reverse<Queued>>,
    /// The keys of the trials, as they start and just after the error.
    seen: Memo<(bool, Location, u64), ()>,
}

impl<'a> Search<'_, 'a> {
    fn run(&mut self, mut reads_on: bool) -> Vec<(Patch, Trial)> {
        let mut found = Vec::new();
        while *self.fuel > 0
            && let Some(Reverse(Queued { cost, task, candidate, .. })) = self.queue.pop()
            && cost < self.bound
        {
            let candidate = self.candidates[candidate as usize];
            let Candidate { start, resume, edits, stack, mistake, .. } = candidate;
            if task == Task::Insert {
                self.insert_after(candidate);
                continue;
            }
            // A misspelt keyword is evidence enough for what it opens.
            let opened = (mistake != Mistake::Misspelling)
                .then_some(Opened { floor: candidate.floor, at: resume });
            let trial = Trial::new(self.machine, (stack, resume), opened);
            if !self.is_first_like(&trial, false) {
                continue;
            }
            // Enough edits make any token fit, so each has to be borne out by one that matches.
            let proven = match mistake {
                Mistake::Misspelling => self.error.count + 1,
                _ => resume.count.max(self.error.count) + edits,
            };
            if let Some(mut trial) = self.try_out(trial, proven) {
                self.bound = self.bound.min(cost + margin(&trial, self.error));
                if trial.is_sound() && core::mem::take(&mut reads_on) {
                    trial.read_on(self.machine);
                    self.bound = self.bound.min(cost + margin(&trial, self.error));
                }
                let inserted = candidate.inserted[..candidate.insertions].into();
                found.push((Patch { start, inserted, resume, cost, mistake }, trial));
            }
            self.extend(candidate);
        }
        found
    }

    /// `None` if it fails before it has read the token `proven`, or falls in with a cheaper one.
    fn try_out(&mut self, mut trial: Trial, proven: usize) -> Option<Trial> {
        self.spend(TRYING);
        while trial.state == State::Paused && trial.at.1.count < self.error.count + WINDOW {
            let (next, count) = (self.machine.token(trial.at.0, trial.at.1), trial.at.1.count);
            trial.take(
                self.machine,
                next,
                if count < proven { Mode::Strict } else { Mode::Lenient },
            );
            self.spend(1);
            let is_compared = trial.state == State::Paused
                && count + 1 == proven.max(self.error.count + CONVERGENCE);
            if is_compared && !self.is_first_like(&trial, true) {
                return None;
            }
        }
        trial.keep(self.machine);
        let is_past = trial.at.1.count >= proven && trial.at.1.position() >= self.error.position();
        (is_past || trial.state == State::Finished).then_some(trial)
    }

    fn start_at(&mut self, (stack, start): Point) {
        let distance = self.error.count - start.count;
        let from = Candidate {
            start,
            resume: start,
            inserted: [0; EDITS],
            insertions: 0,
            edits: 0,
            cost: distance * costs::DISTANCE,
            stack,
            floor: self.floor,
            mistake: Mistake::Other,
            replaces: None,
            rest_of_closer: None,
        };
        let (word, resume) = self.machine.token(stack, start);
        for (keyword, is_close) in keywords_like(self.machine.source(), word) {
            let cost =
                distance + if is_close { costs::MISSPELLING } else { costs::DOUBTFUL_MISSPELLING };
            let from = Candidate { resume, cost, edits: 1, mistake: Mistake::Misspelling, ..from };
            if let Some(candidate) = self.insert(from, keyword) {
                self.queue_trial(candidate);
            }
        }
        if distance <= FAR {
            self.extend(from);
        }
    }

    /// Queues the candidates that make one more edit. Deletions come before insertions.
    fn extend(&mut self, from: Candidate) {
        let is_near =
            from.start.count + NEAR >= self.error.count || from.mistake == Mistake::LostQuote;
        if from.edits == EDITS
            || (!is_near && from.insertions > 0)
            || from.mistake == Mistake::Misspelling
        {
            return;
        }
        let further = if from.edits == 0 { 0 } else { costs::FURTHER_EDIT };
        let from = Candidate { edits: from.edits + 1, cost: from.cost + further, ..from };
        if from.insertions == 0 && from.mistake == Mistake::Other && (is_near || from.edits == 1) {
            self.delete_after(from);
        }
        let least = match self.next_line(from) {
            _ if from.replaces.is_some() => costs::REPLACE_PUNCTUATION - costs::FURTHER_EDIT,
            _ if from.rest_of_closer.is_some() => costs::INSERT_REST_OF_CLOSER,
            Some(NextLine::Outdented(_)) => costs::INSERT_OUTDENTED_CLOSER,
            _ => MISTAKE,
        };
        self.queue(from.cost + least, Task::Insert, from);
    }

    /// Bad tokens in a row go together, but each unterminated string is a mistake of its own.
    fn delete_after(&mut self, from: Candidate) {
        let context = self.machine.context(from.stack);
        let (next, mut resume) = self.machine.lexer.delete(from.resume, context);
        let terminal = self.tables.terminal(next.kind);
        if let Some((kind, ends)) = unterminated(self.machine.source(), next) {
            for (rank, end) in ends.enumerate() {
                let location = Location { position: end as u32, ..resume.location };
                let (cost, resume) =
                    (from.cost + costs::DELETE_BAD + rank, Cursor { location, ..resume });
                // The string is put back, so to delete it is no repair by itself.
                self.extend(Candidate {
                    cost,
                    resume,
                    mistake: Mistake::LostQuote,
                    replaces: Some(Replaced::Unterminated(kind)),
                    ..from
                });
            }
        }
        while terminal.is_none()
            && resume.count < from.resume.count + BAD_RUN
            && let (next, further) = self.machine.lexer.delete(resume, context)
            && self.tables.terminal(next.kind).is_none()
            && unterminated(self.machine.source(), next).is_none()
        {
            resume = further;
        }
        if next.kind != self.tables.end() {
            let is_lone =
                from.edits == 1 && terminal.is_some_and(|own| own.category != Category::Layout);
            let replaces = is_lone.then(|| Replaced::Token {
                kind: next.kind,
                place: InLine::of(self.machine.source().text, next.span()),
            });
            let cost = from.cost + costs::deletion(terminal);
            self.queue_trial(Candidate { cost, resume, replaces, ..from });
        }
        if let Some([_, quote]) = quotes(self.machine.source(), next) {
            resume.location.position = quote.start() as u32;
            let (cost, mistake) = (from.cost + costs::DELETE_RUNAWAY_STRING, Mistake::LostQuote);
            self.queue_trial(Candidate { cost, resume, mistake, replaces: None, ..from });
        }
    }

    fn insert_after(&mut self, from: Candidate) {
        let (tables, next_line) = (self.tables, self.next_line(from));
        self.spend(tables.terminals.len());
        let kinds = tables.kinds().filter(|&kind| kind != tables.end());
        let options: Vec<_> =
            kinds.filter_map(|kind| Some((kind, self.insert(from, kind)?))).collect();
        let declared =
            options.iter().filter(|option| tables.category(option.0) == Some(Category::Declared));
        let after_values: Vec<_> =
            declared.map(|option| self.machine.hash(option.1.stack)).collect();
        for (kind, candidate) in options {
            let is_value = after_values.contains(&self.machine.hash(candidate.stack));
            let is_layout = |kind| tables.category(kind) == Some(Category::Layout);
            let previous = from.inserted[..from.insertions].last();
            let cost = if previous.is_some_and(|&last| is_layout(last) && is_layout(kind)) {
                costs::INSERT_FURTHER_LAYOUT
            } else if from.rest_of_closer == Some(kind) {
                costs::INSERT_REST_OF_CLOSER
            } else {
                costs::insertion_in_context(tables, kind, is_value, from.replaces, next_line)
            };
            let is_at_top = self.machine.required(candidate.stack) == 0
                && matches!(next_line, Some(NextLine::Indented | NextLine::Level));
            let mut candidate = Candidate {
                cost: cost + candidate.cost + usize::from(is_at_top) * costs::INDENTED_AT_TOP,
                ..candidate
            };
            self.queue_trial(candidate);
            // The line break may belong inside a bracket that closes here.
            if tables.layout.is_some()
                && candidate.resume.location.layout != from.resume.location.layout
                && tables.closers.contains(kind)
            {
                candidate.resume.location.position =
                    self.machine.token(from.stack, from.resume).0.location.position;
                self.queue_trial(Candidate { cost: candidate.cost + costs::DISTANCE, ..candidate });
            }
        }
    }

    /// How the next line is indented, if a candidate starts right before it and has done nothing yet.
    fn next_line(
        &mut self,
        Candidate { start, stack, edits, .. }: Candidate,
    ) -> Option<NextLine<'a>> {
        let next = (edits == 1).then(|| self.machine.token(stack, start).0)?;
        let line = NextLine::between(self.machine.source().text, start.position(), next.start)?;
        // A closing bracket is reason enough for its line to be outdented.
        (!self.tables.closers.contains(next.kind)).then_some(line)
    }

    /// `from` with one more token, if that fits. The token's own cost is still to be added.
    fn insert(&mut self, mut from: Candidate, kind: Kind) -> Option<Candidate> {
        let (tables, missing) = (self.tables, Lexeme::missing(kind, 0));
        let (stack, rest) = self.machine.feed_with_rest(from.stack, missing, Mode::Strict)?;
        self.machine.pin(stack);
        let closers = &tables.terminals[usize::from(kind)].closers;
        let closes =
            |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_)) || closers.contains(symbol);
        if let Some(last) = rest.iter().rposition(closes) {
            let inside =
                rest[..=last].iter().filter(|&&symbol| !tables.is_nullable(&[symbol])).count();
            let is_first = from.mistake == Mistake::Other && from.floor == self.floor;
            // Otherwise the text has begun what the token goes on with.
            let begins = self.machine.required(stack) >= self.machine.required(from.stack);
            from.cost += usize::from(is_first && begins) * costs::OPENING;
            from.floor = from.floor.min(self.machine.required(stack) - inside as u32);
        }
        from.inserted[from.insertions] = kind;
        let is_closing = tables.closers.contains(kind) || from.rest_of_closer == Some(kind);
        from.rest_of_closer = first_of_literals(tables, rest).filter(|_| is_closing);
        let resume = self.machine.lexer.insert(from.resume, kind);
        Some(Candidate { stack, resume, insertions: from.insertions + 1, replaces: None, ..from })
    }

    fn queue_trial(&mut self, candidate: Candidate) {
        self.queue(candidate.cost, Task::Try, candidate);
    }

    fn queue(&mut self, cost: usize, task: Task, candidate: Candidate) {
        if cost < self.bound {
            let [start, resume] =
                [candidate.start, candidate.resume].map(|at| at.location.position);
            let (inserted, index) = (candidate.inserted, self.candidates.len() as u32);
            self.queue.push(Reverse(Queued {
                cost,
                task,
                start,
                resume,
                inserted,
                candidate: index,
            }));
            self.candidates.push(candidate);
        }
    }

    /// Whether no trial so far has had the same future, as it started or once it `is_past_error`.
    fn is_first_like(&mut self, trial: &Trial, is_past_error: bool) -> bool {
        let (location, hash) = trial.key();
        let bucket = ((hash >> 32 ^ u64::from(location.position)) % BUCKETS) as usize;
        let is_first = self.seen.get(bucket, (is_past_error, location, hash)).is_none();
        if is_first {
            self.seen.insert(bucket, (is_past_error, location, hash), ());
        }
        is_first
    }

    fn spend(&mut self, steps: usize) {
        *self.fuel = self.fuel.saturating_sub(steps);
    }
}

/// The first of the `symbols` that have to match something, if all those are literals.
fn first_of_literals(tables: &Tables, symbols: &[Symbol]) -> Option<Kind> {
    let required = symbols.iter().filter(|&&symbol| !tables.is_nullable(&[symbol]));
    let mut literals = required.map(|&symbol| match symbol {
        Symbol::Terminal(kind) if tables.category(kind) == Some(Category::Literal) => Some(kind),
        _ => None,
    });
    literals.next()?.filter(|_| literals.all(|literal| literal.is_some()))
}

/// By how much a repair may be dearer than that of `trial`, and still be better.
fn margin(trial: &Trial, error: Cursor) -> usize {
    match trial.state {
        State::Finished => 0,
        State::Paused if trial.opened.is_none() => MISTAKE,
        State::Paused => 2 * MISTAKE,
        State::Stuck if trial.at.1.count > error.count + CONVERGENCE => 3 * MISTAKE,
        State::Stuck => 10 * MISTAKE,
    }
}
