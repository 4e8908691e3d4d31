//! The structs and enums of the tree.

use crate::context::{Context, attributes, code_span};
use crate::types::generics;
use ll1_grammar::crash;
use ll1_grammar::model::{AttributeKind, GENERATED_TYPES};
use ll1_grammar::shape::{Tree, Type, Variant};
use ll1_grammar::vectors::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::HashSet;

pub(crate) fn definitions(cx: &Context<'_>) -> TokenStream {
    // Two things share a name only after an error about it.
    let mut names = HashSet::from(GENERATED_TYPES);
    let trees = cx.shapes.trees.iter().filter(|tree| names.insert(&tree.name.text));
    trees.map(|tree| definition(cx, tree)).collect()
}

fn definition(cx: &Context<'_>, tree: &Tree) -> TokenStream {
    let rule = &cx.grammar.rules[tree.rule];
    let _place = crash::working_on(rule.name.loc);
    let (name, params) = (cx.item_name(&tree.name), cx.type_params(tree.rule));
    let visibility = &cx.visibilities.types[tree.rule.0];
    if rule.is_unreadable {
        // No type takes every `impl` and pattern, but a failed import does. From Rust 1.95 it is
        // no error of its own, if the module has a `compile_error!`.
        return quote!(#visibility use __unreadable::#name;);
    }
    let generics = generics(tree, &params);
    let attributes = match tree.variants.as_slice() {
        // A group gets its rule's derives too, or the rule could not derive them.
        _ if tree.is_group => {
            let derives = rule.attributes.iter().filter(|each| each.kind == AttributeKind::Derive);
            attributes(&[], derives, || format!("A choice within `{}`.", rule.name.text))
        }
        [only] => {
            let docs = [&rule.docs[..], &only.docs].concat();
            attributes(&docs, rule.attributes.iter().chain(&only.attributes), || {
                code_span(&only.syntax)
            })
        }
        _ => attributes(&rule.docs, &rule.attributes, || {
            format!("What `{}` matches.", rule.name.text)
        }),
    };
    let body = match tree.variants.as_slice() {
        [only] => {
            let fields = fields(cx, only, &params, &quote!(pub));
            let end = only.fields.iter().all(|field| field.name.is_none()).then(|| quote!(;));
            quote!(struct #name #generics #fields #end)
        }
        all => {
            let mut names = HashSet::new();
            let distinct = all.iter().filter(|variant| names.insert(variant.name.text.as_str()));
            let variants = distinct.map(|each| variant(cx, each, &params));
            quote!(enum #name #generics { #(#variants),* })
        }
    };
    let (derives, allow) = (&cx.grammar.options.derives, &cx.allow_deprecated);
    quote! {
        #[derive(::core::fmt::Debug, ::core::clone::Clone, #(#derives),*)]
        #allow #attributes #visibility #body
    }
}

fn variant(cx: &Context<'_>, variant: &Variant, params: &[Ident]) -> TokenStream {
    let docs = attributes(&variant.docs, &variant.attributes, || code_span(&variant.syntax));
    let (name, fields) =
        (cx.item_name(&variant.name), fields(cx, variant, params, &TokenStream::new()));
    quote!(#docs #name #fields)
}

fn fields(
    cx: &Context<'_>,
    variant: &Variant,
    params: &[Ident],
    visibility: &TokenStream,
) -> TokenStream {
    let mut names = HashSet::new();
    let distinct = variant
        .fields
        .iter()
        .filter(|f| f.name.as_ref().is_none_or(|name| names.insert(name.text.as_str())));
    let fields = distinct.map(|field| {
        let ty = cx.generic_ty(&field.ty, params);
        let Some(label) = &field.name else {
            let Type::Custom(rule, _) = field.ty else { return quote!(#visibility #ty) };
            // The field takes the span of its type, and with the user's it would be their dead code.
            let near = cx.span_near(cx.grammar.rules[rule].name.loc);
            return quote_spanned!(near=> #visibility (#ty));
        };
        let (name, doc) = (cx.item_name(label), format!("What `{}:` matches.", label.text));
        quote!(#[doc = #doc] #visibility #name: #ty)
    });
    enclose(variant, fields.collect_vec())
}

/// Puts something for each field in the brackets that `variant` has, if any.
fn enclose(variant: &Variant, parts: Vec<TokenStream>) -> TokenStream {
    match variant.fields.first() {
        None => TokenStream::new(),
        Some(field) if field.name.is_some() => quote!({ #(#parts),* }),
        Some(_) => quote!((#(#parts),*)),
    }
}

/// A variant of `tree` with these values for its fields: an expression, or a pattern.
pub(crate) fn literal(
    cx: &Context<'_>,
    tree: &Tree,
    index: usize,
    values: Vec<TokenStream>,
) -> TokenStream {
    let (name, variant) = (cx.item_name(&tree.name), &tree.variants[index]);
    let variant_name = (tree.variants.len() > 1).then(|| cx.item_name(&variant.name)).into_iter();
    let fields = variant.fields.iter().zip(values).map(|(field, value)| {
        let label = field.name.iter().map(|label| cx.item_name(label));
        quote!(#(#label:)* #value)
    });
    let fields = enclose(variant, fields.collect_vec());
    quote!(#name #(::#variant_name)* #fields)
}
