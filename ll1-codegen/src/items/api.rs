//! `Parser` and the `parse_*` functions.

use crate::context::{Context, attributes, number};
use crate::visibility;
use ll1_grammar::flat::NonterminalId;
use ll1_grammar::model::RuleId;
use proc_macro2::{Literal, TokenStream};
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
            arena_arg: arena.as_ref().map(|_| quote!(, __arena)),
            arena_param: arena.map(|ty| quote!(, __arena: #ty)),
            state_arg: state.as_ref().map(|_| quote!(__state)),
            state_param: state.map(|ty| quote!(, __state: #ty)),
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
    let (krate, visibility, arena) = (&cx.krate, &cx.visibilities.shared, arena_type(cx));
    let docs = attributes(&cx.grammar.docs, &cx.grammar.attributes, || {
        "One parse, with its input and its limits.".to_owned()
    });
    let functions = entries(cx).map(|(rule, _)| parse_function(cx, rule));
    quote! {
        #docs
        #[must_use]
        #visibility struct Parser<'src> {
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
    let (krate, allow, ty) = (&cx.krate, &cx.allow_deprecated, cx.ty(cx.shapes.rule_type(rule)));
    let (name, method) = (cx.function("parse", rule), cx.function("text_as", rule));
    let written = &cx.grammar.rules[rule];
    let visibility = visibility::written(&written.visibility);
    let of_docs = written.attributes.iter().filter(|attribute| attribute.is_doc());
    let docs = attributes(&written.docs, of_docs, || {
        format!("Parses all of the text as `{}`.", written.name.text)
    });
    quote! {
        #docs #allow
        #visibility fn #name<'src>(
            __src: &'src ::core::primitive::str #arena_param #state_param
        ) -> ::core::result::Result<#ty, #krate::Error> {
            Parser::new(__src #arena_arg).#method(#state_arg)
        }
    }
}

pub(crate) fn methods(cx: &Context<'_>) -> TokenStream {
    let (constructors, limits) = (constructors(cx), limits());
    let entries = entries(cx).map(|(rule, id)| entry_methods(cx, rule, id));
    quote! {
        impl<'src> Parser<'src> { #constructors #limits #(#entries)* }

        impl ::core::fmt::Debug for Parser<'_> {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.debug_struct("Parser").finish_non_exhaustive()
            }
        }
    }
}

fn constructors(cx: &Context<'_>) -> TokenStream {
    let (krate, arena_param) = (&cx.krate, Extras::new(cx).arena_param);
    let arena = if arena_param.is_some() { quote!(arena: __arena) } else { quote!(arena: ()) };
    let token = quote!(::core::result::Result<(TokenKind, #krate::Span), #krate::Error>);
    quote! {
        /// A parser for the text.
        pub fn new(__src: &'src ::core::primitive::str #arena_param) -> Self {
            Self { session: __rt::Session::new(&GRAMMAR, __src), #arena }
        }

        /// A parser for the text as your own lexer has divided it. It reads all the tokens now.
        pub fn from_tokens<I: ::core::iter::IntoIterator<Item = #token>>(
            __src: &'src ::core::primitive::str #arena_param,
            __tokens: I,
        ) -> Self {
            let __tokens = ::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(__tokens), |__token| {
                __token.map(|(__kind, __span)| (__kind as __rt::Kind, __span))
            });
            Self { session: __rt::Session::from_tokens(&GRAMMAR, __src, __tokens), #arena }
        }
    }
}

fn limits() -> TokenStream {
    quote! {
        /// Refuses input that nests more than this many levels deep. The default is 1,024.
        pub fn max_depth(mut self, __levels: ::core::primitive::usize) -> Self {
            self.session.limits().depth = __levels;
            self
        }

        /// Refuses a chain of more than this many operators or recursions. The default is no limit.
        pub fn max_chain(mut self, __links: ::core::primitive::usize) -> Self {
            self.session.limits().chain = __links;
            self
        }

        /// Refuses input that needs more than this many bytes of native stack. The default is 1.5 MiB.
        pub fn max_stack(mut self, __bytes: ::core::primitive::usize) -> Self {
            self.session.limits().stack = __bytes;
            self
        }
    }
}

fn entry_methods(cx: &Context<'_>, rule: RuleId, entry: NonterminalId) -> TokenStream {
    let (krate, ty, entry) = (&cx.krate, cx.ty(cx.shapes.rule_type(rule)), number(entry.0));
    let [parse, text_as, prefix, recover, trace, complete, start] =
        ["parse", "text_as", "prefix", "recover", "trace", "complete", "__start"]
            .map(|prefix| cx.function(prefix, rule));
    let state_param = Extras::new(cx).state_param;
    let state = if state_param.is_some() { quote!(__state) } else { quote!(&mut ()) };
    let run = |method: TokenStream, more: Option<bool>, runners: TokenStream| match cx.is_stub {
        true => quote!(::core::unreachable!()),
        false => {
            quote!(self.session.#method::<__Input<'src>, _, _, #more>(#entry, &mut (self.arena, #state), #runners))
        }
    };
    let is_plain = !cx.grammar.has_contexts() && !cx.grammar.has_guards();
    let parse_body = run(quote!(parse), None, quote!(#start, #start));
    let text_body = run(quote!(parse_text), Some(is_plain), quote!(#start));
    let prefix_body = run(quote!(prefix), None, quote!(#start, #start));
    let recover_body = run(quote!(recover), None, quote!(#start, #start));
    let name = &cx.grammar.rules[rule].name.text;
    let visibility = visibility::written(&cx.grammar.rules[rule].visibility);
    let parse_doc = format!("Parses all of the input as `{name}`, and stops at the first error.");
    let recover_doc = format!("Parses all of the input as `{name}`, and repairs every error.");
    let trace_doc = format!("The parser's moves on the input as `{name}`. It runs no actions.");
    let prefix_doc =
        format!("Parses the start of the input as `{name}`, and says where that ends.");
    let complete_doc = format!("The tokens that could come at this offset of a `{name}`.");
    let syntax = cx.shapes.has_syntax_tree.then(|| syntax_method(cx, rule, &entry));
    // An `inline` method is compiled only where it is used, and few programs use all of these.
    quote! {
        #[doc = #parse_doc]
        #[inline]
        #visibility fn #parse(self #state_param) -> ::core::result::Result<#ty, #krate::Error> { #parse_body }

        #[doc = #prefix_doc]
        #[inline]
        #visibility fn #prefix(self #state_param) -> ::core::result::Result<(#ty, ::core::primitive::usize), #krate::Error> {
            #prefix_body
        }

        #[doc = #recover_doc]
        #[inline]
        #visibility fn #recover(self #state_param) -> #krate::Recovered<#ty> { #recover_body }

        #[doc = #trace_doc]
        #[inline]
        #visibility fn #trace(self) -> #krate::Trace { self.session.trace(#entry) }

        #[doc = #complete_doc]
        #[inline]
        #visibility fn #complete(self, __offset: ::core::primitive::usize) -> __rt::Vec<TokenKind> {
            self.session.complete(#entry, __offset, TokenKind::__ALL)
        }

        #syntax

        #[inline]
        fn #text_as(self #state_param) -> ::core::result::Result<#ty, #krate::Error> { #text_body }
    }
}

fn syntax_method(cx: &Context<'_>, rule: RuleId, entry: &Literal) -> TokenStream {
    let (name, written) = (cx.function("syntax", rule), &cx.grammar.rules[rule]);
    let visibility = visibility::written(&written.visibility);
    let doc =
        format!("The lossless tree of the input as `{}`. It runs no actions.", written.name.text);
    let body = match cx.is_stub {
        true => quote!(::core::unreachable!()),
        false => quote! {
            let __scan = <__Input<'src> as __rt::FromText<'src>>::scan_lexeme;
            self.session.syntax_tree(#entry, (&__SYNTAX, __scan), __ALTERNATIVES, TokenKind::__ALL)
        },
    };
    quote!(#[doc = #doc] #[inline] #visibility fn #name(self) -> SyntaxTree<'src> { #body })
}
