//! The keys of one table with their values, as a linked list in the arena.

use ll1::Bump;
use std::collections::HashMap;
use std::iter::successors;

/// Nearly all tables are no larger, and are quicker to search than to hash.
const MAX_UNINDEXED: usize = 64;

#[derive(Debug)]
struct Entry<'src, V> {
    key: &'src str,
    value: V,
    previous: Option<&'src Self>,
}

#[derive(Debug)]
pub struct Entries<'src, V> {
    last: Option<&'src Entry<'src, V>>,
    len: usize,
    /// A Bloom filter, since most keys that are looked for are new.
    filter: u64,
    /// Every entry, once there are more.
    index: Option<HashMap<&'src str, &'src V>>,
}

impl<'src, V: Copy> Entries<'src, V> {
    pub fn new() -> Self {
        Self { last: None, len: 0, filter: 0, index: None }
    }

    /// In the order in which they were written.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&'src str, &'src V)> {
        Vec::from_iter(self.latest_first()).into_iter().rev()
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<&'src V> {
        if self.filter & bit(key) == 0 { None } else { self.search(key) }
    }

    /// Adds a `key` that is not there yet.
    #[inline]
    pub fn push(&mut self, key: &'src str, value: V, arena: &'src Bump) {
        self.last = Some(arena.alloc(Entry { key, value, previous: self.last }));
        self.len += 1;
        self.filter |= bit(key);
        if self.len > MAX_UNINDEXED {
            self.extend_index();
        }
    }

    fn latest_first(&self) -> impl Iterator<Item = (&'src str, &'src V)> + use<'src, V> {
        successors(self.last, |entry| entry.previous).map(|entry| (entry.key, &entry.value))
    }

    #[cold]
    fn extend_index(&mut self) {
        let entries = self.latest_first();
        let index = self.index.get_or_insert_with(|| HashMap::with_capacity(4 * MAX_UNINDEXED));
        index.extend(entries.take(self.len - index.len()));
    }

    fn search(&self, key: &str) -> Option<&'src V> {
        match &self.index {
            Some(index) => index.get(key).copied(),
            None => self.latest_first().find(|&(own, _)| own == key).map(|(_, value)| value),
        }
    }
}

fn bit(key: &str) -> u64 {
    let (&[first, .., last] | &[first @ last]) = key.as_bytes() else { return 1 };
    1 << ((key.len() * 5 + usize::from(first) + usize::from(last) * 3) % 64)
}
