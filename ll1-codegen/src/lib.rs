//! Writes the code that `ll1!` expands to. Internal: depend on the `ll1` crate.
//!
//! The output has two layers. The `items` are what users name: trees, tokens, `Parser`, `GRAMMAR`.
//! The `parser` and the `lexer` stand in an anonymous constant, where actions can see the user's
//! own names even inside a function, and where nothing leaks out.

mod context;
mod diagnostics;
mod items;
mod lexer;
mod parser;
mod types;

use context::Context;
use ll1_grammar::analysis::Analysis;
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// A parser, or else errors and stubs. Every `Loc` in `analysis` indexes `spans`, and `krate` is
/// the path of the `ll1` crate.
pub fn generate(analysis: &Analysis, spans: &[Span], krate: TokenStream) -> TokenStream {
    let cx = &Context::new(analysis, spans, krate);
    let (krate, diagnostics) = (&cx.krate, diagnostics::all(cx));
    let (trees, tokens) = (items::trees::definitions(cx), items::tokens::definitions(cx));
    let (api, tables) = (items::api::definitions(cx), items::tables::definition(cx));
    let (methods, releases) = (items::api::methods(cx), items::release::impls(cx));
    let parser = (!cx.is_stub).then(|| parser::generate(cx));
    quote! {
        #diagnostics #trees #tokens #api #tables
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        #[allow(dead_code, private_interfaces, unused_imports)]
        const _: () = {
            use #krate::__private as __rt;
            #methods #releases #parser
        };
    }
}
