//! A stack that all the lists, or waiting operators, of one type share during a parse.

use super::input::Stop;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// Whoever uses it notes its [`height`](Self::height) first, and leaves it at that height. Lists
/// thus grow in memory that is already there, and are then allocated once, at their exact size.
pub struct Stack<T>(Vec<T>);

impl<T> Stack<T> {
    pub const EMPTY: Self = Self(Vec::new());

    #[inline]
    pub fn height(&self) -> usize {
        self.0.len()
    }

    /// `Vec::push` keeps its item in memory, to drop it if growing panics, and then stalls on reading
    /// it back. Here it goes straight to its place, and such a panic only leaks it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T) {
        let item = ManuallyDrop::new(item);
        // A loop proves to the optimiser that the push below cannot grow.
        while self.0.len() == self.0.capacity() {
            self.grow();
        }
        self.0.push(ManuallyDrop::into_inner(item));
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.0.reserve(1);
    }

    /// Generated code pops only what it has pushed, so this never fails.
    #[inline]
    pub fn pop(&mut self) -> Result<T, Stop> {
        self.0.pop().ok_or(Stop)
    }

    /// The top item, if it is above `base` and passes `test`.
    #[inline]
    pub fn pop_above(&mut self, base: usize, test: impl FnOnce(&T) -> bool) -> Option<T> {
        if self.0.len() > base { self.0.pop_if(|top| test(top)) } else { None }
    }

    /// Moves the items above `base` to a list of their own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, base: usize) -> Vec<T> {
        if self.0.len() == base { Vec::new() } else { self.split_off(base) }
    }

    #[inline(never)]
    fn split_off(&mut self, base: usize) -> Vec<T> {
        self.0.split_off(base)
    }
}

/// The `Cell` keeps the tag of the iterator's `Option` out of the item, as [`super::Parsed`] does.
#[cfg(feature = "arena")]
impl<T> Stack<core::cell::Cell<T>> {
    /// Moves the items above `base` to a slice in `arena`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close_in<'a>(&mut self, base: usize, arena: &'a bumpalo::Bump) -> &'a [T] {
        if self.0.len() == base { &[] } else { self.move_to(base, arena) }
    }

    fn move_to<'a>(&mut self, base: usize, arena: &'a bumpalo::Bump) -> &'a [T] {
        let (count, mut items) = (self.0.len() - base, self.0.drain(base..));
        arena
            .alloc_slice_fill_with(count, |_| items.next().expect("they were counted").into_inner())
    }
}
