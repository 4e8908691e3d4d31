//! Everything that is known about an `ll1!` grammar before code is written.
//!
//! **Internal.** This crate serves the `ll1` macro and command, and its API may change in any
//! release. Depend on `ll1`.

pub mod diagnostic;
mod index;
pub mod suggest;

pub mod model;
pub mod resolve;
mod syntax;

pub mod lexer;
