//! Makes a copy of a rule for each list of arguments that it is used with.
//!
//! Arguments can grow from one copy to the next, for ever or just exponentially, so both their
//! length and the number of copies have limits.

use super::{Job, Lowerer, Scope};
use crate::diagnostic::{Diagnostic, Loc};
use crate::flat::{Instance, InstanceId, NonterminalId, Origin};
use crate::model::{Expr, ExprKind, RuleId};
use crate::vectors::CollectVec;
use std::rc::Rc;

const MAX_INSTANCES: usize = 2000;
/// The longest name, arguments included, of an instance that another instance makes.
const MAX_NAME: usize = 10_000;
/// Sooner, if its own rule makes it: such arguments nest a level deeper each time round.
const MAX_RECURSIVE_NAME: usize = 500;

impl<'a> Lowerer<'a> {
    /// The nonterminal of `rule` with `args`, which are written in `outer`.
    pub(super) fn apply(
        &mut self,
        rule: RuleId,
        args: &'a [Expr],
        outer: &Rc<Scope<'a>>,
        loc: Loc,
    ) -> Option<NonterminalId> {
        let bind = |arg: &'a Expr| match arg.kind {
            ExprKind::Param(index) => outer.args[index].clone(),
            _ => (arg, Rc::clone(outer)),
        };
        let names = args.iter().map(|arg| self.grammar.show(arg, &outer.names)).collect_vec();
        let types = args.iter().map(|arg| self.type_of(arg, outer)).collect_vec();
        let (args, user) = (args.iter().map(bind).collect_vec(), Some(Rc::clone(outer)));
        self.instantiate(Scope { rule, args, names, types, user }, loc)
    }

    pub(super) fn instantiate(&mut self, scope: Scope<'a>, used_at: Loc) -> Option<NonterminalId> {
        let key = (scope.rule, scope.names.clone(), scope.types.clone());
        if let Some(&known) = self.instances.get(&key) {
            return Some(known);
        }
        let rule = &self.grammar.rules[scope.rule];
        let mut name = rule.name.text.clone();
        if !scope.names.is_empty() {
            name = format!("{name}<{}>", scope.names.join(", "));
            if let Some(error) = self.excess(&scope, name.len(), used_at) {
                self.flat.is_cut_short = true;
                if !self.diagnostics.iter().any(|known| known.message == error.message) {
                    self.diagnostics.push(error);
                }
                return None;
            }
        }
        let result = self.shapes.rule_type(scope.rule).apply(&scope.types);
        let nonterminal = self.declare(name, Origin::Rule, scope.rule, rule.name.loc, &[], &result);
        let instance = InstanceId(self.flat.instances.len());
        self.flat.instances.push(Instance { rule: scope.rule, args: scope.types.clone() });
        self.instances.insert(key, nonterminal);
        self.pending.push_back(Job { scope: Rc::new(scope), instance, nonterminal, result });
        Some(nonterminal)
    }

    /// The error for an instance that would pass a limit.
    fn excess(&self, scope: &Scope<'a>, length: usize, loc: Loc) -> Option<Diagnostic> {
        let too_many = self.instances.len() >= self.grammar.rules.len() + MAX_INSTANCES;
        let is_long = length > MAX_RECURSIVE_NAME && scope.is_growing();
        if !too_many && !is_long {
            return None;
        }
        let name = &self.grammar.rules[scope.rule].name.text;
        if scope.is_recursive() {
            let note =
                "each use makes a copy of the rule, and this one has a larger argument each time";
            let error = Diagnostic::error(loc, format!("`{name}` is instantiated without end"));
            return Some(
                error.note(note).help("where a rule uses itself, pass its parameters on unchanged"),
            );
        }
        let message = if too_many {
            format!(
                "`{name}` takes the grammar past {MAX_INSTANCES} copies of rules with parameters"
            )
        } else if length > MAX_NAME {
            format!("the arguments of `{name}` grow to more than {MAX_NAME} characters")
        } else {
            return None;
        };
        let note =
            "each different list of arguments makes a copy of the rule, with them written out";
        let help = "give a large or repeated argument a rule of its own";
        Some(Diagnostic::error(loc, message).note(note).help(help))
    }
}

impl Scope<'_> {
    /// Whether an argument was put together in another instance, not just written long.
    fn is_growing(&self) -> bool {
        self.args.iter().any(|(_, outer)| !outer.args.is_empty())
    }

    /// Whether another instance of the same rule led to this one.
    fn is_recursive(&self) -> bool {
        let mut users = std::iter::successors(self.user.as_deref(), |scope| scope.user.as_deref());
        users.any(|user| user.rule == self.rule)
    }
}
