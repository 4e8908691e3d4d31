//! Writes the methods for a [`Shortcut`].

use super::body::Statement;
use super::shortcut::{Level, Shortcut};
use crate::parser::emitter::{Emitter, Parts, ok, parsed};
use crate::parser::steps::value_of;
use ll1_grammar::flat::{NonterminalId, Origin, Var};
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::{CollectVec, distinct};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn add_shortcuts(&self, shortcuts: &[Shortcut<'_>], parts: &mut Parts) {
        parts.methods.extend(shortcuts.iter().map(|shortcut| self.shortcut_method(shortcut)));
        let at_once = shortcuts.iter().filter(|shortcut| shortcut.builds_at_once());
        for shortcut in at_once {
            parts.methods.extend([false, true].map(|may_exit| self.up_method(shortcut, may_exit)));
        }
        let levels = shortcuts.iter().flat_map(|shortcut| &shortcut.levels);
        let forks = levels.filter(|level| !level.exits.is_empty()).collect_vec();
        let forks = distinct(forks, |level| level.nonterminal.0);
        parts.methods.extend(forks.into_iter().map(|level| self.rest_method(level)));
    }

    pub(super) fn call_shortcut(&self, id: NonterminalId) -> TokenStream {
        self.call(&self.shortcut_name(id), &self.flat.nonterminals[id].params)
    }

    fn shortcut_name(&self, id: NonterminalId) -> Ident {
        format_ident!("shortcut_of_{}", self.method(id))
    }

    fn shortcut_method(&self, shortcut: &Shortcut<'_>) -> TokenStream {
        let Shortcut { nonterminal: id, first, production, down, levels } = shortcut;
        let nonterminal = &self.flat.nonterminals[*id];
        let (params, result) = (&nonterminal.params, self.result_type(nonterminal.result));
        let down = down.iter().map(|statement| self.statement(statement, None));
        let value = ok(&self.tuple(production.result.as_slice()));
        let up = if shortcut.builds_at_once() {
            let inputs = self.vars(&shortcut.inputs());
            let [by_levels, at_once] = [true, false].map(|may_exit| self.up_name(*id, may_exit));
            let call = |name: Ident| quote!(self.#name((#(#inputs,)*)));
            self.on_tokens(&shortcut.exits(), call(by_levels), call(at_once))
        } else {
            self.come_up(levels, true).unwrap_or(value)
        };
        let signature = self.signature(&self.shortcut_name(*id), params, &result);
        let Some(first) = first else { return quote!(#signature { #(#down)* #up }) };
        // The path has a large stack frame. Other tokens go down a rule at a time, and must not
        // pay for one at each.
        let path = format_ident!("path_of_{}", self.method(*id));
        let path_signature = self.signature(&path, params, &result);
        let steps = production.steps.iter().map(Statement::Step).collect_vec();
        let others = self.result(&steps, production.result.as_slice(), None);
        let choice = self.on_tokens(first, self.call(&path, params), others);
        quote! {
            #signature { #choice }
            #[inline(never)] #path_signature { #(#down)* #up }
        }
    }

    /// Finishes the levels. Unoptimised, their values so take no room while the operand recurses.
    fn up_method(&self, shortcut: &Shortcut<'_>, may_exit: bool) -> TokenStream {
        let (id, code) = (shortcut.nonterminal, self.come_up(&shortcut.levels, may_exit));
        let (name, params) = (self.up_name(id, may_exit), self.tuple_param(&shortcut.inputs()));
        let result = parsed(&self.result_type(self.flat.nonterminals[id].result));
        quote!(#[cfg_attr(not(debug_assertions), inline(always))] fn #name(&mut self, #params) -> #result #code)
    }

    fn tuple_param(&self, inputs: &[Var]) -> TokenStream {
        let (vars, types) = (self.vars(inputs), inputs.iter().map(|var| self.ty(var.ty)));
        quote!((#(#vars,)*): (#(#types,)*))
    }

    fn up_name(&self, id: NonterminalId, may_exit: bool) -> Ident {
        format_ident!("{}_{}", if may_exit { "finish" } else { "build" }, self.method(id))
    }

    /// A block that finishes the `levels`, if there are any, and gives a `Result`.
    fn come_up(&self, levels: &[Level<'_>], may_exit: bool) -> Option<TokenStream> {
        let choose = |level: &Level<'_>, rest: TokenStream, empty: TokenStream| {
            if may_exit { self.on_tokens(&level.exits, rest, empty) } else { empty }
        };
        let (top, lower) = levels.split_last()?;
        let lower = lower.iter().map(|level| {
            let value =
                choose(level, value_of(&self.call_rest(level)), self.block(&level.empty, None));
            self.assign(level.outs, &value)
        });
        let top = choose(top, self.call_rest(top), self.yielded_result(&top.empty, None));
        Some(quote!({ #(#lower)* #top }))
    }

    pub(super) fn on_tokens(
        &self,
        tokens: &TokenSet,
        then: TokenStream,
        otherwise: TokenStream,
    ) -> TokenStream {
        if tokens.is_empty() {
            return otherwise;
        }
        let pattern = self.pattern(tokens);
        quote!(match self.cursor.peek() { #pattern => #then, _ => #otherwise })
    }

    fn rest_method(&self, level: &Level<'_>) -> TokenStream {
        let (name, inputs) = (self.rest_name(level.nonterminal), level.inputs());
        let types = inputs.iter().map(|var| self.ty(var.ty)).collect_vec();
        let vars = self.vars(&inputs);
        let params = match self.takes_copies(level) {
            true => self.tuple_param(&inputs),
            false => quote!(#(#vars: #types),*),
        };
        let result = parsed(&self.result_type(self.flat.nonterminals[level.nonterminal].result));
        let steps = level.steps.iter().map(Statement::Step).collect_vec();
        let code = self.result(&steps, level.result.as_slice(), None);
        quote!(#[inline(never)] fn #name(&mut self, #params) -> #result #code)
    }

    fn call_rest(&self, level: &Level<'_>) -> TokenStream {
        let (name, args) = (self.rest_name(level.nonterminal), self.vars(&level.inputs()));
        if self.takes_copies(level) {
            quote!(self.#name((#(#args,)*)))
        } else {
            quote!(self.#name(#(#args),*))
        }
    }

    /// The optimiser builds nested nodes in one go only if nothing takes the address of a part, so a
    /// call gets a tuple of copies. An operator loop builds nothing around its operand.
    fn takes_copies(&self, level: &Level<'_>) -> bool {
        self.flat.nonterminals[level.nonterminal].origin != Origin::Operand
    }

    fn rest_name(&self, id: NonterminalId) -> Ident {
        format_ident!("rest_of_{}", self.method(id))
    }
}
