//! What could come next, as far as the lexer has to know.
//!
//! Most tokens are lexed the same whether they are expected or not. Leaving those out makes most
//! places alike, so that a grammar has few contexts.

use crate::flat::{Flat, NonterminalId, Op, SkipListId, Step};
use crate::lexer::Lexer;
use crate::model::Grammar;
use crate::table::{Soft, Table};
use crate::token_set::TokenSet;

/// For each list of skips, the tokens that could come after a gap that belongs to such a rule.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Expectation(pub Vec<TokenSet>);

impl Expectation {
    pub fn of(flat: &Flat, list: SkipListId, tokens: TokenSet) -> Self {
        let mut sets = vec![TokenSet::default(); flat.skip_lists.len()];
        sets[list.0] = tokens;
        Self(sets)
    }

    /// Says whether any of `other` was new.
    pub fn add_all(&mut self, other: &Self) -> bool {
        self.0
            .iter_mut()
            .zip(&other.0)
            .fold(false, |is_new, (own, more)| own.add_all(more) | is_new)
    }

    /// The lists that some token could come after, with those tokens.
    pub fn lists(&self) -> impl Iterator<Item = (usize, &TokenSet)> {
        self.0.iter().enumerate().filter(|(_, tokens)| !tokens.is_empty())
    }
}

pub(super) struct Expectations<'a> {
    table: &'a Table,
    soft: &'a [Soft],
    /// How each nonterminal starts, if its own symbols say whose the gap before it is.
    first: Vec<Expectation>,
    /// The tokens that matter. The end of input stands for all the others.
    relevant: TokenSet,
}

impl<'a> Expectations<'a> {
    pub fn new(grammar: &Grammar, lexer: &Lexer, soft: &'a [Soft], table: &'a Table) -> Self {
        let flat = &table.flat;
        let first = vec![
            Expectation::of(flat, SkipListId(0), TokenSet::default());
            flat.nonterminals.len()
        ];
        let mut this = Self { table, soft, first, relevant: TokenSet::default() };
        this.relevant = this.find_relevant(grammar, lexer);
        let mut changed = flat.skip_lists.len() > 1;
        while std::mem::take(&mut changed) {
            for id in (0..flat.nonterminals.len()).rev() {
                let leading = flat.nonterminals[id].productions.iter();
                for step in leading.flat_map(|production| table.starts.leading(&production.steps)) {
                    let more = this.first(step);
                    changed |= this.first[id].add_all(&more);
                }
            }
        }
        this
    }

    /// Every token that `symbol` can start with.
    pub fn first(&self, symbol: &Step) -> Expectation {
        let flat = &self.table.flat;
        match (symbol.op, symbol.skips) {
            (Op::Call(callee), None) if flat.skip_lists.len() > 1 => self.first[callee.0].clone(),
            (_, list) => {
                let tokens = self.table.starts.first_of(std::slice::from_ref(symbol));
                Expectation::of(flat, list.unwrap_or(SkipListId(0)), self.with_keywords(tokens))
            }
        }
    }

    pub fn only_relevant(&self, mut expectation: Expectation) -> Expectation {
        for tokens in expectation.0.iter_mut().filter(|tokens| !tokens.is_empty()) {
            *tokens = tokens.intersection(&self.relevant);
            tokens.insert(self.table.flat.end());
        }
        expectation
    }

    /// The contextual tokens, those that could come with one and beat it, and those that are
    /// skipped where they cannot come.
    fn find_relevant(&self, grammar: &Grammar, lexer: &Lexer) -> TokenSet {
        let contextual = grammar.contextual_tokens();
        let mut relevant = contextual.clone();
        self.table.flat.skip_lists.iter().for_each(|list| _ = relevant.add_all(list));
        if let Some(layout) = grammar.layout {
            relevant.remove(layout.line_break_in_brackets());
        }
        for id in self.table.flat.ids() {
            let possible = self.possible_at(id);
            for token in possible.intersection(&contextual).iter() {
                relevant.add_all(&lexer.rivals[token.0].intersection(&possible));
            }
        }
        relevant
    }

    /// All that could ever come when `id` is the next symbol.
    fn possible_at(&self, id: NonterminalId) -> TokenSet {
        let mut possible = self.table.starts.first[id.0].clone();
        if self.table.starts.nullable[id.0] {
            possible.add_all(&self.table.follow[id.0]);
        }
        self.with_keywords(possible)
    }

    fn with_keywords(&self, tokens: TokenSet) -> TokenSet {
        Soft::add_keywords(self.soft, tokens)
    }
}
