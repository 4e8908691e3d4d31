//! The lifetimes in the types that users write. Generated code puts those types in fields and
//! results, where Rust lets none be left out and where only `'src` is declared.

use super::Shapes;
use crate::diagnostic::Diagnostic;
use crate::model::{Grammar, Name, RuleId};
use crate::vectors::CollectVec;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// Reports each `-> Type` with a loose lifetime, and gives the rules that have one.
pub(super) fn check(
    shapes: &Shapes,
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<RuleId> {
    let mut faulty = Vec::new();
    for id in grammar.rule_ids() {
        let (rule, mut first) = (&grammar.rules[id], None);
        let Some(ty) = &rule.ty else { continue };
        shapes.name_loose_lifetimes(ty.clone(), &rule.params, &mut |place| {
            first.get_or_insert(place);
            "src".to_owned()
        });
        let Some(place) = first else { continue };
        let (written, fixed) = match place {
            Loose::Reference => ("&".to_owned(), "&'src".to_owned()),
            Loose::Named(name) => (format!("'{name}"), "'src".to_owned()),
            Loose::Type(name) => (name.clone(), format!("{name}<'src>")),
        };
        let message = format!("the type of `{}` must say what it borrows from", rule.name.text);
        let error = Diagnostic::error(rule.name.loc, message)
            .note(
                "after `->`, a lifetime is either `'src`, for the text being parsed, or `'static`",
            )
            .help(format!("write `{fixed}` in place of `{written}`"));
        diagnostics.push(error);
        faulty.push(id);
    }
    faulty
}

/// A lifetime that is neither `'src` nor `'static`.
pub enum Loose {
    /// Left out after `&`.
    Reference,
    /// Written with this name, which may be `_`.
    Named(String),
    /// Left out after the name of a generated type.
    Type(String),
}

impl Shapes {
    /// `ty` with the lifetime that `name` gives for each loose one. `params` hide generated types.
    pub fn name_loose_lifetimes(
        &self,
        ty: TokenStream,
        params: &[Name],
        name: &mut dyn FnMut(Loose) -> String,
    ) -> TokenStream {
        let tokens = ty.into_iter().collect_vec();
        let (mut out, mut at) = (Vec::new(), 0);
        while let Some(token) = tokens.get(at) {
            let end = end_of_opaque(&tokens, at);
            out.extend_from_slice(&tokens[at..end.max(at + 1)]);
            let (before, after) = (tokens[..at].last(), &tokens[at + 1..]);
            match token {
                _ if end > at => at = end - 1,
                TokenTree::Group(group) => {
                    let inside = self.name_loose_lifetimes(group.stream(), params, name);
                    let mut named = Group::new(group.delimiter(), inside);
                    named.set_span(group.span());
                    out.splice(out.len() - 1.., [named.into()]);
                }
                TokenTree::Punct(punct)
                    if punct.as_char() == '&' && !is_lifetime(after.first()) =>
                {
                    out.extend(lifetime(&name(Loose::Reference)));
                }
                TokenTree::Ident(word) if word == "src" || word == "static" => {}
                TokenTree::Ident(word) if is_sign(before, "'") => {
                    out.splice(out.len() - 2.., lifetime(&name(Loose::Named(word.to_string()))));
                }
                TokenTree::Ident(word) if self.takes_src(word, params) && !is_sign(before, ":") => {
                    let has_arguments = is_sign(after.first(), "<");
                    if !(is_sign(after.first(), ":=!")
                        || has_arguments && is_lifetime(after.get(1)))
                    {
                        out.push(sign('<'));
                        out.extend(lifetime(&name(Loose::Type(word.to_string()))));
                        out.push(sign(if has_arguments { ',' } else { '>' }));
                        at += usize::from(has_arguments);
                    }
                }
                _ => {}
            }
            at += 1;
        }
        out.into_iter().collect()
    }

    fn takes_src(&self, word: &Ident, params: &[Name]) -> bool {
        let is_ours = word == "Token"
            || self.trees.iter().any(|tree| tree.borrows && word == &tree.name.text);
        is_ours && !params.iter().any(|param| word == &param.text)
    }
}

/// Where the part ends that starts at `at` and has its own rules for lifetimes: a signature, a
/// macro's input or a constant. It is `at` if no such part starts there.
fn end_of_opaque(tokens: &[TokenTree], at: usize) -> usize {
    let opens = |at: usize, delimiter| match tokens.get(at) {
        Some(TokenTree::Group(group)) => group.delimiter() == delimiter,
        _ => false,
    };
    let starts = match &tokens[at] {
        TokenTree::Ident(word) if opens(at + 1, Delimiter::Parenthesis) => {
            word == "fn" || word.to_string().starts_with(char::is_uppercase)
        }
        TokenTree::Ident(word) => word == "for",
        other => is_sign(Some(other), ";!") || opens(at, Delimiter::Brace),
    };
    if !starts {
        return at;
    }
    let mut depth = 0;
    for (end, token) in tokens.iter().enumerate().skip(at + 1) {
        let closes = is_sign(Some(token), ">") && !is_sign(tokens.get(end - 1), "-");
        if depth == 0 && (closes || is_sign(Some(token), ",+")) {
            return end;
        }
        depth += i32::from(is_sign(Some(token), "<")) - i32::from(closes);
    }
    tokens.len()
}

fn is_sign(token: Option<&TokenTree>, signs: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if signs.contains(punct.as_char()))
}

/// It may come wrapped, as the `$lifetime` of another macro.
fn is_lifetime(token: Option<&TokenTree>) -> bool {
    match token {
        Some(TokenTree::Group(group)) => is_sign(group.stream().into_iter().next().as_ref(), "'"),
        _ => is_sign(token, "'"),
    }
}

fn sign(sign: char) -> TokenTree {
    Punct::new(sign, Spacing::Alone).into()
}

fn lifetime(name: &str) -> [TokenTree; 2] {
    [Punct::new('\'', Spacing::Joint).into(), Ident::new(name, Span::call_site()).into()]
}
