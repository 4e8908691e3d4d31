//! Finds which types take `'src`, and which parameters they store: Rust refuses an unused one.

use super::types::{Shapes, Type};
use crate::model::{Grammar, RustType};
use crate::vectors::CollectVec;

pub(super) fn infer(shapes: &mut Shapes, grammar: &Grammar) {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        // Rules mostly use those below them, so going upwards settles in a pass or two.
        for index in (0..shapes.trees.len()).rev() {
            let tree = &shapes.trees[index];
            if tree.borrows && tree.stores_param.is_empty() {
                continue;
            }
            let (mut borrows, mut stores_param) = (false, tree.stores_param.clone());
            for field in tree.fields() {
                borrows |= shapes.borrows(grammar, &field.ty);
                for param in shapes.stored_params(grammar, &field.ty) {
                    stores_param[param] = true;
                }
            }
            let tree = &mut shapes.trees[index];
            changed |= (borrows, &stores_param) != (tree.borrows, &tree.stores_param);
            (tree.borrows, tree.stores_param) = (borrows, stores_param);
        }
    }
}

impl Shapes {
    /// Whether `ty`, written out in Rust, has `'src` in it.
    pub fn borrows(&self, grammar: &Grammar, ty: &Type) -> bool {
        self.written_parts(grammar, ty).into_iter().any(|part| match part {
            Type::Token | Type::Text | Type::Unknown => true,
            Type::List(_) | Type::Child(_) => self.uses_arena,
            Type::Tree(id, _) => self.trees[*id].borrows,
            Type::Custom(id, _) => grammar.rules[*id].ty.as_ref().is_some_and(RustType::borrows),
            _ => false,
        })
    }

    /// The parameters that `ty`, written out in Rust, has in it.
    pub fn stored_params(&self, grammar: &Grammar, ty: &Type) -> Vec<usize> {
        let param = |part: &Type| if let Type::Param(index) = part { Some(*index) } else { None };
        self.written_parts(grammar, ty).into_iter().filter_map(param).collect_vec()
    }

    /// `ty` and all inside it, less the arguments that their types do not take.
    pub(super) fn written_parts<'t>(&self, grammar: &Grammar, ty: &'t Type) -> Vec<&'t Type> {
        ty.walk(&|owner, index| match owner {
            Type::Tree(id, _) => self.trees[*id].stores_param[index],
            Type::Custom(id, _) => {
                let rule = &grammar.rules[*id];
                rule.ty.as_ref().is_some_and(|ty| ty.refers_to(&rule.params[index].text))
            }
            // It is only a height on a stack.
            Type::OpenList(_) => false,
            _ => true,
        })
    }
}
