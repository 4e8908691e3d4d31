//! `TokenKind`, `Token`, `lex` and `lex_all`.

use super::lenient;
use crate::context::{Context, code_span, docs, ident};
use ll1_grammar::model::{Token, TokenId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

pub(crate) fn definitions(cx: &Context<'_>) -> TokenStream {
    let (krate, lenient) = (&cx.krate, lenient());
    // The tokens with variants come first, so a variant's discriminant is its kind.
    let mut seen = HashSet::new();
    let tokens = cx.grammar.tokens.iter().enumerate();
    let (names, docs): (Vec<Ident>, Vec<TokenStream>) = tokens
        .filter(|(_, token)| token.variant.is_some() && seen.insert(&token.variant))
        .map(|(id, token)| {
            (
                variant(cx, token),
                docs(&token.docs, || code_span(&cx.grammar.token_symbol(TokenId(id)))),
            )
        })
        .unzip();
    // This width leaves no padding in a token. An empty enum cannot have a `repr`.
    let repr = (!names.is_empty()).then(|| quote!(#[repr(u16)]));
    let lex = lex_function(cx, "lex", "The tokens of `src`. After an error, it goes on.", false);
    let lex_all = lex_function(cx, "lex_all", "Like `lex`, but with the named skips too.", true);
    quote! {
        /// The kinds of token.
        #lenient
        #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #repr
        pub enum TokenKind { #(#docs #names),* }

        impl TokenKind {
            #lenient
            const __ALL: &'static [Self] = &[#(Self::#names),*];
        }

        /// A piece of the source, with its `TokenKind`.
        #lenient
        pub type Token<'src> = #krate::Token<'src, TokenKind>;

        #lex #lex_all
    }
}

pub(crate) fn variant(cx: &Context<'_>, token: &Token) -> Ident {
    ident(token.variant.as_deref().unwrap_or_default(), cx.span_near(token.loc))
}

fn lex_function(cx: &Context<'_>, name: &str, doc: &str, with_skips: bool) -> TokenStream {
    let (krate, lenient, name) =
        (&cx.krate, lenient(), ident(name, proc_macro2::Span::call_site()));
    quote! {
        #[doc = #doc]
        #lenient
        pub fn #name(
            src: &::core::primitive::str,
        ) -> impl ::core::iter::Iterator<Item = ::core::result::Result<Token<'_>, #krate::Error>> {
            #krate::__private::lex(&GRAMMAR, TokenKind::__ALL, src, #with_skips)
        }
    }
}
