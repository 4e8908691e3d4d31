//! The questions that the careful path asks of the tables.

use super::{Class, Kind, Nonterminal, Production, Symbol, Tables, Terminal};

impl Tables {
    /// The kind of the end of input.
    #[inline]
    pub fn end(&self) -> Kind {
        (self.terminals.len() - 1) as Kind
    }

    /// `None` for the kind of a bad lexeme.
    #[inline]
    pub fn terminal(&self, kind: Kind) -> Option<&'static Terminal> {
        self.terminals.get(usize::from(kind))
    }

    /// `None` for the kind of a bad lexeme.
    #[inline]
    pub fn class(&self, kind: Kind) -> Option<Class> {
        Some(self.terminal(kind)?.class)
    }

    /// The nonterminal with this index.
    #[inline]
    pub fn nonterminal(&self, index: u16) -> &'static Nonterminal {
        &self.nonterminals[usize::from(index)]
    }

    /// The kinds that a parser may be given, the end of input included.
    pub fn kinds(&self) -> impl Iterator<Item = Kind> {
        (0..=self.end())
            .filter(|&kind| !matches!(self.class(kind), Some(Class::Skip | Class::NamedSkip)))
    }

    /// The cell of the predictive table.
    #[inline]
    pub fn predict(&self, nonterminal: u16, kind: Kind) -> Option<&'static Production> {
        let mut productions = self.nonterminal(nonterminal).productions.iter();
        productions.find(|production| production.predict.contains(kind))
    }

    /// Whether `terminal`, in a production, takes a token of this `kind`.
    #[inline]
    pub fn matches(&self, terminal: Kind, kind: Kind) -> bool {
        terminal == kind || self.terminal(kind).is_some_and(|token| token.soft == Some(terminal))
    }

    /// How `symbol` is written in sets and traces. A bad lexeme is `<error>`.
    pub fn name(&self, symbol: Symbol) -> &'static str {
        match symbol {
            Symbol::Terminal(kind) => self.terminal(kind).map_or("<error>", |token| token.symbol),
            Symbol::Nonterminal(index) => self.nonterminal(index).symbol,
        }
    }
}

impl Terminal {
    /// Whether this is a literal with a letter or digit in it, as opposed to punctuation.
    pub(crate) fn is_keyword(&self) -> bool {
        self.class == Class::Literal && self.symbol.chars().any(char::is_alphanumeric)
    }
}
