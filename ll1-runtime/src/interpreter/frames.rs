//! The parser's stacks of symbols, with what is known of each as a whole.

use super::stack::{PersistentStack, StackId};
use crate::tables::{ContextId, Entry, Slot, Symbol, Tables};

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub slot: Slot,
    /// These are of the whole stack from here down.
    pub context: ContextId,
    pub height: u32,
    pub required: u32,
    pub hash: u64,
}

/// The end of input is under every stack, and so is the top of [`StackId::EMPTY`].
#[derive(Clone, Debug)]
pub(super) struct Frames {
    tables: &'static Tables,
    bottom: Frame,
    pub stacks: PersistentStack<Frame>,
}

impl Frames {
    /// With them comes the stack that holds the nonterminal `entry`.
    pub fn new(tables: &'static Tables, entry: u16) -> (Self, StackId) {
        let (Entry { start, end, .. }, context) = tables.contexts.entry(entry);
        let slot = Slot::alone(Symbol::Terminal(tables.end()), end);
        let bottom = Frame { slot, context, height: 0, required: 0, hash: 0 };
        let mut frames = Self { tables, bottom, stacks: PersistentStack::new() };
        let stack = frames.push(StackId::EMPTY, &[Slot::alone(Symbol::Nonterminal(entry), start)]);
        (frames, stack)
    }

    #[inline(always)]
    pub fn top(&self, stack: StackId) -> (&Frame, StackId) {
        self.stacks.pop(stack).unwrap_or((&self.bottom, StackId::EMPTY))
    }

    /// The last of `slots` ends on top.
    pub fn push(&mut self, mut stack: StackId, slots: &[Slot]) -> StackId {
        let mut top = *self.top(stack).0;
        for &slot in slots {
            let (symbol, map) = (slot.symbol, slot.item.map);
            let code = match symbol {
                Symbol::Terminal(kind) => u64::from(kind) + 1,
                Symbol::Nonterminal(index) => (u64::from(index) + 1) << 17,
            };
            let hash = top.hash.rotate_left(29) ^ code ^ u64::from(map) << 40;
            top = Frame {
                slot,
                context: self.tables.contexts.before(map, top.context),
                height: top.height + 1,
                required: top.required + u32::from(!self.tables.is_nullable(&[symbol])),
                hash: hash.wrapping_mul(0x9e37_79b9_7f4a_7c15),
            };
            stack = self.stacks.push(stack, top);
        }
        stack
    }
}
