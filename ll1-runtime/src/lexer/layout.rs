//! Makes the tokens of `layout` from line breaks and indentation.
//!
//! An indent or dedent is empty, and stands right before the first token of its line.

use super::chunks::spaces;
use super::in_context::{GeneratedScan, Place};
use super::layout_state::{LayoutState, Line};
use super::levels::Levels;
use super::lexeme::{Lexeme, Location};
use super::matcher::Matcher;
use crate::tables::{BAD_INDENTATION, Layout, Tables};
use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

/// The offset after a lexeme that is the next token, or else the place from which to try again.
type Step = ControlFlow<usize, Place>;

/// All that it takes to find the next token under `layout`.
pub(super) struct LayoutLexer<'a> {
    pub tables: &'static Tables,
    pub layout: &'static Layout,
    pub src: &'a str,
    pub matcher: &'a mut Matcher,
    pub levels: &'a mut Levels,
    /// It ends as the state after the token.
    pub state: &'a mut LayoutState,
}

impl LayoutLexer<'_> {
    /// The first token from `place`, and the offset from which to look for the next.
    ///
    /// It scans in just one place, so that a generated lexer is inlined there, and only once.
    #[inline(always)]
    pub fn token(
        mut self,
        mut place: Place,
        generated: impl GeneratedScan + Copy,
    ) -> (Lexeme, usize) {
        loop {
            let mut margin = place.0..place.0;
            if self.state.line != Line::Begun {
                if let Some(lexeme) = self.indent_or_dedent(place) {
                    return (lexeme, place.0);
                }
                if self.state.line <= Line::Start {
                    margin = indentation(self.src, place.0);
                }
            }
            let mut lexeme = self.scan((margin.end, place.1), generated);
            let step = match self.state.line {
                Line::Begun => self.later_in_line(&mut lexeme),
                _ => self.first_in_line(&mut lexeme, place, margin),
            };
            match step {
                Break(after) => return (lexeme, after),
                Continue(next) => place = next,
            }
        }
    }

    /// The next of those that are still to come before the first token of a line.
    #[inline(always)]
    fn indent_or_dedent(&mut self, (at, context): Place) -> Option<Lexeme> {
        let location = Location { position: at as u32, layout: *self.state };
        let (kind, dedents) = match self.state.line {
            Line::Indent => (self.layout.indent, 0),
            Line::Dedents(count @ 1..) => (self.layout.dedent, count - 1),
            _ => return None,
        };
        self.state.line = Line::Dedents(dedents);
        Some(Lexeme { context, location, ..Lexeme::new(kind, at, at) })
    }

    #[inline(always)]
    fn later_in_line(&mut self, lexeme: &mut Lexeme) -> Step {
        lexeme.location.layout = *self.state;
        if !self.layout.significant.contains(lexeme.kind) {
            return Break(lexeme.end);
        }
        let (newline, contexts) = (self.layout.newline, &self.tables.contexts);
        if lexeme.kind == self.tables.end() {
            self.state.line = Line::Start;
            if contexts.get(lexeme.context).after_skip(newline).is_some() {
                return Continue((lexeme.end, lexeme.context));
            }
            lexeme.kind = newline;
        } else if lexeme.kind != newline {
            self.state.count_bracket(self.layout, lexeme.kind);
        } else if self.state.brackets == 0 {
            self.state.line = Line::Start;
        } else if let Some(context) = contexts.get(lexeme.context).after_line_break {
            return Continue((lexeme.end, context));
        }
        Break(lexeme.end)
    }

    #[inline(always)]
    fn first_in_line(
        &mut self,
        lexeme: &mut Lexeme,
        (at, context): Place,
        margin: Range<usize>,
    ) -> Step {
        if lexeme.kind == self.layout.newline {
            self.state.line = self.state.line.min(Line::Start);
            return Continue((lexeme.end, lexeme.context));
        }
        let (before, is_end) = (*self.state, lexeme.kind == self.tables.end());
        if before.line <= Line::Start {
            let text = match lexeme.start {
                _ if is_end => 0..0,
                start if start == margin.end => margin,
                start => self.reborrow().indentation_among_skips(margin, (start, context)),
            };
            let is_known = self.state.change_level(self.levels, self.src, text.clone());
            if before.line == Line::Unindented {
                self.state.open_unindented(self.levels, self.src, is_end);
            }
            if !is_known {
                let location = Location { position: at as u32, layout: before };
                let bad = Lexeme::new(BAD_INDENTATION, text.start, text.end);
                return Break(mem::replace(lexeme, Lexeme { context, location, ..bad }).start);
            }
            if self.state.line != Line::Dedents(0) {
                return Continue((lexeme.start, lexeme.context));
            }
        }
        lexeme.location.layout = *self.state;
        self.state.line = if is_end { self.state.line } else { Line::Begun };
        self.state.count_bracket(self.layout, lexeme.kind);
        Break(lexeme.end)
    }

    /// The indentation of a line on which more than its `margin` is skipped before the `first` token.
    #[cold]
    fn indentation_among_skips(
        self,
        mut margin: Range<usize>,
        (first, context): Place,
    ) -> Range<usize> {
        // As in Python, a line that only joins the next leaves its indentation to that one.
        while margin.is_empty() && margin.end < first {
            let end = self.matcher.token_or_skip(self.tables, self.src, (margin.end, context)).end;
            if end > first || !self.src[..end].ends_with(['\n', '\r']) {
                break;
            }
            margin = indentation(self.src, end);
        }
        // Other white space counts too, now that the grammar has skipped it.
        let rest = self.src.get(margin.end..first).unwrap_or_default();
        let is_blank = |c: char| c.is_whitespace() && !matches!(c, '\n' | '\r');
        margin.start..margin.end + rest.len() - rest.trim_start_matches(is_blank).len()
    }

    /// For a call that is not inlined, which would otherwise keep `self` in memory on every path.
    #[inline(always)]
    fn reborrow(&mut self) -> LayoutLexer<'_> {
        LayoutLexer { matcher: self.matcher, levels: self.levels, state: self.state, ..*self }
    }

    /// The next token, or a line break. A rule can skip one only where it would end a line.
    #[inline(always)]
    fn scan(&mut self, place: Place, generated: impl GeneratedScan) -> Lexeme {
        if self.layout.is_skipped && (self.state.line != Line::Begun || self.state.brackets > 0) {
            return self.reborrow().scan_within_line(place);
        }
        self.matcher.token(self.tables, self.src, place, generated)
    }

    fn scan_within_line(self, mut place: Place) -> Lexeme {
        loop {
            let lexeme = self.matcher.token_or_skip(self.tables, self.src, place);
            match self.tables.contexts.get(lexeme.context).after_skip(lexeme.kind) {
                Some(context) if lexeme.kind != self.layout.newline => {
                    place = (lexeme.end, context)
                }
                _ => return lexeme,
            }
        }
    }
}

/// The spaces and tabs at the start of a line. As in Python, a form feed starts them anew.
#[inline]
fn indentation(src: &str, mut start: usize) -> Range<usize> {
    let mut end = start;
    loop {
        end = spaces(src.as_bytes(), end);
        match src.as_bytes().get(end) {
            Some(b' ' | b'\t') => end += 1,
            Some(b'\x0c') => (start, end) = (end + 1, end + 1),
            _ => return start..end,
        }
    }
}
