//! A grammar as static data: plain BNF with its sets, for the interpreter and for printing.

mod display;
mod lookup;

use crate::lexer::Automaton;

/// A token's number. The end of input is numbered just past the tokens.
pub type Kind = u16;

/// A checked grammar. `Display` prints its rules, FIRST, FOLLOW and the predictive table.
#[derive(Debug)]
pub struct Grammar {
    #[doc(hidden)]
    pub tables: Tables,
}

#[derive(Debug)]
pub struct Tables {
    /// Indexed by [`Kind`]; the end of input is the last.
    pub terminals: &'static [Terminal],
    /// The user's rules in order of declaration, then the helpers that stand for groups,
    /// repetitions, operator loops and rewritten parts.
    pub nonterminals: &'static [Nonterminal],
    pub lexer: Automaton,
    /// Whether running the parser runs the user's code, and so may be done only once.
    pub has_actions: bool,
    pub actions_can_fail: bool,
    /// `#![recover_actions]`
    pub recover_actions: bool,
}

#[derive(Debug)]
pub struct Terminal {
    /// In sets and traces: `Number`, `+`, `$`.
    pub symbol: &'static str,
    /// In an error's expected set: `Number`, `` `+` ``, `end of input`.
    pub phrase: &'static str,
    /// From `#[name("…")]`.
    pub alias: Option<&'static str>,
    pub class: Class,
    /// For a soft keyword, the token that it is also accepted as.
    pub soft: Option<Kind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Has no name, and one spelling: `Terminal::symbol`.
    Literal,
    /// Has a name. Its text may vary, so a missing one has none that an action could rely on.
    Declared,
    /// Dropped between tokens; `lex_all` yields it.
    NamedSkip,
    Skip,
    End,
}

#[derive(Debug)]
pub struct Nonterminal {
    /// A rule's name, or a description of a helper such as `Value ** ","` or `Expr'`.
    pub symbol: &'static str,
    /// Its own name, then those of the rules that a rewrite has opened at its start.
    pub aliases: &'static [Alias],
    pub is_nullable: bool,
    pub first: KindSet,
    pub follow: KindSet,
    pub productions: &'static [Production],
}

/// A rule's `#[name("…")]`, and the tokens that it stands for.
#[derive(Debug)]
pub struct Alias {
    pub name: &'static str,
    pub first: KindSet,
}

#[derive(Debug)]
pub struct Production {
    pub symbols: &'static [Symbol],
    /// This production's cells in the predictive table, with `#[greedy]` and soft keywords
    /// applied. The productions of a nonterminal share none.
    pub predict: KindSet,
    /// From `#[error("…")]`.
    pub error: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(Kind),
    Nonterminal(u16),
}

/// A bit set: kind `k` is bit `k % 8` of byte `k / 8`. Trailing zero bytes may be left out.
#[derive(Clone, Copy, Debug)]
pub struct KindSet(pub &'static [u8]);

impl KindSet {
    #[inline]
    pub fn contains(self, kind: Kind) -> bool {
        let byte = self.0.get(usize::from(kind / 8));
        byte.is_some_and(|byte| byte >> (kind % 8) & 1 == 1)
    }
}
