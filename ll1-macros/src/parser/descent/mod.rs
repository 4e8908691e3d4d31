//! The recursive-descent back end.

mod chain;
mod plan;

use super::{Emitter, Parts, fallible, ok, ticked};
use crate::items::tables::kind_set;
use chain::ChainNames;
use ll1_grammar::flat::{NonterminalId, Var};
use ll1_grammar::shape::Type;
use ll1_grammar::token_set::TokenSet;
use plan::{Body, Statement};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A larger set is tested as bits, so that code size does not grow with rules times tokens.
const MAX_PATTERNS: usize = 24;

impl Emitter<'_> {
    pub(super) fn add_descent(&self, parts: &mut Parts) {
        let plan = plan::plan(self.program);
        for body in &plan.functions {
            parts.methods.extend(self.function(body.id, &self.body(body, None)));
        }
        plan.chains
            .iter()
            .enumerate()
            .for_each(|(index, chain)| self.add_chain(index, chain, parts));
    }

    /// The method for a nonterminal, with `value` as its result.
    fn function(&self, id: NonterminalId, value: &TokenStream) -> TokenStream {
        let nonterminal = &self.flat.nonterminals[id];
        let (name, params) = (self.method(id), self.bindings(&nonterminal.params));
        let types = nonterminal.params.iter().map(|param| self.ty(param.ty));
        let (result, value) = (fallible(&self.result_type(nonterminal.result)), ok(value));
        quote!(fn #name(&mut self, #(#params: #types),*) -> #result { #value })
    }

    /// Patterns for parameters, which a `continue` assigns to.
    fn bindings(&self, params: &[Var]) -> Vec<TokenStream> {
        let binding = |param: &Var| {
            let name = self.var(*param);
            if *self.flat.type_of(*param) == Type::Unit { name } else { quote!(mut #name) }
        };
        params.iter().map(binding).collect()
    }

    /// An expression that matches a nonterminal whose parameters are in scope.
    fn body(&self, body: &Body<'_>, chain: Option<&ChainNames<'_>>) -> TokenStream {
        let arm = |index: usize| {
            let statements =
                body.arms[index].iter().map(|statement| self.statement(statement, chain));
            quote!({ #(#statements)* })
        };
        let decision = self.program.decision(body.id);
        let default = decision
            .default
            .map_or_else(|| quote!(return ::core::result::Result::Err(__rt::Stop)), arm);
        let choice = if decision.cases.is_empty() {
            default
        } else {
            let cases = decision.cases.iter().map(|(index, tokens)| {
                let (pattern, arm) = (self.pattern(tokens), arm(*index));
                quote!(#pattern => #arm)
            });
            quote!(match self.cursor.peek() { #(#cases)* _ => #default })
        };
        let label = ticked(&loop_name(body.id));
        if body.is_loop { quote!(#label: loop { break #label (#choice); }) } else { choice }
    }

    fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        if tokens.iter().count() > MAX_PATTERNS {
            let set = kind_set(&tokens.to_bytes());
            return quote!(kind if #set.contains(kind));
        }
        let kinds = tokens.iter().map(|token| self.kind(token));
        quote!(#(#kinds)|*)
    }

    fn statement(&self, statement: &Statement<'_>, chain: Option<&ChainNames<'_>>) -> TokenStream {
        match statement {
            Statement::Step(step) => self.step(step),
            Statement::Inline(call, body) => {
                let (params, args) =
                    (self.bindings(&self.flat.nonterminals[body.id].params), self.vars(&call.args));
                let value = self.assign(&call.outs, &self.body(body, chain));
                quote!(#(let #params = #args;)* #value)
            }
            Statement::Continue(target, args) => {
                let changed = self.flat.nonterminals[*target]
                    .params
                    .iter()
                    .zip(*args)
                    .filter(|(param, arg)| param != arg);
                let (params, args): (Vec<Var>, Vec<Var>) = changed.unzip();
                let (places, values, label) =
                    (self.tuple(&params), self.tuple(&args), ticked(&loop_name(*target)));
                let assignment = (!params.is_empty()).then(|| quote!(#places = #values;));
                quote!(#assignment continue #label;)
            }
            Statement::Jump(target, args, frame) => {
                self.jump(chain.expect("only a chain has jumps"), *target, args, *frame)
            }
            Statement::Yield(result) => result.map(|var| self.var(var)).unwrap_or_default(),
        }
    }
}

fn loop_name(id: NonterminalId) -> Ident {
    format_ident!("part_{}", id.0)
}
