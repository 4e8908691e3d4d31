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
        let (mut phrases, mut names) = (Vec::new(), Vec::new());
        for kind in tables.kinds() {
            if !stacks.accepts(top, kind) {
                continue;
            }
            let terminal = &tables.terminals[usize::from(kind)];
            phrases.push(terminal.phrase);
            let name = stacks.alias().or(terminal.alias).unwrap_or(terminal.phrase);
            if !terminal.soft.is_some_and(|plain| stacks.accepts(top, plain))
                && !names.contains(&name)
            {
                names.push(name);
            }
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
