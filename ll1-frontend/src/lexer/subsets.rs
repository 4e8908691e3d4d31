//! The subset construction, which is also where the rules of priority are applied.
//!
//! Longest match alone would let a lazy pattern run on, and a regex outgrow a `with` token's
//! opening. Both are ruled out here, by dropping threads, so they cost nothing at run time.
//!
//! A state lists the threads of a leftmost-first pattern in order of preference, and a match ends
//! those after it. The last match that is left is then the one that backtracking would find first.
//!
//! Where a look-ahead is due, all of that is decided once for each class of next character.

use super::nfa::{Nfa, Node, TooBig};
use ll1_grammar::contexts::Start;
use ll1_grammar::lexer::{Acceptance, Dfa, State};
use ll1_grammar::model::TokenId;
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::CollectVec;
use std::collections::HashMap;

/// With one more for each node, so that only growth beyond the patterns' own size counts.
const SPARE_STATES: usize = 10_000;
/// States are 16 bits wide at run time.
const MAX_STATES: usize = 1 << 16;
const MAX_CELLS: usize = 1 << 22;
/// About a second of work, unoptimised.
const MAX_STEPS: usize = 10_000_000;

/// The number of the node that a thread has reached.
type Thread = usize;

pub(super) struct Subsets {
    pub dfa: Dfa,
    /// For each state, lists of every token that matches there, best first. There is one list, or
    /// where a look-ahead is due, one for each class of next character and then for the end of input.
    pub matches: Vec<Vec<Vec<TokenId>>>,
    /// For each state after the starts, the state and the class on a shortest way to it.
    pub parents: Vec<(State, usize)>,
}

pub(super) fn determinise(
    nfa: &Nfa,
    class_count: usize,
    set_classes: &[Vec<usize>],
    starts: &[Start],
) -> Result<Subsets, TooBig> {
    let threads = |tokens: &TokenSet| {
        let patterns = nfa.patterns.iter().filter(|pattern| tokens.contains(pattern.token));
        patterns.map(|pattern| pattern.start).collect_vec()
    };
    let kernels =
        starts.iter().map(|start| [threads(&start.tokens), threads(&start.weaker)].concat());
    let mut builder = Builder {
        nfa,
        set_classes,
        result: Subsets {
            dfa: Dfa::new(class_count, starts.len()),
            matches: vec![vec![Vec::new()]],
            parents: vec![(Dfa::DEAD, 0); 1 + starts.len()],
        },
        kernels: [Vec::new()].into_iter().chain(kernels).collect_vec(),
        states: HashMap::new(),
        moves: vec![Vec::new(); class_count],
        seen_in: vec![Dfa::DEAD; nfa.nodes.len()],
        is_listed: vec![false; nfa.nodes.len()],
        steps: 0,
    };
    let limit = (SPARE_STATES + starts.len() + nfa.nodes.len())
        .min(MAX_STATES)
        .min(MAX_CELLS / class_count);
    let mut state = Dfa::START;
    while state < builder.kernels.len() {
        builder.expand(state);
        if builder.kernels.len() > limit || builder.steps > MAX_STEPS {
            return Err(TooBig(builder.largest_token()));
        }
        state += 1;
    }
    Ok(builder.result)
}

struct Builder<'a> {
    nfa: &'a Nfa,
    set_classes: &'a [Vec<usize>],
    result: Subsets,
    /// For each state, its threads before any empty move, grouped by pattern, best pattern first.
    kernels: Vec<Vec<Thread>>,
    states: HashMap<Vec<Thread>, State>,
    /// For each class, where the threads of the current state go.
    moves: Vec<Vec<Thread>>,
    /// For each thread, the last state whose closure had it.
    seen_in: Vec<State>,
    /// For each thread, whether the kernel that is being made has it.
    is_listed: Vec<bool>,
    steps: usize,
}

impl Builder<'_> {
    fn expand(&mut self, state: State) {
        let threads = self.closure(state);
        let is_conditional =
            |&thread: &Thread| matches!(self.nfa.nodes[thread], Node::AcceptBefore { .. });
        let matches = if threads.iter().any(is_conditional) {
            self.advance_by_class(&threads)
        } else {
            self.advance(threads).map(|matches| vec![matches])
        };
        let Some(matches) = matches else { return };
        let winners = matches.iter().map(|tokens| tokens.first().copied());
        self.result.dfa.set_acceptance(state, Acceptance::new(winners.collect_vec()));
        if let [tokens] = &matches[..] {
            let losers = tokens.iter().copied().filter(|&token| token != tokens[0]);
            self.result.dfa.losers[state] = losers.collect_vec();
        }
        self.result.matches.push(matches);

        let mut moves = std::mem::take(&mut self.moves);
        // Neighbouring classes mostly agree, and comparing is far cheaper than hashing.
        let mut previous: (&[Thread], State) = (&[], Dfa::DEAD);
        for (class, kernel) in moves.iter().enumerate().filter(|(_, kernel)| !kernel.is_empty()) {
            if kernel != previous.0 {
                previous = (kernel, self.state(kernel.clone(), (state, class)));
            }
            self.result.dfa.row_mut(state)[class] = previous.1;
        }
        moves.iter_mut().for_each(Vec::clear);
        self.moves = moves;
    }

    /// Fills in the moves of `threads` and gives their matches, unless that takes too many steps.
    fn advance(&mut self, mut threads: Vec<Thread>) -> Option<Vec<TokenId>> {
        let matches = self.accept(&mut threads, None);
        for thread in threads {
            if let Node::Take { set, next } = self.nfa.nodes[thread] {
                self.spend(self.set_classes[set].len())?;
                self.set_classes[set].iter().for_each(|&class| self.moves[class].push(next));
            }
        }
        Some(matches)
    }

    /// The same, where the next character decides what matches, and so which threads may take it.
    fn advance_by_class(&mut self, threads: &[Thread]) -> Option<Vec<Vec<TokenId>>> {
        let mut matches = Vec::new();
        for class in 0..self.moves.len() {
            self.spend(4 * threads.len())?;
            let mut threads = threads.to_vec();
            matches.push(self.accept(&mut threads, Some(class)));
            for thread in threads {
                if let Node::Take { set, next } = self.nfa.nodes[thread]
                    && self.contains(set, class)
                {
                    self.moves[class].push(next);
                }
            }
        }
        matches.push(self.accept(&mut threads.to_vec(), None));
        Some(matches)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps += steps;
        (self.steps <= MAX_STEPS).then_some(())
    }

    fn contains(&self, set: usize, class: usize) -> bool {
        self.set_classes[set].binary_search(&class).is_ok()
    }

    /// The threads of `state` that take a character or accept, in the order of its kernel.
    fn closure(&mut self, state: State) -> Vec<Thread> {
        let (mut pending, mut threads) = (self.kernels[state].clone(), Vec::new());
        pending.reverse();
        while let Some(thread) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.seen_in[thread], state) == state {
                continue;
            }
            match &self.nfa.nodes[thread] {
                Node::Fork(nodes) => pending.extend(nodes.iter().rev()),
                _ => threads.push(thread),
            }
        }
        threads
    }

    /// The tokens that match before the class `next` or the end of input, best first. Drops the
    /// threads that those matches put an end to.
    fn accept(&self, threads: &mut Vec<Thread>, next: Option<usize>) -> Vec<TokenId> {
        let nfa = self.nfa;
        let mut ends: Vec<Thread> = Vec::new();
        threads.retain(|&thread| {
            let follows_match =
                ends.last().is_some_and(|&end| nfa.owners[end] == nfa.owners[thread]);
            if follows_match {
                return !nfa.pattern(thread).is_leftmost_first;
            }
            let is_match = match nfa.nodes[thread] {
                Node::Accept => true,
                Node::AcceptBefore { set, is_negative } => {
                    next.is_some_and(|class| self.contains(set, class)) != is_negative
                }
                Node::Take { .. } | Node::Fork(_) => false,
            };
            if is_match {
                ends.push(thread);
            }
            true
        });
        if ends.first().is_some_and(|&best| nfa.pattern(best).is_opening) {
            threads
                .retain(|&thread| nfa.pattern(thread).is_opening || !nfa.pattern(thread).is_regex);
        }
        ends.iter().map(|&end| nfa.pattern(end).token).collect_vec()
    }

    fn state(&mut self, mut kernel: Vec<Thread>, parent: (State, usize)) -> State {
        self.steps += 8 * kernel.len();
        kernel.retain(|&thread| !std::mem::replace(&mut self.is_listed[thread], true));
        kernel.iter().for_each(|&thread| self.is_listed[thread] = false);
        for threads in kernel.chunk_by_mut(|&a, &b| self.nfa.owners[a] == self.nfa.owners[b]) {
            if !self.nfa.pattern(threads[0]).is_leftmost_first {
                threads.sort_unstable();
            }
        }
        *self.states.entry(kernel).or_insert_with_key(|kernel| {
            self.kernels.push(kernel.clone());
            self.result.parents.push(parent);
            self.result.dfa.add_state()
        })
    }

    /// The token with the most distinct threads in the newest states.
    fn largest_token(&self) -> TokenId {
        let mut threads = self.kernels[self.kernels.len().saturating_sub(64)..].concat();
        threads.sort_unstable();
        threads.dedup();
        let mut counts = vec![0; self.nfa.patterns.len()];
        threads.iter().for_each(|thread| counts[self.nfa.owners[*thread]] += 1);
        let largest = counts.iter().zip(&self.nfa.patterns).max_by_key(|entry| entry.0);
        largest.map_or(TokenId(0), |(_, pattern)| pattern.token)
    }
}
