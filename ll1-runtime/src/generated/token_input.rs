//! Tokens that a caller supplied, or that recovery has repaired, as a generated parser's input.

use super::input::{Input, Stop};
use crate::guards::{Guards, TooDeep};
use crate::lexer::{Edits, Lexeme, Lexer, Source, Tokens};
use crate::tables::{Category, ContextId, Kind, NO_CONTEXT, Tables};

#[derive(Debug)]
pub struct TokenInput<'a, 'src> {
    tables: &'static Tables,
    src: &'src str,
    lexer: Lexer<'a>,
    tokens: Tokens,
    next: Lexeme,
    consumed: usize,
    previous_end: usize,
    is_repaired: bool,
    may_act: bool,
}

impl<'a, 'src> TokenInput<'a, 'src> {
    /// `src` is the text of `source`. There are `edits`, if only none, once recovery has been over it.
    pub(crate) fn new(source: Source<'a>, src: &'src str, edits: Option<Edits>) -> Self {
        let (tables, is_repaired) = (source.tables(), edits.is_some());
        let mut lexer = Lexer::new(source);
        let (tokens, next) = (Tokens::new(&mut lexer, edits.unwrap_or_default()), source.end());
        let mut input = Self {
            tables,
            src,
            lexer,
            tokens,
            next,
            consumed: 0,
            previous_end: 0,
            is_repaired,
            may_act: true,
        };
        input.look_unless_steered();
        input
    }

    #[inline(never)]
    fn consume(&mut self) {
        let Lexeme { kind, end, is_missing, .. } = self.next;
        self.consumed += 1;
        if !self.tables.is_dedent(kind) {
            self.previous_end = end;
        }
        if is_missing && self.tables.category(kind) == Some(Category::Declared) {
            self.may_act = self.tables.recover_actions;
        }
        self.look_unless_steered();
    }

    #[inline]
    fn look_unless_steered(&mut self) {
        if !self.tables.contexts.are_used() {
            self.look(NO_CONTEXT);
        }
    }
}

impl<'src> Input<'src> for TokenInput<'_, 'src> {
    #[inline]
    fn source(&self) -> &'src str {
        self.src
    }

    #[inline]
    fn peek(&self) -> Kind {
        self.next.kind
    }

    /// Inlined, it reads just those fields of the token that are used.
    #[inline]
    fn advance(&mut self, _: Kind) -> Result<Lexeme, Stop> {
        let lexeme = self.next;
        self.consume();
        Ok(lexeme)
    }

    #[inline]
    fn look(&mut self, context: ContextId) {
        self.tokens.read_into(&mut self.next, &mut self.lexer, context);
    }

    #[inline]
    fn next_mut(&mut self) -> Option<&mut Lexeme> {
        Some(&mut self.next)
    }

    fn choose(&mut self, guards: &mut Guards, nonterminal: u16) -> Result<Option<usize>, TooDeep> {
        guards.choose_once(&mut self.lexer, nonterminal, self.next)
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.previous_end
    }

    #[inline]
    fn next_start(&self) -> usize {
        self.next.start
    }

    #[inline]
    fn position(&self) -> usize {
        self.consumed
    }

    #[inline]
    fn is_repaired(&self) -> bool {
        self.is_repaired
    }

    #[inline]
    fn may_act(&self) -> bool {
        self.may_act
    }
}
