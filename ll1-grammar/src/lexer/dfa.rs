//! A deterministic automaton over an [`Alphabet`](super::Alphabet)'s classes.

use crate::model::TokenId;
use crate::vectors::CollectVec;

pub type State = usize;

#[derive(Clone, Debug)]
pub struct Dfa {
    class_count: usize,
    next: Vec<State>,
    acceptances: Vec<Acceptance>,
    /// For each state, the tokens that match there but lose the tie. Messages name them.
    pub losers: Vec<Vec<TokenId>>,
    /// The states from [`START`](Self::START) on that are starts. No edge leads to one.
    pub start_count: usize,
}

/// The token that wins among those that end in a state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Acceptance {
    Fixed(Option<TokenId>),
    /// For each class of next character, and then for the end of input. They are not all the same.
    LookAhead(Vec<Option<TokenId>>),
}

impl Acceptance {
    /// From one winner, or from those of a [`LookAhead`](Self::LookAhead).
    pub fn new(winners: Vec<Option<TokenId>>) -> Self {
        if winners.iter().all(|&winner| winner == winners[0]) {
            Self::Fixed(winners[0])
        } else {
            Self::LookAhead(winners)
        }
    }

    /// The winner, if it does not depend on what comes next.
    pub fn fixed(&self) -> Option<TokenId> {
        if let Self::Fixed(winner) = *self { winner } else { None }
    }

    /// The winner before a character of the class `next`, or before the end of input.
    pub fn before(&self, next: Option<usize>) -> Option<TokenId> {
        match self {
            Self::Fixed(winner) => *winner,
            Self::LookAhead(winners) => winners[next.unwrap_or(winners.len() - 1)],
        }
    }

    /// Every token that can win, some more than once.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        let winners = match self {
            Self::Fixed(winner) => std::slice::from_ref(winner),
            Self::LookAhead(winners) => winners,
        };
        winners.iter().flatten().copied()
    }
}

/// The tokens that a state accepts or can lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reachable {
    None,
    One(TokenId),
    Many,
}

impl Reachable {
    fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, either) | (either, Self::None) => either,
            _ if self == other => self,
            _ => Self::Many,
        }
    }
}

impl Dfa {
    pub const DEAD: State = 0;
    pub const START: State = 1;

    /// The automaton that matches nothing.
    pub fn new(class_count: usize, start_count: usize) -> Self {
        Self {
            class_count,
            next: vec![Self::DEAD; (1 + start_count) * class_count],
            acceptances: vec![Acceptance::Fixed(None); 1 + start_count],
            losers: vec![Vec::new(); 1 + start_count],
            start_count,
        }
    }

    /// Adds a state that leads nowhere.
    pub fn add_state(&mut self) -> State {
        self.next.extend_from_within(..self.class_count);
        self.acceptances.push(Acceptance::Fixed(None));
        self.losers.push(Vec::new());
        self.acceptances.len() - 1
    }

    pub fn is_start(&self, state: State) -> bool {
        (Self::START..=self.start_count).contains(&state)
    }

    pub fn state_count(&self) -> usize {
        self.acceptances.len()
    }

    pub fn class_count(&self) -> usize {
        self.class_count
    }

    pub fn acceptance(&self, state: State) -> &Acceptance {
        &self.acceptances[state]
    }

    pub fn set_acceptance(&mut self, state: State, acceptance: Acceptance) {
        self.acceptances[state] = acceptance;
    }

    /// The next state for each class.
    pub fn row(&self, state: State) -> &[State] {
        &self.next[state * self.class_count..][..self.class_count]
    }

    pub fn row_mut(&mut self, state: State) -> &mut [State] {
        &mut self.next[state * self.class_count..][..self.class_count]
    }

    /// For each state but the dead one, the class and the source of every edge into it.
    pub fn incoming(&self) -> Vec<Vec<(usize, State)>> {
        let mut incoming = vec![Vec::new(); self.state_count()];
        for source in Self::START..self.state_count() {
            for (class, &target) in self.row(source).iter().enumerate() {
                if target != Self::DEAD {
                    incoming[target].push((class, source));
                }
            }
        }
        incoming
    }

    pub fn reachable_tokens(&self) -> Vec<Reachable> {
        self.reachable_tokens_through(&self.incoming(), &|token| token)
    }

    /// Each token counts as the one that `stand_in` gives for it.
    pub fn reachable_tokens_through(
        &self,
        incoming: &[Vec<(usize, State)>],
        stand_in: &dyn Fn(TokenId) -> TokenId,
    ) -> Vec<Reachable> {
        let own = |acceptance: &Acceptance| {
            acceptance
                .tokens()
                .map(stand_in)
                .map(Reachable::One)
                .fold(Reachable::None, Reachable::union)
        };
        let mut reachable = self.acceptances.iter().map(own).collect_vec();
        let mut changed =
            (0..reachable.len()).filter(|&s| reachable[s] != Reachable::None).collect_vec();
        while let Some(state) = changed.pop() {
            for &(_, source) in &incoming[state] {
                let tokens = reachable[source].union(reachable[state]);
                if std::mem::replace(&mut reachable[source], tokens) != tokens {
                    changed.push(source);
                }
            }
        }
        reachable
    }
}
