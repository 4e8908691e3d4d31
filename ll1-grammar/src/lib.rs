//! The model of a grammar, and everything that follows from it before code is written.
//!
//! **Internal.** This crate serves the `ll1` macro and command, and its API may change in any
//! release. Depend on `ll1`.
//!
//! Data moves one way, and each step is a function from plain data to plain data:
//!
//! ```text
//! model → shape → lower → flat → rewrite → sets, table ─┬→ explain
//!                                                       └→ contexts ─┬→ export
//!                                                                    └→ program → syntax_tree
//! ```

pub mod analysis;
mod brackets;
pub mod contexts;
pub mod crash;
pub mod diagnostic;
pub mod explain;
mod export;
pub mod flat;
mod gaps;
pub mod graph;
mod index;
mod layout;
pub mod lexer;
pub mod lower;
pub mod model;
pub mod parse_tables;
pub mod precedence;
pub mod program;
pub mod rewrite;
pub mod sets;
pub mod shape;
pub mod shortest;
mod syntax_tree;
pub mod table;
pub mod token_set;
pub mod vectors;
