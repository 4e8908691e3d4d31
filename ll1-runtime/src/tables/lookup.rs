//! The questions that the lexer and the interpreter ask of the tables.

use super::automaton::Kind;
use super::contexts::{Admission, ContextId};
use super::schema::{Category, Guard, Nonterminal, Production, Symbol, Tables, Terminal};

impl Tables {
    /// The kind of the end of input.
    #[inline]
    pub fn end(&self) -> Kind {
        (self.terminals.len() - 1) as Kind
    }

    /// `None` for the kind of a bad lexeme.
    #[inline]
    pub fn terminal(&self, kind: Kind) -> Option<&Terminal> {
        self.terminals.get(usize::from(kind))
    }

    /// `None` for the kind of a bad lexeme.
    #[inline]
    pub fn category(&self, kind: Kind) -> Option<Category> {
        Some(self.terminal(kind)?.category)
    }

    #[inline]
    pub fn is_skip(&self, kind: Kind) -> bool {
        matches!(self.category(kind), Some(Category::Skip | Category::NamedSkip))
    }

    /// A dedent stands at the next line, so the span of what it ends stops short of it.
    #[inline(always)]
    pub fn is_dedent(&self, kind: Kind) -> bool {
        self.layout.as_ref().is_some_and(|layout| layout.dedent == kind)
    }

    #[inline]
    pub fn nonterminal(&self, index: u16) -> &Nonterminal {
        &self.nonterminals[usize::from(index)]
    }

    pub(crate) fn productions(&self) -> impl Iterator<Item = &Production> {
        self.nonterminals.iter().flat_map(|nonterminal| &*nonterminal.productions)
    }

    /// The kinds that a parser may be given, the end of input included.
    pub fn kinds(&self) -> impl Iterator<Item = Kind> {
        (0..=self.end()).filter(|&kind| !self.is_skip(kind))
    }

    /// The cell of the predictive table, for a token that was found in `context` and passed no guard.
    #[inline]
    pub fn predict(&self, nonterminal: u16, kind: Kind, context: ContextId) -> Option<&Production> {
        let mut admission = Admission::NONE;
        self.nonterminal(nonterminal).productions.iter().find(|production| {
            production.predict.contains(kind)
                && production.guard.is_none()
                && (production.skip_check == 0
                    || self.contexts.admits(production.skip_check, kind, context, &mut admission))
        })
    }

    /// The guards to try for a token, in order, each with the index of its production.
    pub fn guards(&self, nonterminal: u16, kind: Kind) -> impl Iterator<Item = (usize, Guard)> {
        let productions = self.nonterminal(nonterminal).productions.iter().enumerate();
        productions.filter_map(move |(index, production)| {
            Some((index, production.guard.filter(|_| production.predict.contains(kind))?))
        })
    }

    /// The production by which a nonterminal matches nothing; one without a guard, if there is one.
    pub fn empty_production(&self, nonterminal: u16) -> Option<&Production> {
        let productions = self.nonterminal(nonterminal).productions.iter();
        let empty = productions.filter(|production| self.is_nullable(&production.symbols));
        empty.min_by_key(|production| production.guard.is_some())
    }

    #[inline]
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        let is_nullable = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(index) => self.nonterminal(index).is_nullable,
        };
        symbols.iter().all(is_nullable)
    }

    /// Whether `terminal`, in a production, takes a token of this `kind`.
    #[inline]
    pub fn matches(&self, terminal: Kind, kind: Kind) -> bool {
        terminal == kind || self.terminal(kind).is_some_and(|token| token.soft == Some(terminal))
    }

    /// The first token of the shortest sentence of `symbol`, unless that is empty.
    pub fn shortest(&self, symbol: Symbol) -> Option<Kind> {
        match symbol {
            Symbol::Terminal(kind) => Some(kind),
            Symbol::Nonterminal(index) => self.nonterminal(index).shortest,
        }
    }

    /// How `symbol` is written in sets and traces. A bad lexeme is `<error>`.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(kind) => self.terminal(kind).map_or("<error>", |token| &token.symbol),
            Symbol::Nonterminal(index) => &self.nonterminal(index).symbol,
        }
    }
}

impl Terminal {
    pub(crate) fn is_punctuation(&self) -> bool {
        self.category == Category::Literal && !self.is_keyword
    }

    /// What a message calls it.
    pub(crate) fn description(&self) -> &str {
        self.alias.as_deref().unwrap_or(&self.phrase)
    }
}
