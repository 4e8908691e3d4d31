//! The lexer's tables: a minimal deterministic automaton over classes of characters.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

/// A token's number. The end of input is numbered just past the tokens.
pub type Kind = u16;

/// The kind of text at which no token starts.
pub const BAD: Kind = Kind::MAX;
/// The kind of the opening of a `with` token whose scanner found no end. Nothing follows it.
pub const UNTERMINATED: Kind = Kind::MAX - 1;
/// In place of a kind in the automaton, says that the next character decides it.
pub const LOOK_AHEAD: Kind = Kind::MAX - 2;
/// The kind of an indentation that neither extends the current one nor goes back to an open one.
pub const BAD_INDENTATION: Kind = Kind::MAX - 3;

/// The function after `with`: given a token's opening and the text after it, how many more bytes
/// the token takes.
pub type Scanner = fn(&str, &str) -> Option<usize>;

pub type State = u16;

/// Little-endian 16-bit numbers. rustc reads a byte string far faster than an array of literals.
#[derive(Clone, Debug)]
pub struct Words(pub Cow<'static, [u8]>);

impl Words {
    #[inline(always)]
    pub fn get(&self, index: usize) -> u16 {
        word_at(&self.0, index)
    }

    /// How many of these, which ascend, are less than `word`.
    fn count_below(&self, word: u16) -> usize {
        self.0.as_chunks().0.partition_point(|&other| u16::from_le_bytes(other) < word)
    }

    pub fn iter(&self) -> impl Iterator<Item = u16> {
        self.0.as_chunks().0.iter().map(|&word| u16::from_le_bytes(word))
    }
}

impl FromIterator<u16> for Words {
    fn from_iter<I: IntoIterator<Item = u16>>(words: I) -> Self {
        let mut bytes = Vec::new();
        words.into_iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        Self(bytes.into())
    }
}

#[inline(always)]
pub fn word_at(bytes: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(bytes.as_chunks().0[index])
}

/// State 0 matches nothing more. State 1 is the start, and contexts name others.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The class of each ASCII character.
    pub ascii: [u8; 128],
    /// The classes of all other characters, as ascending ranges from U+0080. Each takes five
    /// bytes, little-endian: three for its first character and two for its class.
    pub wide: Cow<'static, [u8]>,
    pub class_count: usize,
    /// The next state, at `state * class_count + class`.
    pub next: Words,
    /// For each state, the kind that it accepts, or [`BAD`], or [`LOOK_AHEAD`].
    pub accepts: Words,
    /// The states whose kind depends on the next character, ascending.
    pub look_ahead_states: Words,
    /// For each of those, the kind or [`BAD`] before each class, and then before the end.
    pub look_aheads: Words,
    /// For each state, the only kind that it can lead to, or [`BAD`]. Of kinds that errors call by
    /// the same name, the first stands for all.
    pub goals: Words,
    /// Ascending, a state for each token that matches there but loses the tie, and those tokens.
    pub tied_states: Words,
    pub tied_kinds: Words,
    /// The `with` tokens, whose openings are what the automaton matches.
    pub scanners: &'static [(Kind, Scanner)],
}

/// Characters past ASCII that have one class. The letters of a script mostly lie in one such range.
#[derive(Clone, Debug, Default)]
pub(crate) struct WideRange {
    characters: Range<u32>,
    class: usize,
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
    pub const DEAD: State = 0;
    pub const START: State = 1;

    /// Explains the [`BAD`] or [`UNTERMINATED`] lexeme at
    /// `start`. It reads up to [`Attempt::reached`] and remembers nothing, so asking at every
    /// offset can take quadratic time.
    pub fn attempt(&self, src: &str, mut state: State, start: usize) -> Attempt {
        let (mut reached, mut opened) = (start, None);
        while let Some(step) = self.step(src, state, reached) {
            (state, reached) = step;
            opened = known(self.accepted(src, state, reached)).or(opened);
        }
        let goal = known(self.goals.get(state.into())).filter(|_| reached > start);
        Attempt { reached, kind: opened.or(goal) }
    }

    /// Every token that matches from `state` at the start of `within`, and where it ends.
    pub(crate) fn matches(
        &self,
        src: &str,
        mut state: State,
        within: Range<usize>,
    ) -> Vec<(Kind, usize)> {
        let (mut at, mut matches) = (within.start, Vec::new());
        while let Some(step) = self.step(src, state, at).filter(|&(_, after)| after <= within.end) {
            (state, at) = step;
            matches.extend(known(self.accepted(src, state, at)).map(|kind| (kind, at)));
            let ties = self.tied_states.iter().zip(self.tied_kinds.iter());
            let ties = ties.skip(self.tied_states.count_below(state));
            matches.extend(ties.take_while(|tie| tie.0 == state).map(|tie| (tie.1, at)));
        }
        matches
    }

    #[inline]
    pub(crate) fn scanner(&self, kind: Kind) -> Option<Scanner> {
        self.scanners.iter().find(|entry| entry.0 == kind).map(|entry| entry.1)
    }

    /// Makes a lexeme of the longest match from `start`: one character if there is none, and all of
    /// a `with` token if it is the opening of one.
    #[inline]
    pub(crate) fn complete(
        &self,
        src: &str,
        start: usize,
        (kind, end): (Kind, usize),
    ) -> (Kind, usize) {
        if kind == BAD {
            return (kind, start + src[start..].chars().next().map_or(0, char::len_utf8));
        }
        self.extend(src, start, (kind, end)).unwrap_or((UNTERMINATED, end))
    }

    /// Makes all of a `with` token of a match that is the opening of one, unless it has no end.
    #[inline(always)]
    pub(crate) fn extend(
        &self,
        src: &str,
        start: usize,
        (kind, end): (Kind, usize),
    ) -> Option<(Kind, usize)> {
        let Some(scanner) = self.scanner(kind) else { return Some((kind, end)) };
        Some((kind, run_scanner(scanner, src, start..end)?))
    }

    /// The state after `byte`, if that is ASCII.
    #[inline(always)]
    pub(crate) fn step_ascii(&self, state: State, byte: u8) -> Option<State> {
        let class = *self.ascii.get(usize::from(byte))?;
        Some(self.next.get(usize::from(state) * self.class_count + usize::from(class)))
    }

    /// The state and the offset after the character at `at`, if `state` can take it.
    #[inline(always)]
    pub(crate) fn step(&self, src: &str, state: State, at: usize) -> Option<(State, usize)> {
        self.step_near(src, state, at, &mut WideRange::default())
    }

    /// Like [`step`](Self::step), but tries the `recent` range before it searches for another.
    #[inline(always)]
    pub(crate) fn step_near(
        &self,
        src: &str,
        state: State,
        at: usize,
        recent: &mut WideRange,
    ) -> Option<(State, usize)> {
        let (class, width) = self.class(src, at, recent)?;
        let next = self.next.get(usize::from(state) * self.class_count + class);
        (next != Self::DEAD).then_some((next, at + width))
    }

    /// The kind that `state` accepts when it has read up to `at`, or [`BAD`].
    #[inline(always)]
    pub(crate) fn accepted(&self, src: &str, state: State, at: usize) -> Kind {
        match self.accepts.get(state.into()) {
            LOOK_AHEAD => self.look_ahead(src, state, at),
            kind => kind,
        }
    }

    #[inline(always)]
    pub(crate) fn looks_ahead(&self, state: State) -> bool {
        self.accepts.get(state.into()) == LOOK_AHEAD
    }

    #[cold]
    fn look_ahead(&self, src: &str, state: State, at: usize) -> Kind {
        let row = self.look_ahead_states.count_below(state);
        let column = self
            .class(src, at, &mut WideRange::default())
            .map_or(self.class_count, |(class, _)| class);
        self.look_aheads.get(row * (self.class_count + 1) + column)
    }

    /// The class and the width of the character at `at`, if there is one.
    #[inline(always)]
    fn class(&self, src: &str, at: usize, recent: &mut WideRange) -> Option<(usize, usize)> {
        if let Some(&class) = self.ascii.get(usize::from(*src.as_bytes().get(at)?)) {
            return Some((usize::from(class), 1));
        }
        let character = src.get(at..)?.chars().next()?;
        if !recent.characters.contains(&character.into()) {
            *recent = self.wide_range(character)?;
        }
        Some((recent.class, character.len_utf8()))
    }

    /// The end of the ASCII characters from `at` that each lead from `state` to `target`. No
    /// look-up here waits for the one before it, as those of [`step`](Self::step) must.
    #[inline(always)]
    pub(crate) fn run(&self, src: &str, state: State, target: State, mut at: usize) -> usize {
        let row = usize::from(state) * self.class_count;
        while let Some(&byte) = src.as_bytes().get(at)
            && let Some(&class) = self.ascii.get(usize::from(byte))
            && self.next.get(row + usize::from(class)) == target
        {
            at += 1;
        }
        at
    }

    /// The range around a `character` that is not ASCII.
    fn wide_range(&self, character: char) -> Option<WideRange> {
        let ranges = self.wide.as_chunks().0;
        let first = |&[a, b, c, _, _]: &[u8; 5]| u32::from_le_bytes([a, b, c, 0]);
        let (begun, later) =
            ranges.split_at(ranges.partition_point(|range| first(range) <= character.into()));
        let range @ &[.., low, high] = begun.last()?;
        let characters = first(range)..later.first().map_or(u32::MAX, first);
        Some(WideRange { characters, class: u16::from_le_bytes([low, high]).into() })
    }
}

#[inline(never)]
fn run_scanner(scanner: Scanner, src: &str, opening: Range<usize>) -> Option<usize> {
    let rest = &src[opening.end..];
    let length = scanner(&src[opening.clone()], rest)?;
    rest.is_char_boundary(length).then(|| opening.end + length)
}

fn known(kind: Kind) -> Option<Kind> {
    (kind != BAD).then_some(kind)
}
