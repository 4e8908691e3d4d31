//! Writes the types of values in Rust.

use crate::context::{Context, ident};
use heck::ToUpperCamelCase;
use ll1_grammar::model::RuleId;
use ll1_grammar::shape::{Tree, Type};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

impl Context<'_> {
    /// A type without parameters.
    pub fn ty(&self, ty: &Type) -> TokenStream {
        self.generic_ty(ty, &[])
    }

    /// `ty`, with these names for its parameters.
    pub fn generic_ty(&self, ty: &Type, params: &[Ident]) -> TokenStream {
        let krate = &self.krate;
        let parts: Vec<TokenStream> =
            ty.parts().iter().map(|part| self.generic_ty(part, params)).collect();
        let in_arena = self.grammar.options.arena.is_some();
        match ty {
            Type::Unit => quote!(()),
            Type::Token => quote!(Token<'src>),
            Type::Span => quote!(#krate::Span),
            Type::Text => quote!(&'src ::core::primitive::str),
            Type::Param(index) => params[*index].to_token_stream(),
            Type::Tree(id, _) => {
                let tree = &self.shapes.trees[*id];
                let (name, generics) = (self.item_name(&tree.name), generics(tree, &parts));
                quote!(#name #generics)
            }
            Type::Custom(rule, _) => self.with_arguments(
                self.grammar.rules[*rule].ty.clone().unwrap_or_default(),
                *rule,
                &parts,
            ),
            Type::Option(_) => quote!(::core::option::Option<#(#parts)*>),
            Type::List(_) if in_arena => quote!(&'src [#(#parts)*]),
            Type::List(_) => quote!(#krate::__private::Vec<#(#parts)*>),
            Type::Tuple(_) => quote!((#(#parts),*)),
            Type::Child(_) if in_arena => quote!(&'src #(#parts)*),
            Type::Child(_) => quote!(#krate::Child<#(#parts)*>),
            Type::Unknown => quote!(__Unknown<'src>),
            Type::Gap => quote!(__rt::Gap),
            Type::OpenList(_) | Type::OpenOperators | Type::Links => {
                quote!(::core::primitive::usize)
            }
        }
    }

    /// Rust code from `rule`, with `args` where it names the rule's parameters.
    pub fn with_arguments(
        &self,
        code: TokenStream,
        rule: RuleId,
        args: &[TokenStream],
    ) -> TokenStream {
        let params = &self.grammar.rules[rule].params;
        if params.is_empty() {
            return code;
        }
        replace_names(code, &|before, name| {
            let index = params.iter().position(|param| name == &param.text)?;
            let is_member = before.ends_with("::") || before.ends_with(['.', '\'']);
            // An invisible group makes `T::default()` a path on the type.
            (!is_member)
                .then(|| Group::new(proc_macro2::Delimiter::None, args[index].clone()).into())
        })
    }

    /// The type parameters of the types of `rule`.
    pub fn type_params(&self, rule: RuleId) -> Vec<Ident> {
        let names =
            self.grammar.rules[rule].params.iter().map(|param| param.text.to_upper_camel_case());
        let mut params: Vec<Ident> = Vec::new();
        for (index, name) in names.enumerate() {
            // It must not hide a type that a field needs.
            let is_taken = name == "Token"
                || params.iter().any(|param| *param == name)
                || self.shapes.trees.iter().any(|tree| tree.name.text == name);
            params.push(if is_taken {
                format_ident!("__{name}{index}")
            } else {
                ident(&name, Span::call_site())
            });
        }
        params
    }
}

/// The `<…>` of `tree`, given something for each parameter of its rule.
pub(crate) fn generics(tree: &Tree, args: &[impl ToTokens]) -> TokenStream {
    let stored = args.iter().zip(&tree.stores_param).filter(|(_, is_stored)| **is_stored);
    let all: Vec<TokenStream> = (tree.borrows.then(|| quote!('src)).into_iter())
        .chain(stored.map(|(arg, _)| arg.to_token_stream()))
        .collect();
    if all.is_empty() { TokenStream::new() } else { quote!(<#(#all),*>) }
}

/// Replaces identifiers at any depth. `replace` also sees the punctuation just before each.
pub(crate) fn replace_names(
    code: TokenStream,
    replace: &dyn Fn(&str, &Ident) -> Option<TokenTree>,
) -> TokenStream {
    let mut before = String::new();
    let rewrite = |token: TokenTree| {
        let new = match &token {
            TokenTree::Punct(punct) => {
                before.push(punct.as_char());
                return token;
            }
            TokenTree::Group(group) => {
                let mut new = Group::new(group.delimiter(), replace_names(group.stream(), replace));
                new.set_span(group.span());
                Some(new.into())
            }
            TokenTree::Ident(name) => replace(&before, name),
            TokenTree::Literal(_) => None,
        };
        before.clear();
        new.unwrap_or(token)
    };
    code.into_iter().map(rewrite).collect()
}
