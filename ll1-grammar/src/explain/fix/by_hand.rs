//! Proposes other ways to write the part of a rule that has a conflict.

use super::edit::{Edit, Fix};
use crate::diagnostic::{Loc, Remedy};
use crate::explain::causes::{Cause, Kind};
use crate::explain::context::Context;
use crate::explain::source::Place;
use crate::explain::words;
use crate::flat::Origin;
use crate::model::{
    Alternative, Branch, Content, Element, Expr, ExprKind, Label, List, RuleId, with_descendants,
};
use crate::vectors::{CollectVec, sort_by_number};

/// New text is never cut short, since it is there to be copied. Longer is no fix.
const MAX_NEW_CHARS: usize = 120;

pub(super) fn candidates(cx: Context<'_>, cause: &Cause) -> Vec<Fix> {
    let grammar = cx.grammar;
    let mut locs = cause.clashes.iter().flat_map(|clash| clash.alternatives()).collect_vec();
    // By start, and then by end.
    sort_by_number(&mut locs, |loc| loc.last);
    sort_by_number(&mut locs, |loc| loc.first);
    locs.dedup();
    let rivals = locs.iter().filter_map(|loc| Place::find(grammar, *loc)).collect_vec();
    let part = Place::find(grammar, cause.loc(cx));
    let fixes = match (cause.kind, part) {
        (Kind::EmptyItem, Some(part)) => {
            vec![without_empty_item(cx, part), item_rule_without_empty(cx, part)]
        }
        (Kind::BothEmpty, _) => {
            let last_two = || rivals.iter().rev().take(2);
            let removals = last_two().map(|rival| remove_empty(cx, *rival));
            let changes = last_two().map(|rival| match rival.symbols()[..] {
                [only] => needing_a_token(cx, *rival).or_else(|| rule_without_empty(cx, only)),
                _ => None,
            });
            removals.chain(changes).collect_vec()
        }
        (Kind::FirstFollow, Some(part)) => vec![trailing_separator(part)],
        (Kind::FirstFirst | Kind::OperatorClash, _) => {
            vec![remove_duplicate(cx, &rivals), factored(cx, &rivals)]
        }
        _ => Vec::new(),
    };
    fixes.into_iter().flatten().collect_vec()
}

/// Writes `kind` for the symbols `old`, which are at `place`.
fn replacement(place: Place<'_>, old: &[&Expr], kind: ExprKind) -> Option<Fix> {
    // A guard belongs to the very choice that would go.
    if with_descendants(old.to_vec()).into_iter().any(Expr::is_guard) {
        return None;
    }
    let is_separated = matches!(&kind, ExprKind::List(list) if list.separator.is_some());
    let remedy = if is_separated { Remedy::SeparatedList } else { Remedy::Ebnf };
    let new = Expr { kind, loc: place.loc };
    let (old, text) = (words::quote(&place.show(old)), place.show(&[&new]));
    let edit = set(place, Some(place.replaced(&new)));
    let help = remedy.help(format!("write `{text}` in place of {old}"));
    (text.len() <= MAX_NEW_CHARS).then(|| Fix::new(help, vec![edit]))
}

fn set(place: Place<'_>, new: Option<Alternative>) -> Edit {
    Edit::Alternative(place.rule, place.alternative.loc, new.map(Box::new))
}

/// `X*` for `(X*)?` and `(X?)*`, and `X ++ S` for `X ** S`.
fn without_empty_item(cx: Context<'_>, part: Place<'_>) -> Option<Fix> {
    let old = part.expr()?;
    let kind = match &old.kind {
        ExprKind::Optional(item) => bare(item).kind.clone(),
        ExprKind::List(list) if list.separator.is_some() => ExprKind::List(Box::new(List {
            may_be_empty: false,
            may_trail: false,
            ..*list.clone()
        })),
        ExprKind::List(list) => {
            let item = repeated_part(cx, &list.item)?;
            ExprKind::List(Box::new(List { item, may_be_empty: true, ..*list.clone() }))
        }
        _ => return None,
    };
    replacement(part, &[old], kind)
}

/// Something that needs a token, and that repeats to what `item` repeats to.
fn repeated_part(cx: Context<'_>, item: &Expr) -> Option<Expr> {
    let branch = |symbols: &[Expr], loc: Loc| -> Option<Branch> {
        let symbols = match symbols {
            [only] => vec![repeated_part(cx, only)?],
            _ => symbols.to_vec(),
        };
        Some(Branch::plain(symbols, loc))
    };
    let branches: Vec<Branch> = match &bare(item).kind {
        _ if !is_nullable(cx, item) => return Some(item.clone()),
        ExprKind::Optional(inner) => return repeated_part(cx, inner),
        ExprKind::List(list) if list.separator.is_none() => {
            return repeated_part(cx, &list.item);
        }
        ExprKind::Sequence(symbols) => {
            symbols.iter().map(|s| branch(std::slice::from_ref(s), s.loc)).collect::<Option<_>>()?
        }
        ExprKind::Choice(branches) => {
            let filled = branches.iter().filter(|b| !b.symbols.iter().all(Expr::is_empty));
            filled.map(|b| branch(&b.symbols, b.loc)).collect::<Option<_>>()?
        }
        _ => return None,
    };
    let kind = match &branches[..] {
        [only] => ExprKind::Sequence(only.symbols.clone()),
        _ => ExprKind::Choice(branches),
    };
    Some(Expr { kind, loc: item.loc })
}

/// For `X*`, where `X` is a rule that can match nothing.
fn item_rule_without_empty(cx: Context<'_>, part: Place<'_>) -> Option<Fix> {
    let ExprKind::List(list) = &part.expr()?.kind else { return None };
    let is_plain_star = list.may_be_empty && list.separator.is_none();
    rule_without_empty(cx, Some(&list.item).filter(|_| is_plain_star)?)
}

/// Has the rule that `symbol` names need a token, if nothing else uses that rule.
fn rule_without_empty(cx: Context<'_>, symbol: &Expr) -> Option<Fix> {
    let ExprKind::Rule(id, _) = bare(symbol).kind else { return None };
    let (rule, flat) = (&cx.grammar.rules[id], &cx.tables.written.flat);
    let callees = flat.productions().flat_map(|p| p.callees());
    let uses = callees.filter(|callee| is_rule(cx, callee.0, id)).count();
    if uses > 1 || rule.is_entry {
        return None;
    }
    let empty = rule.alternatives.iter().find(|a| a.symbols().all(|s| is_nullable(cx, s)))?;
    let place = Place::find(cx.grammar, empty.loc)?;
    remove_empty(cx, place).or_else(|| needing_a_token(cx, place))
}

fn remove_empty(cx: Context<'_>, place: Place<'_>) -> Option<Fix> {
    let is_empty = place.alternative.symbols().all(Expr::is_empty);
    let (empty, rule) = (cx.grammar.metasyntax.empty, words::rule(cx.grammar, place.rule));
    let help = format!("remove the alternative `{empty}` from {rule}");
    let has_others = cx.grammar.rules[place.rule].alternatives.len() > 1;
    (is_empty && has_others).then(|| Fix::new(help, vec![set(place, None)]))
}

/// `X` for an alternative that is just `X?`, and `X+` for `X*`.
fn needing_a_token(cx: Context<'_>, alternative: Place<'_>) -> Option<Fix> {
    let [old] = alternative.symbols()[..] else { return None };
    let kind = match &bare(old).kind {
        ExprKind::Optional(item) => item.kind.clone(),
        ExprKind::List(list) => {
            ExprKind::List(Box::new(List { may_be_empty: false, ..*list.clone() }))
        }
        _ => return None,
    };
    let mut fix = replacement(Place::find(cx.grammar, old.loc)?, &[old], kind)?;
    fix.help.text += &format!(" in {}", words::rule(cx.grammar, alternative.rule));
    Some(fix)
}

/// `X ++? S` for `X ++ S S?` and for `X (S X)* S?`.
fn trailing_separator(mut part: Place<'_>) -> Option<Fix> {
    let enclosing = part.enclosing();
    let siblings = match enclosing[..] {
        [.., parent, _] => parent.children(),
        _ => part.alternative.symbols().collect_vec(),
    };
    let at = siblings.iter().position(|sibling| sibling.loc == part.loc)?;
    let (ExprKind::List(list), ExprKind::Optional(last)) =
        (&siblings[at].kind, &siblings.get(at + 1)?.kind)
    else {
        return None;
    };
    let (first, new) = match (&list.separator, &list.item.kind) {
        (Some(separator), _) if part.show(&[separator]) == part.show(&[last]) => {
            (at, *list.clone())
        }
        (None, ExprKind::Sequence(round)) if list.may_be_empty && at > 0 => {
            let item = siblings[at - 1];
            if part.show(&Vec::from_iter(round)) != part.show(&[last, item]) {
                return None;
            }
            let (item, separator) = (item.clone(), Some((**last).clone()));
            (at - 1, List { item, separator, may_be_empty: false, may_trail: true })
        }
        _ => return None,
    };
    // An action may use the labels that would go.
    let dropped = siblings[if first == at { at + 1 } else { first }].loc.to(siblings[at + 1].loc);
    let is_dropped = |element: &Element| match &element.content {
        Content::Symbol(symbol) => element.name().is_some() && dropped.contains(symbol.loc),
        Content::Span(_) | Content::Text(_) => false,
    };
    if part.alternative.elements.iter().any(is_dropped) {
        return None;
    }
    part.loc = siblings[first].loc.to(dropped);
    let kind = ExprKind::List(Box::new(List { may_trail: true, ..new }));
    replacement(part, &siblings[first..=at + 1], kind)
}

fn remove_duplicate(cx: Context<'_>, rivals: &[Place<'_>]) -> Option<Fix> {
    let [first, second] = *rivals else { return None };
    let (text, rule) = (second.show(&second.symbols()), words::rule(cx.grammar, second.rule));
    let help = format!("remove this alternative, since {rule} already has {}", words::quote(&text));
    (first.show(&first.symbols()) == text && second.loc == second.alternative.loc)
        .then(|| Fix::new(help, vec![set(second, None)]))
}

/// One alternative for several that start alike. Labels and actions would not survive that.
fn factored(cx: Context<'_>, rivals: &[Place<'_>]) -> Option<Fix> {
    let [first, ref others @ ..] = *rivals else { return None };
    let is_plain = |place: &Place<'_>| {
        let Alternative { loc, elements, action, operator, error, .. } = place.alternative;
        (*loc == place.loc && action.is_none() && operator.is_none() && error.is_none())
            && elements.iter().all(|element| matches!(element.label, Label::None))
    };
    let has_type =
        cx.grammar.rules[first.rule].ty.as_ref().is_some_and(|ty| ty.to_string() != "()");
    if has_type || !rivals.iter().all(is_plain) {
        return None;
    }
    let all = rivals.iter().map(|rival| rival.alternative.symbols().collect_vec()).collect_vec();
    let text = |symbols: &[&Expr], at: usize| symbols.get(at).map(|symbol| first.show(&[symbol]));
    let is_shared = |at: &usize| all.iter().all(|symbols| text(symbols, *at) == text(&all[0], *at));
    let shared = (0..all[0].len()).take_while(is_shared).count();
    let rest = any_of(all.iter().map(|symbols| &symbols[shared..]).collect_vec())
        .filter(|_| shared > 0)?;

    let symbols = all[0][..shared].iter().copied().chain([&rest]).collect_vec();
    let text = first.show(&symbols);
    let new = Alternative::plain(symbols.into_iter().cloned().collect_vec(), first.loc);
    let mut edits = vec![set(first, Some(new))];
    edits.extend(others.iter().map(|other| set(*other, None)));
    let help =
        Remedy::Ebnf.help(format!("write what they share once, as the one alternative `{text}`"));
    (text.len() <= MAX_NEW_CHARS).then_some(Fix::new(help, edits))
}

/// A symbol that matches any one of `rests`, of which one may be empty.
fn any_of(rests: Vec<&[&Expr]>) -> Option<Expr> {
    let branch = |rest: &&[&Expr]| {
        let loc = rest.first()?.loc.to(rest.last()?.loc);
        Some(Branch::plain(rest.iter().copied().cloned().collect_vec(), loc))
    };
    let mut branches = rests.iter().filter_map(branch).collect_vec();
    let (loc, empty) =
        (branches.first()?.loc.to(branches.last()?.loc), rests.len() - branches.len());
    let kind = match &mut branches[..] {
        [only] => match &only.symbols[..] {
            [Expr { kind, .. }] if !matches!(kind, ExprKind::List(_) | ExprKind::Optional(_)) => {
                kind.clone()
            }
            _ => ExprKind::Sequence(std::mem::take(&mut only.symbols)),
        },
        _ => ExprKind::Choice(branches),
    };
    let any = Expr { kind, loc };
    match empty {
        0 => Some(any),
        1 => Some(Expr { kind: ExprKind::Optional(Box::new(any)), loc }),
        _ => None,
    }
}

/// `expr` without brackets that hold only one symbol.
fn bare(mut expr: &Expr) -> &Expr {
    while let ExprKind::Sequence(symbols) = &expr.kind
        && let [only] = &symbols[..]
    {
        expr = only;
    }
    expr
}

fn is_rule(cx: Context<'_>, index: usize, rule: RuleId) -> bool {
    let nonterminal = &cx.tables.written.flat.nonterminals[index];
    nonterminal.origin == Origin::Rule && nonterminal.rule == rule
}

fn is_nullable(cx: Context<'_>, expr: &Expr) -> bool {
    let all = |symbols: &[Expr]| symbols.iter().all(|symbol| is_nullable(cx, symbol));
    match &expr.kind {
        ExprKind::Empty | ExprKind::Optional(_) | ExprKind::Guard { .. } => true,
        ExprKind::Literal(_) | ExprKind::Token(_) | ExprKind::Param(_) => false,
        ExprKind::Rule(rule, _) => (cx.tables.written.starts.nullable.iter().enumerate())
            .any(|(index, is_nullable)| *is_nullable && is_rule(cx, index, *rule)),
        ExprKind::Sequence(symbols) => all(symbols),
        ExprKind::Choice(branches) => branches.iter().any(|branch| all(&branch.symbols)),
        ExprKind::List(list) => list.may_be_empty || is_nullable(cx, &list.item),
    }
}
