//! Runs a cycle of tail calls as two loops: one goes down the chain, and one builds on the way up.

use super::body::{Body, Statement};
use super::plan::{Chain, Frame};
use crate::parser::emitter::{Emitter, Parts, call_on, ok, parsed};
use crate::parser::enums::Enum;
use crate::parser::steps::value_of;
use ll1_grammar::flat::{NonterminalId, TypeId, Var};
use ll1_grammar::program::Selector;
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::{CollectVec, distinct};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) struct ChainNames<'a> {
    chain: &'a Chain<'a>,
    /// A member to match, with its arguments.
    call: Enum,
    /// Work that has been set aside.
    frame: Enum,
    /// A member's value, with a variant for each type.
    value: Enum,
    stack: Ident,
}

impl ChainNames<'_> {
    fn call(&self, target: NonterminalId, args: &[TokenStream]) -> TokenStream {
        let index = self.chain.members.iter().position(|member| member.id == target);
        self.call.variant(index.expect("a jump stays in its chain"), args)
    }

    /// `value` as a `ty`. Pruned values are `()`, and have no field.
    fn value(&self, ty: Option<TypeId>, value: TokenStream) -> TokenStream {
        let index = self.value.variants.iter().position(|fields| fields == ty.as_slice());
        self.value.variant(
            index.expect("every member's type has a variant"),
            ty.map(|_| value).as_slice(),
        )
    }

    /// Evaluates `value` and wraps it.
    fn wrap(&self, ty: Option<TypeId>, value: &TokenStream) -> TokenStream {
        let wrapped = self.value(ty, quote!(__value));
        quote!({ let __value = #value; #wrapped })
    }
}

impl Emitter<'_> {
    pub(super) fn add_chain(&self, index: usize, chain: &Chain<'_>, parts: &mut Parts) {
        let names = self.chain_names(index, chain);
        let method = format_ident!("chain_{index}");
        parts.items.extend(
            [&names.call, &names.frame, &names.value].map(|each| self.enum_definition(each)),
        );
        parts.stacks.push((names.stack.clone(), self.enum_type(&names.frame)));
        parts.methods.extend(self.chain_methods(&method, &names));
        for member in &chain.members {
            parts.methods.extend(self.entry(member, &method, &names));
        }
    }

    /// The method that calls the `chain` for a `member`. An exit at the first token is taken
    /// without the chain, which has a large stack frame and copies the value twice.
    fn entry(&self, member: &Body<'_>, chain: &Ident, names: &ChainNames<'_>) -> TokenStream {
        let nonterminal = &self.flat.nonterminals[member.id];
        let call = names.call(member.id, &self.vars(&nonterminal.params));
        let value = nonterminal.result.map_or_else(|| quote!(()), |_| quote!(__value));
        let pattern = names.value(nonterminal.result, quote!(__value));
        let result = value_of(&quote!(self.#chain(#call)));
        let code = ok(&quote!(match (#result) { #pattern => #value, _ => ::core::unreachable!() }));
        let Some((tokens, exit)) = self.exit(member) else {
            return self.function(member.id, &code);
        };
        let name = format_ident!("chain_of_{}", self.method(member.id));
        let signature =
            self.signature(&name, &nonterminal.params, &self.result_type(nonterminal.result));
        let choice = self.on_tokens(
            tokens,
            self.yielded_result(exit, None),
            self.call(&name, &nonterminal.params),
        );
        let function = self.function(member.id, &choice);
        quote!(#function #[inline(never)] #signature { #code })
    }

    /// An arm of `member` that is just one call, and the tokens that lead to it.
    fn exit<'b>(&self, member: &'b Body<'b>) -> Option<(&TokenSet, &'b [Statement<'b>])> {
        let decision = self.program.decision(member.id);
        let mut cases =
            decision.cases.iter().map(|(index, tokens)| (tokens, &member.arms[*index][..]));
        let is_call = |arm: &[Statement<'_>]| match arm {
            [Statement::Step(step), Statement::Yield(_)] => step.callee().is_some(),
            _ => false,
        };
        cases.find(|(_, arm)| decision.selector == Selector::Token && is_call(arm))
    }

    fn chain_names<'c>(&self, index: usize, chain: &'c Chain<'c>) -> ChainNames<'c> {
        let members = || chain.members.iter().map(|member| &self.flat.nonterminals[member.id]);
        let types = |vars: &[Var]| vars.iter().map(|var| var.ty).collect_vec();
        let results = members().map(|member| member.result).collect_vec();
        let results = distinct(results, |result| result.map_or(0, |ty| ty.0 + 1));
        let values = results.iter().map(|result| result.as_slice().to_vec()).collect_vec();
        let new = |name: &str, variants| Enum { name: format_ident!("__{name}{index}"), variants };
        ChainNames {
            chain,
            call: new("Call", members().map(|member| types(&member.params)).collect_vec()),
            frame: new(
                "Frame",
                chain.frames.iter().map(|frame| types(&frame.stored)).collect_vec(),
            ),
            value: new("Value", values),
            stack: format_ident!("frames_{index}"),
        }
    }

    fn chain_methods(&self, method: &Ident, names: &ChainNames<'_>) -> TokenStream {
        let down = names.chain.members.iter().map(|member| {
            let nonterminal = &self.flat.nonterminals[member.id];
            let pattern = names.call(member.id, &self.bindings(&nonterminal.params));
            let code = self.body(member, Some(names), member.gives_result);
            let value = match (self.diverges(member), member.gives_result) {
                (true, _) => quote!({ #code }),
                (false, true) => names.wrap(nonterminal.result, &value_of(&quote!((#code)))),
                (false, false) => names.wrap(nonterminal.result, &code),
            };
            quote!(#pattern => #value)
        });
        let (call, result) = (self.enum_type(&names.call), parsed(&self.enum_type(&names.value)));
        let (stack, up) = (&names.stack, format_ident!("up_{method}"));
        let (finish, way_up) = match names.chain.frames.is_empty() {
            true => (ok(&quote!(__value)), None),
            false => (quote!(self.#up(__base, __value)), Some(self.way_up(&up, names))),
        };
        quote! {
            fn #method(&mut self, mut __call: #call) -> #result {
                let __base = self.#stack.height();
                let __value = 'chain: loop { break 'chain match __call { #(#down)* }; };
                #finish
            }
            #way_up
        }
    }

    /// It is a method of its own, so that its values take no room while the members recurse.
    fn way_up(&self, method: &Ident, names: &ChainNames<'_>) -> TokenStream {
        let frames = names.chain.frames.iter().enumerate();
        let arms = frames.map(|(index, frame)| self.resume(names, index, frame));
        let (stack, value) = (&names.stack, self.enum_type(&names.value));
        let result = parsed(&value);
        quote! {
            #[inline(never)]
            fn #method(&mut self, __base: ::core::primitive::usize, mut __value: #value) -> #result {
                while let ::core::option::Option::Some(__frame) = self.#stack.pop_above(__base, |_| true) {
                    __value = match (__frame, __value) { #(#arms)* _ => ::core::unreachable!() };
                }
                ::core::result::Result::Ok(__value)
            }
        }
    }

    fn resume(&self, names: &ChainNames<'_>, index: usize, frame: &Frame<'_>) -> TokenStream {
        let stored = names.frame.variant(index, &self.vars(&frame.stored));
        let input = names.value(frame.input, quote!(__value));
        let rests = frame.rests.iter().map(|rest| {
            let received = rest.call.outs.first().map(|out| self.assign(&[*out], &quote!(__value)));
            let (steps, result) = (self.steps(rest.steps), self.tuple(rest.result.as_slice()));
            quote!(#received #steps let __value = #result;)
        });
        let output = names.value(frame.output, quote!(__value));
        quote!((#stored, #input) => { #(#rests)* #output })
    }

    pub(super) fn jump(
        &self,
        names: &ChainNames<'_>,
        target: NonterminalId,
        args: &[Var],
        frame: Option<usize>,
    ) -> TokenStream {
        let set_aside = frame.into_iter().map(|index| {
            let frame = names.frame.variant(index, &self.vars(&names.chain.frames[index].stored));
            call_on(&names.stack, quote!(push(#frame)))
        });
        let call = names.call(target, &self.vars(args));
        quote!(#(#set_aside;)* __call = #call; continue 'chain;)
    }
}
