//! Resolves the symbols of an alternative.

use super::namespace::Meaning;
use super::resolver::Resolver;
use crate::syntax::{self, Rule};
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::{Branch, Expr, ExprKind, List, Name};
use ll1_grammar::vectors::CollectVec;

/// What other notations call the empty alternative. A grammar is free to define these.
const EMPTY: [&str; 7] = ["ε", "ϵ", "λ", "epsilon", "Epsilon", "EPSILON", "eps"];

/// What other notations call the two ends of the input. A grammar is free to define these.
const ENDS: [&str; 4] = ["SOI", "EOI", "EOF", "Eof"];

impl<'a> Resolver<'a> {
    /// A symbol that is directly in an alternative, where `EOI` can safely be read as `()`.
    pub(super) fn top_symbol(&mut self, source: &'a syntax::Expr, rule: &Rule) -> Expr {
        match &source.kind {
            syntax::ExprKind::Name(name, _) if self.is_foreign(name, &ENDS, rule) => {
                self.report(end_of_input(name));
                Expr { kind: ExprKind::Empty, loc: source.loc }
            }
            _ => self.symbol(source, rule),
        }
    }

    fn is_foreign(&self, name: &Name, words: &[&str], rule: &Rule) -> bool {
        words.contains(&name.text.as_str())
            && self.names.meaning(&name.text).is_none()
            && param_index(rule, name).is_none()
            && !self.file.skipped_names.contains(&name.text)
    }

    fn symbol(&mut self, source: &'a syntax::Expr, rule: &Rule) -> Expr {
        let loc = source.loc;
        let kind = match &source.kind {
            syntax::ExprKind::Empty => ExprKind::Empty,
            syntax::ExprKind::Invalid(text) => ExprKind::Token(self.unknown_token(text, loc)),
            syntax::ExprKind::Literal(index) => {
                ExprKind::Literal(self.literals.tokens[*index].unwrap_or_else(|| {
                    self.unknown_token(&self.file.literals[*index].quoted(), loc)
                }))
            }
            syntax::ExprKind::Name(name, arguments) => {
                let arguments = self.symbols(arguments, rule);
                self.use_name(name, arguments, rule)
                    .unwrap_or_else(|| ExprKind::Token(self.unknown_token(&name.text, loc)))
            }
            syntax::ExprKind::Group(branches) => self.group(branches, rule),
            syntax::ExprKind::Optional(item) => {
                ExprKind::Optional(Box::new(self.symbol(item, rule)))
            }
            syntax::ExprKind::Guard(symbol, is_negated) => ExprKind::Guard {
                symbol: Box::new(self.symbol(symbol, rule)),
                is_negated: *is_negated,
            },
            syntax::ExprKind::List(list) => ExprKind::List(Box::new(List {
                item: self.symbol(&list.item, rule),
                separator: list.separator.as_ref().map(|separator| self.symbol(separator, rule)),
                may_be_empty: list.may_be_empty,
                may_trail: list.may_trail,
            })),
        };
        Expr { kind, loc }
    }

    fn symbols(&mut self, sources: &'a [syntax::Expr], rule: &Rule) -> Vec<Expr> {
        sources.iter().map(|source| self.symbol(source, rule)).collect_vec()
    }

    fn group(&mut self, sources: &'a [syntax::Branch], rule: &Rule) -> ExprKind {
        if let [only] = sources {
            if let Some(Name { text, loc }) = &only.variant {
                let message = "this group has no `|`, so it has no variants to name";
                self.report(Diagnostic::error(*loc, message).help(format!("remove `=> {text}`")));
            }
            if let Some(loc) = only.attributes.for_type {
                let message = "this group has no `|`, so it has no variant to put this on";
                self.report(Diagnostic::error(loc, message));
            }
            return ExprKind::Sequence(self.symbols(&only.symbols, rule));
        }
        let branch = |source: &'a syntax::Branch| Branch {
            loc: source.loc,
            docs: source.attributes.docs.clone(),
            attributes: source.attributes.rust.clone(),
            symbols: self.symbols(&source.symbols, rule),
            variant: source.variant.clone().filter(|name| self.check_identifier(name, "a variant")),
        };
        ExprKind::Choice(sources.iter().map(branch).collect_vec())
    }

    /// What a use of `name` in `rule` means, unless that has been reported.
    fn use_name(&mut self, name: &'a Name, arguments: Vec<Expr>, rule: &Rule) -> Option<ExprKind> {
        if let Some(index) = param_index(rule, name) {
            return self
                .check_arguments(name, &[], arguments.len())
                .then_some(ExprKind::Param(index));
        }
        match self.names.meaning(&name.text) {
            Some(Meaning::Rule(id, used)) => {
                // An unreadable rule may have lost some of its parameters.
                let is_excused = used.is_unreadable && used.params.len() != arguments.len();
                let fits = !is_excused && self.check_arguments(name, &used.params, arguments.len());
                return fits.then_some(ExprKind::Rule(id, arguments));
            }
            Some(Meaning::Token(id)) => {
                let fits = self.check_arguments(name, &[], arguments.len());
                let kind =
                    if self.grammar.is_layout(id) { ExprKind::Literal } else { ExprKind::Token };
                return fits.then_some(kind(id));
            }
            Some(Meaning::Skip(_)) => self.report(skip_in_rule(name)),
            Some(Meaning::Fragment) => self.report(fragment_in_rule(name)),
            Some(Meaning::Rejected) => {}
            None if self.is_foreign(name, &EMPTY, rule) => {
                let message = format!("write `()` instead of `{}` to match nothing", name.text);
                self.report(Diagnostic::error(name.loc, message));
                return Some(ExprKind::Empty);
            }
            None if self.is_foreign(name, &ENDS, rule) => self.report(end_of_input(name)),
            None => self.undefined(name, &rule.params),
        }
        None
    }

    fn check_arguments(&mut self, name: &Name, params: &[Name], given: usize) -> bool {
        if params.len() == given {
            return true;
        }
        let (text, usage) = (&name.text, name.with_params(params));
        let wanted = match params.len() {
            0 => "no arguments".to_owned(),
            1 => "1 argument".to_owned(),
            count => format!("{count} arguments"),
        };
        let message = format!("`{text}` takes {wanted}, but is given {given}");
        self.report(Diagnostic::error(name.loc, message).help(format!("use it as `{usage}`")));
        false
    }
}

pub fn param_index(rule: &Rule, name: &Name) -> Option<usize> {
    rule.params.iter().position(|param| param.text == name.text)
}

pub fn skip_in_rule(Name { text, loc }: &Name) -> Diagnostic {
    Diagnostic::error(*loc, format!("`{text}` is skipped, so no rule can ever see it"))
        .help(format!("remove it here, or declare it as `token {text}` instead of `skip {text}`"))
}

pub fn fragment_in_rule(Name { text, loc }: &Name) -> Diagnostic {
    Diagnostic::error(*loc, format!("`{text}` is a fragment, which only regexes can use"))
        .help(format!("declare it as `token {text}`; regexes can still use it as `(?&{text})`"))
}

fn end_of_input(Name { text, loc }: &Name) -> Diagnostic {
    Diagnostic::error(*loc, format!("there is no `{text}`: the ends of the input are not written"))
        .help("remove it: a `pub` rule always has to match the whole input")
        .help("for a last line with no line end, separate the lines: `(Line?) ++ Newline`")
}
