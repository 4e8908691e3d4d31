//! The grammar as a whole, and its options.

use super::attribute::RustAttribute;
use super::expr::{Expr, ExprKind, RuleId};
use super::metasyntax::Metasyntax;
use super::name::Name;
use super::rule::Rule;
use super::rust_type::RustType;
use super::token::{Fragment, Layout, Token, TokenId};
use crate::diagnostic::Loc;
use crate::graph;
use crate::vectors::CollectVec;
use proc_macro2::TokenStream;

/// The types that every grammar generates, beside those of its rules.
pub const GENERATED_TYPES: [&str; 3] = ["Parser", "Token", "TokenKind"];

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// From `//!` comments.
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    pub options: Options,
    pub metasyntax: Metasyntax,
    pub state: Option<State>,
    pub layout: Option<Layout>,
    /// Declared tokens and named skips in order of declaration, then literals in order of first
    /// use, then the tokens that have no `TokenKind` variant.
    pub tokens: Vec<Token>,
    pub fragments: Vec<Fragment>,
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// The end of input, numbered just past the tokens.
    pub fn end(&self) -> TokenId {
        TokenId(self.tokens.len())
    }

    /// Whether any token or skip depends on its place.
    pub fn has_contexts(&self) -> bool {
        self.layout.is_some()
            || self.tokens.iter().any(|token| token.is_contextual)
            || self.rules.iter().any(|rule| rule.skips.is_some())
    }

    pub fn has_guards(&self) -> bool {
        self.rules.iter().flat_map(Rule::exprs).any(Expr::is_guard)
    }

    /// Every alternative's rule, and its index there.
    pub fn alternatives(&self) -> Vec<(RuleId, usize)> {
        let of_rule =
            |id: RuleId| (0..self.rules[id].alternatives.len()).map(move |index| (id, index));
        self.rule_ids().flat_map(of_rule).collect_vec()
    }

    /// Those of the tokens, and then those of the fragments.
    pub fn regexes(&self) -> impl Iterator<Item = &str> {
        let of_tokens = self.tokens.iter().flat_map(|token| &token.patterns);
        let all = of_tokens.chain(self.fragments.iter().flat_map(|fragment| &fragment.patterns));
        all.filter(|pattern| pattern.is_regex).map(|pattern| pattern.text.as_str())
    }

    pub fn is_layout(&self, id: TokenId) -> bool {
        self.layout
            .is_some_and(|layout| [layout.newline, layout.indent, layout.dedent].contains(&id))
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    /// For each rule, whether an entry leads to it.
    pub fn used_rules(&self) -> Vec<bool> {
        self.rules_reached_from(&|id| self.rules[id].is_entry)
    }

    /// For each rule, whether it is a root or one leads to it.
    pub fn rules_reached_from(&self, is_root: &dyn Fn(RuleId) -> bool) -> Vec<bool> {
        let used =
            |expr: &Expr| if let ExprKind::Rule(id, _) = expr.kind { Some(id.0) } else { None };
        let uses = |rule: &Rule| rule.exprs().into_iter().filter_map(used).collect_vec();
        let roots = self.rule_ids().filter(|&id| is_root(id)).map(|id| id.0).collect_vec();
        graph::reachable(&self.rules.iter().map(uses).collect_vec(), roots)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub backend: Backend,
    /// One path each, without `Debug` and `Clone`.
    pub derives: Vec<TokenStream>,
    /// Already applied to the patterns; kept so that messages can quote them as written.
    pub ignore_case: bool,
    pub recover_actions: bool,
    pub arena: Option<Loc>,
    pub visit: bool,
    pub syntax_tree: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    #[default]
    Descent,
    Table,
}

/// `state env: Env;`
#[derive(Clone, Debug)]
pub struct State {
    pub name: Name,
    pub ty: RustType,
}
