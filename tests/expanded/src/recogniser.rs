//! Earley's recogniser at its plainest, which takes any context-free grammar. It ignores
//! precedence and leaves out error productions.

use crate::grammar::{Grammar, List, SOFT_KEYWORD, Symbol};
use std::collections::{BTreeSet, HashMap};

pub const END: &str = "end of input";

/// Where a text stops being the start of a sentence, and what could have come there.
#[derive(Debug, PartialEq)]
pub struct Stuck {
    pub offset: usize,
    /// As `ll1::Error::expected` spells them.
    pub expected: BTreeSet<String>,
}

#[derive(Clone, PartialEq)]
enum Part {
    Terminal(String),
    Nonterminal(usize),
}

#[derive(Clone, Copy, PartialEq)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

pub struct Recogniser<'a> {
    grammar: &'a Grammar,
    /// The last is the entry and then [`END`].
    productions: Vec<(usize, Vec<Part>)>,
    /// A nonterminal for each symbol and what `T` is in it.
    known: HashMap<(Symbol, Option<usize>), usize>,
    count: usize,
}

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut new = Self { grammar, productions: Vec::new(), known: HashMap::new(), count: 0 };
        let entry = Part::Nonterminal(new.define(&Symbol::Rule(0, None), None));
        new.add(vec![vec![entry, Part::Terminal(END.to_owned())]]);
        new
    }

    /// A word for each terminal.
    pub fn words(&self) -> Vec<&str> {
        let parts = self.productions.iter().flat_map(|(_, body)| body);
        let words = parts.filter_map(|part| match part {
            Part::Terminal(terminal) => word_for(terminal),
            Part::Nonterminal(_) => None,
        });
        words.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// `None` for a sentence.
    pub fn check(&self, text: &str) -> Option<Stuck> {
        let mut sets =
            vec![vec![Item { production: self.productions.len() - 1, dot: 0, origin: 0 }]];
        let mut offset = 0;
        for word in text.split_whitespace().chain([END]) {
            self.close(&mut sets);
            let awaited =
                sets[sets.len() - 1].iter().filter_map(|item| match self.next(*item)? {
                    Part::Terminal(terminal) => Some((*item, terminal)),
                    Part::Nonterminal(_) => None,
                });
            let taken = awaited.clone().filter(|(_, terminal)| self.reads_as(word, terminal));
            let next: Vec<Item> =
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

    fn reads_as(&self, word: &str, terminal: &str) -> bool {
        match terminal {
            END => word == END,
            "Name" => word == "x" || self.grammar.has_soft_keyword && word == SOFT_KEYWORD,
            "Number" => word.parse::<usize>().is_ok(),
            literal => word_for(literal) == Some(word),
        }
    }

    fn next(&self, item: Item) -> Option<&Part> {
        self.productions[item.production].1.get(item.dot)
    }

    /// Predicts and completes in the last set until nothing is new.
    fn close(&self, sets: &mut [Vec<Item>]) {
        let (here, mut size) = (sets.len() - 1, 0);
        while size < sets[here].len() {
            size = sets[here].len();
            let mut index = 0;
            while let Some(&item) = sets[here].get(index) {
                for new in self.consequences(item, sets) {
                    if !sets[here].contains(&new) {
                        sets[here].push(new);
                    }
                }
                index += 1;
            }
        }
    }

    fn consequences(&self, item: Item, sets: &[Vec<Item>]) -> Vec<Item> {
        match self.next(item) {
            Some(Part::Terminal(_)) => Vec::new(),
            Some(Part::Nonterminal(id)) => (0..self.productions.len())
                .filter(|production| self.productions[*production].0 == *id)
                .map(|production| Item { production, dot: 0, origin: sets.len() - 1 })
                .collect(),
            None => {
                let done = Part::Nonterminal(self.productions[item.production].0);
                let waiting =
                    sets[item.origin].iter().filter(|each| self.next(**each) == Some(&done));
                waiting.map(|each| Item { dot: each.dot + 1, ..*each }).collect()
            }
        }
    }

    fn add(&mut self, bodies: Vec<Vec<Part>>) -> Part {
        self.productions.extend(bodies.into_iter().map(|body| (self.count, body)));
        self.count += 1;
        Part::Nonterminal(self.count - 1)
    }

    /// The nonterminal for `symbol`, where `T` is the nonterminal `argument`.
    fn define(&mut self, symbol: &Symbol, argument: Option<usize>) -> usize {
        let key = match symbol {
            Symbol::Parameter => return argument.expect("the rule has a parameter"),
            Symbol::Rule(id, given) => {
                (Symbol::Rule(*id, None), given.as_ref().map(|given| self.define(given, argument)))
            }
            _ => (symbol.clone(), argument),
        };
        if let Some(&id) = self.known.get(&key) {
            return id;
        }
        let id = self.count;
        self.count += 1;
        self.known.insert(key.clone(), id);
        let bodies = self.bodies(&key.0, key.1);
        self.productions.extend(bodies.into_iter().map(|body| (id, body)));
        id
    }

    fn body<'s>(
        &mut self,
        symbols: impl IntoIterator<Item = &'s Symbol>,
        argument: Option<usize>,
    ) -> Vec<Part> {
        symbols.into_iter().map(|symbol| Part::Nonterminal(self.define(symbol, argument))).collect()
    }

    fn bodies(&mut self, symbol: &Symbol, argument: Option<usize>) -> Vec<Vec<Part>> {
        let terminal = |text: String| vec![vec![Part::Terminal(text)]];
        match symbol {
            Symbol::Empty | Symbol::Parameter => vec![Vec::new()],
            Symbol::Literal(word) => terminal(format!("`{word}`")),
            Symbol::Name | Symbol::Number => terminal(symbol.to_string()),
            Symbol::Rule(id, _) => {
                let sound =
                    self.grammar.rules[*id].alternatives.iter().filter(|each| !each.is_error);
                sound.map(|each| self.body(each.symbols(), argument)).collect()
            }
            Symbol::Sequence(symbols) => vec![self.body(symbols, argument)],
            Symbol::Choice(branches) => {
                branches.iter().map(|each| self.body(each, argument)).collect()
            }
            Symbol::TokenChoice(tokens) => {
                tokens.iter().map(|each| self.body([each], argument)).collect()
            }
            Symbol::Optional(item) => vec![self.body([&**item], argument), Vec::new()],
            Symbol::List(list) => self.list(list, argument),
        }
    }

    fn list(&mut self, list: &List, argument: Option<usize>) -> Vec<Vec<Part>> {
        let (item, separator) =
            (self.body([&list.item], argument), self.body(&list.separator, argument));
        let longer =
            [vec![Part::Nonterminal(self.count)], separator.clone(), item.clone()].concat();
        let items = vec![self.add(vec![item, longer])];
        let trailing = list.may_trail.then(|| [items.clone(), separator].concat());
        [items].into_iter().chain(trailing).chain(list.may_be_empty.then(Vec::new)).collect()
    }
}

/// A word that is read as `terminal`.
pub fn word_for(terminal: &str) -> Option<&str> {
    match terminal {
        END => None,
        "Name" => Some("x"),
        "Number" => Some("1"),
        literal => Some(literal.trim_matches('`')),
    }
}
