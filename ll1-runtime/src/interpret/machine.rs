//! The predictive parser of the textbooks, one move at a time.

use crate::grammar::{Grammar, Production, Symbol, Tables};
use crate::lexer::Lexeme;
use alloc::vec;
use alloc::vec::Vec;

/// One step of a parse.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// The nonterminal with this index was on top, and the production has replaced it.
    Predict(u16, &'static Production),
    /// The terminal on top has taken this token.
    Match(Lexeme),
    /// The stack and the input have ended together.
    Accept,
}

/// A stack of symbols, and the table that drives it.
#[derive(Clone, Debug)]
pub struct Machine {
    tables: &'static Tables,
    /// For each symbol, the rest of its production from that symbol on. The end of input, which
    /// is under them all, is left out.
    stack: Vec<&'static [Symbol]>,
    /// The start symbol, until its first move.
    entry: Option<u16>,
    /// The last match left the lowest `intact` symbols of the stack, and then `popped` reversed.
    intact: usize,
    popped: Vec<Symbol>,
}

impl Machine {
    /// A machine about to parse the nonterminal `entry`.
    pub fn new(grammar: &'static Grammar, entry: u16) -> Self {
        Self {
            tables: &grammar.tables,
            stack: vec![],
            entry: Some(entry),
            intact: 1,
            popped: vec![],
        }
    }

    /// The symbol on top: the end of input once there is no other.
    #[inline]
    pub fn top(&self) -> Symbol {
        match (self.stack.last(), self.entry) {
            (Some(rest), _) => rest[0],
            (None, Some(entry)) => Symbol::Nonterminal(entry),
            (None, None) => Symbol::Terminal(self.tables.end()),
        }
    }

    /// The symbols from the end of input at the bottom to the top.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = Symbol> {
        let bottom = [Symbol::Terminal(self.tables.end())].into_iter();
        bottom
            .chain(self.entry.map(Symbol::Nonterminal))
            .chain(self.stack.iter().map(|rest| rest[0]))
    }

    /// How many symbols stand above the end of input.
    #[inline]
    pub fn height(&self) -> usize {
        self.stack.len() + usize::from(self.entry.is_some())
    }

    /// Discards the symbol on top, as panic mode does. The end of input stays.
    #[inline]
    pub fn pop(&mut self) {
        if self.intact > 0 && self.intact == self.height() {
            self.intact -= 1;
            self.popped.push(self.top());
        }
        self.stack.pop();
        self.entry = None;
    }

    /// Makes the move for the token `next`. If there is none, nothing changes.
    #[inline]
    pub fn step(&mut self, next: Lexeme) -> Option<Move> {
        match self.top() {
            Symbol::Terminal(terminal) if !self.tables.matches(terminal, next.kind) => None,
            Symbol::Terminal(_) if self.stack.is_empty() => Some(Move::Accept),
            Symbol::Terminal(_) => {
                self.stack.pop();
                self.intact = self.height();
                self.popped.clear();
                Some(Move::Match(next))
            }
            Symbol::Nonterminal(index) => {
                let production = self.tables.predict(index, next.kind)?;
                self.pop();
                let symbols = production.symbols;
                self.stack.extend((0..symbols.len()).rev().map(|dot| &symbols[dot..]));
                Some(Move::Predict(index, production))
            }
        }
    }

    /// The stack as the last match left it, from above the end of input to the top. It gives the
    /// exact expected set, which moves on ε would narrow.
    pub(super) fn settled_stack(&self) -> impl Iterator<Item = Symbol> {
        self.stack().skip(1).take(self.intact).chain(self.popped.iter().rev().copied())
    }

    /// What follows the symbol on top in its own production.
    #[inline]
    pub(super) fn rest(&self) -> &'static [Symbol] {
        self.stack.last().map_or(&[], |rest| &rest[1..])
    }
}

/// The moves that parse `lexemes`. They end with [`Move::Accept`], or where there is no move.
pub fn moves(
    grammar: &'static Grammar,
    entry: u16,
    lexemes: impl IntoIterator<Item = Lexeme>,
) -> impl Iterator<Item = Move> {
    let mut machine = Machine::new(grammar, entry);
    let mut lexemes = lexemes.into_iter().chain([Lexeme::empty(grammar.tables.end(), 0)]);
    let mut next = lexemes.next();
    core::iter::from_fn(move || {
        let step = machine.step(next?)?;
        if !matches!(step, Move::Predict(..)) {
            next = lexemes.next();
        }
        Some(step)
    })
}
