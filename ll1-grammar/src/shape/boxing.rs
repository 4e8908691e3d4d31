//! Decides which fields are `Child`ren, so that every type has a size.
//!
//! Every cycle of types has an edge to a rule that is declared at or above the rule that holds
//! it. Boxing exactly those edges gives users a rule that they can apply by eye.

use super::types::{Shapes, Tree, TreeId, Type};
use crate::graph::Components;
use crate::vectors::CollectVec;

pub(super) fn insert_children(shapes: &mut Shapes) {
    let holding = Holding::new(&shapes.trees);
    let mut trees = shapes.trees.clone();
    let all = Components::new(&holding.edges(|_| true));
    // A rule with parameters holds a `Child` only on a cycle that has no plain rule to hold it.
    let generic = Components::new(&holding.edges(|tree| !is_plain_rule(tree)));
    for (index, tree) in trees.iter_mut().enumerate().filter(|(_, tree)| !tree.is_group) {
        let is_plain = is_plain_rule(tree);
        let components = if is_plain { &all } else { &generic };
        let is_peer = |other: &Tree| !other.is_group && is_plain_rule(other) == is_plain;
        let closes_cycle = |ty: &Type| {
            let peers = holding.first_held(ty, &is_peer);
            peers.iter().any(|&peer| peer <= index && components.joins(index, peer))
        };
        for field in tree.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
            insert_child(&mut field.ty, &closes_cycle);
        }
    }
    shapes.trees = trees;
}

fn is_plain_rule(tree: &Tree) -> bool {
    !tree.is_group && tree.stores_param.is_empty()
}

fn insert_child(ty: &mut Type, closes_cycle: &dyn Fn(&Type) -> bool) {
    match ty {
        _ if is_tree(ty) && closes_cycle(ty) => *ty = Type::Child(Box::new(ty.clone())),
        Type::Option(part) | Type::Spanned(part) => insert_child(part, closes_cycle),
        Type::Tuple(parts) => parts.iter_mut().for_each(|part| insert_child(part, closes_cycle)),
        _ => {}
    }
}

/// A span goes into the box with its node.
fn is_tree(ty: &Type) -> bool {
    matches!(ty, Type::Tree(..)) || matches!(ty, Type::Spanned(node) if is_tree(node))
}

/// What each tree holds by value, which is to say outside any list.
pub(super) struct Holding<'a> {
    trees: &'a [Tree],
    holds_param: Vec<Vec<bool>>,
}

impl<'a> Holding<'a> {
    pub(super) fn new(trees: &'a [Tree]) -> Self {
        let holds_param =
            trees.iter().map(|tree| vec![false; tree.stores_param.len()]).collect_vec();
        let mut holding = Self { trees, holds_param };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, tree) in
                trees.iter().enumerate().filter(|(_, t)| !t.stores_param.is_empty())
            {
                for held in holding.held_by_fields(tree) {
                    if let Type::Param(param) = held {
                        changed |=
                            !std::mem::replace(&mut holding.holds_param[index][*param], true);
                    }
                }
            }
        }
        holding
    }

    /// `ty` and the types that are spelt inside it and held by value.
    pub(super) fn held<'t>(&self, ty: &'t Type) -> Vec<&'t Type> {
        ty.walk(&|owner, index| match owner {
            Type::Tree(id, _) => self.holds_param[id.0][index],
            Type::Option(_) | Type::Tuple(_) | Type::Spanned(_) | Type::Child(_) => true,
            _ => false,
        })
    }

    fn held_by_fields<'t>(&self, tree: &'t Tree) -> Vec<&'t Type> {
        tree.fields().flat_map(|field| self.held(&field.ty)).collect_vec()
    }

    /// The graph of the trees that pass `keep`, with an edge to each tree that one holds.
    pub(super) fn edges(&self, keep: fn(&Tree) -> bool) -> Vec<Vec<usize>> {
        let edges =
            |tree| if keep(tree) { tree_indices(self.held_by_fields(tree)) } else { Vec::new() };
        self.trees.iter().map(edges).collect_vec()
    }

    /// The trees that pass `stop_at` and that `ty` holds with no other such tree in between.
    fn first_held(&self, ty: &Type, stop_at: &dyn Fn(&Tree) -> bool) -> Vec<usize> {
        let (mut pending, mut seen) = (tree_indices(self.held(ty)), Vec::new());
        while let Some(index) = pending.pop() {
            if !seen.contains(&index) {
                seen.push(index);
                if !stop_at(&self.trees[index]) {
                    pending.extend(tree_indices(self.held_by_fields(&self.trees[index])));
                }
            }
        }
        seen.retain(|&index| stop_at(&self.trees[index]));
        seen
    }
}

pub(super) fn tree_indices(types: Vec<&Type>) -> Vec<usize> {
    let index = |ty: &Type| if let Type::Tree(TreeId(index), _) = ty { Some(*index) } else { None };
    types.into_iter().filter_map(index).collect_vec()
}
