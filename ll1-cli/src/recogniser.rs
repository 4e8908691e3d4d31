//! Builds models that only say what matches: they have no labels, actions or tree types.

use ll1_grammar::diagnostic::Loc;
use ll1_grammar::graph;
use ll1_grammar::model::{Alternative, Content, Element, Expr, ExprKind, Grammar, Label, Rule};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// The type of a rule that is declared `-> ()`.
pub fn unit_type() -> Option<TokenStream> {
    Some(TokenTree::from(Group::new(Delimiter::Parenthesis, TokenStream::new())).into())
}

pub fn alternative(symbols: Vec<Expr>, loc: Loc) -> Alternative {
    let element = |symbol| Element { label: Label::None, content: Content::Symbol(symbol) };
    Alternative { loc, elements: symbols.into_iter().map(element).collect(), ..Default::default() }
}

/// `grammar` without all that builds values.
pub fn of(grammar: &Grammar) -> Grammar {
    let mut grammar = Grammar { state: None, options: Default::default(), ..grammar.clone() };
    for rule in &mut grammar.rules {
        rule.ty = unit_type();
        for old in &mut rule.alternatives {
            let new = alternative(old.symbols().cloned().collect(), old.loc);
            *old = Alternative { operator: old.operator, error: old.error.take(), ..new };
        }
    }
    grammar
}

/// For each rule, whether an entry leads to it.
pub fn used_rules(grammar: &Grammar) -> Vec<bool> {
    let uses = |rule: &Rule| {
        let mut pending: Vec<_> = rule.alternatives.iter().flat_map(Alternative::symbols).collect();
        let mut used = Vec::new();
        while let Some(expr) = pending.pop() {
            pending.extend(expr.children());
            if let ExprKind::Rule(id, _) = expr.kind {
                used.push(id.0);
            }
        }
        used
    };
    let entries = grammar.rule_ids().filter(|&id| grammar.rules[id].is_entry).map(|id| id.0);
    graph::reachable(&grammar.rules.iter().map(uses).collect::<Vec<_>>(), entries.collect())
}
