//! Decides how each token is scanned, where tokens depend on their place.
//!
//! The runtime's rule takes two scans: one for the contextual tokens and their rivals, and then one
//! for the plain tokens. But the context and the first byte nearly always leave only one that
//! matters, so each pair of those gets one [`Action`].

use super::graph::{Bytes, Edge, Graph};
use super::plan::{MAX_USES_TO_INLINE, Planner};
use super::structure::Code;
use super::words::WordScanner;
use ll1_grammar::lexer::{Dfa, Lexer, State};
use ll1_grammar::model::{Grammar, TokenId};
use ll1_grammar::vectors::{CollectVec, distinct};
use ll1_runtime::generated::UNSETTLED;
use ll1_runtime::tables::{Context, ContextId, Contexts, Kind, NO_CONTEXT};
use std::collections::HashMap;

/// Bounds the search for text on which two scans disagree.
const MAX_PAIRS: usize = 200;

#[derive(Debug)]
pub(super) struct ContextualPlan {
    /// For each context and ASCII byte.
    pub actions: Vec<Action>,
    pub words: Vec<WordScanner>,
    /// Each goes on after the first byte, and has the state that this leads to.
    pub scanners: Vec<(State, Code)>,
    /// The tokens that some context skips.
    pub skips: Vec<TokenId>,
    pub inlines_look: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    UseTables,
    /// Drops the byte, and stays in the context.
    Blank,
    /// The byte is this token, which is not skipped.
    OneByte(TokenId),
    /// An index into the plan's `words`.
    Word(usize),
    /// Runs this state's scanner, if the plan has one.
    Scan(State),
}

impl ContextualPlan {
    pub fn new(lexer: &Lexer, grammar: &Grammar, contexts: &Contexts) -> Self {
        let graph = &Graph::new(lexer, grammar);
        let mut planner = Planner::new(graph);
        let words = planner.words();
        let mut chooser = Chooser { graph, words: &words, known: HashMap::new() };
        let all = contexts.all.iter().zip(0..);
        let actions = all.flat_map(|(context, id)| chooser.actions(context, id)).collect_vec();

        let entries = actions.iter().filter_map(|action| match *action {
            Action::Scan(target) => Some(Edge { bytes: Bytes::default(), target }),
            _ => None,
        });
        planner.entries = distinct(entries.collect_vec(), |edge| edge.target);
        let scanners = planner.scanners().into_iter().map(|(edge, code)| (edge.target, code));
        let skips = contexts.all.iter().flat_map(|context| context.skips.iter());
        let skips = distinct(skips.map(|skip| TokenId(skip.kind.into())).collect_vec(), |id| id.0);
        let inlines_look = lexer.token_uses() <= MAX_USES_TO_INLINE;
        Self { actions, words, scanners: scanners.collect_vec(), skips, inlines_look }
    }
}

struct Chooser<'a> {
    graph: &'a Graph<'a>,
    words: &'a [WordScanner],
    /// By the plain start, which tells what is skipped, and the states of the two scans.
    known: HashMap<(State, State, State), State>,
}

impl Chooser<'_> {
    fn actions(&mut self, context: &Context, id: ContextId) -> Vec<Action> {
        if id == NO_CONTEXT || !context.untils.0.is_empty() {
            return vec![Action::UseTables; 128];
        }
        let Lexer { dfa, alphabet, .. } = self.graph.lexer;
        let pairs = dfa.row(context.contextual.into()).iter().zip(dfa.row(context.plain.into()));
        let firsts = pairs.map(|(&contextual, &plain)| self.deciding(context, contextual, plain));
        let firsts = firsts.collect_vec();
        let by_class =
            firsts.iter().map(|&state| self.action(state, &firsts, context, id)).collect_vec();
        let of_byte = |byte: u8| {
            let class = alphabet.class(byte.into());
            let is_usual = firsts[class] == dfa.row(Dfa::START)[class];
            let word = self.words.iter().position(|words| is_usual && words.first.contains(byte));
            word.map_or(by_class[class], Action::Word)
        };
        (0..128).map(of_byte).collect_vec()
    }

    /// For a first byte that leads to `state`. `firsts` says where each class leads.
    fn action(&self, state: State, firsts: &[State], context: &Context, id: ContextId) -> Action {
        if state == Dfa::DEAD {
            return Action::UseTables;
        }
        let Some(token) = self.graph.token(state) else { return Action::Scan(state) };
        let is_last = || self.graph.lexer.dfa.row(state).iter().all(|&next| next == Dfa::DEAD);
        match context.after_skip(token.0 as Kind) {
            Some(after) if after == id && self.graph.only_repeats(state, firsts) => Action::Blank,
            None if token.0 < UNSETTLED.into() && is_last() => Action::OneByte(token),
            _ => Action::Scan(state),
        }
    }

    /// Of the states that the two scans are in after a character, the one whose scanner alone gives
    /// the token. With neither, it is dead.
    fn deciding(&mut self, context: &Context, contextual: State, plain: State) -> State {
        if contextual == Dfa::DEAD {
            return plain;
        }
        let (graph, key) = (self.graph, (context.plain.into(), contextual, plain));
        *self.known.entry(key).or_insert_with(|| compare(graph, context, contextual, plain))
    }
}

/// Runs both scans side by side. The first will do if, wherever its scanner ends with a plain
/// token, the second would end with the same.
fn compare(graph: &Graph<'_>, context: &Context, contextual: State, plain: State) -> State {
    let dfa = &graph.lexer.dfa;
    let is_contextual = |token: TokenId| {
        graph.grammar.tokens[token].is_contextual && context.after_skip(token.0 as Kind).is_none()
    };
    let (mut may_win, mut agrees) = (false, true);
    let mut pairs = vec![(contextual, plain)];
    for index in 0..MAX_PAIRS {
        let Some(&(first, second)) = pairs.get(index) else {
            return match (may_win, agrees) {
                (false, _) => plain,
                (true, true) => contextual,
                (true, false) => Dfa::DEAD,
            };
        };
        may_win |= dfa.acceptance(first).tokens().any(is_contextual);
        let plain_token = graph.accepted(first).filter(|&token| !is_contextual(token));
        agrees &= plain_token.is_none() || plain_token == graph.accepted(second);
        for (&first, &second) in dfa.row(first).iter().zip(dfa.row(second)) {
            if first == Dfa::DEAD {
                agrees &= plain_token.is_none() || second == Dfa::DEAD;
            } else if !pairs.contains(&(first, second)) {
                pairs.push((first, second));
            }
        }
    }
    Dfa::DEAD
}
