//! A grammar as data: plain BNF with its sets, and the lexer's automaton.
//!
//! This is the only schema. The analysis fills it in; the macro then writes it out as a `static`,
//! and the command runs it as it is. Hence the `Cow`s.

mod automaton;
mod contexts;
mod display;
mod kind_set;
mod lookup;
mod schema;
mod slot;
mod syntax;

pub(crate) use automaton::WideRange;
pub use automaton::{
    Attempt, Automaton, BAD, BAD_INDENTATION, Kind, LOOK_AHEAD, Scanner, State, UNTERMINATED,
    Words, word_at,
};
pub use contexts::{
    Admission, Context, ContextId, ContextMap, Contexts, Entry, Item, NO_CONTEXT, Skip, SkipCase,
    SkipCheck, Until,
};
pub use kind_set::{KindSet, has_bit};
pub use schema::{
    Alias, Category, Grammar, Guard, Layout, Nonterminal, Production, Role, ScanTokens, Scanned,
    Symbol, Tables, Terminal,
};
pub(crate) use slot::Slot;
pub use syntax::{Instruction, NO_PREDICTION, SyntaxNonterminal, SyntaxTables};
