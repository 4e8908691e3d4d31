//! Turns the macro's tokens into a [`Grammar`], by giving every name and literal its meaning.
//!
//! One mistake gives one error. Whatever has been reported becomes a fresh [`Role::Unknown`]
//! token, which can conflict with nothing, and a rule whose intent is unclear becomes one such
//! token as a whole. The cost is that a conflict inside that rule shows only in the next build.

mod declarations;
mod derives;
mod greedy;
mod guards;
mod layout;
mod literal_table;
mod literals;
mod namespace;
mod operators;
mod punctuation;
mod regex_like;
mod resolver;
mod rules;
mod skips;
mod symbols;
mod tokens;
mod unused;
mod variants;

pub use variants::variant_name;

use crate::syntax::{self, Item};
use derives::new_derives;
use literal_table::LiteralTable;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{Grammar, Options, Role};
use ll1_grammar::vectors::sort_by_number;
use namespace::Namespace;
use proc_macro2::{Span, TokenStream};
use resolver::Resolver;

/// Token kinds are `u16`s at run time, and tables grow with their number.
const MAX_TOKENS: usize = 10_000;

/// A grammar, as far as it could be read.
pub struct Read {
    pub grammar: Grammar,
    /// What a [`Loc`] indexes: a span for each token, and for each bracket. Never empty.
    pub spans: Vec<Span>,
    /// In the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads the inside of an `ll1!` call.
pub fn read(input: TokenStream) -> Read {
    let (file, spans, diagnostics) = syntax::parse(input);
    let mut resolver = Resolver {
        file: &file,
        grammar: Grammar::default(),
        diagnostics,
        names: Namespace::default(),
        literals: LiteralTable::default(),
    };
    resolver.resolve();
    let Resolver { grammar, mut diagnostics, .. } = resolver;
    sort_by_number(&mut diagnostics, |diagnostic| diagnostic.loc.first);
    Read { grammar, spans, diagnostics }
}

impl Resolver<'_> {
    fn resolve(&mut self) {
        self.options();
        self.state();
        // These steps add the tokens in the order that the model promises.
        let rules = self.declare_items();
        self.intern_literals();
        self.name_variants();
        self.add_tokens_without_variants();
        for &(rule, id) in &rules {
            self.rule(rule, id);
        }
        self.require_entry();
        self.limit_tokens();
        // After an error, something may seem unused only because its use was not understood.
        if !self.diagnostics.iter().any(Diagnostic::is_error) {
            self.warn_of_unused(&rules);
        }
    }

    fn options(&mut self) {
        let options = &self.file.options;
        self.grammar.docs.clone_from(&options.docs);
        self.grammar.attributes.clone_from(&options.rust);
        self.grammar.options = Options {
            backend: options.backend,
            derives: new_derives(&options.derives, &[]),
            ignore_case: options.ignore_case,
            recover_actions: options.recover_actions,
            arena: options.arena,
            visit: options.visit,
            syntax_tree: options.syntax_tree,
        };
    }

    fn state(&mut self) {
        let Some((state, others)) = self.file.states.split_first() else { return };
        if self.check_identifier(&state.name, "the state") {
            self.grammar.state = Some(state.clone());
        }
        for other in others {
            let error = Diagnostic::error(other.name.loc, "a grammar has only one `state`");
            self.report(error.help("put the values together in one struct"));
        }
    }

    fn require_entry(&mut self) {
        let mut rules = self.file.items.iter().filter_map(|item| match item {
            Item::Rule(rule) => Some(rule),
            Item::Lexical(_) | Item::Layout(_) => None,
        });
        let first = rules.clone().next();
        if rules.any(|rule| rule.visibility.is_some()) || self.file.has_skipped_item {
            return;
        }
        self.report(match first {
            Some(rule) => {
                Diagnostic::error(rule.name.loc, "the grammar has no `pub` rule").help(format!(
                    "put `pub` before the rule to start parsing from: `pub {}`",
                    rule.name.text
                ))
            }
            None => Diagnostic::error(Loc::default(), "the grammar has no rules")
                .help("add one to start parsing from, such as `pub Greeting = \"hello\";`"),
        });
    }

    fn limit_tokens(&mut self) {
        let Some(excess) = self.grammar.tokens.get(MAX_TOKENS) else { return };
        // Stand-ins for errors can pass the limit too, but only those errors are to blame.
        if excess.role != Role::Unknown {
            let message = format!("the grammar has more than {MAX_TOKENS} different tokens");
            let error = Diagnostic::error(excess.loc, message)
                .help("match a large set of words with one regex, and look them up in an action");
            self.report(error);
        }
        self.grammar = Grammar::default();
    }
}
