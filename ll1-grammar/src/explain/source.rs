//! Finds what the user wrote at a [`Loc`], and shows it.

use super::words::{self, DOT};
use crate::diagnostic::Loc;
use crate::flat::{Flat, Origin, Step};
use crate::model::{
    Alternative, Branch, Content, Expr, ExprKind, Grammar, Metasyntax, Printer, RuleId,
};
use crate::vectors::CollectVec;

const MAX_LINE_CHARS: usize = 90;

/// A place in an alternative of a rule.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    grammar: &'a Grammar,
    pub(super) rule: RuleId,
    pub(super) alternative: &'a Alternative,
    pub(super) loc: Loc,
}

impl<'a> Place<'a> {
    pub(super) fn find(grammar: &'a Grammar, loc: Loc) -> Option<Self> {
        grammar.rule_ids().find_map(|rule| {
            let mut alternatives = grammar.rules[rule].alternatives.iter();
            let alternative = alternatives.find(|alternative| alternative.loc.contains(loc))?;
            Some(Self { grammar, rule, alternative, loc })
        })
    }

    /// The symbols that the place is inside of or is, from the outermost in.
    pub(super) fn enclosing(&self) -> Vec<&'a Expr> {
        let holds = |expr: &&Expr| expr.loc.contains(self.loc);
        let outermost = self.alternative.symbols().find(holds);
        std::iter::successors(outermost, |expr| expr.children().into_iter().find(holds))
            .collect_vec()
    }

    pub(super) fn expr(&self) -> Option<&'a Expr> {
        self.enclosing().into_iter().find(|expr| expr.loc == self.loc)
    }

    /// The symbols of the alternative, the branch of a group, or the one symbol that is here.
    pub(super) fn symbols(&self) -> Vec<&'a Expr> {
        let branch = |expr: &&'a Expr| -> Option<&'a Branch> {
            let ExprKind::Choice(branches) = &expr.kind else { return None };
            branches.iter().find(|branch| branch.loc == self.loc)
        };
        match (self.expr(), self.enclosing().last().and_then(branch)) {
            (Some(expr), _) => vec![expr],
            (None, Some(branch)) => branch.symbols.iter().collect_vec(),
            (None, None) => self.alternative.symbols().collect_vec(),
        }
    }

    fn printer<'p>(&'p self, params: &'p [String]) -> Printer<'p> {
        let Metasyntax { empty, bare, .. } = &self.grammar.metasyntax;
        Printer { grammar: self.grammar, params, empty, bare }
    }

    /// `symbols` as a fix gives them. Quotes on every literal tell a textbook's reader that the
    /// other signs are EBNF.
    pub(super) fn show(&self, symbols: &[&Expr]) -> String {
        let params = self.grammar.rules[self.rule].param_names();
        Printer { bare: &[], ..self.printer(&params) }.sequence(symbols.iter().copied())
    }

    /// What is here, as its author writes it.
    pub(super) fn text(&self) -> String {
        self.printer(&self.grammar.rules[self.rule].param_names()).sequence(self.symbols())
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self.symbols()[..], [] | [Expr { kind: ExprKind::Empty, .. }])
    }

    /// The whole alternative, with a dot before the symbol that is here.
    pub(super) fn dotted(&self) -> String {
        // A parameter is shown as whatever text is given for it.
        let mut params = self.grammar.rules[self.rule].param_names();
        let stand_in = Expr { kind: ExprKind::Param(params.len()), loc: self.loc };
        params.push(format!("{DOT} {}", self.text()));
        self.printer(&params).sequence(self.replaced(&stand_in).symbols())
    }

    /// As in `Stmt = "if" Expr "then" Stmt • ("else" Stmt)?`.
    pub(super) fn line(&self) -> String {
        let name = &self.grammar.rules[self.rule].name.text;
        let arrow = self.grammar.metasyntax.arrow;
        format!("{name} {arrow} {}", words::clip(&self.dotted(), MAX_LINE_CHARS))
    }

    /// The alternative, with `new` for the run of symbols that is here.
    pub(super) fn replaced(&self, new: &Expr) -> Alternative {
        let mut alternative = self.alternative.clone();
        alternative.elements.retain_mut(|element| match &mut element.content {
            Content::Symbol(symbol) => replace(symbol, self.loc, new),
            Content::Span(_) | Content::Text(_) => true,
        });
        alternative
    }
}

/// Says whether `expr` stays: the first symbol of `run` becomes `new`, and the others go.
fn replace(expr: &mut Expr, run: Loc, new: &Expr) -> bool {
    if run.contains(expr.loc) {
        let is_first = expr.loc.first == run.first;
        expr.clone_from(new);
        return is_first;
    }
    let replace_among = |exprs: &mut Vec<Expr>| exprs.retain_mut(|inner| replace(inner, run, new));
    match &mut expr.kind {
        ExprKind::Rule(_, exprs) | ExprKind::Sequence(exprs) => replace_among(exprs),
        ExprKind::Choice(branches) => {
            branches.iter_mut().for_each(|b| replace_among(&mut b.symbols))
        }
        ExprKind::Optional(item) | ExprKind::Guard { symbol: item, .. } => {
            _ = replace(item, run, new)
        }
        ExprKind::List(list) => {
            replace(&mut list.item, run, new);
            list.separator.iter_mut().for_each(|separator| _ = replace(separator, run, new));
        }
        ExprKind::Empty | ExprKind::Literal(_) | ExprKind::Token(_) | ExprKind::Param(_) => {}
    }
    true
}

/// Whether a symbol is one that the user wrote, not a call to a loop or to a rewritten part.
pub(super) fn is_written(flat: &Flat, step: &Step) -> bool {
    step.callee().map(|callee| &flat.nonterminals[callee]).is_none_or(|callee| {
        let is_whole_list = callee.origin == Origin::List && callee.params.is_empty();
        is_whole_list || matches!(callee.origin, Origin::Rule | Origin::Group | Origin::Optional)
    })
}

pub(super) fn is_rule(flat: &Flat, step: &Step) -> bool {
    step.callee().is_some_and(|callee| flat.nonterminals[callee].origin == Origin::Rule)
}

/// What is written at `loc`, in backquotes; the name of `rule` if that is in no alternative.
pub(super) fn quote(grammar: &Grammar, loc: Loc, rule: RuleId) -> String {
    match Place::find(grammar, loc) {
        Some(place) => words::quote(&place.text()),
        None => words::rule(grammar, rule),
    }
}
