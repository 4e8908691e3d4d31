//! The moves of a parse, as the table and the derivation of the textbooks.
//!
//! A trace keeps only the tokens. Its rows and sentential forms, which together are quadratic in
//! size, are made one at a time by running the interpreter again.

use crate::grammar::{Grammar, Symbol};
use crate::interpret::{Machine, Move, Source};
use crate::lexer::Lexeme;
use crate::text::{cut, escape, pad, width};
use crate::{Error, ErrorKind};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// The most symbols that a cell of the printed table shows.
const SHOWN: usize = 32;

/// Every move that the predictive parser makes on an input.
///
/// `Display` prints the Stack / Input / Output table. The top of the stack is on the right, `$` is
/// the end of input, and a very long cell is cut at its far end.
#[derive(Clone)]
pub struct Trace {
    grammar: &'static Grammar,
    entry: u16,
    /// With the end of input last.
    tokens: Vec<Lexeme>,
    error: Option<Error>,
}

/// One row of a [`Trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceRow {
    /// The stack before the move, from `$` to the top.
    pub stack: Vec<&'static str>,
    /// The tokens that are left before the move, ending in `$`.
    pub input: Vec<&'static str>,
    /// The move.
    pub output: TraceStep,
}

/// One move of a [`Trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceStep {
    /// The rule on top is replaced by one of its productions: `E -> T E'`.
    Predict {
        /// The rule.
        rule: &'static str,
        /// The production's symbols; none for ε.
        symbols: Vec<&'static str>,
    },
    /// The terminal on top takes the next token: `match id`.
    Match(&'static str),
    /// The input is a sentence: `accept`.
    Accept,
    /// The input is rejected: `error: …`.
    Error(Error),
}

impl Trace {
    pub(crate) fn new(source: &Source<'_>, entry: u16) -> Self {
        let error = source.check(entry).err();
        let is_refused = error.as_ref().is_some_and(|error| error.kind() == ErrorKind::TooLarge);
        let lexemes = source.lexemes().take_while(|_| !is_refused);
        Self {
            grammar: source.grammar,
            entry,
            tokens: lexemes.chain([source.end()]).collect(),
            error,
        }
    }

    /// The first error, if the input is rejected.
    #[must_use]
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The rows of the table, uncut. The last one accepts or holds the error.
    pub fn rows(&self) -> impl Iterator<Item = TraceRow> {
        self.rows_cut_to(usize::MAX)
    }

    /// The leftmost derivation, as far as the input allows.
    #[must_use]
    pub fn derivation(&self) -> Derivation<'_> {
        Derivation { replay: Replay::new(self), has_begun: false }
    }

    fn rows_cut_to(&self, limit: usize) -> impl Iterator<Item = TraceRow> {
        let (tables, mut replay, mut has_ended) = (&self.grammar.tables, Replay::new(self), false);
        core::iter::from_fn(move || {
            if has_ended {
                return None;
            }
            let mut stack = cut(replay.machine.stack().rev().map(|top| tables.name(top)), limit);
            stack.reverse();
            let input = cut(self.names(&self.tokens[replay.next..]), limit);
            let output = match replay.step() {
                Some(Move::Predict(rule, production)) => TraceStep::Predict {
                    rule: tables.nonterminal(rule).symbol,
                    symbols: production.symbols.iter().map(|&symbol| tables.name(symbol)).collect(),
                },
                Some(Move::Match(_)) => TraceStep::Match(input[0]),
                Some(Move::Accept) | None => {
                    has_ended = true;
                    self.error.clone().map_or(TraceStep::Accept, TraceStep::Error)
                }
            };
            Some(TraceRow { stack, input, output })
        })
    }

    fn names(&self, tokens: &[Lexeme]) -> impl Iterator<Item = &'static str> {
        tokens.iter().map(|token| self.grammar.tables.name(Symbol::Terminal(token.kind)))
    }
}

/// The names with spaces between them, or `ε`.
fn spell(names: &[&str]) -> String {
    if names.is_empty() { "ε".into() } else { escape(&names.join(" ")) }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || {
            let rows = self.rows_cut_to(SHOWN);
            let rows =
                rows.map(|row| [spell(&row.stack), spell(&row.input), row.output.to_string()]);
            [["Stack", "Input", "Output"].map(String::from)].into_iter().chain(rows)
        };
        let (left, middle) = lines().fold((0, 0), |(left, middle), [stack, input, _]| {
            (width(&stack).max(left), width(&input).max(middle))
        });
        let mut separator = "";
        for [stack, input, output] in lines() {
            let indent = " ".repeat(middle - width(&input));
            write!(f, "{separator}{}  {indent}{input}  {output}", pad(&stack, left))?;
            separator = "\n";
        }
        Ok(())
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows_cut_to(SHOWN)).finish()
    }
}

impl fmt::Display for TraceStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Predict { rule, symbols } => write!(f, "{} -> {}", escape(rule), spell(symbols)),
            Self::Match(token) => write!(f, "match {}", escape(token)),
            Self::Accept => f.write_str("accept"),
            Self::Error(error) => write!(f, "error: {}", error.message()),
        }
    }
}

/// The interpreter, part of the way through a trace.
#[derive(Clone)]
struct Replay<'a> {
    trace: &'a Trace,
    machine: Machine,
    next: usize,
}

impl<'a> Replay<'a> {
    fn new(trace: &'a Trace) -> Self {
        Self { trace, machine: Machine::new(trace.grammar, trace.entry), next: 0 }
    }

    fn step(&mut self) -> Option<Move> {
        let step = self.machine.step(self.trace.tokens[self.next])?;
        self.next += usize::from(matches!(step, Move::Match(_)));
        Some(step)
    }
}

/// A leftmost derivation: an iterator over its sentential forms, such as `id T' E'`, from the
/// start symbol on.
///
/// `Display` prints one form a line, each but the first after `=>`.
#[derive(Clone)]
pub struct Derivation<'a> {
    replay: Replay<'a>,
    has_begun: bool,
}

impl Iterator for Derivation<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        while core::mem::replace(&mut self.has_begun, true) {
            match self.replay.step()? {
                Move::Predict(..) => break,
                Move::Match(_) => {}
                Move::Accept => return None,
            }
        }
        let Replay { trace, machine, next } = &self.replay;
        let pending = machine.stack().rev().take(machine.height());
        let pending = pending.map(|symbol| trace.grammar.tables.name(symbol));
        Some(spell(&trace.names(&trace.tokens[..*next]).chain(pending).collect::<Vec<_>>()))
    }
}

impl fmt::Display for Derivation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lead = "";
        for form in self.clone() {
            write!(f, "{lead}{form}")?;
            lead = "\n=> ";
        }
        Ok(())
    }
}

impl fmt::Debug for Derivation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
