//! Rules and their alternatives.

use super::attribute::RustAttribute;
use super::expr::{Expr, RuleId, with_descendants};
use super::name::Name;
use super::operator::Operator;
use super::rust_type::RustType;
use super::token::TokenId;
use crate::diagnostic::Loc;
use crate::index::index;
use crate::vectors::CollectVec;
use proc_macro2::TokenStream;

index!(impl RuleId => Rule);

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub name: Name,
    pub is_entry: bool,
    /// That of an entry.
    pub visibility: Visibility,
    pub params: Vec<Name>,
    /// The type after `->`; without one, the rule gets a generated tree type.
    pub ty: Option<RustType>,
    /// Never empty. An unreadable rule has one, which holds an [`Unknown`](super::Role::Unknown) token.
    pub alternatives: Vec<Alternative>,
    pub is_unreadable: bool,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    /// From `#[name("…")]`.
    pub alias: Option<String>,
    /// From `#[rewrite]` or `#![rewrite]`.
    pub rewrite: bool,
    /// From `#[spanned]` or `#![spanned]`.
    pub is_spanned: bool,
    pub greedy: Vec<(TokenId, Loc)>,
    /// From `#[skip(…)]`, in order.
    pub skips: Option<Vec<TokenId>>,
}

impl Rule {
    /// Every expression in it, at any depth.
    pub fn exprs(&self) -> Vec<&Expr> {
        with_descendants(self.alternatives.iter().flat_map(Alternative::symbols).collect_vec())
    }

    pub fn param_names(&self) -> Vec<String> {
        self.params.iter().map(|param| param.text.clone()).collect_vec()
    }
}

/// Who sees what is generated for an entry.
#[derive(Clone, Debug, Default)]
pub enum Visibility {
    #[default]
    Public,
    /// The `(…)` after `pub`.
    Restricted(TokenStream),
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Without the attributes and what follows `=>`.
    pub loc: Loc,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    pub elements: Vec<Element>,
    /// From `=> Name`.
    pub variant: Option<Name>,
    /// From `=> { … }`: the block, braces included.
    pub action: Option<TokenStream>,
    /// When set, the operands are in place: the first symbol, the last, or both, as the fixity
    /// demands, are plain uses of this rule.
    pub operator: Option<Operator>,
    /// From `#[error("…")]`.
    pub error: Option<String>,
}

impl Alternative {
    /// One with no labels, attributes or action.
    pub fn plain(symbols: Vec<Expr>, loc: Loc) -> Self {
        let element = |symbol| Element { label: Label::None, content: Content::Symbol(symbol) };
        Self { loc, elements: symbols.into_iter().map(element).collect_vec(), ..Self::default() }
    }

    /// The elements that match input.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        self.elements.iter().filter_map(Element::symbol)
    }
}

#[derive(Clone, Debug)]
pub struct Element {
    pub label: Label,
    pub content: Content,
}

impl Element {
    pub fn name(&self) -> Option<&Name> {
        match &self.label {
            Label::Named { name, .. } => Some(name),
            Label::None | Label::Drop => None,
        }
    }

    pub fn symbol(&self) -> Option<&Expr> {
        if let Content::Symbol(symbol) = &self.content { Some(symbol) } else { None }
    }

    /// The symbol, if it gives a value that is neither named nor dropped.
    pub fn unlabelled_value(&self) -> Option<&Expr> {
        match (&self.label, &self.content) {
            (Label::None, Content::Symbol(symbol)) if symbol.has_value() => Some(symbol),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Label {
    #[default]
    None,
    /// `_:X`
    Drop,
    Named {
        name: Name,
        is_mut: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Content {
    Symbol(Expr),
    /// `@span`
    Span(Loc),
    /// `@text`
    Text(Loc),
}
