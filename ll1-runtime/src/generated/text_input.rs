//! The generated lexer, which is fused into the parser.
//!
//! After each token it looks up one byte. Where that byte settles the next token's kind, the
//! parser decides on it at once, and the token is scanned only as it is consumed, by code for
//! that one kind. Any other token is lexed whole, out of line.

use super::action::{self, BLANK, ScanLexeme, UNSETTLED};
use super::input::{FromText, Input, Stop};
use crate::guards::{Guards, TooDeep};
use crate::lexer::chunks::{chunk, spaces};
use crate::lexer::{Lexeme, Lexer, Source};
use crate::span::content_start;
use crate::tables::{Automaton, BAD, ContextId, Kind, NO_CONTEXT, Scanned};
use core::marker::PhantomData;
use core::ops::Range;

/// The code that a grammar adds to [`TextInput`].
pub trait Lexicon {
    /// The kind of the end of input.
    const END: Kind;
    const SCANNERS: &'static [ScanLexeme];

    fn automaton() -> &'static Automaton;

    /// The action for a token that starts with `byte`.
    fn classify(byte: u8) -> Kind;

    /// The end of the `kind` at `start`. That is `lexed_end` for a kind that
    /// [`classify`](Self::classify) never gives. On `None`, the automaton decides.
    fn scan_kind(kind: Kind, bytes: &[u8], start: usize, lexed_end: usize) -> Option<usize>;

    fn is_skip(kind: Kind) -> bool;

    /// What a [`ScanLexeme`] gives at `start`, where the byte has this `action`.
    #[inline(always)]
    fn scan(action: Kind, bytes: &[u8], start: usize) -> (Kind, usize) {
        action::scan(Self::SCANNERS, action, bytes, start)
    }
}

/// `L`, with every token lexed whole before the parser sees its kind.
pub struct Eager<L>(PhantomData<L>);

impl<L: Lexicon> Lexicon for Eager<L> {
    const END: Kind = L::END;
    const SCANNERS: &'static [ScanLexeme] = L::SCANNERS;

    #[inline]
    fn automaton() -> &'static Automaton {
        L::automaton()
    }

    #[inline(always)]
    fn classify(byte: u8) -> Kind {
        L::classify(byte).max(UNSETTLED)
    }

    #[inline(always)]
    fn scan_kind(_: Kind, _: &[u8], _: usize, lexed_end: usize) -> Option<usize> {
        Some(lexed_end)
    }

    #[inline(always)]
    fn is_skip(kind: Kind) -> bool {
        L::is_skip(kind)
    }

    #[inline(always)]
    fn scan(_: Kind, bytes: &[u8], start: usize) -> (Kind, usize) {
        match bytes.get(start).map_or(UNSETTLED, |&byte| L::classify(byte)) {
            kind @ ..UNSETTLED => {
                L::scan_kind(kind, bytes, start, start).map_or((BAD, start), |end| (kind, end))
            }
            action => L::scan(action, bytes, start),
        }
    }
}

/// The kind and the end of the lexeme at `start`, even if its first byte settles the kind.
#[inline(always)]
fn scan_whole<L: Lexicon>(src: &str, start: usize) -> Option<(Kind, usize)> {
    let found = Eager::<L>::scan(UNSETTLED, src.as_bytes(), start);
    action::complete(L::automaton(), src, start, found)
}

/// Source text as a parser's [`Input`].
///
/// Where the table lexer has its first bad lexeme, either `peek` gives that lexeme's kind, which
/// is no token's, or `advance` fails.
pub struct TextInput<'src, L> {
    src: &'src str,
    kind: Kind,
    start: usize,
    /// The end of the next token, if it was lexed whole.
    lexed_end: usize,
    /// The gap before the next token, if it ends at `start`. Otherwise it is an earlier gap, and
    /// this one is empty: tokens that touch then cost no store.
    skipped: Range<usize>,
    lexer: Lexer<'src>,
    lexicon: PhantomData<L>,
}

impl<'src, L: Lexicon> FromText<'src> for TextInput<'src, L> {
    type Eager = TextInput<'src, Eager<L>>;

    #[inline]
    fn new(source: Source<'src>) -> Self {
        let (src, lexer, lexicon) = (source.text, Lexer::plain(source), PhantomData);
        let mut text =
            Self { src, kind: L::END, start: 0, lexed_end: 0, skipped: 0..0, lexer, lexicon };
        let start = content_start(src);
        (text.kind, text.start) = text.lex(text.classify(start), start);
        text.skipped.start = 0;
        text
    }

    fn scan_tokens(src: &str, mut at: usize, _: ContextId, tokens: &mut [Scanned]) -> usize {
        let bytes = src.as_bytes();
        for (index, token) in tokens.iter_mut().enumerate() {
            let (kind, end) = loop {
                let scanned = match bytes.get(at).map(|&byte| L::classify(byte)) {
                    Some(BLANK) => {
                        at =
                            if L::classify(b' ') == BLANK { spaces(bytes, at + 1) } else { at + 1 };
                        continue;
                    }
                    Some(_) => scan_whole::<L>(src, at),
                    None => None,
                };
                match scanned {
                    Some((kind, end)) if L::is_skip(kind) => at = end,
                    token => break token.unwrap_or((BAD, at)),
                }
            };
            *token = Scanned { start: at as u32, end: end as u32, kind, context: NO_CONTEXT };
            if kind == BAD {
                return index + 1;
            }
            at = end;
        }
        tokens.len()
    }

    fn scan_lexeme(src: &str, start: usize) -> Option<(Kind, usize)> {
        let (automaton, bytes) = (L::automaton(), src.as_bytes());
        if L::classify(bytes[start]) != BLANK {
            return scan_whole::<L>(src, start);
        }
        // A blank can only go on as it began.
        let state = automaton.step_ascii(Automaton::START, bytes[start])?;
        let end = automaton.run(src, state, state, start + 1);
        bytes.get(end).is_none_or(u8::is_ascii).then(|| (automaton.accepts.get(state.into()), end))
    }
}

impl<L: Lexicon> TextInput<'_, L> {
    /// What [`Lexicon::classify`] says of the byte at `at`.
    #[inline(always)]
    fn classify(&self, at: usize) -> Kind {
        self.src.as_bytes().get(at).map_or(UNSETTLED, |&byte| L::classify(byte))
    }

    /// The kind and the start of the first token from `at`, where the byte has this `action`. Blanks
    /// are taken here, in a function too small to need a stack frame.
    #[inline(never)]
    fn lex(&mut self, action: Kind, at: usize) -> (Kind, usize) {
        self.skipped.start = at;
        match self.pass_blanks(action, at) {
            (kind @ ..UNSETTLED, at) => (kind, at),
            (action, at) => self.lex_unsettled(action, at),
        }
    }

    /// Goes on to a byte that is not blank, and gives its action and its offset. Most often there is
    /// one blank, or a line break and then spaces.
    #[inline(always)]
    fn pass_blanks(&mut self, mut action: Kind, mut at: usize) -> (Kind, usize) {
        const SPACES: u64 = u64::from_le_bytes([b' '; 8]);
        if action == BLANK {
            at += 1;
            action = self.classify(at);
        }
        while action == BLANK {
            let Some(chunk) = chunk(self.src.as_bytes(), at).filter(|_| L::classify(b' ') == BLANK)
            else {
                at += 1;
                action = self.classify(at);
                continue;
            };
            let others = u64::from_le_bytes(*chunk) ^ SPACES;
            if others == 0 {
                at += 8;
                action = self.classify(at);
                continue;
            }
            let spaces = others.trailing_zeros() as usize / 8;
            at += spaces;
            // This is `chunk[spaces]`, without a trip through memory.
            action = L::classify((others >> (8 * spaces)) as u8 ^ b' ');
            if action == BLANK {
                at += 1;
                action = self.classify(at);
            }
        }
        self.skipped.end = at;
        (action, at)
    }

    /// Goes on where [`pass_blanks`](Self::pass_blanks) has ended before an unsettled lexeme.
    #[inline(never)]
    fn lex_unsettled(&mut self, action: Kind, at: usize) -> (Kind, usize) {
        let (kind, end) = self.scan(action, at);
        if L::is_skip(kind) || !action::is_complete(L::automaton(), kind) {
            return self.lex_further(kind, end);
        }
        self.lexed_end = end;
        (kind, self.skipped.end)
    }

    /// Goes on where a scanner has found anything but a whole token.
    #[inline(never)]
    fn lex_further(&mut self, mut kind: Kind, mut end: usize) -> (Kind, usize) {
        loop {
            let start = self.skipped.end;
            (kind, end) = action::complete(L::automaton(), self.src, start, (kind, end))
                .unwrap_or_else(|| self.lexeme_by_table(start));
            if !L::is_skip(kind) {
                self.lexed_end = end;
                return (kind, start);
            }
            (kind, end) = match self.pass_blanks(self.classify(end), end) {
                (kind @ ..UNSETTLED, at) => return (kind, at),
                (action, at) => self.scan(action, at),
            };
        }
    }

    #[inline(always)]
    fn scan(&self, action: Kind, start: usize) -> (Kind, usize) {
        // Generated code remembers no failures, so text that has had one is left to the matcher.
        if self.lexer.matcher.has_overshot(start) {
            return (BAD, start);
        }
        L::scan(action, self.src.as_bytes(), start)
    }

    #[cold]
    #[inline(never)]
    fn lexeme_by_table(&mut self, start: usize) -> (Kind, usize) {
        if start == self.src.len() {
            return (L::END, start);
        }
        self.lexer.matcher.lexeme(L::automaton(), self.src, start)
    }

    /// The end of the next token, for when its own scanner has given up.
    #[cold]
    #[inline(never)]
    fn end_by_table(&mut self) -> Result<usize, Stop> {
        let (kind, end) = self.lexeme_by_table(self.start);
        if kind == self.kind { Ok(end) } else { Err(Stop) }
    }
}

impl<'src, L: Lexicon> Input<'src> for TextInput<'src, L> {
    #[inline(always)]
    fn source(&self) -> &'src str {
        self.src
    }

    #[inline(always)]
    fn peek(&self) -> Kind {
        self.kind
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, kind: Kind) -> Result<Lexeme, Stop> {
        let start = self.start;
        let end = match L::scan_kind(kind, self.src.as_bytes(), start, self.lexed_end) {
            Some(end) => end,
            None => self.end_by_table()?,
        };
        (self.kind, self.start) = match self.classify(end) {
            kind @ ..UNSETTLED => (kind, end),
            action => self.lex(action, end),
        };
        Ok(Lexeme::new(kind, start, end))
    }

    fn choose(&mut self, guards: &mut Guards, nonterminal: u16) -> Result<Option<usize>, TooDeep> {
        guards.choose_once(
            &mut self.lexer,
            nonterminal,
            Lexeme::new(self.kind, self.start, self.start),
        )
    }

    #[inline(always)]
    fn previous_end(&self) -> usize {
        if self.start == self.skipped.end { self.skipped.start } else { self.start }
    }

    #[inline(always)]
    fn next_start(&self) -> usize {
        self.start
    }
}
