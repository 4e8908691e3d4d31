//! Follows every reading of the tokens so far, each with its own stack of what is left to read.
//!
//! Readings that enter a rule at the same place share that call, which ends left recursion.

use super::steps::{
    Continuation, Scope, Step, branches, callee_scope, continued, puts_off, remainders, rivals,
    split_guard,
};
use crate::earley::END;
use crate::grammar::{Grammar, Symbol, Terminal};
use std::collections::BTreeSet;
use std::ptr;

/// A token that could come next.
#[derive(Clone)]
pub struct Next<'g> {
    pub terminal: Terminal,
    /// The innermost rule that would hold both it and the token before.
    pub gap: usize,
    after: Thread<'g>,
}

#[derive(Clone, PartialEq)]
struct Thread<'g> {
    call: usize,
    trail: Trail<'g>,
    rest: Continuation<'g>,
}

/// The choices that a thread has made since the last token, which the next one may prove wrong.
#[derive(Clone, Default, PartialEq)]
struct Trail<'g> {
    /// The tokens that a greedy rule could have taken, each with its gap.
    declined: BTreeSet<(Terminal, usize)>,
    passed: Vec<Passed<'g>>,
}

/// A choice with guards, and which of them, if any, the branch that was followed has.
#[derive(Clone, PartialEq)]
pub struct Passed<'g> {
    pub taken: Option<usize>,
    pub guards: Vec<Guard<'g>>,
}

#[derive(Clone, PartialEq)]
pub struct Guard<'g> {
    /// It tells apart guards that are written alike.
    address: *const Symbol,
    pub is_positive: bool,
    /// Whether its branch can match nothing.
    pub may_be_empty: bool,
    rule: usize,
    scope: Scope<'g>,
    symbol: &'g Symbol,
}

#[derive(PartialEq)]
struct Entry<'g> {
    rule: usize,
    /// The gap before the rule's first token.
    gap: usize,
    trail: Trail<'g>,
    scope: Scope<'g>,
}

struct Call<'g> {
    entry: Entry<'g>,
    callers: Vec<Thread<'g>>,
    /// The ways that it has ended so far, for a caller that comes later to the same place.
    ends: Vec<Trail<'g>>,
}

pub struct Parser<'g> {
    grammar: &'g Grammar,
    calls: Vec<Call<'g>>,
    /// The calls before this one hold a token.
    first_new_call: usize,
    /// Whether it notes what `#[greedy]` and guards have a say in.
    heeds_marks: bool,
}

impl<'g> Parser<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, calls: Vec::new(), first_new_call: 0, heeds_marks: true }
    }

    /// What could come first in the symbol of `guard`, or else in the entry rule.
    pub fn start(&mut self, guard: Option<&Guard<'g>>) -> Vec<Next<'g>> {
        let Some(Guard { rule, symbol, scope, .. }) = guard else {
            return self.start_with(
                0,
                Scope::default(),
                vec![Step::End, Step::Operand { floor: 0 }],
            );
        };
        self.start_with(*rule, scope.clone(), vec![Step::End, Step::Symbol(symbol, scope.clone())])
    }

    fn start_with(
        &mut self,
        rule: usize,
        scope: Scope<'g>,
        rest: Continuation<'g>,
    ) -> Vec<Next<'g>> {
        let call = self.add_call(Entry { rule, gap: rule, trail: Trail::default(), scope });
        self.advance(vec![Thread { call, trail: Trail::default(), rest }])
    }

    /// What could come after a token, given the readings that take it.
    pub fn take(&mut self, takers: &[&Next<'g>]) -> Vec<Next<'g>> {
        let threads = takers.iter().map(|each| resumed(&each.after, &Trail::default()));
        self.advance(self.heed_greedy(threads.collect()))
    }

    /// Runs each thread up to a token.
    fn advance(&mut self, mut threads: Vec<Thread<'g>>) -> Vec<Next<'g>> {
        self.first_new_call = self.calls.len();
        let (mut seen, mut next) = (Vec::new(), Vec::new());
        while let Some(mut thread) = threads.pop() {
            if seen.contains(&thread) {
                continue;
            }
            seen.push(thread.clone());
            let gap = self.gap(&thread);
            match thread.rest.pop() {
                None => threads.extend(self.leave(thread)),
                Some(Step::End) => next.push(Next { terminal: END.into(), gap, after: thread }),
                Some(Step::Symbol(symbol, _)) if symbol.is_terminal() => {
                    next.push(Next { terminal: symbol.terminal(), gap, after: thread })
                }
                Some(Step::Symbol(Symbol::Rule(rule, argument), scope)) => {
                    let (scope, trail) =
                        (callee_scope(*rule, argument.as_deref(), &scope), thread.trail.clone());
                    threads.extend(self.enter(Entry { rule: *rule, gap, trail, scope }, thread))
                }
                Some(step) => threads.extend(self.choose(&step, &thread)),
            }
        }
        next
    }

    fn gap(&self, thread: &Thread<'g>) -> usize {
        let entry = &self.calls[thread.call].entry;
        if thread.call < self.first_new_call { entry.rule } else { entry.gap }
    }

    fn add_call(&mut self, entry: Entry<'g>) -> usize {
        self.calls.push(Call { entry, callers: Vec::new(), ends: Vec::new() });
        self.calls.len() - 1
    }

    fn enter(&mut self, entry: Entry<'g>, caller: Thread<'g>) -> Vec<Thread<'g>> {
        let mut new_calls = self.calls[self.first_new_call..].iter_mut();
        if let Some(call) = new_calls.find(|call| call.entry == entry) {
            call.callers.push(caller.clone());
            return call.ends.iter().map(|trail| resumed(&caller, trail)).collect();
        }
        let (trail, call) = (entry.trail.clone(), self.add_call(entry));
        self.calls[call].callers.push(caller);
        vec![Thread { call, trail, rest: vec![Step::Operand { floor: 0 }] }]
    }

    fn leave(&mut self, thread: Thread<'g>) -> Vec<Thread<'g>> {
        let call = &mut self.calls[thread.call];
        call.ends.push(thread.trail.clone());
        let callers = call.callers.iter().map(|caller| resumed(caller, &thread.trail)).collect();
        if thread.call < self.first_new_call { self.heed_greedy(callers) } else { callers }
    }

    /// Where one of `threads` could stop, and another alternative of the same rule go on, the rule
    /// "could either take a token or stop" just as it could before an optional part.
    fn heed_greedy(&self, threads: Vec<Thread<'g>>) -> Vec<Thread<'g>> {
        let mut result = threads.clone();
        for own in &mut result {
            let entry = &self.calls[own.call].entry;
            for other in threads.iter().filter(|t| t.call == own.call && t.rest != own.rest) {
                let [branch, rival] = remainders(&own.rest, &other.rest);
                let owner = branch.last().map_or(entry.rule, |end| end.written_in(entry.rule));
                let declined = self.declined(entry, owner, &branch, &[rival]).into_iter();
                own.trail.declined.extend(declined.map(|terminal| (terminal, entry.rule)));
            }
        }
        result
    }

    fn choose(&self, step: &Step<'g>, thread: &Thread<'g>) -> Vec<Thread<'g>> {
        let entry = &self.calls[thread.call].entry;
        let rule = &self.grammar.rules[entry.rule];
        let rivals = if self.heeds_marks { rivals(step, rule, &entry.scope) } else { Vec::new() };
        let guards: Vec<_> = rivals.iter().filter_map(|rival| self.guard(entry, rival)).collect();
        let owner = step.written_in(entry.rule);
        let is_greedy = rivals.len() > 1 && !self.grammar.rules[owner].greedy.is_empty();
        let follow = |branch: &Vec<Step<'g>>| {
            let ((guard, body), mut trail) = (split_guard(branch), thread.trail.clone());
            let is_decisive = !puts_off(step, branch, entry.rule, &thread.rest);
            if is_greedy && is_decisive && guard.is_none() {
                let declined = self.declined(entry, owner, branch, &rivals).into_iter();
                trail.declined.extend(declined.map(|terminal| (terminal, self.gap(thread))));
            }
            if !guards.is_empty() && is_decisive {
                let is_own = |each: &Guard<'g>| Some(each.address) == guard.map(ptr::from_ref);
                let passed =
                    Passed { taken: guards.iter().position(is_own), guards: guards.clone() };
                if !trail.passed.contains(&passed) {
                    trail.passed.push(passed);
                }
            }
            Thread { call: thread.call, trail, rest: continued(&thread.rest, step, body) }
        };
        branches(step, rule, &entry.scope).iter().map(follow).collect()
    }

    fn guard(&self, entry: &Entry<'g>, branch: &[Step<'g>]) -> Option<Guard<'g>> {
        let [Step::Symbol(guard @ Symbol::Guard { is_positive, symbol }, scope), body @ ..] =
            branch
        else {
            return None;
        };
        Some(Guard {
            address: *guard,
            is_positive: *is_positive,
            may_be_empty: self.first(entry, body).contains(END),
            rule: entry.rule,
            scope: scope.clone(),
            symbol,
        })
    }

    /// A branch that can be empty declines the greedy tokens that only its unguarded rivals start with.
    fn declined(
        &self,
        entry: &Entry<'g>,
        owner: usize,
        branch: &[Step<'g>],
        rivals: &[Vec<Step<'g>>],
    ) -> Vec<Terminal> {
        let own = self.first(entry, branch);
        let rivals =
            rivals.iter().filter(|rival| own.contains(END) && split_guard(rival).0.is_none());
        let wanted: BTreeSet<_> = rivals.flat_map(|rival| self.first(entry, rival)).collect();
        let greedy = self.grammar.rules[owner].greedy.iter().map(Symbol::terminal);
        greedy.filter(|terminal| wanted.contains(terminal) && !own.contains(terminal)).collect()
    }

    /// The tokens that can start `branch`, and [`END`] if it can be empty. The operators after an
    /// alternative are a choice of their own.
    fn first(&self, entry: &Entry<'g>, branch: &[Step<'g>]) -> BTreeSet<Terminal> {
        if let [Step::Symbol(symbol, _), ..] = branch
            && symbol.is_terminal()
        {
            return [symbol.terminal()].into();
        }
        let mut parser = Self { heeds_marks: false, ..Self::new(self.grammar) };
        let own = branch.iter().filter(|step| !matches!(step, Step::Operators { .. }));
        let rest = [Step::End].into_iter().chain(own.rev().cloned()).collect();
        let first = parser.start_with(entry.rule, entry.scope.clone(), rest);
        first.into_iter().map(|next| next.terminal).collect()
    }
}

impl<'g> Next<'g> {
    pub fn passed(&self) -> &[Passed<'g>] {
        &self.after.trail.passed
    }

    pub fn has_met(&self, guards: &[Guard<'g>]) -> bool {
        self.passed().iter().any(|passed| passed.guards == guards)
    }

    /// Whether a greedy rule on the way here takes a token with these meanings. Skipped text may
    /// have kept it from that rule: `all` is what can still come.
    pub fn has_declined(&self, meanings: &BTreeSet<Terminal>, all: &[Self]) -> bool {
        self.after.trail.declined.iter().any(|(terminal, gap)| {
            meanings.contains(terminal) && all.iter().any(|each| each.gap == *gap)
        })
    }
}

fn resumed<'g>(caller: &Thread<'g>, trail: &Trail<'g>) -> Thread<'g> {
    Thread { call: caller.call, trail: trail.clone(), rest: caller.rest.clone() }
}
