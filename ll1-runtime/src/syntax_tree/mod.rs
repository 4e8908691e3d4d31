//! The lossless tree.
//!
//! Its `leaves` come from the tokens alone, and its `nodes` from the choices of a derivation alone.
//! `storage` then ties the two lists together, and `view` is what users see of them. No generated
//! parser takes part, so the `ll1` command builds the same tree in the same way.

mod choices;
mod leaves;
mod nodes;
mod storage;
mod view;

pub use choices::Choices;
pub use leaves::Scan;
pub use storage::{NoTree, Storage};
pub use view::{Preorder, SyntaxLeaf, SyntaxNode, SyntaxTree, WalkEvent};

use crate::interpreter::tokens;
use crate::lexer::{Edits, Source};
use crate::limits::Limits;
use crate::recovery::Repair;
use crate::tables::SyntaxTables;
use alloc::vec::Vec;
use choices::{Interpreted, Predicted};
use storage::{Budget, Leaf};

/// What a tree is to be built of.
#[derive(Clone, Copy, Debug)]
pub struct TreeBuilder<'a> {
    pub source: Source<'a>,
    pub syntax: &'a SyntaxTables,
    pub entry: u16,
    pub limits: Limits,
    /// How much memory building may take.
    pub max_bytes: usize,
}

impl TreeBuilder<'_> {
    /// The tree of a sentence, without the interpreter. `None` for any other input, and for one
    /// that is not plain LL(1). `scan` is tried before the automaton.
    pub fn predict(&self, scan: Scan) -> Option<Storage> {
        let mut budget = self.is_plain().then_some(Budget(self.max_bytes))?;
        self.predict_from(leaves::lex(self.source, scan, &mut budget)?, budget)
    }

    fn predict_repaired(&self, edits: &Edits, repairs: &[Repair]) -> Option<Storage> {
        let mut budget = self.is_plain().then_some(Budget(self.max_bytes))?;
        self.predict_from(self.leaves(edits, repairs, &mut budget).ok()?, budget)
    }

    fn is_plain(&self) -> bool {
        !self.syntax.predictions.0.is_empty() && self.source.supplied.is_none()
    }

    fn predict_from(&self, leaves: Vec<Leaf>, mut budget: Budget) -> Option<Storage> {
        let choices = Predicted::new(self.source.tables(), self.syntax, &leaves);
        let room = (budget.list(leaves.len()), budget);
        let nodes = nodes::build(self.syntax, self.entry, self.limits, choices, room).ok()?;
        Some(Storage::new(nodes, leaves))
    }

    /// The tree of the input with `edits` made, which `repairs` spell out.
    pub fn interpret(&self, edits: &Edits, repairs: &[Repair]) -> Result<Storage, NoTree> {
        if let Some(storage) = self.predict_repaired(edits, repairs) {
            return Ok(storage);
        }
        let choices = Interpreted::new(self.source, self.entry, edits.clone());
        self.derive(edits, repairs, self.entry, choices)
    }

    /// The tree of any derivation of that input, from the nonterminal `root` of `syntax`.
    pub fn derive(
        &self,
        edits: &Edits,
        repairs: &[Repair],
        root: u16,
        choices: impl Choices,
    ) -> Result<Storage, NoTree> {
        let mut budget = Budget(self.max_bytes);
        let leaves = self.leaves(edits, repairs, &mut budget)?;
        let nodes = nodes::build(self.syntax, root, self.limits, choices, (Vec::new(), budget))?;
        Ok(Storage::new(nodes, leaves))
    }

    /// For an input that has no tree: a root that holds all the leaves.
    pub(crate) fn flat(&self, edits: &Edits, repairs: &[Repair]) -> Storage {
        let leaves = self.leaves(edits, repairs, &mut Budget(self.max_bytes)).unwrap_or_default();
        Storage::flat(self.syntax.nonterminals[usize::from(self.entry)].first_alternative, leaves)
    }

    fn leaves(
        &self,
        edits: &Edits,
        repairs: &[Repair],
        budget: &mut Budget,
    ) -> Result<Vec<Leaf>, NoTree> {
        leaves::around(self.source, tokens(self.source, self.entry, edits.clone()), repairs, budget)
    }
}
