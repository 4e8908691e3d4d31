//! Finds every context that a parse can reach, by following each call with each context that can
//! come after it.

use super::expectation::{Expectation, Expectations};
use crate::flat::{Flat, NonterminalId, Op, Origin, Production, SkipListId, Step};
use crate::model::TokenId;
use crate::table::Table;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;
use ll1_runtime::tables::{ContextId, ContextMap, Entry, Item, NO_CONTEXT, SkipCase, SkipCheck};
use std::collections::{HashMap, HashSet};

pub(super) const MAX_CONTEXTS: usize = 2000;

#[derive(Default)]
pub(super) struct Closure {
    /// Context `i` is at `i - 1`, since the first is the one without a parser.
    pub contexts: Vec<Context>,
    pub maps: Vec<ContextMap>,
    pub skip_checks: Vec<SkipCheck>,
    pub entries: Vec<Entry>,
    pub productions: Vec<Vec<ProductionItems>>,
}

pub(super) struct ProductionItems {
    pub items: Vec<Item>,
    pub skip_check: u16,
}

pub(super) struct Context {
    pub tokens: TokenSet,
    /// What is skipped, and the context after it.
    pub skips: Vec<(TokenId, ContextId)>,
    pub after_line_break: Option<ContextId>,
    pub ruled_out: u64,
}

impl Closure {
    /// The error is the nonterminal at which there were too many contexts.
    pub fn new(
        expectations: &Expectations<'_>,
        table: &Table,
        line_break: Option<TokenId>,
    ) -> Result<Self, NonterminalId> {
        let mut builder = Builder::new(expectations, table);
        let flat = &table.flat;
        let mut productions = flat.ids().map(|id| builder.nonterminal(id)).collect_vec();
        let entries = flat.roots().into_iter().map(|id| builder.entry(id)).collect_vec();
        builder.follow_calls(&entries, &productions)?;
        let is_used = flat.reachable(&flat.roots());
        // No map has been filled in for the contexts of an unused rule.
        for id in flat.ids().filter(|id| !is_used[id.0]) {
            let items = productions[id.0].iter_mut().flat_map(|own| &mut own.items);
            items.for_each(|item| item.map = 0);
        }
        let mut contexts = Vec::new();
        while contexts.len() < builder.contexts.len() {
            contexts.push(builder.with_skips(contexts.len(), line_break));
            if contexts.len() > MAX_CONTEXTS {
                return Err(flat.entries[0]);
            }
        }
        let maps = builder.maps.into_iter().map(Map::finish).collect_vec();
        Ok(Self { contexts, maps, skip_checks: builder.skip_checks, entries, productions })
    }
}

/// A [`ContextMap`] in the making.
struct Map {
    first: Expectation,
    is_nullable: bool,
    /// By the context after it, where that has been met.
    results: Vec<ContextId>,
}

impl Map {
    fn finish(self) -> ContextMap {
        match self.is_nullable {
            true if self.first.lists().next().is_none() => ContextMap::Same,
            true => ContextMap::Table(self.results.into_iter().collect()),
            false => ContextMap::Always(self.results.first().copied().unwrap_or(NO_CONTEXT)),
        }
    }
}

struct Builder<'a> {
    expectations: &'a Expectations<'a>,
    table: &'a Table,
    flat: &'a Flat,
    /// Each with the lists that are ruled out.
    contexts: Vec<(Expectation, u64)>,
    context_ids: HashMap<(Expectation, u64), ContextId>,
    maps: Vec<Map>,
    map_ids: HashMap<(Expectation, bool), u16>,
    skip_checks: Vec<SkipCheck>,
    skip_check_ids: HashMap<(Expectation, [bool; 3]), u16>,
}

impl<'a> Builder<'a> {
    fn new(expectations: &'a Expectations<'a>, table: &'a Table) -> Self {
        let mut builder = Self {
            expectations,
            table,
            flat: &table.flat,
            contexts: Vec::new(),
            context_ids: HashMap::new(),
            maps: Vec::new(),
            map_ids: HashMap::new(),
            skip_checks: vec![SkipCheck::default()],
            skip_check_ids: HashMap::new(),
        };
        builder.map(Expectation::of(&table.flat, SkipListId(0), TokenSet::default()), true);
        builder
    }

    fn nonterminal(&mut self, id: NonterminalId) -> Vec<ProductionItems> {
        let nonterminal = &self.flat.nonterminals[id];
        let checks = nonterminal.productions.iter().map(|p| self.choosing_check(p)).collect_vec();
        let mut all = Vec::new();
        for (production, skip_check) in nonterminal.productions.iter().zip(checks) {
            let items = self.items(production, nonterminal.origin == Origin::Rewritten);
            all.push(ProductionItems { items, skip_check });
        }
        all
    }

    fn items(&mut self, production: &Production, is_rest: bool) -> Vec<Item> {
        let symbols = production.symbols().collect_vec();
        let Some((first, later)) = symbols.split_first() else { return Vec::new() };
        let is_last = later.is_empty() || !self.table.starts.is_step_nullable(first);
        // No token is looked for with a first symbol on top. And unless it is the rest of
        // something, whoever called it has checked the gap before it.
        let skip_check = self.skip_check(is_rest.then_some(first), true, is_last);
        let mut items = vec![Item { map: 0, skip_check }];
        for (index, symbol) in later.iter().enumerate() {
            items.push(self.later_item(symbol, index + 1 == later.len()));
        }
        items
    }

    fn entry(&mut self, id: NonterminalId) -> Entry {
        let nonterminal = &self.flat.nonterminals[id];
        let (skips, end) = (self.flat.skips_of(nonterminal.rule), self.flat.end());
        let step = |op| Step { skips, ..Step::new(op, vec![], vec![], nonterminal.loc) };
        let start = Item { map: self.map_before(&step(Op::Call(id))), skip_check: 0 };
        Entry { nonterminal: id.0 as u16, start, end: self.later_item(&step(Op::Token(end)), true) }
    }

    fn later_item(&mut self, symbol: &Step, is_last: bool) -> Item {
        let skip_check = self.skip_check(Some(symbol), false, is_last);
        Item { map: self.map_before(symbol), skip_check }
    }

    fn map_before(&mut self, symbol: &Step) -> u16 {
        let first = self.expectations.only_relevant(self.expectations.first(symbol));
        self.map(first, self.table.starts.is_step_nullable(symbol))
    }

    /// Without a `symbol` it refuses nothing, and only notes that a production starts.
    fn skip_check(&mut self, symbol: Option<&Step>, is_first: bool, is_last: bool) -> u16 {
        if self.flat.skip_lists.len() == 1 || symbol.is_none() && is_last {
            return 0;
        }
        let first = symbol.map_or(Expectation(Vec::new()), |step| self.expectations.first(step));
        let owns_gap = symbol.is_some_and(|symbol| symbol.skips.is_some());
        let key = (first, [owns_gap, is_first, is_last]);
        *self.skip_check_ids.entry(key).or_insert_with_key(|(first, _)| {
            let case = |(list, tokens): (usize, &TokenSet)| SkipCase {
                tokens: tokens.to_kind_set(),
                lists: 1 << list,
            };
            let cases = first.lists().map(case).collect_vec().into();
            self.skip_checks.push(SkipCheck { cases, owns_gap, is_first, is_last });
            (self.skip_checks.len() - 1) as u16
        })
    }

    fn choosing_check(&mut self, production: &Production) -> u16 {
        if production.required_skips.is_empty() {
            return 0;
        }
        let lists = production.required_skips.iter().fold(0, |lists, list| lists | 1 << list.0);
        let every_token: TokenSet = (0..self.flat.token_count).map(TokenId).collect();
        let cases = vec![SkipCase { tokens: every_token.to_kind_set(), lists }].into();
        self.skip_checks.push(SkipCheck { cases, owns_gap: false, is_first: true, is_last: true });
        (self.skip_checks.len() - 1) as u16
    }

    fn map(&mut self, first: Expectation, is_nullable: bool) -> u16 {
        *self.map_ids.entry((first, is_nullable)).or_insert_with_key(|(first, _)| {
            self.maps.push(Map { first: first.clone(), is_nullable, results: Vec::new() });
            (self.maps.len() - 1) as u16
        })
    }

    fn follow_calls(
        &mut self,
        entries: &[Entry],
        items: &[Vec<ProductionItems>],
    ) -> Result<(), NonterminalId> {
        let mut pending = Vec::new();
        for entry in entries {
            let end = self.before(entry.end.map, NO_CONTEXT);
            self.before(entry.start.map, end);
            pending.push((NonterminalId(entry.nonterminal.into()), end));
        }
        let mut seen = HashSet::new();
        while let Some((id, after)) = pending.pop() {
            if !seen.insert((id, after)) {
                continue;
            }
            for (production, own) in self.flat.nonterminals[id].productions.iter().zip(&items[id.0])
            {
                let mut context = after;
                for (symbol, item) in production.symbols().rev().zip(own.items.iter().rev()) {
                    pending.extend(symbol.callee().map(|callee| (callee, context)));
                    context = self.before(item.map, context);
                }
            }
            if self.contexts.len() > MAX_CONTEXTS {
                return Err(id);
            }
        }
        Ok(())
    }

    /// Applies a map, and fills it in as far as that takes.
    fn before(&mut self, map: u16, after: ContextId) -> ContextId {
        let Map { first, is_nullable, results } = &self.maps[usize::from(map)];
        let index = if *is_nullable { usize::from(after) } else { 0 };
        match results.get(index) {
            _ if map == 0 => return after,
            Some(&known) if known != NO_CONTEXT => return known,
            _ => {}
        }
        let mut expectation = first.clone();
        if *is_nullable {
            expectation.add_all(&self.contexts[index - 1].0);
        }
        let context = self.context(expectation, 0);
        let results = &mut self.maps[usize::from(map)].results;
        results.resize(results.len().max(index + 1), NO_CONTEXT);
        results[index] = context;
        context
    }

    fn context(&mut self, expectation: Expectation, ruled_out: u64) -> ContextId {
        *self.context_ids.entry((expectation, ruled_out)).or_insert_with_key(|key| {
            self.contexts.push(key.clone());
            self.contexts.len() as ContextId
        })
    }

    /// Once something is skipped, only the tokens whose rules skip it can still come.
    fn with_skips(&mut self, index: usize, line_break: Option<TokenId>) -> Context {
        let ((expectation, ruled_out), lists) =
            (self.contexts[index].clone(), &self.flat.skip_lists);
        let (mut tokens, mut in_force) = (TokenSet::default(), TokenSet::default());
        for (list, own) in expectation.lists() {
            tokens.add_all(own);
            in_force.add_all(&self.flat.skip_lists[list]);
        }
        let mut after = |skip| self.narrow(index, &|list| lists[list].contains(skip));
        let skipped = in_force.iter().filter(|&id| !tokens.contains(id) && Some(id) != line_break);
        let skips = skipped.filter_map(|skip| Some((skip, after(skip)?))).collect_vec();
        let after_line_break = line_break.and_then(after);
        Context { tokens, skips, after_line_break, ruled_out }
    }

    /// The context with only the lists that are left, if any are.
    fn narrow(&mut self, index: usize, is_left: &dyn Fn(usize) -> bool) -> Option<ContextId> {
        let (mut narrower, mut ruled_out) = self.contexts[index].clone();
        for (list, _) in self.contexts[index].0.lists().filter(|(list, _)| !is_left(*list)) {
            narrower.0[list] = TokenSet::default();
            ruled_out |= 1 << list;
        }
        let is_any_left = narrower.lists().next().is_some();
        is_any_left.then(|| self.context(narrower, ruled_out))
    }
}
