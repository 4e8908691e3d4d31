//! Runs the steps in order, from the resolved grammar to a checked table.

use crate::diagnostic::Diagnostic;
use crate::explain::Explanation;
use crate::flat::Flat;
use crate::lexer::Lexer;
use crate::lower::{Keep, lower};
use crate::model::{Grammar, RuleId};
use crate::shape::Shapes;
use crate::table::{Soft, Table};
use crate::vectors::{CollectVec, sort_by_number};
use crate::{explain, rewrite};

/// The runtime numbers nonterminals in 16 bits.
const MAX_NONTERMINALS: usize = 60_000;

pub struct Analysis {
    pub grammar: Grammar,
    pub lexer: Lexer,
    pub soft: Vec<Soft>,
    pub shapes: Shapes,
    pub tables: Tables,
    /// The conflicts among the diagnostics, as data and in the same order.
    pub conflicts: Vec<Explanation>,
    /// In order of place. With an error among them, no parser may be made.
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Tables {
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

impl Analysis {
    /// Goes on from what the makers of `grammar` and `lexer` have reported.
    pub fn new(
        grammar: Grammar,
        lexer: Lexer,
        keep: Keep,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Self {
        let shapes = Shapes::new(&grammar, &mut diagnostics);
        let flat = lower(&grammar, &shapes, keep, &mut diagnostics);
        let soft = Soft::all(&grammar, &lexer);
        let tables = Tables::new(flat, &grammar, &soft);
        let mut conflicts = Vec::new();
        if !tables.written.flat.is_cut_short {
            conflicts = explain::report(&grammar, &soft, &tables, keep, &mut diagnostics);
        }
        if let Some(excess) = tables.parser().flat.nonterminals.get(MAX_NONTERMINALS) {
            let message = format!(
                "the grammar has more than {MAX_NONTERMINALS} rules, groups and repetitions"
            );
            diagnostics.push(Diagnostic::error(excess.loc, message));
        }
        sort_by_number(&mut diagnostics, |diagnostic| diagnostic.loc.first);
        Self { grammar, lexer, soft, shapes, tables, conflicts, diagnostics }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl Tables {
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
        let rewrite::Rewritten { flat, exhausted, held_by_actions, work } =
            rewrite::rewrite(&written.flat, grammar, &is_marked);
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
