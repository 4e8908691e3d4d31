//! Plans how trees are dropped without recursing along a chain.
//!
//! A type inside a `Child` implements the runtime's `Node`, which hands the `Child`ren in its
//! fields to a loop. An argument of a rule with parameters may be any Rust type, with no such
//! implementation, so `Paren<Expr>` gets one of its own rather than `Paren<T>` getting one for all.

use super::boxing::{Holding, tree_indices};
use super::types::{Shapes, Type};
use crate::graph::Components;
use crate::vectors::CollectVec;

/// Only an endless instantiation, which is reported elsewhere, nests types deeper.
const MAX_TYPE_SIZE: usize = 200;

/// The types that implement `Node`. None is an instance of another.
pub(super) fn released_types(shapes: &Shapes) -> Vec<Type> {
    let holding = Holding::new(&shapes.trees);
    let components = Components::new(&holding.edges(|_| true));
    let is_on_cycle = |ty: &Type| {
        tree_indices(holding.held(ty)).into_iter().any(|index| components.is_cyclic[index])
    };
    let mut pending: Vec<Type> = Vec::new();
    for field in shapes.trees.iter().flat_map(|tree| tree.fields()) {
        let children = field.ty.all_parts().into_iter().filter(|ty| matches!(ty, Type::Child(_)));
        pending.extend(children.flat_map(Type::parts).cloned());
    }
    let mut released: Vec<Type> = Vec::new();
    while let Some(ty) = pending.pop() {
        match &ty {
            Type::Option(_) | Type::Tuple(_) | Type::Spanned(_) | Type::Child(_) => {
                pending.extend_from_slice(ty.parts())
            }
            Type::Tree(..) if released.iter().any(|general| general.covers(&ty)) => {}
            Type::Tree(id, args) if is_on_cycle(&ty) && ty.all_parts().len() < MAX_TYPE_SIZE => {
                pending.extend(shapes.trees[*id].fields().map(|field| field.ty.apply(args)));
                released.retain(|special| !ty.covers(special));
                released.push(ty);
            }
            _ => {}
        }
    }
    released
}

pub(super) fn list_cycle(shapes: &Shapes) -> usize {
    let trees_in = |ty: &Type| tree_indices(ty.all_parts());
    let edges = (shapes.trees.iter())
        .map(|tree| tree.fields().flat_map(|field| trees_in(&field.ty)).collect_vec())
        .collect_vec();
    let components = Components::new(&edges);
    // A rule with parameters may put its arguments in a list.
    let may_be_list = |ty: &&Type| {
        matches!(ty, Type::List(_) | Type::Tree(..) | Type::Custom(..)) && !ty.parts().is_empty()
    };
    let recurses_through_list = |&index: &usize| {
        let parts = shapes.trees[index].fields().flat_map(|field| field.ty.all_parts());
        let mut items = parts.filter(may_be_list).flat_map(Type::parts).flat_map(trees_in);
        items.any(|item| components.joins(index, item))
    };
    let cycles = components.cycles().filter(|members| members.iter().any(recurses_through_list));
    let types = |&index: &usize| 1 + usize::from(shapes.trees[index].is_spanned);
    cycles.map(|members| members.iter().map(types).sum()).max().unwrap_or(0)
}
