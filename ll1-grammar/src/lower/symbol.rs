//! Lowers one symbol. A group or repetition becomes a nonterminal of its own.

use super::{Keep, Lowerer, Scope, Steps};
use crate::flat::{Builder, Choice, Guard, GuardId, NonterminalId, Op, Origin, Var};
use crate::model::{Branch, Expr, ExprKind, List, unguarded};
use crate::shape::Type;
use crate::vectors::CollectVec;
use std::rc::Rc;

impl<'a> Lowerer<'a> {
    /// Adds the steps that match `expr`, and gives its value, wanted or not: pruning comes later,
    /// so that a rewrite sees the same steps for the same symbols.
    pub(super) fn symbol(
        &mut self,
        code: &mut Steps,
        expr: &'a Expr,
        scope: &Rc<Scope<'a>>,
    ) -> Var {
        let outer_loc = std::mem::replace(&mut code.loc, expr.loc);
        let ty = self.type_of(expr, scope);
        let value = match &expr.kind {
            ExprKind::Empty => self.build(code, Builder::Unit, Vec::new(), ty),
            ExprKind::Literal(id) | ExprKind::Token(id) => {
                self.emit(code, Op::Token(*id), Vec::new(), ty)
            }
            ExprKind::Rule(rule, args) => match self.apply(*rule, args, scope, expr.loc) {
                Some(callee) => self.call(code, callee, Vec::new()),
                None => self.emit(code, Op::Token(self.grammar.end()), Vec::new(), ty),
            },
            ExprKind::Param(index) => {
                let (arg, outer) = &scope.args[*index];
                self.symbol(code, arg, outer)
            }
            ExprKind::Sequence(symbols) => self.sequence(code, symbols, scope, ty),
            ExprKind::Choice(branches) => {
                let choice = self.declare_for(expr, Origin::Group, scope, &ty);
                for (index, branch) in branches.iter().enumerate() {
                    self.branch(choice, index, branch, scope, &ty);
                }
                self.call(code, choice, Vec::new())
            }
            ExprKind::Optional(item) => {
                let optional = self.declare_for(expr, Origin::Optional, scope, &ty);
                self.optional(optional, item, scope, ty);
                self.call(code, optional, Vec::new())
            }
            ExprKind::List(list) => {
                let start = self.declare_for(expr, Origin::List, scope, &ty);
                self.list(start, list, scope, ty);
                self.call(code, start, Vec::new())
            }
            ExprKind::Guard { symbol, is_negated } => {
                let nonterminal = self.declare_for(expr, Origin::Guard, scope, &ty);
                self.guard(nonterminal, symbol, scope);
                code.guard = Some(GuardId(self.flat.guards.len()));
                self.flat.guards.push(Guard { nonterminal, is_negated: *is_negated });
                self.build(code, Builder::Unit, Vec::new(), ty)
            }
        };
        code.loc = outer_loc;
        value
    }

    fn declare_for(
        &mut self,
        expr: &Expr,
        origin: Origin,
        scope: &Scope<'a>,
        ty: &Type,
    ) -> NonterminalId {
        let mut name = self.grammar.show(expr, &scope.names);
        // A printed stack parts its symbols with spaces.
        if matches!(&expr.kind, ExprKind::List(list) if list.separator.is_some()) {
            name = format!("({name})");
        }
        self.declare(name, origin, scope.rule, expr.loc, &[], ty)
    }

    fn guard(&mut self, to: NonterminalId, symbol: &'a Expr, scope: &Rc<Scope<'a>>) {
        let mut code = Steps::new(symbol.loc);
        self.symbol(&mut code, symbol, scope);
        let unit = self.build(&mut code, Builder::Unit, Vec::new(), Type::Unit);
        self.add_production(to, Choice::Enter, code, unit);
    }

    fn sequence(
        &mut self,
        code: &mut Steps,
        symbols: &'a [Expr],
        scope: &Rc<Scope<'a>>,
        ty: Type,
    ) -> Var {
        let all = symbols.iter().map(|symbol| self.symbol(code, symbol, scope)).collect_vec();
        self.keep(code, (Builder::Siblings, all.clone()), ty.clone(), &mut |this, code| {
            this.sequence_value(code, symbols, &all, ty.clone())
        })
    }

    fn sequence_value(&mut self, code: &mut Steps, symbols: &[Expr], all: &[Var], ty: Type) -> Var {
        let those = |test: fn(&Expr) -> bool| -> Vec<Var> {
            symbols
                .iter()
                .zip(all)
                .filter(|(symbol, _)| test(symbol))
                .map(|(_, v)| *v)
                .collect_vec()
        };
        let values = those(Expr::has_value);
        let literals = those(|symbol| !symbol.is_empty() && !symbol.is_guard());
        match (&values[..], &literals[..]) {
            ([], []) => self.build(code, Builder::Unit, Vec::new(), ty),
            ([], [only]) | ([only], _) => *only,
            ([], [first, .., last]) => self.build(code, Builder::Join, vec![*first, *last], ty),
            _ => self.build(code, Builder::Tuple, values, ty),
        }
    }

    fn branch(
        &mut self,
        to: NonterminalId,
        index: usize,
        branch: &'a Branch,
        scope: &Rc<Scope<'a>>,
        ty: &Type,
    ) {
        let mut code = Steps::new(branch.loc);
        let values = branch.symbols.iter().map(|s| self.symbol(&mut code, s, scope)).collect_vec();
        let mut value = |this: &mut Self, code: &mut Steps| match ty {
            Type::Token => values[values.len() - unguarded(&branch.symbols).len()],
            Type::Tree(tree, _) => {
                let fields = &this.shapes.trees[*tree].variants[index].fields;
                let args = fields.iter().map(|field| values[field.source]).collect_vec();
                this.build(code, Builder::Variant(index), args, ty.clone())
            }
            _ => this.build(code, Builder::Unit, Vec::new(), Type::Unit),
        };
        let result =
            self.keep(&mut code, (Builder::Siblings, values.clone()), ty.clone(), &mut value);
        self.add_production(to, Choice::Alternative(branch.loc), code, result);
    }

    fn optional(&mut self, to: NonterminalId, item: &'a Expr, scope: &Rc<Scope<'a>>, ty: Type) {
        let (mut present, mut absent) = (self.code_in(to), self.code_in(to));
        let value = self.symbol(&mut present, item, scope);
        let some = self.build(&mut present, Builder::Some, vec![value], ty.clone());
        self.add_production(to, Choice::Enter, present, some);
        let none = self.build(&mut absent, Builder::None, Vec::new(), ty);
        self.add_production(to, Choice::Leave, absent, none);
    }

    /// Makes a loop of tail calls in which the item and the separator each stand once:
    ///
    /// ```text
    /// start → items          items → X more          more → S items | ε
    /// ```
    ///
    /// with an ε wherever else the list may end.
    fn list(&mut self, start: NonterminalId, list: &'a List, scope: &Rc<Scope<'a>>, ty: Type) {
        let open = [Type::OpenList(Box::new(self.type_of(&list.item, scope)))];
        let items_may_end = list.may_be_empty && (list.separator.is_none() || list.may_trail);
        let items = self.declare_part(start, 1, Origin::List, &open);
        let more = match list.separator {
            None if items_may_end => items,
            _ => self.declare_part(start, 2, Origin::List, &open),
        };

        let mut code = self.code_in(start);
        let opened = self.build(&mut code, Builder::OpenList, Vec::new(), open[0].clone());
        self.go_on(start, code, items, opened);
        if list.may_be_empty && !items_may_end {
            let mut code = self.code_in(start);
            let opened = self.build(&mut code, Builder::OpenList, Vec::new(), open[0].clone());
            self.close(start, code, opened, &ty);
        }

        self.list_part(items, Some((&list.item, true)), scope, more);
        let mut may_end = if items_may_end { vec![items] } else { Vec::new() };
        if more != items {
            let mut next = items;
            if list.may_trail && !items_may_end {
                next = self.declare_part(start, 3, Origin::List, &open);
                self.list_part(next, None, scope, items);
                may_end.push(next);
            }
            let separator = list.separator.as_ref().map(|s| (s, self.keep == Keep::Everything));
            self.list_part(more, separator, scope, next);
            may_end.push(more);
        }
        for &part in &may_end {
            self.close(part, self.code_in(part), self.flat.nonterminals[part].params[0], &ty);
        }
        // Wherever the choice is between an item and the end, the item's guard makes it.
        let guard = self.flat.nonterminals[items].productions[0].guard;
        for part in may_end.into_iter().chain([start]) {
            if let [onward, _] = &mut self.flat.nonterminals[part].productions[..]
                && onward.leader() == Some(Op::Call(items))
            {
                onward.guard = guard;
            }
        }
    }

    /// Adds `part → symbol next`. The flag says whether the symbol's value goes in the list.
    fn list_part(
        &mut self,
        part: NonterminalId,
        symbol: Option<(&'a Expr, bool)>,
        scope: &Rc<Scope<'a>>,
        next: NonterminalId,
    ) {
        let mut code = self.code_in(part);
        let mut open = self.flat.nonterminals[part].params[0];
        if let Some((symbol, is_item)) = symbol {
            let value = self.symbol(&mut code, symbol, scope);
            if is_item {
                let ty = self.flat.type_of(open).clone();
                open = self.build(&mut code, Builder::Push, vec![open, value], ty);
            } else {
                open = self.carry(&mut code, open, Builder::Siblings, vec![open, value]);
            }
        }
        self.go_on(part, code, next, open);
    }

    fn go_on(&mut self, from: NonterminalId, mut code: Steps, next: NonterminalId, open: Var) {
        let result = self.call(&mut code, next, vec![open]);
        self.add_production(from, Choice::Enter, code, result);
    }

    fn close(&mut self, from: NonterminalId, mut code: Steps, open: Var, ty: &Type) {
        let result = self.build(&mut code, Builder::CloseList, vec![open], ty.clone());
        self.add_production(from, Choice::Leave, code, result);
    }
}
