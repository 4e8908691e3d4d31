//! Packs the automaton into the bytes that the runtime reads.

use super::compiled::Lexer;
use super::dfa::{Acceptance, Reachable};
use crate::model::{Grammar, TokenId};
use ll1_runtime::tables::{Automaton, BAD, LOOK_AHEAD};

impl Lexer {
    /// `with` scanners are the user's compiled code, so here such a token is only its opening.
    pub fn export(&self, grammar: &Grammar) -> Automaton {
        let Self { alphabet, dfa, .. } = self;
        let mut wide = Vec::new();
        for &(start, class) in alphabet.non_ascii_ranges() {
            wide.extend_from_slice(&u32::from(start).to_le_bytes()[..3]);
            wide.extend_from_slice(&(class as u16).to_le_bytes());
        }
        let kind = |token: Option<TokenId>| token.map_or(BAD, |token| token.0 as u16);
        let only = |tokens| if let Reachable::One(token) = tokens { Some(token) } else { None };
        let goals =
            dfa.reachable_tokens_through(&dfa.incoming(), &|id| first_so_named(grammar, id));
        let next = (0..dfa.state_count()).flat_map(|state| dfa.row(state));
        let (mut accepts, mut look_ahead_states, mut look_aheads) = (vec![], vec![], vec![]);
        for state in 0..dfa.state_count() {
            match dfa.acceptance(state) {
                Acceptance::Fixed(winner) => accepts.push(kind(*winner)),
                Acceptance::LookAhead(winners) => {
                    accepts.push(LOOK_AHEAD);
                    look_ahead_states.push(state as u16);
                    winners.iter().for_each(|&winner| look_aheads.push(kind(winner)));
                }
            }
        }
        let ties = || {
            dfa.losers
                .iter()
                .enumerate()
                .flat_map(|(state, all)| all.iter().map(move |id| (state, id)))
        };
        Automaton {
            ascii: std::array::from_fn(|byte| alphabet.class(char::from(byte as u8)) as u8),
            wide: wide.into(),
            class_count: dfa.class_count(),
            next: next.map(|&state| state as u16).collect(),
            accepts: accepts.into_iter().collect(),
            look_ahead_states: look_ahead_states.into_iter().collect(),
            look_aheads: look_aheads.into_iter().collect(),
            goals: goals.into_iter().map(|tokens| kind(only(tokens))).collect(),
            tied_states: ties().map(|(state, _)| state as u16).collect(),
            tied_kinds: ties().map(|(_, token)| token.0 as u16).collect(),
            scanners: &[],
        }
    }
}

/// Tokens with the same `#[name]` are one to the reader of an error.
fn first_so_named(grammar: &Grammar, id: TokenId) -> TokenId {
    let alias @ Some(_) = &grammar.tokens[id].alias else { return id };
    grammar.tokens.iter().position(|token| token.alias == *alias).map_or(id, TokenId)
}
