//! Left factoring: productions that can start with one token become one that decides later.
//!
//! A build that only some of them make before a shared symbol waits until after it.

use super::budget::Effort;
use super::deferred_choice::DeferredChoice;
use super::rewriter::{Rewriter, first_list, greedy_of};
use crate::flat::{NonterminalId, Op, Origin, Production, Renaming, Step};
use crate::model::RuleId;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

impl Rewriter<'_> {
    /// Says whether anything changed.
    pub(super) fn factor(&mut self, id: NonterminalId) -> bool {
        let nonterminal = &self.flat.nonterminals[id];
        let rule = nonterminal.rule;
        if !self.may_change(nonterminal)
            || self.heights[id.0].is_none()
            || nonterminal.chooses_by_skips()
            || self.contested_tokens(&nonterminal.productions).is_empty()
        {
            return false;
        }
        if !self.attempt(rule, Effort::Factor) {
            return false;
        }
        let Some(factored) = self.factored(id, rule) else { return false };
        self.flat.nonterminals[id].productions = factored;
        true
    }

    fn contested_tokens(&self, productions: &[Production]) -> TokenSet {
        let (mut taken, mut contested) = (TokenSet::default(), TokenSet::default());
        for production in productions.iter().filter(|production| production.guard.is_none()) {
            let first = self.claimed_tokens(production);
            contested.add_all(&first.intersection(&taken));
            taken.add_all(&first);
        }
        contested
    }

    /// A call claims even what it excludes, so that it is opened and that part of it is dropped.
    fn claimed_tokens(&self, production: &Production) -> TokenSet {
        match production.leader() {
            Some(Op::Call(_)) => self.with_keywords(self.starts.first_of(&production.steps)),
            _ => self.first_tokens(production),
        }
    }

    fn factored(&mut self, id: NonterminalId, rule: RuleId) -> Option<Vec<Production>> {
        let mut productions = self.flat.nonterminals[id].productions.clone();
        let mut done = productions.extract_if(.., |p| p.guard.is_some()).collect_vec();
        let mut pending = self.rivals(productions);
        while let Some(mut rivals) = pending.pop() {
            if rivals.len() == 1 {
                done.append(&mut rivals);
                continue;
            }
            let decision = DeferredChoice::between(&rivals, self.contested_tokens(&rivals));
            let left = self.abandoned_tokens(rule, &decision);
            if !left.is_empty() {
                let mut groups = self.rivals_apart_from(&left, rivals);
                if groups.len() > 1 {
                    pending.append(&mut groups);
                    continue;
                }
                rivals = groups.pop()?;
            }
            if let Some(prefix) = self.take_prefix(rule, &mut rivals) {
                done.push(self.continue_with(id, decision, prefix, rivals)?);
            } else if let Some(tallest) = self.tallest_leader(&rivals) {
                let is_led = |this: &Self, rival: &Production| {
                    this.is_same_symbol(rival.leader(), Some(Op::Call(tallest)))
                };
                let mut others = rivals.iter().filter(|rival| !is_led(self, rival));
                if others.any(|other| self.guards_overlap(tallest, other)) {
                    done.append(&mut rivals);
                    continue;
                }
                self.inherit_names(id, tallest);
                let mut expanded = Vec::new();
                for rival in rivals {
                    if is_led(self, &rival) {
                        expanded.extend(self.expand(rule, &rival)?);
                    } else {
                        expanded.push(rival);
                    }
                }
                done.extend(self.take_guarded(id, &decision, &mut expanded)?);
                pending.extend(self.rivals(expanded));
            } else if let Some(soft) = self.contested_keyword(&rivals, &left) {
                let split = self.split_names(rule, rivals, &soft)?;
                pending.extend(self.rivals(split));
            } else if differ_only_in_skips(&rivals) {
                done.push(self.choose_by_skips(id, &decision, &rivals)?);
            } else {
                done.append(&mut rivals);
            }
        }
        Some(done)
    }

    /// Parts `productions` into groups that share no first token, the first group last.
    fn rivals(&self, productions: Vec<Production>) -> Vec<Vec<Production>> {
        self.rivals_apart_from(&TokenSet::default(), productions)
    }

    /// Like [`Self::rivals`], but the groups may share the tokens that are `left` in conflict.
    fn rivals_apart_from(
        &self,
        left: &TokenSet,
        productions: Vec<Production>,
    ) -> Vec<Vec<Production>> {
        let mut groups: Vec<(TokenSet, Vec<Production>)> = Vec::new();
        let mut taken = TokenSet::default();
        for production in productions {
            let mut first = self.claimed_tokens(&production);
            first.remove_all(left);
            let mut group = (first.clone(), vec![production]);
            let mut position = groups.len();
            if first.overlaps(&taken) {
                while let Some(index) = groups.iter().rposition(|(set, _)| set.overlaps(&first)) {
                    let (set, members) = groups.remove(index);
                    group.0.add_all(&set);
                    group.1.splice(..0, members);
                    position = index;
                }
            }
            taken.add_all(&first);
            groups.insert(position, group);
        }
        groups.into_iter().rev().map(|(_, members)| members).collect_vec()
    }

    /// The leading nonterminal that cannot be inside another, and so the one to open first.
    fn tallest_leader(&self, rivals: &[Production]) -> Option<NonterminalId> {
        let leaders =
            rivals.iter().filter_map(|rival| Some((rival, rival.symbols().next()?.callee()?)));
        let heights = leaders.map(|(rival, id)| {
            // Its productions overlap, and only what was skipped tells them apart.
            let stays =
                first_list(rival).is_none() && self.flat.nonterminals[id].chooses_by_skips();
            Some((self.heights[id.0].filter(|_| !stays)?, id))
        });
        Some(heights.collect::<Option<Vec<_>>>()?.into_iter().max()?.1)
    }

    /// Whether two symbols can stand for each other, as one group that is written twice can.
    fn is_same_symbol(&self, a: Option<Op>, b: Option<Op>) -> bool {
        match (a, b) {
            (Some(Op::Call(a)), Some(Op::Call(b))) if a != b => {
                let (a, b) = (&self.flat.nonterminals[a], &self.flat.nonterminals[b]);
                let greedy =
                    |rule: RuleId| self.grammar.rules[rule].greedy.iter().map(|(token, _)| token);
                matches!(a.origin, Origin::Group | Origin::Optional | Origin::List)
                    && (a.origin, &a.name, a.result) == (b.origin, &b.name, b.result)
                    && greedy(a.rule).eq(greedy(b.rule))
                    && first_list(&a.productions[0]) == first_list(&b.productions[0])
            }
            _ => a.is_some() && a == b,
        }
    }

    /// Removes the longest run of symbols that all of `rivals` start with, if there is one.
    fn take_prefix(&mut self, rule: RuleId, rivals: &mut Vec<Production>) -> Option<Production> {
        let (mut steps, excluded) = (Vec::new(), rivals[0].excluded.clone());
        while rivals.iter().all(|rival| {
            self.is_same_symbol(rival.leader(), rivals[0].leader())
                && first_list(rival) == first_list(&rivals[0])
                && rival.excluded == rivals[0].excluded
        }) {
            let mut rests = rivals.clone();
            rests.iter_mut().for_each(|rest| rest.excluded = TokenSet::default());
            let Some(shared) = self.take_symbol(rule, &mut rests) else { break };
            steps.extend(shared);
            *rivals = rests;
        }
        let greedy = greedy_of(&rivals[..]);
        (!steps.is_empty()).then(|| Production {
            excluded,
            ..Production::new(steps, None, rivals[0].choice, greedy)
        })
    }

    /// Removes the first symbol of each rival, with all that must or can come before it.
    fn take_symbol(&mut self, rule: RuleId, rivals: &mut [Production]) -> Option<Vec<Step>> {
        let mut shared = take_marks(rivals).into_iter().collect_vec();
        let mut candidate = 0;
        while candidate < rivals[0].first_symbol()? {
            let wanted = rivals[0].steps[candidate].clone();
            let find = |rival: &Production| {
                let builds = &rival.steps[..rival.first_symbol()?];
                let is_ready = |at: usize| self.effects.may_precede(&builds[at], &builds[..at]);
                (0..builds.len()).find(|&at| is_same_build(&builds[at], &wanted) && is_ready(at))
            };
            match rivals.iter().map(find).collect::<Option<Vec<usize>>>() {
                Some(positions) => shared.push(merge(rivals, &positions)),
                None => candidate += 1,
            }
        }

        let positions =
            rivals.iter().map(Production::first_symbol).collect::<Option<Vec<usize>>>()?;
        for (rival, &position) in rivals.iter().zip(&positions) {
            let (symbol, waiting) = (&rival.steps[position], &rival.steps[..position]);
            if self.effects.reorders_actions(symbol, waiting) {
                self.held_by_actions.push(rule);
            }
            if !self.effects.may_precede(symbol, waiting)
                || symbol.args != rivals[0].steps[positions[0]].args
            {
                return None;
            }
        }
        shared.push(merge(rivals, &positions));
        Some(shared)
    }
}

fn differ_only_in_skips(rivals: &[Production]) -> bool {
    matches!(rivals[0].leader(), Some(Op::Token(_)))
        && rivals.iter().all(|rival| rival.leader() == rivals[0].leader())
        && rivals.iter().any(|rival| first_list(rival) != first_list(&rivals[0]))
}

fn is_same_build(a: &Step, b: &Step) -> bool {
    a.op == b.op && a.args == b.args && a.outs.iter().map(|v| v.ty).eq(b.outs.iter().map(|v| v.ty))
}

/// Removes a step from each rival, and gives one that serves them all.
fn merge(rivals: &mut [Production], positions: &[usize]) -> Step {
    let kept = rivals[0].steps[positions[0]].clone();
    for (rival, &position) in rivals.iter_mut().zip(positions) {
        replace_step(rival, position, &kept);
    }
    kept
}

/// Removes every mark before the first symbols, which are all at one place, and gives one of them.
fn take_marks(rivals: &mut [Production]) -> Option<Step> {
    let mut kept = None;
    for rival in rivals {
        while let Some(position) = leading_mark(rival) {
            let kept = kept.get_or_insert_with(|| rival.steps[position].clone());
            replace_step(rival, position, kept);
        }
    }
    kept
}

pub(super) fn leading_mark(production: &Production) -> Option<usize> {
    production
        .steps
        .iter()
        .take_while(|step| !step.is_symbol())
        .position(|step| step.op == Op::Mark)
}

/// Removes a step, and has what it gave be read from `earlier` instead.
fn replace_step(production: &mut Production, position: usize, earlier: &Step) {
    let removed = production.steps.remove(position);
    Renaming::new(&removed.outs, &earlier.outs)
        .apply(&mut production.steps, &mut production.result);
}
