//! The resolved grammar: what the user wrote, with every name replaced by what it refers to.
//!
//! A grammar with errors still has a model, so that the later steps can report their own errors
//! in the same build and the macro can emit stubs.

mod show;

use crate::diagnostic::Loc;
use crate::index::index;
use proc_macro2::TokenStream;

index!(
    /// A token's number, which is also its kind at run time.
    TokenId => Token
);
index!(
    /// A rule's number, in order of declaration.
    RuleId => Rule
);

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// From `//!` comments.
    pub docs: Vec<String>,
    pub options: Options,
    pub state: Option<State>,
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

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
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
    pub ty: TokenStream,
}

/// An identifier, without any `r#`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub loc: Loc,
}

#[derive(Clone, Debug, Default)]
pub struct Token {
    /// The declared name; `None` for a literal and for a nameless `skip`.
    pub name: Option<Name>,
    /// The `TokenKind` variant; `None` for a nameless `skip` and for an unknown name.
    pub variant: Option<String>,
    /// The declaration, or a literal's first use.
    pub loc: Loc,
    pub docs: Vec<String>,
    /// From `#[name("…")]`.
    pub alias: Option<String>,
    pub role: Role,
    /// Alternatives. Empty for `token Name;` and for an unknown name.
    pub patterns: Vec<Pattern>,
    /// The path after `with`.
    pub scanner: Option<TokenStream>,
    /// From `#[allow(unused)]`.
    pub allow_unused: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Normal,
    Skip,
    Soft {
        prefer: bool,
    },
    /// Stands in for something that has already been reported, such as an undefined name.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub text: String,
    pub is_regex: bool,
    pub ignore_case: bool,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: Name,
    pub patterns: Vec<Pattern>,
    pub allow_unused: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub name: Name,
    pub is_entry: bool,
    pub params: Vec<Name>,
    /// The type after `->`; without one, the rule gets a generated tree type.
    pub ty: Option<TokenStream>,
    /// Never empty. An unreadable rule has one, which holds a [`Role::Unknown`] token.
    pub alternatives: Vec<Alternative>,
    pub is_unreadable: bool,
    pub docs: Vec<String>,
    /// The insides of `#[derive(…)]` and `#[cfg_attr(…)]`, for the generated type.
    pub attributes: Vec<TokenStream>,
    /// From `#[name("…")]`.
    pub alias: Option<String>,
    /// From `#[rewrite]` or `#![rewrite]`.
    pub rewrite: bool,
    pub greedy: Vec<(TokenId, Loc)>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Without the attributes and what follows `=>`.
    pub loc: Loc,
    pub docs: Vec<String>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub fn has_left_operand(self) -> bool {
        self != Fixity::Prefix
    }

    pub fn has_right_operand(self) -> bool {
        self != Fixity::Postfix
    }
}

#[derive(Clone, Debug)]
pub struct Element {
    pub label: Label,
    pub content: Content,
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

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Unique to this expression among those of its kind.
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// `()`
    Empty,
    /// A token written as its text. It has a value only when labelled or repeated.
    Literal(TokenId),
    /// A token written as its name.
    Token(TokenId),
    /// There are as many arguments as the rule has parameters.
    Rule(RuleId, Vec<Expr>),
    /// One of the enclosing rule's parameters.
    Param(usize),
    /// `(A B)` or `(A)`
    Sequence(Vec<Expr>),
    /// `(A | B C)`: two branches or more.
    Choice(Vec<Branch>),
    /// `X?`
    Optional(Box<Expr>),
    List(Box<List>),
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub loc: Loc,
    pub docs: Vec<String>,
    pub symbols: Vec<Expr>,
    pub variant: Option<Name>,
}

/// `X*`, `X+`, and their separated forms.
#[derive(Clone, Debug)]
pub struct List {
    pub item: Expr,
    pub separator: Option<Expr>,
    pub may_be_empty: bool,
    pub may_trail: bool,
}

impl Alternative {
    /// The elements that match input.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        self.elements.iter().filter_map(|element| match &element.content {
            Content::Symbol(expr) => Some(expr),
            Content::Span(_) | Content::Text(_) => None,
        })
    }
}

impl Expr {
    /// Whether this is `rule`, applied to its own parameters.
    pub fn is_operand_of(&self, rule: RuleId) -> bool {
        let ExprKind::Rule(id, arguments) = &self.kind else { return false };
        let is_own =
            |(i, argument): (usize, &Expr)| matches!(argument.kind, ExprKind::Param(p) if p == i);
        *id == rule && arguments.iter().enumerate().all(is_own)
    }

    /// The expressions directly inside this one, in order.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Empty | ExprKind::Literal(_) | ExprKind::Token(_) | ExprKind::Param(_) => {
                Vec::new()
            }
            ExprKind::Rule(_, exprs) | ExprKind::Sequence(exprs) => exprs.iter().collect(),
            ExprKind::Choice(branches) => branches.iter().flat_map(|b| &b.symbols).collect(),
            ExprKind::Optional(item) => vec![item],
            ExprKind::List(list) => [&list.item].into_iter().chain(&list.separator).collect(),
        }
    }
}

impl Rule {
    pub fn param_names(&self) -> Vec<String> {
        self.params.iter().map(|param| param.text.clone()).collect()
    }
}

impl Element {
    pub fn name(&self) -> Option<&Name> {
        match &self.label {
            Label::Named { name, .. } => Some(name),
            Label::None | Label::Drop => None,
        }
    }

    /// The symbol, if it gives a value that is neither named nor dropped.
    pub fn unlabelled_value(&self) -> Option<&Expr> {
        match (&self.label, &self.content) {
            (Label::None, Content::Symbol(symbol)) if symbol.has_value() => Some(symbol),
            _ => None,
        }
    }
}
