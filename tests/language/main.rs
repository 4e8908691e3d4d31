//! The grammar language, feature by feature, on both back ends.

#[macro_use]
#[path = "../common/mod.rs"]
mod common;

mod actions;
mod limits;
mod operators;
mod parameters;
mod rewrite;
mod trees;
