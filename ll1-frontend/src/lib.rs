//! Reads a grammar: its notation into a model, and its regexes into an automaton.
//!
//! **Internal.** This crate serves the `ll1` macro and command, and its API may change in any
//! release. Depend on `ll1`.
//!
//! ```text
//! tokens → syntax → resolve → model → lexer
//! ```

mod advice;
pub mod lexer;
pub mod resolve;
pub mod suggest;
mod syntax;

use ll1_grammar::analysis::Analysis;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::lower::Keep;
use ll1_grammar::model::Grammar;
use ll1_grammar::vectors::sort_by_number;
use proc_macro2::{Span, TokenStream};

/// Analyses the body of an `ll1!` call. Every `Loc` in the result indexes the spans.
pub fn analyze(input: TokenStream, keep: Keep) -> (Analysis, Vec<Span>) {
    let resolve::Read { grammar, spans, diagnostics } = resolve::read(input);
    (analyze_model(grammar, keep, diagnostics), spans)
}

/// Goes on from what the reader of `grammar` has reported.
pub fn analyze_model(grammar: Grammar, keep: Keep, mut diagnostics: Vec<Diagnostic>) -> Analysis {
    let compiler = lexer::Compiler::new(&grammar, &mut diagnostics);
    let lexer = compiler.lexer(&grammar, &mut diagnostics);
    let mut analysis = Analysis::new(grammar, lexer, keep, diagnostics);
    let Analysis { grammar, lexer, contexts, diagnostics, .. } = &mut analysis;
    compiler.add_starts(grammar, lexer, contexts, diagnostics);
    sort_by_number(diagnostics, |diagnostic| diagnostic.loc.first);
    advice::offer_contextual(&mut analysis, &compiler);
    analysis.diagnostics.iter_mut().for_each(Diagnostic::shorten);
    analysis
}
