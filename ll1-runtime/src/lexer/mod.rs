//! The lexer that errors, recovery, traces and `lex` are built on. It runs the automaton's tables
//! wherever generated code gives up.
//!
//! There is no list of tokens. A [`Lexer`] gives the token at a [`Cursor`], which is small and
//! `Copy`, so to go back or to try another way costs nothing.

mod bad_text;
pub(crate) mod chunks;
mod in_context;
mod layout;
mod layout_state;
mod levels;
mod lexeme;
mod matcher;
mod reader;
mod source;
mod supplied;
mod tokens;

pub(crate) use bad_text::{lexical_error, malformed_string};
pub use in_context::Place;
pub use layout_state::LayoutState;
pub(crate) use lexeme::GuardKey;
pub use lexeme::{Lexeme, Location};
pub use matcher::Matcher;
pub use reader::Lexer;
pub use source::{Cursor, Source};
pub(crate) use supplied::SuppliedTokens;
pub(crate) use tokens::{Edit, Tokens};
pub use tokens::{Edits, lex};
