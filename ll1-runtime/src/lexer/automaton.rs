//! The lexer's tables: a minimal deterministic automaton over classes of characters.

use super::{Lexeme, Lexemes};
use crate::grammar::{Kind, KindSet};

/// The function after `with`: given a token's opening and the text after it, how many more bytes
/// the token takes.
pub type Scanner = fn(&str, &str) -> Option<usize>;

pub(super) type State = u16;

/// Little-endian 16-bit numbers. rustc reads a byte string far faster than an array of literals.
#[derive(Clone, Copy, Debug)]
pub struct Words(pub &'static [u8]);

impl Words {
    #[inline(always)]
    pub fn get(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0.as_chunks().0[index])
    }
}

/// State 0 matches nothing more, and state 1 is the start.
#[derive(Debug)]
pub struct Automaton {
    /// The class of each ASCII character.
    pub ascii: &'static [u8; 128],
    /// The classes of all other characters, as ascending ranges from U+0080. Each takes five
    /// bytes, little-endian: three for its first character and two for its class.
    pub wide: &'static [u8],
    pub class_count: usize,
    /// The next state, at `state * class_count + class`.
    pub next: Words,
    /// For each state, the kind that it accepts, or [`Lexeme::BAD`].
    pub accepts: Words,
    /// For each state, the only kind that it can lead to, or [`Lexeme::BAD`].
    pub goals: Words,
    pub skips: KindSet,
    /// The `with` tokens, whose openings are what the automaton matches.
    pub scanners: &'static [(Kind, Scanner)],
}

/// What the automaton made of text that is not a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// The offset of the first character that it could not take, or the length of the source.
    pub reached: usize,
    /// The token that the text began, if it began exactly one.
    pub kind: Option<Kind>,
}

impl Automaton {
    pub(super) const DEAD: State = 0;
    pub(super) const START: State = 1;

    /// The tokens of `src`, skipped ones included.
    pub fn lexemes<'src>(&'static self, src: &'src str) -> Lexemes<'src> {
        Lexemes::new(self, src)
    }

    /// Explains the [`BAD`](Lexeme::BAD) or [`UNTERMINATED`](Lexeme::UNTERMINATED) lexeme at
    /// `start`. It reads up to [`Attempt::reached`] and remembers nothing, so asking at every
    /// offset can take quadratic time.
    pub fn attempt(&self, src: &str, start: usize) -> Attempt {
        let (mut state, mut reached, mut opened) = (Self::START, start, None);
        while let Some(step) = self.step(src, state, reached) {
            (state, reached) = step;
            opened = known(self.accepts.get(state.into())).or(opened);
        }
        let goal = known(self.goals.get(state.into())).filter(|_| reached > start);
        Attempt { reached, kind: opened.or(goal) }
    }

    /// The state and the offset after the character at `at`, if `state` can take it.
    #[inline(always)]
    pub(super) fn step(&self, src: &str, state: State, at: usize) -> Option<(State, usize)> {
        let (class, width) = match self.ascii.get(usize::from(*src.as_bytes().get(at)?)) {
            Some(&class) => (usize::from(class), 1),
            None => self.wide_class(src, at)?,
        };
        let next = self.next.get(usize::from(state) * self.class_count + class);
        (next != Self::DEAD).then_some((next, at + width))
    }

    /// The end of the ASCII text from `at` that leads from `state` back to it. No look-up here
    /// waits for the one before it, as those of [`step`](Self::step) must.
    #[inline(always)]
    pub(super) fn stay(&self, src: &str, state: State, mut at: usize) -> usize {
        let row = usize::from(state) * self.class_count;
        while let Some(&byte) = src.as_bytes().get(at)
            && let Some(&class) = self.ascii.get(usize::from(byte))
            && self.next.get(row + usize::from(class)) == state
        {
            at += 1;
        }
        at
    }

    /// The class and the width of the character at `at`, which is not ASCII.
    fn wide_class(&self, src: &str, at: usize) -> Option<(usize, usize)> {
        let character = src.get(at..)?.chars().next()?;
        let ranges = self.wide.as_chunks().0;
        let has_begun =
            |&[a, b, c, _, _]: &[u8; 5]| u32::from_le_bytes([a, b, c, 0]) <= character.into();
        let &[.., low, high] = ranges[..ranges.partition_point(has_begun)].last()?;
        Some((u16::from_le_bytes([low, high]).into(), character.len_utf8()))
    }
}

fn known(kind: Kind) -> Option<Kind> {
    (kind != Lexeme::BAD).then_some(kind)
}
