//! Random symbols, from a literal to nested groups and lists.

use super::maker::Maker;
use super::profile::Form;
use crate::grammar::{BRACKETS, List, SOFT_KEYWORD, Symbol};

/// Rust derives `Debug` for no longer tuple.
const MAX_TUPLE: usize = 12;

impl Maker<'_> {
    pub(super) fn symbols(&mut self, depth: u8) -> Vec<Symbol> {
        match self.size(self.profile.lengths.iter().copied()) {
            0 => vec![Symbol::Empty],
            length => (0..length).map(|_| self.symbol(depth)).collect(),
        }
    }

    pub(super) fn symbol(&mut self, depth: u8) -> Symbol {
        match self.form(depth) {
            Form::Literal => self.literal(),
            Form::Token => {
                let token = self.token();
                self.reused(token)
            }
            Form::Parameter => self.reused(Symbol::Parameter),
            Form::Call => self.any_call(depth.saturating_sub(1)),
            Form::TokenChoice => {
                let size = self.size(self.profile.set_sizes.iter().copied());
                Symbol::TokenChoice((0..size).map(|_| self.new_keyword()).collect())
            }
            Form::Sequence => {
                Symbol::Sequence(self.symbols(depth - 1).into_iter().take(MAX_TUPLE).collect())
            }
            Form::Choice => self.choice(depth - 1),
            Form::Optional => {
                let mut item = self.item(depth - 1);
                let after = self.guard_part(&mut item);
                followed(Symbol::Optional(Box::new(item)), after)
            }
            Form::List => self.list(depth - 1),
            Form::Brackets => {
                let [open, close] = self.one_of(&BRACKETS).map(|text| Symbol::Literal(text.into()));
                Symbol::Sequence(vec![open, self.symbol(depth), close])
            }
        }
    }

    /// One of the profile's forms. A literal stands in for one that cannot be here.
    fn form(&mut self, depth: u8) -> Form {
        let is_group =
            |form| matches!(form, Form::Sequence | Form::Choice | Form::Optional | Form::List);
        let forms = self.profile.forms.iter().filter(|(form, _)| depth > 0 || !is_group(*form));
        let weighted = forms.flat_map(|&(form, weight)| std::iter::repeat_n(form, weight));
        match self.one_of(&Vec::from_iter(weighted)) {
            Form::Parameter if !self.grammar.rules[self.rule].has_parameter => Form::Literal,
            Form::Call if self.lowest_callee == self.grammar.rules.len() => Form::Literal,
            form => form,
        }
    }

    /// What is repeated or optional. In a grammar that aims to compile, it cannot match nothing.
    fn item(&mut self, depth: u8) -> Symbol {
        if !self.profile.aims_to_compile {
            let symbols = self.symbols(depth);
            return if symbols == [Symbol::Empty] {
                self.symbol(0)
            } else {
                Symbol::Sequence(symbols)
            };
        }
        match self.symbol(depth) {
            symbol if may_start_with_nothing(&symbol) => {
                Symbol::Sequence(vec![self.literal(), symbol])
            }
            symbol => symbol,
        }
    }

    fn choice(&mut self, depth: u8) -> Symbol {
        let mut branches = vec![self.symbols(depth), vec![self.item(depth)]];
        if !self.profile.risks_conflicts && may_start_with_nothing(&branches[0][0]) {
            branches[0].insert(0, self.literal());
        }
        if self.grammar.uses_rewrite && self.chance(25) {
            branches.push(vec![branches[0][0].clone(), self.literal()]);
        }
        while self.wants_guard() {
            let other = self.one_of(&branches);
            branches.insert(self.rng.usize(..=branches.len()), self.rival(&other));
        }
        branches.extend(self.chance(15).then(|| vec![Symbol::Empty]));
        Symbol::Choice(branches)
    }

    fn list(&mut self, depth: u8) -> Symbol {
        let mut separator = match self.rng.u8(..5) {
            0 | 1 => None,
            2 => Some(self.item(depth)),
            _ => Some(self.literal()),
        };
        let (may_be_empty, may_trail) = (self.chance(50), separator.is_some() && self.chance(40));
        let mut item = self.item(depth);
        let after_item = self.guard_part(&mut item);
        let after = separator.as_mut().map_or(after_item, |separator| self.guard_part(separator));
        followed(Symbol::List(Box::new(List { item, separator, may_be_empty, may_trail })), after)
    }

    /// Options and lists, each directly inside the last.
    pub(super) fn spine(&mut self, levels: usize) -> Symbol {
        (0..levels).fold(self.new_keyword(), |inner, _| {
            let item = Symbol::Sequence(vec![self.new_keyword(), inner]);
            if self.chance(75) {
                return Symbol::Optional(Box::new(item));
            }
            let (separator, may_be_empty) = (None, self.chance(50));
            Symbol::List(Box::new(List { item, separator, may_be_empty, may_trail: false }))
        })
    }

    /// Brackets keep a call that may be recursive from being so on the left.
    fn any_call(&mut self, depth: u8) -> Symbol {
        let id =
            self.rng.usize(self.lowest_callee.max(self.first_callee())..self.grammar.rules.len());
        let call = self.call(id, depth);
        if id <= self.rule && self.profile.aims_to_compile {
            self.bracketed(call)
        } else {
            self.reused(call)
        }
    }

    /// For a symbol that may stand elsewhere too.
    fn reused(&mut self, symbol: Symbol) -> Symbol {
        if self.profile.risks_conflicts { symbol } else { self.bracketed(symbol) }
    }

    fn bracketed(&mut self, symbol: Symbol) -> Symbol {
        Symbol::Sequence(vec![self.literal(), symbol, self.literal()])
    }

    pub(super) fn call(&mut self, id: usize, depth: u8) -> Symbol {
        let argument = match [id, self.rule].map(|id| self.grammar.rules[id].has_parameter) {
            [false, _] => None,
            // Any larger argument could grow without end.
            [true, true] => Some(Symbol::Parameter),
            [true, false] => Some(self.symbol(depth)),
        };
        Symbol::Rule(id, argument.map(Box::new))
    }

    fn token(&mut self) -> Symbol {
        if self.profile.tokens.is_empty() {
            return self.new_keyword();
        }
        Symbol::Token(self.unused_tokens.pop().unwrap_or_else(|| self.one_of(&self.profile.tokens)))
    }

    /// A named token or a keyword that the grammar has not used yet.
    pub(super) fn new_token(&mut self) -> Symbol {
        if !self.unused_tokens.is_empty() && self.chance(30) {
            self.token()
        } else {
            self.new_keyword()
        }
    }

    pub(super) fn literal(&mut self) -> Symbol {
        if !self.profile.literals.is_empty() {
            Symbol::Literal(self.one_of(self.profile.literals).to_owned())
        } else if self.profile.risks_conflicts && !self.keywords.is_empty() && self.chance(8) {
            self.keywords[self.rng.usize(..self.keywords.len())].clone()
        } else {
            self.new_keyword()
        }
    }

    fn new_keyword(&mut self) -> Symbol {
        let digits = self.one_of(self.profile.keyword_lengths) - 1;
        let keyword = match self.keywords.len() {
            0 => SOFT_KEYWORD.to_owned(),
            number => format!("k{number:0digits$}"),
        };
        // A vocabulary is used in turn, so that a token comes again as late as it can.
        let word = self.profile.vocabulary.iter().cycle().nth(self.keywords.len());
        let symbol = word.cloned().unwrap_or(Symbol::Literal(keyword));
        self.keywords.push(symbol.clone());
        symbol
    }
}

fn followed(symbol: Symbol, after: Vec<Symbol>) -> Symbol {
    if after.is_empty() { symbol } else { Symbol::Sequence([vec![symbol], after].concat()) }
}

/// As far as can be told without looking into rules.
pub(super) fn may_start_with_nothing(symbol: &Symbol) -> bool {
    match symbol {
        Symbol::Empty | Symbol::Optional(_) | Symbol::List(_) => true,
        Symbol::Sequence(symbols) => may_start_with_nothing(&symbols[0]),
        Symbol::Choice(branches) => branches.iter().any(|each| may_start_with_nothing(&each[0])),
        _ => false,
    }
}
