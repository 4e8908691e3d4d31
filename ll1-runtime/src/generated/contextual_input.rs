//! The generated lexer of a grammar whose tokens depend on their place.
//!
//! It does not run ahead: after each token the parser says in which context to find the next.

use super::action::{self, BLANK, ScanLexeme, UNSETTLED};
use super::input::{FromText, Input, Stop};
use crate::guards::{Guards, TooDeep};
use crate::lexer::chunks::spaces;
use crate::lexer::{LayoutState, Lexeme, Lexer, Location, Place, Source};
use crate::tables::{BAD, ContextId, Kind, Scanned, Tables, word_at};
use core::marker::PhantomData;
use core::ops::ControlFlow::{self, Break, Continue};

/// The code that a grammar adds to [`ContextualInput`].
pub trait ContextualLexicon {
    /// An action for each context and ASCII byte, as a little-endian word. A kind there stands
    /// for a token that is just that byte.
    const ACTIONS: &'static [u8];
    const SCANNERS: &'static [ScanLexeme];
    /// Whether the grammar is small enough to have the start of [`Input::look`] copied to each use.
    const INLINES_LOOK: bool;

    fn tables() -> &'static Tables;

    /// Whether any context skips this `kind`.
    fn may_be_skipped(kind: Kind) -> bool;

    #[inline(always)]
    fn action(src: &str, (at, context): Place) -> Kind {
        let actions = &Self::ACTIONS.as_chunks::<256>().0[usize::from(context)];
        match src.as_bytes().get(at) {
            Some(&byte @ ..128) => word_at(actions, byte.into()),
            _ => UNSETTLED,
        }
    }

    /// Runs the scanner that `action` names. It gives a token, or the place after a skip.
    #[inline(always)]
    fn scan(
        action: Kind,
        src: &str,
        (start, context): Place,
    ) -> Option<ControlFlow<Lexeme, Place>> {
        let Tables { lexer, contexts, .. } = Self::tables();
        let found = action::scan(Self::SCANNERS, action, src.as_bytes(), start);
        let (kind, end) = action::complete(lexer, src, start, found)?;
        if Self::may_be_skipped(kind)
            && let Some(narrower) = contexts.get(context).after_skip(kind)
        {
            return Some(Continue((end, narrower)));
        }
        Some(Break(Lexeme { context, ..Lexeme::new(kind, start, end) }))
    }

    /// The first token from a place that is not skipped, or the place at which this gave up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_from(src: &str, (mut start, mut context): Place) -> Result<Lexeme, Place> {
        let bytes = src.as_bytes();
        loop {
            match Self::action(src, (start, context)) {
                kind @ ..UNSETTLED => {
                    return Ok(Lexeme { context, ..Lexeme::new(kind, start, start + 1) });
                }
                BLANK if bytes.get(start..start + 2) == Some(b"  ") => {
                    start = spaces(bytes, start + 2)
                }
                BLANK => start += 1,
                UNSETTLED => return Err((start, context)),
                action => match Self::scan(action, src, (start, context)) {
                    Some(Break(token)) => return Ok(token),
                    Some(Continue(place)) => (start, context) = place,
                    None => return Err((start, context)),
                },
            }
        }
    }
}

pub struct ContextualInput<'src, L> {
    lexer: Lexer<'src>,
    /// From when it is consumed until [`Input::look`], this is still the last token. Its `location`
    /// is kept up only under `layout`.
    next: Lexeme,
    /// Its kind again, in a word of its own. The optimiser would read one along with its neighbour,
    /// and then stall on the two stores.
    kind: usize,
    previous_end: usize,
    /// Under `layout`, where to look for the token after `next`.
    resume: usize,
    layout: LayoutState,
    lexicon: PhantomData<L>,
}

impl<'src, L: ContextualLexicon> FromText<'src> for ContextualInput<'src, L> {
    type Eager = Self;

    #[inline]
    fn new(source: Source<'src>) -> Self {
        let (lexer, start) = (Lexer::new(source), source.start());
        let (resume, layout) = (start.position(), start.location.layout);
        let next = Lexeme::new(BAD, resume, resume);
        Self {
            lexer,
            next,
            kind: BAD.into(),
            previous_end: 0,
            resume,
            layout,
            lexicon: PhantomData,
        }
    }

    fn scan_tokens(src: &str, at: usize, context: ContextId, tokens: &mut [Scanned]) -> usize {
        let given_up = |(at, context)| Lexeme { context, ..Lexeme::new(BAD, at, at) };
        tokens[0] = L::scan_from(src, (at, context)).unwrap_or_else(given_up).into();
        1
    }
}

impl<L: ContextualLexicon> ContextualInput<'_, L> {
    #[inline(never)]
    fn look_out_of_line(&mut self, context: ContextId) {
        self.look_at_byte(context);
    }

    /// Takes a blank and a token of one byte, which needs no stack frame. Each of the next two is
    /// slower and takes more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_at_byte(&mut self, context: ContextId) {
        let mut start = self.next.end;
        let mut action = L::action(self.source(), (start, context));
        if action == BLANK {
            start += 1;
            action = L::action(self.source(), (start, context));
        }
        match action {
            ..UNSETTLED => self.land(Lexeme { context, ..Lexeme::new(action, start, start + 1) }),
            _ => self.look_by_scanner(action, start, context),
        }
    }

    #[inline(never)]
    fn look_by_scanner(&mut self, action: Kind, start: usize, context: ContextId) {
        // Generated code remembers no failures, so it is kept from text that has had one.
        let may_scan = !self.lexer.matcher.has_overshot(start);
        match may_scan.then(|| L::scan(action, self.source(), (start, context))).flatten() {
            Some(Break(token)) => self.land(token),
            Some(Continue((end, narrower))) => self.look_from(end, narrower),
            None => self.look_from(start, context),
        }
    }

    #[inline(never)]
    fn look_from(&mut self, at: usize, context: ContextId) {
        let (next, resume) =
            self.lexer.token_by(L::tables(), (at, context), &mut self.layout, L::scan_from);
        if L::tables().layout.is_some() {
            (self.next.location, self.resume) = (next.location, resume);
        }
        self.land(next);
    }

    #[inline(always)]
    fn land(&mut self, Lexeme { kind, start, end, context, .. }: Lexeme) {
        self.next =
            Lexeme { location: self.next.location, context, ..Lexeme::new(kind, start, end) };
        self.kind = kind.into();
    }
}

impl<'src, L: ContextualLexicon> Input<'src> for ContextualInput<'src, L> {
    #[inline(always)]
    fn source(&self) -> &'src str {
        self.lexer.source.text
    }

    #[inline(always)]
    fn peek(&self) -> Kind {
        self.kind as Kind
    }

    #[inline(always)]
    fn advance(&mut self, kind: Kind) -> Result<Lexeme, Stop> {
        if !L::tables().is_dedent(kind) {
            self.previous_end = self.next.end;
        }
        Ok(Lexeme::new(kind, self.next.start, self.next.end))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look(&mut self, context: ContextId) {
        if L::tables().layout.is_some() {
            self.look_from(self.resume, context);
        } else if L::INLINES_LOOK {
            self.look_at_byte(context);
        } else {
            self.look_out_of_line(context);
        }
    }

    #[inline(always)]
    fn next_mut(&mut self) -> Option<&mut Lexeme> {
        Some(&mut self.next)
    }

    fn choose(&mut self, guards: &mut Guards, nonterminal: u16) -> Result<Option<usize>, TooDeep> {
        if L::tables().layout.is_none() {
            self.next.location = Location::new(self.next.start);
        }
        guards.choose_once(&mut self.lexer, nonterminal, self.next)
    }

    #[inline(always)]
    fn previous_end(&self) -> usize {
        self.previous_end
    }

    #[inline(always)]
    fn next_start(&self) -> usize {
        self.next.start
    }
}
