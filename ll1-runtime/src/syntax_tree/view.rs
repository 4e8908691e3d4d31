//! The tree as users see it. Nothing here recurses or allocates.

use super::storage::{Leaf, LeafRole, Node, Storage};
use crate::error::Error;
use crate::span::Span;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// A tree that holds every byte of its source. `R` is the grammar's `RuleKind`, and `K` its
/// `TokenKind`.
#[derive(Clone)]
pub struct SyntaxTree<'src, R: 'static, K: 'static> {
    text: &'src str,
    storage: Storage,
    errors: Vec<Error>,
    /// For each alternative in the grammar, its rule and its index there.
    alternatives: &'static [(R, usize)],
    kinds: &'static [K],
}

/// One use of a rule in a [`SyntaxTree`]. Two are equal if they are the same node of one tree.
#[derive(Clone, Copy)]
pub struct SyntaxNode<'tree, 'src, R: 'static, K: 'static> {
    tree: &'tree SyntaxTree<'src, R, K>,
    index: u32,
}

/// A token, or a piece of skipped or deleted text. Two are equal if they are the same leaf of one tree.
#[derive(Clone, Copy)]
pub struct SyntaxLeaf<'tree, 'src, R: 'static, K: 'static> {
    tree: &'tree SyntaxTree<'src, R, K>,
    index: u32,
}

/// One step of [`SyntaxNode::preorder`].
#[derive(Clone, Copy)]
pub enum WalkEvent<'tree, 'src, R: 'static, K: 'static> {
    /// All up to the matching `Leave` is in this node.
    Enter(SyntaxNode<'tree, 'src, R, K>),
    /// A leaf of the innermost open node.
    Leaf(SyntaxLeaf<'tree, 'src, R, K>),
    /// The end of this node.
    Leave(SyntaxNode<'tree, 'src, R, K>),
}

/// The iterator of [`SyntaxNode::preorder`].
#[derive(Clone)]
pub struct Preorder<'tree, 'src, R: 'static, K: 'static> {
    top: SyntaxNode<'tree, 'src, R, K>,
    /// The innermost open node, or `top` before it is entered. `None` at the end.
    current: Option<SyntaxNode<'tree, 'src, R, K>>,
    next_node: u32,
    next_leaf: u32,
}

impl<'src, R: Copy, K: Copy> SyntaxTree<'src, R, K> {
    #[doc(hidden)]
    pub fn new(
        text: &'src str,
        storage: Storage,
        errors: Vec<Error>,
        alternatives: &'static [(R, usize)],
        kinds: &'static [K],
    ) -> Self {
        Self { text, storage, errors, alternatives, kinds }
    }

    /// The node of the entry rule. It also holds the leaves before its first token and after its
    /// last, which its span leaves out.
    #[must_use]
    pub fn root(&self) -> SyntaxNode<'_, 'src, R, K> {
        SyntaxNode { tree: self, index: 0 }
    }

    /// The syntax errors that `recover_*` gives.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// Every leaf, in order. Their texts joined are the source.
    pub fn leaves(
        &self,
    ) -> impl DoubleEndedIterator<Item = SyntaxLeaf<'_, 'src, R, K>> + ExactSizeIterator + Clone
    {
        self.root().leaves()
    }

    /// The leaf that holds the byte at `offset`, in logarithmic time. `None` past the last byte.
    #[must_use]
    pub fn leaf_at(&self, offset: usize) -> Option<SyntaxLeaf<'_, 'src, R, K>> {
        let after = self.storage.leaves.partition_point(|leaf| leaf.start as usize <= offset);
        self.leaf(after.checked_sub(1)? as u32)
    }

    fn leaf(&self, index: u32) -> Option<SyntaxLeaf<'_, 'src, R, K>> {
        (index < self.leaf_count()).then_some(SyntaxLeaf { tree: self, index })
    }

    fn leaf_count(&self) -> u32 {
        self.storage.leaves.len() as u32 - 1
    }

    fn span_of(&self, leaves: Range<u32>) -> Span {
        let start = |index: u32| self.storage.leaves[index as usize].start as usize;
        Span::new(start(leaves.start), start(leaves.end))
    }
}

impl<'tree, 'src, R: Copy, K: Copy> SyntaxNode<'tree, 'src, R, K> {
    /// Which rule this is a use of.
    #[must_use]
    pub fn kind(&self) -> R {
        self.tree.alternatives[usize::from(self.stored().alternative)].0
    }

    /// Which of the rule's alternatives it matched, from 0.
    #[must_use]
    pub fn alternative(&self) -> usize {
        self.tree.alternatives[usize::from(self.stored().alternative)].1
    }

    /// From its first token to its last.
    #[must_use]
    pub fn span(&self) -> Span {
        self.tree.span_of(self.stored().first..self.stored().end)
    }

    /// The text of its span.
    #[must_use]
    pub fn text(&self) -> &'src str {
        &self.tree.text[self.span().range()]
    }

    /// `None` for the root.
    #[must_use]
    pub fn parent(&self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.stored().parent))
    }

    /// The nodes right under it, in order.
    pub fn children(&self) -> impl Iterator<Item = Self> + Clone + use<'tree, 'src, R, K> {
        let (parent, end) = (*self, self.after());
        let child = move |index| (index < end).then(|| parent.at(index));
        core::iter::successors(child(self.index + 1), move |before| child(before.after()))
    }

    /// Itself and all the nodes below it, parents first and in source order.
    pub fn descendants(
        &self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'tree, 'src, R, K>
    {
        let top = *self;
        (self.index..self.after()).map(move |index| top.at(index))
    }

    /// All the leaves below it, in order.
    pub fn leaves(
        &self,
    ) -> impl DoubleEndedIterator<Item = SyntaxLeaf<'tree, 'src, R, K>>
    + ExactSizeIterator
    + Clone
    + use<'tree, 'src, R, K> {
        let tree = self.tree;
        self.leaf_range().map(move |index| SyntaxLeaf { tree, index })
    }

    /// A walk through its nodes and leaves together, from its own `Enter` to its own `Leave`.
    #[must_use]
    pub fn preorder(&self) -> Preorder<'tree, 'src, R, K> {
        let (next_node, next_leaf) = (self.index, self.leaf_range().start);
        Preorder { top: *self, current: Some(*self), next_node, next_leaf }
    }

    fn stored(&self) -> Node {
        self.tree.storage.nodes[self.index as usize]
    }

    fn at(&self, index: u32) -> Self {
        Self { tree: self.tree, index }
    }

    /// The index after that of its last descendant.
    fn after(&self) -> u32 {
        self.index + self.stored().size
    }

    fn leaf_range(&self) -> Range<u32> {
        if self.index == 0 {
            0..self.tree.leaf_count()
        } else {
            self.stored().first..self.stored().end
        }
    }
}

impl<'tree, 'src, R: Copy, K: Copy> SyntaxLeaf<'tree, 'src, R, K> {
    /// The token or named skip that the lexer took it for. `None` for any other text.
    #[must_use]
    pub fn kind(&self) -> Option<K> {
        self.tree.kinds.get(usize::from(self.stored().kind)).copied()
    }

    /// Where it stands in the source.
    #[must_use]
    pub fn span(&self) -> Span {
        self.tree.span_of(self.index..self.index + 1)
    }

    /// The text of its span.
    #[must_use]
    pub fn text(&self) -> &'src str {
        &self.tree.text[self.span().range()]
    }

    /// Whether the parser took it: it was neither skipped nor deleted.
    #[must_use]
    pub fn is_token(&self) -> bool {
        self.stored().is_token()
    }

    /// Whether it is a token that error recovery inserted. It is then empty.
    #[must_use]
    pub fn is_missing(&self) -> bool {
        self.stored().role == LeafRole::Missing
    }

    /// Whether it is skipped text, such as a comment.
    #[must_use]
    pub fn is_skipped(&self) -> bool {
        self.stored().role == LeafRole::Skipped
    }

    /// Whether error recovery left it out.
    #[must_use]
    pub fn is_deleted(&self) -> bool {
        self.stored().role == LeafRole::Deleted
    }

    /// The node that it is right under. Between two tokens, that is the innermost to hold both.
    #[must_use]
    pub fn parent(&self) -> SyntaxNode<'tree, 'src, R, K> {
        SyntaxNode { tree: self.tree, index: self.stored().parent }
    }

    /// The leaf before it in the whole tree.
    #[must_use]
    pub fn previous(&self) -> Option<Self> {
        self.tree.leaf(self.index.checked_sub(1)?)
    }

    /// The leaf after it in the whole tree.
    #[must_use]
    pub fn next(&self) -> Option<Self> {
        self.tree.leaf(self.index + 1)
    }

    fn stored(&self) -> Leaf {
        self.tree.storage.leaves[self.index as usize]
    }
}

impl<R: Copy, K: Copy> Preorder<'_, '_, R, K> {
    /// Passes over the rest of the innermost open node, so that its `Leave` comes next.
    pub fn skip_subtree(&mut self) {
        if let Some(node) = self.current {
            (self.next_node, self.next_leaf) = (node.after(), node.leaf_range().end);
        }
    }
}

impl<'tree, 'src, R: Copy, K: Copy> Iterator for Preorder<'tree, 'src, R, K> {
    type Item = WalkEvent<'tree, 'src, R, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let current = self.current?;
        let child = current.at(self.next_node);
        Some(if child.index < current.after() && child.leaf_range().start <= self.next_leaf {
            (self.current, self.next_node) = (Some(child), child.index + 1);
            WalkEvent::Enter(child)
        } else if self.next_leaf < current.leaf_range().end {
            self.next_leaf += 1;
            WalkEvent::Leaf(SyntaxLeaf { tree: current.tree, index: self.next_leaf - 1 })
        } else {
            self.current = current.parent().filter(|_| current != self.top);
            WalkEvent::Leave(current)
        })
    }
}

impl<R, K> PartialEq for SyntaxNode<'_, '_, R, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<R, K> Eq for SyntaxNode<'_, '_, R, K> {}

impl<R, K> PartialEq for SyntaxLeaf<'_, '_, R, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<R, K> Eq for SyntaxLeaf<'_, '_, R, K> {}

/// One line, as in `Sum(Term("1") " " "+" Term(missing) deleted "?")`.
impl<R: Copy + fmt::Debug, K: Copy> fmt::Debug for SyntaxTree<'_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut space = "";
        for event in self.root().preorder() {
            match event {
                WalkEvent::Enter(node) => write!(f, "{space}{:?}(", node.kind())?,
                WalkEvent::Leaf(leaf) => write!(f, "{space}{leaf:?}")?,
                WalkEvent::Leave(_) => f.write_str(")")?,
            }
            space = if matches!(event, WalkEvent::Enter(_)) { "" } else { " " };
        }
        Ok(())
    }
}

/// `Sum@0..5`
impl<R: Copy + fmt::Debug, K: Copy> fmt::Debug for SyntaxNode<'_, '_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span())
    }
}

impl<R: Copy, K: Copy> fmt::Debug for SyntaxLeaf<'_, '_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.stored().role {
            LeafRole::Token | LeafRole::Skipped => write!(f, "{:?}", self.text()),
            LeafRole::Missing => f.write_str("missing"),
            LeafRole::Deleted => write!(f, "deleted {:?}", self.text()),
        }
    }
}

impl<R: Copy + fmt::Debug, K: Copy> fmt::Debug for WalkEvent<'_, '_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(f, "Enter({node:?})"),
            Self::Leaf(leaf) => write!(f, "Leaf({leaf:?})"),
            Self::Leave(node) => write!(f, "Leave({node:?})"),
        }
    }
}

impl<R, K> fmt::Debug for Preorder<'_, '_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Preorder").finish_non_exhaustive()
    }
}
