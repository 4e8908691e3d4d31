//! Checks that each guard is needed, and that none needs its own answer.

use super::context::Context;
use super::source;
use crate::diagnostic::Diagnostic;
use crate::graph::Components;
use crate::table::Table;
use crate::vectors::CollectVec;

/// An error for each guard whose symbol can come to the guard itself without reading a token.
pub(super) fn report_endless(cx: Context<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let Table { flat, starts, .. } = &cx.tables.written;
    if flat.guards.is_empty() {
        return;
    }
    let components = Components::new(&flat.graph(|production| {
        let corners = starts.leading_calls(&production.steps).into_iter();
        corners.chain(production.guard.map(|id| flat.guards[id].nonterminal))
    }));
    for guard in flat.guards.iter().filter(|guard| components.is_cyclic[guard.nonterminal.0]) {
        let guard = &flat.nonterminals[guard.nonterminal];
        let text = source::quote(cx.grammar, guard.loc, guard.rule);
        let error = Diagnostic::error(guard.loc, format!("the guard {text} needs its own answer"))
            .note("to read it, the parser would come to this guard again, at the same token")
            .help("look for something that starts with a token, or for a rule without this guard");
        if !diagnostics.contains(&error) {
            diagnostics.push(error);
        }
    }
}

/// A warning for each guard that settles nothing, in any instance of its rule.
pub(super) fn report_needless(cx: Context<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let Table { flat, guards_used, .. } = &cx.tables.written;
    let used = guards_used.iter().map(|&id| flat.nonterminals[flat.guards[id].nonterminal].loc);
    let mut seen = used.collect_vec();
    for guard in flat.guards.iter().map(|guard| &flat.nonterminals[guard.nonterminal]) {
        if !seen.contains(&guard.loc) {
            seen.push(guard.loc);
            let text = source::quote(cx.grammar, guard.loc, guard.rule);
            let message = format!("the guard {text} settles no conflict");
            let warning = Diagnostic::warning(guard.loc, message)
                .note("the next token alone makes this choice, so the guard can only refuse input")
                .help("remove it, or move it to the alternative that competes with another");
            diagnostics.push(warning);
        }
    }
}
