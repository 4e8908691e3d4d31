//! Proposes a precedence for each alternative that looks like an operator but has none.

use super::{Edit, Fix};
use crate::explain::words;
use crate::model::{Alternative, ExprKind, Fixity, Grammar, Operator, RuleId};
use crate::vectors::CollectVec;

const MAX_LINES: usize = 12;
const MAX_LINE_CHARS: usize = 70;

/// The usual binary operators, from the loosest to the tightest.
const USUAL: &[(Fixity, &[&str])] = &[
    (Fixity::Right, &["=", ":=", "+=", "-=", "*=", "/="]),
    (Fixity::Right, &["?"]),
    (Fixity::Left, &["||", "or", "|"]),
    (Fixity::Left, &["&&", "and", "&"]),
    (Fixity::Left, &["==", "!=", "~=", "<>", "<", "<=", ">", ">="]),
    (Fixity::Left, &["+", "-"]),
    (Fixity::Left, &["*", "/", "%"]),
    (Fixity::Right, &["^", "**"]),
];

pub(super) fn candidate(grammar: &Grammar, id: RuleId) -> Option<Fix> {
    let rule = &grammar.rules[id];
    let highest = rule.alternatives.iter().filter_map(|a| Some(a.operator?.level)).max();
    let plain = rule.alternatives.iter().filter(|a| a.operator.is_none()).collect_vec();
    let guesses = (plain.iter().enumerate())
        .filter_map(|(index, &plain)| Some((plain, guess(grammar, id, plain, index)?)))
        .collect_vec();
    let has_binary = guesses.iter().any(|(_, (f, _))| matches!(f, Fixity::Left | Fixity::Right));
    if guesses.is_empty() || guesses.len() == plain.len() || !has_binary && highest.is_none() {
        return None;
    }

    let mut ranks = guesses.iter().map(|(_, (_, rank))| *rank).collect_vec();
    ranks.sort_unstable();
    ranks.dedup();
    let (mut lines, mut edits) = (Vec::new(), Vec::new());
    for (alternative, (fixity, rank)) in guesses {
        let above = u32::try_from(ranks.partition_point(|lower| *lower <= rank)).ok()?;
        let level = highest.unwrap_or(0).checked_add(above)?;
        let text = grammar.show_all(alternative.symbols(), &rule.param_names());
        let operator = Operator { fixity, level };
        lines.push(format!("#[{operator}] {}", words::clip(&text, MAX_LINE_CHARS)));
        let new = Alternative { operator: Some(operator), ..alternative.clone() };
        edits.push(Edit::Alternative(id, alternative.loc, Some(Box::new(new))));
    }
    let lines = words::block(lines, MAX_LINES);
    let help = format!(
        "put a precedence before each operator, where a higher level binds tighter:{lines}"
    );
    Some(Fix { help, edits })
}

/// The fixity of the alternative with this `index`, and a rank that orders the levels.
fn guess(
    grammar: &Grammar,
    rule: RuleId,
    alternative: &Alternative,
    index: usize,
) -> Option<(Fixity, usize)> {
    let symbols = alternative.symbols().collect_vec();
    let [first, .., last] = symbols[..] else { return None };
    let unusual = |index: usize| 1 + USUAL.len() + index;
    match (first.is_operand_of(rule), last.is_operand_of(rule)) {
        (true, true) => {
            let text = match symbols[1].kind {
                ExprKind::Literal(id) | ExprKind::Token(id) => grammar.tokens[id].literal(),
                _ => None,
            };
            let usual = USUAL.iter().position(|(_, all)| text.is_some_and(|t| all.contains(&t)));
            Some(usual.map_or((Fixity::Left, unusual(index)), |rank| (USUAL[rank].0, 1 + rank)))
        }
        // A long form, such as `if … then … else …`, takes all that it can.
        (false, true) if symbols.len() > 2 => Some((Fixity::Prefix, 0)),
        (false, true) => Some((Fixity::Prefix, usize::MAX - 1)),
        (true, false) => Some((Fixity::Postfix, usize::MAX)),
        (false, false) => None,
    }
}
