//! Parser stacks that share their lower parts, for asking "what if this token came next?"
//!
//! A stack is the index of its top node and never changes, so trying a token costs no copy and no
//! undo. One token can pass through any number of nullable symbols, as after `a ^ a ^ a ^ …`, and
//! recovery asks about the same stack again and again. Long descents are therefore remembered,
//! which keeps all the questions about one input linear in its length.

use crate::grammar::{Kind, Symbol, Tables};
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

/// A descent is remembered at one depth in this many.
const STRIDE: u32 = 16;

/// A stack.
pub(crate) type Top = usize;

/// Whether a token may go through error productions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mode {
    Strict,
    Lenient,
}

/// What a descent looks for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Goal {
    /// The first symbol that does not vanish before this token.
    Decider(Kind, Mode),
    /// The first symbol that can start with this token.
    Taker(Kind),
    /// The first symbol that has to match something.
    Required,
}

#[derive(Clone, Copy)]
struct Node {
    symbol: Symbol,
    depth: u32,
    below: Top,
    /// Of the whole stack from here down.
    hash: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Takes,
    Vanishes,
    Fails,
}

pub(crate) struct Stacks {
    tables: &'static Tables,
    nodes: Vec<Node>,
    landings: BTreeMap<(Top, Goal), Top>,
    /// What the last expansion left above its symbol's place, top last.
    pending: Vec<Symbol>,
    /// The `#[name]` of the outermost named rule that the last expansion began.
    alias: Option<&'static str>,
}

impl Stacks {
    /// The stack that holds only the end of input.
    pub(crate) const BOTTOM: Top = 0;

    pub(crate) fn new(tables: &'static Tables) -> Self {
        let symbol = Symbol::Terminal(tables.end());
        let nodes = vec![Node { symbol, depth: 0, below: Self::BOTTOM, hash: 0 }];
        Self { tables, nodes, landings: BTreeMap::new(), pending: Vec::new(), alias: None }
    }

    pub(crate) fn push(&mut self, below: Top, symbol: Symbol) -> Top {
        let code = match symbol {
            Symbol::Terminal(kind) => u64::from(kind) + 1,
            Symbol::Nonterminal(index) => (u64::from(index) + 1) << 17,
        };
        let Node { depth, hash, .. } = self.nodes[below];
        let hash = (hash.rotate_left(29) ^ code).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.nodes.push(Node { symbol, depth: depth.wrapping_add(1), below, hash });
        self.nodes.len() - 1
    }

    /// Equal for stacks of the same symbols, and almost never otherwise.
    pub(crate) fn hash(&self, top: Top) -> u64 {
        self.nodes[top].hash
    }

    /// The stack after a token of `kind`, if it can come next.
    pub(crate) fn feed(&mut self, top: Top, kind: Kind, mode: Mode) -> Option<Top> {
        let taker = self.decide(top, kind, mode)?;
        let mut top = self.nodes[taker].below;
        for index in 0..self.pending.len() {
            top = self.push(top, self.pending[index]);
        }
        Some(top)
    }

    /// Whether a token of `kind` can come next, error productions aside.
    pub(crate) fn accepts(&mut self, top: Top, kind: Kind) -> bool {
        self.decide(top, kind, Mode::Strict).is_some()
    }

    /// How far above the bottom a token of `kind` is taken, if it [`accepts`](Self::accepts) one.
    pub(crate) fn depth_of_taker(&mut self, top: Top, kind: Kind) -> Option<u32> {
        self.decide(top, kind, Mode::Strict).map(|taker| self.nodes[taker].depth)
    }

    /// The `#[name]` of the outermost rule that the token last accepted would begin.
    pub(crate) fn alias(&self) -> Option<&'static str> {
        self.alias
    }

    /// Whether any symbol of the stack, however deep, can start with a token of `kind`.
    pub(crate) fn has_taker(&mut self, top: Top, kind: Kind) -> bool {
        let mut outcome = Outcome::Fails;
        self.descend(top, Goal::Taker(kind), |stacks, symbol| {
            outcome = stacks.expand(symbol, kind, Mode::Strict);
            outcome == Outcome::Takes
        });
        outcome == Outcome::Takes
    }

    /// The highest symbol that `is_required`, which must give the same answers at every call.
    pub(crate) fn required(&mut self, top: Top, is_required: impl Fn(Symbol) -> bool) -> Symbol {
        let found = self.descend(top, Goal::Required, |_, symbol| is_required(symbol));
        self.nodes[found].symbol
    }

    /// A point to [`release`](Self::release) back to.
    pub(crate) fn mark(&self) -> usize {
        self.nodes.len()
    }

    /// Forgets the stacks made since `mark`.
    pub(crate) fn release(&mut self, mark: usize) {
        self.nodes.truncate(mark);
        while let Some(last) = self.landings.last_entry().filter(|last| last.key().0 >= mark) {
            last.remove();
        }
    }

    /// The node whose symbol takes a token of `kind`, after all those above it have vanished.
    fn decide(&mut self, top: Top, kind: Kind, mode: Mode) -> Option<Top> {
        let mut outcome = Outcome::Fails;
        let decider = self.descend(top, Goal::Decider(kind, mode), |stacks, symbol| {
            outcome = stacks.expand(symbol, kind, mode);
            outcome != Outcome::Vanishes
        });
        (outcome == Outcome::Takes).then_some(decider)
    }

    /// The highest node that `is_goal`, or the bottom. That node is the last one asked about.
    fn descend(
        &mut self,
        mut top: Top,
        goal: Goal,
        mut is_goal: impl FnMut(&mut Self, Symbol) -> bool,
    ) -> Top {
        let (mut passed, mut waypoints) = (0, Vec::new());
        while !is_goal(self, self.nodes[top].symbol) && top != Self::BOTTOM {
            let Node { depth, below, .. } = self.nodes[top];
            passed += 1;
            if passed < STRIDE || depth % STRIDE != 0 {
                top = below;
            } else if let Some(&landing) = self.landings.get(&(top, goal)) {
                top = landing;
            } else {
                waypoints.push(top);
                top = below;
            }
        }
        for waypoint in waypoints {
            self.landings.insert((waypoint, goal), top);
        }
        top
    }

    /// Runs the table on `symbol` alone, with a token of `kind` next.
    fn expand(&mut self, mut symbol: Symbol, kind: Kind, mode: Mode) -> Outcome {
        self.pending.clear();
        self.alias = None;
        loop {
            let index = match symbol {
                Symbol::Terminal(own) if self.tables.matches(own, kind) => return Outcome::Takes,
                Symbol::Terminal(_) => return Outcome::Fails,
                Symbol::Nonterminal(index) => index,
            };
            let Some(production) = self.tables.predict(index, kind) else { return Outcome::Fails };
            if production.error.is_some() && mode == Mode::Strict {
                return Outcome::Fails;
            }
            self.alias = self.alias.or_else(|| {
                let mut aliases = self.tables.nonterminal(index).aliases.iter();
                aliases.find(|alias| alias.first.contains(kind)).map(|alias| alias.name)
            });
            self.pending.extend(production.symbols.iter().rev());
            let Some(next) = self.pending.pop() else { return Outcome::Vanishes };
            symbol = next;
        }
    }
}
