//! The choices that the rewrite puts off, in terms that are the same for all copies of one.

use crate::diagnostic::Loc;
use crate::flat::{Choice, Production};
use crate::token_set::TokenSet;

#[derive(Clone, PartialEq)]
pub(super) enum DeferredChoice {
    /// Between productions that start alike.
    Factor {
        /// Where their first symbols are written, in order and each once.
        leaders: Vec<Loc>,
        /// The alternatives that they have come from, likewise.
        choices: Vec<Choice>,
        /// Those that more than one of them can start with.
        tokens: TokenSet,
    },
    /// Whether to go on or stop at these tokens.
    Absorb(TokenSet),
}

impl DeferredChoice {
    pub(super) fn between(rivals: &[Production], tokens: TokenSet) -> Self {
        let (mut leaders, mut choices) = (Vec::new(), Vec::new());
        for rival in rivals {
            rival.symbols().take(1).for_each(|leader| insert(&mut leaders, leader.loc));
            insert(&mut choices, rival.choice);
        }
        Self::Factor { leaders, choices, tokens }
    }

    /// Whether both have to tell the same two things apart.
    pub(super) fn overlaps(&self, other: &DeferredChoice) -> bool {
        match (self, other) {
            (Self::Factor { leaders: a, .. }, Self::Factor { leaders: b, .. }) => {
                a == b || a.iter().filter(|loc| b.binary_search(loc).is_ok()).count() > 1
            }
            (Self::Absorb(a), Self::Absorb(b)) => a.overlaps(b),
            _ => false,
        }
    }

    /// Takes in a decision that leads to the same choices, so that both are given up at once.
    pub(super) fn include(&mut self, other: &DeferredChoice) {
        if let (Self::Factor { leaders, tokens, .. }, Self::Factor { leaders: more, .. }) =
            (self, other)
        {
            more.iter().for_each(|loc| insert(leaders, *loc));
            tokens.add_all(other.tokens());
        }
    }

    pub(super) fn tokens(&self) -> &TokenSet {
        let (Self::Factor { tokens, .. } | Self::Absorb(tokens)) = self;
        tokens
    }

    fn choices(&self) -> Option<&[Choice]> {
        if let Self::Factor { choices, .. } = self { Some(choices) } else { None }
    }
}

fn insert<T: Ord>(set: &mut Vec<T>, item: T) {
    if let Err(position) = set.binary_search(&item) {
        set.insert(position, item);
    }
}

/// The decisions to give up, among those that led one to the next; none if none comes back.
pub(super) fn to_blame(way: &[&DeferredChoice]) -> Vec<DeferredChoice> {
    let most_frequent = |is_absorb: bool| {
        let of_kind = way.iter().filter(|decision| decision.choices().is_none() == is_absorb);
        let count =
            |decision: &DeferredChoice| way.iter().filter(|other| **other == decision).count();
        of_kind.map(|decision| (count(decision), *decision)).max_by_key(|(count, _)| *count)
    };
    match (most_frequent(true), most_frequent(false)) {
        (Some((2.., absorb)), _) => vec![absorb.clone()],
        // Absorbing is what brought the rivals together, but its other tokens may need it.
        (Some((_, absorb)), Some((2.., _))) => {
            let mut later = way.iter().skip_while(|decision| **decision != absorb);
            let factor = later.find(|decision| decision.choices().is_some());
            match factor.map(|factor| (*factor, factor.tokens().intersection(absorb.tokens()))) {
                Some((factor, tokens)) if !tokens.is_empty() && tokens != *absorb.tokens() => {
                    vec![DeferredChoice::Absorb(tokens), factor.clone()]
                }
                _ => vec![absorb.clone()],
            }
        }
        // It is no use to factor the same alternatives part of the way.
        (None, Some((2.., factor))) => {
            let first = way.iter().find(|earlier| earlier.choices() == factor.choices());
            Vec::from_iter(first.copied().cloned())
        }
        _ => Vec::new(),
    }
}
