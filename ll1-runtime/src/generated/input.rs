//! Where a generated parser gets its tokens: straight from the text, or through the table lexer.

use crate::guards::{Guards, TooDeep};
use crate::lexer::{Lexeme, Source};
use crate::tables::{ContextId, Kind, Scanned};
use core::mem::MaybeUninit;

/// The parse has failed. It has no size, so that results stay in registers.
#[derive(Debug)]
pub struct Stop;

/// What a function of a generated parser returns.
pub type Parsed<T> = Result<T, Stopped<T>>;

/// A [`Stop`] as large as a `T`, though nothing is written to it, so that a `Result` keeps its tag
/// beside the value. With the tag inside, the optimiser copies the rest in odd pieces, and the
/// processor stalls on each piece that spans two recent stores.
pub struct Stopped<T>(MaybeUninit<T>);

impl<T> From<Stop> for Stopped<T> {
    #[inline]
    fn from(_: Stop) -> Self {
        Self(MaybeUninit::uninit())
    }
}

/// A failure, in a form that takes no room in the stack frame of an unoptimised caller.
#[inline]
pub fn stop<T, E: From<Stop>>() -> Result<T, E> {
    Err(Stop.into())
}

/// A stream of tokens with one of lookahead, and without the skipped ones.
pub trait Input<'src> {
    fn source(&self) -> &'src str;

    /// The next token's kind. Where its first byte settles that, the rest is not read yet, and
    /// may turn out to be malformed.
    fn peek(&self) -> Kind;

    /// Consumes the next token, which [`peek`](Self::peek) has given as `kind` and which is not
    /// the end of input. A constant `kind` selects that token's own scanner at compile time.
    /// On failure nothing is consumed.
    fn advance(&mut self, kind: Kind) -> Result<Lexeme, Stop>;

    /// Finds the next token. Where tokens depend on their place, this comes first of all and after
    /// each `advance`, which then leaves it to this. Elsewhere it is never called.
    fn look(&mut self, _: ContextId) {}

    /// The next token, where tokens depend on their place.
    fn next_mut(&mut self) -> Option<&mut Lexeme> {
        None
    }

    /// The index of the first production of `nonterminal` whose guard holds at the next token.
    fn choose(&mut self, guards: &mut Guards, nonterminal: u16) -> Result<Option<usize>, TooDeep>;

    /// Where the last consumed token ends, or 0.
    fn previous_end(&self) -> usize;

    /// Where the next token starts.
    fn next_start(&self) -> usize;

    /// Identifies the next token. Where tokens may be empty, it is the token's index.
    fn position(&self) -> usize {
        self.next_start()
    }

    /// Whether recovery has been over this input, and has reported its error productions.
    fn is_repaired(&self) -> bool {
        false
    }

    /// False once a token has been consumed whose missing text could mislead an action.
    fn may_act(&self) -> bool {
        true
    }
}

/// An input that has generated code to lex its text.
pub trait FromText<'src>: Input<'src> {
    /// The same input, in which [`Input::peek`] never gives the kind of a malformed token.
    type Eager: FromText<'src>;

    fn new(source: Source<'src>) -> Self;

    /// Its lexer, as a [`ScanTokens`](crate::tables::ScanTokens).
    fn scan_tokens(src: &str, at: usize, context: ContextId, tokens: &mut [Scanned]) -> usize;

    /// The kind and the end of the token or skip at an offset. On `None`, the automaton decides.
    fn scan_lexeme(_: &str, _: usize) -> Option<(Kind, usize)> {
        None
    }
}
