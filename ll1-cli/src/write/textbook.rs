//! Textbook notation, with bare terminals where they cannot be misread.

use super::lines::{head_column, rule_lines};
use crate::notation::{self, Options};
use ll1_grammar::model::{Expr, ExprKind, Grammar};

/// One rule a line, or more for a long one. `grammar` has only what a textbook's can have.
pub fn grammar(grammar: &Grammar) -> Vec<String> {
    let [bare, quoted] = [false, true].map(|quotes| Writer { grammar, quotes }.rules());
    // The reader has the last word on what it would misread.
    let reread = notation::read(&bare.join("\n"), &Options::default());
    let is_clear = reread.is_ok_and(|notation::Read { grammar, warnings, .. }| {
        warnings.is_empty() && Writer { grammar: &grammar, quotes: true }.rules() == quoted
    });
    if is_clear { bare } else { quoted }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    quotes: bool,
}

impl Writer<'_> {
    fn rules(&self) -> Vec<String> {
        let rules = &self.grammar.rules;
        let column = head_column(rules.iter().map(|rule| rule.name.text.as_str()));
        // The first rule starts.
        let ordered =
            rules.iter().filter(|r| r.is_entry).chain(rules.iter().filter(|r| !r.is_entry));
        let lines = ordered.flat_map(|rule| {
            let sides = rule.alternatives.iter().map(|side| self.sequence(side.symbols()));
            rule_lines(&rule.name.text, column, "->", &sides.collect::<Vec<_>>(), false)
        });
        lines.collect()
    }

    fn sequence<'e>(&self, symbols: impl IntoIterator<Item = &'e Expr>) -> String {
        symbols.into_iter().map(|symbol| self.expr(symbol)).collect::<Vec<_>>().join(" ")
    }

    fn expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Empty | ExprKind::Param(_) => "ε".to_owned(),
            ExprKind::Literal(id) | ExprKind::Token(id) => {
                match self.grammar.tokens[*id].literal().filter(|_| self.quotes) {
                    Some(text) => format!("{text:?}"),
                    None => crate::text::escape(&self.grammar.token_symbol(*id)),
                }
            }
            ExprKind::Rule(id, _) => self.grammar.rules[*id].name.text.clone(),
            ExprKind::Sequence(_) | ExprKind::Choice(_) => format!("( {} )", self.inside(expr)),
            ExprKind::Guard { symbol, is_negated } => {
                format!("{}{}", if *is_negated { '!' } else { '&' }, self.expr(symbol))
            }
            ExprKind::Optional(item) => format!("[ {} ]", self.inside(item)),
            ExprKind::List(list) if list.may_be_empty => {
                format!("{{ {} }}", self.inside(&list.item))
            }
            ExprKind::List(list) => format!("{}+", self.expr(&list.item)),
        }
    }

    /// `expr` without the brackets that a group would have.
    fn inside(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Sequence(symbols) => self.sequence(symbols),
            ExprKind::Choice(branches) => {
                branches.iter().map(|b| self.sequence(&b.symbols)).collect::<Vec<_>>().join(" | ")
            }
            _ => self.expr(expr),
        }
    }
}
