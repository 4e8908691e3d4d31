//! Reads an input from its start to its end.

use super::bad_text::lexical_error;
use super::levels::Levels;
use super::lexeme::{GuardKey, Lexeme};
use super::reader::Lexer;
use super::source::{Cursor, Source};
use crate::error::{Error, Locator};
use crate::span::is_too_large;
use crate::tables::{Category, ContextId, Grammar, Kind, Scanned};
use crate::token::Token;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

/// The most tokens that are lexed at a time.
const BATCH: usize = 32;

/// Puts `inserted` in the place of the tokens from `start` to `resume`.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub start: Cursor,
    pub resume: Cursor,
    pub inserted: VecDeque<Kind>,
}

/// All that recovery has changed in an input.
#[derive(Clone, Debug, Default)]
pub struct Edits {
    pub(crate) tokens: Vec<Edit>,
    /// The guards that it takes to hold, in order.
    pub(crate) assumed: Vec<GuardKey>,
    /// Those that the cursors refer to.
    pub(crate) levels: Levels,
}

/// The tokens that a parser sees, with some edits made.
#[derive(Clone, Debug)]
pub(crate) struct Tokens {
    cursor: Cursor,
    /// Those still to be made, in order.
    edits: VecDeque<Edit>,
    previous_end: usize,
    /// Those in the range `unread` come before the cursor.
    ahead: [Scanned; BATCH],
    unread: Range<usize>,
}

impl Tokens {
    /// Readies `lexer`, which is new, to be read from.
    pub fn new(lexer: &mut Lexer<'_>, Edits { tokens, levels, .. }: Edits) -> Self {
        lexer.levels = levels;
        let (cursor, ahead) = (lexer.source.start(), [Scanned::default(); BATCH]);
        Self { cursor, edits: tokens.into(), previous_end: 0, ahead, unread: 0..0 }
    }

    pub fn read(&mut self, lexer: &mut Lexer<'_>, context: ContextId) -> Lexeme {
        let mut next = lexer.source.end();
        self.read_into(&mut next, lexer, context);
        next
    }

    /// Returned, the token would be put together in memory and then copied, which stalls.
    #[inline(always)]
    pub fn read_into(&mut self, next: &mut Lexeme, lexer: &mut Lexer<'_>, context: ContextId) {
        match self.unread.next() {
            Some(index) => *next = self.ahead[index % BATCH].into(),
            None => *next = self.read_more(lexer, context),
        }
    }

    #[inline(never)]
    fn read_more(&mut self, lexer: &mut Lexer<'_>, context: ContextId) -> Lexeme {
        if let Some(kind) = self.inserted() {
            return Lexeme::missing(kind, self.previous_end);
        }
        let (cursor, next_edit) = (self.cursor, self.edits.front());
        let room = next_edit.map_or(BATCH, |edit| edit.start.count.saturating_sub(cursor.count));
        match *lexer.scan_ahead(cursor, context, &mut self.ahead[..room.clamp(1, BATCH)]) {
            ref all @ [.., last] => {
                (self.cursor, self.previous_end) =
                    (cursor.after(all.len(), last), last.end as usize);
                self.unread = 1..all.len();
                all[0].into()
            }
            [] => {
                let lexeme;
                (lexeme, self.cursor) = lexer.unscanned_token(cursor, context);
                self.previous_end = lexeme.end;
                lexeme
            }
        }
    }

    /// The next token that an edit inserts here. After its last, the edit's deletion is made.
    fn inserted(&mut self) -> Option<Kind> {
        loop {
            let edit = self.edits.front_mut().filter(|edit| edit.start == self.cursor)?;
            match edit.inserted.pop_front() {
                None => self.cursor = self.edits.pop_front()?.resume,
                kind => return kind,
            }
        }
    }
}

/// A grammar's `lex` and `lex_all`, where `kinds[kind]` is each token's `TokenKind`.
pub fn lex<'src, K: Copy>(
    grammar: &'static Grammar,
    kinds: &'static [K],
    src: &'src str,
    with_skips: bool,
) -> impl Iterator<Item = Result<Token<'src, K>, Error>> {
    let refusal = is_too_large(src).then(Error::too_large);
    let source = Source::new(grammar, if refusal.is_some() { "" } else { src });
    let (tables, mut locator) = (source.tables(), Locator::new(src));
    let is_wanted = move |lexeme: &Lexeme| tables.category(lexeme.kind) != Some(Category::Skip);
    let token = move |lexeme: Lexeme| match kinds.get(usize::from(lexeme.kind)) {
        Some(&kind) => Ok(Token::new(kind, &src[lexeme.span().range()], lexeme.start, false)),
        None => {
            let mut error = lexical_error(tables, src, lexeme, "");
            error.locate(&mut locator);
            Err(error)
        }
    };
    Lexer::new(source).lexemes(with_skips).filter(is_wanted).map(token).chain(refusal.map(Err))
}
