//! Code generation for `ll1!`. Internal: depend on the `ll1` crate.

mod lexer;
