//! Divides the whole text into leaves.

use super::storage::{Budget, Leaf, LeafRole, NoTree};
use crate::lexer::{Lexeme, Lexer, Matcher, Source};
use crate::recovery::Repair;
use crate::span::{Span, content_start};
use crate::tables::{BAD, ContextId, Kind, NO_CONTEXT, UNTERMINATED};
use alloc::vec::Vec;

/// Generated code that may give the kind and the end of the lexeme at an offset.
pub type Scan = fn(&str, usize) -> Option<(Kind, usize)>;

/// The leaves of a text whose tokens depend on no place, unless one of them is bad.
#[inline(never)]
pub(super) fn lex(source: Source<'_>, scan: Scan, budget: &mut Budget) -> Option<Vec<Leaf>> {
    let (tables, text) = (source.tables(), source.text);
    let (mut leaves, mut matcher, mut at) =
        (budget.list(text.len() / 3 + 2), Matcher::default(), content_start(text));
    leaves.extend((at > 0).then(|| Leaf::new(0, BAD, LeafRole::Skipped)));
    while at < text.len() {
        // Generated code remembers no failures, so it is kept from text that has had one.
        let scanned = if matcher.has_overshot(at) { None } else { scan(text, at) };
        let (kind, end) = scanned.unwrap_or_else(|| matcher.lexeme(&tables.lexer, text, at));
        tables.terminal(kind)?;
        let role = if tables.is_skip(kind) { LeafRole::Skipped } else { LeafRole::Token };
        budget.push(&mut leaves, Leaf::new(at, kind, role)).ok()?;
        at = end;
    }
    budget.push(&mut leaves, Leaf::new(at, tables.end(), LeafRole::Token)).ok()?;
    leaves.shrink_to_fit();
    Some(leaves)
}

/// The leaves of the `tokens` that a parser meets, and of all that lies between them.
pub(super) fn around(
    source: Source<'_>,
    tokens: impl Iterator<Item = Lexeme>,
    repairs: &[Repair],
    budget: &mut Budget,
) -> Result<Vec<Leaf>, NoTree> {
    let tables = source.tables();
    let mut divider = Divider { lexer: Lexer::new(source), leaves: Vec::new(), at: 0, budget };
    let mut deletions = repairs.iter().filter(|r| matches!(r, Repair::Delete { .. })).peekable();
    for token in tokens {
        // These have no text, so the nodes that they end need not hold what is skipped before them.
        if token.is_missing || tables.is_dedent(token.kind) && token.span().is_empty() {
            let role = if token.is_missing { LeafRole::Missing } else { LeafRole::Token };
            divider.push(token.kind, role, divider.at)?;
            continue;
        }
        while let Some(deleted) = deletions.next_if(|next| next.span().end() <= token.start) {
            let kind = tables.terminals.iter().position(|each| each.phrase == deleted.token());
            let kind = kind.map_or(BAD, |kind| kind as Kind);
            divider.add(kind, LeafRole::Deleted, deleted.span(), token.context)?;
        }
        // Only where recovery has given up is there still a bad token.
        let role =
            if tables.terminal(token.kind).is_some() { LeafRole::Token } else { LeafRole::Deleted };
        divider.add(token.kind, role, token.span(), token.context)?;
    }
    divider.leaves.shrink_to_fit();
    Ok(divider.leaves)
}

struct Divider<'a, 'b> {
    lexer: Lexer<'a>,
    leaves: Vec<Leaf>,
    /// Where the last leaf ends.
    at: usize,
    budget: &'b mut Budget,
}

impl Divider<'_, '_> {
    /// Adds a leaf, after those of the text that was skipped before it in `context`.
    fn add(
        &mut self,
        kind: Kind,
        role: LeafRole,
        span: Span,
        context: ContextId,
    ) -> Result<(), NoTree> {
        while self.at < span.start() {
            let (kind, end) = self.lexer.skipped(self.at..span.start(), context);
            self.push(kind, LeafRole::Skipped, end)?;
        }
        let source = self.lexer.source;
        let is_unterminated = role == LeafRole::Deleted
            && source.supplied.is_none()
            && source.tables().terminal(kind).is_none()
            && self.lexer.token_or_skip(self.at, NO_CONTEXT).kind == UNTERMINATED;
        self.push(kind, role, if is_unterminated { source.text.len() } else { span.end() })
    }

    /// Supplied tokens may overlap or go backwards. Each then gets only the text that is left.
    fn push(&mut self, kind: Kind, role: LeafRole, end: usize) -> Result<(), NoTree> {
        let leaf = Leaf::new(self.at, kind, role);
        self.at = self.at.max(end);
        self.budget.push(&mut self.leaves, leaf)
    }
}
