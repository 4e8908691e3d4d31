//! A tree as two flat lists, of 18 bytes for a node and 12 for a leaf.

use crate::limits::Limit;
use crate::tables::{BAD, Kind};
use alloc::vec;
use alloc::vec::Vec;

/// The nodes and leaves of a tree, without its text and its kinds.
#[derive(Clone, Debug)]
pub struct Storage {
    /// In preorder.
    pub(super) nodes: Vec<Node>,
    /// Each ends where the next starts. The last only stands for the end of input.
    pub(super) leaves: Vec<Leaf>,
}

/// So that a tree need not be held twice, a node starts out in the same list and with other
/// meanings in three fields. They are given here in brackets.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(2))]
pub(super) struct Node {
    /// The leaf of its first token. (How many tokens its parent has between it and the node before.)
    pub first: u32,
    /// The leaf after its last token. (How many tokens it has after its last child node.)
    pub end: u32,
    /// The root is its own. (The next node in preorder.)
    pub parent: u32,
    /// How many nodes it has, with itself.
    pub size: u32,
    pub alternative: u16,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Leaf {
    pub start: u32,
    pub parent: u32,
    pub kind: Kind,
    pub role: LeafRole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LeafRole {
    Token,
    Missing,
    Skipped,
    Deleted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoTree {
    NotADerivation,
    /// The limit was hit before the token with this index.
    TooDeep(Limit, usize),
    TooLarge,
}

impl Leaf {
    #[inline]
    pub fn new(start: usize, kind: Kind, role: LeafRole) -> Self {
        Self { start: start as u32, parent: 0, kind, role }
    }

    /// Whether the parser has taken it.
    #[inline]
    pub fn is_token(self) -> bool {
        matches!(self.role, LeafRole::Token | LeafRole::Missing)
    }
}

impl Storage {
    /// `nodes` are as they start out, and the root is the last.
    #[inline(never)]
    pub(super) fn new(mut nodes: Vec<Node>, mut leaves: Vec<Leaf>) -> Self {
        nodes.shrink_to_fit();
        sort_in_preorder(&mut nodes);
        let (current, opened, next_leaf, waiting) = (0, 0, 0, None);
        Placer { nodes: &mut nodes, leaves: &mut leaves, current, opened, next_leaf, waiting }
            .run();
        Self { nodes, leaves }
    }

    pub(super) fn flat(alternative: u16, mut leaves: Vec<Leaf>) -> Self {
        leaves.extend(leaves.is_empty().then(|| Leaf::new(0, BAD, LeafRole::Token)));
        let tokens = leaves.iter().filter(|leaf| leaf.is_token()).count() as u32 - 1;
        Self::new(vec![Node { first: 0, end: tokens, parent: 0, size: 1, alternative }], leaves)
    }
}

fn sort_in_preorder(nodes: &mut [Node]) {
    let mut at = nodes.len() - 1;
    for place in 0..nodes.len() as u32 {
        let next = nodes[at].parent as usize;
        (nodes[at].parent, at) = (place, next);
    }
    for index in 0..nodes.len() {
        let mut node = nodes[index];
        while node.parent as usize != index {
            node = core::mem::replace(&mut nodes[node.parent as usize], node);
        }
        nodes[index] = node;
    }
}

/// Deals the leaves out to the nodes. What lies between two tokens goes to the innermost node that
/// holds both, and what lies before the first or after the last goes to the root.
struct Placer<'a> {
    nodes: &'a mut [Node],
    leaves: &'a mut [Leaf],
    /// The innermost open node.
    current: u32,
    /// How many nodes have been opened.
    opened: u32,
    next_leaf: u32,
    /// The outermost open node that has no token yet.
    waiting: Option<u32>,
}

impl Placer<'_> {
    fn run(mut self) {
        loop {
            let node = self.nodes[self.current as usize];
            if self.opened < self.current + node.size {
                self.open();
                continue;
            }
            self.take_tokens(node.end);
            self.nodes[self.current as usize].end = self.next_leaf;
            self.waiting.take_if(|waiting| *waiting == self.current);
            if self.current == 0 {
                return;
            }
            self.current = node.parent;
        }
    }

    #[inline(always)]
    fn open(&mut self) {
        self.take_tokens(self.nodes[self.opened as usize].first);
        let node = &mut self.nodes[self.opened as usize];
        (node.first, node.parent) = (self.next_leaf, self.current);
        self.waiting.get_or_insert(self.opened);
        (self.current, self.opened) = (self.opened, self.opened + 1);
    }

    #[inline(always)]
    fn take_tokens(&mut self, count: u32) {
        for _ in 0..count {
            let waiting = self.waiting.take();
            if !self.leaves[self.next_leaf as usize].is_token() {
                self.take_gap(waiting);
            }
            self.leaves[self.next_leaf as usize].parent = self.current;
            self.next_leaf += 1;
        }
    }

    /// Gives the leaves up to the next token away, and moves the nodes from `waiting` past them.
    #[inline(always)]
    fn take_gap(&mut self, waiting: Option<u32>) {
        let parent = waiting.map_or(self.current, |node| self.nodes[node as usize].parent);
        while let leaf = &mut self.leaves[self.next_leaf as usize]
            && !leaf.is_token()
        {
            leaf.parent = parent;
            self.next_leaf += 1;
        }
        let opened = self.opened;
        for index in waiting.unwrap_or(opened)..opened {
            let node = &mut self.nodes[index as usize];
            node.first = self.next_leaf;
            if index + node.size <= self.current || index > self.current {
                node.end = self.next_leaf;
            }
        }
    }
}

/// How many more bytes the lists of a tree in the making may take.
pub(super) struct Budget(pub usize);

impl Budget {
    #[inline(always)]
    pub fn push<T>(&mut self, list: &mut Vec<T>, item: T) -> Result<(), NoTree> {
        // A loop proves to the optimiser that the push below cannot grow.
        while list.len() == list.capacity() {
            self.grow(list)?;
        }
        list.push(item);
        Ok(())
    }

    /// A list with room for a `guess` at its length, so that a short one need never be copied.
    pub fn list<T>(&mut self, guess: usize) -> Vec<T> {
        let capacity = guess.min(1 << 18).min(self.0 / size_of::<T>());
        self.0 -= capacity * size_of::<T>();
        Vec::with_capacity(capacity)
    }

    /// A long list grows by a sixteenth, where doubling would waste half of the budget.
    #[cold]
    fn grow<T>(&mut self, list: &mut Vec<T>) -> Result<(), NoTree> {
        let more = list.len().clamp(64, 1 << 16).max(list.len() / 16);
        let left = self.0.checked_sub(more * size_of::<T>());
        self.0 =
            left.filter(|_| u32::try_from(list.len() + more).is_ok()).ok_or(NoTree::TooLarge)?;
        list.reserve_exact(more);
        Ok(())
    }
}
