//! Writes parts of a grammar back as text.

use super::expr::{Expr, ExprKind, List};
use super::grammar::Grammar;
use super::token::{Token, TokenId};
use crate::vectors::CollectVec;

impl Grammar {
    /// A token as sets and traces write it: `Number`, `+` or `$`.
    pub fn token_symbol(&self, id: TokenId) -> String {
        match self.tokens.get(id.0) {
            None => "$".to_owned(),
            Some(Token { name: Some(name), .. }) => name.text.clone(),
            Some(token) => escape_controls(token.patterns.first().map_or("?", |p| &p.text)),
        }
    }

    /// A token as messages write it: `Number`, `` `+` `` or `end of input`.
    pub fn token_phrase(&self, id: TokenId) -> String {
        match self.tokens.get(id.0) {
            None => "end of input".to_owned(),
            Some(Token { name: Some(name), .. }) => name.text.clone(),
            Some(_) => format!("`{}`", self.token_symbol(id)),
        }
    }

    /// `expr` in the notation of `ll1!`, with `params` for the parameters of its rule.
    pub fn show(&self, expr: &Expr, params: &[String]) -> String {
        Printer { grammar: self, params, empty: "()", bare: &[] }.expr(expr)
    }

    /// The same for a sequence.
    pub fn show_all<'a>(
        &self,
        symbols: impl IntoIterator<Item = &'a Expr>,
        params: &[String],
    ) -> String {
        Printer { grammar: self, params, empty: "()", bare: &[] }.sequence(symbols)
    }
}

/// Writes the expressions of one rule.
pub(crate) struct Printer<'a> {
    pub grammar: &'a Grammar,
    pub params: &'a [String],
    pub empty: &'a str,
    /// The literals to write without quotes.
    pub bare: &'a [TokenId],
}

impl Printer<'_> {
    pub fn sequence<'a>(&self, symbols: impl IntoIterator<Item = &'a Expr>) -> String {
        let shown = symbols.into_iter().map(|symbol| self.expr(symbol)).collect_vec();
        if shown.is_empty() { self.empty.to_owned() } else { shown.join(" ") }
    }

    fn expr(&self, expr: &Expr) -> String {
        let grammar = self.grammar;
        match &expr.kind {
            ExprKind::Empty => self.empty.to_owned(),
            ExprKind::Literal(id) if grammar.is_layout(*id) => grammar.token_symbol(*id),
            ExprKind::Literal(id) => match grammar.tokens[*id].patterns.first() {
                Some(pattern) if self.bare.contains(id) => pattern.text.clone(),
                Some(pattern) if grammar.options.ignore_case => format!("{:?}", pattern.text),
                Some(pattern) => pattern.quoted(),
                None => grammar.token_symbol(*id),
            },
            ExprKind::Token(id) => grammar.token_symbol(*id),
            ExprKind::Rule(id, args) if args.is_empty() => grammar.rules[*id].name.text.clone(),
            ExprKind::Rule(id, args) => {
                let args = args.iter().map(|arg| self.expr(arg)).collect_vec();
                format!("{}<{}>", grammar.rules[*id].name.text, args.join(", "))
            }
            ExprKind::Param(index) => self.params[*index].clone(),
            ExprKind::Sequence(symbols) => format!("({})", self.sequence(symbols)),
            ExprKind::Choice(branches) => {
                let branches = branches.iter().map(|branch| self.sequence(&branch.symbols));
                format!("({})", branches.collect_vec().join(" | "))
            }
            ExprKind::Optional(item) => format!("{}?", self.expr(item)),
            ExprKind::List(list) => self.list(list),
            ExprKind::Guard { symbol, is_negated } => {
                format!("{}{}", if *is_negated { '!' } else { '&' }, self.expr(symbol))
            }
        }
    }

    fn list(&self, list: &List) -> String {
        let item = self.expr(&list.item);
        let sign = if list.may_be_empty { "*" } else { "+" };
        let trail = if list.may_trail { "?" } else { "" };
        match &list.separator {
            None => format!("{item}{sign}"),
            Some(separator) => format!("{item} {sign}{sign}{trail} {}", self.expr(separator)),
        }
    }
}

/// `text` as a raw string, with as few `#` as will do.
pub fn raw_string(text: &str) -> String {
    let hashes_after_quotes =
        text.split('"').skip(1).map(|rest| rest.len() - rest.trim_start_matches('#').len());
    let hashes = "#".repeat(hashes_after_quotes.max().map_or(0, |most| most + 1));
    format!("r{hashes}\"{text}\"{hashes}")
}

pub fn escape_controls(text: &str) -> String {
    let escape =
        |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() };
    text.chars().map(escape).collect()
}
