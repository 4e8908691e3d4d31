//! Turns the macro's tokens into a [`Grammar`], by giving every name and literal its meaning.
//!
//! One mistake gives one error. Whatever has been reported becomes a fresh [`Role::Unknown`]
//! token, which can conflict with nothing, and a rule whose intent is unclear becomes one such
//! token as a whole. The cost is that a conflict inside that rule shows only in the next build.

mod greedy;
mod literals;
mod names;
mod operators;
mod punctuation;
mod regex_like;
mod rules;
mod symbols;
mod tokens;
mod unused;
mod variants;

pub use variants::variant_name;

use crate::syntax::{self, Derive, File, Item};
use literals::Literals;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{Grammar, Name, Options, Role, Token, TokenId};
use ll1_grammar::vectors::sort_by_number;
use names::Names;
use proc_macro2::{Span, TokenStream};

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
        names: Names::default(),
        literals: Literals::default(),
    };
    resolver.resolve();
    let Resolver { grammar, mut diagnostics, .. } = resolver;
    sort_by_number(&mut diagnostics, |diagnostic| diagnostic.loc.first);
    Read { grammar, spans, diagnostics }
}

struct Resolver<'a> {
    file: &'a File,
    grammar: Grammar,
    diagnostics: Vec<Diagnostic>,
    names: Names<'a>,
    literals: Literals,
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
        self.grammar.options = Options {
            backend: options.backend,
            derives: new_derives(&options.derives, &[]),
            ignore_case: options.ignore_case,
            recover_actions: options.recover_actions,
            arena: options.arena,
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
            Item::Lexical(_) => None,
        });
        let first = rules.clone().next();
        if rules.any(|rule| rule.is_pub) || self.file.has_skipped_item {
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

    fn add_token(&mut self, token: Token) -> TokenId {
        self.grammar.tokens.push(token);
        TokenId(self.grammar.tokens.len() - 1)
    }

    /// A stand-in for something, written as `text`, that has been reported.
    fn unknown_token(&mut self, text: &str, loc: Loc) -> TokenId {
        let name = Some(Name { text: text.to_owned(), loc });
        self.add_token(Token { name, loc, role: Role::Unknown, ..Token::default() })
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}

/// The paths of `derives`, without those that a tree type has anyway: deriving twice is an error.
fn new_derives(derives: &[Derive], inherited: &[Derive]) -> Vec<TokenStream> {
    let mut had: Vec<&str> = vec!["Debug", "Clone"];
    had.extend(inherited.iter().map(trait_name));
    let mut paths = Vec::new();
    for derive in derives {
        if !had.contains(&trait_name(derive)) {
            had.push(trait_name(derive));
            paths.push(derive.path.clone());
        }
    }
    paths
}

/// One spelling for each standard trait; any other keeps its whole path.
fn trait_name(derive: &Derive) -> &str {
    let path = derive.text.trim_start_matches("::");
    let is_standard = path.starts_with("std::") || path.starts_with("core::");
    path.rsplit_once("::").filter(|_| is_standard).map_or(path, |(_, name)| name)
}
