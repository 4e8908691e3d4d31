//! Says why a grammar has no parser, in the terms that its author wrote it in.

use crate::analysis::Tables;
use crate::diagnostic::Diagnostic;
use crate::flat::Origin;
use crate::model::Grammar;
use crate::sets;
use crate::table::Soft;

pub fn report(
    grammar: &Grammar,
    _soft: &[Soft],
    tables: &Tables,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let written = &tables.written.flat;
    for (nonterminal, is_productive) in written.nonterminals.iter().zip(sets::productive(written)) {
        if !is_productive && nonterminal.origin == Origin::Rule {
            let message = format!("`{}` can never be matched", nonterminal.name);
            diagnostics.push(Diagnostic::error(nonterminal.loc, message));
        }
    }
    let table = tables.parser();
    let recursive =
        table.left_recursions.iter().map(|cycle| (cycle[0], "left recursion".to_owned()));
    let overlapping = table.conflicts.iter().map(|conflict| {
        let tokens: Vec<String> =
            conflict.tokens.iter().map(|id| grammar.token_phrase(id)).collect();
        (conflict.nonterminal, format!("on {}", tokens.join(", ")))
    });
    for (id, cause) in recursive.chain(overlapping) {
        let nonterminal = &table.flat.nonterminals[id];
        let rule = &grammar.rules[nonterminal.rule].name.text;
        diagnostics.push(Diagnostic::error(
            nonterminal.loc,
            format!("LL(1) conflict in `{rule}`: {cause}"),
        ));
    }
}
