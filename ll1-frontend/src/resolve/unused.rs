//! Warns of rules, tokens and parameters that no input can ever reach.

use super::resolver::Resolver;
use crate::syntax;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{ExprKind, Grammar, Role, Rule, RuleId, names_in_regex};
use ll1_grammar::vectors::CollectVec;
use std::collections::HashSet;

impl Resolver<'_> {
    /// Only for a grammar without errors, in which `sources` matches the model's rules.
    pub(super) fn warn_of_unused(&mut self, sources: &[(&syntax::Rule, Option<RuleId>)]) {
        let grammar = &self.grammar;
        let is_allowed = |id: RuleId| sources[id.0].0.attributes.allow_unused;
        // As in Rust, what an allowed item uses counts as used.
        let is_used =
            grammar.rules_reached_from(&|id| grammar.rules[id].is_entry || is_allowed(id));
        for id in grammar.rule_ids().filter(|&id| !is_allowed(id)) {
            let rule = &grammar.rules[id];
            if is_used[id.0] {
                self.diagnostics.extend(unused_params(rule));
            } else {
                let what = format!("the rule `{}`", rule.name.text);
                self.diagnostics
                    .push(unused(rule.name.loc, &what).note("no `pub` rule leads to it"));
            }
        }
        self.diagnostics.extend(unused_tokens(grammar, &is_used));
    }
}

fn unused_params(rule: &Rule) -> Vec<Diagnostic> {
    if rule.params.is_empty() {
        return Vec::new();
    }
    let mut is_used = vec![false; rule.params.len()];
    for expr in rule.exprs() {
        if let ExprKind::Param(index) = expr.kind {
            is_used[index] = true;
        }
    }
    let params = rule.params.iter().zip(is_used).filter(|(_, is_used)| !is_used);
    params
        .map(|(param, _)| unused(param.loc, &format!("the parameter `{}`", param.text)))
        .collect_vec()
}

fn unused_tokens(grammar: &Grammar, is_rule_used: &[bool]) -> Vec<Diagnostic> {
    let mut reached = vec![false; grammar.tokens.len()];
    for id in grammar.rule_ids().filter(|id| is_rule_used[id.0]) {
        grammar.rules[id].skips.iter().flatten().for_each(|token| reached[token.0] = true);
        for expr in grammar.rules[id].exprs() {
            if let ExprKind::Literal(token) | ExprKind::Token(token) = expr.kind {
                reached[token.0] = true;
            }
        }
    }
    let in_regexes: HashSet<&str> = grammar.regexes().flat_map(names_in_regex).collect();
    let mut warnings = Vec::new();
    for (token, &is_reached) in grammar.tokens.iter().zip(&reached) {
        let what = match (&token.name, token.role) {
            _ if is_reached || token.allow_unused => continue,
            (_, Role::Skip) => continue,
            (Some(name), _) if in_regexes.contains(name.text.as_str()) => continue,
            (Some(name), _) => format!("the token `{}`", name.text),
            (None, Role::Soft { .. }) => format!("the keyword {}", token.patterns[0].quoted()),
            // The rule that holds the literal has its own warning.
            (None, _) => continue,
        };
        warnings.push(unused(token.loc, &what).note("no `pub` rule leads to it"));
    }
    warnings
}

fn unused(loc: Loc, what: &str) -> Diagnostic {
    Diagnostic::warning(loc, format!("{what} is never used"))
        .help("use it, remove it, or put #[allow(unused)] on the item")
}
