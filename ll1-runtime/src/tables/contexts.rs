//! What the lexer looks for at each place, for grammars with `#[contextual]` or `#[skip(…)]`.
//!
//! A [`Context`] stands for all that the parser could take next, as far as that matters to the
//! lexer. There are finitely many, and the analysis has listed them. That of a stack follows from
//! its top symbol and the context of the rest, so a parser keeps it exact with one number.

use super::automaton::{Kind, State, Words};
use super::kind_set::KindSet;
use alloc::borrow::Cow;

pub type ContextId = u16;

/// The context without a parser, and the only one of a grammar whose tokens depend on no place.
pub const NO_CONTEXT: ContextId = 0;

#[derive(Clone, Debug)]
pub struct Contexts {
    pub contextual: KindSet,
    /// Indexed by [`ContextId`].
    pub all: Cow<'static, [Context]>,
    pub untils: Cow<'static, [Until]>,
    pub maps: Cow<'static, [ContextMap]>,
    pub skip_checks: Cow<'static, [SkipCheck]>,
    pub entries: Cow<'static, [Entry]>,
}

#[derive(Clone, Debug)]
pub struct Context {
    /// Where the automaton starts for the contextual tokens that could come, and their rivals.
    pub contextual: State,
    /// The `until` tokens that could come, as indices.
    pub untils: Words,
    /// Where it starts for the tokens that are not contextual, and the skips in force.
    pub plain: State,
    pub skips: Cow<'static, [Skip]>,
    /// The context after a line break in brackets, if `layout` may skip one here.
    pub after_line_break: Option<ContextId>,
    /// A bit for each list of skips that lacks something that has been skipped on the way here.
    pub ruled_out: u64,
}

/// A kind that is skipped, and the context after it.
#[derive(Clone, Copy, Debug)]
pub struct Skip {
    pub kind: Kind,
    pub context: ContextId,
}

#[derive(Clone, Debug)]
pub struct Until {
    pub kind: Kind,
    /// Where the automaton starts for the texts that end it.
    pub delimiters: State,
    /// The tokens that beat it on a tie.
    pub yields_to: KindSet,
}

/// What the contexts need to know of a symbol in a production, as indices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Item {
    pub map: u16,
    pub skip_check: u16,
}

/// The items under a parse or a guard: its first nonterminal, and the end of input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub nonterminal: u16,
    pub start: Item,
    pub end: Item,
}

/// From the context after a symbol to the context before it. The first map is `Same`.
#[derive(Clone, Debug)]
pub enum ContextMap {
    Same,
    Always(ContextId),
    /// For a symbol that can match nothing.
    Table(Words),
}

/// Whether a symbol may take the next token, after what has been skipped. The first check is empty.
#[derive(Clone, Debug, Default)]
pub struct SkipCheck {
    pub cases: Cow<'static, [SkipCase]>,
    /// Whether the gap belongs to this symbol's rule, so that the rules inside it have no say.
    pub owns_gap: bool,
    /// Whether the symbol starts, and ends, those of its production that one token can meet.
    pub is_first: bool,
    pub is_last: bool,
}

/// The owner of a gap has admitted the token after it, which then passes the checks inside that
/// symbol. A guard may yet have the symbol match nothing, and the checks after it apply again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Admission {
    /// One for the symbol, and one for each production inside it that has checks still to come.
    depth: u16,
}

impl Admission {
    pub const NONE: Self = Self { depth: 0 };
}

/// These tokens may come unless one of these lists of skips is ruled out.
#[derive(Clone, Debug)]
pub struct SkipCase {
    pub tokens: KindSet,
    pub lists: u64,
}

impl Contexts {
    /// Whether tokens depend on their place.
    #[inline]
    pub fn are_used(&self) -> bool {
        !self.entries.is_empty()
    }

    /// The items under a parse of `nonterminal`, and the context after it.
    pub fn entry(&self, nonterminal: u16) -> (Entry, ContextId) {
        let entry = self.entries.iter().find(|entry| entry.nonterminal == nonterminal);
        let entry = entry.copied().unwrap_or_default();
        (entry, self.before(entry.end.map, NO_CONTEXT))
    }

    #[inline(always)]
    pub fn get(&self, context: ContextId) -> &Context {
        &self.all[usize::from(context)]
    }

    #[inline(always)]
    pub fn before(&self, map: u16, after: ContextId) -> ContextId {
        match self.maps.get(usize::from(map)) {
            None | Some(ContextMap::Same) => after,
            Some(ContextMap::Always(context)) => *context,
            Some(ContextMap::Table(contexts)) => contexts.get(after.into()),
        }
    }

    /// Runs a check on a token of this `kind`, found in `context`. Each symbol's is to be run once.
    #[inline(always)]
    pub fn admits(
        &self,
        check: u16,
        kind: Kind,
        context: ContextId,
        admission: &mut Admission,
    ) -> bool {
        let ruled_out = self.get(context).ruled_out;
        ruled_out == 0
            || check == 0
            || self.skip_checks[usize::from(check)].admits(kind, ruled_out, admission)
    }
}

impl Context {
    #[inline(always)]
    pub fn after_skip(&self, kind: Kind) -> Option<ContextId> {
        self.skips.iter().find(|skip| skip.kind == kind).map(|skip| skip.context)
    }
}

impl SkipCheck {
    fn admits(&self, kind: Kind, ruled_out: u64, Admission { depth }: &mut Admission) -> bool {
        let is_inside = *depth > u16::from(!self.is_first);
        if is_inside {
            *depth = *depth + u16::from(self.is_first) - u16::from(self.is_last);
            return true;
        }
        let mut cases = self.cases.iter().filter(|case| case.tokens.contains(kind)).peekable();
        let can_start = cases.peek().is_some();
        let is_admitted = cases.any(|case| case.lists & ruled_out == 0);
        *depth = u16::from(is_admitted && self.owns_gap);
        is_admitted || !can_start
    }
}
