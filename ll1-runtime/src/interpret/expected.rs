//! What could have come next: the exact set, and the shorter list that a message gives.

use super::{Stacks, Top};
use crate::grammar::Tables;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The most things that a message lists.
const LISTED: usize = 16;

pub(crate) struct Expected {
    pub(super) phrases: Vec<&'static str>,
    /// With `#[name]` applied, and without soft keywords that another entry covers.
    names: Vec<&'static str>,
}

impl Expected {
    /// Tries every token on `top`, which is the stack as the last matched token left it.
    pub(crate) fn at(tables: &Tables, stacks: &mut Stacks, top: Top) -> Self {
        let (mut phrases, mut names, mut depths) = (Vec::new(), Vec::new(), Vec::new());
        for kind in tables.kinds() {
            let Some(depth) = stacks.depth_of_taker(top, kind) else { continue };
            let terminal = &tables.terminals[usize::from(kind)];
            phrases.push(terminal.phrase);
            let name = stacks.alias().or(terminal.alias).unwrap_or(terminal.phrase);
            if !terminal.soft.is_some_and(|plain| stacks.accepts(top, plain))
                && !names.contains(&name)
            {
                names.push(name);
                depths.push(depth);
            }
        }
        if names.len() > LISTED {
            names = outermost_first(&names, &depths);
        }
        Self { phrases, names }
    }

    /// ``a value, `,` or `]` ``
    pub(super) fn list(&self) -> String {
        match &self.names[..] {
            [] => String::new(),
            [only] => (*only).into(),
            [others @ .., last] if others.len() < LISTED => {
                format!("{} or {last}", others.join(", "))
            }
            all => format!("{} or {} others", all[..LISTED - 1].join(", "), all.len() - LISTED + 1),
        }
    }
}

/// Orders a list that will be cut short. The `)` or `then` that the parser is waiting for says
/// more than the many operators that could put it off, and is taken lower in the stack.
fn outermost_first(names: &[&'static str], depths: &[u32]) -> Vec<&'static str> {
    let mut ordered = Vec::new();
    for (index, &name) in names.iter().enumerate() {
        ordered
            .insert(depths[..index].iter().filter(|&&depth| depth <= depths[index]).count(), name);
    }
    ordered
}
