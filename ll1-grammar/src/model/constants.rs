//! Hides the constants in a type from `syn`, as calls of a macro. They may be any expression, and
//! `syn` reads only some without its feature `full`, which would slow every user's build.

use super::unparsed::sign;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Macro, Type};

/// Hides the `N` of `[T; N]` and of `Type<{ N }>`.
pub(super) fn hide(ty: TokenStream) -> TokenStream {
    let (mut tokens, mut out) = (ty.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        let is_macro = tokens.peek().and_then(sign) == Some('!');
        out.extend(match &token {
            _ if sign(&token) == Some(';') => {
                let length: TokenStream = tokens.by_ref().map(parenthesised).collect();
                quote!(; __constant!(#length))
            }
            _ if sign(&token) == Some('!') => {
                let input = tokens.next_if(|next| matches!(next, TokenTree::Group(_)));
                quote!(#token #input)
            }
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Brace => quote!(__constant!(#group)),
                // `syn` does not see `$path!(…)` as a macro.
                Delimiter::None if is_macro => group.stream(),
                delimiter => {
                    let mut hidden = Group::new(delimiter, hide(group.stream()));
                    hidden.set_span(group.span());
                    hidden.into_token_stream()
                }
            },
            _ => token.into(),
        });
    }
    out
}

/// Keeps an `$expression` in one piece. A `$type` or `$path` needs nothing, and may not take it.
fn parenthesised(token: TokenTree) -> TokenStream {
    let TokenTree::Group(group) = &token else { return token.into() };
    let is_type = || match syn::parse2(group.stream()) {
        Ok(Type::TraitObject(object)) => object.dyn_token.is_some(),
        other => other.is_ok(),
    };
    if group.delimiter() != Delimiter::None || is_type() { token.into() } else { quote!((#token)) }
}

pub(super) fn is_hidden(call: &Macro) -> bool {
    call.path.is_ident("__constant")
}

pub(super) fn reveal(ty: &mut Type) {
    Reveal.visit_type_mut(ty);
}

struct Reveal;

impl VisitMut for Reveal {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Macro(call) if is_hidden(&call.mac) => {
                *ty = Type::Verbatim(call.mac.tokens.clone())
            }
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Expr::Macro(call) = expr
            && is_hidden(&call.mac)
        {
            *expr = Expr::Verbatim(call.mac.tokens.clone());
        }
    }
}
