//! Adds the declared tokens, skips and fragments to the model.

use super::namespace::Meaning;
use super::regex_like;
use super::resolver::Resolver;
use crate::syntax::{Item, Lexical, LexicalKind};
use ll1_grammar::model::{Fragment, Pattern, Role, Token, TokenId};
use ll1_grammar::vectors::CollectVec;

impl<'a> Resolver<'a> {
    pub(super) fn declare_lexical(&mut self, item: &'a Lexical) {
        if !item.attributes.allow_regex_like {
            self.diagnostics.extend(item.patterns.iter().filter_map(regex_like::warning));
        }
        let token = self.token(item);
        let Some(name) = &item.name else { return self.declare_literals(&token, None) };
        if !self.check_new(name) {
            return;
        }
        let meaning = if item.kind == LexicalKind::Fragment {
            if !item.is_unreadable {
                let (name, Token { patterns, allow_unused, .. }) = (name.clone(), token);
                self.grammar.fragments.push(Fragment { name, patterns, allow_unused });
            }
            Meaning::Fragment
        } else if self.check_identifier(name, "a token") {
            let id = self.add_token(token.clone());
            self.declare_literals(&token, Some(id));
            if item.kind == LexicalKind::Skip { Meaning::Skip(id) } else { Meaning::Token(id) }
        } else {
            Meaning::Rejected
        };
        self.names.define(name, meaning);
    }

    /// Has a token own its plain strings, unless the same text can be something else elsewhere.
    fn declare_literals(&mut self, token: &Token, id: Option<TokenId>) {
        let depends_on_place = |item: &Item| match item {
            Item::Lexical(item) => item.attributes.contextual,
            Item::Rule(rule) => rule.attributes.skips.is_some(),
            Item::Layout(_) => false,
        };
        let is_shared = match token.role {
            Role::Skip => self.file.items.iter().any(depends_on_place),
            _ => token.is_contextual && token.literal().is_none(),
        };
        if !is_shared {
            self.literals.declare(token, id);
        }
    }

    /// Adds the nameless skips, and a stand-in for each unreadable fragment, so that the regexes
    /// that name it are not blamed.
    pub(super) fn add_tokens_without_variants(&mut self) {
        for item in &self.file.items {
            let Item::Lexical(item) = item else { continue };
            let is_stand_in = item.kind == LexicalKind::Fragment && item.is_unreadable;
            if item.name.is_none() || is_stand_in {
                self.add_token(Token { variant: None, ..self.token(item) });
            }
        }
    }

    fn token(&self, item: &Lexical) -> Token {
        Token {
            name: item.name.clone(),
            variant: item.name.as_ref().map(|name| name.text.clone()),
            loc: item.loc,
            docs: item.attributes.docs.clone(),
            attributes: item.attributes.rust.clone(),
            alias: item.attributes.alias.clone(),
            role: match item.kind {
                _ if item.is_unreadable => Role::Unknown,
                LexicalKind::Skip => Role::Skip,
                LexicalKind::Token | LexicalKind::Fragment => Role::Normal,
            },
            patterns: item.patterns.iter().map(|pattern| self.with_options(pattern)).collect_vec(),
            scanner: item.scanner.clone(),
            is_contextual: item.attributes.contextual || item.is_until,
            is_until: item.is_until,
            allow_unused: item.attributes.allow_unused,
        }
    }

    /// `pattern`, with `#![ignore_case]` applied.
    pub(super) fn with_options(&self, pattern: &Pattern) -> Pattern {
        let by_option = self.file.options.ignore_case && !pattern.is_regex;
        Pattern { ignore_case: pattern.ignore_case || by_option, ..pattern.clone() }
    }
}
