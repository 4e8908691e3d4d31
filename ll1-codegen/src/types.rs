//! Writes the types of values in Rust.

use crate::context::{Context, ident};
use heck::ToUpperCamelCase;
use ll1_grammar::model::{Name, RuleId};
use ll1_grammar::shape::{Loose, Tree, Type, spells};
use ll1_grammar::vectors::CollectVec;
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

impl Context<'_> {
    /// A type without parameters.
    pub fn ty(&self, ty: &Type) -> TokenStream {
        self.generic_ty(ty, &[])
    }

    /// `ty`, with these names for its parameters.
    pub fn generic_ty(&self, ty: &Type, params: &[Ident]) -> TokenStream {
        let krate = &self.krate;
        let parts = ty.parts().iter().map(|part| self.generic_ty(part, params)).collect_vec();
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
            Type::Custom(rule, _) if self.shapes.unwritable.contains(rule) => {
                quote!(__Unknown<'static>)
            }
            Type::Custom(rule, _) => self.with_arguments(
                self.grammar.rules[*rule].ty.clone().unwrap_or_default(),
                *rule,
                &parts,
                &[],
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

    /// Rust code from `rule`, with `args` where it names a parameter that no label hides.
    pub fn with_arguments(
        &self,
        code: TokenStream,
        rule: RuleId,
        args: &[TokenStream],
        labels: &[&Name],
    ) -> TokenStream {
        let params = &self.grammar.rules[rule].params;
        if params.is_empty() {
            return code;
        }
        replace_names(code, &|before, name, starts_path| {
            let arg = &args[params.iter().position(|param| name == &param.text)?];
            let is_member = before.ends_with("::") || before.ends_with(['.', '\'']);
            let is_label = !starts_path && labels.iter().any(|label| name == &label.text);
            // `Vec<u8>::new()` is no expression, but `<Vec<u8>>::new()` is.
            let ty = if starts_path { quote!(<#arg>) } else { arg.clone() };
            (!is_member && !is_label).then_some(ty)
        })
    }

    /// The type of the user's state, with the lifetime that `name` gives for each loose one.
    pub fn state_type(&self, name: &mut dyn FnMut(Loose) -> String) -> Option<TokenStream> {
        let ty =
            self.shapes.name_loose_lifetimes(self.grammar.state.as_ref()?.ty.clone(), &[], name);
        // It stands after `&mut`, where `dyn A + B` needs parentheses.
        let is_plus = |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == '+');
        Some(if ty.clone().into_iter().any(is_plus) { quote!((#ty)) } else { ty })
    }

    /// The type of the state as a function's parameter.
    pub fn state_param_type(&self) -> Option<TokenStream> {
        self.state_type(&mut |_| "_".to_owned()).map(|ty| quote!(&mut #ty))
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
                || self.shapes.trees.iter().any(|tree| tree.name.text == name)
                || self.grammar.rules.iter().any(|other| {
                    !other.params.iter().any(|param| param.text == name)
                        && spells(other.ty.clone(), &name)
                });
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
    let all = (tree.borrows.then(|| quote!('src)).into_iter())
        .chain(stored.map(|(arg, _)| arg.to_token_stream()))
        .collect_vec();
    if all.is_empty() { TokenStream::new() } else { quote!(<#(#all),*>) }
}

/// Replaces identifiers at any depth. `replace` also sees the punctuation just before each, and
/// whether `::` comes after it.
fn replace_names(
    code: TokenStream,
    replace: &dyn Fn(&str, &Ident, bool) -> Option<TokenStream>,
) -> TokenStream {
    let (mut tokens, mut before, mut out) =
        (code.into_iter().peekable(), String::new(), Vec::new());
    while let Some(token) = tokens.next() {
        let new = match &token {
            TokenTree::Punct(punct) => {
                before.push(punct.as_char());
                out.push(token);
                continue;
            }
            TokenTree::Group(group) => {
                let mut new = Group::new(group.delimiter(), replace_names(group.stream(), replace));
                new.set_span(group.span());
                Some(new.into_token_stream())
            }
            TokenTree::Ident(name) => {
                replace(&before, name, tokens.peek().is_some_and(opens_path_sign))
            }
            TokenTree::Literal(_) => None,
        };
        before.clear();
        out.extend(new.unwrap_or_else(|| token.into()));
    }
    out.into_iter().collect()
}

fn opens_path_sign(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == ':' && punct.spacing() == Spacing::Joint)
}
