//! Writes parts of a grammar back in the notation of `ll1!`.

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

    /// `expr` as source text, with `params` for the parameters of its rule.
    pub fn show(&self, expr: &Expr, params: &[String]) -> String {
        match &expr.kind {
            ExprKind::Empty => "()".to_owned(),
            ExprKind::Literal(id) if self.is_layout(*id) => self.token_symbol(*id),
            ExprKind::Literal(id) => match self.tokens[*id].patterns.first() {
                Some(pattern) if self.options.ignore_case => format!("{:?}", pattern.text),
                Some(pattern) => pattern.quoted(),
                None => self.token_symbol(*id),
            },
            ExprKind::Token(id) => self.token_symbol(*id),
            ExprKind::Rule(id, args) if args.is_empty() => self.rules[*id].name.text.clone(),
            ExprKind::Rule(id, args) => {
                let args = args.iter().map(|arg| self.show(arg, params)).collect_vec();
                format!("{}<{}>", self.rules[*id].name.text, args.join(", "))
            }
            ExprKind::Param(index) => params[*index].clone(),
            ExprKind::Sequence(symbols) => format!("({})", self.show_all(symbols, params)),
            ExprKind::Choice(branches) => {
                let branches = branches.iter().map(|b| self.show_all(&b.symbols, params));
                format!("({})", branches.collect_vec().join(" | "))
            }
            ExprKind::Optional(item) => format!("{}?", self.show(item, params)),
            ExprKind::List(list) => self.show_list(list, params),
            ExprKind::Guard { symbol, is_negated } => {
                format!("{}{}", if *is_negated { '!' } else { '&' }, self.show(symbol, params))
            }
        }
    }

    /// A sequence as source text.
    pub fn show_all<'a>(
        &self,
        symbols: impl IntoIterator<Item = &'a Expr>,
        params: &[String],
    ) -> String {
        let shown = symbols.into_iter().map(|e| self.show(e, params)).collect_vec();
        if shown.is_empty() { "()".to_owned() } else { shown.join(" ") }
    }

    fn show_list(&self, list: &List, params: &[String]) -> String {
        let item = self.show(&list.item, params);
        let sign = if list.may_be_empty { "*" } else { "+" };
        let trail = if list.may_trail { "?" } else { "" };
        match &list.separator {
            None => format!("{item}{sign}"),
            Some(separator) => {
                format!("{item} {sign}{sign}{trail} {}", self.show(separator, params))
            }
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
