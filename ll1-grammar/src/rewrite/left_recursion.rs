//! Removes left recursion, direct or not, by the left-corner transform.
//!
//! To match a `Goal` of a cycle, first match a production of any member that does not start in
//! the cycle, then climb: with a `B` in hand, a production `C → B γ` gives a `C` after `γ`, and a
//! `Goal` in hand may end the match. Each `B` has a nonterminal that takes the value in hand. For
//! one rule this is the textbook's `A → β A'`, `A' → α A' | ε`.

use super::budget::Effort;
use super::effects::Effects;
use super::factor::leading_mark;
use super::rewriter::{Rewriter, greedy_of, set_first_list};
use crate::flat::{Choice, NonterminalId, Op, Production, Renaming, Step, Var};
use crate::graph::Components;
use crate::model::RuleId;
use crate::sets::Starts;
use crate::shape::Type;
use crate::vectors::CollectVec;

/// A production of the member `head`, and the member that it starts with, if any.
struct Climb {
    head: usize,
    corner: Option<usize>,
    production: Production,
}

impl Rewriter<'_> {
    pub(super) fn remove_left_recursion(&mut self) {
        let components = Components::new(&self.starts.left_corners(&self.flat));
        for members in components.cycles() {
            let cycle = members.iter().copied().map(NonterminalId).collect_vec();
            let rules = cycle.iter().map(|id| self.flat.nonterminals[*id].rule).collect_vec();
            let Some(&payer) = rules.iter().find(|rule| self.is_marked[rule.0]) else { continue };
            rules.iter().for_each(|rule| self.is_marked[rule.0] = true);
            if self.attempt(payer, Effort::LeftRecursion) {
                self.transform(payer, &cycle);
            }
        }
        (self.starts, self.effects) = (Starts::new(&self.flat), Effects::new(&self.flat));
    }

    fn transform(&mut self, payer: RuleId, cycle: &[NonterminalId]) -> Option<()> {
        // A member with parameters is a part of a loop, and is opened where it leads.
        let has_no_params = |id: &NonterminalId| self.flat.nonterminals[*id].params.is_empty();
        let members = cycle.iter().copied().filter(has_no_params).collect_vec();
        let climbs = self.climbs(payer, cycle, &members)?;
        if self.would_move_guard(&climbs) {
            return None;
        }
        let greedy = greedy_of(climbs.iter().map(|climb| &climb.production));
        // A member that is only ever a left corner is never called once the cycle is gone.
        let called = self.called_apart_from_corners(&members, &climbs);
        for goal in (0..members.len()).filter(|&goal| called[goal]) {
            let productions = climbs.iter().map(|c| c.production.clone()).collect_vec();
            self.charge(payer, &productions, 0)?;
            self.transform_goal(&members, goal, &climbs, &greedy);
        }
        Some(())
    }

    /// The members' productions, opened until any left recursion is in the first symbol.
    fn climbs(
        &mut self,
        payer: RuleId,
        cycle: &[NonterminalId],
        members: &[NonterminalId],
    ) -> Option<Vec<Climb>> {
        let mut climbs = Vec::new();
        for (head, member) in members.iter().enumerate() {
            let mut pending: Vec<Production> = self.flat.nonterminals[*member].productions.clone();
            pending.reverse();
            while let Some(production) = pending.pop() {
                let leading = self.starts.leading_calls(&production.steps);
                let is_recursive = leading.iter().any(|id| cycle.contains(id));
                let corner =
                    members.iter().position(|id| production.leader() == Some(Op::Call(*id)));
                if is_recursive && corner.is_none() {
                    let leader = production.symbols().next()?.callee()?;
                    if self.flat.nonterminals[leader].has_guards() {
                        return None;
                    }
                    pending.extend(self.expand(payer, &production)?.into_iter().rev());
                    continue;
                }
                let position = production.first_symbol().filter(|_| corner.is_some());
                let (waiting, rest) = production.steps.split_at(position.unwrap_or(0));
                if rest.first().is_some_and(|call| self.effects.reorders_actions(call, waiting)) {
                    self.held_by_actions.push(payer);
                    return None;
                }
                climbs.push(Climb { head, corner, production });
            }
        }
        Some(climbs)
    }

    /// Whether a guard would be tried only after a corner, or against another member's productions.
    fn would_move_guard(&self, climbs: &[Climb]) -> bool {
        climbs.iter().filter(|climb| climb.production.guard.is_some()).any(|guarded| {
            let mut bases = climbs.iter().filter(|c| c.corner.is_none() && c.head != guarded.head);
            guarded.corner.is_some()
                || bases.any(|base| self.guard_overlaps(&guarded.production, &base.production))
        })
    }

    fn called_apart_from_corners(&self, members: &[NonterminalId], climbs: &[Climb]) -> Vec<bool> {
        let outsiders = self.flat.ids().filter(|id| !members.contains(id));
        let outside = outsiders
            .flat_map(|id| &self.flat.nonterminals[id].productions)
            .flat_map(Production::callees);
        let inside = climbs
            .iter()
            .flat_map(|c| c.production.callees().skip(usize::from(c.corner.is_some())));
        let mut called = vec![false; self.flat.nonterminals.len()];
        outside.chain(inside).chain(self.roots.iter().copied()).for_each(|id| called[id.0] = true);
        members.iter().map(|id| called[id.0]).collect_vec()
    }

    fn transform_goal(
        &mut self,
        members: &[NonterminalId],
        goal: usize,
        climbs: &[Climb],
        greedy: &[RuleId],
    ) {
        let in_hand =
            members.iter().map(|id| self.declare_in_hand(members[goal], *id)).collect_vec();
        let mut bases = Vec::new();
        for climb in climbs {
            let mut production = self.copy(&climb.production, Renaming::default());
            production.greedy = greedy.to_vec();
            let start = match climb.corner {
                Some(corner) => {
                    take_corner(&mut production, &self.flat.nonterminals[in_hand[corner]].params)
                }
                None => self.mark_start(&mut production, members[goal]),
            };
            let args = production.result.into_iter().chain([start]).collect_vec();
            self.end_in_call(members[goal], &mut production, in_hand[climb.head], args);
            match climb.corner {
                Some(corner) => {
                    self.flat.nonterminals[in_hand[corner]].productions.push(production)
                }
                None => {
                    if climb.head != goal {
                        self.inherit_names(members[goal], members[climb.head]);
                    }
                    // The gap before it is the caller's, so its own rule must not keep it apart.
                    let rule = self.flat.nonterminals[members[goal]].rule;
                    if climb.production.first_symbol().is_some() {
                        set_first_list(&mut production, self.flat.skips_of(rule));
                    }
                    bases.push(production);
                }
            }
        }
        let arrived = &mut self.flat.nonterminals[in_hand[goal]];
        let (result, greedy) = (Some(arrived.params[0]), greedy.to_vec());
        arrived.productions.push(Production::new(Vec::new(), result, Choice::Leave, greedy));
        self.flat.nonterminals[members[goal]].productions = bases;
    }

    /// Declares the nonterminal that goes on to `goal` from a `member` and the gap at its start.
    fn declare_in_hand(&mut self, goal: NonterminalId, member: NonterminalId) -> NonterminalId {
        let value = self.flat.nonterminals[member].result.map(|ty| self.flat.vars.fresh(ty));
        let params = value.into_iter().chain([self.flat.vars.of(Type::Gap)]).collect_vec();
        // Until the sets are made anew, later cycles need only not to miss a left corner or action.
        self.starts.nullable.push(true);
        self.effects.acts.push(self.effects.acts[goal.0]);
        self.add_rest(goal, params, Vec::new())
    }

    fn mark_start(&mut self, production: &mut Production, goal: NonterminalId) -> Var {
        let (start, loc) = (self.flat.vars.of(Type::Gap), self.flat.nonterminals[goal].loc);
        production.steps.insert(0, Step::new(Op::Mark, Vec::new(), vec![start], loc));
        start
    }
}

/// Has `production` read its first symbol, and the gap before it, from `in_hand`; gives that gap.
fn take_corner(production: &mut Production, in_hand: &[Var]) -> Var {
    let (value, start) = (in_hand[0], in_hand[1]);
    let mut renaming = Renaming::default();
    while let Some(position) = leading_mark(production) {
        renaming.add(production.steps.remove(position).outs[0], start);
    }
    if let Some(position) = production.first_symbol() {
        renaming.add(production.steps.remove(position).outs[0], value);
    }
    renaming.apply(&mut production.steps, &mut production.result);
    start
}
