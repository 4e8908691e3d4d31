//! Has the runtime build the lossless tree, within the command's memory.

use super::job::Job;
use super::limits::{MAX_TREE_MIB, check_tree};
use crate::console::Outcome;
use ll1_grammar::analysis::Analysis;
use ll1_grammar::model::RuleId;
use ll1_grammar::table::Table;
use ll1_runtime::lexer::Source;
use ll1_runtime::syntax_tree::{NoTree, Storage, TreeBuilder};
use ll1_runtime::tables::Kind;
use ll1_runtime::{Limits, SyntaxTree};

pub type Tree<'a> = SyntaxTree<'a, RuleId, Kind>;

/// The tree that `run` makes with `table`, which keeps everything. `None` if there is no such tree.
pub fn build<'a>(
    job: &Job<'a>,
    (analysis, table): (&Analysis, &Table),
    (source, entry): (Source<'_>, u16),
    run: impl FnOnce(TreeBuilder<'_>) -> Result<Storage, NoTree>,
) -> Outcome<Option<Tree<'a>>> {
    let limits = Limits { depth: usize::MAX, ..Limits::DEFAULT };
    let built = analysis.export_syntax(table).ok_or(NoTree::TooLarge).and_then(|syntax| {
        run(TreeBuilder { source, syntax: &syntax, entry, limits, max_bytes: MAX_TREE_MIB << 20 })
    });
    let (alternatives, kinds) =
        (analysis.grammar.alternatives(), Vec::from_iter(0..source.tables().end()));
    let view = |storage| {
        Tree::new(&job.input.text, storage, Vec::new(), alternatives.leak(), kinds.leak())
    };
    Ok(check_tree(job, built)?.map(view))
}
