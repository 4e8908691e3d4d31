//! One nondeterministic automaton for all the patterns, by Thompson's construction.
//!
//! Forks have the shapes that the `regex` crate gives them, and list their ways in its order of
//! preference, which decides where a pattern with a lazy quantifier ends.

use super::look_ahead::LookAhead;
use super::translate::Patterns;
use ll1_grammar::lexer::CharSet;
use ll1_grammar::model::{Grammar, TokenId};
use ll1_grammar::vectors::{CollectVec, sort_by_number};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use std::collections::{HashMap, HashSet};

/// Bounds the copies that counted repetitions make.
const MAX_STEPS: usize = 200_000;

/// The automaton would pass a size limit, mostly because of this token.
#[derive(Clone, Copy)]
pub(super) struct TooBig(pub TokenId);

#[derive(Default)]
pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    /// For each node, the index of its pattern.
    pub owners: Vec<usize>,
    /// In order of priority: on a tie, the first wins.
    pub patterns: Vec<Entry>,
    /// The distinct sets that nodes take.
    pub sets: Vec<CharSet>,
}

pub(super) enum Node {
    Take {
        set: usize,
        next: usize,
    },
    Fork(Vec<usize>),
    Accept,
    /// Accepts if the next character is in the set; if it is negative, unless it is.
    AcceptBefore {
        set: usize,
        is_negative: bool,
    },
}

pub(super) struct Entry {
    pub token: TokenId,
    pub start: usize,
    pub is_regex: bool,
    pub is_leftmost_first: bool,
    /// Whether a `with` scanner takes over where it ends.
    pub is_opening: bool,
}

impl Nfa {
    pub fn new(grammar: &Grammar, tokens: &[Patterns]) -> Result<Self, TooBig> {
        let mut patterns = Vec::new();
        for (id, (token, read)) in grammar.tokens.iter().zip(tokens).enumerate() {
            for (pattern, regex) in token.patterns.iter().zip(&read.regexes) {
                let (is_regex, is_opening) = (pattern.is_regex, token.scanner.is_some());
                let is_caseless_literal = !is_regex && pattern.ignore_case;
                let is_leftmost_first = regex.is_leftmost_first;
                let rank = 4 * usize::from(!is_opening)
                    + 2 * usize::from(is_regex)
                    + usize::from(is_caseless_literal);
                patterns.push((
                    (rank, pattern.loc.first),
                    Entry { token: TokenId(id), start: 0, is_regex, is_leftmost_first, is_opening },
                    &regex.hir,
                ));
            }
        }
        // By rank, and within one by place in the source, since nameless skips are numbered last.
        sort_by_number(&mut patterns, |((_, place), ..)| *place);
        sort_by_number(&mut patterns, |((rank, _), ..)| *rank);

        let mut builder = Builder::default();
        for (_, entry, hir) in patterns {
            let accept = builder.push(Node::Accept);
            let start = builder.compile(hir, accept).ok_or(TooBig(entry.token))?;
            builder.nfa.patterns.push(Entry { start, ..entry });
        }
        Ok(builder.nfa)
    }

    /// The pattern that `node` is part of.
    pub fn pattern(&self, node: usize) -> &Entry {
        &self.patterns[self.owners[node]]
    }

    /// The sets that can take the first character of `pattern`.
    pub fn first_sets(&self, pattern: &Entry) -> Vec<usize> {
        let (mut pending, mut seen, mut sets) = (vec![pattern.start], HashSet::new(), Vec::new());
        while let Some(node) = pending.pop() {
            match &self.nodes[node] {
                Node::Fork(nodes) if seen.insert(node) => pending.extend(nodes),
                Node::Take { set, .. } => sets.push(*set),
                _ => {}
            }
        }
        sets
    }

    pub fn token_with_set(&self, wanted: usize) -> TokenId {
        let takes_it = |node: &Node| matches!(*node, Node::Take { set, .. } | Node::AcceptBefore { set, .. } if set == wanted);
        self.pattern(self.nodes.iter().position(takes_it).unwrap_or_default()).token
    }
}

#[derive(Default)]
struct Builder {
    nfa: Nfa,
    set_numbers: HashMap<CharSet, usize>,
    /// By address, so that each copy of a repeated class does not hash its ranges again.
    class_numbers: HashMap<*const Class, usize>,
    steps: usize,
}

impl Builder {
    /// The node that matches `hir` and goes on to `next`; `None` if there would be too many.
    fn compile(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        self.steps += 1;
        if self.steps + self.nfa.nodes.len() > MAX_STEPS {
            return None;
        }
        Some(match hir.kind() {
            // Anchors have been refused.
            HirKind::Empty | HirKind::Look(_) => next,
            HirKind::Literal(literal) => {
                String::from_utf8_lossy(&literal.0).chars().rev().fold(next, |next, character| {
                    let set = self.set(vec![(character, character)]);
                    self.push(Node::Take { set, next })
                })
            }
            HirKind::Class(class) => {
                let set = self.class(class);
                self.push(Node::Take { set, next })
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next)?,
            HirKind::Capture(capture) => match LookAhead::of(hir) {
                // It ends its pattern, so all that `next` would do is accept.
                Some(look_ahead) => self.look_ahead(&look_ahead),
                None => self.compile(&capture.sub, next)?,
            },
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))?
            }
            HirKind::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.compile(part, next));
                let fork = Node::Fork(starts.collect::<Option<_>>()?);
                self.push(fork)
            }
        })
    }

    fn repeat(&mut self, repetition: &Repetition, next: usize) -> Option<usize> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let fork = |more| Node::Fork(if greedy { vec![more, next] } else { vec![next, more] });
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let more = self.compile(sub, start)?;
                start = self.push(fork(more));
            }
        } else {
            let again = self.push(Node::Fork(Vec::new()));
            let body = self.compile(sub, again)?;
            self.nfa.nodes[again] = fork(body);
            copies = min.saturating_sub(1);
            start = match (min, sub.properties().minimum_len()) {
                (1.., _) => body,
                (0, Some(1..)) => again,
                // As `(x+)?`, so that a first pass that takes nothing can still leave the loop.
                (0, _) => self.push(fork(body)),
            };
        }
        for _ in 0..copies {
            start = self.compile(sub, start)?;
        }
        Some(start)
    }

    fn look_ahead(&mut self, look_ahead: &LookAhead<'_>) -> usize {
        let set = match look_ahead.body.kind() {
            HirKind::Class(class) => self.class(class),
            HirKind::Literal(literal) => {
                self.set(String::from_utf8_lossy(&literal.0).chars().map(|c| (c, c)).collect_vec())
            }
            // Anything else has been refused.
            _ => self.set(Vec::new()),
        };
        self.push(Node::AcceptBefore { set, is_negative: look_ahead.is_negative })
    }

    fn class(&mut self, class: &Class) -> usize {
        if let Some(&number) = self.class_numbers.get(&std::ptr::from_ref(class)) {
            return number;
        }
        let number = self.set(match class {
            Class::Unicode(class) => class.iter().map(|r| (r.start(), r.end())).collect_vec(),
            // Only ASCII gets here: the translator refuses what could match invalid UTF-8.
            Class::Bytes(class) => {
                class.iter().map(|r| (r.start().into(), r.end().into())).collect_vec()
            }
        });
        self.class_numbers.insert(class, number);
        number
    }

    fn set(&mut self, set: CharSet) -> usize {
        *self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.nfa.sets.push(set.clone());
            self.nfa.sets.len() - 1
        })
    }

    fn push(&mut self, node: Node) -> usize {
        self.nfa.nodes.push(node);
        self.nfa.owners.push(self.nfa.patterns.len());
        self.nfa.nodes.len() - 1
    }
}
