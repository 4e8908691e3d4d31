//! Says whether the input from some token on starts with a sentence of a nonterminal.
//!
//! The guards that it meets on the way are read on the same stack, which is on the heap.

use crate::lexer::{Cursor, GuardKey, Lexeme, Lexer, Location};
use crate::memo::Memo;
use crate::tables::{ContextId, Item, Production, Slot, Symbol, Tables};
use alloc::vec::Vec;

/// A guard, or what it reads, nests more deeply than the limit allows.
#[derive(Clone, Copy, Debug)]
pub struct TooDeep;

/// The furthest token that did not fit, and the innermost guard that was being read there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mismatch {
    pub at: Location,
    pub within: GuardKey,
}

pub(super) type Answer = Result<Option<Mismatch>, TooDeep>;

#[derive(Clone, Debug, Default)]
pub(super) struct Recogniser {
    answers: Memo<GuardKey, Answer>,
    guards: Vec<OpenGuard>,
    stack: Vec<StackSymbol>,
    /// The nonterminals that are under way, each with the height of the stack under it,
    open: Vec<(u16, usize)>,
    /// and how often each is there.
    depths: Vec<usize>,
}

/// A guard that is being read.
#[derive(Clone, Copy, Debug)]
struct OpenGuard {
    key: GuardKey,
    /// The height of the stack under its symbols, and the context after them.
    base: (usize, ContextId),
    next: Lexeme,
    after: Cursor,
    /// Of the `&` guards inside it.
    furthest: Option<Mismatch>,
}

#[derive(Clone, Copy, Debug)]
struct StackSymbol {
    symbol: Symbol,
    skip_check: u16,
    context: ContextId,
}

impl Recogniser {
    pub fn answer(&mut self, lexer: &mut Lexer<'_>, key: GuardKey) -> Answer {
        loop {
            match self.answers.get(place(key.location), key) {
                Some(answer) => return answer,
                None => self.begin(lexer, key),
            }
            while let Some(&OpenGuard { key, base, .. }) = self.guards.last() {
                if let Some(answer) = self.step(lexer) {
                    self.guards.pop();
                    self.stack.truncate(base.0);
                    self.answers.insert(place(key.location), key, answer);
                }
            }
        }
    }

    /// Says that no guard before `location` will be tried.
    pub fn forget_before(&mut self, location: Location) {
        self.answers.forget_before(place(location));
    }

    fn begin(&mut self, lexer: &mut Lexer<'_>, key: GuardKey) {
        let tables = lexer.source.tables();
        let (entry, end) = tables.contexts.entry(key.nonterminal);
        let (base, context) =
            ((self.stack.len(), end), tables.contexts.before(entry.start.map, end));
        let (next, after) = lexer.token(Cursor { count: 0, location: key.location }, context);
        self.guards.push(OpenGuard { key, base, next, after, furthest: None });
        self.stack.push(StackSymbol {
            symbol: Symbol::Nonterminal(key.nonterminal),
            skip_check: 0,
            context,
        });
    }

    /// Makes one move for the innermost guard, and gives its answer if that settles it.
    fn step(&mut self, lexer: &mut Lexer<'_>) -> Option<Answer> {
        let (tables, limit) = (lexer.source.tables(), lexer.source.max_depth.saturating_add(1));
        if self.guards.len() > limit {
            return Some(Err(TooDeep));
        }
        let current = self.guards.last_mut()?;
        let Some(&frame) = self.stack[current.base.0..].last() else { return Some(Ok(None)) };
        let (below, next) = (self.stack.len() - 1, &mut current.next);
        let is_admitted = next.passes(tables, frame.skip_check);
        // This move is made again once an inner guard has its answer.
        self.stack[below].skip_check = 0;
        let index = match frame.symbol {
            Symbol::Terminal(kind) if is_admitted && tables.matches(kind, next.kind) => {
                self.stack.pop();
                if let Some(top) = self.stack[current.base.0..].last() {
                    (current.next, current.after) = lexer.token(current.after, top.context);
                }
                return None;
            }
            Symbol::Nonterminal(index) if is_admitted => index,
            symbol if tables.is_nullable(&[symbol]) => return self.stack.pop().and(None),
            _ => return Some(Ok(Some(current.mismatch()))),
        };
        let mut chosen = None;
        for (production, guard) in tables.guards(index, next.kind) {
            let inner = GuardKey { location: next.location, nonterminal: guard.nonterminal };
            let mismatch = match self.answers.get(place(inner.location), inner) {
                Some(Ok(mismatch)) => mismatch,
                Some(too_deep) => return Some(too_deep),
                None => {
                    self.begin(lexer, inner);
                    return None;
                }
            };
            if mismatch.is_some() == guard.is_negated {
                chosen = Some(&tables.nonterminal(index).productions[production]);
                break;
            }
            let both = mismatch.into_iter().chain(current.furthest);
            current.furthest = both.max_by_key(|mismatch| mismatch.at.position);
        }
        // A prefix ends wherever it can, whatever comes next.
        let ending = || tables.empty_production(index).filter(|empty| empty.guard.is_none());
        let chosen = chosen
            .or_else(|| tables.predict(index, next.kind, next.choosing_context()))
            .or_else(ending);
        let Some(production) = chosen.filter(|production| production.error.is_none()) else {
            return Some(Ok(Some(current.mismatch())));
        };
        let context =
            self.stack[current.base.0..below].last().map_or(current.base.1, |f| f.context);
        self.replace_top(tables, production, context);
        (self.depth(tables, index, below) > limit).then_some(Err(TooDeep))
    }

    /// `context` is that after the production.
    fn replace_top(
        &mut self,
        tables: &Tables,
        production: &'static Production,
        mut context: ContextId,
    ) {
        self.stack.pop();
        for Slot { symbol, item: Item { map, skip_check }, .. } in Slot::all(production) {
            context = tables.contexts.before(map, context);
            self.stack.push(StackSymbol { symbol, skip_check, context });
        }
    }

    /// Notes that `nonterminal` starts at this `height`, and says how often it is now inside itself.
    fn depth(&mut self, tables: &Tables, nonterminal: u16, height: usize) -> usize {
        self.depths.resize(tables.nonterminals.len(), 0);
        while let Some((done, _)) = self.open.pop_if(|(_, below)| *below >= height) {
            self.depths[usize::from(done)] -= 1;
        }
        self.open.push((nonterminal, height));
        self.depths[usize::from(nonterminal)] += 1;
        self.depths[usize::from(nonterminal)]
    }
}

/// A few bytes share a place among the answers, which keeps the places few.
fn place(location: Location) -> usize {
    location.position as usize / 8
}

impl OpenGuard {
    fn mismatch(&self) -> Mismatch {
        let own = Mismatch { at: self.next.location, within: self.key };
        self.furthest.filter(|inner| inner.at.position > own.at.position).unwrap_or(own)
    }
}
