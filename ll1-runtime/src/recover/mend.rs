//! The loop of recovery: parse to an error, patch the tokens there, and go on.

use super::panic::Panic;
use super::search::Searcher;
use super::{Patch, Recovered, Repair};
use crate::Error;
use crate::error::locate_all;
use crate::grammar::{Symbol, Tables};
use crate::interpret::{Expected, Mode, Outline, Source, Stacks, Top};
use crate::lexer::Lexeme;
use alloc::vec;
use alloc::vec::Vec;

/// An error with fewer matched tokens than this since the last one may be the same mistake.
const QUIET_TOKENS: usize = 2;

/// How to get past an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The cheapest few edits that let parsing go furthest, or else panic mode.
    Repair,
    /// Panic mode alone.
    Panic,
}

/// An input after recovery.
#[derive(Clone, Debug, Default)]
pub struct Mended {
    /// The edited tokens. They are a sentence, unless `#[greedy]` has led the parser to where no
    /// sentence can be finished.
    pub lexemes: Vec<Lexeme>,
    /// One for each mistake, in order.
    pub errors: Vec<Error>,
    /// The edits, in order.
    pub repairs: Vec<Repair>,
    /// For each error, the index in `lexemes` from which it has changed the parse.
    pub(crate) places: Vec<usize>,
}

impl Source<'_> {
    /// Recovers from every error in parsing the nonterminal `entry`.
    pub fn mend(&self, entry: u16, strategy: Strategy) -> Mended {
        let mut mended = match self.check(entry) {
            Ok(()) => Mended { lexemes: self.lexemes().collect(), ..Mended::default() },
            Err(first) => self.mend_after(entry, first, strategy, false),
        };
        locate_all(self.text, &mut mended.errors);
        mended
    }

    /// Recovers from an input whose first error is `first`. With `keep_prefix`, no token before
    /// that error is edited. The errors are not yet located.
    pub(crate) fn mend_after(
        &self,
        entry: u16,
        first: Error,
        strategy: Strategy,
        keep_prefix: bool,
    ) -> Mended {
        let mut mended = Mender::new(self, entry, strategy).run(keep_prefix);
        // The span of an error production may have grown with the repairs inside it.
        match mended.errors.first_mut() {
            Some(error) => *error = first,
            None => (mended.errors, mended.places) = (vec![first], vec![0]),
        }
        mended
    }
}

/// A syntax error, with two indices into the edited tokens.
struct Fault {
    error: Error,
    /// Where its patch starts.
    place: usize,
    /// Where the parser stood when it was found.
    found_at: usize,
}

struct Mender<'a> {
    source: &'a Source<'a>,
    tables: &'static Tables,
    entry: u16,
    strategy: Strategy,
    /// The input, with the end of input last.
    tokens: Vec<Lexeme>,
    /// The index of the next one.
    next: usize,
    stacks: Stacks,
    /// The stack before the next token.
    top: Top,
    /// The stacks before the tokens just behind it, back to the last that a patch may edit.
    trail: Vec<Top>,
    edited: Vec<Lexeme>,
    repairs: Vec<Repair>,
    faults: Vec<Fault>,
}

impl<'a> Mender<'a> {
    fn new(source: &'a Source<'a>, entry: u16, strategy: Strategy) -> Self {
        let tables = &source.grammar.tables;
        let tokens: Vec<_> = source.lexemes().chain([source.end()]).collect();
        let mut stacks = Stacks::new(tables);
        let top = stacks.push(Stacks::BOTTOM, Symbol::Nonterminal(entry));
        let edited = Vec::with_capacity(tokens.len());
        let (next, trail, repairs, faults) = (0, Vec::new(), Vec::new(), Vec::new());
        Self {
            source,
            tables,
            entry,
            strategy,
            tokens,
            next,
            stacks,
            top,
            trail,
            edited,
            repairs,
            faults,
        }
    }

    fn run(mut self, keep_prefix: bool) -> Mended {
        let mut searcher = Searcher::new(self.tables);
        let mut panic = Panic::new(self.tables, self.tokens.len());
        // Where the last patch let parsing resume.
        let mut resumed = None;
        while self.advance_to_error() {
            let (stacks, tokens, at) = (&mut self.stacks, &self.tokens[..], self.next);
            // The token that bore out the last patch stays, so patches never touch or overlap.
            let editable = resumed.map_or(if keep_prefix { 0 } else { at }, |from| at - from - 1);
            self.trail.drain(..self.trail.len().saturating_sub(editable));
            self.trail.push(self.top);
            let repair = match self.strategy {
                Strategy::Repair => searcher.search(stacks, tokens, at, &self.trail),
                Strategy::Panic => None,
            };
            let patch = repair.or_else(|| panic.resynchronize(stacks, tokens, at, self.top));
            if resumed.is_none_or(|resumed| self.is_new_mistake(resumed)) {
                self.report(patch.as_ref());
            }
            let Some(patch) = patch else { break };
            resumed = Some(patch.resume);
            self.apply(&patch);
        }
        self.edited.extend(&self.tokens[self.next..]);
        self.finish()
    }

    /// Takes tokens up to the next syntax error. Returns false if there is none.
    fn advance_to_error(&mut self) -> bool {
        while let Some(&token) = self.tokens.get(self.next) {
            if let Some(top) = self.stacks.feed(self.top, token.kind, Mode::Strict) {
                self.trail.push(self.top);
                self.top = top;
            } else if let Some(top) = self.stacks.feed(self.top, token.kind, Mode::Lenient) {
                // An error production is reported as it stands, so no patch may undo it.
                self.trail.clear();
                self.top = top;
            } else {
                return true;
            }
            self.edited.push(token);
            self.next += 1;
        }
        false
    }

    /// Whether the error here is more than an echo of the one mended before the token `resumed`.
    fn is_new_mistake(&self, resumed: usize) -> bool {
        let token = self.tokens[self.next];
        let gap = self.source.text.get(self.tokens[resumed].end..token.start);
        self.next >= resumed + QUIET_TOKENS
            || self.tables.terminal(token.kind).is_none()
            || gap.is_some_and(|gap| gap.contains(['\n', '\r']))
    }

    fn report(&mut self, patch: Option<&Patch>) {
        let expected = Expected::at(self.tables, &mut self.stacks, self.top);
        let error = self.source.unexpected(self.next, self.tokens[self.next], expected);
        let place = self.edited.len() - patch.map_or(0, |patch| self.next - patch.start);
        let found_at = match patch {
            Some(patch) if patch.start < self.next => {
                place + patch.inserted.len() + self.next.saturating_sub(patch.resume)
            }
            _ => place,
        };
        self.faults.push(Fault { error, place, found_at });
    }

    fn apply(&mut self, patch: &Patch) {
        let back = self.next - patch.start;
        self.top = self.trail[self.trail.len() - 1 - back];
        self.trail.clear();
        self.edited.truncate(self.edited.len() - back);
        let tables = self.tables;
        let phrase = |kind| tables.terminal(kind).map_or("bad text", |terminal| terminal.phrase);
        let offset = self.edited.last().map_or(0, |previous| previous.end);
        for &kind in &patch.inserted {
            let missing = Lexeme { is_missing: true, ..Lexeme::empty(kind, offset) };
            self.top = self.stacks.feed(self.top, kind, Mode::Lenient).unwrap_or(self.top);
            self.edited.push(missing);
            self.repairs.push(Repair::Insert { span: missing.span(), token: phrase(kind) });
        }
        for deleted in &self.tokens[patch.start..patch.resume] {
            self.repairs.push(Repair::Delete { span: deleted.span(), token: phrase(deleted.kind) });
        }
        self.next = patch.resume;
    }

    /// Reads the edited tokens once more, for their error productions and open brackets.
    fn finish(mut self) -> Mended {
        let mut outline = Outline::new(self.source.grammar, self.entry);
        let mut faults = self.faults.iter_mut().peekable();
        for (index, &token) in self.edited.iter().enumerate() {
            while let Some(fault) = faults.next_if(|fault| fault.found_at <= index) {
                fault.error.set_unclosed(outline.unclosed(&fault.error));
            }
            if !outline.take(token) {
                break;
            }
        }
        self.edited.pop();

        let mut mended =
            Mended { lexemes: self.edited, repairs: self.repairs, ..Mended::default() };
        let mut faults = self.faults.into_iter().peekable();
        for slip in outline.slips.iter().filter(|slip| !slip.trigger.is_missing) {
            while let Some(fault) = faults.next_if(|fault| fault.place <= slip.index) {
                mended.add(fault.place, fault.error);
            }
            if let Some(error) = slip.error() {
                mended.add(slip.index, error);
            }
        }
        faults.for_each(|fault| mended.add(fault.place, fault.error));
        mended
    }
}

impl Mended {
    pub(crate) fn into_recovered<T>(self, value: Option<T>) -> Recovered<T> {
        Recovered::new(value, self.errors, self.repairs)
    }

    fn add(&mut self, place: usize, error: Error) {
        self.places.push(place);
        self.errors.push(error);
    }
}
