//! Errors, recovery and traces, on both back ends and against outside answers.

#[macro_use]
#[path = "../common/mod.rs"]
mod common;

mod earley;
mod errors;
mod mutations;
mod recovery;
mod supplied_tokens;
mod support;
mod textbook;
mod traces;
