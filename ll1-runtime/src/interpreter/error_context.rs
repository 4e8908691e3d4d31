//! Follows a parse for what errors need to know of its shape: the brackets that are open, and the
//! text that each error production covers.

use super::brackets::Brackets;
use super::fast_forward::{Bound, fast_forward};
use super::machine::{Machine, Move};
use super::stack::{PersistentStack, StackId};
use crate::error::{Error, ErrorKind};
use crate::lexer::{Cursor, Lexeme, Source};
use crate::span::Span;
use crate::tables::{Symbol, Tables};
use alloc::vec::Vec;

/// An error production that the input has begun.
#[derive(Debug)]
pub(crate) struct ErrorProductionMatch {
    /// The token that predicted it, and how many the parser had taken before that one.
    pub trigger: Lexeme,
    pub index: usize,
    message: &'static str,
    /// Where its last token ends, once it is complete.
    end: Option<usize>,
}

impl ErrorProductionMatch {
    /// `None` while the production is incomplete.
    pub fn error(&self) -> Option<Error> {
        let span = Span::new(self.trigger.start.min(self.end?), self.end?);
        Some(Error::new(ErrorKind::ErrorProduction, span, self.message.into()))
    }
}

/// The match with this `index` goes on until the parser's stack is no higher than `floor`.
#[derive(Debug)]
struct Incomplete {
    index: usize,
    floor: u32,
}

/// All that changes as an [`ErrorContext`] follows a parse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// How many tokens the parser has taken, and where the last one ends.
    pub taken: usize,
    pub previous_end: usize,
    pub error_productions: usize,
    brackets: StackId,
    incomplete: StackId,
}

impl Progress {
    /// The same, with nothing open.
    pub(super) fn outside_everything(self) -> Self {
        Self { brackets: StackId::EMPTY, incomplete: StackId::EMPTY, ..self }
    }
}

/// The parser between two tokens, as a point to go back to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Configuration {
    pub stack: StackId,
    pub cursor: Cursor,
    pub progress: Progress,
}

pub(crate) struct ErrorContext<'a> {
    tables: &'static Tables,
    pub progress: Progress,
    pub matches: Vec<ErrorProductionMatch>,
    brackets: Brackets<'a>,
    incomplete: PersistentStack<Incomplete>,
}

impl<'a> ErrorContext<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let tables = source.tables();
        let (brackets, incomplete) = (StackId::EMPTY, StackId::EMPTY);
        let progress =
            Progress { taken: 0, previous_end: 0, error_productions: 0, brackets, incomplete };
        let (brackets, incomplete) = (Brackets::new(tables, source.text), PersistentStack::new());
        Self { tables, progress, matches: Vec::new(), brackets, incomplete }
    }

    pub fn save(&mut self) -> Progress {
        self.brackets.pin(self.progress.brackets);
        self.incomplete.pin(self.progress.incomplete);
        self.progress
    }

    pub fn restore(&mut self, progress: Progress) {
        self.progress = progress;
        self.matches.truncate(progress.error_productions);
    }

    /// Follows a move that is made for the token `next`, on a stack of this `height`.
    #[inline]
    pub fn observe(&mut self, step: Move, height: u32, next: Lexeme) {
        self.complete_down_to(height);
        match step {
            Move::Predict(head, production) => {
                let Some(message) = &production.error else { return };
                // The later rounds of a loop are no part of this one.
                let is_loop = production.symbols.last() == Some(&Symbol::Nonterminal(head))
                    && self.tables.nonterminal(head).is_nullable;
                self.begin_error_production(message, next, height - u32::from(!is_loop));
            }
            Move::Match(rest) => {
                self.progress.taken += 1;
                self.progress.previous_end = next.end;
                self.complete_down_to(height - 1);
                self.progress.brackets =
                    self.brackets.after(self.progress.brackets, &next.into(), rest, height - 1);
            }
            Move::Accept => {}
        }
    }

    /// Follows a run of ordinary tokens, outside any error production, and gives where it ends.
    pub fn fast_forward(
        &mut self,
        machine: &mut Machine<'_>,
        from: (StackId, Cursor),
        bound: Bound,
    ) -> (StackId, Cursor) {
        let Self { progress, brackets, .. } = self;
        if progress.incomplete != StackId::EMPTY {
            return from;
        }
        let reached = fast_forward(machine, from, bound, Some((brackets, &mut progress.brackets)));
        progress.taken += reached.cursor.count - from.1.count;
        progress.previous_end = reached.end.unwrap_or(progress.previous_end);
        (reached.stack, reached.cursor)
    }

    /// Ends the error productions that a stack of this `height` has left behind.
    #[inline]
    pub fn complete_down_to(&mut self, height: u32) {
        while let Some((open, below)) = self.incomplete.pop(self.progress.incomplete)
            && open.floor >= height
        {
            self.matches[open.index].end = Some(self.progress.previous_end);
            self.progress.incomplete = below;
        }
    }

    /// The open bracket that `error` may be about.
    pub fn unclosed(&self, error: &Error) -> Option<Span> {
        self.brackets.unclosed(self.progress.brackets, error)
    }

    pub fn misaligned(&self, error: &Error) -> Option<Span> {
        self.brackets.misaligned(self.progress.brackets, error)
    }

    fn begin_error_production(&mut self, message: &'static str, trigger: Lexeme, floor: u32) {
        let Progress { taken: index, incomplete, .. } = self.progress;
        let open = Incomplete { index: self.matches.len(), floor };
        self.matches.push(ErrorProductionMatch { trigger, index, message, end: None });
        self.progress.incomplete = self.incomplete.push(incomplete, open);
        self.progress.error_productions += 1;
    }
}
