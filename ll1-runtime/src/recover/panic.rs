//! Panic mode, for when no few edits help.
//!
//! It skips to a token that something on the stack can start with. That is FOLLOW of the rule at
//! fault as it is here, and what each enclosing rule still waits for. The textbook would then pop
//! the symbols above; this inserts their shortest sentences instead, so that a tree can be built.

use super::Patch;
use crate::grammar::{Class, Kind, Symbol, Tables};
use crate::interpret::{Mode, Stacks, Top};
use crate::lexer::Lexeme;
use alloc::vec;
use alloc::vec::Vec;

/// Bounds the insertions for one input, since `#[greedy]` can leave a rule with no way to end.
const INSERTIONS: usize = 4096;
const INSERTIONS_PER_TOKEN: usize = 64;

// Weights in a shortest sentence: a missing token says less than a made-up literal, and an error
// production is the last resort.
const DECLARED: u64 = 10;
const LITERAL: u64 = 11;
const ERROR_PRODUCTION: u64 = 1 << 32;

/// A symbol's shortest sentence.
#[derive(Clone, Copy)]
struct Shortest {
    weight: u64,
    first: Option<Kind>,
}

pub(super) struct Panic {
    tables: &'static Tables,
    /// By nonterminal. Empty until it is needed.
    shortest: Vec<Shortest>,
    allowance: usize,
}

impl Panic {
    pub(super) fn new(tables: &'static Tables, tokens: usize) -> Self {
        let allowance = tokens.saturating_mul(INSERTIONS_PER_TOKEN).saturating_add(INSERTIONS);
        Self { tables, shortest: Vec::new(), allowance }
    }

    /// A patch at `tokens[start]` after which the stack `top` takes a token, or the end of input.
    pub(super) fn resynchronize(
        &mut self,
        stacks: &mut Stacks,
        tokens: &[Lexeme],
        start: usize,
        mut top: Top,
    ) -> Option<Patch> {
        if self.shortest.is_empty() {
            self.find_shortest();
        }
        let (mut patch, end) =
            (Patch { start, resume: start, inserted: Vec::new() }, self.tables.end());
        loop {
            let next = tokens.get(patch.resume)?.kind;
            if stacks.accepts(top, next) {
                return Some(patch);
            }
            if !stacks.has_taker(top, next) {
                patch.resume += 1;
                continue;
            }
            let required = stacks.required(top, |symbol| self.shortest(symbol).first.is_some());
            match self.shortest(required).first.filter(|&kind| kind != end) {
                Some(kind) => {
                    self.allowance = self.allowance.checked_sub(1)?;
                    top = stacks.feed(top, kind, Mode::Lenient)?;
                    patch.inserted.push(kind);
                }
                // Nothing is left to insert, so only an empty error production can be in the way.
                None if stacks.feed(top, next, Mode::Lenient).is_some() => return Some(patch),
                None => patch.resume += 1,
            }
        }
    }

    fn shortest(&self, symbol: Symbol) -> Shortest {
        match symbol {
            Symbol::Nonterminal(index) => self.shortest[usize::from(index)],
            Symbol::Terminal(kind) => {
                let is_declared = self.tables.class(kind) == Some(Class::Declared);
                Shortest { weight: if is_declared { DECLARED } else { LITERAL }, first: Some(kind) }
            }
        }
    }

    fn find_shortest(&mut self) {
        let rules = self.tables.nonterminals;
        self.shortest = vec![Shortest { weight: u64::MAX, first: None }; rules.len()];
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for (index, rule) in rules.iter().enumerate().rev() {
                for production in rule.productions {
                    let mut weight = if production.error.is_some() { ERROR_PRODUCTION } else { 0 };
                    let mut first = None;
                    for &symbol in production.symbols {
                        let part = self.shortest(symbol);
                        (weight, first) =
                            (weight.saturating_add(part.weight), first.or(part.first));
                    }
                    if weight < self.shortest[index].weight {
                        self.shortest[index] = Shortest { weight, first };
                        has_changed = true;
                    }
                }
            }
        }
    }
}
