//! The textbook's panic mode, which skips a token or pops a symbol where the table has no move.
//!
//! It is here to be shown, move by move, and goes by FOLLOW as the books do. The runtime's panic mode
//! has to end in a tree, so it goes by the stack and inserts what it would pop.

use ll1_runtime::Error;
use ll1_runtime::interpreter::{Machine, Move, StackId, unexpected};
use ll1_runtime::lexer::{Cursor, Lexeme, Source};
use ll1_runtime::tables::{Kind, Symbol, Tables};

#[derive(Clone, Copy)]
pub enum Step {
    Move(Move),
    Recover(Stuck),
}

impl Step {
    pub fn passes_token(self) -> bool {
        match self {
            Self::Move(step) => !matches!(step, Move::Predict(..)),
            Self::Recover(stuck) => !stuck.pops(),
        }
    }
}

/// Gives each step of a parse, with the token that it is made for.
pub struct PanicMode<'a> {
    machine: Machine<'a>,
    stack: StackId,
    /// As the last match left it, which is what says what is expected.
    settled: StackId,
    /// The next token lies between these. It is `None` once the parse has ended.
    cursor: Cursor,
    after: Cursor,
    next: Option<Lexeme>,
    /// Until a token is matched, further skips and pops belong to the same error.
    is_recovering: bool,
    max_errors: usize,
    /// The first `max_errors` of them.
    errors: Vec<Error>,
    pub error_count: usize,
}

impl<'a> PanicMode<'a> {
    pub fn new(source: Source<'a>, entry: u16, max_errors: usize) -> Self {
        let (machine, stack) = Machine::new(source, entry);
        let mut run = Self {
            machine,
            stack,
            settled: stack,
            cursor: source.start(),
            after: source.start(),
            next: None,
            is_recovering: false,
            max_errors,
            errors: Vec::new(),
            error_count: 0,
        };
        run.settle();
        run
    }

    pub fn into_errors(mut self) -> Vec<Error> {
        while self.errors.len() < self.max_errors && self.next().is_some() {}
        self.errors
    }

    pub fn height(&self) -> u32 {
        self.machine.height(self.stack)
    }

    /// Finds the next token, as the stack now has it.
    fn look(&mut self) -> Lexeme {
        let (next, after) = self.machine.token(self.stack, self.cursor);
        (self.next, self.after) = (Some(next), after);
        next
    }

    /// Goes on after a match. The stack is kept only if an error will need it.
    fn settle(&mut self) {
        (self.cursor, self.settled, self.is_recovering) = (self.after, self.stack, false);
        let next = self.look();
        if self.errors.len() < self.max_errors {
            let mark = self.machine.pin(self.stack);
            if self.machine.accepts(self.stack, next) {
                self.machine.unpin(mark);
            }
        }
    }

    fn recover(&mut self, found: Lexeme) -> (Step, Lexeme) {
        let (tables, mut next) = (self.machine.source().tables(), found);
        let has_contexts = tables.contexts.are_used();
        if !std::mem::replace(&mut self.is_recovering, true) {
            self.error_count += 1;
            if self.errors.len() < self.max_errors {
                self.errors.push(unexpected(&mut self.machine, &[self.settled], found));
            }
        }
        // A rule that has since ended may have skipped text that this one does not.
        if has_contexts {
            next = self.look();
        }
        let (top, below) = self.machine.pop(self.stack);
        let stuck = Stuck::at(tables, top, self.height(), next.kind);
        if stuck.pops() {
            self.stack = below;
        } else {
            self.cursor = self.after;
        }
        if has_contexts || !stuck.pops() {
            self.look();
        }
        (Step::Recover(stuck), next)
    }
}

impl Iterator for PanicMode<'_> {
    type Item = (Step, Lexeme);

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.next?;
        let Some((step, stack)) = self.machine.step(self.stack, self.next.as_mut()?) else {
            return Some(self.recover(next));
        };
        self.stack = stack;
        match step {
            Move::Predict(..) => {}
            Move::Match(_) => self.settle(),
            Move::Accept => self.next = None,
        }
        Some((Step::Move(step), next))
    }
}

/// Why there is no move.
#[derive(Clone, Copy)]
pub enum Stuck {
    NoToken,
    SentenceEnded,
    MissingTerminal,
    SynchOfLastRule,
    Synch,
    InputEnded,
    EmptyCell,
}

impl Stuck {
    /// `top` is on a stack of this `height`, and does not fit the token `next`.
    fn at(tables: &Tables, top: Symbol, height: u32, next: Kind) -> Self {
        let is_synch = |index| tables.nonterminal(index).follow.contains(next);
        let is_end = next == tables.end();
        match top {
            _ if tables.terminal(next).is_none() => Self::NoToken,
            _ if height == 0 => Self::SentenceEnded,
            Symbol::Terminal(_) => Self::MissingTerminal,
            Symbol::Nonterminal(index) if is_synch(index) && height == 1 && !is_end => {
                Self::SynchOfLastRule
            }
            Symbol::Nonterminal(index) if is_synch(index) => Self::Synch,
            Symbol::Nonterminal(_) if is_end => Self::InputEnded,
            Symbol::Nonterminal(_) => Self::EmptyCell,
        }
    }

    /// If not, the token is skipped.
    pub fn pops(self) -> bool {
        matches!(self, Self::MissingTerminal | Self::Synch | Self::InputEnded)
    }

    pub fn remark(self, top: &str, token: &str) -> String {
        let why = match self {
            Self::NoToken => "it is no token",
            Self::SentenceEnded => "the sentence has ended",
            Self::MissingTerminal => "it is missing",
            Self::SynchOfLastRule => &format!("popping {top} would end the parse"),
            Self::Synch => &format!("M[{top}, {token}] is synch"),
            Self::InputEnded => "the input has ended",
            Self::EmptyCell => &format!("M[{top}, {token}] is empty"),
        };
        let (action, symbol) = if self.pops() { ("pop", top) } else { ("skip", token) };
        format!("error: {action} {symbol} ({why})")
    }
}
