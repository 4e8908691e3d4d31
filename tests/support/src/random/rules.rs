//! The alternatives of a random rule, with their labels and actions.
//!
//! In a grammar that aims to compile, the first alternative of a rule uses only later rules, so a
//! derivation can always end, and it uses the next rule, so all are reached.

use super::maker::Maker;
use super::profile::{Profile, Recursion};
use super::symbols::may_start_with_nothing;
use crate::grammar::{
    Action, Alternative, Element, Fixity, Grammar, List, Output, Rule, Symbol, Token,
};
use fastrand::Rng;

const FIXITIES: [Fixity; 5] =
    [Fixity::Left, Fixity::Right, Fixity::Nonassoc, Fixity::Prefix, Fixity::Postfix];

pub fn grammar(profile: &Profile, rng: &mut Rng) -> Grammar {
    let rules = (0..rng.usize(profile.rules.clone())).map(|id| head(id, profile, rng)).collect();
    let mut grammar = Grammar { rules, tokens: profile.tokens.clone(), ..Grammar::default() };
    grammar.has_layout = profile.has_layout;
    if profile.aims_to_compile {
        grammar.has_state = true;
        grammar.has_soft_keyword = grammar.tokens.contains(&Token::Name) && rng.u8(..3) == 0;
        grammar.uses_rewrite = profile.recursions == [Recursion::Left] || rng.u8(..3) > 0;
        grammar.uses_arena = rng.u8(..4) == 0;
        grammar.recovers_actions = rng.bool();
    }
    let (unused_tokens, keywords) = (profile.tokens.clone(), Vec::new());
    let mut maker =
        Maker { profile, rng, grammar, rule: 0, lowest_callee: 0, keywords, unused_tokens };
    (0..maker.grammar.rules.len()).for_each(|id| maker.fill(id));
    maker.grammar
}

/// A rule without its alternatives.
fn head(id: usize, profile: &Profile, rng: &mut Rng) -> Rule {
    let has_parameter = profile.aims_to_compile && id > 0 && rng.u8(..4) == 0;
    let output = match has_parameter && rng.u8(..4) == 0 {
        true => Output::Argument,
        false => profile.outputs[rng.usize(..profile.outputs.len())],
    };
    Rule { output, has_parameter, ..Rule::default() }
}

impl Maker<'_> {
    pub(super) fn fill(&mut self, id: usize) {
        self.rule = id;
        if id == 0 && self.profile.has_layout {
            self.lowest_callee = 1;
            let lines = self.lines();
            return self.add(vec![lines], None, false);
        }
        let count = self.size(self.profile.alternatives.clone());
        if !self.profile.aims_to_compile {
            (0..count).for_each(|_| self.add_bare());
            return self.add_rivals();
        }
        let mut bodies = vec![self.first_body()];
        for _ in 1..count {
            bodies.push(self.other_body(&bodies));
        }
        if id + 1 == self.grammar.rules.len() && id >= 8 {
            // A long cycle of types.
            let entry = self.call(0, 0);
            bodies.push(vec![self.literal(), self.list_of(entry), self.literal()]);
        }
        // A ladder needs more ways to start at its foot than on any rung.
        let is_foot = self.profile.is_ladder && id + 1 == self.grammar.rules.len();
        for _ in 0..if is_foot { 12 } else { self.size(self.profile.lone_tokens.clone()) } {
            bodies.insert(self.rng.usize(1..=bodies.len()), vec![self.new_token()]);
        }
        for (index, body) in bodies.into_iter().enumerate() {
            let is_error = index > 0 && self.chance(4);
            self.add(body, None, is_error);
        }
        if self.has(Recursion::Operators) && self.chance(40) {
            (1..=self.rng.usize(1..5)).for_each(|level| self.add_operators(level));
        }
        self.add_rivals();
    }

    /// Adds guarded alternatives, each before or after one that starts alike.
    fn add_rivals(&mut self) {
        while self.wants_guard() {
            let own = self.own();
            let alternatives = &self.grammar.rules[self.rule].alternatives;
            let other = &alternatives[self.rng.usize(..alternatives.len())];
            let follows_operand =
                |fixity: Option<Fixity>| fixity.is_some_and(|f| f != Fixity::Prefix);
            let is_infix = follows_operand(other.operator.map(|operator| operator.0));
            let start = other.symbols().skip(usize::from(is_infix)).take_while(|s| **s != own);
            let start: Vec<Symbol> = start.cloned().collect();
            let all = alternatives.iter().map(|each| each.operator);
            let all: Vec<_> = all.filter(|o| follows_operand(o.map(|o| o.0)) == is_infix).collect();
            let (operator, mut body) = (self.one_of(&all), self.rival(&start));
            body.splice(..0, is_infix.then(|| own.clone()));
            body.extend(operator.filter(|(fixity, _)| *fixity != Fixity::Postfix).map(|_| own));
            self.add(body, operator, false);
            let alternatives = &mut self.grammar.rules[self.rule].alternatives;
            let at = self.rng.usize(..alternatives.len());
            alternatives[at..].rotate_right(1);
        }
    }

    fn add_bare(&mut self) {
        let elements = self.symbols(self.profile.depth).into_iter().map(Element::Bare).collect();
        let alternative = Alternative { elements, ..Alternative::default() };
        self.grammar.rules[self.rule].alternatives.push(alternative);
    }

    fn first_body(&mut self) -> Vec<Symbol> {
        let next = self.rule + 1;
        self.lowest_callee = next;
        let mut body = self.symbols(self.profile.depth);
        if next < self.grammar.rules.len() && self.profile.is_ladder {
            body = self.rung(next);
        } else if next < self.grammar.rules.len() {
            body.insert(self.rng.usize(..=body.len()), self.call(next, 1));
        } else {
            let is_unusual = |token: &mut Token| !matches!(token, Token::Name | Token::Number);
            body.extend(self.unused_tokens.extract_if(.., is_unusual).map(Symbol::Token));
        }
        if self.rule == 0 && self.profile.spine > 0 {
            body.push(self.spine(self.profile.spine));
        }
        self.lowest_callee = 0;
        body
    }

    /// The `next` rule, and up to two parts that may follow it.
    fn rung(&mut self, next: usize) -> Vec<Symbol> {
        let mut body = vec![self.call(next, 1)];
        for _ in 0..self.one_of(&[0, 1, 1, 1, 2]) {
            let item = Symbol::Sequence(match self.chance(10) {
                true => vec![
                    Symbol::Literal("[".into()),
                    self.call(next, 1),
                    Symbol::Literal("]".into()),
                ],
                false => vec![self.literal(), self.call(next, 1)],
            });
            let list = List { item, separator: None, may_be_empty: true, may_trail: false };
            body.push(if self.chance(50) {
                Symbol::Optional(Box::new(list.item))
            } else {
                Symbol::List(Box::new(list))
            });
        }
        if self.chance(15) {
            let assignment = Symbol::Sequence(vec![self.literal(), self.own()]);
            body.truncate(1);
            body.push(Symbol::Optional(Box::new(assignment)));
        }
        body
    }

    fn other_body(&mut self, earlier: &[Vec<Symbol>]) -> Vec<Symbol> {
        let mut body = vec![self.literal()];
        if self.chance(70) {
            body.extend(self.symbols(self.profile.depth));
        }
        let (is_risky, may_rewrite) = (self.profile.risks_conflicts, self.grammar.uses_rewrite);
        let may_be_empty = !earlier.iter().any(|body| body.iter().all(may_start_with_nothing));
        match self.rng.u8(..14) {
            0 if is_risky || may_be_empty && self.rule == 0 => return vec![Symbol::Empty],
            1 | 2 if self.has(Recursion::Right) => body.push(self.recursion()),
            3 if self.has(Recursion::Right) => {
                body.push(Symbol::Optional(Box::new(self.recursion())))
            }
            4..=6 if self.has(Recursion::Left) && may_rewrite => {
                body.insert(0, if is_risky { self.recursion() } else { self.own() })
            }
            7..=9 if may_rewrite && (is_risky || earlier.len() < 3) => {
                let other = self.one_of(earlier);
                let prefix = &other[..self.rng.usize(1..=other.len())];
                body.splice(..0, prefix.iter().filter(|symbol| **symbol != Symbol::Empty).cloned());
            }
            10 | 11 => {
                let item = self.recursion();
                body.extend([self.list_of(item), self.literal()]);
            }
            12 | 13 => {
                (0..self.rng.u8(1..5)).for_each(|_| body.extend([self.own(), self.literal()]))
            }
            _ => {}
        }
        body
    }

    fn has(&self, recursion: Recursion) -> bool {
        self.profile.recursions.contains(&recursion)
    }

    /// This rule, or one that leads to it.
    fn recursion(&mut self) -> Symbol {
        let id = self.rng.usize(self.first_callee()..=self.rule);
        if self.chance(50) { self.own() } else { self.call(id, 0) }
    }

    fn list_of(&mut self, item: Symbol) -> Symbol {
        let separator = Some(self.literal());
        Symbol::List(Box::new(List { item, separator, may_be_empty: false, may_trail: false }))
    }

    fn own(&self) -> Symbol {
        let has_parameter = self.grammar.rules[self.rule].has_parameter;
        Symbol::Rule(self.rule, has_parameter.then(|| Box::new(Symbol::Parameter)))
    }

    /// A level has one fixity, so that precedence alone settles every tree.
    fn add_operators(&mut self, level: usize) {
        let fixity = self.one_of(&FIXITIES);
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
            true if passed.map_or_else(|| self.chance(self.profile.dropped), |only| at != only) => {
                Element::Dropped(symbol)
            }
            true if has_labels => Element::Labelled(symbol),
            false
                if has_labels
                    && symbol != Symbol::Empty
                    && !symbol.is_guard()
                    && self.chance(25) =>
            {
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
}
