//! Shortest ways through a grammar: to a nonterminal, and down to a token.
//!
//! A shortest input can be exponentially long, so lengths are worked out first, and only as many
//! tokens are spelt as anyone would read.

use crate::flat::{NonterminalId, Op, Origin, Production, Step};
use crate::model::{RuleId, TokenId};
use crate::shortest::{self, Cheapest};
use crate::table::Table;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

const MAX_SPELT: usize = 200;
/// Lengths stop growing here, so that sums of them do not overflow.
const LONGEST: u64 = 1 << 32;
/// What it costs to start from a guard.
const GUARD_START: u64 = 1 << 61;
/// What it costs to start from a rule that no `pub` rule uses.
const UNUSED_START: u64 = 1 << 62;

/// A shortest input that brings the parser to a conflict.
#[derive(Clone, Debug)]
pub struct Example {
    /// The rule to start from: a `pub` one, unless none leads to the conflict.
    pub start: RuleId,
    pub before: Vec<TokenId>,
    /// Whether `before` is only the end of the input, because the whole is too long.
    pub is_cut: bool,
    /// The token that the parser cannot decide on; `None` if no token ever comes there.
    pub next: Option<TokenId>,
    /// A way to go on from `before` that fits both readings, if the search found one.
    pub ambiguous_rest: Option<Vec<TokenId>>,
}

impl Example {
    /// Those that the parser has seen when it comes to the conflict.
    pub(super) fn tokens(&self) -> TokenSet {
        self.before.iter().copied().chain(self.next).collect()
    }
}

pub(super) struct Paths<'a> {
    pub(super) table: &'a Table,
    shortest: Vec<Option<Cheapest>>,
    is_used: Vec<bool>,
}

/// The calls that lead from `start` to some nonterminal, from the outermost in.
pub(super) struct Route<'a> {
    pub(super) start: NonterminalId,
    pub(super) calls: Vec<Call<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub(super) before: &'a [Step],
    pub(super) step: &'a Step,
    callee: NonterminalId,
    pub(super) after: &'a [Step],
}

/// A queue that gives the cheapest first: a cost and two numbers.
pub(super) type Queue = BinaryHeap<Reverse<(u64, usize, usize)>>;

impl<'a> Paths<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        let flat = &table.flat;
        Self { table, shortest: shortest::sentences(flat), is_used: flat.reachable(&flat.roots()) }
    }

    /// The fewest tokens that `op` matches.
    pub(super) fn length(&self, op: Op) -> u64 {
        match op {
            Op::Token(_) => 1,
            Op::Call(callee) => {
                self.shortest[callee.0].map_or(LONGEST, |best| LONGEST.min(best.cost as u64))
            }
            Op::Mark | Op::Build(_) => 0,
        }
    }

    /// The index of the production that matches the fewest tokens.
    pub(super) fn shortest_production(&self, id: NonterminalId) -> Option<usize> {
        self.shortest[id.0].map(|best| best.production)
    }

    /// The route with the shortest input to a use of `target` that `follower` can come after.
    pub(super) fn route(
        &self,
        target: NonterminalId,
        follower: Option<TokenId>,
    ) -> Option<Route<'a>> {
        self.routes(target, follower, 1).pop()
    }

    /// Up to `count` such routes, the shortest first.
    pub(super) fn routes(
        &self,
        target: NonterminalId,
        follower: Option<TokenId>,
        count: usize,
    ) -> Vec<Route<'a>> {
        let flat = &self.table.flat;
        // A state is twice a nonterminal's number, plus one if the follower can come after it.
        let state = |id: NonterminalId, is_followed: bool| 2 * id.0 + usize::from(is_followed);
        // Each way is an earlier way, the nonterminal that it led to, and a call in that.
        let mut ways: Vec<Option<(usize, NonterminalId, Call<'a>)>> = vec![None];
        let mut reached_by = vec![Vec::new(); 2 * flat.nonterminals.len()];
        let mut queue = Queue::new();
        let ends_input = follower.is_none_or(|token| token == flat.end());
        queue.extend(flat.entries.iter().map(|id| Reverse((0, 0, state(*id, ends_input)))));
        let guards = flat.guards.iter().map(|guard| state(guard.nonterminal, ends_input));
        queue.extend(guards.map(|start| Reverse((GUARD_START, 0, start))));
        for id in flat.ids().filter(|id| !self.is_used[id.0]) {
            if flat.nonterminals[id].origin == Origin::Rule {
                queue.push(Reverse((UNUSED_START, 0, state(id, follower.is_none()))));
            }
        }
        while reached_by[state(target, true)].len() < count
            && let Some(Reverse((cost, way, from))) = queue.pop()
        {
            if reached_by[from].len() == count {
                continue;
            }
            reached_by[from].push(way);
            for production in &flat.nonterminals[from / 2].productions {
                for (length, call, is_followed) in self.calls(production, follower, from % 2 == 1) {
                    let to = state(call.callee, is_followed);
                    if reached_by[to].len() < count {
                        queue.push(Reverse((cost.saturating_add(length), ways.len(), to)));
                        ways.push(Some((way, NonterminalId(from / 2), call)));
                    }
                }
            }
        }
        let route = |mut way: usize| {
            let mut route = Route { start: target, calls: Vec::new() };
            while let Some((earlier, caller, call)) = ways[way] {
                route.calls.push(call);
                (way, route.start) = (earlier, caller);
            }
            route.calls.reverse();
            route
        };
        reached_by[state(target, true)].iter().copied().map(route).collect_vec()
    }

    /// Each call, with the least length before it and whether `follower` can come after it.
    fn calls(
        &self,
        production: &'a Production,
        follower: Option<TokenId>,
        mut is_followed: bool,
    ) -> Vec<(u64, Call<'a>, bool)> {
        let (steps, mut calls) = (&production.steps, Vec::new());
        let mut length: u64 = steps.iter().map(|step| self.length(step.op)).sum();
        for (position, step) in steps.iter().enumerate().rev() {
            length -= self.length(step.op);
            if let Some(callee) = step.callee() {
                let call = Call {
                    before: &steps[..position],
                    step,
                    callee,
                    after: &steps[position + 1..],
                };
                calls.push((length, call, is_followed));
            }
            is_followed = follower.is_none_or(|token| self.can_start(step.op, token))
                || is_followed && self.table.starts.is_step_nullable(step);
        }
        calls.reverse();
        calls
    }

    fn can_start(&self, op: Op, token: TokenId) -> bool {
        match op {
            Op::Call(callee) => self.table.starts.first[callee.0].contains(token),
            _ => op == Op::Token(token),
        }
    }

    /// The input that takes the parser along `route`, with `next` to come.
    pub(super) fn example(&self, route: &Route<'a>, next: Option<TokenId>) -> Example {
        let stack =
            route.calls.iter().flat_map(|call| call.before).map(|step| step.op).collect_vec();
        let (mut before, is_cut) = self.spell(stack, true);
        before.reverse();
        let start = self.table.flat.nonterminals[route.start].rule;
        Example { start, before, is_cut, next, ambiguous_rest: None }
    }

    /// What is left to match on taking `steps` at the end of `route`, with the next symbol last.
    pub(super) fn stack(&self, route: &Route<'_>, steps: &[Step]) -> Vec<Op> {
        let mut stack = vec![Op::Token(self.table.flat.end())];
        route.calls.iter().for_each(|call| stack.extend(reversed(call.after)));
        stack.extend(reversed(steps));
        stack
    }

    /// The tokens that `stack` can match next.
    pub(super) fn first(&self, stack: &[Op]) -> TokenSet {
        let mut first = TokenSet::default();
        for &op in stack.iter().rev() {
            if !self.table.starts.add_first(op, &mut first) {
                break;
            }
        }
        first
    }

    /// The shortest input for `stack`, from its top down, and whether that had to be cut short.
    pub(super) fn spell(&self, mut stack: Vec<Op>, is_backwards: bool) -> (Vec<TokenId>, bool) {
        let mut tokens = Vec::new();
        while let Some(op) = stack.pop() {
            match op {
                _ if self.length(op) == 0 => {}
                Op::Token(token) if tokens.len() < MAX_SPELT => tokens.push(token),
                Op::Call(callee) => {
                    let Some(best) = self.shortest[callee.0] else { return (tokens, true) };
                    let production =
                        &self.table.flat.nonterminals[callee].productions[best.production];
                    let height = stack.len();
                    stack.extend(production.symbols().map(|step| step.op));
                    if !is_backwards {
                        stack[height..].reverse();
                    }
                }
                _ => return (tokens, true),
            }
        }
        (tokens, false)
    }

    /// The fewest symbols, each able to start the one before, that lead from the start of `steps`
    /// to `goal`. Empty if there are none.
    pub(super) fn descent(&self, steps: &'a [Step], goal: Op) -> Vec<&'a Step> {
        let Table { flat, starts, .. } = self.table;
        let mut found: Vec<(Option<usize>, &Step)> = Vec::new();
        let mut pending = VecDeque::from([(None, steps)]);
        let mut is_seen = vec![false; flat.nonterminals.len()];
        while let Some((parent, steps)) = pending.pop_front() {
            for step in starts.leading(steps) {
                let index = found.len();
                found.push((parent, step));
                if step.op == goal {
                    let upwards = std::iter::successors(Some(index), |index| found[*index].0);
                    let mut chain = upwards.map(|index| found[index].1).collect_vec();
                    chain.reverse();
                    return chain;
                }
                if let Some(callee) = step.callee()
                    && !std::mem::replace(&mut is_seen[callee.0], true)
                {
                    let productions = flat.nonterminals[callee].productions.iter();
                    pending.extend(productions.map(|inner| (Some(index), inner.steps.as_slice())));
                }
            }
        }
        Vec::new()
    }
}

/// The symbols of `steps`, as they lie on a stack.
pub(super) fn reversed(steps: &[Step]) -> Vec<Op> {
    steps.iter().rev().filter(|step| step.is_symbol()).map(|step| step.op).collect_vec()
}
