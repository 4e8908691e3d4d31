//! Finds the path that input is likely to take through a chain of small rules.
//!
//! An operand goes through every rule of `Sum = Product ("+" Product)*` and its like, and mostly
//! takes no operator there. That is each nonterminal's likely production: the empty one, or else
//! one that most of its tokens start. A path goes on through those that only pass the input on.

use ll1_grammar::flat::{Flat, NonterminalId, Origin, Production};
use ll1_grammar::graph::Components;
use ll1_grammar::model::Grammar;
use ll1_grammar::program::{Program, Selector, chain_call};
use ll1_grammar::token_set::TokenSet;
use ll1_grammar::vectors::CollectVec;
use std::iter::successors;
use std::mem::{replace, take};

/// The most nonterminals on one inlined path. Each rule on it also has a copy of the path below it.
const MAX_LENGTH: usize = 48;

/// A likely production that matches no token itself, and whose calls but one are likely to match
/// nothing.
#[derive(Clone, Default)]
pub(super) struct Path {
    pub production: usize,
    /// The position of that one call, and its callee.
    pub operand: Option<(usize, NonterminalId)>,
    /// The tokens on which an earlier call would match something after all.
    pub detours: TokenSet,
    /// The same for a later call.
    pub exits: TokenSet,
    /// Whether it has exits, or a path below it does.
    has_exits: bool,
    /// Whether a bracket is among its exits, or those of the parts of its rule below it.
    takes_calls: bool,
    /// How many nonterminals it goes through.
    length: usize,
}

pub(super) struct LikelyPaths<'a> {
    flat: &'a Flat,
    paths: Vec<Option<Path>>,
}

impl<'a> LikelyPaths<'a> {
    pub fn new(program: &'a Program, grammar: &Grammar) -> Self {
        let openers = grammar.tokens_where(&|token| matches!(token.literal(), Some("(" | "[")));
        Self { flat: &program.flat, paths: paths(program, &openers) }
    }

    pub fn get(&self, id: NonterminalId) -> &Path {
        self.paths[id.0].as_ref().expect("all that a path passes has a path")
    }

    pub fn production(&self, id: NonterminalId) -> &'a Production {
        &self.flat.nonterminals[id].productions[self.get(id).production]
    }

    /// Whether `id` is a rule, or what a rewrite has made of one, whose path is worth inlining. It
    /// must not go round one of the `cycles` of tail calls, since that takes a loop.
    pub fn has_shortcut(&self, id: NonterminalId, cycles: &Components) -> bool {
        let Some(Path { operand: Some(_), .. }) = &self.paths[id.0] else { return false };
        matches!(self.flat.nonterminals[id].origin, Origin::Rule | Origin::Rewritten)
            && !chain_call(self.production(id)).is_some_and(|(_, to)| cycles.joins(id.0, to.0))
            && self.inlined(id).count() > 1
    }

    /// `top`, and the nonterminals that its shortcut has in line. A rule that takes calls or
    /// indices is not among them, since an operand often has those.
    pub fn inlined(&self, top: NonterminalId) -> impl Iterator<Item = NonterminalId> {
        let is_inlined = |&id: &NonterminalId| {
            let is_part = self.flat.nonterminals[id].origin != Origin::Rule;
            self.paths[id.0]
                .as_ref()
                .is_some_and(|path| path.has_exits && (is_part || !path.takes_calls))
        };
        successors(Some(top), move |&id| Some(self.get(id).operand?.1).filter(is_inlined))
    }
}

/// Callees come first. Only left recursion could lead a path into itself.
fn paths(program: &Program, openers: &TokenSet) -> Vec<Option<Path>> {
    let mut paths = vec![None; program.flat.nonterminals.len()];
    let mut is_seen = vec![false; paths.len()];
    let mut pending = program.used.iter().map(|&id| (id, false)).collect_vec();
    while let Some((id, has_callees)) = pending.pop() {
        let Some((index, production)) = likely(program, id) else { continue };
        if has_callees {
            // Where an empty production calls something after all, no set of tokens leads to that.
            let decision = program.decision(id);
            let is_told = decision.cases.is_empty() || decision.default.is_none();
            let path = path(program, index, production, &paths, openers);
            paths[id.0] = path.filter(|path| is_told || path.operand.is_none());
        } else if !replace(&mut is_seen[id.0], true) {
            pending.push((id, true));
            pending.extend(production.callees().map(|callee| (callee, false)));
        }
    }
    paths
}

fn likely(program: &Program, id: NonterminalId) -> Option<(usize, &Production)> {
    let (nonterminal, decision) = (&program.flat.nonterminals[id], program.decision(id));
    if decision.selector != Selector::Token || nonterminal.origin == Origin::Entry {
        return None;
    }
    let all = decision.tokens().iter().count();
    let majority = || decision.cases.iter().find(|(_, tokens)| 2 * tokens.iter().count() > all);
    let index = decision.default.or_else(|| Some(majority()?.0))?;
    let production = &nonterminal.productions[index];
    (production.token_count() == 0).then_some((index, production))
}

fn path(
    program: &Program,
    index: usize,
    production: &Production,
    known: &[Option<Path>],
    openers: &TokenSet,
) -> Option<Path> {
    let mut path = Path { production: index, length: 1, ..Path::default() };
    for (position, step) in production.steps.iter().enumerate() {
        let Some(callee) = step.callee() else { continue };
        path.length += known[callee.0].as_ref().map_or(0, |inner| inner.length);
        match &known[callee.0] {
            Some(empty @ Path { operand: None, .. }) => {
                path.exits.add_all(&empty.exits);
                path.exits.add_all(&program.decision(callee).tokens());
            }
            _ if path.operand.is_some() => return None,
            _ => (path.operand, path.detours) = (Some((position, callee)), take(&mut path.exits)),
        }
    }
    if let Some((_, callee)) = path.operand {
        let below = known[callee.0].as_ref();
        path.has_exits = !path.exits.is_empty() || below.is_some_and(|inner| inner.has_exits);
        let is_part = program.flat.nonterminals[callee].origin != Origin::Rule;
        path.takes_calls =
            path.exits.overlaps(openers) || is_part && below.is_some_and(|inner| inner.takes_calls);
    }
    (path.length <= MAX_LENGTH).then_some(path)
}
