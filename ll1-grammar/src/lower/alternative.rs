//! Lowers an alternative of a rule: its symbols, and then the steps that make its value.

use super::{Job, Keep, Lowerer, Steps};
use crate::diagnostic::Diagnostic;
use crate::flat::{Builder, Choice, NonterminalId, Op, Var};
use crate::model::unparsed::can_fail;
use crate::model::{Alternative, Content, Element, Expr, ExprKind};
use crate::shape::Type;
use crate::vectors::CollectVec;

/// For each element of an alternative, the value of its symbol.
pub(super) type Values = Vec<Option<Var>>;

impl<'a> Lowerer<'a> {
    pub(super) fn alternative(&mut self, job: &Job<'a>, index: usize, to: NonterminalId) {
        let alternative = &self.grammar.rules[job.scope.rule].alternatives[index];
        let mut code = Steps::new(alternative.loc);
        let start = self.needs_span(job, alternative).then(|| self.mark(&mut code));
        let values =
            alternative.elements.iter().map(|e| self.element(&mut code, job, e)).collect_vec();
        self.report(&mut code, alternative);
        let gaps = start.map(|start| (start, self.mark(&mut code)));
        let result = self.complete(&mut code, job, index, values, gaps);
        self.add_production(to, Choice::Alternative(alternative.loc), code, result);
    }

    pub(super) fn element(
        &mut self,
        code: &mut Steps,
        job: &Job<'a>,
        element: &'a Element,
    ) -> Option<Var> {
        element.symbol().map(|symbol| self.symbol(code, symbol, &job.scope))
    }

    pub(super) fn report(&mut self, code: &mut Steps, alternative: &Alternative) {
        if let Some(message) = &alternative.error {
            code.push(Op::Build(Builder::Report(self.flat.messages.len())), Vec::new(), Vec::new());
            self.flat.messages.push(message.clone());
        }
    }

    pub(super) fn needs_span(&self, job: &Job<'a>, alternative: &Alternative) -> bool {
        let asks = alternative.symbols().count() < alternative.elements.len()
            || self.grammar.rules[job.scope.rule].is_spanned;
        self.keep == Keep::Values && (asks || alternative.action.as_ref().is_some_and(can_fail))
    }

    /// Makes the alternative's value from those of its symbols. It matches no input.
    pub(super) fn complete(
        &mut self,
        code: &mut Steps,
        job: &Job<'a>,
        index: usize,
        values: Values,
        gaps: Option<(Var, Var)>,
    ) -> Var {
        let builder = Builder::Concrete { rule: job.scope.rule, alternative: index };
        let node = (builder, values.iter().flatten().copied().collect_vec());
        self.keep(code, node, job.result.clone(), &mut |this, code| {
            this.value(code, job, index, values.clone(), gaps)
        })
    }

    fn value(
        &mut self,
        code: &mut Steps,
        job: &Job<'a>,
        index: usize,
        mut values: Values,
        gaps: Option<(Var, Var)>,
    ) -> Var {
        let (rule, result) = (job.scope.rule, job.result.clone());
        let alternative = &self.grammar.rules[rule].alternatives[index];
        let span =
            gaps.map(|(start, end)| self.build(code, Builder::Span, vec![start, end], Type::Span));
        for (value, element) in values.iter_mut().zip(&alternative.elements) {
            match element.content {
                Content::Symbol(_) => {}
                Content::Span(_) => *value = span,
                Content::Text(_) => {
                    *value =
                        span.map(|span| self.build(code, Builder::Text, vec![span], Type::Text));
                }
            }
        }
        let value = self.bare_value(code, job, index, values, span);
        match span.filter(|_| self.grammar.rules[rule].is_spanned) {
            Some(span) => self.build(code, Builder::Spanned, vec![value, span], result),
            None => value,
        }
    }

    fn bare_value(
        &mut self,
        code: &mut Steps,
        job: &Job<'a>,
        index: usize,
        values: Values,
        span: Option<Var>,
    ) -> Var {
        let rule = job.scope.rule;
        let alternative = &self.grammar.rules[rule].alternatives[index];
        let result = self.shapes.bare_type(rule).apply(&job.scope.types);
        match (&result, &alternative.action) {
            (Type::Tree(tree, _), _) if self.grammar.rules[rule].ty.is_none() => {
                let fields = &self.shapes.trees[*tree].variants[index].fields;
                let args = fields.iter().filter_map(|field| values[field.source]).collect_vec();
                self.build(code, Builder::Variant(index), args, result)
            }
            (_, Some(action)) => {
                let can_fail = can_fail(action);
                let labelled = alternative.elements.iter().zip(values);
                let args = labelled.filter_map(|(element, value)| element.name().and(value));
                let args = args.chain(span.filter(|_| can_fail)).collect_vec();
                let builder =
                    Builder::Action { instance: job.instance, alternative: index, can_fail };
                self.build(code, builder, args, result)
            }
            (Type::Unit, None) => self.build(code, Builder::Unit, Vec::new(), result),
            (_, None) => self.pass_on(code, job, alternative, &values, result),
        }
    }

    /// The value of an alternative that has a type but no action: its only value.
    fn pass_on(
        &mut self,
        code: &mut Steps,
        job: &Job<'a>,
        alternative: &Alternative,
        values: &Values,
        result: Type,
    ) -> Var {
        let is_literal_argument = |symbol: &Expr| match symbol.kind {
            ExprKind::Param(index) => !job.scope.args[index].0.has_value(),
            _ => false,
        };
        let (mut strong, mut weak) = (Vec::new(), Vec::new());
        for (element, value) in alternative.elements.iter().zip(values) {
            let Some(value) = *value else { continue };
            match element.unlabelled_value() {
                // These stand aside for a value that says something.
                Some(symbol) if is_literal_argument(symbol) => weak.push(value),
                Some(_) if *self.flat.type_of(value) == Type::Unit => weak.push(value),
                Some(_) => strong.push(value),
                None => strong.extend(element.name().and(Some(value))),
            }
        }
        let candidates = if strong.is_empty() { weak } else { strong };
        match candidates[..] {
            [only] if *self.flat.type_of(only) == result => return only,
            [_] => {}
            _ if candidates.iter().any(|value| *self.flat.type_of(*value) == Type::Unknown) => {}
            _ => self.report_missing_action(job, alternative, candidates.len()),
        }
        // If the types differ, the compiler should point at the value and not at a bracket before it.
        let position = values.iter().position(|value| candidates.first() == value.as_ref());
        let symbol = position.and_then(|at| alternative.elements[at].symbol());
        let mut pass = Steps::new(symbol.map_or(alternative.loc, |symbol| symbol.loc));
        let value = self.build(&mut pass, Builder::Pass, candidates, result);
        code.steps.append(&mut pass.steps);
        value
    }

    fn report_missing_action(&mut self, job: &Job<'a>, alternative: &Alternative, values: usize) {
        let name = &self.grammar.rules[job.scope.rule].name.text;
        let count = if values == 0 { "none".to_owned() } else { values.to_string() };
        let note = format!(
            "`{name}` has a type after `->`, so only an alternative with exactly one value can do \
             without; this one has {count}"
        );
        let help = "label the values that you need, as in `a:Expr`, and end with `=> { … }`";
        let error = Diagnostic::error(alternative.loc, "this alternative needs an action");
        let error = error.note(note).help(help);
        // Each instance of a rule with parameters would say the same.
        if !self.diagnostics.contains(&error) {
            self.diagnostics.push(error);
        }
    }
}
