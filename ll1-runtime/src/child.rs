//! A box for recursive trees that drops without recursion.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

/// A boxed subtree. It derefs to `T`, and a chain of any length drops in a loop.
///
/// Because it has a destructor, a tree that holds one must be dropped before the source that it
/// borrows.
// The box is taken only by the drop loop and by `into_inner`, after which nobody can look.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Child<T: Node>(Option<Box<T>>);

/// A generated type that a [`Child`] can hold.
pub trait Node {
    /// Moves the subtrees of this node to `orphans`, so that dropping it goes no deeper.
    #[doc(hidden)]
    fn release<'a>(&mut self, orphans: &mut Orphans<'a>)
    where
        Self: 'a;
}

/// Subtrees that wait to be dropped.
#[derive(Default)]
pub struct Orphans<'a> {
    /// The top of the stack, kept apart so that a short or one-sided tree allocates nothing.
    last: Option<Box<dyn Node + 'a>>,
    earlier: Vec<Box<dyn Node + 'a>>,
}

impl<'a> Orphans<'a> {
    /// Takes the subtree out of `child`.
    #[inline]
    pub fn adopt<T: Node + 'a>(&mut self, child: &mut Child<T>) {
        if let Some(node) = child.0.take() {
            self.earlier.extend(self.last.replace(node));
        }
    }

    fn drop_all(&mut self) {
        while let Some(mut node) = self.last.take().or_else(|| self.earlier.pop()) {
            node.release(self);
        }
    }
}

const PRESENT: &str = "a `Child` is emptied only as it is dropped";

impl<T: Node> Child<T> {
    /// Boxes `node`.
    #[inline]
    pub fn new(node: T) -> Self {
        // `Box::new` first copies the node aside, to drop it if allocating panics.
        let node = ManuallyDrop::new(node);
        Self(Some(Box::write(Box::new_uninit(), ManuallyDrop::into_inner(node))))
    }

    /// Moves the subtree out of its box.
    #[inline]
    #[must_use]
    pub fn into_inner(mut self) -> T {
        *self.0.take().expect(PRESENT)
    }
}

impl<T: Node> Drop for Child<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(node) = &mut self.0 {
            let mut orphans = Orphans::default();
            node.release(&mut orphans);
            orphans.drop_all();
        }
    }
}

impl<T: Node> Deref for Child<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_deref().expect(PRESENT)
    }
}

impl<T: Node> DerefMut for Child<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().expect(PRESENT)
    }
}

impl<T: Node> AsRef<T> for Child<T> {
    #[inline]
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T: Node> AsMut<T> for Child<T> {
    #[inline]
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: Node> From<T> for Child<T> {
    #[inline]
    fn from(node: T) -> Self {
        Self::new(node)
    }
}

impl<T: Node + fmt::Debug> fmt::Debug for Child<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

impl<T: Node + fmt::Display> fmt::Display for Child<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}
