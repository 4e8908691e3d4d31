//! Longest match in linear time.
//!
//! A scan that reads far past its last accepting point leaves that text to be read again, which
//! is quadratic on input such as `/*/*/*…`. So, as in Reps' "Maximal-munch tokenization in linear
//! time", the states that it passed in vain are remembered, and a later scan stops on meeting one.
//! Only one offset in every [`STRIDE`] bytes is kept: that costs a scan up to as many extra steps,
//! and saves as large a factor in memory. Text that never overshoots allocates nothing.

use crate::memo::Memo;
use crate::tables::{Automaton, BAD, ContextId, Kind, Scanned, State, WideRange};

pub(super) const STRIDE: usize = 16;

/// Finds tokens in one source text.
#[derive(Clone, Debug, Default)]
pub struct Matcher {
    /// For each checkpoint, some states, each with the last match that it leads to.
    memo: Memo<State, (Kind, u32)>,
    /// No checkpoint in it is past this offset.
    reach: usize,
    recent: WideRange,
    /// Whether long matches are remembered too. Recovery may try a contextual token from any
    /// number of places, each time to the same far end.
    pub(crate) remembers_matches: bool,
    /// Likewise, for some places in long runs of skips, the lexeme after the run.
    pub(super) after_skips: Memo<(usize, ContextId), Scanned>,
    /// The work done so far, counting a byte each time that it is read.
    pub bytes_read: u64,
}

impl Matcher {
    /// Whether a scan that is remembered has been past `at`.
    #[inline(always)]
    pub(crate) fn has_overshot(&self, at: usize) -> bool {
        at < self.reach
    }

    /// The kind and the end of the lexeme at `start`, which is before the end of `src`, where
    /// tokens depend on no context. A character at which no token starts is one [`BAD`] lexeme.
    pub fn lexeme(&mut self, tables: &Automaton, src: &str, start: usize) -> (Kind, usize) {
        tables.complete(src, start, self.longest(tables, src, Automaton::START, start))
    }

    /// Like [`longest`](Self::longest), without a call where the first byte rules out a match.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        tables: &Automaton,
        src: &str,
        state: State,
        start: usize,
    ) -> (Kind, usize) {
        match tables.step_ascii(state, src.as_bytes()[start]) {
            Some(Automaton::DEAD) => (BAD, start),
            _ => self.longest(tables, src, state, start),
        }
    }

    /// The first offset from `start` at which the automaton matches from `state`, or the end of `src`.
    pub(super) fn find(
        &mut self,
        tables: &Automaton,
        src: &str,
        state: State,
        start: usize,
    ) -> usize {
        let (mut at, mut known) = (start, None);
        while let Some(&byte) = src.as_bytes().get(at) {
            if at % STRIDE == 0 && self.has_overshot(at) {
                known = self.recall(at / STRIDE, state);
            }
            let may_match = tables.step_ascii(state, byte) != Some(Automaton::DEAD);
            if known.is_some()
                || may_match
                    && src.is_char_boundary(at)
                    && self.longest(tables, src, state, at).0 != BAD
            {
                break;
            }
            at += 1;
            if !self.has_overshot(at) {
                at = tables.run(src, state, Automaton::DEAD, at);
            }
        }
        self.bytes_read += (at - start) as u64;
        let end = known.map_or(at, |(_, end)| end);
        if self.remembers_matches && at - start > STRIDE {
            // No edge leads to a start state, so these never meet what `remember` adds.
            for point in start.div_ceil(STRIDE)..at.div_ceil(STRIDE) {
                self.note(point, state, (BAD, end));
            }
        }
        end
    }

    /// The longest match from `first` at `start`. Without one, it is [`BAD`] and ends at `start`.
    #[inline(never)]
    fn longest(
        &mut self,
        tables: &Automaton,
        src: &str,
        first: State,
        start: usize,
    ) -> (Kind, usize) {
        let (mut state, mut at) = (first, start);
        let (mut kind, mut end, mut end_state) = (BAD, start, state);
        while let Some((next, mut after)) = tables.step_near(src, state, at, &mut self.recent) {
            if self.has_overshot(at) {
                if let Some(known) =
                    checkpoint(at, after).and_then(|point| self.recall(point, next))
                {
                    (kind, end) = if known.0 == BAD { (kind, end) } else { known };
                    break;
                }
            } else if next == state && !tables.looks_ahead(state) {
                after = tables.run(src, state, state, after);
            }
            (state, at) = (next, after);
            let accepted = tables.accepted(src, state, at);
            if accepted != BAD {
                (kind, end, end_state) = (accepted, at, state);
            }
        }
        self.bytes_read += (at - start) as u64;
        if self.remembers_matches && at - start > 4 * STRIDE {
            self.remember(tables, &src[..at], (first, start), (kind, end));
        } else if at > end + STRIDE {
            self.remember(tables, &src[..at], (end_state, end), (kind, end));
        }
        (kind, end)
    }

    fn recall(&self, checkpoint: usize, state: State) -> Option<(Kind, usize)> {
        self.memo.get(checkpoint, state).map(|(kind, end)| (kind, end as usize))
    }

    fn note(&mut self, checkpoint: usize, state: State, (kind, end): (Kind, usize)) {
        self.reach = self.reach.max(checkpoint * STRIDE + 1);
        self.memo.insert(checkpoint, state, (kind, end as u32));
    }

    /// Notes that `found` is the last match on the way from `state` at `at` through the rest of `src`.
    #[cold]
    fn remember(
        &mut self,
        tables: &Automaton,
        src: &str,
        (mut state, mut at): (State, usize),
        found: (Kind, usize),
    ) {
        self.reach = self.reach.max(src.len());
        self.bytes_read += (src.len() - at) as u64;
        while let Some((next, after)) = tables.step(src, state, at) {
            if let Some(point) = checkpoint(at, after) {
                self.note(point, next, if after <= found.1 { found } else { (BAD, after) });
            }
            (state, at) = (next, after);
        }
    }
}

/// The number of the multiple of [`STRIDE`] that a step over one character reaches, if any.
#[inline(always)]
fn checkpoint(before: usize, after: usize) -> Option<usize> {
    (before / STRIDE != after / STRIDE).then_some(after / STRIDE)
}
