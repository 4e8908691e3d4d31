//! The steps that generated scanners are made of. Each takes an offset and gives a later one.

use crate::lexer::chunks::chunk;

const ONES: u64 = u64::from_le_bytes([0x01; 8]);
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

/// The offset after `text`, if that stands at `at`.
#[inline(always)]
pub fn literal(bytes: &[u8], at: usize, text: &[u8]) -> Option<usize> {
    let end = at + text.len();
    (bytes.get(at..end)? == text).then_some(end)
}

/// The length of the character that starts with `byte`.
#[inline(always)]
pub fn char_width(byte: u8) -> usize {
    // A branch, so that the next byte can be read before this one has been.
    #[cold]
    fn wide(byte: u8) -> usize {
        byte.leading_ones() as usize
    }
    if byte.is_ascii() { 1 } else { wide(byte) }
}

/// The offset of the first byte from `at` whose entry in `members` is zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_while(bytes: &[u8], mut at: usize, members: &[u8; 256]) -> usize {
    let is_member = |byte: u8| members[usize::from(byte)] != 0;
    // One bounds check serves eight bytes, and the inner loop unrolls.
    while let Some(chunk) = chunk(bytes, at) {
        match chunk.iter().position(|&byte| !is_member(byte)) {
            Some(length) => return at + length,
            None => at += 8,
        }
    }
    while at < bytes.len() && is_member(bytes[at]) {
        at += 1;
    }
    at
}

/// A set of ASCII bytes. If it is a constant, eight bytes are tested in a few instructions.
#[derive(Debug)]
pub struct AsciiSet {
    /// Whether it has all letters of both cases, which take just one test.
    pub has_letters: bool,
    /// Ranges of its other members, which do not overlap.
    pub others: &'static [(u8, u8)],
}

impl AsciiSet {
    /// Marks the first byte of `word` that is not a member.
    #[inline(always)]
    pub(super) fn first_other(&self, word: u64) -> u64 {
        let at_least = |word: u64, byte: u8| word.wrapping_add(each(0x80 - byte));
        let within = |word, (low, high): (u8, u8)| at_least(word, low) ^ at_least(word, high + 1);
        let mut members =
            if self.has_letters { within(word | each(0x20), (b'a', b'z')) } else { 0 };
        for &range in self.others {
            members ^= within(word, range);
        }
        HIGH_BITS & (!members | word)
    }
}

/// The offset of the first byte from `at` that is not one of `members`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_within(bytes: &[u8], at: usize, members: &AsciiSet) -> usize {
    run(
        bytes,
        at,
        #[inline(always)]
        |word| members.first_other(word),
    )
}

/// The offset of the first byte from `at` that is in one of the ASCII ranges `stops`. With constant
/// arguments this takes eight bytes in a few instructions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until(bytes: &[u8], at: usize, stops: &[(u8, u8)]) -> usize {
    run(
        bytes,
        at,
        #[inline(always)]
        |word| first_stop(word, stops),
    )
}

/// The offset of the first byte from `at` that `mark` marks. A mark is the high bit of a byte in a
/// word, and only the first counts: a carry from that byte may mark later ones falsely.
#[inline(always)]
fn run(bytes: &[u8], mut at: usize, mark: impl Fn(u64) -> u64) -> usize {
    while let Some(chunk) = chunk(bytes, at) {
        match mark(u64::from_le_bytes(*chunk)) {
            0 => at += 8,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    while at < bytes.len() && mark(bytes[at].into()) & 0x80 == 0 {
        at += 1;
    }
    at
}

/// Marks the first byte of `word` that is in one of `stops`.
#[inline(always)]
fn first_stop(word: u64, stops: &[(u8, u8)]) -> u64 {
    let at_least = |byte: u8| (word & !HIGH_BITS) + each(0x80 - byte);
    let (mut found, stops) = match *stops {
        // Flipping low bits keeps such a range in place, and can move a lone byte in the next block
        // to its end. One test then does for two: under `^ 2`, `0..=0x1f` and 0x22 are `0..=0x20`.
        [(0, high), (lone, last), ref others @ ..]
            if lone == last && (high + 1).is_power_of_two() && lone / 2 <= high =>
        {
            ((word ^ each(lone & high)).wrapping_sub(each(high + 2)), others)
        }
        _ => (0, stops),
    };
    for &(low, high) in stops {
        found |= match (low, high) {
            (0, _) => word.wrapping_sub(each(high + 1)),
            _ if low == high => (word ^ each(low)).wrapping_sub(ONES),
            _ => at_least(low) & !at_least(high + 1),
        };
    }
    HIGH_BITS & found & !word
}

#[inline(always)]
fn each(byte: u8) -> u64 {
    ONES * u64::from(byte)
}

#[cfg(test)]
mod tests {
    use super::{AsciiSet, run_until, run_while, run_within};

    const RANGES: [&[(u8, u8)]; 8] = [
        &[],
        &[(0, 0x1f), (b'"', b'"')],
        &[(0, 0), (b'0', b'9')],
        &[(1, 1), (b'{', 0x7f)],
        &[(0, 0x3f), (0x7f, 0x7f)],
        &[(0, 0xf), (0x20, 0x20)],
        &[(0, 7), (10, 10), (b'`', b'`')],
        &[(b'#', b'#'), (b'@', b'@'), (b'[', b'_')],
    ];

    fn is_in(ranges: &[(u8, u8)], byte: u8) -> bool {
        ranges.iter().any(|&(low, high)| (low..=high).contains(&byte))
    }

    /// Every byte, at every place in a chunk and in the tail, after every kind of neighbour.
    fn check(is_member: impl Fn(u8) -> bool, run: impl Fn(&[u8]) -> usize) {
        let members: [u8; 256] = core::array::from_fn(|byte| is_member(byte as u8).into());
        for filler in [0, b'#', b'z', 0x7f, 0x80, 0xff] {
            for (byte, place) in (0..=255).flat_map(|byte| (0..12).map(move |at| (byte, at))) {
                let mut bytes = [filler; 12];
                bytes[place] = byte;
                let end = 1 + bytes[1..].iter().take_while(|&&byte| is_member(byte)).count();
                assert_eq!([run(&bytes), run_while(&bytes, 1, &members)], [end; 2], "{bytes:?}");
            }
        }
    }

    #[test]
    fn runs_end_at_the_first_stop() {
        for stops in RANGES {
            check(|byte| !is_in(stops, byte), |bytes| run_until(bytes, 1, stops));
        }
    }

    #[test]
    fn runs_end_at_the_first_byte_outside_a_set() {
        for (others, has_letters) in RANGES.into_iter().flat_map(|set| [(set, false), (set, true)])
        {
            check(
                |byte| is_in(others, byte) || has_letters && byte.is_ascii_alphabetic(),
                |bytes| run_within(bytes, 1, &AsciiSet { has_letters, others }),
            );
        }
    }
}
