//! Tokens, as the runtime sees them.

use super::layout_state::LayoutState;
use crate::span::Span;
use crate::tables::{Admission, ContextId, Kind, NO_CONTEXT, Scanned, Tables};

/// A token's kind and place, without its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    /// Whether error recovery inserted it.
    pub is_missing: bool,
    /// Where it was found, after all that was skipped before it.
    pub context: ContextId,
    pub admission: Admission,
    /// From where to read it again.
    pub location: Location,
}

/// All that the rest of the tokens depend on, apart from their contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// An offset. Supplied tokens may be empty, so among them it is an index.
    pub position: u32,
    pub layout: LayoutState,
}

/// Whether a guard's `nonterminal` matches from a `location`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct GuardKey {
    pub location: Location,
    pub nonterminal: u16,
}

impl Location {
    #[inline]
    pub const fn new(position: usize) -> Self {
        Self { position: position as u32, layout: LayoutState::START }
    }
}

impl Lexeme {
    #[inline]
    pub const fn new(kind: Kind, start: usize, end: usize) -> Self {
        Self {
            kind,
            start,
            end,
            is_missing: false,
            context: NO_CONTEXT,
            admission: Admission::NONE,
            location: Location::new(start),
        }
    }

    /// A token that recovery inserts at `offset`.
    pub const fn missing(kind: Kind, offset: usize) -> Self {
        Self { is_missing: true, ..Self::new(kind, offset, offset) }
    }

    /// Runs a symbol's check on what was skipped before it.
    #[inline(always)]
    pub(crate) fn passes(&mut self, tables: &Tables, check: u16) -> bool {
        tables.contexts.admits(check, self.kind, self.context, &mut self.admission)
    }

    /// The context by which to choose a production: none, if the gap is a caller's.
    #[inline]
    pub(crate) fn choosing_context(self) -> ContextId {
        if self.admission == Admission::NONE { self.context } else { NO_CONTEXT }
    }

    #[inline]
    pub const fn span(self) -> Span {
        Span::new(self.start, self.end)
    }
}

impl From<Scanned> for Lexeme {
    #[inline(always)]
    fn from(Scanned { start, end, kind, context }: Scanned) -> Self {
        Self { context, ..Self::new(kind, start as usize, end as usize) }
    }
}

impl From<Lexeme> for Scanned {
    #[inline(always)]
    fn from(Lexeme { start, end, kind, context, .. }: Lexeme) -> Self {
        Self { start: start as u32, end: end as u32, kind, context }
    }
}
