//! Questions about Rust that is not parsed: actions, constants and the input of macros.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;

/// Whether `test` holds for a token at any depth, given the one before it.
fn any_token(tokens: TokenStream, test: &mut dyn FnMut(Option<char>, &TokenTree) -> bool) -> bool {
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let mut sign_before = None;
        for token in tokens {
            if test(sign_before, &token) {
                return true;
            }
            sign_before = sign(&token);
            if let TokenTree::Group(group) = token {
                pending.push(group.stream());
            }
        }
    }
    false
}

pub(super) fn sign(token: &TokenTree) -> Option<char> {
    if let TokenTree::Punct(punct) = token { Some(punct.as_char()) } else { None }
}

/// Every identifier, without any `r#`, and every lifetime, with its `'`.
pub fn identifiers(tokens: TokenStream) -> Vec<String> {
    let mut names = Vec::new();
    any_token(tokens, &mut |before, token| {
        if let TokenTree::Ident(name) = token {
            let tick = if before == Some('\'') { "'" } else { "" };
            names.push(format!("{tick}{}", name.unraw()));
        }
        false
    });
    names
}

/// Whether an action may leave early: by `?`, by `return`, or in a macro that hides either. It errs
/// only towards yes, which costs a span and changes no result.
pub fn can_fail(action: &TokenStream) -> bool {
    any_token(action.clone(), &mut |before, token| match token {
        TokenTree::Group(_) => before == Some('!'),
        TokenTree::Ident(word) => word == "return",
        other => sign(other) == Some('?'),
    })
}

/// Whether a `$fragment` of another macro is among `tokens`, outside all brackets.
pub fn holds_fragment(tokens: &TokenStream) -> bool {
    let is_fragment =
        |token| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None);
    tokens.clone().into_iter().any(is_fragment)
}

/// Replaces identifiers at any depth, but for those in `a::name`, `'name` and `name = …`.
pub(super) fn replace_identifiers(
    tokens: TokenStream,
    replace: &dyn Fn(&str) -> Option<TokenStream>,
) -> TokenStream {
    let (mut tokens, mut out) = (tokens.into_iter().peekable(), TokenStream::new());
    let mut signs = String::new();
    while let Some(token) = tokens.next() {
        let is_key = matches!(tokens.peek(), Some(TokenTree::Punct(next))
            if next.as_char() == '=' && next.spacing() == Spacing::Alone);
        let new = match &token {
            TokenTree::Ident(_) if is_key || signs.ends_with("::") || signs.ends_with('\'') => None,
            TokenTree::Ident(name) => replace(&name.unraw().to_string()),
            TokenTree::Group(group)
                if identifiers(group.stream()).iter().any(|name| replace(name).is_some()) =>
            {
                let inside = replace_identifiers(group.stream(), replace);
                Some(TokenTree::from(Group::new(group.delimiter(), inside)).into())
            }
            _ => None,
        };
        match sign(&token) {
            Some(sign) => signs.push(sign),
            None => signs.clear(),
        }
        out.extend(new.unwrap_or_else(|| token.into()));
    }
    out
}
