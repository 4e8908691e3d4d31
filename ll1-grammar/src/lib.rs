//! Everything that is known about an `ll1!` grammar before code is written.
//!
//! **Internal.** This crate serves the `ll1` macro and command, and its API may change in any
//! release. Depend on `ll1`.
//!
//! Data moves one way, and each step is a function from plain data to plain data:
//!
//! ```text
//! tokens → syntax → model ─┬→ lexer
//!                          └→ shape → lower → flat → rewrite → sets, table ─┬→ explain
//!                                                                           ├→ export
//!                                                                           └→ program
//! ```

pub mod analysis;
pub mod concrete;
pub mod diagnostic;
pub mod explain;
pub mod export;
pub mod flat;
pub mod graph;
mod index;
pub mod lexer;
#[cfg(feature = "interpret")]
mod load;
pub mod lower;
pub mod model;
pub mod program;
pub mod resolve;
pub mod rewrite;
pub mod sets;
pub mod shape;
pub mod shortest;
pub mod suggest;
mod syntax;
pub mod table;
pub mod token_set;

use analysis::Analysis;
use lower::Keep;
use proc_macro2::{Span, TokenStream};

/// Analyses the body of an `ll1!` call. Every [`diagnostic::Loc`] indexes the spans.
pub fn analyze(input: TokenStream, keep: Keep) -> (Analysis, Vec<Span>) {
    let resolve::Read { grammar, spans, diagnostics } = resolve::read(input);
    (Analysis::new(grammar, keep, diagnostics), spans)
}
