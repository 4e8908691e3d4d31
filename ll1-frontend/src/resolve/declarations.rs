//! Declares names, and refuses those that generated code cannot use.

use super::namespace::Meaning;
use super::resolver::Resolver;
use crate::suggest::did_you_mean;
use crate::syntax::{Item, Rule};
use heck::{ToSnakeCase, ToUpperCamelCase};
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::{GENERATED_TYPES, Name, RESERVED, RuleId};
use regex_syntax::hir::{Class, HirKind};
use std::collections::HashMap;

impl<'a> Resolver<'a> {
    /// Declares every name. Returns the rules, each with its number if it is to be in the model.
    pub(super) fn declare_items(&mut self) -> Vec<(&'a Rule, Option<RuleId>)> {
        self.names.excused.extend(self.file.skipped_names.iter().map(String::as_str));
        let mut rules = Vec::new();
        let mut accepted = 0;
        for item in &self.file.items {
            match item {
                Item::Lexical(lexical) => self.declare_lexical(lexical),
                Item::Layout(layout) => self.declare_layout(layout),
                Item::Rule(rule) => {
                    let id = self.declare_rule(rule, RuleId(accepted));
                    accepted += usize::from(id.is_some());
                    rules.push((rule, id));
                }
            }
        }
        rules
    }

    fn declare_rule(&mut self, rule: &'a Rule, id: RuleId) -> Option<RuleId> {
        let name = &rule.name;
        let has_sound_params = self.check_params(rule);
        if let Some(Meaning::Rule(..)) = self.names.meaning(&name.text) {
            let text = &name.text;
            let error = Diagnostic::error(name.loc, format!("the rule `{text}` is defined twice"))
                .help(format!("rename one, or join them: `{text} = … | …;`"));
            self.report(error);
            self.names.split_rules.insert(text);
            return None;
        }
        if !self.check_new(name) {
            return None;
        }
        let is_sound = self.check_rule_name(name) && has_sound_params;
        self.names.define(name, if is_sound { Meaning::Rule(id, rule) } else { Meaning::Rejected });
        is_sound.then_some(id)
    }

    /// Whether `name` is still free.
    pub(super) fn check_new(&mut self, name: &Name) -> bool {
        let earlier = match self.names.meaning(&name.text) {
            None => return true,
            Some(Meaning::Rule(..)) => "a rule",
            Some(Meaning::Token(_)) => "a token",
            Some(Meaning::Skip(_)) => "a `skip`",
            Some(Meaning::Fragment) => "a fragment",
            Some(Meaning::Rejected) => "an earlier item",
        };
        let message = format!("`{}` is already the name of {earlier}", name.text);
        self.report(Diagnostic::error(name.loc, message).help("rename one of them"));
        false
    }

    fn check_rule_name(&mut self, name: &'a Name) -> bool {
        let text = name.text.as_str();
        let (camel, snake) = (text.to_upper_camel_case(), text.to_snake_case());
        let reason = if !is_type_name(&camel) {
            unusable_type(&camel)
        } else if GENERATED_TYPES.contains(&camel.as_str()) || camel == "GRAMMAR" {
            format!("its type would clash with the `{camel}` that every grammar generates")
        } else if let Some(other) = self.names.functions.get(&snake) {
            format!("it and `{other}` would both get the function `parse_{snake}`")
        } else if let Some(other) = self.names.types.get(&camel) {
            format!("it and `{other}` would both get the type `{camel}`")
        } else {
            self.names.types.insert(camel, text);
            self.names.functions.insert(snake, text);
            return true;
        };
        let message = format!("a rule cannot be named `{text}`: {reason}");
        self.report(Diagnostic::error(name.loc, message).help("rename the rule"));
        false
    }

    fn check_params(&mut self, rule: &Rule) -> bool {
        let errors = self.diagnostics.len();
        let mut seen = HashMap::new();
        for Name { text, loc } in &rule.params {
            let camel = text.to_upper_camel_case();
            let message = if !is_type_name(&camel) {
                format!("a parameter cannot be named `{text}`: {}", unusable_type(&camel))
            } else if let Some(other) = seen.insert(camel, text) {
                format!("`{}` already has a parameter named `{other}`", rule.name.text)
            } else {
                continue;
            };
            self.report(Diagnostic::error(*loc, message).help("rename the parameter"));
        }
        self.diagnostics.len() == errors
    }

    /// Whether generated code can use `name` as it is.
    pub(super) fn check_identifier(&mut self, name: &Name, what: &str) -> bool {
        let is_reserved = RESERVED.contains(&name.text.as_str()) || name.text.starts_with('$');
        if is_reserved {
            let message = format!("{what} cannot be named `{}`, which Rust reserves", name.text);
            self.report(Diagnostic::error(name.loc, message).help("choose another name"));
        }
        !is_reserved
    }

    /// Reports the first use of an undefined name.
    pub(super) fn undefined(&mut self, name: &'a Name, also_usable: &[Name]) {
        let text = name.text.as_str();
        if !self.names.excused.insert(text) {
            return;
        }
        let may_suggest = self.names.may_suggest();
        let also_usable = also_usable.iter().map(|name| name.text.as_str());
        let candidates = also_usable.chain(self.names.usable.iter().copied());
        let meant = if may_suggest { did_you_mean(text, candidates) } else { None };
        let error = Diagnostic::error(name.loc, format!("no rule or token is named `{text}`"));
        self.report(match meant {
            Some(meant) => error.help(format!("did you mean `{meant}`?")),
            None => error
                .help(format!("define it, as `{text} = …;` or `token {text} = r\"regex\";`"))
                .help(format!("or, to match this word, put it in quotes: \"{text}\"")),
        });
    }
}

fn unusable_type(camel: &str) -> String {
    if camel.is_empty() {
        "it has no letters to name a type with".to_owned()
    } else {
        format!("`{camel}` is not a name that Rust allows for a type")
    }
}

/// Whether the `UpperCamel` form of an identifier is an identifier too.
fn is_type_name(camel: &str) -> bool {
    camel != "Self" && camel.starts_with(starts_identifier)
}

fn starts_identifier(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphabetic();
    }
    regex_syntax::parse(r"\p{XID_Start}").is_ok_and(|hir| match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|r| r.start() <= c && c <= r.end())
        }
        _ => false,
    })
}
