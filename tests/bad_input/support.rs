//! Grammars that are made while a test runs.

use ll1::Grammar;
use ll1_grammar::lower::Keep;

/// The tables for the body of an `ll1!` call, unless it would not compile.
pub fn load(text: &str) -> Option<&'static Grammar> {
    let (analysis, _) = ll1_frontend::analyze(text.parse().unwrap(), Keep::Values);
    (!analysis.has_errors()).then(|| analysis.load())
}
