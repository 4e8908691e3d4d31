//! Random grammars that use the whole language. Most literals are new, so that many are LL(1).
//!
//! The first alternative of a rule uses only later rules, so a derivation can always end, and it
//! uses the next rule, so all are reached.

use super::{Action, Alternative, Element, Fixity, Grammar, List, Output, Rule, Symbol};
use fastrand::Rng;

const FIXITIES: [Fixity; 5] =
    [Fixity::Left, Fixity::Right, Fixity::Nonassoc, Fixity::Prefix, Fixity::Postfix];

pub fn grammar(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let outputs = [Output::Tree, Output::Tree, Output::Made, Output::Made, Output::Unit];
    let head = |id| {
        let has_parameter = id > 0 && rng.u8(..4) == 0;
        let passes_on = has_parameter && rng.u8(..4) == 0;
        let output = if passes_on { Output::Argument } else { outputs[rng.usize(..outputs.len())] };
        Rule { output, has_parameter, ..Rule::default() }
    };
    let rules = (0..3 + seed as usize % 4).map(head).collect();
    let grammar = Grammar {
        rules,
        has_tokens: true,
        has_soft_keyword: rng.u8(..3) == 0,
        uses_rewrite: rng.u8(..3) > 0,
        uses_arena: rng.u8(..4) == 0,
        recovers_actions: rng.bool(),
    };
    let mut maker = Maker { rng, grammar, rule: 0, lowest_callee: 0, literals: 0 };
    (0..maker.grammar.rules.len()).for_each(|id| maker.fill(id));
    maker.grammar
}

struct Maker {
    rng: Rng,
    grammar: Grammar,
    /// The rule in the making.
    rule: usize,
    lowest_callee: usize,
    literals: usize,
}

impl Maker {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn fill(&mut self, id: usize) {
        (self.rule, self.lowest_callee) = (id, id + 1);
        let mut base = self.symbols(2);
        if id + 1 < self.grammar.rules.len() {
            let (at, next) = (self.rng.usize(..=base.len()), self.call(id + 1, 1));
            base.insert(at, next);
        }
        self.lowest_callee = 0;
        let mut bodies = vec![base];
        for _ in 0..self.rng.u8(..4) {
            bodies.push(self.other_body(&bodies));
        }
        for (index, body) in bodies.into_iter().enumerate() {
            let is_error = index > 0 && self.chance(7);
            self.add(body, None, is_error);
        }
        if self.chance(30) {
            (1..=self.rng.usize(1..5)).for_each(|level| self.add_operators(level));
        }
    }

    fn other_body(&mut self, earlier: &[Vec<Symbol>]) -> Vec<Symbol> {
        let mut body = vec![self.literal()];
        if self.chance(70) {
            body.extend(self.symbols(2));
        }
        let may_rewrite = self.grammar.uses_rewrite;
        match self.rng.u8(..12) {
            0 => return vec![Symbol::Empty],
            1 | 2 => body.push(self.recursion()),
            3 => body.push(Symbol::Optional(Box::new(self.recursion()))),
            4..=6 if may_rewrite => body.insert(0, self.recursion()),
            7..=9 if may_rewrite => {
                let other = &earlier[self.rng.usize(..earlier.len())];
                let prefix = &other[..self.rng.usize(1..=other.len())];
                body.splice(..0, prefix.iter().filter(|symbol| **symbol != Symbol::Empty).cloned());
            }
            _ => {}
        }
        body
    }

    /// This rule, or one that leads to it.
    fn recursion(&mut self) -> Symbol {
        let id = self.rng.usize(..=self.rule);
        if self.chance(50) { self.own() } else { self.call(id, 0) }
    }

    fn own(&self) -> Symbol {
        let has_parameter = self.grammar.rules[self.rule].has_parameter;
        Symbol::Rule(self.rule, has_parameter.then(|| Box::new(Symbol::Parameter)))
    }

    /// A level has one fixity, so that precedence alone settles every tree.
    fn add_operators(&mut self, level: usize) {
        let fixity = FIXITIES[self.rng.usize(..FIXITIES.len())];
        for _ in 0..1 + u8::from(self.chance(25)) {
            let mut body = match self.rng.u8(..6) {
                0 => vec![Symbol::TokenChoice(vec![self.literal(), self.literal()])],
                1 => vec![self.literal(), self.own(), self.literal()],
                2 => vec![self.literal(), self.symbol(1), self.literal()],
                _ => vec![self.literal()],
            };
            body.splice(..0, (fixity != Fixity::Prefix).then(|| self.own()));
            body.extend((fixity != Fixity::Postfix).then(|| self.own()));
            let is_error = self.chance(4);
            self.add(body, Some((fixity, level)), is_error);
        }
    }

    /// Adds an alternative with random labels, and an action if it needs or may have one.
    fn add(&mut self, mut body: Vec<Symbol>, operator: Option<(Fixity, usize)>, is_error: bool) {
        let output = self.grammar.rules[self.rule].output;
        let passed = self.passed_symbol(&mut body);
        let has_labels = match output {
            Output::Made | Output::Argument => passed.is_none(),
            Output::Tree | Output::Unit => self.chance(50),
        };
        let element = |(at, symbol): (usize, Symbol)| match symbol.has_value() {
            true if passed.map_or_else(|| self.chance(20), |only| at != only) => {
                Element::Dropped(symbol)
            }
            true if has_labels => Element::Labelled(symbol),
            false if has_labels && symbol != Symbol::Empty && self.chance(25) => {
                Element::Labelled(symbol)
            }
            _ => Element::Bare(symbol),
        };
        let mut elements: Vec<Element> = body.into_iter().enumerate().map(element).collect();
        for extra in [Element::Span, Element::Text] {
            if has_labels && self.chance(25) {
                elements.insert(self.rng.usize(..=elements.len()), extra);
            }
        }
        let action = if self.chance(35) { Action::Fallible } else { Action::Plain };
        let action = (has_labels && output != Output::Tree).then_some(action);
        let alternative = Alternative { elements, operator, action, is_error };
        self.grammar.rules[self.rule].alternatives.push(alternative);
    }

    /// The symbol whose value an alternative passes on without an action, if any.
    fn passed_symbol(&mut self, body: &mut Vec<Symbol>) -> Option<usize> {
        let (own, wants_to) = (self.own(), self.chance(30));
        let output = |id: usize| self.grammar.rules[id].output;
        let is_made =
            |symbol: &Symbol| matches!(symbol, Symbol::Rule(id, _) if output(*id) == Output::Made);
        match output(self.rule) {
            Output::Made if wants_to => body.iter().rposition(is_made),
            Output::Argument => {
                body.iter().position(|s| *s == own || *s == Symbol::Parameter).or_else(|| {
                    body.push(Symbol::Parameter);
                    Some(body.len() - 1)
                })
            }
            _ => None,
        }
    }

    fn symbols(&mut self, depth: u8) -> Vec<Symbol> {
        (0..self.rng.u8(1..3)).map(|_| self.symbol(depth)).collect()
    }

    fn symbol(&mut self, depth: u8) -> Symbol {
        let count = self.grammar.rules.len();
        match self.rng.u8(..if depth == 0 { 7 } else { 15 }) {
            0 => self.rng.choice([Symbol::Name, Symbol::Number]).expect("there are two"),
            1 | 2 if self.grammar.rules[self.rule].has_parameter => Symbol::Parameter,
            3 if self.lowest_callee < count => {
                let id = self.rng.usize(self.lowest_callee..count);
                let call = self.call(id, depth.saturating_sub(1));
                if id > self.rule {
                    call
                } else {
                    Symbol::Sequence(vec![self.literal(), call, self.literal()])
                }
            }
            4 => Symbol::TokenChoice(vec![self.literal(), self.literal()]),
            7 => Symbol::Sequence(self.symbols(depth - 1)),
            8 | 9 => self.choice(depth - 1),
            10 | 11 => Symbol::Optional(Box::new(self.item(depth - 1))),
            12.. => self.list(depth - 1),
            _ => self.literal(),
        }
    }

    /// Something that cannot match nothing.
    fn item(&mut self, depth: u8) -> Symbol {
        match self.symbol(depth) {
            Symbol::Optional(item) => {
                Symbol::Sequence(vec![self.literal(), Symbol::Optional(item)])
            }
            Symbol::List(list) => Symbol::Sequence(vec![self.literal(), Symbol::List(list)]),
            symbol => symbol,
        }
    }

    fn choice(&mut self, depth: u8) -> Symbol {
        let mut branches = vec![self.symbols(depth), vec![self.item(depth)]];
        if self.grammar.uses_rewrite && self.chance(25) {
            branches.push(vec![branches[0][0].clone(), self.literal()]);
        }
        branches.extend(self.chance(15).then(|| vec![Symbol::Empty]));
        Symbol::Choice(branches)
    }

    fn list(&mut self, depth: u8) -> Symbol {
        let separator = match self.rng.u8(..5) {
            0 | 1 => None,
            2 => Some(self.item(depth)),
            _ => Some(self.literal()),
        };
        let (may_be_empty, may_trail) = (self.chance(50), separator.is_some() && self.chance(40));
        Symbol::List(Box::new(List { item: self.item(depth), separator, may_be_empty, may_trail }))
    }

    fn call(&mut self, id: usize, depth: u8) -> Symbol {
        let argument = match [id, self.rule].map(|id| self.grammar.rules[id].has_parameter) {
            [false, _] => None,
            // Any larger argument could grow without end.
            [true, true] => Some(Symbol::Parameter),
            [true, false] => Some(self.symbol(depth)),
        };
        Symbol::Rule(id, argument.map(Box::new))
    }

    fn literal(&mut self) -> Symbol {
        self.literals += 1;
        let number =
            if self.chance(8) { self.rng.usize(..self.literals) } else { self.literals - 1 };
        Symbol::Literal(format!("k{number}"))
    }
}
