//! Analyses the grammar with a fix applied, and tells the conflicts that the fix should have
//! removed from those that have their own errors.

use super::edit::{Edit, Fix, Sentence};
use super::loss::lost_sentence;
use crate::diagnostic::{Diagnostic, Loc};
use crate::explain::causes::{self, Cause, Clash};
use crate::explain::context::Context;
use crate::explain::{greedy, guards};
use crate::flat::{Flat, Nonterminal};
use crate::lower::lower;
use crate::parse_tables::ParseTables;
use crate::shape::Shapes;
use crate::table::Soft;
use crate::vectors::CollectVec;

/// The steps that all trials together may lower or copy: a few seconds, unoptimised.
const WORK_BUDGET: usize = 400_000;
/// Of searches for a lost sentence, each of which can take a tenth of a second.
const MAX_SEARCHES: usize = 24;

pub(in crate::explain) struct Trials<'a> {
    pub(super) cx: Context<'a>,
    pub(super) causes: &'a [Cause],
    is_suppressed: &'a [bool],
    known_errors: Vec<String>,
    /// The fixes for cycles, without which a rewrite cannot look inside their rules.
    assumed: Vec<Edit>,
    /// By the fix's words. `None` for one that brings an error of another kind.
    outcomes: Vec<(String, Option<Outcome>)>,
    work: usize,
    searches: usize,
}

struct Outcome {
    tables: ParseTables,
    clashes: Vec<Clash>,
    /// Where the members of each cycle are.
    cycles: Vec<Vec<Loc>>,
}

impl<'a> Trials<'a> {
    pub(in crate::explain) fn new(
        cx: Context<'a>,
        causes: &'a [Cause],
        is_suppressed: &'a [bool],
        known: &[Diagnostic],
    ) -> Self {
        let mut known_errors = known.iter().map(|d| d.message.clone()).collect_vec();
        known_errors.extend(greedy::dead_end(cx).map(|error| error.message));
        let (assumed, outcomes) = (Vec::new(), Vec::new());
        Self { cx, causes, is_suppressed, known_errors, assumed, outcomes, work: 0, searches: 0 }
    }

    /// Trials of the same grammar, with a budget of their own.
    pub(super) fn fresh(&self) -> Self {
        let (known_errors, assumed) = (self.known_errors.clone(), self.assumed.clone());
        Self { known_errors, assumed, outcomes: Vec::new(), work: 0, searches: 0, ..*self }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work > WORK_BUDGET
    }

    /// Applies `fix` in every later trial.
    pub(super) fn assume(&mut self, fix: &Fix) {
        self.assumed.extend_from_slice(&fix.edits);
        self.outcomes.clear();
    }

    pub(super) fn cures(&mut self, cause: usize, fix: &Fix) -> bool {
        self.clashes_left(cause, fix).is_some_and(|left| left.is_empty())
    }

    /// The conflicts that `fix` leaves or brings, and that no other cause accounts for. `None` if
    /// it leaves something worse, or the budget is spent.
    pub(super) fn clashes_left(&mut self, cause: usize, fix: &Fix) -> Option<Vec<Clash>> {
        let key = self.key(cause, fix);
        if self.outcome(&key).is_none() && !self.is_spent() {
            let outcome = self.run(fix);
            self.outcomes.push((key.clone(), outcome));
        }
        let Outcome { clashes, cycles, .. } = self.outcome(&key)?.as_ref()?;
        let others = || self.causes[..cause].iter().chain(&self.causes[cause + 1..]);
        let written = &self.cx.tables.written.flat;
        let has_cycle = |other: &Cause, locs: &[Loc]| {
            other.cycle.iter().any(|id| locs.contains(&written.nonterminals[*id].loc))
        };
        if !cycles.iter().all(|locs| others().any(|other| has_cycle(other, locs))) {
            return None;
        }
        let own = &self.causes[cause];
        let is_left = |clash: &&Clash| {
            if has_same(own, clash) || others().any(|other| has_same(other, clash)) {
                return has_same(own, clash);
            }
            clash.alternatives().any(|loc| own.offers(loc))
                || !others().any(|o| has_moved(o, clash))
        };
        Some(clashes.iter().filter(is_left).cloned().collect_vec())
    }

    /// A sentence that is lost with `fix`, but not with `base`, its harmless part. Both must have
    /// been tried.
    pub(super) fn lost_sentence(
        &mut self,
        cause: usize,
        base: Option<&Fix>,
        fix: &Fix,
    ) -> Option<Sentence> {
        self.searches += 1;
        if self.searches > MAX_SEARCHES {
            return None;
        }
        let tables = |fix| self.tables(cause, fix);
        let before = base.map_or(Some(self.cx.tables), tables)?;
        lost_sentence(before, tables(fix)?.parser(), self.cx.soft, &fix.edits)
    }

    /// Those of the grammar with `fix`, which must have been tried.
    pub(super) fn tables(&self, cause: usize, fix: &Fix) -> Option<&ParseTables> {
        Some(&self.outcome(&self.key(cause, fix))?.as_ref()?.tables)
    }

    fn outcome(&self, key: &str) -> Option<&Option<Outcome>> {
        self.outcomes.iter().find(|(known, _)| known == key).map(|(_, outcome)| outcome)
    }

    fn key(&self, cause: usize, fix: &Fix) -> String {
        format!("{:?} {}", self.causes[cause].rule, fix.help.text)
    }

    fn run(&mut self, fix: &Fix) -> Option<Outcome> {
        let mut grammar = self.cx.grammar.clone();
        self.assumed.iter().chain(&fix.edits).for_each(|edit| edit.apply(&mut grammar));
        let prefer = |soft: &Soft| {
            let is_named = |edit: &Edit| matches!(edit, Edit::Prefer(id) if *id == soft.keyword);
            Soft { is_preferred: soft.is_preferred || fix.edits.iter().any(is_named), ..*soft }
        };
        let soft = self.cx.soft.iter().map(prefer).collect_vec();
        let mut errors = Vec::new();
        let shapes = Shapes::new(&grammar, &mut errors);
        let flat = lower(&grammar, &shapes, self.cx.keep, &mut errors);
        let tables = ParseTables::new(flat, &grammar, &soft);
        self.work += size(&tables.written.flat) + tables.rewrite_work;

        let cx = Context { grammar: &grammar, soft: &soft, tables: &tables, ..self.cx };
        errors.retain(Diagnostic::is_error);
        guards::report_endless(cx, &mut errors);
        // A dead end is only a warning, but no fix may make one.
        errors.extend(greedy::dead_end(cx));
        if errors.iter().any(|error| !self.known_errors.contains(&error.message)) {
            return None;
        }
        let table = tables.parser();
        let cycles = table.left_recursions.iter().filter_map(|cycle| {
            let members = cycle.iter().map(|id| &table.flat.nonterminals[*id]);
            members
                .map(|member| (!self.is_suppressed[member.rule.0]).then_some(member.loc))
                .collect()
        });
        let (clashes, cycles) = (causes::clashes(cx, self.is_suppressed), cycles.collect_vec());
        Some(Outcome { tables, clashes, cycles })
    }
}

fn size(flat: &Flat) -> usize {
    let steps = |n: &Nonterminal| n.productions.iter().map(|p| p.steps.len() + 1).sum::<usize>();
    flat.nonterminals.iter().map(steps).sum()
}

/// Whether `clash` is one that `cause` had before the fix.
fn has_same(cause: &Cause, clash: &Clash) -> bool {
    let tokens = &clash.conflict.tokens;
    cause.clashes.iter().any(|old| {
        (old.loc, old.choices) == (clash.loc, clash.choices)
            && (old.conflict.tokens == *tokens || old.conflict.tokens.overlaps(tokens))
    })
}

/// Whether `clash` looks like one of `cause` that a rewrite has moved.
fn has_moved(cause: &Cause, clash: &Clash) -> bool {
    let tokens = &clash.conflict.tokens;
    let has_tokens = !tokens.is_empty() && cause.tokens.intersection(tokens) == *tokens;
    clash.alternatives().any(|loc| cause.offers(loc))
        || has_tokens && cause.rules.contains(&clash.rule)
}
