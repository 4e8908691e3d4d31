//! The predictive table, and what keeps a grammar from having one.

use crate::flat::{Flat, GuardId, NonterminalId, Production};
use crate::graph::Components;
use crate::lexer::Lexer;
use crate::model::{Grammar, Role, RuleId, TokenId};
use crate::sets::{self, Starts};
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

/// A flat grammar with its sets and its table.
#[derive(Clone, Debug)]
pub struct Table {
    pub flat: Flat,
    pub starts: Starts,
    pub follow: Vec<TokenSet>,
    /// For each nonterminal and production, the tokens that choose it, or that its guard is tried for.
    pub predict: Vec<Vec<TokenSet>>,
    /// A production is paired only with the first that has each of its tokens, so that many
    /// alike make a list of linear length.
    pub conflicts: Vec<Conflict>,
    /// Each set of nonterminals that can start with one another.
    pub left_recursions: Vec<Vec<NonterminalId>>,
    /// The `#[greedy]` tokens that settled a choice.
    pub greedy_used: Vec<(RuleId, TokenId)>,
    /// The guards that settled one.
    pub guards_used: Vec<GuardId>,
}

/// Two productions that share tokens, or that both match nothing.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub nonterminal: NonterminalId,
    pub productions: [usize; 2],
    /// Empty only if both match nothing and no token ever follows.
    pub tokens: TokenSet,
}

/// A soft keyword, and the token that it is also accepted as.
#[derive(Clone, Copy, Debug)]
pub struct Soft {
    pub keyword: TokenId,
    pub name: TokenId,
    pub is_preferred: bool,
}

impl Soft {
    /// `tokens`, and those of `all` whose names are among them.
    pub fn add_keywords(all: &[Soft], mut tokens: TokenSet) -> TokenSet {
        for soft in all {
            if tokens.contains(soft.name) {
                tokens.insert(soft.keyword);
            }
        }
        tokens
    }

    /// What `keyword` is also accepted as, if it is one of `all`.
    pub fn name_of(all: &[Soft], keyword: TokenId) -> Option<TokenId> {
        all.iter().find(|soft| soft.keyword == keyword).map(|soft| soft.name)
    }

    pub fn all(grammar: &Grammar, lexer: &Lexer) -> Vec<Soft> {
        let soft = |keyword: TokenId| match grammar.tokens[keyword].role {
            Role::Soft { prefer } => {
                Some(Soft { keyword, name: lexer.soft(keyword)?, is_preferred: prefer })
            }
            _ => None,
        };
        (0..grammar.tokens.len()).map(TokenId).filter_map(soft).collect_vec()
    }
}

impl Table {
    pub fn new(flat: Flat, grammar: &Grammar, soft: &[Soft]) -> Self {
        let starts = Starts::new(&flat);
        let follow = sets::follow(&flat, &starts);
        let components = Components::new(&starts.left_corners(&flat));
        let ids = |members: &[usize]| members.iter().copied().map(NonterminalId).collect_vec();
        let left_recursions = components.cycles().map(ids).collect_vec();
        let (mut predict, mut conflicts) = (Vec::new(), Vec::new());
        let (mut greedy_used, mut guards_used) = (Vec::new(), Vec::new());
        for id in flat.ids() {
            let mut row = Row::new(&flat.nonterminals[id].productions, &starts, &follow[id.0]);
            // A greedy `Name` also settles the keywords that are read as one, and a greedy
            // keyword settles its own reading as a name: hence both before and after.
            row.apply_greedy(grammar, &mut greedy_used);
            row.apply_exclusions();
            soft.iter().for_each(|soft| row.apply_soft(soft));
            row.apply_exclusions();
            row.apply_greedy(grammar, &mut greedy_used);
            if !flat.nonterminals[id].chooses_by_skips() {
                row.find_conflicts(id, &mut conflicts);
            }
            row.apply_guards(flat.token_count, &mut guards_used);
            predict.push(row.cells.into_iter().map(|cells| cells.predict).collect_vec());
        }
        Self { flat, starts, follow, predict, conflicts, left_recursions, greedy_used, guards_used }
    }

    pub fn is_ll1(&self) -> bool {
        self.conflicts.is_empty() && self.left_recursions.is_empty()
    }

    /// The production that matches nothing and has no guard. Generated parsers take it whenever no
    /// other fits, which only puts an error off until the next token is matched.
    pub fn default_production(&self, id: NonterminalId) -> Option<usize> {
        self.flat.nonterminals[id]
            .productions
            .iter()
            .position(|p| p.guard.is_none() && self.starts.is_nullable(&p.steps))
    }
}

struct Row<'a> {
    cells: Vec<Cells<'a>>,
}

struct Cells<'a> {
    production: &'a Production,
    is_nullable: bool,
    first: TokenSet,
    predict: TokenSet,
}

impl Cells<'_> {
    /// Whether the next token alone has to tell the two apart. A rewrite can copy a guard.
    fn competes(&self, other: &Self) -> bool {
        self.production.guard == other.production.guard
    }
}

impl<'a> Row<'a> {
    fn new(productions: &'a [Production], starts: &Starts, follow: &TokenSet) -> Self {
        let cells = |production: &'a Production| {
            let (first, is_nullable) =
                (starts.first_of(&production.steps), starts.is_nullable(&production.steps));
            let mut predict = first.clone();
            if is_nullable {
                predict.add_all(follow);
            }
            Cells { production, is_nullable, first, predict }
        };
        Self { cells: productions.iter().map(cells).collect_vec() }
    }

    fn apply_greedy(&mut self, grammar: &Grammar, used: &mut Vec<(RuleId, TokenId)>) {
        for index in 0..self.cells.len() {
            let rules = &self.cells[index].production.greedy;
            for &(token, _) in rules.iter().flat_map(|rule| &grammar.rules[*rule].greedy) {
                let cells = &self.cells[index];
                let would_stop = cells.predict.contains(token) && !cells.first.contains(token);
                let mut rivals = self.cells.iter().filter(|other| other.competes(cells));
                if would_stop && rivals.any(|other| other.first.contains(token)) {
                    self.cells[index].predict.remove(token);
                    let declares =
                        |id: &&RuleId| grammar.rules[**id].greedy.iter().any(|g| g.0 == token);
                    used.extend(rules.iter().filter(declares).map(|id| (*id, token)));
                }
            }
        }
    }

    fn apply_exclusions(&mut self) {
        for Cells { production, first, predict, .. } in &mut self.cells {
            first.remove_all(&production.excluded);
            predict.remove_all(&production.excluded);
        }
    }

    fn apply_soft(&mut self, soft: &Soft) {
        // Where a guard fails, the keyword does not fit after all.
        let mut unguarded = self.cells.iter().filter(|cells| cells.production.guard.is_none());
        if soft.is_preferred && unguarded.any(|cells| cells.predict.contains(soft.keyword)) {
            return;
        }
        for set in self.cells.iter_mut().flat_map(|cells| [&mut cells.first, &mut cells.predict]) {
            if set.contains(soft.name) {
                set.insert(soft.keyword);
            }
        }
    }

    /// A prefix can end before any token. So a guard before nothing is also tried for all those
    /// that no production is meant for.
    fn apply_guards(&mut self, token_count: usize, used: &mut Vec<GuardId>) {
        for index in 0..self.cells.len() {
            let cells = &self.cells[index];
            let Some(guard) = cells.production.guard else { continue };
            let mut others = self.cells.iter().filter(|other| !other.competes(cells));
            let overlaps = |other: &Cells<'_>| {
                other.predict.overlaps(&cells.predict) || other.is_nullable && cells.is_nullable
            };
            used.extend(others.any(overlaps).then_some(guard));
        }
        let is_open_ended =
            |cells: &Cells<'_>| cells.is_nullable && cells.production.guard.is_some();
        if self.cells.iter().any(is_open_ended) {
            let is_free =
                |id: &TokenId| !self.cells.iter().any(|cells| cells.predict.contains(*id));
            let free: TokenSet = (0..=token_count).map(TokenId).filter(is_free).collect();
            let open_ended = self.cells.iter_mut().filter(|cells| is_open_ended(cells));
            open_ended.for_each(|cells| _ = cells.predict.add_all(&free));
        }
    }

    fn find_conflicts(&self, nonterminal: NonterminalId, conflicts: &mut Vec<Conflict>) {
        let (mut taken, mut has_nullable) = (TokenSet::default(), false);
        for (later, cells) in self.cells.iter().enumerate() {
            if cells.predict.overlaps(&taken) || cells.is_nullable && has_nullable {
                let (mut reported, mut is_empty_reported) = (TokenSet::default(), false);
                for (earlier, other) in self.cells[..later].iter().enumerate() {
                    let both_empty = cells.is_nullable && other.is_nullable;
                    if !cells.competes(other)
                        || !both_empty && !cells.predict.overlaps(&other.predict)
                    {
                        continue;
                    }
                    let tokens = cells.predict.intersection(&other.predict);
                    if reported.add_all(&tokens) | (both_empty && !is_empty_reported) {
                        is_empty_reported |= both_empty;
                        conflicts.push(Conflict {
                            nonterminal,
                            productions: [earlier, later],
                            tokens,
                        });
                    }
                }
            }
            taken.add_all(&cells.predict);
            has_nullable |= cells.is_nullable;
        }
    }
}
