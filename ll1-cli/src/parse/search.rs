//! Recursive descent with backtracking, on an explicit stack, for any grammar.
//!
//! Three things make it end where the textbook's would not:
//!
//! - A left-recursive rule is expanded only while the stack can still fit the input.
//! - A stack that has failed at a position is not tried there again.
//! - A cycle such as `S -> S S | ε` can grow the stack for ever with symbols that match nothing.
//!   Those are limited, and the search starts again with a larger quota until it has enough for
//!   some tree of any sentence of this length.
//!
//! The number of stacks can still be exponential, so steps are counted too.

use super::job::Job;
use super::trace::Row;
use crate::symbols::Symbols;
use ll1_grammar::flat::{NonterminalId, Op};
use ll1_grammar::graph::Components;
use ll1_grammar::model::TokenId;
use ll1_grammar::shortest;
use ll1_grammar::table::Table;
use ll1_runtime::lexer::Lexeme;
use ll1_runtime::tables::Tables;
use std::collections::HashMap;

const MAX_TRACE_ROWS: usize = 5_000;

#[derive(Clone, Copy)]
pub struct Limits {
    pub trees: usize,
    pub steps: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// Every derivation has been seen.
    Exhausted,
    /// There may be more trees, but not a first one.
    Enough,
    OutOfSteps,
}

/// The top of a stack. Equal stacks are one link, so a link's index identifies its stack.
#[derive(Clone, Copy)]
struct Link {
    symbol: Op,
    below: usize,
    /// The last position from which the input has room for the stack, if any has.
    latest: Option<usize>,
    /// How many of its symbols can match nothing.
    nullables: usize,
}

/// A stack, and a position in the input.
type State = (usize, usize);

/// A nonterminal on the way to the current state.
struct Try {
    state: State,
    rule: NonterminalId,
    /// The number of its productions that have been started.
    started: usize,
    successes_before: usize,
}

#[derive(Default)]
struct Visits {
    open: u8,
    has_failed: bool,
}

pub struct Search<'a> {
    job: &'a Job<'a>,
    table: &'a Table,
    /// With the end of input last.
    tokens: &'a [Lexeme],
    limits: Limits,
    facts: Facts,
    links: Vec<Link>,
    link_ids: HashMap<(Op, usize), usize>,
    visits: HashMap<State, Visits>,
    path: Vec<Try>,
    steps: usize,
    successes: usize,
    quota: usize,
    is_limited: bool,
    /// For each tree, the production taken at each step of its leftmost derivation.
    pub found: Vec<Vec<usize>>,
    /// The furthest token that any try has reached.
    pub furthest: usize,
    /// Those of the trace, if one is asked for.
    pub rows: Vec<Row>,
}

struct Facts {
    /// For each nonterminal, the length of its shortest sentence.
    shortest: Vec<usize>,
    is_left_recursive: Vec<bool>,
    /// Whether it can derive just itself.
    is_cyclic: Vec<bool>,
    /// For each terminal, the positions that it matches.
    places: Vec<Vec<usize>>,
}

impl<'a> Search<'a> {
    pub fn new(job: &'a Job<'a>, table: &'a Table, tokens: &'a [Lexeme], limits: Limits) -> Self {
        let end = Op::Token(TokenId(table.flat.token_count));
        let bottom = Link { symbol: end, below: 0, latest: Some(tokens.len() - 1), nullables: 0 };
        Self {
            job,
            table,
            tokens,
            limits,
            facts: Facts::new(table, job.source.tables(), tokens),
            links: vec![bottom],
            link_ids: HashMap::new(),
            visits: HashMap::new(),
            path: Vec::new(),
            steps: 0,
            successes: 0,
            quota: 0,
            is_limited: false,
            found: Vec::new(),
            furthest: 0,
            rows: Vec::new(),
        }
    }

    pub fn run(&mut self, entry: NonterminalId) -> End {
        // Some tree repeats no rule over one span, so no path in it is longer than the product of
        // these two, and each step of a path leaves at most this much on the stack.
        let productions = self.table.flat.productions();
        let longest = productions.map(|p| p.symbols().count()).max().unwrap_or(0);
        let enough = self.tokens.len() * self.table.flat.nonterminals.len() * longest;
        let start = (self.push(Op::Call(entry), 0), 0);
        self.quota = 2;
        loop {
            (self.visits, self.is_limited) = (HashMap::new(), false);
            match self.explore(start) {
                End::Exhausted if self.is_limited && self.quota < enough => self.quota += 1,
                // A sentence that goes through a cycle has trees without end.
                End::Exhausted if self.facts.is_cyclic.contains(&true) => return End::Enough,
                end => return end,
            }
            self.record(start, true, |_| "start again, with room for a longer cycle".to_owned());
        }
    }

    fn explore(&mut self, start: State) -> End {
        let mut state = Some(start);
        while let Some(current) = state {
            if self.steps >= self.limits.steps {
                return End::OutOfSteps;
            }
            self.steps += 1;
            state = self.advance(current);
            if self.found.len() == self.limits.trees {
                return End::Enough;
            }
            state = state.or_else(|| self.next_try());
        }
        End::Exhausted
    }

    /// Matches a terminal, or else leaves the next move to the latest open try.
    fn advance(&mut self, state @ (stack, position): State) -> Option<State> {
        self.furthest = self.furthest.max(position);
        let Link { symbol, below, .. } = self.links[stack];
        let kind = self.tokens[position].kind;
        let found = self.job.symbols.terminal(TokenId(kind.into()));
        match symbol {
            Op::Call(rule) => self.open(state, rule),
            Op::Token(wanted) if !self.job.source.tables().matches(wanted.0 as u16, kind) => {
                self.record(state, true, |symbols| {
                    format!("retreat: expected {}, found {found}", symbols.terminal(wanted))
                });
            }
            _ if stack == 0 => {
                self.record(state, false, |_| "accept".to_owned());
                self.successes += 1;
                let choices: Vec<usize> = self.path.iter().map(|open| open.started - 1).collect();
                self.steps += choices.len();
                if !self.found.contains(&choices) {
                    self.found.push(choices);
                }
            }
            _ => {
                self.record(state, false, |_| format!("match {found}"));
                return Some((below, position + 1));
            }
        }
        None
    }

    fn open(&mut self, state @ (stack, position): State, rule: NonterminalId) {
        let Link { latest, nullables, .. } = self.links[stack];
        let visits = self.visits.entry(state).or_default();
        // Going round a cycle once is enough to show that it gives another tree.
        let most_open = if self.limits.trees > 1 { 2 } else { 1 };
        let obstacle = if self.facts.is_left_recursive[rule.0] && latest < Some(position) {
            "the input has no room for this stack"
        } else if visits.has_failed {
            "this has failed before"
        } else if visits.open == most_open {
            "this is a cycle"
        } else if self.facts.is_cyclic[rule.0] && nullables > self.quota {
            self.is_limited = true;
            "this cycle is long enough"
        } else {
            visits.open += 1;
            self.path.push(Try { state, rule, started: 0, successes_before: self.successes });
            return;
        };
        self.record(state, true, |_| format!("retreat: {obstacle}"));
    }

    /// Starts the next production of the latest nonterminal that has one left.
    fn next_try(&mut self) -> Option<State> {
        let table = self.table;
        loop {
            let open = self.path.last_mut()?;
            let Try { state, rule, started, successes_before } = *open;
            let Some(production) = table.flat.nonterminals[rule].productions.get(started) else {
                let visits = self.visits.entry(state).or_default();
                visits.open -= 1;
                visits.has_failed |= self.successes == successes_before;
                self.path.pop();
                continue;
            };
            open.started += 1;
            self.record(state, false, |symbols| {
                format!("try {} -> {}", symbols.nonterminal(rule), symbols.right_side(production))
            });
            let below = self.links[state.0].below;
            let stack = production.symbols().rev().fold(below, |on, step| self.push(step.op, on));
            return Some((stack, state.1));
        }
    }

    fn push(&mut self, symbol: Op, below: usize) -> usize {
        *self.link_ids.entry((symbol, below)).or_insert_with(|| {
            let Link { latest, nullables, .. } = self.links[below];
            let latest = latest.and_then(|end| self.facts.latest_start(symbol, end));
            let is_nullable = matches!(symbol, Op::Call(id) if self.table.starts.nullable[id.0]);
            let nullables = nullables + usize::from(is_nullable);
            self.links.push(Link { symbol, below, latest, nullables });
            // New links are the memory that the search takes.
            self.steps += 1;
            self.links.len() - 1
        })
    }

    fn record(&mut self, state: State, is_remark: bool, output: impl Fn(&Symbols) -> String) {
        let (Job { args, symbols, .. }, links) = (self.job, &self.links);
        if !args.trace || self.rows.len() > MAX_TRACE_ROWS {
            return;
        }
        let stack = std::iter::successors(Some(state.0), |&at| (at != 0).then(|| links[at].below));
        let stack = stack.filter_map(|at| symbols.of(links[at].symbol));
        let input = self.tokens[state.1..].iter().map(|&lexeme| symbols.lexeme(lexeme));
        let (output, is_remark) = match self.rows.len() {
            MAX_TRACE_ROWS => {
                (format!("the search goes on, but a trace shows {MAX_TRACE_ROWS} moves"), true)
            }
            _ => (output(symbols), is_remark),
        };
        self.rows.push(Row::new(stack, input, &output, is_remark, args.view.json));
    }
}

impl Facts {
    fn new(table: &Table, lexicon: &Tables, tokens: &[Lexeme]) -> Self {
        let Table { flat, starts, .. } = table;
        let shortest = shortest::sentences(flat);
        let mut places = vec![Vec::new(); lexicon.terminals.len()];
        for (position, Lexeme { kind, .. }) in tokens.iter().enumerate() {
            let soft = lexicon.terminal(*kind).and_then(|terminal| terminal.soft);
            soft.into_iter().chain([*kind]).for_each(|k| places[usize::from(k)].push(position));
        }
        Self {
            shortest: shortest
                .iter()
                .map(|best| best.map_or(usize::MAX, |best| best.cost))
                .collect(),
            is_left_recursive: Components::new(&starts.left_corners(flat)).is_cyclic,
            is_cyclic: starts.derives_itself(flat),
            places,
        }
    }

    /// The last position at which `symbol` could start, to be over by `end`.
    fn latest_start(&self, symbol: Op, end: usize) -> Option<usize> {
        match symbol {
            Op::Call(id) => end.checked_sub(self.shortest[id.0]),
            Op::Token(id) => {
                let places = &self.places[id.0];
                places[..places.partition_point(|&place| place < end)].last().copied()
            }
            Op::Mark | Op::Build(_) => Some(end),
        }
    }
}
