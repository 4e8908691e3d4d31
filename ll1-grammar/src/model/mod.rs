//! The resolved grammar: what the user wrote, with every name replaced by what it refers to.
//!
//! A grammar with errors still has a model, so that the later steps can report their own errors
//! in the same build and the macro can emit stubs.

mod constants;
mod grammar;
mod keywords;
mod operator;
mod rust_type;
mod show;
pub mod unparsed;

pub use grammar::*;
pub use keywords::{RESERVED, needs_raw};
pub use operator::{Fixity, Operator};
pub use rust_type::{Argument, RustType};
pub use show::{escape_controls, raw_string};
