//! Lists what a guard could look for: the starts of one reading, in symbols that a rule can hold.

use crate::diagnostic::Loc;
use crate::explain::paths::{Paths, Route};
use crate::explain::source::{self, Place};
use crate::explain::words;
use crate::flat::{Op, Production, Step};
use crate::model::{Branch, Expr, ExprKind, Grammar, RuleId, TokenId, with_descendants};
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

const MAX_SYMBOLS: usize = 8;
/// How often the first symbol is replaced by what it stands for.
const MAX_UNFOLDINGS: usize = 6;
/// In the choice of tokens that a guard may end with.
const MAX_LAST_TOKENS: usize = 3;

pub(super) struct Lookahead {
    pub(super) symbol: Expr,
    /// What it matches, as one stack for each of its last tokens.
    pub(super) stacks: Vec<Vec<Op>>,
    /// How many tokens it can start with.
    pub(super) width: usize,
    /// That number for each of its symbols, summed: a guess at how much it reads before it fails.
    pub(super) breadth: usize,
    /// Whether it reaches past the reading, into what follows that.
    pub(super) is_past_end: bool,
}

pub(super) struct Lookaheads<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) paths: &'a Paths<'a>,
    /// Where the guard is to stand.
    pub(super) rule: RuleId,
    pub(super) loc: Loc,
}

impl<'a> Lookaheads<'a> {
    /// The starts of `production` at the end of `route`. With `next`, they need to cover only the
    /// input that starts with one of those tokens.
    pub(super) fn of(
        &self,
        production: &'a Production,
        route: &Route<'a>,
        next: Option<&TokenSet>,
    ) -> Vec<Lookahead> {
        let after = route.calls.iter().rev().flat_map(|call| call.after);
        let after = after.filter(|step| step.is_symbol()).collect_vec();
        let mut steps = production.symbols().chain(after.iter().copied()).collect_vec();
        let (mut inherited, mut found) = (after.len(), Vec::new());
        for _ in 0..=MAX_UNFOLDINGS {
            self.add_prefixes(&steps, steps.len() - inherited, &mut found);
            let Some(only) = self.only_production(&steps, next) else { break };
            let is_inherited = inherited == steps.len();
            steps.splice(..1, only.symbols());
            inherited = if is_inherited { steps.len() } else { inherited };
        }
        found
    }

    /// The production of the first of `steps`, if `next` leaves just one.
    fn only_production(&self, steps: &[&Step], next: Option<&TokenSet>) -> Option<&'a Production> {
        let (table, rest) = (self.paths.table, self.first(steps.get(1..)?));
        let fits = |production: &&Production| {
            next.is_none_or(|next| {
                table.starts.first_of(&production.steps).overlaps(next)
                    || table.starts.is_nullable(&production.steps) && rest.overlaps(next)
            })
        };
        let productions = &table.flat.nonterminals[steps[0].callee()?].productions;
        let [only] = productions.iter().filter(fits).collect_vec()[..] else { return None };
        Some(only)
    }

    /// The first `own` of `steps` belong to the reading itself.
    fn add_prefixes(&self, steps: &[&Step], own: usize, found: &mut Vec<Lookahead>) {
        let (mut symbols, mut breadth) = (Vec::new(), 0);
        let width = self.first(steps).iter().count();
        for (index, step) in steps.iter().enumerate().take(MAX_SYMBOLS) {
            let mut add = |last: Expr, ops: Vec<Op>, breadth: usize| {
                let earlier = || steps[..index].iter().rev().map(|step| step.op);
                let stack = |op| [op].into_iter().chain(earlier()).collect_vec();
                let symbol = match index {
                    0 => last,
                    _ => self.expr(ExprKind::Sequence([&symbols[..], &[last]].concat())),
                };
                let stacks = ops.into_iter().map(stack).collect_vec();
                found.push(Lookahead { symbol, stacks, width, breadth, is_past_end: index >= own });
            };
            // The first token of a symbol is cheaper to look for than all of it.
            let tokens = self.first(&steps[index..]).iter().collect_vec();
            breadth += tokens.len();
            if (1..=MAX_LAST_TOKENS).contains(&tokens.len())
                && !tokens.contains(&self.grammar.end())
            {
                add(self.any_of(&tokens), tokens.into_iter().map(Op::Token).collect_vec(), breadth);
            }
            let Some(symbol) = self.written(step) else { return };
            if step.callee().is_some() && self.paths.length(step.op) > 0 {
                // To read all of a rule is the last resort: a start of it may do.
                let whole = if index == 0 { breadth + MAX_SYMBOLS } else { 0 };
                add(symbol.clone(), vec![step.op], breadth + whole);
            }
            symbols.push(symbol);
        }
    }

    /// The tokens that `steps`, and then the end of input, can start with.
    fn first(&self, steps: &[&Step]) -> TokenSet {
        let ops = steps.iter().rev().map(|step| step.op);
        self.paths.first(&[Op::Token(self.grammar.end())].into_iter().chain(ops).collect_vec())
    }

    fn written(&self, step: &Step) -> Option<Expr> {
        if let Op::Token(id) = step.op {
            return (id != self.grammar.end()).then(|| self.token(id));
        }
        let place = Place::find(self.grammar, step.loc)?;
        let expr = place.expr().filter(|_| source::is_written(&self.paths.table.flat, step))?;
        let is_param = |expr: &Expr| matches!(expr.kind, ExprKind::Param(_));
        (place.rule == self.rule || !with_descendants(vec![expr]).into_iter().any(is_param))
            .then(|| expr.clone())
    }

    fn any_of(&self, tokens: &[TokenId]) -> Expr {
        let branch = |id: &TokenId| Branch::plain(vec![self.token(*id)], self.loc);
        match tokens {
            [only] => self.token(*only),
            _ => self.expr(ExprKind::Choice(tokens.iter().map(branch).collect_vec())),
        }
    }

    fn token(&self, id: TokenId) -> Expr {
        words::symbol(self.grammar, id, self.loc)
    }

    fn expr(&self, kind: ExprKind) -> Expr {
        Expr { kind, loc: self.loc }
    }
}
