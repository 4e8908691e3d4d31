//! Decides how each token is scanned.

use super::graph::{Bytes, Edge, Graph, union};
use super::structure::{self, Code};
use super::words::{self, WordScanner};
use ll1_grammar::lexer::{Dfa, Lexer, Reachable, State};
use ll1_grammar::model::{Grammar, TokenId};
use ll1_grammar::vectors::{CollectVec, sort_by_number};
use ll1_runtime::generated::UNSETTLED;

/// The most states that all scanners have together, which bounds the time to compile them.
const STATE_BUDGET: usize = 400;
/// With fewer keywords, their own states are quicker than a look-up.
const MIN_KEYWORDS: usize = 3;
/// In a grammar that mentions tokens more often, a copy of a scanner at each use costs too much.
pub(super) const MAX_USES_TO_INLINE: usize = 64;

#[derive(Debug)]
pub(super) struct Plan {
    pub end: TokenId,
    pub skips: Vec<TokenId>,
    /// The bytes that can be dropped one at a time.
    pub blanks: Bytes,
    /// The tokens that their first bytes settle, which are scanned when they are consumed.
    pub settled: Vec<Settled>,
    pub inlines_scanners: bool,
    pub words: Vec<WordScanner>,
    /// For other first bytes, the code that follows. The rest are left to the tables.
    pub unsettled: Vec<(Edge, Code)>,
}

#[derive(Debug)]
pub(super) struct Settled {
    pub token: TokenId,
    pub first: Bytes,
    pub scan: Scan,
}

#[derive(Debug)]
pub(super) enum Scan {
    OneByte,
    Literal(String),
    /// Code that starts this many bytes in: one, if the first byte says nothing more.
    Code(usize, Code),
}

impl Plan {
    pub fn new(lexer: &Lexer, grammar: &Grammar) -> Self {
        let graph = &Graph::new(lexer, grammar);
        let mut planner = Planner::new(graph);
        Self {
            end: grammar.end(),
            skips: (0..grammar.tokens.len())
                .map(TokenId)
                .filter(|&id| graph.is_skip(id))
                .collect_vec(),
            blanks: planner.blanks(),
            settled: planner.settled(),
            inlines_scanners: lexer.token_uses() <= MAX_USES_TO_INLINE,
            words: planner.words(),
            unsettled: planner.scanners(),
        }
    }
}

fn ascii_edges(graph: &Graph<'_>, state: State) -> Vec<Edge> {
    let mut edges = graph.edges(state);
    edges.retain_mut(|edge| {
        edge.bytes.wide = false;
        edge.bytes.ascii != 0
    });
    edges
}

pub(super) struct Planner<'a> {
    graph: &'a Graph<'a>,
    /// The ASCII edges from the start that have no plan yet.
    pub entries: Vec<Edge>,
    budget: usize,
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a Graph<'a>) -> Self {
        Self { graph, entries: ascii_edges(graph, Dfa::START), budget: STATE_BUDGET }
    }

    fn blanks(&mut self) -> Bytes {
        let graph = self.graph;
        let is_blank = |state: State| {
            graph.token(state).is_some_and(|token| graph.is_skip(token))
                && graph.only_repeats(state, graph.lexer.dfa.row(Dfa::START))
        };
        union(&self.entries.extract_if(.., |entry| is_blank(entry.target)).collect_vec())
    }

    fn settled(&mut self) -> Vec<Settled> {
        let graph = self.graph;
        let goals = graph.lexer.dfa.reachable_tokens();
        let shared = self.entries.iter().map(|e| e.target).filter(|&s| goals[s] == Reachable::Many);
        let is_ever_unsettled = graph.tokens_from(shared.collect_vec());
        let may_start_wide = graph.tokens_from(graph.wide_targets(Dfa::START).to_vec());

        let mut settled = Vec::new();
        for (index, definition) in graph.grammar.tokens.iter().enumerate().take(UNSETTLED.into()) {
            let token = TokenId(index);
            if is_ever_unsettled[index] || graph.is_skip(token) || definition.scanner.is_some() {
                continue;
            }
            let is_own = |entry: &Edge| goals[entry.target] == Reachable::One(token);
            let own = self.entries.iter().copied().filter(is_own).collect_vec();
            let first = union(&own);
            if let Some(scan) = self.scan(token, own, may_start_wide[index]) {
                self.entries.retain(|entry| !is_own(entry));
                settled.push(Settled { token, first, scan });
            }
        }
        settled
    }

    fn scan(&mut self, token: TokenId, entries: Vec<Edge>, may_start_wide: bool) -> Option<Scan> {
        let graph = self.graph;
        let definition = &graph.grammar.tokens[token];
        let (offset, root, edges) = match entries[..] {
            [] => return None,
            [only] if !may_start_wide => (1, only.target, graph.edges(only.target)),
            _ => (0, Dfa::START, entries),
        };
        if let Some(text) = definition.literal()
            && text.len() > 1
            && !definition.patterns[0].ignore_case
        {
            return Some(Scan::Literal(text.to_owned()));
        }
        // Only a token that is lexed whole is kept from text that a failed scan has been over.
        let scanner = structure::scanner(graph, root, edges).filter(|s| !s.can_overshoot)?;
        if let Code::Accept(_) = scanner.code {
            return Some(Scan::OneByte);
        }
        self.budget = self.budget.checked_sub(scanner.size)?;
        Some(Scan::Code(offset, scanner.code))
    }

    pub fn words(&mut self) -> Vec<WordScanner> {
        let mut families = words::find(self.graph, &self.entries);
        families.retain(|words| words.keywords.len() >= MIN_KEYWORDS);
        for words in &families {
            self.entries.retain(|entry| entry.bytes.ascii & words.first.ascii == 0);
        }
        families
    }

    /// The smallest scanners first, while the budget lasts.
    pub fn scanners(&mut self) -> Vec<(Edge, Code)> {
        let graph = self.graph;
        let scanner = |&edge: &Edge| {
            Some((edge, structure::scanner(graph, edge.target, graph.edges(edge.target))?))
        };
        let mut scanners = self.entries.iter().filter_map(scanner).collect_vec();
        sort_by_number(&mut scanners, |(_, scanner)| scanner.size);
        let affordable = scanners.into_iter().map_while(|(edge, scanner)| {
            self.budget = self.budget.checked_sub(scanner.size)?;
            Some((edge, scanner.code))
        });
        affordable.collect_vec()
    }
}
