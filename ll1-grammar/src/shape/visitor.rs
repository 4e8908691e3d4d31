//! Plans `#![visit]`: what its functions are called, and which types a walk can meet.

use super::types::{Shapes, Tree, TreeId, Type};
use crate::diagnostic::Diagnostic;
use crate::model::Grammar;
use crate::vectors::CollectVec;
use heck::ToSnakeCase;
use std::collections::{HashMap, HashSet};

pub const VISITOR_TYPES: [&str; 3] = ["AnyNode", "Visit", "VisitMut"];

/// The trees that get functions, which are all unless names clash. `None` if no visitor can be made.
pub(super) fn visited_trees(
    shapes: &Shapes,
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<TreeId>> {
    let (mut visited, mut owners, mut is_possible) = (Vec::new(), HashMap::new(), true);
    for (index, tree) in shapes.trees.iter().enumerate() {
        let (name, stem) = (&tree.name.text, tree.snake_name(grammar));
        let mut functions = vec![format!("walk_{stem}"), format!("visit_{stem}")];
        functions.extend((!shapes.uses_arena).then(|| format!("walk_{stem}_mut")));
        functions.extend(tree.is_spanned.then(|| format!("visit_spanned_{stem}")));
        let clash = functions.iter().find_map(|function| owners.get_key_value(function));
        let message = match clash {
            _ if VISITOR_TYPES.contains(&name.as_str())
                && !(shapes.uses_arena && name == "VisitMut") =>
            {
                is_possible = false;
                format!("the type `{name}` would clash with the one that `#![visit]` generates")
            }
            // That two types share a name has been reported.
            Some((_, &other)) if other == name => continue,
            Some((function, other)) => {
                format!("with `#![visit]`, `{other}` and `{name}` would both get `{function}`")
            }
            None => {
                owners.extend(functions.into_iter().map(|function| (function, name)));
                visited.push(TreeId(index));
                continue;
            }
        };
        diagnostics.push(tree.name_error(message));
    }
    is_possible.then_some(visited)
}

impl Tree {
    /// Its name within those of functions.
    pub fn snake_name(&self, grammar: &Grammar) -> String {
        let name = if self.is_group { &self.name } else { &grammar.rules[self.rule].name };
        name.text.to_snake_case()
    }
}

impl Shapes {
    /// Whether `ty` is a generated type with none of the user's among its arguments. Two of the
    /// user's spellings may be one type, so only such a type can safely have an `impl` to itself.
    pub fn is_wholly_generated(&self, grammar: &Grammar, ty: &Type) -> bool {
        let is_opaque = |part: &&Type| matches!(part, Type::Custom(..) | Type::Unknown);
        matches!(ty, Type::Tree(..)) && !self.written_parts(grammar, ty).iter().any(is_opaque)
    }

    /// `roots`, and then every other generated type that a walk from one of them can meet.
    pub fn reached_from(&self, roots: &[Type]) -> Vec<Type> {
        let (mut reached, mut seen) = (Vec::new(), HashSet::new());
        let (mut queue, mut next) = (roots.to_vec(), 0);
        while let Some(ty) = queue.get(next).cloned() {
            next += 1;
            match &ty {
                Type::Tree(id, args) if seen.insert(ty.clone()) => {
                    queue.extend(self.trees[*id].fields().map(|f| f.ty.apply(args)).collect_vec());
                    reached.push(ty);
                }
                Type::Tree(..) | Type::Custom(..) => {}
                _ => queue.extend_from_slice(ty.parts()),
            }
        }
        reached
    }
}
