//! Scans a word, and tells a keyword from a name without a branch.

use super::scan::{AsciiSet, run_within};
use crate::lexer::chunks::chunk;
use crate::tables::{Kind, word_at};

/// The longest word that is hashed.
pub const HASHED_LENGTH: usize = size_of::<u128>();

/// A perfect hash table, by hash and displace, of words that have no zero byte. The numbers in it
/// are little-endian.
#[derive(Debug)]
pub struct Keywords {
    pub seed: u64,
    /// For each bucket, the bits to flip in the slots of its words. There is a bucket for each slot.
    pub displacements: &'static [u8],
    /// For each slot, a word that is padded with zeros. Their number is a power of two.
    pub words: &'static [u8],
    pub kinds: &'static [u8],
    /// The keywords that are too long to hash, by length and then by text.
    pub long: &'static [(&'static [u8], Kind)],
    /// The kind of every other word.
    pub name: Kind,
    /// The bits to set in each byte of a word before it is looked up.
    pub fold: u8,
    /// The bytes of a word after its first.
    pub rest: AsciiSet,
}

impl Keywords {
    /// The bucket of a padded `word`, and its slot before displacement.
    #[inline(always)]
    pub fn hash(word: u128, seed: u64, slots: usize) -> (usize, usize) {
        let (low, high) = (word as u64, (word >> 64) as u64);
        let mixed = low.wrapping_mul(seed) ^ high.wrapping_mul(seed.wrapping_mul(seed));
        let bits = slots.ilog2();
        ((mixed >> (64 - bits)) as usize, (mixed >> (64 - 2 * bits)) as usize % slots)
    }

    /// The kind and the end of the word at `start`, in the table that `this` gives. That is a closure
    /// so that the table is a constant even in what is not inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(this: impl Fn() -> &'static Self, bytes: &[u8], start: usize) -> (Kind, usize) {
        #[inline(never)]
        fn any(this: impl Fn() -> &'static Keywords, bytes: &[u8], start: usize) -> (Kind, usize) {
            let end = run_within(bytes, start + 1, &this().rest);
            (this().kind(bytes, start, end), end)
        }
        this().scan_short(bytes, start).unwrap_or_else(|| any(this, bytes, start))
    }

    /// Most words fit a register, and the marks that end one also mask it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_short(&self, bytes: &[u8], start: usize) -> Option<(Kind, usize)> {
        let marks = self.rest.first_other(u64::from_le_bytes(*chunk(bytes, start + 1)?));
        let mask = marks ^ marks.checked_sub(1)?;
        let word =
            (u64::from_le_bytes(*chunk(bytes, start)?) | u64::from_le_bytes([self.fold; 8])) & mask;
        Some((self.look_up(word.into()), start + 1 + marks.trailing_zeros() as usize / 8))
    }

    /// The kind of the word `start..end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kind(&self, bytes: &[u8], start: usize, end: usize) -> Kind {
        let Some(mask) = MASKS.get(end - start) else {
            return if self.long.is_empty() {
                self.name
            } else {
                self.long_kind(&bytes[start..end])
            };
        };
        let word = match bytes.get(start..start + HASHED_LENGTH).and_then(<[u8]>::first_chunk) {
            Some(chunk) => u128::from_le_bytes(*chunk),
            None => Self::padded(&bytes[start..end]),
        };
        self.look_up((word | u128::from_le_bytes([self.fold; HASHED_LENGTH])) & mask)
    }

    #[inline(always)]
    fn look_up(&self, word: u128) -> Kind {
        let words = self.words.as_chunks().0;
        let (bucket, slot) = Self::hash(word, self.seed, words.len());
        let slot = (slot ^ usize::from(word_at(self.displacements, bucket))) % words.len();
        let is_keyword = u128::from_le_bytes(words[slot]) == word;
        core::hint::select_unpredictable(is_keyword, word_at(self.kinds, slot), self.name)
    }

    #[inline(never)]
    fn long_kind(&self, word: &[u8]) -> Kind {
        let folded = || word.iter().map(|byte| byte | self.fold);
        let found = self.long.binary_search_by(|(text, _)| {
            text.len().cmp(&word.len()).then_with(|| text.iter().copied().cmp(folded()))
        });
        found.map_or(self.name, |index| self.long[index].1)
    }

    #[cold]
    pub fn padded(text: &[u8]) -> u128 {
        text.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte))
    }
}

/// For each length, the bits of that many bytes.
const MASKS: &[u128; HASHED_LENGTH + 1] = &{
    let (mut masks, mut length) = ([0; HASHED_LENGTH + 1], 0);
    while length < HASHED_LENGTH {
        masks[length + 1] = masks[length] << 8 | 0xff;
        length += 1;
    }
    masks
};
