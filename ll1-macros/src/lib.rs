//! Code generation for `ll1!`. Internal: depend on the `ll1` crate.
//!
//! The output has two layers. The `items` are what users name: trees, tokens, `Parser`, `GRAMMAR`.
//! The `parser` and the `lexer` stand in an anonymous constant, where actions can see the user's
//! own names even inside a function, and where nothing leaks out.

mod context;
mod diagnostics;
mod items;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;
mod types;

use context::Context;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::lower::Keep;
use proc_macro2::TokenStream;
use quote::quote;

/// Takes the path of the `ll1` crate as its first token, and then the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let krate = input.next().into_iter().collect();
    let (mut analysis, spans) = ll1_grammar::analyze(input.collect(), Keep::Values);
    if !cfg!(feature = "arena")
        && let Some(loc) = analysis.grammar.options.arena
    {
        let error = Diagnostic::error(loc, "`#![arena]` needs the cargo feature `arena`");
        analysis.diagnostics.push(error.help("run `cargo add ll1 --features arena`"));
    }
    generate(&Context::new(&analysis, &spans, krate)).into()
}

fn generate(cx: &Context<'_>) -> TokenStream {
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
