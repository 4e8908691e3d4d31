//! `TokenKind`, `Token`, `lex` and `lex_all`.

use crate::context::{Context, attributes, code_span, ident};
use ll1_grammar::model::{Token, TokenId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

pub(crate) fn definitions(cx: &Context<'_>) -> TokenStream {
    let (krate, visibility) = (&cx.krate, &cx.visibilities.shared);
    // The tokens with variants come first, so a variant's discriminant is its kind.
    let mut seen = HashSet::new();
    let tokens = cx.grammar.tokens.iter().enumerate();
    let (names, docs): (Vec<Ident>, Vec<TokenStream>) = tokens
        .filter(|(_, token)| token.variant.as_deref().is_some_and(|name| seen.insert(name)))
        .map(|(id, token)| {
            (
                variant(cx, token),
                attributes(&token.docs, &token.attributes, || {
                    code_span(&cx.grammar.token_symbol(TokenId(id)))
                }),
            )
        })
        .unzip();
    // This width leaves no padding in a token. An empty enum cannot have a `repr`.
    let repr = (!names.is_empty()).then(|| quote!(#[repr(u16)]));
    let lex = lex_function(cx, "lex", "The tokens of the text. After an error, it goes on.", false);
    let lex_all = lex_function(cx, "lex_all", "Like `lex`, but with the named skips too.", true);
    quote! {
        /// The kinds of token.
        #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #repr
        #visibility enum TokenKind { #(#docs #names),* }

        impl TokenKind {
            const __ALL: &'static [Self] = &[#(Self::#names),*];
        }

        /// A piece of the source, with its `TokenKind`.
        #visibility type Token<'src> = #krate::Token<'src, TokenKind>;

        #lex #lex_all
    }
}

pub(crate) fn variant(cx: &Context<'_>, token: &Token) -> Ident {
    ident(token.variant.as_deref().unwrap_or_default(), cx.span_near(token.loc))
}

fn lex_function(cx: &Context<'_>, name: &str, doc: &str, with_skips: bool) -> TokenStream {
    let (krate, visibility, name) =
        (&cx.krate, &cx.visibilities.shared, ident(name, proc_macro2::Span::call_site()));
    quote! {
        #[doc = #doc]
        #visibility fn #name(
            __src: &::core::primitive::str,
        ) -> impl ::core::iter::Iterator<Item = ::core::result::Result<Token<'_>, #krate::Error>> {
            #krate::__private::lex(&GRAMMAR, TokenKind::__ALL, __src, #with_skips)
        }
    }
}
