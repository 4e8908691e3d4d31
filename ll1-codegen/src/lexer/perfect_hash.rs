//! Gives each keyword a slot of its own, by hash and displace.

use ll1_grammar::model::TokenId;
use ll1_grammar::vectors::{CollectVec, sort_by_number};
use ll1_runtime::generated::{HASHED_LENGTH, Keywords};
use ll1_runtime::tables::Kind;

pub(super) type Keyword = (Vec<u8>, TokenId);

/// 2^64 over the golden ratio. The seeds are its odd multiples.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// Most seeds will do, so only keywords made to collide run out of them.
const MAX_SEEDS: u64 = 64;

/// The fields of the runtime's [`Keywords`].
#[derive(Debug)]
pub(super) struct PerfectHash {
    pub seed: u64,
    pub displacements: Vec<u8>,
    pub words: Vec<u8>,
    pub kinds: Vec<u8>,
    pub long: Vec<Keyword>,
}

impl PerfectHash {
    pub fn new(keywords: &[Keyword]) -> Option<Self> {
        let (mut short, mut long) = (Vec::new(), Vec::<Keyword>::new());
        for (text, token) in keywords {
            if text.len() <= HASHED_LENGTH {
                short.push((Keywords::padded(text), token.0 as Kind));
            } else {
                let at = long.partition_point(|(own, _)| (own.len(), own) < (text.len(), text));
                long.insert(at, (text.clone(), *token));
            }
        }
        let mut seeds = (0..MAX_SEEDS).map(|index| GOLDEN.wrapping_mul(2 * index + 1));
        Some(Self { long, ..seeds.find_map(|seed| Self::with_seed(&short, seed))? })
    }

    /// Places the fullest buckets first, each at the first displacement that fits.
    fn with_seed(keywords: &[(u128, Kind)], seed: u64) -> Option<Self> {
        let count = (2 * keywords.len()).next_power_of_two().max(2);
        let mut buckets = vec![Vec::new(); count];
        for &(word, kind) in keywords {
            let (bucket, slot) = Keywords::hash(word, seed, count);
            if buckets[bucket].iter().any(|&(other, _)| other == slot) {
                return None;
            }
            buckets[bucket].push((slot, (word, kind)));
        }
        let mut order = (0..count).collect_vec();
        sort_by_number(&mut order, |&bucket| count - buckets[bucket].len());
        let (mut slots, mut displacements) = (vec![(0, 0); count], vec![0; count]);
        for bucket in order {
            let fits = |by: &usize| buckets[bucket].iter().all(|(slot, _)| slots[slot ^ by].0 == 0);
            let by = (0..count).find(fits)?;
            buckets[bucket].iter().for_each(|&(slot, keyword)| slots[slot ^ by] = keyword);
            displacements[bucket] = u16::try_from(by).ok()?;
        }
        Some(Self {
            seed,
            displacements: displacements.into_iter().flat_map(u16::to_le_bytes).collect_vec(),
            words: slots.iter().flat_map(|(word, _)| word.to_le_bytes()).collect_vec(),
            kinds: slots.iter().flat_map(|(_, kind)| kind.to_le_bytes()).collect_vec(),
            long: Vec::new(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ll1_grammar::model::TokenId;
    use ll1_runtime::generated::AsciiSet;
    use std::collections::HashMap;

    /// Words of two letters share long prefixes, and have lengths on both sides of the limit.
    #[test]
    fn a_table_finds_exactly_its_keywords() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for (count, fold) in [(0, 0), (1, 0), (3, 0x20), (40, 0), (300, 0x20), (3000, 0)] {
            let mut word = || (0..rng.usize(1..24)).map(|_| b"aaab"[rng.usize(..4)]).collect_vec();
            let kinds: HashMap<_, _> = (1..=count).map(|kind| (word(), TokenId(kind))).collect();
            let hash = PerfectHash::new(&Vec::from_iter(kinds.clone())).unwrap();
            let long = hash.long.into_iter().map(|(text, token)| (&*text.leak(), token.0 as Kind));
            let table = &*Box::leak(Box::new(Keywords {
                seed: hash.seed,
                displacements: hash.displacements.leak(),
                words: hash.words.leak(),
                kinds: hash.kinds.leak(),
                long: long.collect_vec().leak(),
                name: 0,
                fold,
                rest: AsciiSet { has_letters: true, others: &[] },
            }));
            for word in kinds.keys().cloned().chain((0..200).map(|_| word())) {
                let kind = kinds.get(&word).map_or(0, |token| token.0 as Kind);
                let upper = (word.to_ascii_uppercase(), if fold == 0 { 0 } else { kind });
                for (word, kind) in [(word, kind), upper] {
                    for after in ["", " a", " and sixteen more"] {
                        let text = [b"(", &word[..], after.as_bytes()].concat();
                        assert_eq!(
                            Keywords::scan(|| table, &text, 1),
                            (kind, 1 + word.len()),
                            "{text:?}"
                        );
                    }
                }
            }
        }
    }
}
