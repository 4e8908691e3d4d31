//! Looks for a sentence that `#[greedy]`, `#[prefer]` or a guard would take out of the language.
//!
//! The candidates are short sentences that need the reading which the attribute rules out. One may
//! have a second derivation, as with a dangling `else`, so each is parsed before it counts as lost.
//! Whether any is lost is undecidable: this is a small search, and may find nothing.

use super::earley::accepts;
use super::edit::{Edit, Sentence};
use crate::explain::compare::overlaps;
use crate::explain::paths::{Paths, Queue, Route, reversed};
use crate::explain::reading::Reading;
use crate::flat::{Op, Step};
use crate::gaps::follow_after_gap;
use crate::model::TokenId;
use crate::parse_tables::ParseTables;
use crate::table::{Conflict, Soft, Table};
use crate::vectors::{CollectVec, sort_by_number};
use std::cmp::Reverse;

const MAX_READINGS: usize = 8;
const MAX_ROUTES: usize = 12;
/// For one route.
const MAX_EXPANSIONS: usize = 200;
const MAX_ENDINGS: usize = 8;
/// How many candidates are parsed, and how long each may be.
const MAX_PARSED: usize = 150;
const MAX_TOKENS: usize = 40;
/// Of the ways in which a reading passes a guard, how many are tried, and with how many endings.
const MAX_OVERLAPS: usize = 3;
const MAX_DEVIATIONS: usize = 60;

/// The index of an entry, and an input for it.
pub(super) type Candidate = (usize, Vec<TokenId>);

/// A sentence that the parser of `before` can take, and that of `after`, with `edits`, cannot.
pub(super) fn lost_sentence(
    before: &ParseTables,
    after: &Table,
    soft: &[Soft],
    edits: &[Edit],
) -> Option<Sentence> {
    let mut candidates = Vec::new();
    // A rewrite settles some conflicts that `#[prefer]` would decide, and brings out others.
    for table in before.rewritten.iter().chain([&before.written]) {
        let paths = Paths::new(table);
        for reading in ruled_out(table, soft, edits).iter().take(MAX_READINGS) {
            candidates.extend(sentences(&paths, reading));
        }
    }
    first_lost(before, after, soft, candidates)
}

/// The shortest of `candidates` that the parser of `before` can take, and that of `after` cannot.
pub(super) fn first_lost(
    before: &ParseTables,
    after: &Table,
    soft: &[Soft],
    mut candidates: Vec<Candidate>,
) -> Option<Sentence> {
    sort_by_number(&mut candidates, |(_, tokens)| tokens.len());
    let mut distinct = Vec::new();
    for candidate in candidates {
        if distinct.len() < MAX_PARSED && !distinct.contains(&candidate) {
            distinct.push(candidate);
        }
    }
    let (entry, tokens) = distinct.into_iter().find(|(entry, tokens)| {
        let is_taken_by = |table: &Table| accepts(table, soft, table.flat.entries[*entry], tokens);
        !is_taken_by(after) && is_taken_by(before.parser())
    })?;
    Some(Sentence { start: after.flat.nonterminals[after.flat.entries[entry]].rule, tokens })
}

fn ruled_out(table: &Table, soft: &[Soft], edits: &[Edit]) -> Vec<Reading> {
    let (mut readings, after_gap) = (Vec::new(), follow_after_gap(&table.flat, &table.starts));
    for conflict in &table.conflicts {
        let rule = &table.flat.nonterminals[conflict.nonterminal].rule;
        let is_settled = |token: &TokenId| {
            edits.iter().any(|edit| match edit {
                Edit::Greedy(id, tokens) => {
                    id == rule
                        && tokens.contains(*token)
                        && !after_gap[conflict.nonterminal.0].contains(*token)
                }
                Edit::Prefer(keyword) => keyword == token,
                Edit::Rewrite(_) | Edit::Alternative(..) | Edit::Guard(..) => false,
            })
        };
        for token in conflict.tokens.iter().filter(is_settled) {
            let all = readings_at(table, soft, conflict, token).into_iter();
            readings.extend(all.filter(|reading| reading.follows || reading.read_as != token));
        }
    }
    readings
}

/// The ways to go on at `conflict` when `token` is next.
pub(super) fn readings_at(
    table: &Table,
    soft: &[Soft],
    conflict: &Conflict,
    token: TokenId,
) -> Vec<Reading> {
    let all = |index| Reading::all(table, soft, conflict.nonterminal, index, token);
    conflict.productions.into_iter().flat_map(all).collect_vec()
}

impl Reading {
    /// The input along `route` with the index of its entry, and what this reading then has to match.
    fn after(&self, paths: &Paths<'_>, route: &Route<'_>) -> Option<(Candidate, Vec<Op>)> {
        let flat = &paths.table.flat;
        let production = &flat.nonterminals[self.nonterminal].productions[self.production];
        let steps: &[Step] = if self.follows { &[] } else { &production.steps };
        let entry = flat.entries.iter().position(|id| *id == route.start)?;
        Some(((entry, paths.example(route, None).before), paths.stack(route, steps)))
    }
}

/// Short sentences with `reading` in them, in which the input from there on starts with `prefix`,
/// whose next symbol is last.
pub(super) fn sentences_starting(
    paths: &Paths<'_>,
    soft: &[Soft],
    reading: &Reading,
    prefix: &[Op],
) -> Vec<Candidate> {
    let (first, mut sentences) = (paths.first(prefix), Vec::new());
    let name = Soft::name_of(soft, reading.token);
    let Some(own) = [reading.token].into_iter().chain(name).find(|id| first.contains(*id)) else {
        return sentences;
    };
    // The prefix may reach past the reading, to what follows it in only some places.
    let mut followers = vec![reading.follower()];
    if let [Op::Token(last), _, ..] = *prefix
        && !reading.follows
        && paths.table.follow[reading.nonterminal.0].contains(last)
    {
        followers.push(Some(last));
    }
    for route in followers.into_iter().filter_map(|next| paths.route(reading.nonterminal, next)) {
        let Some(((entry, before), stack)) = reading.after(paths, &route) else { continue };
        let (stacks, next) = ([prefix.to_vec(), stack], [own, reading.read_as]);
        for (shared, rest) in overlaps(paths, stacks, next, MAX_OVERLAPS) {
            let start = [&before[..], &[reading.token], &shared[1..]].concat();
            let ends = deviations(paths, rest);
            let whole = ends.iter().map(|ending| [&start[..], ending].concat());
            sentences.extend(whole.filter(|all| all.len() <= MAX_TOKENS).map(|all| (entry, all)));
        }
    }
    sentences
}

/// The shortest way to finish `stack`, and those that make just one choice in another way.
fn deviations(paths: &Paths<'_>, mut stack: Vec<Op>) -> Vec<Vec<TokenId>> {
    let (mut matched, mut endings) = (Vec::new(), Vec::new());
    for _ in 0..MAX_EXPANSIONS {
        let Some(op) = stack.pop().filter(|_| !stack.is_empty()) else { break };
        let Op::Call(callee) = op else {
            matched.extend(paths.spell(vec![op], false).0);
            continue;
        };
        let productions = &paths.table.flat.nonterminals[callee].productions;
        let shortest = paths.shortest_production(callee);
        for (index, production) in productions.iter().enumerate() {
            if Some(index) != shortest && endings.len() < MAX_DEVIATIONS {
                let rest = [&stack[1..], &reversed(&production.steps)].concat();
                endings.push([&matched[..], &paths.spell(rest, false).0].concat());
            }
        }
        let Some(shortest) = shortest else { break };
        stack.extend(reversed(&productions[shortest].steps));
    }
    endings.push(matched);
    endings
}

/// Short sentences that have a derivation with `reading` in it.
pub(super) fn sentences(paths: &Paths<'_>, reading: &Reading) -> Vec<Candidate> {
    let mut sentences = Vec::new();
    for route in paths.routes(reading.nonterminal, reading.follower(), MAX_ROUTES) {
        let Some(((entry, before), stack)) = reading.after(paths, &route) else { continue };
        for ending in endings(paths, stack, reading.read_as) {
            let tokens = [&before[..], &[reading.token], &ending].concat();
            sentences.extend((tokens.len() <= MAX_TOKENS).then_some((entry, tokens)));
        }
    }
    sentences
}

/// Short ways to finish `stack` after `next`.
fn endings(paths: &Paths<'_>, stack: Vec<Op>, next: TokenId) -> Vec<Vec<TokenId>> {
    // Leftmost derivations: the tokens matched, and the stack of what is left.
    let mut forms = vec![(Vec::new(), stack)];
    let (mut queue, mut endings) = (Queue::from([Reverse((0, 0, 0))]), Vec::new());
    for _ in 0..MAX_EXPANSIONS {
        let Some(Reverse((_, _, index))) = queue.pop() else { break };
        let (mut matched, mut stack) = std::mem::take(&mut forms[index]);
        while let [_end, .., Op::Token(token)] = stack[..] {
            matched.push(token);
            stack.pop();
        }
        if let [_next, rest @ ..] = &matched[..] {
            let ending = [rest, &paths.spell(stack[1..].to_vec(), false).0].concat();
            if !endings.contains(&ending) {
                endings.push(ending);
            }
            if endings.len() == MAX_ENDINGS {
                break;
            }
        }
        let Some(Op::Call(callee)) = stack.pop() else { continue };
        for production in &paths.table.flat.nonterminals[callee].productions {
            let stack = [&stack[..], &reversed(&production.steps)].concat();
            if !matched.is_empty() || paths.first(&stack).contains(next) {
                let length: u64 = stack.iter().map(|op| paths.length(*op)).sum();
                queue.push(Reverse((matched.len() as u64 + length, stack.len(), forms.len())));
                forms.push((matched.clone(), stack));
            }
        }
    }
    endings
}
