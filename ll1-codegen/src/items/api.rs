//! `Parser` and the `parse_*` functions.

use super::lenient;
use crate::context::{Context, docs, number};
use ll1_grammar::flat::NonterminalId;
use ll1_grammar::model::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

/// The parameters and arguments that only some grammars have.
struct Extras {
    arena_param: Option<TokenStream>,
    arena_arg: Option<TokenStream>,
    state_param: Option<TokenStream>,
    state_arg: Option<TokenStream>,
}

impl Extras {
    fn new(cx: &Context<'_>) -> Self {
        let arena = cx.grammar.options.arena.map(|_| arena_type(cx));
        let state = cx.state_param_type();
        Self {
            arena_arg: arena.as_ref().map(|_| quote!(, arena)),
            arena_param: arena.map(|ty| quote!(, arena: #ty)),
            state_arg: state.as_ref().map(|_| quote!(state)),
            state_param: state.map(|ty| quote!(, state: #ty)),
        }
    }
}

pub(crate) fn arena_type(cx: &Context<'_>) -> TokenStream {
    let krate = &cx.krate;
    match cx.grammar.options.arena {
        None => quote!(()),
        Some(_) if cfg!(feature = "arena") => quote!(&'src #krate::Bump),
        Some(_) => quote!(__Unknown<'src>),
    }
}

pub(crate) fn definitions(cx: &Context<'_>) -> TokenStream {
    let (krate, lenient, arena) = (&cx.krate, lenient(), arena_type(cx));
    let docs = docs(&cx.grammar.docs, || "One parse, with its input and its limits.".to_owned());
    let functions = entries(cx).map(|(rule, _)| parse_function(cx, rule));
    quote! {
        #docs #lenient
        #[must_use]
        pub struct Parser<'src> {
            session: #krate::__private::Session<'src>,
            arena: #arena,
        }
        #(#functions)*
    }
}

fn entries<'a>(cx: &'a Context<'_>) -> impl Iterator<Item = (RuleId, NonterminalId)> + 'a {
    let flat = &cx.analysis.tables.parser().flat;
    flat.entries.iter().map(|&id| (flat.nonterminals[id].rule, id))
}

fn parse_function(cx: &Context<'_>, rule: RuleId) -> TokenStream {
    let Extras { arena_param, arena_arg, state_param, state_arg } = Extras::new(cx);
    let (krate, lenient, ty) = (&cx.krate, lenient(), cx.ty(cx.shapes.rule_type(rule)));
    let (name, method) = (cx.function("parse", rule), cx.function("text_as", rule));
    let written = &cx.grammar.rules[rule];
    let docs = docs(&written.docs, || format!("Parses all of `src` as `{}`.", written.name.text));
    quote! {
        #docs #lenient
        pub fn #name<'src>(
            src: &'src ::core::primitive::str #arena_param #state_param
        ) -> ::core::result::Result<#ty, #krate::Error> {
            Parser::new(src #arena_arg).#method(#state_arg)
        }
    }
}

pub(crate) fn methods(cx: &Context<'_>) -> TokenStream {
    let (constructors, limits) = (constructors(cx), limits());
    let entries = entries(cx).map(|(rule, id)| entry_methods(cx, rule, id));
    quote! {
        #[allow(unreachable_pub, unused_variables)]
        impl<'src> Parser<'src> { #constructors #limits #(#entries)* }

        impl ::core::fmt::Debug for Parser<'_> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct("Parser").finish_non_exhaustive()
            }
        }
    }
}

fn constructors(cx: &Context<'_>) -> TokenStream {
    let (krate, arena_param) = (&cx.krate, Extras::new(cx).arena_param);
    let arena = if arena_param.is_some() { quote!(arena) } else { quote!(arena: ()) };
    let token = quote!(::core::result::Result<(TokenKind, #krate::Span), #krate::Error>);
    quote! {
        /// A parser for `src`.
        pub fn new(src: &'src ::core::primitive::str #arena_param) -> Self {
            Self { session: __rt::Session::new(&GRAMMAR, src), #arena }
        }

        /// A parser for `src` as your own lexer has divided it. It reads all of `tokens` now.
        pub fn from_tokens(
            src: &'src ::core::primitive::str #arena_param,
            tokens: impl ::core::iter::IntoIterator<Item = #token>,
        ) -> Self {
            let tokens = ::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(tokens), |token| {
                token.map(|(kind, span)| (kind as __rt::Kind, span))
            });
            Self { session: __rt::Session::from_tokens(&GRAMMAR, src, tokens), #arena }
        }
    }
}

fn limits() -> TokenStream {
    quote! {
        /// Refuses input that nests more than `levels` deep. The default is 1,024.
        pub fn max_depth(mut self, levels: ::core::primitive::usize) -> Self {
            self.session.limits().depth = levels;
            self
        }

        /// Refuses a chain of more than `links` operators or recursions. The default is no limit.
        pub fn max_chain(mut self, links: ::core::primitive::usize) -> Self {
            self.session.limits().chain = links;
            self
        }

        /// Refuses input that needs more than `bytes` of native stack. The default is 1.5 MiB.
        pub fn max_stack(mut self, bytes: ::core::primitive::usize) -> Self {
            self.session.limits().stack = bytes;
            self
        }
    }
}

fn entry_methods(cx: &Context<'_>, rule: RuleId, entry: NonterminalId) -> TokenStream {
    let (krate, ty, entry) = (&cx.krate, cx.ty(cx.shapes.rule_type(rule)), number(entry.0));
    let [parse, text_as, recover, trace, start] =
        ["parse", "text_as", "recover", "trace", "__start"].map(|prefix| cx.function(prefix, rule));
    let state_param = Extras::new(cx).state_param;
    let state = if state_param.is_some() { quote!(state) } else { quote!(&mut ()) };
    let run = |method: TokenStream, runners: TokenStream| match cx.is_stub {
        true => quote!(::core::unreachable!()),
        false => {
            quote!(self.session.#method::<__Lexicon, _, _>(#entry, &mut (self.arena, #state), #runners))
        }
    };
    let parse_body = run(quote!(parse), quote!(#start, #start));
    let text_body = run(quote!(parse_text), quote!(#start));
    let recover_body = run(quote!(recover), quote!(#start, #start));
    let name = &cx.grammar.rules[rule].name.text;
    let parse_doc = format!("Parses all of the input as `{name}`, and stops at the first error.");
    let recover_doc = format!("Parses all of the input as `{name}`, and repairs every error.");
    let trace_doc = format!("The parser's moves on the input as `{name}`. It runs no actions.");
    // An `inline` method is compiled only where it is used, and few programs use all of these.
    quote! {
        #[doc = #parse_doc]
        #[inline]
        pub fn #parse(self #state_param) -> ::core::result::Result<#ty, #krate::Error> { #parse_body }

        #[doc = #recover_doc]
        #[inline]
        pub fn #recover(self #state_param) -> #krate::Recovered<#ty> { #recover_body }

        #[doc = #trace_doc]
        #[inline]
        pub fn #trace(self) -> #krate::Trace { self.session.trace(#entry) }

        #[inline]
        fn #text_as(self #state_param) -> ::core::result::Result<#ty, #krate::Error> { #text_body }
    }
}
