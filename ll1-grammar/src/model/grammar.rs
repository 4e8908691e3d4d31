//! Tokens, rules and their expressions.

use super::operator::Operator;
use super::rust_type::RustType;
use crate::diagnostic::Loc;
use crate::graph;
use crate::index::index;
use crate::vectors::CollectVec;
use proc_macro2::TokenStream;

/// The types that every grammar generates, beside those of its rules.
pub const GENERATED_TYPES: [&str; 3] = ["Parser", "Token", "TokenKind"];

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
    pub attributes: Vec<RustAttribute>,
    pub options: Options,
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

/// `layout Newline, Indent, Dedent;`. Only the first has a pattern, which is any line break.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
}

impl Layout {
    /// What stands for it in a list of skips. An indent is never skipped, so its number is free.
    pub fn line_break_in_brackets(self) -> TokenId {
        self.indent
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

/// One of Rust's attributes, to be passed on to a generated item.
#[derive(Clone, Debug)]
pub struct RustAttribute {
    pub kind: AttributeKind,
    /// What is inside `#[…]`.
    pub meta: TokenStream,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeKind {
    /// `derive` or `cfg_attr`, which the enums of a rule's groups need too.
    Derive,
    /// `doc = …`, unless it is among the plain lines that open the documentation.
    DocText,
    /// `doc(…)`
    DocOption,
    Deprecated,
    Other,
}

impl RustAttribute {
    pub fn is_doc(&self) -> bool {
        matches!(self.kind, AttributeKind::DocText | AttributeKind::DocOption)
    }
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
    pub attributes: Vec<RustAttribute>,
    /// From `#[name("…")]`.
    pub alias: Option<String>,
    pub role: Role,
    /// Alternatives. Empty for `token Name;` and for an unknown name.
    pub patterns: Vec<Pattern>,
    /// The path after `with`.
    pub scanner: Option<TokenStream>,
    /// From `#[contextual]` or `until`.
    pub is_contextual: bool,
    /// Whether its patterns are the texts that end it.
    pub is_until: bool,
    /// From `#[allow(unused)]`.
    pub allow_unused: bool,
}

impl Token {
    /// The text of a token that is exactly one literal.
    pub fn literal(&self) -> Option<&str> {
        match self.patterns.as_slice() {
            [only] if !only.is_regex && self.scanner.is_none() && !self.is_until => {
                Some(&only.text)
            }
            _ => None,
        }
    }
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

/// Every `Name` in what looks like a `(?&Name)`.
pub fn names_in_regex(regex: &str) -> impl Iterator<Item = &str> {
    regex.split("(?&").skip(1).filter_map(|rest| rest.split(')').next())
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
    /// That of an entry.
    pub visibility: Visibility,
    pub params: Vec<Name>,
    /// The type after `->`; without one, the rule gets a generated tree type.
    pub ty: Option<RustType>,
    /// Never empty. An unreadable rule has one, which holds a [`Role::Unknown`] token.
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
    /// A token written as its text, or one of `layout`. It has a value only when labelled or repeated.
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
    /// `&X` or `!X`. It is the first symbol of an alternative, of a branch, or of a sequence that is
    /// optional or repeated. In an operator it comes after any left operand.
    Guard {
        symbol: Box<Expr>,
        is_negated: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub loc: Loc,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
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

impl Branch {
    /// One with no attributes or variant.
    pub fn plain(symbols: Vec<Expr>, loc: Loc) -> Self {
        Self { loc, docs: Vec::new(), attributes: Vec::new(), symbols, variant: None }
    }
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

impl Expr {
    /// Whether it gives a value even without a label.
    pub fn has_value(&self) -> bool {
        !matches!(self.kind, ExprKind::Empty | ExprKind::Literal(_) | ExprKind::Guard { .. })
    }

    pub fn is_guard(&self) -> bool {
        matches!(self.kind, ExprKind::Guard { .. })
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.kind, ExprKind::Empty)
    }

    /// Whether it is like `("+" | "-")`, and so needs no enum.
    pub fn is_token_choice(&self) -> bool {
        let ExprKind::Choice(branches) = &self.kind else { return false };
        branches.iter().all(|branch| match unguarded(&branch.symbols) {
            [Expr { kind: ExprKind::Literal(_) | ExprKind::Token(_), .. }] => {
                branch.variant.is_none()
            }
            _ => false,
        })
    }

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
            ExprKind::Rule(_, exprs) | ExprKind::Sequence(exprs) => exprs.iter().collect_vec(),
            ExprKind::Choice(branches) => branches.iter().flat_map(|b| &b.symbols).collect_vec(),
            ExprKind::Optional(item) | ExprKind::Guard { symbol: item, .. } => vec![item],
            ExprKind::List(list) => [&list.item].into_iter().chain(&list.separator).collect_vec(),
        }
    }
}

/// A sequence without its guard.
pub fn unguarded(symbols: &[Expr]) -> &[Expr] {
    &symbols[usize::from(symbols.first().is_some_and(Expr::is_guard))..]
}

/// `exprs`, and then every expression inside them, level by level.
pub fn with_descendants(mut exprs: Vec<&Expr>) -> Vec<&Expr> {
    let mut next = 0;
    while let Some(&expr) = exprs.get(next) {
        exprs.extend(expr.children());
        next += 1;
    }
    exprs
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
