//! Looks for the cheapest guards that tell the readings of a conflict apart.
//!
//! Any guard at all removes a conflict, so to analyse the grammar with it proves little. Each is
//! also run on short sentences of all the readings, and on those of the wrong reading that start
//! with what it looks for. It is good if it loses none of them.

use super::edit::{Edit, Fix, insert_guard};
use super::lookahead::{Lookahead, Lookaheads};
use super::loss::{self, Candidate};
use super::trial::Trials;
use crate::diagnostic::{Loc, Remedy};
use crate::explain::causes::Kind;
use crate::explain::compare::Verdict;
use crate::explain::context::Context;
use crate::explain::description::Description;
use crate::explain::paths::Paths;
use crate::explain::reading::Reading;
use crate::explain::source::{self, Place};
use crate::explain::words;
use crate::flat::{Choice, Nonterminal, Op, Origin};
use crate::model::{Expr, ExprKind};
use crate::table::Conflict;
use crate::token_set::TokenSet;
use crate::vectors::{CollectVec, distinct, sort_by_number};

/// For the whole grammar. Each takes an analysis and a search for a lost sentence.
const MAX_TRIALS: usize = 72;
/// For one guard.
const MAX_PROPOSALS: usize = 24;
/// For one cause: its conflicts as written, their tokens, and the productions that compete.
const MAX_CONFLICTS: usize = 3;
const MAX_TOKENS: usize = 3;
const MAX_RIVALS: usize = 4;
/// A guard that can start with more tokens is tried too often to be a first choice.
const NARROW: usize = 4;
/// A guard is never cut short, since it is there to be copied. Longer is no fix.
const MAX_CHARS: usize = 80;

pub(super) struct GuardSearch<'a> {
    pub(super) trials: Trials<'a>,
    tried: usize,
}

/// The productions of one nonterminal, as written, that compete for some tokens.
struct Candidates<'a> {
    cx: Context<'a>,
    paths: &'a Paths<'a>,
    nonterminal: &'a Nonterminal,
    conflict: &'a Conflict,
    /// Those that have no guard yet.
    rivals: Vec<usize>,
    readings: Vec<Reading>,
}

struct Proposal {
    /// The production that gets the guard, and that whose start it looks for.
    guarded: usize,
    sought: usize,
    lookahead: Lookahead,
    edit: Edit,
    words: String,
}

impl Proposal {
    /// Lower is better, and the first difference decides.
    fn cost(&self) -> [usize; 5] {
        let Lookahead { width, breadth, is_past_end, .. } = self.lookahead;
        let is_negated = self.guarded != self.sought;
        [(width > NARROW).into(), is_negated.into(), width, is_past_end.into(), breadth]
    }

    /// Whether it just has one alternative go first. No other guard is worth a lost sentence.
    fn is_ordered_choice(&self, kind: Kind) -> bool {
        let is_own_start = self.guarded == self.sought && !self.lookahead.is_past_end;
        is_own_start && matches!(kind, Kind::FirstFirst | Kind::OperatorClash)
    }
}

impl<'a> GuardSearch<'a> {
    pub(super) fn new(trials: Trials<'a>) -> Self {
        Self { trials, tried: 0 }
    }

    pub(super) fn fix(&mut self, index: usize, description: &Description) -> Option<Fix> {
        let (cx, cause) = (self.trials.cx, &self.trials.causes[index]);
        let is_choice = cause.cycle.is_empty() && !cause.kind.is_about_empty();
        if !is_choice || self.tried >= MAX_TRIALS {
            return None;
        }
        let (written, lead) = (&cx.tables.written, &cause.clashes[0]);
        let is_same = |conflict: &&Conflict| {
            let own = &written.flat.nonterminals[conflict.nonterminal];
            let choices = conflict.productions.map(|index| own.productions[index].choice);
            (own.loc, choices) == (lead.loc, lead.choices)
        };
        let mut suspects = Vec::from_iter(written.conflicts.iter().find(is_same));
        if suspects.is_empty() {
            // A rewrite has moved it, from a choice in its rule at some token of the example.
            let read = description.example.as_ref()?.tokens();
            let is_suspect = |own: &&Conflict| {
                written.flat.nonterminals[own.nonterminal].rule == cause.rule
                    && own.tokens.overlaps(&read)
            };
            suspects.extend(written.conflicts.iter().filter(is_suspect));
        }
        let (paths, is_ambiguous) =
            (Paths::new(written), description.verdict == Verdict::Ambiguous);
        suspects.into_iter().take(MAX_CONFLICTS).find_map(|conflict| {
            self.settle(index, Candidates::new(cx, &paths, conflict)?, is_ambiguous)
        })
    }

    /// Guards one rival after another, until the conflict is gone.
    fn settle(
        &mut self,
        index: usize,
        mut candidates: Candidates<'_>,
        is_ambiguous: bool,
    ) -> Option<Fix> {
        let (cx, paths, kind) = (candidates.cx, candidates.paths, self.trials.causes[index].kind);
        let sentences = candidates.readings.iter().flat_map(|own| loss::sentences(paths, own));
        let sentences = sentences.collect_vec();
        if sentences.is_empty() {
            return None;
        }
        let mut base = Fix::new(Remedy::Guard.help("look further ahead: "), Vec::new());
        let (mut lossy, mut winner): (Option<Fix>, _) = (None, None);
        'guards: loop {
            for proposal in candidates.proposals(kind, is_ambiguous) {
                if self.tried >= MAX_TRIALS {
                    return None;
                }
                self.tried += 1;
                let mut fix = base.clone();
                fix.help.text += &proposal.words;
                fix.edits.push(proposal.edit.clone());
                let Some(left) = self.trials.clashes_left(index, &fix) else { continue };
                if !left.is_empty() && candidates.rivals.len() == 2 {
                    continue;
                }
                let after = self.trials.tables(index, &fix)?.parser();
                let first_lost =
                    |all: &[Candidate]| loss::first_lost(cx.tables, after, cx.soft, all.to_vec());
                let mut misled = Vec::new();
                let lost = first_lost(&sentences).or_else(|| {
                    misled = candidates.misled(&proposal);
                    first_lost(&misled)
                });
                if let Some(lost) = lost {
                    // The longer the first sentence that it loses, the fewer it is likely to.
                    let known = lossy.as_ref().and_then(|fix| fix.lost.as_ref());
                    let is_better = known.is_none_or(|old| old.tokens.len() <= lost.tokens.len());
                    if left.is_empty() && is_better && proposal.is_ordered_choice(kind) {
                        fix.lose(cx.grammar, lost);
                        lossy = Some(fix);
                    }
                    continue;
                }
                if is_ambiguous && left.is_empty() || !misled.is_empty() {
                    winner.get_or_insert_with(|| candidates.outcome(proposal.sought));
                }
                if left.is_empty() {
                    fix.help
                        .text
                        .extend(winner.map(|it| format!("\n      input that fits both then {it}")));
                    return Some(fix);
                }
                candidates.rivals.retain(|rival| *rival != proposal.guarded);
                fix.help.text += "\n      and ";
                base = fix;
                continue 'guards;
            }
            return lossy;
        }
    }
}

impl<'a> Candidates<'a> {
    fn new(cx: Context<'a>, paths: &'a Paths<'a>, conflict: &'a Conflict) -> Option<Self> {
        let (table, mut readings) = (paths.table, Vec::new());
        let is_part = |other: &&Conflict| {
            other.nonterminal == conflict.nonterminal && other.tokens.overlaps(&conflict.tokens)
        };
        let parts = table.conflicts.iter().filter(is_part).collect_vec();
        let rivals =
            distinct(parts.iter().flat_map(|part| part.productions).collect_vec(), |at| *at);
        if rivals.len() > MAX_RIVALS {
            return None;
        }
        for part in parts {
            for token in part.tokens.iter().take(MAX_TOKENS) {
                readings.extend(loss::readings_at(table, cx.soft, part, token));
            }
        }
        let nonterminal = &table.flat.nonterminals[conflict.nonterminal];
        Some(Self { cx, paths, nonterminal, conflict, rivals, readings })
    }

    /// The cheapest first: `&` for the start of a rival itself, or `!` for that of the other.
    fn proposals(&self, kind: Kind, is_ambiguous: bool) -> Vec<Proposal> {
        let mut pairs = self.rivals.iter().map(|&rival| (rival, rival)).collect_vec();
        if let [a, b] = self.rivals[..] {
            pairs.extend([(a, b), (b, a)]);
        }
        let mut all: Vec<Proposal> = Vec::new();
        for (guarded, sought) in pairs {
            for new in self.proposals_for(guarded, sought).unwrap_or_default() {
                let is_one_token = match new.lookahead.stacks[0][..] {
                    [Op::Token(_)] => true,
                    [op] => is_ambiguous && self.paths.length(op) == 1,
                    _ => false,
                };
                let is_known = |old: &Proposal| {
                    old.sought == sought && old.lookahead.stacks == new.lookahead.stacks
                };
                // One token is what the parser has already, unless it is a keyword and a name.
                if (!is_one_token || kind == Kind::SoftKeyword) && !all.iter().any(is_known) {
                    all.push(new);
                }
            }
        }
        for criterion in (0..5).rev() {
            sort_by_number(&mut all, |proposal| proposal.cost()[criterion]);
        }
        all.truncate(MAX_PROPOSALS);
        all
    }

    fn proposals_for(&self, guarded: usize, sought: usize) -> Option<Vec<Proposal>> {
        let (grammar, rule, is_negated) =
            (self.cx.grammar, self.nonterminal.rule, guarded != sought);
        let (place, loc) = self.site(guarded)?;
        let reading = self.readings.iter().find(|reading| reading.production == sought)?;
        let route = self.paths.route(self.conflict.nonterminal, reading.follower())?;
        let tokens = &self.conflict.tokens;
        let names = self.cx.soft.iter().filter(|soft| tokens.contains(soft.keyword));
        let next: TokenSet = tokens.iter().chain(names.map(|soft| soft.name)).collect();
        let finder = Lookaheads { grammar, paths: self.paths, rule, loc };
        let production = &self.nonterminal.productions[sought];
        let propose = |lookahead: Lookahead| {
            let symbol = Box::new(lookahead.symbol.clone());
            let guard = Expr { kind: ExprKind::Guard { symbol, is_negated }, loc };
            let (text, old) = (place.show(&[&guard]), words::quote(&place.text()));
            let words = match self.nonterminal.origin {
                Origin::Optional | Origin::List => {
                    let mut new = place.expr()?.clone();
                    insert_guard(&mut new, &guard);
                    let new = Some(place.show(&[&new])).filter(|new| new.len() <= 2 * MAX_CHARS)?;
                    format!("write `{new}` in place of {old}")
                }
                Origin::Operator => {
                    format!("put the guard `{text}` after the left operand of {old}")
                }
                _ => format!("put the guard `{text}` before {old}"),
            };
            let edit = Edit::Guard(rule, guard);
            (text.len() <= MAX_CHARS).then_some(Proposal {
                guarded,
                sought,
                lookahead,
                edit,
                words,
            })
        };
        let all = finder.of(production, &route, is_negated.then_some(&next));
        Some(all.into_iter().filter_map(propose).collect_vec())
    }

    /// The alternative or the part that a production is written as, and the symbol in it that a
    /// guard would stand before.
    fn site(&self, production: usize) -> Option<(Place<'a>, Loc)> {
        let (grammar, production) = (self.cx.grammar, &self.nonterminal.productions[production]);
        let first = production.symbols().next().filter(|_| production.guard.is_none())?;
        match (production.choice, self.nonterminal.origin) {
            (Choice::Alternative(loc), origin) => {
                let place = Place::find(grammar, loc)?;
                Some((place, place.symbols().get(usize::from(origin == Origin::Operator))?.loc))
            }
            (Choice::Enter, Origin::Optional | Origin::List) => {
                let place = Place::find(grammar, self.nonterminal.loc)?;
                let parts = place.expr()?.children();
                let part = parts.iter().find(|part| part.loc.contains(first.loc));
                Some((place, part.or(parts.first())?.loc))
            }
            _ => None,
        }
    }

    /// Sentences of the other readings that start with what `proposal` looks for.
    fn misled(&self, proposal: &Proposal) -> Vec<Candidate> {
        let mut sentences = Vec::new();
        for reading in &self.readings {
            if reading.production != proposal.sought && self.rivals.contains(&reading.production) {
                for prefix in &proposal.lookahead.stacks {
                    sentences.extend(loss::sentences_starting(
                        self.paths,
                        self.cx.soft,
                        reading,
                        prefix,
                    ));
                }
            }
        }
        sentences
    }

    /// As in "takes `A B`".
    fn outcome(&self, production: usize) -> String {
        let Nonterminal { rule, loc, productions, .. } = self.nonterminal;
        let quote = |loc| source::quote(self.cx.grammar, loc, *rule);
        match productions[production].choice {
            Choice::Alternative(loc) => format!("takes {}", quote(loc)),
            Choice::Enter => format!("goes on with {}", quote(*loc)),
            Choice::Leave => format!("leaves {}", quote(*loc)),
        }
    }
}
