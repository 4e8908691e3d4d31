//! The recursive-descent back end.

mod body;
mod chain;
mod header;
mod likely;
mod outlined_arm;
mod plan;
mod shortcut;
mod shortcut_method;
mod small_rules;

use super::emitter::{Emitter, Parts, ok, parsed};
use crate::context::ticked;
use body::{Body, OutlinedArm, Statement};
use chain::ChainNames;
use ll1_grammar::crash;
use ll1_grammar::flat::{Builder, NonterminalId, Op, Origin, Var};
use ll1_grammar::shape::Type;
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashSet;

/// A larger set is tested as bits, so that code size does not grow with rules times tokens.
const MAX_PATTERNS: usize = 24;

impl Emitter<'_> {
    pub(super) fn add_descent(&self, parts: &mut Parts) {
        let plan = plan::plan(self.program, self.cx.grammar);
        for body in &plan.functions {
            let result = match body.is_small && !self.diverges(body) {
                true => ok(&self.body(body, None, false)),
                false => self.body(body, None, true),
            };
            parts.methods.extend(
                body.is_small.then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))])),
            );
            parts.methods.extend(self.function(body.id, &result));
        }
        for (index, chain) in plan.chains.iter().enumerate() {
            self.add_chain(index, chain, parts);
        }
        self.add_shortcuts(&plan.shortcuts, parts);
        // The copies of a body share its methods.
        let (mut outlined, mut seen) = (Vec::new(), HashSet::new());
        for body in plan.functions.iter().chain(plan.chains.iter().flat_map(|chain| &chain.members))
        {
            body.arms.iter().for_each(|arm| find_outlined(arm, &mut outlined));
        }
        outlined.retain(|arm| seen.insert((arm.nonterminal, arm.production)));
        parts.methods.extend(outlined.into_iter().map(|arm| self.outlined_method(arm)));
    }

    fn outlined_method(&self, outlined: &OutlinedArm<'_>) -> TokenStream {
        let types = outlined.outputs.iter().map(|var| self.ty(var.ty));
        let code = self.result(&outlined.statements, &outlined.outputs, None);
        let signature =
            self.signature(&self.outlined_name(outlined), &outlined.inputs, &quote!((#(#types),*)));
        // A level of nesting may go through such a rule twice, before and after a link. Inlined, the
        // values of all its arms would take room each time.
        let nonterminal = &self.flat.nonterminals[outlined.nonterminal];
        let is_on_chain = nonterminal.origin == Origin::Rule
            && nonterminal.params.iter().any(|param| *self.flat.type_of(*param) == Type::Links);
        let attribute = is_on_chain.then(|| quote!(#[inline(never)]));
        quote!(#attribute #signature #code)
    }

    fn call_outlined(&self, outlined: &OutlinedArm<'_>) -> TokenStream {
        self.call(&self.outlined_name(outlined), &outlined.inputs)
    }

    fn outlined_name(&self, outlined: &OutlinedArm<'_>) -> Ident {
        format_ident!("arm_{}_of_{}", outlined.production + 1, self.method(outlined.nonterminal))
    }

    /// The method for a nonterminal, whose `code` gives a `Result`.
    fn function(&self, id: NonterminalId, code: &TokenStream) -> TokenStream {
        let nonterminal = &self.flat.nonterminals[id];
        let signature = self.signature(
            &self.method(id),
            &nonterminal.params,
            &self.result_type(nonterminal.result),
        );
        quote!(#signature { #code })
    }

    fn signature(&self, name: &Ident, params: &[Var], value: &TokenStream) -> TokenStream {
        let (bindings, types) =
            (self.bindings(params), params.iter().map(|param| self.ty(param.ty)));
        let result = parsed(value);
        quote!(fn #name(&mut self, #(#bindings: #types),*) -> #result)
    }

    /// Patterns for parameters, which a `continue` assigns to.
    fn bindings(&self, params: &[Var]) -> Vec<TokenStream> {
        let binding = |param: &Var| {
            let name = self.var(*param);
            if *self.flat.type_of(*param) == Type::Unit { name } else { quote!(mut #name) }
        };
        params.iter().map(binding).collect_vec()
    }

    /// An expression that matches a nonterminal whose parameters are in scope. It gives the value,
    /// or if `is_result`, a `Result`.
    fn body(
        &self,
        body: &Body<'_>,
        chain: Option<&ChainNames<'_>>,
        is_result: bool,
    ) -> TokenStream {
        let _place = crash::working_on(self.flat.nonterminals[body.id].loc);
        let arm = |index: usize| {
            let statements = &body.arms[index];
            match self.divergence(statements) {
                Some(last) => self.block(&statements[..=last], chain),
                None if is_result => self.yielded_result(statements, chain),
                None => self.block(statements, chain),
            }
        };
        let decision = self.program.decision(body.id);
        let default = decision.default.map_or_else(|| quote!(return __rt::stop()), arm);
        let choice = if decision.cases.is_empty() {
            default
        } else {
            let cases = decision.cases.iter().map(|(index, tokens)| {
                let (pattern, arm) = (self.pattern(tokens), arm(*index));
                quote!(#pattern => #arm,)
            });
            let selector = self.selector(body.id);
            quote!(match #selector { #(#cases)* _ => #default })
        };
        let label = ticked(&loop_name(body.id));
        match body.is_loop {
            true if self.diverges(body) => quote!(#label: loop { #choice }),
            true => quote!(#label: loop { break #label (#choice); }),
            false => choice,
        }
    }

    /// A block that gives the value of a production as a `Result`.
    fn yielded_result(
        &self,
        statements: &[Statement<'_>],
        chain: Option<&ChainNames<'_>>,
    ) -> TokenStream {
        let [statements @ .., Statement::Yield(result)] = statements else {
            unreachable!("a production that does not leave ends in its value")
        };
        self.result(statements, result.as_slice(), chain)
    }

    /// A block that runs `statements`, and gives `outputs` as a `Result`. Where the last one gives
    /// just that, it is passed on, since a copy of a value that has only just been written is slow.
    fn result(
        &self,
        statements: &[Statement<'_>],
        outputs: &[Var],
        chain: Option<&ChainNames<'_>>,
    ) -> TokenStream {
        let passed_on = statements
            .split_last()
            .and_then(|(last, earlier)| Some((earlier, self.as_result(last, outputs, chain)?)));
        let (earlier, last) = passed_on.unwrap_or_else(|| (statements, ok(&self.tuple(outputs))));
        let earlier = earlier.iter().map(|statement| self.statement(statement, chain));
        quote!({ #(#earlier)* #last })
    }

    /// `statement` as an expression, if it gives a `Result` of just these `outputs`.
    fn as_result(
        &self,
        statement: &Statement<'_>,
        outputs: &[Var],
        chain: Option<&ChainNames<'_>>,
    ) -> Option<TokenStream> {
        match statement {
            Statement::Step(step) | Statement::Header(step) => match step.op {
                Op::Call(callee) if step.outs == outputs => {
                    Some(self.call(&self.method(callee), &step.args))
                }
                Op::Build(Builder::Reduce(id, before)) if step.outs == outputs => {
                    Some(self.call_reduce(id, before, &self.vars(&step.args)))
                }
                _ => None,
            },
            Statement::Shortcut(id, outs) if *outs == outputs => Some(self.call_shortcut(*id)),
            Statement::Inline(call, body) if call.outs == outputs => {
                Some(TokenStream::from_iter([
                    self.bind(body.id, &call.args),
                    self.body(body, chain, true),
                ]))
            }
            Statement::Outlined(outlined) if outlined.outputs == outputs => {
                Some(self.call_outlined(outlined))
            }
            _ => None,
        }
    }

    /// Statements that give the parameters of an inlined `callee` their `args`.
    fn bind(&self, callee: NonterminalId, args: &[Var]) -> TokenStream {
        let (params, args) =
            (self.bindings(&self.flat.nonterminals[callee].params), self.vars(args));
        quote!(#(let #params = #args;)*)
    }

    /// Whether `body` always leaves by a jump or an error. rustc warns of any code after that, even
    /// in a macro's output.
    fn diverges(&self, body: &Body<'_>) -> bool {
        let decision = self.program.decision(body.id);
        let mut arms = decision.cases.iter().map(|(index, _)| *index).chain(decision.default);
        arms.all(|index| self.divergence(&body.arms[index]).is_some())
    }

    /// The position of the first statement that always leaves.
    fn divergence(&self, statements: &[Statement<'_>]) -> Option<usize> {
        statements.iter().position(|statement| match statement {
            Statement::Continue(..) | Statement::Jump(..) => true,
            Statement::Inline(_, body) => self.diverges(body),
            _ => false,
        })
    }

    /// A statement that matches a nonterminal, and assigns its value to `outs`.
    fn assign_body(
        &self,
        outs: &[Var],
        body: &Body<'_>,
        chain: Option<&ChainNames<'_>>,
    ) -> TokenStream {
        let code = self.body(body, chain, body.gives_result);
        if self.diverges(body) {
            quote!(#code;)
        } else if body.gives_result {
            self.assign_or_stop(outs, &quote!((#code)))
        } else {
            self.assign(outs, &code)
        }
    }

    fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        if tokens.iter().count() > MAX_PATTERNS {
            let bits = Literal::byte_string(&tokens.to_bytes());
            return quote!(__next if __rt::has_bit(#bits, __next));
        }
        let kinds = tokens.iter().map(|token| self.kind(token));
        quote!(#(#kinds)|*)
    }

    fn block(&self, statements: &[Statement<'_>], chain: Option<&ChainNames<'_>>) -> TokenStream {
        let statements = statements.iter().map(|statement| self.statement(statement, chain));
        quote!({ #(#statements)* })
    }

    fn statement(&self, statement: &Statement<'_>, chain: Option<&ChainNames<'_>>) -> TokenStream {
        match statement {
            Statement::Step(step) | Statement::Header(step) => self.step(step),
            Statement::Shortcut(id, outs) => self.assign_or_stop(outs, &self.call_shortcut(*id)),
            Statement::Bind(vars, values) => {
                let (vars, values) = (self.vars(vars), self.vars(values));
                quote!(#(let #vars = #values;)*)
            }
            Statement::Empty(call, callee, statements) => {
                let value = self.assign(&call.outs, &self.block(statements, None));
                TokenStream::from_iter([self.bind(*callee, &call.args), value])
            }
            Statement::Inline(call, body) => {
                let value = self.assign_body(&call.outs, body, chain);
                TokenStream::from_iter([self.bind(body.id, &call.args), value])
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
            Statement::Outlined(outlined) => {
                self.assign_or_stop(&outlined.outputs, &self.call_outlined(outlined))
            }
            Statement::Yield(result) => result.map(|var| self.tail(var)).unwrap_or_default(),
        }
    }
}

fn find_outlined<'s, 'a>(statements: &'s [Statement<'a>], found: &mut Vec<&'s OutlinedArm<'a>>) {
    for statement in statements {
        match statement {
            Statement::Inline(_, body) => {
                body.arms.iter().for_each(|arm| find_outlined(arm, found))
            }
            Statement::Outlined(outlined) => {
                found.push(outlined);
                find_outlined(&outlined.statements, found);
            }
            _ => {}
        }
    }
}

fn loop_name(id: NonterminalId) -> Ident {
    format_ident!("part_{}", id.0)
}
