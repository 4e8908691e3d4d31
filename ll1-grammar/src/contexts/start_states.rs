//! The start states that the contexts need. Contexts that look for the same tokens share one.

use super::closure;
use crate::lexer::{Dfa, Lexer};
use crate::model::{Grammar, Role, Token, TokenId};
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;
use ll1_runtime::tables::{Context, ContextId, Kind, NO_CONTEXT, Skip, State, Until};
use std::collections::HashMap;

/// The tokens that compete from one start state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Start {
    pub tokens: TokenSet,
    /// These compete too, but lose every tie with the others.
    pub weaker: TokenSet,
}

impl Start {
    /// The first: all that is not contextual.
    pub fn plain(grammar: &Grammar) -> Self {
        Self::of(grammar.tokens_where(&|token| !token.is_contextual))
    }

    fn of(tokens: TokenSet) -> Self {
        Self { tokens, weaker: TokenSet::default() }
    }
}

pub(super) struct StartStates<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    pub all: Vec<Start>,
    pub untils: Vec<Until>,
    states: HashMap<Start, State>,
}

impl<'a> StartStates<'a> {
    pub fn new(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let (all, untils, states) = (Vec::new(), Vec::new(), HashMap::new());
        let mut starts = Self { grammar, lexer, all, untils, states };
        starts.state(Start::plain(grammar));
        for id in grammar.tokens_where(&|token| token.is_until).iter() {
            let delimiters = starts.state(Start::of([id].into_iter().collect()));
            let yields_to = grammar.tokens_where(&|other| wins_tie(other, &grammar.tokens[id]));
            starts.untils.push(Until {
                kind: id.0 as Kind,
                delimiters,
                yields_to: yields_to.to_kind_set(),
            });
        }
        starts
    }

    pub fn without_parser(&mut self) -> Context {
        let skips = self.grammar.tokens_where(&|token| token.role == Role::Skip);
        let skips = skips.iter().map(|skip| (skip, NO_CONTEXT)).collect_vec();
        self.finish(&self.grammar.contextual_tokens(), Start::default(), &skips)
    }

    pub fn context(&mut self, context: &closure::Context) -> Context {
        let contextual = context.tokens.intersection(&self.grammar.contextual_tokens());
        let rivals = TokenSet::union(contextual.iter().map(|token| &self.lexer.rivals[token.0]));
        let skips: TokenSet = context.skips.iter().map(|skip| skip.0).collect();
        let rivals = Start {
            tokens: rivals.intersection(&context.tokens),
            weaker: rivals.intersection(&skips),
        };
        let closure::Context { after_line_break, ruled_out, .. } = *context;
        Context { after_line_break, ruled_out, ..self.finish(&contextual, rivals, &context.skips) }
    }

    fn finish(
        &mut self,
        contextual: &TokenSet,
        mut competing: Start,
        skips: &[(TokenId, ContextId)],
    ) -> Context {
        competing.tokens.add_all(contextual);
        let mut untils = Vec::new();
        for (index, until) in self.untils.iter().enumerate() {
            let id = TokenId(until.kind.into());
            competing.tokens.remove(id);
            untils.extend(contextual.contains(id).then_some(index as u16));
        }
        let mut plain =
            self.grammar.tokens_where(&|token| !token.is_contextual && token.role != Role::Skip);
        skips.iter().for_each(|skip| plain.insert(skip.0));
        let skips = skips.iter().map(|&(kind, context)| Skip { kind: kind.0 as Kind, context });
        let is_needed = competing != Start::default();
        Context {
            contextual: if is_needed { self.state(competing) } else { Dfa::DEAD as State },
            untils: untils.into_iter().collect(),
            plain: self.state(Start::of(plain)),
            skips: skips.collect_vec().into(),
            after_line_break: Some(NO_CONTEXT),
            ruled_out: 0,
        }
    }

    fn state(&mut self, start: Start) -> State {
        *self.states.entry(start).or_insert_with_key(|start| {
            self.all.push(start.clone());
            self.all.len() as State
        })
    }
}

/// An `until` token ranks as a regex does, but beats a skip.
fn wins_tie(token: &Token, until: &Token) -> bool {
    let has_literal = !token.is_until && token.patterns.iter().any(|pattern| !pattern.is_regex);
    token.role != Role::Skip && (has_literal || token.loc < until.loc)
}
