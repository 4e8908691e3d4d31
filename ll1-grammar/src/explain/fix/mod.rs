//! Finds fixes for a conflict. None is offered until the grammar has been analysed with it.

mod by_hand;
mod earley;
mod edit;
mod guard;
mod lookahead;
mod loss;
mod operators;
mod trial;

pub use edit::{Edit, Fix, Sentence};
pub(super) use trial::Trials;

use super::causes::{Cause, Clash, Kind};
use super::compare::Verdict;
use super::context::Context;
use super::description::Description;
use super::words;
use crate::diagnostic::{Help, Remedy};
use crate::flat::Origin;
use crate::gaps::follow_after_gap;
use crate::model::{RuleId, TokenId};
use crate::token_set::TokenSet;
use crate::vectors::{CollectVec, distinct, sort_by_number};
use guard::GuardSearch;

/// A `#[greedy]` list is never cut short, since it is there to be copied. Longer is no fix.
const MAX_GREEDY_TOKENS: usize = 32;

const STOPS_AT_GAP: &str = "; it still stops at a gap that it does not skip";

pub(super) struct Fixer<'a> {
    cx: Context<'a>,
    causes: &'a [Cause],
    trials: Trials<'a>,
    guards: GuardSearch<'a>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(trials: Trials<'a>) -> Self {
        Self {
            cx: trials.cx,
            causes: trials.causes,
            guards: GuardSearch::new(trials.fresh()),
            trials,
        }
    }

    /// The fixes that keep every sentence come first.
    pub(super) fn fixes(&mut self, index: usize, description: &Description) -> Vec<Fix> {
        let cause = &self.causes[index];
        let candidates = by_hand::candidates(self.cx, cause);
        let by_hand = candidates.into_iter().find(|fix| self.trials.cures(index, fix));
        let by_attribute = match cause.kind {
            Kind::BothEmpty | Kind::EmptyItem => None,
            _ if by_hand.is_some() && description.verdict == Verdict::Ambiguous => None,
            _ if by_hand.is_some() => {
                self.rewrite(cause).filter(|fix| self.trials.cures(index, fix))
            }
            _ => self.by_attribute(index, description),
        };
        let by_attribute = by_attribute.or_else(|| self.greedy_up_to_gap(index));
        let mut fixes = by_hand.into_iter().chain(by_attribute).collect_vec();
        fixes.extend(self.prefer(index, description));
        // A guard costs time at each parse, so it comes only after all that costs none.
        if fixes.iter().all(|fix| fix.lost.is_some()) {
            let guard = self.guards.fix(index, description);
            fixes.extend(guard.filter(|guard| guard.lost.is_none() || fixes.is_empty()));
        }
        sort_by_number(&mut fixes, |fix| usize::from(fix.lost.is_some()));
        if let Some(fix) = fixes.first().filter(|_| !cause.cycle.is_empty()) {
            self.trials.assume(fix);
            self.guards.trials.assume(fix);
        }
        fixes
    }

    /// `#[greedy]` is the last resort, since it may lose sentences.
    fn by_attribute(&mut self, index: usize, description: &Description) -> Option<Fix> {
        let (grammar, cause) = (self.cx.grammar, &self.causes[index]);
        let is_ambiguous = description.verdict == Verdict::Ambiguous;
        let (operators, rewrite) = (operators::candidate(grammar, cause.rule), self.rewrite(cause));
        let keeping = [operators.clone(), rewrite.clone().filter(|_| !is_ambiguous)];
        if let Some(fix) = keeping.into_iter().flatten().find(|fix| self.trials.cures(index, fix)) {
            return Some(fix);
        }
        let rewrite = rewrite.filter(|_| cause.cycle.is_empty() || !is_ambiguous);
        let alone = cause.cycle.is_empty().then_some(None);
        let mut lossy = None;
        for base in alone.into_iter().chain(operators.iter().chain(&rewrite).map(Some)) {
            match self.with_greedy(index, description, base) {
                Some(fix) if fix.lost.is_none() => return Some(fix),
                fix => lossy = lossy.or(fix),
            }
        }
        lossy
    }

    /// Has `#[greedy]` settle the conflict, or what the fix `base` leaves of it.
    fn with_greedy(
        &mut self,
        index: usize,
        description: &Description,
        base: Option<&Fix>,
    ) -> Option<Fix> {
        let (mut fix, clashes, aim) = match base {
            None => (
                Fix::new("", Vec::new()),
                self.causes[index].clashes.clone(),
                description.greedy_aim.clone(),
            ),
            Some(base) => (base.clone(), self.trials.clashes_left(index, base)?, None),
        };
        let (edits, attributes) = self.greedy(&clashes)?;
        let joint = if base.is_some() { "\n      and, " } else { "" };
        let aim = aim.unwrap_or_else(|| self.aim(&clashes));
        fix.help.text += &format!("{joint}{aim}, put {attributes}");
        fix.edits.extend(edits);
        if !self.trials.cures(index, &fix) {
            return None;
        }
        let lost = self.find_loss(index, base, &mut fix);
        if lost.is_none() && self.stops_at_gaps(&clashes) {
            fix.help.text += STOPS_AT_GAP;
        } else if lost.is_none() && description.verdict != Verdict::Ambiguous {
            fix.help.text += "; input that needs it to stop there is then rejected";
        }
        fix.help.remedies.push(Remedy::Greedy { lost });
        Some(fix)
    }

    /// Settles in the rules as written a choice that only gaps decide, and that a rewrite has
    /// turned into another conflict by putting it off.
    fn greedy_up_to_gap(&mut self, index: usize) -> Option<Fix> {
        let (grammar, table) = (self.cx.grammar, &self.cx.tables.written);
        self.cx.tables.rewritten.as_ref()?;
        let after_gap = follow_after_gap(&table.flat, &table.starts);
        table.conflicts.iter().find_map(|conflict| {
            let rule = table.flat.nonterminals[conflict.nonterminal].rule;
            let tokens = conflict.tokens.intersection(&after_gap[conflict.nonterminal.0]);
            let is_listable = (1..=MAX_GREEDY_TOKENS).contains(&tokens.iter().count());
            let help = format!("put {}{STOPS_AT_GAP}", words::greedy(grammar, rule, &tokens));
            let fix = Fix::new(
                Remedy::Greedy { lost: None }.help(help),
                vec![Edit::Greedy(rule, tokens)],
            );
            (is_listable && self.trials.cures(index, &fix)).then_some(fix)
        })
    }

    /// Whether the tokens of `clashes` can still follow their rules after a gap.
    fn stops_at_gaps(&self, clashes: &[Clash]) -> bool {
        let table = &self.cx.tables.written;
        let after_gap = follow_after_gap(&table.flat, &table.starts);
        clashes.iter().all(|clash| {
            let mut parts = table.flat.nonterminals.iter().zip(&after_gap);
            parts.any(|(part, tokens)| {
                part.rule == clash.rule && tokens.overlaps(&clash.conflict.tokens)
            })
        })
    }

    fn prefer(&mut self, index: usize, description: &Description) -> Option<Fix> {
        let (grammar, cause) = (self.cx.grammar, &self.causes[index]);
        // After a rewrite the keyword has been read by the time that the two readings clash.
        let suspects = match &description.example {
            _ if cause.kind == Kind::SoftKeyword => cause.tokens.clone(),
            Some(example) if cause.clashes.first()?.origin == Origin::Rewritten => example.tokens(),
            _ => return None,
        };
        let undecided = self.cx.soft.iter().filter(|soft| !soft.is_preferred);
        let keywords =
            undecided.map(|soft| soft.keyword).filter(|id| suspects.contains(*id)).collect_vec();
        let declare = |id: &TokenId| format!("`#[prefer] soft {};`", words::spelling(grammar, *id));
        let declarations = words::list(keywords.iter().map(declare).collect_vec(), "and");
        let help = format!("to take the keyword wherever both fit, write {declarations}");
        let mut fix = Fix::new(help, keywords.into_iter().map(Edit::Prefer).collect_vec());
        if fix.edits.is_empty() || !self.trials.cures(index, &fix) {
            return None;
        }
        self.find_loss(index, None, &mut fix);
        Some(fix)
    }

    /// Adds to `fix` a sentence that it loses, if one is found, and gives that as text.
    fn find_loss(&mut self, index: usize, base: Option<&Fix>, fix: &mut Fix) -> Option<String> {
        let lost = self.trials.lost_sentence(index, base, fix)?;
        Some(fix.lose(self.cx.grammar, lost))
    }

    fn rewrite(&self, cause: &Cause) -> Option<Fix> {
        let grammar = self.cx.grammar;
        let effect = match cause.kind {
            Kind::LeftRecursion => "turns the recursion into a loop",
            _ => "puts the choice off until a token settles it",
        };
        // A soft keyword is one cause, in however many rules it clashes.
        let mut rules = vec![cause.rule];
        if cause.kind == Kind::SoftKeyword {
            rules = distinct(cause.clashes.iter().map(|clash| clash.rule).collect_vec(), |id| id.0);
        }
        let rule = rules.iter().map(|id| words::rule(grammar, *id)).collect_vec().join(" and ");
        let edits = rules.into_iter().map(Edit::Rewrite).collect_vec();
        let help =
            format!("put #[rewrite] on {rule}, which {effect} and keeps the tree as written");
        (!cause.is_marked(self.cx)).then(|| Fix::new(Remedy::Rewrite.help(help), edits))
    }

    /// The edits that settle `clashes` by going on, and their attributes in words.
    fn greedy(&self, clashes: &[Clash]) -> Option<(Vec<Edit>, String)> {
        let grammar = self.cx.grammar;
        let mut lists: Vec<(RuleId, TokenSet)> = Vec::new();
        for clash in clashes {
            if clash.empty.is_none() || clash.kind.is_about_empty() {
                return None;
            }
            match lists.iter_mut().find(|(rule, _)| *rule == clash.rule) {
                Some((_, tokens)) => _ = tokens.add_all(&clash.conflict.tokens),
                None => lists.push((clash.rule, clash.conflict.tokens.clone())),
            }
        }
        let attribute = |(rule, tokens): &(RuleId, TokenSet)| words::greedy(grammar, *rule, tokens);
        let count: usize = lists.iter().map(|(_, tokens)| tokens.iter().count()).sum();
        let attributes = lists.iter().map(attribute).collect_vec().join(" and ");
        let edits =
            lists.into_iter().map(|(rule, tokens)| Edit::Greedy(rule, tokens)).collect_vec();
        (1..=MAX_GREEDY_TOKENS).contains(&count).then_some((edits, attributes))
    }

    fn aim(&self, clashes: &[Clash]) -> String {
        let tokens: TokenSet = clashes.iter().flat_map(|c| c.conflict.tokens.iter()).collect();
        let tokens = tokens.iter().map(|id| words::token(self.cx.grammar, id)).collect_vec();
        format!("to always take {} rather than stop", words::list(tokens, "or"))
    }

    /// What to do when no fix was found that keeps every sentence.
    pub(super) fn advice(&self, cause: &Cause, verdict: &Verdict) -> Vec<Help> {
        let mut remedies = Vec::new();
        let advice = match (cause.kind, verdict) {
            (Kind::EmptyItem, _) => "change what is inside so that it needs at least one token",
            (Kind::BothEmpty, _) if cause.clashes[0].origin != Origin::Rewritten => {
                "change all but one of them to need at least one token"
            }
            (Kind::LeftRecursion, Verdict::Ambiguous) => {
                "remove the alternative that can match the rule and nothing else, or make it need a token"
            }
            (Kind::LeftRecursion, _) if self.rewrite(cause).is_some() => {
                remedies.push(Remedy::Rewrite);
                "#[rewrite] is not enough here, but add it to see the conflict that the recursion hides"
            }
            (Kind::LeftRecursion, _) => {
                remedies.push(Remedy::Ebnf);
                "write the recursion as a repetition, as `A = X (\",\" X)*` is for `A = A \",\" X | X`"
            }
            (Kind::OperatorFollows, Verdict::Ambiguous) => {
                "mark where the inner part ends with a closing token, or make it a rule of its own \
                 that has only the operators that bind tighter"
            }
            (Kind::FirstFollow, Verdict::Ambiguous) => {
                "mark where the inner part ends, with a closing token or brackets"
            }
            (_, Verdict::Ambiguous) => {
                "decide which reading such input should get, and change the other not to match it"
            }
            _ if cause.involves(&self.cx.tables.held_by_actions) => {
                "move the actions that run before the readings part into the alternatives that \
                 compete, or let those rules build trees"
            }
            _ => {
                "give one reading a first token of its own, or match both with one wider \
                 alternative and tell them apart afterwards"
            }
        };
        let untried = "there were too many conflicts to try fixes for this one; \
                       mend the others, and build again";
        let mut help = vec![Help { text: advice.to_owned(), remedies }];
        help.extend(self.trials.is_spent().then(|| untried.into()));
        help
    }
}
