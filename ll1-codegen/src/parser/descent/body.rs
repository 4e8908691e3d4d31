//! The planned code of one nonterminal.

use ll1_grammar::flat::{NonterminalId, Step, Var};

pub(super) struct Body<'a> {
    pub id: NonterminalId,
    /// Whether a `Continue` inside leads back here.
    pub is_loop: bool,
    /// Whether it is a function that an optimised build should copy into its callers.
    pub is_small: bool,
    /// Whether its code is a `Result` even where it is not returned, which lets its methods all return into one place.
    pub gives_result: bool,
    /// One for each production.
    pub arms: Vec<Vec<Statement<'a>>>,
}

pub(super) enum Statement<'a> {
    Step(&'a Step),
    /// All of a production, as a call to its nonterminal's shortcut, with the variable for its value.
    Shortcut(NonterminalId, &'a [Var]),
    /// Gives the first variables the values of the second.
    Bind(&'a [Var], &'a [Var]),
    /// A call that is known to match nothing, with the callee's empty production in its place.
    Empty(&'a Step, NonterminalId, Vec<Statement<'a>>),
    /// A tail call to the header of this cycle, from outside it.
    Header(&'a Step),
    /// A call, with its callee written in its place.
    Inline(&'a Step, Body<'a>),
    /// A call that restarts an enclosing body.
    Continue(NonterminalId, &'a [Var]),
    /// A call to a member of the enclosing chain, with the frame that it sets aside, if any.
    Jump(NonterminalId, &'a [Var], Option<usize>),
    /// The start of a production, as a method of its own.
    Outlined(OutlinedArm<'a>),
    /// The production's value.
    Yield(Option<Var>),
}

pub(super) struct OutlinedArm<'a> {
    pub nonterminal: NonterminalId,
    pub production: usize,
    pub inputs: Vec<Var>,
    pub statements: Vec<Statement<'a>>,
    pub outputs: Vec<Var>,
}
