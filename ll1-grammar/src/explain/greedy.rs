//! Checks that each `#[greedy]` token is needed, and that it leaves the parser a way out.
//!
//! In `"a"* "a"`, a greedy loop takes every `a`, and the parser is LL(1) but accepts nothing. To
//! see that, this works out the tokens that can be next when each nonterminal ends. It keeps one
//! set for all uses of a nonterminal, so it can miss a dead end, but never invents one.

use super::context::Context;
use super::{source, words};
use crate::diagnostic::{Diagnostic, Loc};
use crate::flat::{Choice, NonterminalId, Op, Production};
use crate::gaps::follow_after_gap;
use crate::graph::Components;
use crate::model::{RuleId, TokenId};
use crate::table::Table;
use crate::token_set::TokenSet;
use std::collections::HashSet;

pub(super) fn report(cx: Context<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let Context { grammar, tables, .. } = cx;
    for rule in grammar.rule_ids() {
        for &(token, loc) in &grammar.rules[rule].greedy {
            let is_used = |table: &Table| table.greedy_used.contains(&(rule, token));
            let is_lowered = || tables.written.flat.instances.iter().any(|i| i.rule == rule);
            if !is_used(&tables.written) && !is_used(tables.parser()) && is_lowered() {
                let (rule, token) = (words::rule(grammar, rule), words::token(grammar, token));
                let message = format!(
                    "`greedy` resolves nothing here: {rule} never has the choice to take {token} or stop"
                );
                diagnostics.push(Diagnostic::warning(loc, message).help("remove it"));
            }
        }
    }
    diagnostics.extend(dead_end(cx));
}

/// A warning for the first choice that `#[greedy]` keeps the parser from ever completing.
pub(super) fn dead_end(cx: Context<'_>) -> Option<Diagnostic> {
    let table = cx.tables.parser();
    if table.greedy_used.is_empty() {
        return None;
    }
    let (exits, flat) = (Exits::new(cx), &table.flat);
    let is_used = flat.reachable(&flat.entries);
    // A choice that was copied is dead only if all its copies are.
    let (mut alive, mut stuck) = (HashSet::new(), Vec::new());
    for id in flat.ids().filter(|id| is_used[id.0]) {
        let nonterminal = &flat.nonterminals[id];
        for (index, &Production { choice, .. }) in nonterminal.productions.iter().enumerate() {
            let loc = if let Choice::Alternative(loc) = choice { loc } else { nonterminal.loc };
            match exits.after(id, index) {
                Ok(_) => _ = alive.insert((loc, choice)),
                Err(wanted) => stuck.push((id, loc, choice, wanted)),
            }
        }
    }
    stuck.into_iter().find_map(|(id, loc, choice, wanted)| {
        let culprit = table.greedy_used.iter().find(|(_, token)| wanted.contains(*token))?;
        let rule = flat.nonterminals[id].rule;
        (!alive.contains(&(loc, choice))).then(|| starved(cx, *culprit, rule, loc, choice))
    })
}

fn starved(
    Context { grammar, .. }: Context<'_>,
    (greedy, token): (RuleId, TokenId),
    rule: RuleId,
    loc: Loc,
    choice: Choice,
) -> Diagnostic {
    let declared = grammar.rules[greedy].greedy.iter().find(|(listed, _)| *listed == token);
    let (spelling, token) = (words::spelling(grammar, token), words::token(grammar, token));
    let verb = if choice == Choice::Leave { "skip or end" } else { "match" };
    let message = format!(
        "with `#[greedy({spelling})]`, the parser can never {verb} {} in {}",
        source::quote(grammar, loc, rule),
        words::rule(grammar, rule),
    );
    let greedy = words::rule(grammar, greedy);
    Diagnostic::warning(declared.map_or(loc, |(_, loc)| *loc), message)
        .note(format!("that needs {greedy} to stop at {token}, but it now takes every one"))
        .help(format!("remove {spelling} from `greedy`, to see the conflict and its other fixes"))
}

struct Exits<'a> {
    cx: Context<'a>,
    any: TokenSet,
    after_gap: Vec<TokenSet>,
    /// For each nonterminal, the tokens that can be next when it ends.
    exits: Vec<TokenSet>,
}

impl<'a> Exits<'a> {
    fn new(cx: Context<'a>) -> Self {
        let Table { flat, starts, .. } = cx.tables.parser();
        let any = (0..=flat.token_count).map(TokenId).collect();
        let after_gap = follow_after_gap(flat, starts);
        let mut this =
            Self { cx, any, after_gap, exits: vec![TokenSet::default(); flat.nonterminals.len()] };
        let callers = flat.callers();
        let mut pending = Components::new(&flat.graph(Production::callees)).members.concat();
        pending.reverse();
        let mut is_pending = vec![true; callers.len()];
        while let Some(head) = pending.pop() {
            is_pending[head] = false;
            let mut grew = false;
            for index in 0..flat.nonterminals[head].productions.len() {
                let after = this.after(NonterminalId(head), index).unwrap_or_default();
                grew |= this.exits[head].add_all(&after);
            }
            let woken = callers[head].iter().filter(|_| grew);
            pending.extend(woken.filter(|&&c| !std::mem::replace(&mut is_pending[c], true)));
        }
        this
    }

    /// The tokens that can be next after a production, or else those that it waits for in vain:
    /// none, if it is stuck only because something that it calls is.
    fn after(&self, id: NonterminalId, index: usize) -> Result<TokenSet, TokenSet> {
        let Table { flat, starts, follow, predict, .. } = self.cx.tables.parser();
        let mut next = predict[id.0][index].clone();
        let steps = &flat.nonterminals[id].productions[index].steps;
        if starts.is_nullable(steps) {
            next.add_all(&self.after_gap[id.0]);
        }
        for (position, step) in steps.iter().enumerate().filter(|(_, step)| step.is_symbol()) {
            let wanted = starts.first_of(&steps[position..]);
            if !starts.is_nullable(&steps[position..]) && !self.fits(&next, &wanted) {
                return Err(wanted);
            }
            next.clone_from(if let Op::Call(callee) = step.op {
                &self.exits[callee.0]
            } else {
                &self.any
            });
            if next.is_empty() {
                return Err(next);
            }
        }
        if self.fits(&next, &follow[id.0]) { Ok(next) } else { Err(follow[id.0].clone()) }
    }

    fn fits(&self, next: &TokenSet, wanted: &TokenSet) -> bool {
        let mut soft = self.cx.soft.iter();
        next.overlaps(wanted) || soft.any(|s| next.contains(s.keyword) && wanted.contains(s.name))
    }
}
