//! What every reader makes, and the parts that they make it of.

use super::limits;
use super::options::Notation;
use crate::recogniser::unit_type;
use ll1_frontend::resolve::variant_name;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{
    Alternative, Branch, Expr, ExprKind, GENERATED_TYPES, Grammar, List, Name, Operator, Pattern,
    RESERVED, Role, Rule, RuleId, Token, TokenId, needs_raw,
};
use std::collections::{HashMap, HashSet};

/// Those of `ll1!` that a token cannot safely be named after.
const ITEM_KEYWORDS: [&str; 5] = ["fragment", "skip", "soft", "state", "token"];

/// A grammar that could be read.
#[derive(Debug)]
pub struct Read {
    pub notation: Notation,
    /// Its first rule is the entry, and every rule is a recogniser: with no types to name, the
    /// analysis has no objection to a rule called `E'`.
    pub grammar: Grammar,
    pub precedence: Precedence,
    pub warnings: Vec<Diagnostic>,
}

/// The precedence that a file declares. It is apart from the grammar because it changes the table.
#[derive(Debug, Default)]
pub struct Precedence {
    /// Each with its rule, and the index of its alternative.
    pub operators: Vec<(RuleId, usize, Operator)>,
    /// What the operators cannot say.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Default)]
pub struct Builder {
    pub grammar: Grammar,
    literals: HashMap<String, TokenId>,
    identifiers: HashSet<String>,
}

impl Builder {
    /// Adds to the rule `id`, which is either known or the next.
    pub fn rule(&mut self, id: RuleId, name: Name, sides: Vec<Branch>) -> Result<(), Diagnostic> {
        let (rules, loc) = (&mut self.grammar.rules, name.loc);
        if id.0 == rules.len() {
            rules.push(Rule { name, is_entry: id.0 == 0, ty: unit_type(), ..Rule::default() });
        }
        let alternatives = &mut rules[id].alternatives;
        alternatives.extend(sides.into_iter().map(|b| Alternative::plain(b.symbols, b.loc)));
        limits::ALTERNATIVES.check(alternatives.len(), loc)
    }

    /// The terminal that matches `text`.
    pub fn literal(&mut self, text: &str, loc: Loc) -> Result<TokenId, Diagnostic> {
        if let Some(&id) = self.literals.get(text) {
            return Ok(id);
        }
        let (variant, patterns) = (Some(variant_name(text)), vec![pattern(text, false, loc)]);
        let id = self.push(Token { loc, variant, patterns, ..Token::default() })?;
        self.literals.insert(text.to_owned(), id);
        Ok(id)
    }

    /// A new token, whose `name` is from [`identifier`](Self::identifier).
    pub fn token(&mut self, name: Name, pattern: Option<Pattern>) -> Result<TokenId, Diagnostic> {
        let (loc, variant, patterns) = (name.loc, Some(name.text.clone()), Vec::from_iter(pattern));
        self.push(Token { name: Some(name), loc, variant, patterns, ..Token::default() })
    }

    pub fn skip(&mut self, regex: &str) {
        let patterns = vec![pattern(regex, true, Loc::default())];
        self.grammar.tokens.push(Token { role: Role::Skip, patterns, ..Token::default() });
    }

    /// The nearest to `name` that a token or fragment can be called, and none is yet.
    pub fn identifier(&mut self, name: &str) -> String {
        let mut stem = name.replace(|c: char| !c.is_alphanumeric(), "_");
        if GENERATED_TYPES.contains(&stem.as_str()) || is_keyword(&stem) {
            stem.push('_');
        }
        let mut text = stem.clone();
        for number in 2.. {
            if self.identifiers.insert(text.clone()) {
                break;
            }
            text = format!("{stem}{number}");
        }
        text
    }

    fn push(&mut self, token: Token) -> Result<TokenId, Diagnostic> {
        let id = TokenId(self.grammar.tokens.len());
        limits::TERMINALS.check(id.0 + 1, token.loc)?;
        self.grammar.tokens.push(token);
        Ok(id)
    }
}

fn is_keyword(name: &str) -> bool {
    needs_raw(name) || RESERVED.contains(&name) || ITEM_KEYWORDS.contains(&name)
}

pub fn pattern(text: &str, is_regex: bool, loc: Loc) -> Pattern {
    Pattern { text: text.to_owned(), is_regex, ignore_case: false, loc }
}

pub fn list(item: Expr, may_be_empty: bool) -> ExprKind {
    ExprKind::List(Box::new(List { item, separator: None, may_be_empty, may_trail: false }))
}

/// The model writes an empty sequence out.
pub fn branch(mut symbols: Vec<Expr>, loc: Loc) -> Branch {
    if symbols.is_empty() {
        symbols.push(Expr { kind: ExprKind::Empty, loc });
    }
    Branch::plain(symbols, loc)
}
