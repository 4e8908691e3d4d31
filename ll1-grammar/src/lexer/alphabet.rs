//! Groups the characters that no pattern tells apart into classes.

use crate::vectors::{CollectVec, distinct};
use std::ops::Range;

/// Ascending ranges, both ends included.
pub type CharSet = Vec<(char, char)>;

/// Classes are numbered in order of their first characters. None mixes ASCII with other
/// characters, so those of ASCII come first.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first character of each range and its class, ascending from U+0000.
    ranges: Vec<(char, usize)>,
    len: usize,
}

impl Alphabet {
    /// The coarsest alphabet in which every set is a union of classes, and those classes.
    pub fn new(sets: &[CharSet]) -> (Self, Vec<Vec<usize>>) {
        let mut starts = vec!['\0', '\u{80}'];
        for &(first, last) in sets.iter().flatten() {
            starts.push(first);
            starts.extend((last..=char::MAX).nth(1));
        }
        let starts = distinct(starts, |&start| start as usize);
        let covered = sets.iter().map(|set| covered(&starts, set)).collect_vec();

        // Each set moves the ranges that it covers out of their groups, into new ones.
        let mut groups = starts.iter().map(|c| usize::from(c.is_ascii())).collect_vec();
        let mut successors = vec![0, 0];
        for ranges in &covered {
            let first_new = successors.len();
            for &range in ranges {
                if successors[groups[range]] < first_new {
                    successors[groups[range]] = successors.len();
                    successors.push(0);
                }
                groups[range] = successors[groups[range]];
            }
        }

        let (mut numbers, mut alphabet) =
            (vec![None; successors.len()], Self { ranges: Vec::new(), len: 0 });
        for (start, group) in starts.into_iter().zip(groups) {
            let class = *numbers[group].get_or_insert(alphabet.len);
            alphabet.len = alphabet.len.max(class + 1);
            alphabet.ranges.push((start, class));
        }
        let classes = covered.iter().map(|ranges| alphabet.classes_of(ranges)).collect_vec();
        (alphabet, classes)
    }

    pub fn class_count(&self) -> usize {
        self.len
    }

    pub fn class(&self, character: char) -> usize {
        self.ranges[self.ranges.partition_point(|range| range.0 <= character) - 1].1
    }

    /// The classes of the characters outside ASCII.
    pub fn wide_classes(&self) -> Range<usize> {
        self.class('\u{80}')..self.len
    }

    /// The first character and the class of each range outside ASCII.
    pub(super) fn wide_ranges(&self) -> &[(char, usize)] {
        &self.ranges[self.ranges.partition_point(|range| range.0.is_ascii())..]
    }

    /// A character of `class` to show in a message: a readable one, if there is one.
    pub fn example(&self, class: usize) -> char {
        let readable = ('a'..='z').chain('!'..='~').find(|&c| self.class(c) == class);
        let first = || self.ranges.iter().find(|range| range.1 == class).map(|range| range.0);
        readable.or_else(first).unwrap_or_default()
    }

    fn classes_of(&self, ranges: &[usize]) -> Vec<usize> {
        let mut is_member = vec![false; self.len];
        let classes = ranges.iter().map(|&range| self.ranges[range].1);
        classes.filter(|&class| !std::mem::replace(&mut is_member[class], true)).collect_vec()
    }
}

/// The indices of the `starts` that are in `set`.
fn covered(starts: &[char], set: &CharSet) -> Vec<usize> {
    let mut index = set.first().map_or(0, |range| starts.partition_point(|&c| c < range.0));
    let mut inside = Vec::new();
    for &(first, last) in set {
        while index < starts.len() && starts[index] <= last {
            if starts[index] >= first {
                inside.push(index);
            }
            index += 1;
        }
    }
    inside
}
