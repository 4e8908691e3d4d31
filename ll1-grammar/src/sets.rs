//! Nullable, FIRST and FOLLOW.

use crate::flat::{Flat, Nonterminal, NonterminalId, Op, Production, Step};
use crate::graph::Components;
use crate::shortest::deriving;
use crate::token_set::{self, TokenSet};
use crate::vectors::CollectVec;

/// How each nonterminal can start. A rewrite changes neither, so it only adds to these.
#[derive(Clone, Debug)]
pub struct Starts {
    pub nullable: Vec<bool>,
    pub first: Vec<TokenSet>,
}

impl Starts {
    pub fn new(flat: &Flat) -> Self {
        let first = vec![TokenSet::default(); flat.nonterminals.len()];
        let nullable = deriving(flat, &|production| production.token_count() == 0, &|_, _| true);
        let mut starts = Self { nullable, first };
        for (index, nonterminal) in flat.nonterminals.iter().enumerate() {
            for production in &nonterminal.productions {
                if let Some(Step { op: Op::Token(token), .. }) =
                    starts.leading(&production.steps).last()
                {
                    starts.first[index].insert(*token);
                }
            }
        }
        token_set::propagate(&starts.left_corners(flat), &mut starts.first);
        starts
    }

    /// The symbols of `steps` that can match its first token.
    pub fn leading<'a>(&self, steps: &'a [Step]) -> Vec<&'a Step> {
        let mut leading = Vec::new();
        for step in steps.iter().filter(|step| step.is_symbol()) {
            leading.push(step);
            if !self.is_step_nullable(step) {
                break;
            }
        }
        leading
    }

    /// The nonterminals among those.
    pub fn leading_calls(&self, steps: &[Step]) -> Vec<NonterminalId> {
        self.leading(steps).into_iter().filter_map(Step::callee).collect_vec()
    }

    /// The graph with an edge to each nonterminal that one can start with.
    pub fn left_corners(&self, flat: &Flat) -> Vec<Vec<usize>> {
        flat.graph(|production| self.leading_calls(&production.steps))
    }

    /// For each nonterminal, whether it can derive itself and nothing more.
    pub fn derives_itself(&self, flat: &Flat) -> Vec<bool> {
        let sole_calls = flat.graph(|production| {
            let solid = production.symbols().filter(|step| !self.is_step_nullable(step)).count();
            let stands_alone = move |id: &NonterminalId| solid == usize::from(!self.nullable[id.0]);
            production.callees().filter(stands_alone)
        });
        Components::new(&sole_calls).is_cyclic
    }

    pub fn is_step_nullable(&self, step: &Step) -> bool {
        match step.op {
            Op::Token(_) => false,
            Op::Call(callee) => self.nullable[callee.0],
            Op::Mark | Op::Build(_) => true,
        }
    }

    pub fn is_nullable(&self, steps: &[Step]) -> bool {
        steps.iter().all(|step| self.is_step_nullable(step))
    }

    pub fn first_of(&self, steps: &[Step]) -> TokenSet {
        let mut first = TokenSet::default();
        for step in steps {
            if !self.add_first(step.op, &mut first) {
                break;
            }
        }
        first
    }

    /// Adds the tokens that `op` can start with, and says whether it is nullable.
    pub fn add_first(&self, op: Op, first: &mut TokenSet) -> bool {
        match op {
            Op::Token(token) => {
                first.insert(token);
                false
            }
            Op::Call(callee) => {
                first.add_all(&self.first[callee.0]);
                self.nullable[callee.0]
            }
            Op::Mark | Op::Build(_) => true,
        }
    }

    /// The calls of `production` that nothing need follow in it.
    pub fn ending(&self, production: &Production) -> Vec<NonterminalId> {
        let solid = production.steps.iter().rposition(|step| !self.is_step_nullable(step));
        production.steps[solid.unwrap_or(0)..].iter().filter_map(Step::callee).collect_vec()
    }
}

/// The tokens that can come right after each nonterminal.
pub fn follow(flat: &Flat, starts: &Starts) -> Vec<TokenSet> {
    let mut follow = vec![TokenSet::default(); flat.nonterminals.len()];
    flat.entries.iter().for_each(|entry| follow[entry.0].insert(flat.end()));
    add_follow(flat, starts, &|_, _| true, &mut follow);
    follow
}

/// Completes `follow` with the first tokens of each symbol that `counts` in its nonterminal.
pub(crate) fn add_follow(
    flat: &Flat,
    starts: &Starts,
    counts: &dyn Fn(&Nonterminal, &Step) -> bool,
    follow: &mut [TokenSet],
) {
    let mut ends = vec![Vec::new(); follow.len()];
    for (head, nonterminal) in flat.nonterminals.iter().enumerate() {
        for production in &nonterminal.productions {
            let (mut next, mut is_last) = (TokenSet::default(), true);
            for step in production.symbols().rev() {
                if let Some(callee) = step.callee() {
                    follow[callee.0].add_all(&next);
                    ends[callee.0].extend(is_last.then_some(head));
                }
                if !starts.is_step_nullable(step) {
                    (next, is_last) = (TokenSet::default(), false);
                }
                if counts(nonterminal, step) {
                    starts.add_first(step.op, &mut next);
                }
            }
        }
    }
    token_set::propagate(&ends, follow);
}

/// For each nonterminal, whether it matches any input at all.
pub fn productive(flat: &Flat) -> Vec<bool> {
    deriving(flat, &|_| true, &|_, _| true)
}
