//! Chooses among repairs that fit the text near them equally well.
//!
//! Which bracket was lost may show only far on, past other mistakes. So the best few repairs go on
//! side by side, each with its own repairs for the errors that it meets, until one is clearly the
//! cheapest way to read all that text. To get further is no merit in itself, and a branch that has
//! opened something counts against no other until the text closes it.
//!
//! The beam is narrow and moves only forwards, and searches are paid for out of fuel, which only
//! new text earns. So the work is linear in the input.

use super::costs::{self, MISTAKE};
use super::panic::resynchronize;
use super::patch::{Patch, Point};
use super::search::{WINDOW, search};
use super::trial::{STRIDE, State, Trial};
use crate::interpreter::{Machine, StackId};
use crate::lexer::Cursor;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// How many branches of each [`Standing`] are kept.
const WIDTHS: [usize; 3] = [4, 8, 4];
/// How many more may be kept, if each is unlike all the others.
const SPARE_WIDTH: usize = 2;
/// How many errors the beam may repair before it has to choose.
const MAX_SEARCHES: usize = 100;
/// How many strides an unproven branch gains for each error of the others.
const LOOK_AHEAD: usize = 16;
/// A branch that is stuck within this many bytes of the beam's place has not got past it.
const SOON: usize = 48;
/// The most insertions and deletions of panic mode, when it is one candidate among others.
const PANIC_LIMITS: [usize; 2] = [32; 2];

// Fuel, in tokens tried. One search may spend a quarter of what has been saved.
const FUEL_SAVED: usize = 400_000;
const FUEL_PER_TOKEN: usize = 24;
/// What any search may spend, for each kind of token in the grammar.
const FUEL_PER_KIND: usize = 16;

/// A patch, and the error that it is for.
pub(super) type PlannedPatch = (Cursor, Patch);

/// The position to which a repair lets parsing go on, and then its cost. More is better.
pub(super) type Merit = (usize, Reverse<usize>);

/// What is left from one beam to the next.
pub(super) struct Fuel {
    saved: usize,
    /// The tokens before this one have earned theirs.
    paid_to: usize,
    /// How far unproven branches may still go beyond [`LOOK_AHEAD`]: in all, once through the input.
    strides: usize,
}

impl Fuel {
    /// For an input of this many `bytes`.
    pub fn new(bytes: usize) -> Self {
        Self { saved: FUEL_SAVED, paid_to: 0, strides: bytes / STRIDE }
    }
}

#[derive(Default)]
pub(super) struct Plan {
    /// The next one is last.
    pub steps: Vec<PlannedPatch>,
    /// Whether all the input after them has been found to fit.
    pub is_complete: bool,
}

/// Patches for the error at the end of `trail`, and perhaps for some after it.
pub(super) fn plan(machine: &mut Machine<'_>, trail: &[Point], fuel: &mut Fuel) -> Plan {
    Beam::run(machine, trail, fuel, |beam| {
        let mut searches = 1;
        while beam.branches.len() > 1
            && searches < MAX_SEARCHES
            && beam.fuel.saved > FUEL_SAVED / 16
        {
            let Some(more) = beam.step() else { break };
            searches += more;
        }
        let Some(best) = beam.branches.first() else { return Plan::default() };
        let steps = core::iter::successors(Some(best.last), |&index| beam.steps[index].0);
        let steps = steps.map(|index| beam.steps[index].1.clone()).collect();
        Plan { steps, is_complete: best.trial.state == State::Finished }
    })
}

/// That of the best repair for the error at the end of `trail`.
pub(super) fn merit(machine: &mut Machine<'_>, trail: &[Point], fuel: &mut Fuel) -> Option<Merit> {
    Beam::run(machine, trail, fuel, |Beam { machine, branches, .. }| {
        branches
            .iter_mut()
            .map(|branch| {
                branch.trial.read_on(machine);
                (branch.position(), Reverse(branch.cost))
            })
            .max()
    })
}

#[derive(Clone, Copy)]
struct Branch {
    trial: Trial,
    /// Of all its patches, and the index of the last.
    cost: usize,
    last: usize,
}

/// How a branch is doing at the beam's place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Sound,
    Stuck,
    /// It has opened something that the text has not closed.
    Unproven,
}

struct Beam<'b, 'a> {
    machine: &'b mut Machine<'a>,
    fuel: &'b mut Fuel,
    /// Best first. Each has paid for all its errors before `place`.
    branches: Vec<Branch>,
    place: usize,
    /// Each with the index of the one before it.
    steps: Vec<(Option<usize>, PlannedPatch)>,
}

impl<'b, 'a> Beam<'b, 'a> {
    /// Gives `finish` the beam of the repairs for one error.
    fn run<T>(
        machine: &'b mut Machine<'a>,
        trail: &[Point],
        fuel: &'b mut Fuel,
        finish: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mark = machine.pin(trail.last().map_or(StackId::EMPTY, |stuck| stuck.0));
        let mut beam = Self { machine, fuel, branches: Vec::new(), place: 0, steps: Vec::new() };
        beam.repair(trail, None);
        beam.prune();
        let result = finish(&mut beam);
        beam.machine.unpin(mark);
        result
    }

    /// Moves the beam on, and says how many searches that took. `None` if it can go no further.
    fn step(&mut self) -> Option<usize> {
        // Most often the best branch parses all the rest, and the others need not move at all.
        self.branches[0].trial.read_on(self.machine);
        let lag = |branch: &&mut Branch| match branch.trial.state {
            State::Paused => branch.position().saturating_sub(SOON),
            _ => branch.position(),
        };
        let (last, mut searches) = (self.branches.iter_mut().min_by_key(lag)?, 0);
        self.place = self.place.max(lag(&last));
        match last.trial.state {
            State::Finished => return None,
            State::Paused => last.trial.stride(self.machine),
            State::Stuck => {
                let (place, before) = (last.position(), self.branches.clone());
                self.branches.retain(|branch| !branch.is_stuck_at(place));
                self.look_ahead();
                for stuck in before.iter().filter(|branch| branch.is_stuck_at(place)) {
                    let trail = stuck.trial.trail(self.machine);
                    self.repair(&trail, Some(stuck));
                    searches += 1;
                }
                if self.branches.is_empty() {
                    self.branches = before;
                    return None;
                }
            }
        }
        self.prune();
        Some(searches)
    }

    /// While the others meet error after error, gives the best unproven branch time to close what it
    /// has opened.
    fn look_ahead(&mut self) {
        let mut unproven = self.branches.iter_mut().filter(|branch| branch.trial.opened.is_some());
        if let Some(best) = unproven.next() {
            let start = best.trial.at.1.count;
            (0..LOOK_AHEAD).for_each(|_| best.trial.stride(self.machine));
            self.fuel.saved = self.fuel.saved.saturating_sub(best.trial.at.1.count - start);
            // It has met no error in a long stretch, so it may well be inside a long table.
            while best.trial.state == State::Paused
                && best.trial.opened.is_some()
                && self.fuel.strides > 0
            {
                best.trial.stride(self.machine);
                self.fuel.strides -= 1;
            }
        }
    }

    /// Adds a branch for each repair of the error at the end of `trail`.
    fn repair(&mut self, trail: &[Point], parent: Option<&Branch>) {
        let Some(&(stuck, error)) = trail.last() else { return };
        let paid = parent.map_or(0, Branch::cost_at_error);
        let sound =
            self.branches.iter().filter(|branch| branch.standing(self.place) == Standing::Sound);
        let bound =
            sound.map(|branch| branch.limit().saturating_sub(paid)).min().unwrap_or(usize::MAX);
        self.place = self.place.max(error.position());

        let earned = error.count.saturating_sub(self.fuel.paid_to) * FUEL_PER_TOKEN;
        self.fuel.paid_to = self.fuel.paid_to.max(error.count);
        let saved = FUEL_SAVED.min(self.fuel.saved + earned);
        let mut fuel = saved / 4 + FUEL_PER_KIND * self.machine.source().tables().terminals.len();
        let mut found = search(self.machine, trail, bound, &mut fuel, parent.is_none());
        self.fuel.saved = saved.min(saved - saved / 4 + fuel);

        let is_stuck_soon =
            |trial: &Trial| trial.state == State::Stuck && trial.at.1.count < error.count + WINDOW;
        if found.iter().all(|(_, trial)| is_stuck_soon(trial))
            && let Some((patch, stack)) = resynchronize(self.machine, (stuck, error), PANIC_LIMITS)
        {
            let mut trial = Trial::new(self.machine, (stack, patch.resume), None);
            trial.advance(self.machine, patch.resume.position() + SOON);
            found.push((patch, trial));
        }
        for (patch, mut trial) in found {
            let mut cost = paid + patch.cost;
            if let Some(opened) = parent.and_then(|parent| parent.trial.opened) {
                let is_old = opened.at.position() + SOON < error.position();
                if trial.required[0] <= opened.floor {
                    cost += if is_old { costs::NEVER_CLOSED } else { MISTAKE };
                }
                trial.inherit(opened);
            }
            self.branches.push(Branch { trial, cost, last: self.steps.len() });
            self.steps.push((parent.map(|parent| parent.last), (error, patch)));
        }
    }

    /// Keeps the best few, and none that the best has left too far behind.
    fn prune(&mut self) {
        let (place, mut all) = (self.place, core::mem::take(&mut self.branches));
        all.sort_by_key(|branch| branch.rank(place));
        let sound = all.iter().filter(|branch| branch.standing(place) == Standing::Sound);
        let limit = sound
            .map(Branch::limit)
            .min()
            .or(all.first().map(|best| best.outlook(place) + 3 * MISTAKE));
        let mut kept = [0; WIDTHS.len()];
        for (index, branch) in all.iter().enumerate() {
            let is_better_twin = |(other, twin): (usize, &Branch)| {
                twin.trial.key() == branch.trial.key() && (twin.cost, other) < (branch.cost, index)
            };
            let standing = branch.standing(place) as usize;
            // Any of many operators may fit one gap. They must not crowd out all other repairs.
            let is_alike =
                |other: &Branch| self.likeness(other, place) == self.likeness(branch, place);
            let width =
                WIDTHS[standing] + if self.branches.iter().any(is_alike) { 0 } else { SPARE_WIDTH };
            if kept[standing] < width
                && Some(branch.outlook(place)) < limit
                && !all.iter().enumerate().any(is_better_twin)
            {
                kept[standing] += 1;
                self.branches.push(*branch);
            }
        }
    }

    /// What branches share if they differ only in which token they have inserted.
    fn likeness(&self, branch: &Branch, place: usize) -> (Standing, Cursor, Cursor, u32) {
        let (_, (_, patch)) = &self.steps[branch.last];
        (branch.standing(place), patch.start, patch.resume, branch.trial.required[0])
    }
}

impl Branch {
    fn standing(&self, place: usize) -> Standing {
        match self.trial.opened {
            Some(_) => Standing::Unproven,
            None if self.is_stuck_near(place) => Standing::Stuck,
            None => Standing::Sound,
        }
    }

    /// Less is better. What was opened long ago, and is still open, is likeliest to be invented.
    fn rank(&self, place: usize) -> impl Ord + use<> {
        let age = self.trial.opened.map(|opened| Reverse(opened.at.count / WINDOW));
        (self.standing(place), age, self.outlook(place))
    }

    /// About its cost once it is past `place`.
    fn outlook(&self, place: usize) -> usize {
        if self.is_stuck_near(place) { self.cost_at_error() + MISTAKE } else { self.cost }
    }

    fn is_stuck_near(&self, place: usize) -> bool {
        let Trial { state, at, resumed, .. } = self.trial;
        state == State::Stuck
            && (self.position() < place + SOON || at.1.count < resumed.count + WINDOW / 2)
    }

    fn position(&self) -> usize {
        if self.trial.state == State::Finished { usize::MAX } else { self.trial.at.1.position() }
    }

    fn is_stuck_at(&self, position: usize) -> bool {
        self.trial.state == State::Stuck && self.position() == position
    }

    fn cost_at_error(&self) -> usize {
        self.cost + costs::echo(self.trial.at.1.count - self.trial.resumed.count)
    }

    /// The cost from which a rival cannot be better, even if this one has an echo still to come.
    fn limit(&self) -> usize {
        self.cost + if self.trial.state == State::Finished { 1 } else { MISTAKE }
    }
}
