//! Earley's recogniser at its plainest, which takes any context-free grammar. It ignores
//! precedence and leaves out error productions.
//!
//! The analysis has one of its own, but that reads the table which this one is here to judge.

use crate::grammar::{Grammar, SOFT_KEYWORD, Token};
use std::collections::BTreeSet;

pub const END: &str = "end of input";

/// Where a text stops being the start of a sentence, and what could have come there.
#[derive(Debug, PartialEq)]
pub struct Stuck {
    pub offset: usize,
    /// As `ll1::Error::expected` spells them.
    pub expected: BTreeSet<String>,
}

#[derive(PartialEq)]
enum Part {
    /// Spelt as in [`Stuck::expected`].
    Terminal(String),
    Nonterminal(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: usize,
    body: usize,
    dot: usize,
    origin: usize,
}

pub struct Recogniser<'a> {
    grammar: &'a Grammar,
    /// The bodies of each nonterminal. The last is the entry and then [`END`].
    rules: Vec<Vec<Vec<Part>>>,
}

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let bnf = grammar.to_bnf();
        let part = |symbol: &String| match bnf.rules.iter().position(|rule| rule.0 == *symbol) {
            Some(id) => Part::Nonterminal(id),
            None if grammar.token(symbol).is_some() => Part::Terminal(symbol.clone()),
            None => Part::Terminal(format!("`{symbol}`")),
        };
        let body = |body: &Vec<String>| body.iter().map(part).collect();
        let rules = bnf.rules.iter().map(|(_, bodies)| bodies.iter().map(body).collect());
        let start = vec![vec![Part::Nonterminal(0), Part::Terminal(END.to_owned())]];
        Self { grammar, rules: rules.chain([start]).collect() }
    }

    /// A word for each terminal.
    pub fn words(&self) -> Vec<String> {
        let words = self.rules.iter().flatten().flatten().filter_map(|part| match part {
            Part::Terminal(terminal) => self.word_for(terminal),
            Part::Nonterminal(_) => None,
        });
        words.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// A word for each terminal that some sentence has after `text`.
    pub fn words_after(&self, text: &str) -> Vec<String> {
        let stuck = self.check(format!("{text} §").trim()).expect("no terminal is `§`");
        let expected = stuck.expected.iter().filter(|_| stuck.offset >= text.len());
        expected.filter_map(|terminal| self.word_for(terminal)).collect()
    }

    /// `None` for a sentence. One space parts the words of `text`.
    pub fn check(&self, text: &str) -> Option<Stuck> {
        let start = Item { rule: self.rules.len() - 1, body: 0, dot: 0, origin: 0 };
        let (mut sets, mut offset) = (vec![BTreeSet::from([start])], 0);
        for word in text.split_whitespace().chain([END]) {
            self.close(&mut sets);
            let awaited =
                sets[sets.len() - 1].iter().filter_map(|item| match self.next(*item)? {
                    Part::Terminal(terminal) => Some((*item, terminal)),
                    Part::Nonterminal(_) => None,
                });
            let taken = awaited.clone().filter(|(_, terminal)| self.reads_as(word, terminal));
            let next: BTreeSet<Item> =
                taken.map(|(item, _)| Item { dot: item.dot + 1, ..item }).collect();
            if next.is_empty() {
                let expected = awaited.map(|(_, terminal)| terminal.clone()).collect();
                return Some(Stuck { offset: offset.min(text.len()), expected });
            }
            sets.push(next);
            offset += word.len() + 1;
        }
        None
    }

    /// A word that is read as `terminal`.
    fn word_for(&self, terminal: &str) -> Option<String> {
        match self.grammar.token(terminal) {
            Some(token) => Some(token.word(1)),
            None => (terminal != END).then(|| terminal.trim_matches('`').to_owned()),
        }
    }

    fn reads_as(&self, word: &str, terminal: &str) -> bool {
        match self.grammar.token(terminal) {
            Some(Token::Name) if self.grammar.has_soft_keyword && word == SOFT_KEYWORD => true,
            Some(token) => token.has_word(word),
            None => terminal.trim_matches('`') == word,
        }
    }

    fn next(&self, item: Item) -> Option<&Part> {
        self.rules[item.rule][item.body].get(item.dot)
    }

    /// Predicts and completes in the last set until nothing is new.
    fn close(&self, sets: &mut [BTreeSet<Item>]) {
        let (here, mut size) = (sets.len() - 1, 0);
        while size < sets[here].len() {
            size = sets[here].len();
            let mut pending = Vec::from_iter(sets[here].clone());
            while let Some(item) = pending.pop() {
                let found = self.consequences(item, sets);
                pending.extend(found.into_iter().filter(|new| sets[here].insert(*new)));
            }
        }
    }

    fn consequences(&self, item: Item, sets: &[BTreeSet<Item>]) -> Vec<Item> {
        match self.next(item) {
            Some(Part::Terminal(_)) => Vec::new(),
            Some(&Part::Nonterminal(rule)) => (0..self.rules[rule].len())
                .map(|body| Item { rule, body, dot: 0, origin: sets.len() - 1 })
                .collect(),
            None => {
                let done = Part::Nonterminal(item.rule);
                let waiting =
                    sets[item.origin].iter().filter(|each| self.next(**each) == Some(&done));
                waiting.map(|each| Item { dot: each.dot + 1, ..*each }).collect()
            }
        }
    }
}
