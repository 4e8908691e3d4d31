//! What is left to read of a rule, and the ways that it can go on.

use crate::grammar::{Alternative, Fixity, List, Rule, Symbol};
use std::rc::Rc;

/// A stack: the last step comes first.
pub type Continuation<'g> = Vec<Step<'g>>;

#[derive(Clone, PartialEq)]
pub enum Step<'g> {
    Symbol(&'g Symbol, Scope<'g>),
    /// The rest of a list, where an item must come.
    Items(&'g List, Scope<'g>),
    /// The rest of a list, after an item.
    MoreItems(&'g List, Scope<'g>),
    /// The rest of a list, where it may end instead of having an item.
    OptionalItems(&'g List, Scope<'g>),
    /// The rule, with operators of this level and above.
    Operand {
        floor: usize,
    },
    /// Any number of infix and postfix operators of these levels.
    Operators {
        floor: usize,
        ceiling: usize,
    },
    /// The end of a group that is a choice.
    Close(*const Symbol, Scope<'g>),
    End,
}

/// What `T` stands for, and the scope that it is written in.
#[derive(PartialEq)]
pub struct Argument<'g>(&'g Symbol, Scope<'g>);

/// The rule in which something is written, and what that was given.
#[derive(Clone, Default, PartialEq)]
pub struct Scope<'g> {
    rule: usize,
    argument: Option<Rc<Argument<'g>>>,
}

/// The scope of a `rule` that is given `argument`.
pub fn callee_scope<'g>(rule: usize, argument: Option<&'g Symbol>, scope: &Scope<'g>) -> Scope<'g> {
    let argument = argument.and_then(|symbol| match symbol {
        Symbol::Parameter => scope.argument.clone(),
        _ => Some(Rc::new(Argument(symbol, scope.clone()))),
    });
    Scope { rule, argument }
}

impl Step<'_> {
    /// The rule whose `#[greedy]` covers it, while the rule `current` is being read. An argument is
    /// covered where it is written.
    pub fn written_in(&self, current: usize) -> usize {
        match self {
            Self::Symbol(_, scope)
            | Self::Items(_, scope)
            | Self::MoreItems(_, scope)
            | Self::OptionalItems(_, scope)
            | Self::Close(_, scope) => scope.rule,
            Self::Operand { .. } | Self::Operators { .. } | Self::End => current,
        }
    }
}

/// Each thing that `step` can be read as, in written order. It is no token and no call, and
/// belongs to `rule`, which was called in `rule_scope`.
pub fn branches<'g>(step: &Step<'g>, rule: &'g Rule, rule_scope: &Scope<'g>) -> Vec<Vec<Step<'g>>> {
    match *step {
        Step::Symbol(symbol, ref scope) => symbol_branches(symbol, scope),
        Step::Items(list, ref scope) => vec![items(list, scope)],
        Step::OptionalItems(list, ref scope) => vec![items(list, scope), Vec::new()],
        Step::MoreItems(list, ref scope) => {
            let Some(separator) = &list.separator else {
                return vec![items(list, scope), Vec::new()];
            };
            let rest = if list.may_trail { Step::OptionalItems } else { Step::Items };
            vec![[part(separator, scope), vec![rest(list, scope.clone())]].concat(), Vec::new()]
        }
        Step::Operand { floor } => {
            let starts = |each: &&Alternative| each.operator.is_none_or(|o| o.0 == Fixity::Prefix);
            let alternatives = rule.alternatives.iter().filter(starts);
            alternatives.map(|each| alternative(each, floor, rule_scope)).collect()
        }
        Step::Operators { floor, ceiling } => {
            let fits =
                |(fixity, level)| fixity != Fixity::Prefix && (floor..ceiling).contains(&level);
            let operators = rule.alternatives.iter().filter(|each| each.operator.is_some_and(fits));
            operators.map(|each| alternative(each, floor, rule_scope)).chain([Vec::new()]).collect()
        }
        Step::Close(..) => vec![Vec::new()],
        Step::End => unreachable!("the end of input is a token"),
    }
}

/// The branches that guards and `#[greedy]` choose among. Precedence has its say only after them.
pub fn rivals<'g>(step: &Step<'g>, rule: &'g Rule, rule_scope: &Scope<'g>) -> Vec<Vec<Step<'g>>> {
    let all_operators = Step::Operators { floor: 0, ceiling: usize::MAX };
    branches(
        if matches!(step, Step::Operators { .. }) { &all_operators } else { step },
        rule,
        rule_scope,
    )
}

fn symbol_branches<'g>(symbol: &'g Symbol, scope: &Scope<'g>) -> Vec<Vec<Step<'g>>> {
    match symbol {
        Symbol::Empty => vec![Vec::new()],
        Symbol::Parameter => {
            let Argument(symbol, outer) =
                scope.argument.as_deref().expect("the rule has a parameter");
            vec![steps([*symbol], outer)]
        }
        Symbol::Sequence(symbols) => vec![steps(symbols, scope)],
        Symbol::Choice(branches) => {
            let closed =
                |each| [steps(each, scope), vec![Step::Close(symbol, scope.clone())]].concat();
            branches.iter().map(closed).collect()
        }
        Symbol::TokenChoice(tokens) => tokens.iter().map(|each| steps([each], scope)).collect(),
        Symbol::Optional(item) => vec![part(item, scope), Vec::new()],
        Symbol::List(list) if list.may_be_empty => vec![items(list, scope), Vec::new()],
        Symbol::List(list) => vec![items(list, scope)],
        Symbol::Literal(_)
        | Symbol::Token(_)
        | Symbol::Defined(_)
        | Symbol::Layout(_)
        | Symbol::Rule(..)
        | Symbol::Guard { .. } => {
            unreachable!("the parser reads tokens, calls and guards")
        }
    }
}

/// Precedence climbing: an alternative without its left operand, and the operators after it.
fn alternative<'g>(alternative: &'g Alternative, floor: usize, scope: &Scope<'g>) -> Vec<Step<'g>> {
    let (mut steps, mut ceiling) = (steps(alternative.symbols(), scope), usize::MAX);
    if let Some((fixity, level)) = alternative.operator {
        if fixity != Fixity::Prefix {
            steps.remove(0);
        }
        if fixity != Fixity::Postfix {
            steps.pop();
            steps.push(Step::Operand { floor: level + usize::from(fixity != Fixity::Right) });
        }
        if fixity == Fixity::Nonassoc {
            ceiling = level;
        }
    }
    steps.push(Step::Operators { floor, ceiling });
    steps
}

pub fn split_guard<'a, 'g>(branch: &'a [Step<'g>]) -> (Option<&'g Symbol>, &'a [Step<'g>]) {
    match branch {
        [Step::Symbol(guard, _), body @ ..] if guard.is_guard() => (Some(guard), body),
        _ => (None, branch),
    }
}

/// Whether `branch` only leads to the same choice again: it is left-recursive, or it ends an operand.
pub fn puts_off(step: &Step<'_>, branch: &[Step<'_>], rule: usize, rest: &[Step<'_>]) -> bool {
    match (step, branch) {
        (Step::Operand { .. }, [Step::Symbol(Symbol::Rule(callee, _), _), ..]) => *callee == rule,
        (Step::Operators { .. }, []) => matches!(rest.last(), Some(Step::Operators { .. })),
        _ => false,
    }
}

/// What is left of two alternatives of one group or rule, which have matched the same so far.
pub fn remainders<'g>(a: &Continuation<'g>, b: &Continuation<'g>) -> [Vec<Step<'g>>; 2] {
    let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let close = a[..shared].iter().rposition(|step| matches!(step, Step::Close(..)));
    [a, b].map(|rest| rest[close.unwrap_or(0)..].iter().rev().cloned().collect())
}

/// `rest` after `step` has been read as `branch`.
pub fn continued<'g>(
    rest: &Continuation<'g>,
    step: &Step<'g>,
    branch: &[Step<'g>],
) -> Continuation<'g> {
    let mut steps = rest.clone();
    // An operator that an operand has left cannot apply to the expression around it either.
    if let (Step::Operators { floor, ceiling }, []) = (step, branch)
        && let Some(Step::Operators { ceiling: outer, .. }) = steps.last_mut()
    {
        *outer = (*outer).min(*floor).min(*ceiling);
    }
    steps.extend(branch.iter().rev().cloned());
    steps
}

fn items<'g>(list: &'g List, scope: &Scope<'g>) -> Vec<Step<'g>> {
    [part(&list.item, scope), vec![Step::MoreItems(list, scope.clone())]].concat()
}

/// What is optional or repeated, with its guard as the first step.
fn part<'g>(symbol: &'g Symbol, scope: &Scope<'g>) -> Vec<Step<'g>> {
    match symbol {
        Symbol::Sequence(symbols) => steps(symbols, scope),
        _ => steps([symbol], scope),
    }
}

fn steps<'g>(symbols: impl IntoIterator<Item = &'g Symbol>, scope: &Scope<'g>) -> Vec<Step<'g>> {
    symbols.into_iter().map(|symbol| Step::Symbol(symbol, scope.clone())).collect()
}
