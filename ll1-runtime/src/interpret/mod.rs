//! The careful path: the table interpreter, which says why the fast path stopped.
//!
//! It runs no actions and keeps its stack on the heap, so it can replay any input at any depth.
//! The `ll1` command parses with it too, starting from a [`Source`].

mod expected;
mod machine;
mod outline;
mod source;
mod stacks;

pub use crate::recover::{Mended, Strategy};
pub use machine::{Machine, Move, moves};
pub use source::Source;

pub(crate) use expected::Expected;
pub(crate) use outline::Outline;
pub(crate) use stacks::{Mode, Stacks, Top};
