//! The types of values: which structs and enums a grammar gets, and what their fields hold.

mod boxing;
mod declare;
mod generics;
mod lifetimes;
mod release;
mod types;
mod visitor;

pub use lifetimes::Loose;
pub use types::{Field, Shapes, Tree, TreeId, Type, Variant};
pub use visitor::VISITOR_TYPES;

use crate::diagnostic::Diagnostic;
use crate::model::Grammar;

impl Shapes {
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut shapes = declare::declare(grammar, diagnostics);
        boxing::insert_children(&mut shapes);
        generics::infer(&mut shapes, grammar);
        shapes.unwritable = lifetimes::check(&shapes, grammar, diagnostics);
        if !shapes.uses_arena {
            shapes.released = release::released_types(&shapes);
            shapes.list_cycle = release::list_cycle(&shapes);
        }
        if grammar.options.visit {
            shapes.visited = visitor::visited_trees(&shapes, grammar, diagnostics);
        }
        shapes.has_syntax_tree =
            grammar.options.syntax_tree && shapes.leaves_syntax_names(diagnostics);
        shapes
    }

    fn leaves_syntax_names(&self, diagnostics: &mut Vec<Diagnostic>) -> bool {
        const TAKEN: [&str; 4] = ["RuleKind", "SyntaxLeaf", "SyntaxNode", "SyntaxTree"];
        let known = diagnostics.len();
        for tree in self.trees.iter().filter(|tree| TAKEN.contains(&tree.name.text.as_str())) {
            let name = &tree.name.text;
            let message = format!(
                "the type `{name}` would clash with the one that `#![syntax_tree]` generates"
            );
            diagnostics.push(tree.name_error(message));
        }
        diagnostics.len() == known
    }
}
