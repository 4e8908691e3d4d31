//! The expressions that alternatives are made of.

use super::attribute::RustAttribute;
use super::name::Name;
use super::token::TokenId;
use crate::diagnostic::Loc;
use crate::index::index;
use crate::vectors::CollectVec;

index!(
    /// A rule's number, in order of declaration.
    RuleId
);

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

#[derive(Clone, Debug)]
pub struct Branch {
    pub loc: Loc,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    pub symbols: Vec<Expr>,
    pub variant: Option<Name>,
}

impl Branch {
    /// One with no attributes or variant.
    pub fn plain(symbols: Vec<Expr>, loc: Loc) -> Self {
        Self { loc, docs: Vec::new(), attributes: Vec::new(), symbols, variant: None }
    }
}

/// `X*`, `X+`, and their separated forms.
#[derive(Clone, Debug)]
pub struct List {
    pub item: Expr,
    pub separator: Option<Expr>,
    pub may_be_empty: bool,
    pub may_trail: bool,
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
