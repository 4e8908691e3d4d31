//! The token at any place in an input.

use super::bad_text::malformed_end;
use super::in_context::{GeneratedScan, Place};
use super::layout::LayoutLexer;
use super::layout_state::LayoutState;
use super::levels::Levels;
use super::lexeme::{Lexeme, Location};
use super::matcher::Matcher;
use super::source::{Cursor, Source};
use crate::span::content_start;
use crate::tables::{BAD, ContextId, Kind, NO_CONTEXT, ScanTokens, Scanned, Tables, UNTERMINATED};
use core::ops::Range;

/// Gives the token at a cursor, and the location after it.
type Read<'a> = fn(&mut Lexer<'a>, Cursor, ContextId) -> (Lexeme, Location);

#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) matcher: Matcher,
    pub(crate) levels: Levels,
    /// The generated lexer, where its tokens are the parser's as they are.
    scan: Option<ScanTokens>,
    /// For all other tokens. Behind a pointer, it is linked only if some constructor chooses it.
    read: Read<'a>,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub fn new(source: Source<'a>) -> Self {
        let plain = Self::plain(source);
        match source.tables() {
            _ if source.supplied.is_some() => Self { scan: None, read: Self::supplied, ..plain },
            Tables { layout: Some(_), .. } => Self { scan: None, read: Self::laid_out, ..plain },
            tables if tables.contexts.are_used() => Self { read: Self::in_context, ..plain },
            _ => plain,
        }
    }

    /// For a text whose tokens depend on no place.
    #[inline]
    pub(crate) fn plain(source: Source<'a>) -> Self {
        let (matcher, levels) = Default::default();
        Self { source, matcher, levels, scan: source.grammar.scan, read: Self::by_longest_match }
    }

    /// The token at `cursor`, and the cursor after it. Each lexical mistake is one bad lexeme, and
    /// the end of input comes as often as it is asked for.
    #[inline(never)]
    pub fn token(&mut self, cursor: Cursor, context: ContextId) -> (Lexeme, Cursor) {
        let mut buffer = [Scanned::default()];
        match self.scan_ahead(cursor, context, &mut buffer) {
            &[token] => (token.into(), cursor.after(1, token)),
            _ => self.unscanned_token(cursor, context),
        }
    }

    /// The same, once [`scan_ahead`](Self::scan_ahead) has found none.
    #[inline]
    pub(crate) fn unscanned_token(
        &mut self,
        cursor: Cursor,
        context: ContextId,
    ) -> (Lexeme, Cursor) {
        let (lexeme, location) = (self.read)(self, cursor, context);
        (lexeme, Cursor { count: cursor.count + 1, location })
    }

    /// Some of the tokens from `cursor`, if generated code alone can find any.
    #[inline(always)]
    pub(crate) fn scan_ahead<'b>(
        &mut self,
        cursor: Cursor,
        context: ContextId,
        buffer: &'b mut [Scanned],
    ) -> &'b [Scanned] {
        let at = cursor.position();
        let Some(scan) = self.scan.filter(|_| !self.matcher.has_overshot(at)) else {
            return &[];
        };
        let count = scan(self.source.text, at, context, buffer);
        self.matcher.bytes_read += u64::from(buffer[count - 1].end) - at as u64;
        match &buffer[..count] {
            [good @ .., last] if last.kind == BAD => good,
            all => all,
        }
    }

    /// Readies it for recovery, which may try a contextual token from any number of places.
    pub(crate) fn remember_matches(&mut self) {
        if self.source.tables().contexts.are_used() {
            // Generated code remembers none.
            (self.matcher.remembers_matches, self.scan) = (true, None);
        }
    }

    fn by_longest_match(&mut self, cursor: Cursor, _: ContextId) -> (Lexeme, Location) {
        let mut lexeme = self.longest_match(cursor.position(), NO_CONTEXT);
        while self.source.tables().is_skip(lexeme.kind) {
            lexeme = self.longest_match(lexeme.end, NO_CONTEXT);
        }
        self.finish(lexeme, Location::new(lexeme.end), Self::longest_match)
    }

    fn in_context(&mut self, cursor: Cursor, context: ContextId) -> (Lexeme, Location) {
        let (tables, text) = (self.source.tables(), self.source.text);
        let lexeme = self.matcher.token_by_tables(tables, text, (cursor.position(), context));
        self.finish(lexeme, Location::new(lexeme.end), Self::token_or_skip)
    }

    fn laid_out(&mut self, cursor: Cursor, context: ContextId) -> (Lexeme, Location) {
        let (place, mut layout) = ((cursor.position(), context), cursor.location.layout);
        let scan = self.source.grammar.scan.filter(|_| !self.matcher.remembers_matches);
        let generated = move |src: &str, place: Place| {
            let mut buffer = [Scanned::default()];
            scan.ok_or(place)?(src, place.0, place.1, &mut buffer);
            let token = Lexeme::from(buffer[0]);
            if token.kind == BAD { Err((token.start, token.context)) } else { Ok(token) }
        };
        let (lexeme, position) = self.token_by(self.source.tables(), place, &mut layout, generated);
        self.finish(lexeme, Location { position: position as u32, layout }, Self::token_or_skip)
    }

    fn supplied(&mut self, cursor: Cursor, _: ContextId) -> (Lexeme, Location) {
        let lexeme = self.source.supplied.and_then(|tokens| tokens.lexeme(cursor.position()));
        let lexeme = Lexeme { location: cursor.location, ..lexeme.unwrap_or(self.source.end()) };
        (lexeme, Location::new(cursor.position() + 1))
    }

    /// The first token of the text from `place`, and where to look for the next. Generated code
    /// passes its own `tables`, which are then constants.
    #[inline(always)]
    pub(crate) fn token_by(
        &mut self,
        tables: &'static Tables,
        place: Place,
        state: &mut LayoutState,
        generated: impl GeneratedScan + Copy,
    ) -> (Lexeme, usize) {
        let (src, Self { matcher, levels, .. }) = (self.source.text, self);
        let Some(layout) = &tables.layout else {
            let lexeme = matcher.token(tables, src, place, generated);
            return (lexeme, lexeme.end);
        };
        LayoutLexer { tables, layout, src, matcher, levels, state }.token(place, generated)
    }

    /// Like [`token`](Self::token), for a token that recovery deletes: it opens no bracket or block.
    pub(crate) fn delete(&mut self, cursor: Cursor, context: ContextId) -> (Lexeme, Cursor) {
        let (deleted, mut after) = self.token(cursor, context);
        if let Some(layout) = self.source.layout() {
            let token = (deleted.kind, deleted.location.layout);
            after.location.layout.delete(token, layout, &mut self.levels, self.source.text);
        }
        (deleted, after)
    }

    /// `cursor`, once recovery has inserted a `kind` before it.
    pub(crate) fn insert(&mut self, mut cursor: Cursor, kind: Kind) -> Cursor {
        if let Some(layout) = self.source.layout() {
            cursor.location.layout.insert(kind, layout, &mut self.levels, self.source.text);
        }
        cursor
    }

    /// Every token of the text as it is found with no parser, and `with_skips` what is between them.
    pub fn lexemes(mut self, with_skips: bool) -> impl Iterator<Item = Lexeme> {
        let (mut cursor, tables) = (self.source.start(), self.source.tables());
        let (mut read, mut waiting) = (cursor.position(), None);
        core::iter::from_fn(move || {
            let (next, after) = *waiting.get_or_insert_with(|| self.token(cursor, NO_CONTEXT));
            while with_skips && read < next.start {
                let skipped = self.token_or_skip(read, NO_CONTEXT);
                read = skipped.end;
                if tables.is_skip(skipped.kind) {
                    return Some(skipped);
                }
            }
            (cursor, waiting) = (after, None);
            read = read.max(if next.kind == UNTERMINATED { usize::MAX } else { next.end });
            (next.kind != tables.end()).then_some(next)
        })
    }

    /// The kind and the end of the first piece of a `gap` that was skipped in `context`. Text that no
    /// skip accounts for is [`BAD`].
    pub(crate) fn skipped(&mut self, gap: Range<usize>, context: ContextId) -> (Kind, usize) {
        if let Some(supplied) = self.source.supplied {
            return supplied.skipped(gap);
        }
        if gap.start < content_start(self.source.text) {
            return (BAD, content_start(self.source.text));
        }
        let Lexeme { kind, end, .. } = self.token_or_skip(gap.start, context);
        if (gap.start + 1..=gap.end).contains(&end) { (kind, end) } else { (BAD, gap.end) }
    }

    pub(crate) fn token_or_skip(&mut self, start: usize, context: ContextId) -> Lexeme {
        let (tables, text) = (self.source.tables(), self.source.text);
        self.matcher.token_or_skip(tables, text, (start, context))
    }

    /// What [`token_or_skip`](Self::token_or_skip) gives where there are no contexts.
    fn longest_match(&mut self, start: usize, _: ContextId) -> Lexeme {
        if start == self.source.text.len() {
            return self.source.end();
        }
        let (kind, end) = self.matcher.lexeme(&self.source.tables().lexer, self.source.text, start);
        Lexeme::new(kind, start, end)
    }

    /// Bad characters and malformed tokens that touch become one lexeme. `read` gives each of them.
    #[inline]
    fn finish(
        &mut self,
        mut lexeme: Lexeme,
        mut after: Location,
        read: fn(&mut Self, usize, ContextId) -> Lexeme,
    ) -> (Lexeme, Location) {
        let mut next = lexeme;
        while next.kind == BAD {
            lexeme.end = malformed_end(self.source.tables(), self.source.text, next);
            (next, after.position) = (read(self, lexeme.end, lexeme.context), lexeme.end as u32);
        }
        if lexeme.kind == UNTERMINATED {
            after.position = self.source.text.len() as u32;
        }
        (lexeme, after)
    }
}
