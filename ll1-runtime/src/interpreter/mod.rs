//! The interpreter, which runs the tables to say why a generated parser stopped.
//!
//! It runs no actions and keeps its stack on the heap, so it can read any input at any depth. The
//! `ll1` command parses with it too.

mod brackets;
mod completion;
mod error_context;
mod expected;
mod fast_forward;
mod frames;
mod hidden;
mod likely_cause;
mod machine;
mod moves;
mod parser;
mod spelling;
mod stack;
mod transitions;

pub(crate) use completion::completions;
pub(crate) use error_context::Configuration;
pub use expected::unexpected;
pub(crate) use fast_forward::{Bound, is_sentence, run_ahead};
pub(crate) use machine::Mode;
pub use machine::{Machine, Move};
pub use moves::{TokensMet, moves, tokens};
pub use parser::check;
pub(crate) use parser::{Interpreter, LOOK_BACK};
pub(crate) use spelling::keywords_like;
pub use stack::StackId;
