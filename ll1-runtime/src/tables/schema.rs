//! The rules, their sets and the predictive table.

use super::automaton::{Automaton, Kind, Words};
use super::contexts::{ContextId, Contexts, Item};
use super::kind_set::KindSet;
use alloc::borrow::Cow;

type List<T> = Cow<'static, [T]>;
type Text = Cow<'static, str>;

/// A checked grammar. `Display` prints its rules, FIRST, FOLLOW and the predictive table.
#[derive(Debug)]
pub struct Grammar {
    #[doc(hidden)]
    pub tables: Tables,
    #[doc(hidden)]
    pub scan: Option<ScanTokens>,
}

/// Generated code that finds tokens from an offset, faster than the automaton's tables do. It puts
/// them in the slice and says how many. Where tokens depend on their context, that is only one.
pub type ScanTokens = fn(&str, usize, ContextId, &mut [Scanned]) -> usize;

/// Where the code gives up, it ends with an empty token of the kind `BAD`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scanned {
    pub start: u32,
    pub end: u32,
    pub kind: Kind,
    pub context: ContextId,
}

#[derive(Clone, Debug)]
pub struct Tables {
    /// Indexed by [`Kind`]; the end of input is the last.
    pub terminals: List<Terminal>,
    /// The user's rules in order of declaration, then the helpers that stand for groups,
    /// repetitions, operator loops and rewritten parts.
    pub nonterminals: List<Nonterminal>,
    /// The tokens that close some bracket.
    pub closers: KindSet,
    pub lexer: Automaton,
    pub contexts: Contexts,
    pub layout: Option<Layout>,
    /// Whether running the parser runs the user's code, and so may be done only once.
    pub has_actions: bool,
    /// `#![recover_actions]`
    pub recover_actions: bool,
}

/// The tokens of `layout`. The automaton gives `newline` for every line break.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: Kind,
    pub indent: Kind,
    pub dedent: Kind,
    /// Whether some rule skips `newline`.
    pub is_skipped: bool,
    /// `newline`, the end of input, and all of the sets below.
    pub significant: KindSet,
    pub openers: KindSet,
    /// Those that count only inside another bracket, such as `${`.
    pub inner_openers: KindSet,
    pub closers: KindSet,
}

#[derive(Clone, Debug)]
pub struct Terminal {
    /// In sets and traces: `Number`, `+`, `$`.
    pub symbol: Text,
    /// In an error's expected set: `Number`, `` `+` ``, `end of input`.
    pub phrase: Text,
    /// From `#[name("…")]`.
    pub alias: Option<Text>,
    pub category: Category,
    /// Whether it is a literal with a letter or digit in it, as opposed to punctuation.
    pub is_keyword: bool,
    /// For a soft keyword, the token that it is also accepted as.
    pub soft: Option<Kind>,
    /// For an opening bracket, the tokens that close it and the nonterminals that must hold one.
    pub closers: List<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// Has no name, and one spelling: `Terminal::symbol`.
    Literal,
    /// Has a name. Its text may vary, so a missing one has none that an action could rely on.
    Declared,
    /// Has a name, and stands for a line's end or for a change of indentation.
    Layout,
    /// Dropped between tokens; `lex_all` yields it.
    NamedSkip,
    Skip,
    End,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// A rule's name, or a description of a helper such as `Value ** ","` or `Expr'`.
    pub symbol: Text,
    /// Its own name, then those of the rules that a rewrite has opened at its start.
    pub aliases: List<Alias>,
    pub role: Role,
    pub has_guards: bool,
    pub is_nullable: bool,
    pub first: KindSet,
    pub follow: KindSet,
    /// The first token of its shortest sentence, unless that is empty.
    pub shortest: Option<Kind>,
    pub productions: List<Production>,
}

/// What the tokens that start a nonterminal have in common, in the user's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// They start the rule that its symbol names, less any primes.
    Rule,
    Operator,
    Part,
}

/// A rule's `#[name("…")]`, and the tokens that it stands for.
#[derive(Clone, Debug)]
pub struct Alias {
    pub name: Text,
    pub first: KindSet,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub symbols: List<Symbol>,
    /// One for each symbol, or none if tokens depend on no place.
    pub items: List<Item>,
    /// This production's cells in the predictive table, with `#[greedy]` and soft keywords
    /// applied. The productions of a nonterminal share none, unless they have checks or guards.
    pub predict: KindSet,
    /// The first production whose guard holds is taken, before any that has none.
    pub guard: Option<Guard>,
    /// The first production that passes its check is taken.
    pub skip_check: u16,
    /// From `#[error("…")]`.
    pub error: Option<Text>,
    /// For each action in it that can fail, last first, how many symbols come after that action.
    pub fallible_actions: Words,
}

/// `&X` or `!X`.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// Matches the `X`.
    pub nonterminal: u16,
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(Kind),
    Nonterminal(u16),
}
