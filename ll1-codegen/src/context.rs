//! What every part of code generation reads, and how names and places become tokens.

use crate::visibility::Visibilities;
use heck::ToSnakeCase;
use ll1_grammar::analysis::Analysis;
use ll1_grammar::diagnostic::Loc;
use ll1_grammar::model::{AttributeKind, Grammar, Name, RuleId, RustAttribute, needs_raw};
use ll1_grammar::shape::Shapes;
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::quote;

pub(crate) struct Context<'a> {
    pub analysis: &'a Analysis,
    pub grammar: &'a Grammar,
    pub shapes: &'a Shapes,
    /// The path of the `ll1` crate.
    pub krate: TokenStream,
    /// Whether the grammar has errors, so that its items are declared but do nothing.
    pub is_stub: bool,
    pub visibilities: Visibilities,
    /// Lets generated code use the types and variants that the user has deprecated, if any.
    pub allow_deprecated: Option<TokenStream>,
    spans: &'a [Span],
}

impl<'a> Context<'a> {
    pub fn new(analysis: &'a Analysis, spans: &'a [Span], krate: TokenStream) -> Self {
        let (grammar, shapes) = (&analysis.grammar, &analysis.shapes);
        let of_variants = shapes.trees.iter().flat_map(|t| &t.variants).flat_map(|v| &v.attributes);
        let mut attributes = grammar.rules.iter().flat_map(|r| &r.attributes).chain(of_variants);
        let has_deprecated = attributes.any(|each| each.kind == AttributeKind::Deprecated);
        Self {
            analysis,
            grammar,
            shapes,
            krate,
            is_stub: analysis.has_errors(),
            visibilities: Visibilities::new(grammar),
            allow_deprecated: has_deprecated.then(|| quote!(#[allow(deprecated)])),
            spans,
        }
    }

    pub fn span(&self, loc: Loc) -> Span {
        self.spans[loc.first]
    }

    pub fn last_span(&self, loc: Loc) -> Span {
        self.spans[loc.last]
    }

    /// A span for our own tokens that editors and errors show at the user's.
    pub fn span_near(&self, loc: Loc) -> Span {
        Span::call_site().located_at(self.span(loc))
    }

    /// The name of a generated item, field or variant.
    pub fn item_name(&self, name: &Name) -> Ident {
        ident(&name.text, self.span_near(name.loc))
    }

    /// A variable, which an action must be able to see.
    pub fn variable(&self, name: &Name) -> Ident {
        ident(&name.text, self.span(name.loc))
    }

    /// `prefix` and the `snake_case` name of `rule`.
    pub fn function(&self, prefix: &str, rule: RuleId) -> Ident {
        let name = &self.grammar.rules[rule].name;
        ident(&format!("{prefix}_{}", name.text.to_snake_case()), self.span_near(name.loc))
    }
}

pub(crate) fn ident(text: &str, span: Span) -> Ident {
    // Changing the case of a name can leave something that is no identifier, as `_1` does.
    if text.chars().next().is_none_or(char::is_numeric) || text == "Self" {
        Ident::new(&format!("_{text}_"), span)
    } else if needs_raw(text) {
        Ident::new_raw(text, span)
    } else {
        Ident::new(text, span)
    }
}

/// `name` as a lifetime or a loop's label.
pub(crate) fn ticked(name: &Ident) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    quote!(#tick #name)
}

/// A number without a suffix, which takes the type of its place.
pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(crate) fn option<T: quote::ToTokens>(value: Option<T>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// The user's doc comments and attributes. Without a comment, `fallback` documents the item.
pub(crate) fn attributes<'a>(
    docs: &[String],
    attributes: impl IntoIterator<Item = &'a RustAttribute>,
    fallback: impl FnOnce() -> String,
) -> TokenStream {
    let (mut is_documented, mut metas) = (!docs.is_empty(), Vec::new());
    for attribute in attributes {
        is_documented |= attribute.kind == AttributeKind::DocText;
        metas.push(&attribute.meta);
    }
    let fallback = (!is_documented).then(fallback).into_iter();
    quote!(#(#[doc = #fallback])* #(#[doc = #docs])* #(#[#metas])*)
}

/// `text` as Markdown code, whatever backquotes it has.
pub(crate) fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}
