//! The examples as whole languages, and the features that such languages need, on both back ends.

#[macro_use]
#[path = "../common/mod.rs"]
mod common;
#[macro_use]
mod example;

mod indent;
mod json;
mod lexing;
mod lua;
mod pl0;
mod recover_actions;
mod supplied;
mod turtle;
