//! Sets of tokens, as bits.

use crate::graph::Components;
use crate::model::{Grammar, Token, TokenId};
use crate::vectors::CollectVec;
use ll1_runtime::tables::KindSet;

/// Never ends in a zero word, so that equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TokenSet {
    words: Vec<u64>,
}

impl TokenSet {
    pub fn union<'a>(sets: impl IntoIterator<Item = &'a TokenSet>) -> TokenSet {
        let mut all = TokenSet::default();
        for set in sets {
            all.add_all(set);
        }
        all
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn contains(&self, token: TokenId) -> bool {
        token.0 / 64 < self.words.len() && self.words[token.0 / 64] >> (token.0 % 64) & 1 == 1
    }

    pub fn insert(&mut self, token: TokenId) {
        self.grow(token.0 / 64 + 1);
        self.words[token.0 / 64] |= 1 << (token.0 % 64);
    }

    pub fn remove(&mut self, token: TokenId) {
        if self.contains(token) {
            self.words[token.0 / 64] ^= 1 << (token.0 % 64);
            self.trim();
        }
    }

    /// Adds all of `other`, and says whether any of it was new.
    pub fn add_all(&mut self, other: &TokenSet) -> bool {
        self.grow(other.words.len());
        let (words, other) = (self.words.as_mut_slice(), other.words.as_slice());
        // The analysis spends its time here, and unoptimised iterators cost several times more.
        let (mut index, mut added) = (0, 0);
        while index < other.len() {
            added |= other[index] & !words[index];
            words[index] |= other[index];
            index += 1;
        }
        added != 0
    }

    pub fn remove_all(&mut self, other: &TokenSet) {
        self.words.iter_mut().zip(&other.words).for_each(|(own, other)| *own &= !other);
        self.trim();
    }

    pub fn overlaps(&self, other: &TokenSet) -> bool {
        self.words.iter().zip(&other.words).any(|(a, b)| a & b != 0)
    }

    #[must_use]
    pub fn intersection(&self, other: &TokenSet) -> TokenSet {
        let words = self.words.iter().zip(&other.words).map(|(a, b)| a & b).collect_vec();
        let mut common = TokenSet { words };
        common.trim();
        common
    }

    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.words.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(TokenId(index * 64 + bit))
            })
        })
    }

    /// The set in the layout of the runtime's `KindSet`.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = self.words.iter().flat_map(|word| word.to_le_bytes()).collect_vec();
        while bytes.pop_if(|byte| *byte == 0).is_some() {}
        bytes
    }

    pub fn to_kind_set(&self) -> KindSet {
        KindSet(self.to_bytes().into())
    }

    fn grow(&mut self, words: usize) {
        if self.words.len() < words {
            self.words.resize(words, 0);
        }
    }

    fn trim(&mut self) {
        while self.words.pop_if(|word| *word == 0).is_some() {}
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = TokenSet::default();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}

/// Adds to each node's set those of all the nodes that it can reach, in one pass: DeRemer and
/// Pennello's digraph algorithm.
pub fn propagate(edges: &[Vec<usize>], sets: &mut [TokenSet]) {
    for members in Components::new(edges).members {
        let mut union = TokenSet::default();
        for &node in &members {
            union.add_all(&sets[node]);
            for &next in &edges[node] {
                union.add_all(&sets[next]);
            }
        }
        members.iter().for_each(|&node| sets[node].clone_from(&union));
    }
}

impl Grammar {
    pub fn tokens_where(&self, test: &dyn Fn(&Token) -> bool) -> TokenSet {
        (0..self.tokens.len()).map(TokenId).filter(|&id| test(&self.tokens[id])).collect()
    }

    pub fn contextual_tokens(&self) -> TokenSet {
        self.tokens_where(&|token| token.is_contextual)
    }
}
