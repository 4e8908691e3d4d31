//! The code for one step, which is the same on both back ends.

use super::emitter::{Emitter, call_on, list_stack};
use super::operators;
use crate::context::{Context, number};
use crate::items::{tokens, trees};
use ll1_grammar::crash;
use ll1_grammar::flat::{Builder, NonterminalId, Op, Step, Var};
use ll1_grammar::model::TokenId;
use ll1_grammar::program::Selector;
use ll1_grammar::shape::Type;
use ll1_grammar::vectors::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::ops::Range;

impl Emitter<'_> {
    /// A variable, as an expression or a pattern.
    pub(super) fn var(&self, var: Var) -> TokenStream {
        let stem = match self.flat.type_of(var) {
            Type::Unit => return quote!(()),
            Type::Token => "token",
            Type::Gap => "gap",
            Type::Span => "span",
            Type::OpenList(_) | Type::OpenOperators => "base",
            Type::Links => "links",
            Type::Context => "context",
            _ => "value",
        };
        format_ident!("__{stem}_{}", var.id).into_token_stream()
    }

    /// A variable as the value of a block, where Clippy wants no `()`.
    pub(super) fn tail(&self, var: Var) -> TokenStream {
        if *self.flat.type_of(var) == Type::Unit { TokenStream::new() } else { self.var(var) }
    }

    pub(super) fn vars(&self, vars: &[Var]) -> Vec<TokenStream> {
        vars.iter().map(|var| self.var(*var)).collect_vec()
    }

    /// One variable as it is, and any other number as a tuple.
    pub(super) fn tuple(&self, vars: &[Var]) -> TokenStream {
        match &self.vars(vars)[..] {
            [only] => only.clone(),
            all => quote!((#(#all),*)),
        }
    }

    pub(super) fn steps<'s>(&self, steps: impl IntoIterator<Item = &'s Step>) -> TokenStream {
        steps.into_iter().map(|step| self.step(step)).collect()
    }

    /// A statement.
    pub(super) fn step(&self, step: &Step) -> TokenStream {
        let _place = crash::working_on(step.loc);
        let outs = &step.outs;
        match step.op {
            Op::Token(token) if outs.is_empty() => or_stop(&quote!(_), &self.token(token, false)),
            Op::Token(token) => or_stop(&self.tuple(outs), &self.token(token, true)),
            Op::Call(callee) => {
                self.assign_or_stop(outs, &self.call(&self.method(callee), &step.args))
            }
            Op::Mark => self.assign(outs, &quote!(self.cursor.gap())),
            Op::Build(Builder::Reduce(id, before)) => {
                self.assign_or_stop(outs, &self.call_reduce(id, before, &self.vars(&step.args)))
            }
            Op::Build(builder) => self.assign(outs, &self.build(builder, step)),
        }
    }

    pub(super) fn call(&self, method: &Ident, args: &[Var]) -> TokenStream {
        let args = self.vars(args);
        quote!(self.#method(#(#args),*))
    }

    /// The kind, or the number past the kinds, that the decision of a nonterminal goes by.
    pub(super) fn selector(&self, id: NonterminalId) -> TokenStream {
        match &self.program.decision(id).selector {
            Selector::Token => quote!(self.cursor.peek()),
            Selector::Guards(tokens, id) => {
                let (id, tokens) = (number(id.0), Literal::byte_string(&tokens.to_bytes()));
                let end = number(self.flat.token_count);
                quote!(self.cursor.select_by_guards(#id, #tokens, #end)?)
            }
            Selector::Checks(Range { start, end }) => {
                quote!(self.cursor.select_by_checks(&GRAMMAR.tables, #start..#end))
            }
        }
    }

    /// The `result` lives to the end of the block. The optimiser can then copy the value from there
    /// straight to where it is used, and not first to its variable.
    pub(super) fn assign_or_stop(&self, outs: &[Var], result: &TokenStream) -> TokenStream {
        if outs.is_empty() {
            return or_stop(&quote!(_), result);
        }
        let statement = or_stop(&self.tuple(outs), &quote!(__result));
        quote!(let __result = #result; #statement)
    }

    pub(super) fn assign(&self, outs: &[Var], value: &TokenStream) -> TokenStream {
        let pattern = self.tuple(outs);
        if outs.is_empty() { quote!(#value;) } else { quote!(let #pattern = #value;) }
    }

    /// The soft keywords that are accepted as `token`.
    pub(super) fn soft_keywords(&self, token: TokenId) -> impl Iterator<Item = TokenId> {
        self.soft.iter().filter(move |soft| soft.name == token).map(|soft| soft.keyword)
    }

    fn token(&self, token: TokenId, is_kept: bool) -> TokenStream {
        let (kind, label) =
            (self.kind(token), tokens::variant(self.cx, &self.cx.grammar.tokens[token]));
        let keywords = self.soft_keywords(token).map(|id| self.kind(id)).collect_vec();
        let kind = match keywords.is_empty() {
            true => kind,
            false => quote!(self.cursor.reading(#kind, &[#(#keywords),*])),
        };
        if is_kept {
            quote!(self.cursor.take(#kind, TokenKind::#label))
        } else {
            quote!(self.cursor.skip(#kind))
        }
    }

    fn build(&self, builder: Builder, step: &Step) -> TokenStream {
        let args = self.vars(&step.args);
        let in_arena = self.cx.grammar.options.arena.is_some();
        match builder {
            Builder::Variant(index) => self.variant(step.outs[0], index, args),
            Builder::Action { instance, alternative, can_fail } => {
                self.call_action(instance, alternative, can_fail, args)
            }
            Builder::Pass => self.pass(step),
            Builder::Unit | Builder::Tuple => quote!((#(#args),*)),
            Builder::Concrete { .. } | Builder::Siblings | Builder::Carry => {
                unreachable!("a program builds no lossless tree")
            }
            Builder::Some => quote!(::core::option::Option::Some(#(#args)*)),
            Builder::None => {
                // On an inlined path nothing may read it, and so give it a type.
                let ty = self.ty(step.outs[0].ty);
                quote!(<#ty>::None)
            }
            Builder::Join => quote!(self.cursor.join(#(#args),*)),
            Builder::Relabel(name) => {
                let label = tokens::variant(self.cx, &self.cx.grammar.tokens[name]);
                quote!(#(#args)*.with_kind(TokenKind::#label))
            }
            Builder::Span => quote!(__rt::Gap::to(#(#args),*)),
            Builder::Spanned => {
                let (krate, node, span) = (&self.cx.krate, &args[0], &args[1]);
                quote!(#krate::Spanned { node: #node, span: #span })
            }
            Builder::Text => quote!(self.cursor.text(#(#args)*)),
            Builder::OpenList => call_on(&self.stack_of(step.outs[0]), quote!(height())),
            Builder::Push if in_arena => call_on(
                &list_stack(step.args[0].ty),
                quote!(push(::core::cell::Cell::new(#(#args)*))),
            ),
            Builder::Push => call_on(&list_stack(step.args[0].ty), quote!(push(#(#args)*))),
            Builder::CloseList if in_arena => {
                call_on(&self.stack_of(step.args[0]), quote!(close_in(#(#args)*, self.arena)))
            }
            Builder::CloseList => call_on(&self.stack_of(step.args[0]), quote!(close(#(#args)*))),
            Builder::OpenOperators(id) => call_on(&operators::stack(id), quote!(height())),
            Builder::Defer(id, index) => self.defer(id, index, &args),
            Builder::Reduce(..) => unreachable!("`step` writes a reduction"),
            Builder::Report(_) => quote!(self.cursor.enter_error_production()?),
            Builder::StartChain => quote!(0),
            Builder::Link => quote!(self.cursor.link(#(#args)*)?),
            Builder::Enter => quote!(self.cursor.enter()?),
            Builder::Leave => quote!(self.cursor.leave()),
            Builder::Context(context) => context.to_token_stream(),
            Builder::ContextBefore(map) => quote!(GRAMMAR.tables.contexts.before(#map, #(#args)*)),
            Builder::Look => quote!(self.cursor.look(#(#args)*)),
            Builder::CheckSkips(check) => quote!(self.cursor.check_skips(&GRAMMAR.tables, #check)?),
        }
    }

    /// The stack on which an open list grows.
    fn stack_of(&self, open_list: Var) -> Ident {
        list_stack(self.flat.vars.id_of(&self.flat.type_of(open_list).parts()[0]))
    }

    fn variant(&self, out: Var, index: usize, args: Vec<TokenStream>) -> TokenStream {
        let Type::Tree(id, _) = self.flat.type_of(out) else {
            unreachable!("a variant builds a tree")
        };
        let tree = &self.cx.shapes.trees[*id];
        let values = tree.variants[index]
            .fields
            .iter()
            .zip(args)
            .map(|(field, arg)| boxed(self.cx, &field.ty, arg));
        trees::literal(self.cx, tree, index, values.collect_vec())
    }

    /// If the types differ, rustc says so at the alternative.
    fn pass(&self, step: &Step) -> TokenStream {
        let (ty, span) = (self.ty(step.outs[0].ty), self.cx.span_near(step.loc));
        let mut value = self.tuple(&step.args);
        if let Type::Spanned(_) = self.flat.type_of(step.args[0]) {
            value = quote!(__rt::PassOn::pass_on(#value));
        }
        let value = value.into_iter().map(|mut token| {
            token.set_span(span);
            token
        });
        quote!({ let __value: #ty = #(#value)*; __value })
    }
}

/// A statement that matches the value of a `result` to a `pattern`. It does not use `?`, which in a
/// debug build keeps two more copies of the value in the stack frame.
pub(super) fn or_stop(pattern: &TokenStream, result: &TokenStream) -> TokenStream {
    quote!(let ::core::result::Result::Ok(#pattern) = #result else { return __rt::stop() };)
}

/// An expression for the value of a `result`.
pub(super) fn value_of(result: &TokenStream) -> TokenStream {
    let statement = or_stop(&quote!(__value), result);
    quote!({ #statement __value })
}

/// `value`, with the boxes that a field of type `ty` has.
fn boxed(cx: &Context<'_>, ty: &Type, value: TokenStream) -> TokenStream {
    let krate = &cx.krate;
    match ty {
        Type::Child(_) if cx.grammar.options.arena.is_some() => quote!(&*self.arena.alloc(#value)),
        Type::Child(_) => quote!(#krate::Child::new(#value)),
        Type::Option(inner) if has_child(ty) => {
            let inner = boxed(cx, inner, quote!(__inner));
            quote!(#value.map(|__inner| #inner))
        }
        Type::Spanned(inner) if has_child(ty) => {
            let inner = boxed(cx, inner, quote!(__inner));
            quote!({
                let #krate::Spanned { node: __inner, span: __span } = #value;
                #krate::Spanned { node: #inner, span: __span }
            })
        }
        Type::Tuple(parts) if has_child(ty) => {
            let names = (0..parts.len()).map(|index| format_ident!("__part_{index}")).collect_vec();
            let parts = parts
                .iter()
                .zip(&names)
                .map(|(part, name)| boxed(cx, part, name.to_token_stream()));
            quote!({ let (#(#names),*) = #value; (#(#parts),*) })
        }
        _ => value,
    }
}

fn has_child(ty: &Type) -> bool {
    matches!(ty, Type::Child(_)) || ty.parts().iter().any(has_child)
}
