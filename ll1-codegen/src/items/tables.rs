//! The `GRAMMAR` static: the runtime's tables, written out as a constant expression.

use crate::context::{self, option};
use ll1_runtime::tables::{
    Alias, Automaton, Category, Context, ContextMap, Contexts, Entry, Guard, Instruction, Item,
    KindSet, Layout, Nonterminal, Production, Role, Skip, SkipCase, SkipCheck, Symbol,
    SyntaxNonterminal, SyntaxTables, Tables, Terminal, Until, Words,
};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::borrow::Cow;

pub(crate) fn definition(cx: &context::Context<'_>) -> TokenStream {
    let (krate, visibility) = (&cx.krate, &cx.visibilities.shared);
    let value = if cx.is_stub { quote!(__Unknown::GRAMMAR) } else { value(cx) };
    quote! {
        /// The grammar. `Display` prints its rules, FIRST, FOLLOW and the predictive table.
        #visibility static GRAMMAR: #krate::Grammar = #value;
    }
}

fn value(cx: &context::Context<'_>) -> TokenStream {
    let (krate, tables) = (&cx.krate, cx.analysis.export().constant());
    let scanners = cx.grammar.tokens.iter().enumerate().filter_map(|(kind, token)| {
        Some(scanner(Literal::usize_unsuffixed(kind), token.scanner.as_ref()?))
    });
    quote!({
        use #krate::__private as __rt;
        const __SCANNERS: &[(__rt::Kind, __rt::Scanner)] = &[#(#scanners),*];
        __rt::Grammar { tables: #tables, scan: ::core::option::Option::Some(Parser::__SCAN) }
    })
}

/// The path is coerced on its own, so that a function of the wrong type is reported there.
fn scanner(kind: Literal, path: &TokenStream) -> TokenStream {
    quote_spanned!(Span::mixed_site()=> (#kind, { const __WITH: __rt::Scanner = #path; __WITH }))
}

/// A value that can be written as an expression of its own type.
pub(super) trait Constant {
    fn constant(&self) -> TokenStream;
}

/// Implements `Constant` for structs, field by field. To leave a field out is a compile error.
macro_rules! structs {
    ($($name:ident { $($field:ident)* $(.. $other:ident: $value:ident)? })*) => {$(
        impl Constant for $name {
            fn constant(&self) -> TokenStream {
                let Self { $($field,)* $($other: _)? } = self;
                $(let $field = $field.constant();)*
                quote!(__rt::$name { $($field: #$field,)* $($other: $value)? })
            }
        }
    )*};
}

structs! {
    Tables { terminals nonterminals closers lexer contexts layout has_actions recover_actions }
    Terminal { symbol phrase alias category is_keyword soft closers }
    Nonterminal { symbol aliases role has_guards is_nullable first follow shortest productions }
    Alias { name first }
    Production { symbols items predict guard skip_check error fallible_actions }
    Automaton { ascii wide class_count next accepts look_ahead_states look_aheads goals tied_states tied_kinds .. scanners: __SCANNERS }
    Contexts { contextual all untils maps skip_checks entries }
    Context { contextual untils plain skips after_line_break ruled_out }
    Guard { nonterminal is_negated }
    Layout { newline indent dedent is_skipped significant openers inner_openers closers }
    Skip { kind context }
    Until { kind delimiters yields_to }
    Item { map skip_check }
    Entry { nonterminal start end }
    SkipCheck { cases owns_gap is_first is_last }
    SkipCase { tokens lists }
    SyntaxTables { nonterminals productions code predictions operator_rules }
    SyntaxNonterminal { first_production first_alternative }
}

/// Implements `Constant` with an expression for each type.
macro_rules! others {
    ($($ty:ty: |$value:pat_param| $code:expr;)*) => {$(
        impl Constant for $ty {
            fn constant(&self) -> TokenStream {
                let $value = self;
                $code
            }
        }
    )*};
}

others! {
    bool: |value| value.to_token_stream();
    u16: |value| value.to_token_stream();
    u32: |value| value.to_token_stream();
    u64: |value| value.to_token_stream();
    usize: |value| value.to_token_stream();
    [u8; 128]: |bytes| {
        let bytes = Literal::byte_string(bytes);
        quote!(*#bytes)
    };
    Cow<'_, [u8]>: |bytes| wrap(quote!(__rt::Borrowed), Literal::byte_string(bytes));
    Cow<'_, str>: |text| wrap(quote!(__rt::Borrowed), &**text);
    Words: |Words(bytes)| wrap(quote!(__rt::Words), bytes.constant());
    KindSet: |KindSet(bytes)| wrap(quote!(__rt::KindSet), bytes.constant());
    Category: |category| {
        let variant = format_ident!("{category:?}");
        quote!(__rt::Category::#variant)
    };
    Role: |role| {
        let variant = format_ident!("{role:?}");
        quote!(__rt::Role::#variant)
    };
    Instruction: |instruction| {
        // It holds only numbers and flags, so `Debug` writes it as Rust.
        let variant: TokenStream = format!("{instruction:?}").parse().unwrap_or_default();
        quote!(__rt::Instruction::#variant)
    };
    ContextMap: |map| match map {
        ContextMap::Same => quote!(__rt::ContextMap::Same),
        ContextMap::Always(context) => wrap(quote!(__rt::ContextMap::Always), context),
        ContextMap::Table(contexts) => wrap(quote!(__rt::ContextMap::Table), contexts.constant()),
    };
    Symbol: |symbol| match symbol {
        Symbol::Terminal(kind) => quote!(__rt::Symbol::Terminal(#kind)),
        Symbol::Nonterminal(index) => quote!(__rt::Symbol::Nonterminal(#index)),
    };
}

fn wrap(constructor: TokenStream, value: impl ToTokens) -> TokenStream {
    quote!(#constructor(#value))
}

impl<T: Constant> Constant for Option<T> {
    fn constant(&self) -> TokenStream {
        option(self.as_ref().map(T::constant))
    }
}

impl<T: Constant + Clone> Constant for Cow<'_, [T]> {
    fn constant(&self) -> TokenStream {
        let items = self.iter().map(T::constant);
        quote!(__rt::Borrowed(&[#(#items),*]))
    }
}
