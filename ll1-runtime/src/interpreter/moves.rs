//! A parse from its start to its end or its first error, as tokens or as moves.

use super::machine::{Machine, Mode, Move};
use super::stack::StackId;
use crate::guards::Guards;
use crate::lexer::{Edits, Lexeme, Source, Tokens};
use crate::tables::NO_CONTEXT;

/// The tokens that a parser of `entry` meets once `edits` are made, with the end of input last.
/// Those after a syntax error are found as `lex` finds them.
pub fn tokens(source: Source<'_>, entry: u16, edits: Edits) -> TokensMet<'_> {
    let (machine, stack, tokens) = start(source, entry, edits);
    let tables = source.tables();
    let is_steered = tables.contexts.are_used() || tables.nonterminals.iter().any(|n| n.has_guards);
    TokensMet { machine, stack: is_steered.then_some(stack), tokens: Some(tokens) }
}

pub struct TokensMet<'a> {
    pub(crate) machine: Machine<'a>,
    /// `None` if the parser has no say, or no more.
    stack: Option<StackId>,
    tokens: Option<Tokens>,
}

impl Iterator for TokensMet<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let Self { machine, stack, tokens } = self;
        let context = stack.map_or(NO_CONTEXT, |stack| machine.context(stack));
        let next = tokens.as_mut()?.read(&mut machine.lexer, context);
        *stack = stack.and_then(|stack| machine.feed(stack, next, Mode::Lenient));
        tokens.take_if(|_| next.kind == machine.source().tables().end());
        Some(next)
    }
}

/// The moves that parse those tokens, each with the height of the stack after it. They end with
/// [`Move::Accept`], or where there is no move.
pub fn moves(source: Source<'_>, entry: u16, edits: Edits) -> impl Iterator<Item = (Move, u32)> {
    let (mut machine, mut stack, mut tokens) = start(source, entry, edits);
    let mut read = move |machine: &mut Machine<'_>, stack| {
        let context = machine.context(stack);
        tokens.read(&mut machine.lexer, context)
    };
    let mut next = Some(read(&mut machine, stack));
    core::iter::from_fn(move || {
        let step;
        (step, stack) = machine.step(stack, next.as_mut()?)?;
        match step {
            Move::Predict(..) => {}
            Move::Match(_) => next = Some(read(&mut machine, stack)),
            Move::Accept => next = None,
        }
        Some((step, machine.height(stack)))
    })
}

pub(super) fn start(
    source: Source<'_>,
    entry: u16,
    edits: Edits,
) -> (Machine<'_>, StackId, Tokens) {
    let (mut machine, stack) = Machine::new(source, entry);
    machine.guards = Guards::assuming(edits.assumed.clone());
    let tokens = Tokens::new(&mut machine.lexer, edits);
    (machine, stack, tokens)
}
