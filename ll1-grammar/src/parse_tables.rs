//! The table of the grammar as written and, if that has conflicts, of its rewrite.

use crate::flat::Flat;
use crate::model::{Grammar, RuleId};
use crate::rewrite::{Effort, Rewritten, rewrite_up_to};
use crate::table::{Soft, Table};
use crate::vectors::CollectVec;

pub struct ParseTables {
    /// The grammar as written.
    pub written: Table,
    /// Only if `#[rewrite]` had work to do.
    pub rewritten: Option<Table>,
    /// The rules whose rewrite ran out of budget.
    pub exhausted: Vec<RuleId>,
    /// The rules whose rewrite was held up by the order of actions.
    pub held_by_actions: Vec<RuleId>,
    /// About how many steps the rewrite looked at or copied.
    pub rewrite_work: usize,
}

impl ParseTables {
    pub fn new(flat: Flat, grammar: &Grammar, soft: &[Soft]) -> Self {
        let written = Table::new(flat, grammar, soft);
        let is_marked = grammar.rules.iter().map(|rule| rule.rewrite).collect_vec();
        if written.is_ll1() || !is_marked.contains(&true) || written.flat.is_cut_short {
            return Self {
                written,
                rewritten: None,
                exhausted: Vec::new(),
                held_by_actions: Vec::new(),
                rewrite_work: 0,
            };
        }
        let Rewritten { flat, exhausted, held_by_actions, work } =
            rewrite_up_to(Effort::Absorb, &written.flat, grammar, soft, &is_marked);
        Self {
            written,
            rewritten: Some(Table::new(flat, grammar, soft)),
            exhausted,
            held_by_actions,
            rewrite_work: work,
        }
    }

    /// The table that a parser runs.
    pub fn parser(&self) -> &Table {
        self.rewritten.as_ref().unwrap_or(&self.written)
    }
}
