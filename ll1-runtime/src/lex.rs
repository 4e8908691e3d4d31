//! Tokens for the careful path, in which each lexical mistake is one bad lexeme.

use crate::error::Locator;
use crate::grammar::{Class, Grammar, Kind, Tables};
use crate::lexer::{Lexeme, Lexemes};
use crate::text::quote;
use crate::{Error, ErrorKind, Token};
use alloc::format;
use alloc::string::String;
use core::iter::FusedIterator;

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The tokens of `src`, where `kinds[kind]` is each one's `TokenKind`. It goes on after an error.
pub fn lex<'src, K: Copy>(
    grammar: &'static Grammar,
    kinds: &'static [K],
    src: &'src str,
    with_skips: bool,
) -> Lex<'src, K> {
    let refusal = is_too_large(src).then(Error::too_large);
    let src = if refusal.is_some() { "" } else { src };
    let scan = Scan::new(&grammar.tables, src, with_skips);
    Lex { scan, kinds, locator: Locator::new(src), refusal }
}

/// The iterator behind a grammar's `lex` and `lex_all`.
#[derive(Clone, Debug)]
pub struct Lex<'src, K: 'static> {
    scan: Scan<'src>,
    kinds: &'static [K],
    locator: Locator<'src>,
    refusal: Option<Error>,
}

impl<'src, K: Copy> Iterator for Lex<'src, K> {
    type Item = Result<Token<'src, K>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(lexeme) = self.scan.next() else { return self.refusal.take().map(Err) };
        let Scan { tables, src, .. } = self.scan;
        Some(match self.kinds.get(usize::from(lexeme.kind)) {
            Some(&kind) => Ok(Token::new(kind, &src[lexeme.span().range()], lexeme.start, false)),
            None => {
                let mut error = lexical_error(tables, src, lexeme, "");
                self.locator.locate(&mut error);
                Err(error)
            }
        })
    }
}

impl<K: Copy> FusedIterator for Lex<'_, K> {}

/// Whether a [`Span`](crate::Span) could not reach the end of `src`.
#[inline]
pub(crate) fn is_too_large(src: &str) -> bool {
    u32::try_from(src.len()).is_err()
}

/// Drops skipped lexemes, and makes one [`Lexeme::BAD`] of a run of bad characters or a malformed
/// token.
#[derive(Clone, Debug)]
pub(crate) struct Scan<'src> {
    tables: &'static Tables,
    src: &'src str,
    lexemes: Lexemes<'src>,
    with_skips: bool,
    /// The lexeme that ended a run of bad ones.
    held: Option<Lexeme>,
}

impl<'src> Scan<'src> {
    pub(crate) fn new(tables: &'static Tables, src: &'src str, with_skips: bool) -> Self {
        Self { tables, src, lexemes: tables.lexer.lexemes(src), with_skips, held: None }
    }

    #[cold]
    fn widen(&mut self, mut bad: Lexeme) -> Lexeme {
        let mut next = Some(bad);
        while let Some(part) = next.filter(|lexeme| lexeme.kind == Lexeme::BAD) {
            bad.end = self.malformed_end(part);
            self.lexemes.resume_at(bad.end);
            next = self.lexemes.next();
        }
        self.held = next;
        bad
    }

    /// Goes as far as the automaton did. A malformed string goes on to its closing quote, or else
    /// the end of its line, since otherwise the text between strings would be read as strings.
    fn malformed_end(&self, bad: Lexeme) -> usize {
        let reached = self.tables.lexer.attempt(self.src, bad.start).reached;
        let opening = self.src[bad.start..reached].chars().next();
        let Some(quote) = opening.filter(|opening| QUOTES.contains(opening)) else {
            return reached.max(bad.end);
        };
        let mut is_escaped = false;
        for (offset, character) in self.src[reached..].char_indices() {
            match character {
                '\n' | '\r' => return reached + offset,
                _ if character == quote && !is_escaped => return reached + offset + 1,
                _ => is_escaped = character == '\\' && !is_escaped,
            }
        }
        self.src.len()
    }
}

impl Iterator for Scan<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        loop {
            let lexeme = self.held.take().or_else(|| self.lexemes.next())?;
            match self.tables.class(lexeme.kind) {
                Some(Class::Skip) => {}
                Some(Class::NamedSkip) if !self.with_skips => {}
                None if lexeme.kind == Lexeme::BAD => return Some(self.widen(lexeme)),
                _ => return Some(lexeme),
            }
        }
    }
}

/// Explains a bad lexeme of a [`Scan`]. `wanted` lists what a parser would have taken, if any.
pub(crate) fn lexical_error(tables: &Tables, src: &str, bad: Lexeme, wanted: &str) -> Error {
    let text = &src[bad.span().range()];
    let found = quote(text);
    let attempt = tables.lexer.attempt(src, bad.start);
    let begun = attempt.kind.filter(|&kind| tables.class(kind) != Some(Class::Literal));
    let name = || token_name(tables, begun, text);
    let (kind, message) = match src[attempt.reached..].chars().next() {
        _ if bad.kind == Lexeme::UNTERMINATED => {
            (ErrorKind::Unterminated, format!("unterminated {}", name()))
        }
        None | Some('\n' | '\r') if begun.is_some() && is_delimited(text, attempt.reached, src) => {
            (ErrorKind::Unterminated, format!("unterminated {}", name()))
        }
        Some(obstacle) if begun.is_some() && text.chars().nth(1).is_some() => {
            let obstacle = quote(obstacle.encode_utf8(&mut [0; 4]));
            (ErrorKind::BadCharacter, format!("malformed {}: unexpected {obstacle}", name()))
        }
        _ => {
            let plural = if text.chars().nth(1).is_some() { "s" } else { "" };
            let link = if wanted.is_empty() { "" } else { "; expected " };
            (ErrorKind::BadCharacter, format!("unexpected character{plural} {found}{link}{wanted}"))
        }
    };
    Error::new(kind, bad.span(), message).with_found(found)
}

/// Whether a token that broke off at `reached`, the end of a line, was waiting for a closing
/// delimiter rather than being a stray character such as a lone `-`.
fn is_delimited(text: &str, reached: usize, src: &str) -> bool {
    text.starts_with(QUOTES) || (reached == src.len() && text.chars().nth(1).is_some())
}

/// What to call a token that starts with `text`, after "unterminated" or "malformed".
fn token_name(tables: &Tables, kind: Option<Kind>, text: &str) -> String {
    let Some(terminal) = kind.and_then(|kind| tables.terminal(kind)) else { return quote(text) };
    match (terminal.alias, terminal.class) {
        (Some(alias), _) => {
            alias.strip_prefix("a ").or(alias.strip_prefix("an ")).unwrap_or(alias).into()
        }
        (None, Class::Declared | Class::NamedSkip) => terminal.symbol.into(),
        (None, _) => quote(text),
    }
}
