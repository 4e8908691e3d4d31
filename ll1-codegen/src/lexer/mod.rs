//! Writes the lexer: the automaton's tables, and code for the tokens where code is faster.
//!
//! `plan` decides in plain data how each token is scanned, with `structure` for nested loops and
//! `words` for keywords, and `emit` spells that out. The code may give up on any token, and the
//! runtime then reads it with the tables. So the code is limited to what is small, never backs up,
//! and decodes no UTF-8; giving up costs one more pass over that token.

mod emit;
mod graph;
mod plan;
mod structure;
#[cfg(test)]
mod tests;
mod words;

use ll1_grammar::lexer::Lexer;
use ll1_grammar::model::Grammar;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// A constant expression of the runtime's type `Automaton`.
pub(crate) fn automaton(lexer: &Lexer, grammar: &Grammar) -> TokenStream {
    let tables = lexer.tables();
    let class_count = tables.class_count;
    let [ascii, wide, next, accepts, goals, skips] = [
        &tables.ascii[..],
        &tables.wide,
        &tables.next,
        &tables.accepts,
        &tables.goals,
        &tables.skips,
    ]
    .map(Literal::byte_string);
    let scanners = grammar.tokens.iter().enumerate().filter_map(|(kind, token)| {
        Some(scanner(Literal::usize_unsuffixed(kind), token.scanner.as_ref()?))
    });
    quote! {
        __rt::Automaton {
            ascii: #ascii,
            wide: #wide,
            class_count: #class_count,
            next: __rt::Words(#next),
            accepts: __rt::Words(#accepts),
            goals: __rt::Words(#goals),
            skips: __rt::KindSet(#skips),
            scanners: &[#(#scanners),*],
        }
    }
}

/// The path is coerced on its own, so that a function of the wrong type is reported there.
fn scanner(kind: Literal, path: &TokenStream) -> TokenStream {
    quote_spanned!(Span::mixed_site()=> (#kind, { const __WITH: __rt::Scanner = #path; __WITH }))
}

/// `struct __Lexicon;` and its implementation of the runtime's `Lexicon`.
pub(crate) fn lexicon(lexer: &Lexer, grammar: &Grammar) -> TokenStream {
    emit::lexicon(&plan::Plan::new(lexer, grammar))
}
