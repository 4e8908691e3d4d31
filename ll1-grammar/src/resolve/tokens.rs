//! Adds the declared tokens, skips and fragments to the model.

use super::Resolver;
use super::names::Meaning;
use super::regex_like;
use crate::model::{Fragment, Pattern, Role, Token};
use crate::syntax::{Item, Lexical, LexicalKind};

impl<'a> Resolver<'a> {
    pub(super) fn declare_lexical(&mut self, item: &'a Lexical) {
        if !item.attributes.allow_regex_like {
            self.diagnostics.extend(item.patterns.iter().filter_map(regex_like::warning));
        }
        let Some(name) = &item.name else {
            self.literals.declare(&self.token(item), None);
            return;
        };
        if !self.check_new(name) {
            return;
        }
        let meaning = if item.kind == LexicalKind::Fragment {
            self.grammar.fragments.push(Fragment {
                name: name.clone(),
                patterns: item.patterns.iter().map(|pattern| self.with_options(pattern)).collect(),
                allow_unused: item.attributes.allow_unused,
            });
            Meaning::Fragment
        } else if self.check_identifier(name, "a token") {
            let id = self.add_token(self.token(item));
            self.literals.declare(&self.grammar.tokens[id], Some(id));
            if item.kind == LexicalKind::Skip { Meaning::Skip } else { Meaning::Token(id) }
        } else {
            Meaning::Rejected
        };
        self.names.define(name, meaning);
    }

    pub(super) fn add_nameless_skips(&mut self) {
        for item in &self.file.items {
            if let Item::Lexical(skip @ Lexical { name: None, .. }) = item
                && !skip.patterns.is_empty()
            {
                self.add_token(self.token(skip));
            }
        }
    }

    fn token(&self, item: &Lexical) -> Token {
        Token {
            name: item.name.clone(),
            variant: item.name.as_ref().map(|name| name.text.clone()),
            loc: item.loc,
            docs: item.attributes.docs.clone(),
            alias: item.attributes.alias.clone(),
            role: if item.kind == LexicalKind::Skip { Role::Skip } else { Role::Normal },
            patterns: item.patterns.iter().map(|pattern| self.with_options(pattern)).collect(),
            scanner: item.scanner.clone(),
            allow_unused: item.attributes.allow_unused,
        }
    }

    /// `pattern`, with `#![ignore_case]` applied.
    pub(super) fn with_options(&self, pattern: &Pattern) -> Pattern {
        let by_option = self.file.options.ignore_case && !pattern.is_regex;
        Pattern { ignore_case: pattern.ignore_case || by_option, ..pattern.clone() }
    }
}
