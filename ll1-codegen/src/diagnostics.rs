//! Has rustc report our errors and warnings at the user's tokens.

use crate::context::Context;
use ll1_grammar::diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

pub(crate) fn all(cx: &Context<'_>) -> TokenStream {
    let report = |diagnostic: &Diagnostic| {
        if diagnostic.is_error() { error(cx, diagnostic) } else { warning(cx, diagnostic) }
    };
    cx.analysis.diagnostics.iter().map(report).collect()
}

/// Stands for a type or value that a broken grammar does not have. rustc prints a repeated error
/// once, and says nothing more about code that uses what it stands for.
pub(crate) fn placeholder(cx: &Context<'_>) -> TokenStream {
    let first = cx.analysis.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    first.map(|diagnostic| error(cx, diagnostic)).unwrap_or_default()
}

/// The error covers all from the span of the macro's path to that of its braces.
fn error(cx: &Context<'_>, diagnostic: &Diagnostic) -> TokenStream {
    let message = diagnostic.to_string();
    let path = quote_spanned!(cx.span(diagnostic.loc)=> ::core::compile_error!);
    quote_spanned!(cx.last_span(diagnostic.loc)=> #path { #message })
}

/// A stable macro can warn only by using something deprecated.
fn warning(cx: &Context<'_>, diagnostic: &Diagnostic) -> TokenStream {
    let (message, name) =
        (diagnostic.to_string(), Ident::new("ll1_warning", cx.span(diagnostic.loc)));
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const ll1_warning: () = ();
            #name
        };
    }
}
