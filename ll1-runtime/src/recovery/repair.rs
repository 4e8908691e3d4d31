//! The loop of recovery: parse to an error, patch the input there, and go on.

use super::actions::{self, Effect};
use super::beam::{self, Fuel, Merit, Plan};
use super::panic::resynchronize;
use super::patch::{Mistake, Patch, Point};
use super::quotes::quotes;
use super::recovered::Repair;
use crate::error::{Error, ErrorKind, locate_all};
use crate::interpreter::{Configuration, Interpreter};
use crate::lexer::{Cursor, Edit, Edits, GuardKey, Lexeme, Source};
use crate::limits::Limits;
use crate::span::Span;
use alloc::vec;
use alloc::vec::Vec;

/// An error with fewer matched tokens than this since the last one may be the same mistake.
const QUIET_TOKENS: usize = 2;
/// How many guards that failed at an error are tried both ways.
const GUARD_TRIALS: usize = 4;
/// Bounds the insertions for one input, since `#[greedy]` can leave a rule with no way to end.
const INSERTIONS: usize = 4096;
const INSERTIONS_PER_BYTE: usize = 16;

/// How to get past an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The few edits that best explain the text, or else panic mode.
    Repair,
    /// Panic mode alone.
    Panic,
}

/// An input after recovery.
#[derive(Clone, Debug, Default)]
pub struct Repaired {
    /// They make it a sentence, unless `#[greedy]` has led the parser to where none can be finished.
    pub edits: Edits,
    /// The same, token by token.
    pub repairs: Vec<Repair>,
    /// One for each mistake, in order.
    pub errors: Vec<Error>,
    /// The lexer's work, counting a byte each time that it was read.
    pub bytes_read: u64,
    /// For each error, the index among the edited tokens from which it has changed the parse.
    places: Vec<usize>,
}

impl Repaired {
    /// Adds an error that is met before the edited token `index`, after those met before it.
    pub(crate) fn insert(&mut self, index: usize, error: Error) {
        let earlier = self.places.partition_point(|&place| place <= index);
        self.places.insert(earlier, index);
        self.errors.insert(earlier, error);
    }
}

/// Recovers from every error in parsing the nonterminal `entry`.
pub fn repair(source: Source<'_>, entry: u16, strategy: Strategy) -> Repaired {
    let mut repaired = repair_unlocated(source, entry, strategy, Limits::DEFAULT);
    locate_all(source.text, &mut repaired.errors);
    repaired
}

pub(crate) fn repair_unlocated(
    source: Source<'_>,
    entry: u16,
    strategy: Strategy,
    limits: Limits,
) -> Repaired {
    let mut parser = Interpreter::new(source, entry);
    let origin = parser.save();
    let Some(first) = parser.first_error(usize::MAX) else {
        return Repaired {
            bytes_read: parser.machine.lexer.matcher.bytes_read,
            ..Repaired::default()
        };
    };
    parser.machine.lexer.remember_matches();
    let fuel = (strategy == Strategy::Repair).then(|| Fuel::new(source.text.len()));
    let (plan, repaired, errors) = Default::default();
    let mut recovery = Recovery { parser, origin, entry, limits, fuel, plan, repaired, errors };
    recovery.run(Some(first.clone()).filter(|first| first.kind() != ErrorKind::ErrorProduction));
    let mut repaired = recovery.finish();
    // The span of an error production may have grown with the repairs inside it.
    match repaired.errors.first_mut() {
        Some(error) => {
            let advice = core::mem::take(error.advice());
            *error = first;
            *error.advice() = advice;
        }
        None => repaired.insert(0, first),
    }
    repaired
}

struct Recovery<'a> {
    parser: Interpreter<'a>,
    /// A configuration after the last patch, and before every guard that has failed since.
    origin: Configuration,
    entry: u16,
    limits: Limits,
    /// `None` for panic mode alone.
    fuel: Option<Fuel>,
    /// The patches that have been chosen for the errors ahead.
    plan: Plan,
    /// Its errors come last, when those of error productions are known.
    repaired: Repaired,
    /// The syntax errors, each with its place.
    errors: Vec<(usize, Error)>,
}

impl Recovery<'_> {
    /// `known` is the first error, if that has been explained.
    fn run(&mut self, mut known: Option<Error>) {
        while !self.is_known_to_be_over() && self.parser.advance_to_error() {
            let is_too_deep = self.parser.is_too_deep();
            let is_new = is_too_deep || self.is_new_mistake();
            let (mut error, met) = (
                known.take().or_else(|| is_new.then(|| self.parser.error())),
                self.parser.error_context.progress.taken,
            );
            if !is_too_deep && !self.reconsider_guards() {
                self.errors.extend(error.map(|error| (met, error)));
                continue;
            }
            let stuck = self.parser.save();
            let patch = if is_too_deep { None } else { self.find_patch(stuck) };
            let Some((patch, start, place)) = patch else {
                self.errors.extend(error.map(|error| (stuck.progress.taken, error)));
                return self.parser.error_context.complete_down_to(0);
            };
            let deleted = self.apply(&patch, start);
            if let Some(error) = &mut error {
                self.advise(error, &patch, (start, deleted));
                if patch.start < stuck.cursor {
                    self.update_unclosed(error, stuck.cursor);
                }
            }
            self.errors.extend(error.map(|error| (place, error)));
            self.parser.machine.guards.failed.clear();
        }
    }

    /// Whether the last patch has been tried on all the rest, which hides no error production.
    fn is_known_to_be_over(&self) -> bool {
        self.plan.is_complete
            && self.plan.steps.is_empty()
            && !self.parser.machine.has_met_error_production
    }

    /// A mistake in what a guard reads sends the parser the wrong way. So a guard is taken to hold
    /// if it got further than the parse, or as far and leads to a better repair. Says whether there
    /// is still something to repair.
    fn reconsider_guards(&mut self) -> bool {
        let (mut failed, mut trials) = (self.parser.failed_guards(), GUARD_TRIALS);
        if let Some(first) = failed.first() {
            self.move_origin(first.key.location.position);
        }
        while let Some(guard) = failed.pop() {
            let reach = guard.mismatch.at.position;
            let is_tie = self.parser.peek().0.location.position == reach;
            if is_tie && trials == 0 {
                break;
            }
            trials -= usize::from(is_tie);
            let before = is_tie.then(|| self.merit());
            self.assume(guard.key, true);
            let stuck =
                self.parser.advance_to_error().then(|| self.parser.peek().0.location.position);
            if stuck.is_none_or(|position| position > reach) {
                return false;
            }
            let more = self.parser.failed_guards();
            if before.is_some_and(|before| stuck < Some(reach) || self.merit() <= before) {
                self.assume(guard.key, false);
                self.parser.advance_to_error();
            } else {
                failed = more;
            }
        }
        true
    }

    /// Moves the origin on to the token at `position`, so that no text is read again twice.
    fn move_origin(&mut self, position: u32) {
        self.parser.restore(self.origin);
        while self.parser.peek().0.location.position < position && self.parser.take_next() {}
        self.origin = self.parser.save();
        self.parser.trail.clear();
        self.parser.advance_to_error();
    }

    /// Goes back to the origin, with a guard that `holds` or is left to its own answer.
    fn assume(&mut self, key: GuardKey, holds: bool) {
        let guards = &mut self.parser.machine.guards;
        match guards.assumed.binary_search(&key) {
            Err(index) if holds => guards.assumed.insert(index, key),
            Ok(index) if !holds => _ = guards.assumed.remove(index),
            _ => {}
        }
        guards.failed.clear();
        self.plan.is_complete = false;
        self.parser.trail.clear();
        self.parser.restore(self.origin);
    }

    /// That of the best repair for the error here.
    fn merit(&mut self) -> Option<Merit> {
        let trail = points(&self.usable_trail());
        beam::merit(&mut self.parser.machine, &trail, self.fuel.as_mut()?)
    }

    /// An error production is reported as it stands, so no patch may undo it.
    fn usable_trail(&self) -> Vec<Configuration> {
        let begun = self.parser.error_context.progress.error_productions;
        self.parser
            .trail
            .iter()
            .filter(|earlier| earlier.progress.error_productions == begun)
            .copied()
            .collect()
    }

    /// Whether the error here is more than an echo of the last.
    fn is_new_mistake(&mut self) -> bool {
        let (token, source) = (self.parser.peek().0, self.parser.machine.source());
        self.repaired.edits.tokens.last().is_none_or(|Edit { resume, .. }| {
            let since = source.text.get(resume.position()..token.start);
            self.parser.cursor.count >= resume.count + QUIET_TOKENS
                || source.tables().terminal(token.kind).is_none()
                || since.is_some_and(|text| text.contains(['\n', '\r']))
        })
    }

    /// A patch for the error at `stuck`, the configuration that it starts from, and the place of that error.
    fn find_patch(&mut self, stuck: Configuration) -> Option<(Patch, Configuration, usize)> {
        let trail = self.usable_trail();
        self.parser.trail.clear();
        let start_of =
            |patch: &Patch| trail.iter().copied().find(|earlier| earlier.cursor == patch.start);
        let planned = self
            .plan
            .steps
            .pop()
            .filter(|(error, patch)| *error == stuck.cursor && start_of(patch).is_some());
        let mut patch = planned.map(|step| step.1).or_else(|| self.search(&trail));
        let effect = match &patch {
            Some(patch) if self.repaired.edits.tokens.is_empty() => {
                self.effect_on_actions(patch, &trail)
            }
            _ => Effect::None,
        };
        if effect == Effect::Changed {
            patch = self.search(&[stuck]);
        }
        let allowance = INSERTIONS
            + self.parser.machine.source().text.len().saturating_mul(INSERTIONS_PER_BYTE);
        let limits = [allowance.saturating_sub(self.repaired.repairs.len()), usize::MAX];
        let (machine, point) = (&mut self.parser.machine, (stuck.stack, stuck.cursor));
        let patch = patch.or_else(|| Some(resynchronize(machine, point, limits)?.0))?;
        let start = start_of(&patch).unwrap_or(stuck);
        Some((patch, start, start.progress.taken + usize::from(effect == Effect::Kept)))
    }

    fn search(&mut self, trail: &[Configuration]) -> Option<Patch> {
        self.plan = beam::plan(&mut self.parser.machine, &points(trail), self.fuel.as_mut()?);
        Some(self.plan.steps.pop()?.1)
    }

    fn effect_on_actions(&self, patch: &Patch, trail: &[Configuration]) -> Effect {
        let Interpreter { machine, cursor, .. } = &self.parser;
        let can_fail =
            machine.source().tables().productions().any(|p| !p.fallible_actions.0.is_empty());
        if !can_fail || patch.start == *cursor {
            return Effect::None;
        }
        // A limit that `parse_*` might hit there has to be hit too. A level takes a symbol.
        let is_deep = |at: &Configuration| machine.height(at.stack) as usize >= self.limits.depth;
        if trail.iter().any(is_deep) || cursor.count >= self.limits.chain {
            return Effect::Changed;
        }
        actions::effect(machine.source(), self.entry, self.edits(vec![patch.edit()]), cursor.count)
    }

    fn edits(&self, tokens: Vec<Edit>) -> Edits {
        let machine = &self.parser.machine;
        Edits {
            tokens,
            assumed: machine.guards.assumed.clone(),
            levels: machine.lexer.levels.clone(),
        }
    }

    /// Gives the last token that it deletes.
    fn apply(&mut self, patch: &Patch, start: Configuration) -> Option<Lexeme> {
        let (parser, repairs) = (&mut self.parser, &mut self.repaired.repairs);
        let tables = parser.machine.source().tables();
        let phrase = |kind| tables.terminal(kind).map_or("bad text", |terminal| &terminal.phrase);
        parser.restore(start);
        for &kind in &patch.inserted {
            let missing = Lexeme::missing(kind, start.progress.previous_end);
            parser.take((missing, patch.resume));
            repairs.push(Repair::Insert { span: missing.span(), token: phrase(kind) });
        }
        let (mut cursor, mut last) = (start.cursor, None);
        while cursor.count < patch.resume.count {
            let (context, deleted) = (parser.machine.context(start.stack), &mut last);
            let token;
            (token, cursor) = parser.machine.lexer.delete(cursor, context);
            let is_cut = patch.mistake == Mistake::LostQuote && cursor.count == patch.resume.count;
            let span =
                Span::new(token.start, if is_cut { patch.resume.position() } else { token.end });
            repairs.push(Repair::Delete { span, token: phrase(token.kind) });
            *deleted = Some(token);
        }
        parser.cursor = patch.resume;
        self.repaired.edits.tokens.push(patch.edit());
        self.origin = self.parser.save();
        last
    }

    /// Has `error` point to where `patch` shows the mistake to be.
    fn advise(
        &self,
        error: &mut Error,
        patch: &Patch,
        (start, deleted): (Configuration, Option<Lexeme>),
    ) {
        let (source, span, end) =
            (self.parser.machine.source(), error.span(), start.progress.previous_end);
        let inserted = patch.inserted.first().and_then(|&kind| source.tables().terminal(kind));
        let gap = source.text.get(end..span.start()).filter(|_| start.cursor.count > 0);
        let is_on_later_line = gap.is_some_and(|text| text.contains(['\n', '\r']));
        let has_label = error.label().is_some_and(|label| !label.0.is_empty());
        match (patch.mistake, deleted, inserted) {
            (Mistake::Misspelling, Some(word), Some(keyword)) => {
                error.advice().misspelling(
                    (&source.text[word.span().range()], word.span()),
                    &keyword.symbol,
                    span,
                );
            }
            (Mistake::LostQuote, Some(string), _) => {
                if let Some([opening, _]) = quotes(source, string) {
                    error.advice().point(opening, "this may have lost its closing quote".into());
                }
            }
            (_, None, Some(missing)) if is_on_later_line && !has_label => {
                error.advice().missing(missing.description(), end);
            }
            _ => {}
        }
    }

    /// A patch that starts before its error may have changed which bracket is open `at` it.
    fn update_unclosed(&mut self, error: &mut Error, at: Cursor) {
        let resumed = self.parser.save();
        while self.parser.cursor.position() < at.position() && self.parser.take_next() {}
        error.set_unclosed(self.parser.error_context.unclosed(error));
        self.parser.restore(resumed);
    }

    /// Merges the syntax errors with those of error productions.
    fn finish(mut self) -> Repaired {
        let tokens = core::mem::take(&mut self.repaired.edits.tokens);
        self.repaired.edits = self.edits(tokens);
        // An insertion goes before what an earlier patch has deleted at the same place.
        let order =
            |repair: &Repair| (repair.span().start(), matches!(repair, Repair::Delete { .. }));
        self.repaired.repairs.sort_by_key(order);
        let mut errors = self.errors.into_iter().peekable();
        for matched in self.parser.error_context.matches.iter().filter(|m| !m.trigger.is_missing) {
            while let Some((place, error)) = errors.next_if(|(place, _)| *place <= matched.index) {
                self.repaired.insert(place, error);
            }
            if let Some(error) = matched.error() {
                self.repaired.insert(matched.index, error);
            }
        }
        errors.for_each(|(place, error)| self.repaired.insert(place, error));
        Repaired { bytes_read: self.parser.machine.lexer.matcher.bytes_read, ..self.repaired }
    }
}

fn points(trail: &[Configuration]) -> Vec<Point> {
    trail.iter().map(|each| (each.stack, each.cursor)).collect()
}
