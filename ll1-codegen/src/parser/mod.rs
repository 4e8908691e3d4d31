//! The parser itself: one struct that holds a parse under way, with methods from a back end.
//!
//! The back ends differ only in how they get from one step to the next. What a step does is
//! written once, in [`steps`].

mod actions;
mod annotations;
mod descent;
mod emitter;
mod enums;
mod operators;
mod steps;
mod table;

use crate::context::Context;
use crate::lexer;
use emitter::{Emitter, Parts};
use ll1_grammar::model::Backend;
use ll1_grammar::program::Program;
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) fn generate(cx: &Context<'_>) -> TokenStream {
    let mut program = Program::new(cx.analysis);
    if cx.grammar.options.backend == Backend::Descent {
        program.peel_chains();
    }
    let emitter = Emitter { cx, program: &program, flat: &program.flat, soft: &cx.analysis.soft };
    let mut parts = Parts { stacks: emitter.list_stacks(), ..Parts::default() };
    emitter.add_operators(&mut parts);
    match cx.grammar.options.backend {
        Backend::Descent => emitter.add_descent(&mut parts),
        Backend::Table => emitter.add_table(&mut parts),
    }
    let (lexicon, kinds) = (lexer::input(cx.analysis), emitter.kinds());
    let (actions, arena_checks) = (emitter.actions(), emitter.arena_checks());
    let (run, starts) =
        (emitter.run_struct(&parts), program.starts.iter().map(|id| emitter.start(*id)));
    let Parts { items, methods, .. } = &parts;
    let header = emitter.impl_header(None);
    quote! {
        #lexicon #kinds #actions #arena_checks #items #run #(#starts)*
        #header { #methods }
    }
}
