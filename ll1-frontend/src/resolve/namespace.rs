//! The one namespace of rules, tokens and fragments.

use crate::syntax::Rule;
use ll1_grammar::model::{Name, RuleId, TokenId};
use std::collections::{HashMap, HashSet};

/// Each suggestion is a search through every name.
const MAX_SUGGESTIONS: usize = 50;

#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Rule(RuleId, &'a Rule),
    Token(TokenId),
    Skip(TokenId),
    Fragment,
    /// Its declaration has been reported, and left out of the model.
    Rejected,
}

#[derive(Default)]
pub struct Namespace<'a> {
    meanings: HashMap<&'a str, Meaning<'a>>,
    /// What a rule may use, in order of declaration.
    pub usable: Vec<&'a str>,
    /// The rule that owns each `UpperCamel` form.
    pub types: HashMap<String, &'a str>,
    /// The rule that owns each `snake_case` form.
    pub functions: HashMap<String, &'a str>,
    /// Rules that are defined twice, so that neither definition is the whole.
    pub split_rules: HashSet<&'a str>,
    /// The undefined names that need no further error.
    pub excused: HashSet<&'a str>,
    suggestions: usize,
}

impl<'a> Namespace<'a> {
    pub fn meaning(&self, name: &str) -> Option<Meaning<'a>> {
        self.meanings.get(name).copied()
    }

    pub fn is_split(&self, rule: &Rule) -> bool {
        self.split_rules.contains(rule.name.text.as_str())
    }

    pub fn define(&mut self, name: &'a Name, meaning: Meaning<'a>) {
        self.meanings.insert(&name.text, meaning);
        if matches!(meaning, Meaning::Rule(..) | Meaning::Token(_)) {
            self.usable.push(&name.text);
        }
    }

    /// Whether one more search for a suggestion is within the budget.
    pub fn may_suggest(&mut self) -> bool {
        self.suggestions += 1;
        self.suggestions <= MAX_SUGGESTIONS
    }
}
