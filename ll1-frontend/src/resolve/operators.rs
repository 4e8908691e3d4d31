//! Checks the alternatives that have a precedence, so that later steps can rely on their shape.

use super::resolver::Resolver;
use crate::syntax;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{Alternative, Expr, ExprKind, Fixity, Role, Rule, RuleId};
use ll1_grammar::vectors::CollectVec;
use std::collections::HashMap;

const MAX_NONASSOC_LEVELS: usize = 8;

impl Resolver<'_> {
    pub(super) fn check_operators(&mut self, source: &syntax::Rule, id: RuleId, rule: &mut Rule) {
        let is_whole = !rule.is_unreadable;
        let mut levels = Levels::default();
        for (index, written) in source.alternatives.iter().enumerate() {
            let Some((mut operator, loc)) = written.attributes.operator else { continue };
            let alternative = &rule.alternatives[index];
            if has_operands(alternative, operator.fixity, id) {
                self.diagnostics.extend(levels.add(operator.level, &mut operator.fixity, loc));
                rule.alternatives[index].operator = Some(operator);
                continue;
            }
            let ends = [alternative.symbols().next(), alternative.symbols().next_back()];
            if !ends.iter().flatten().any(|end| self.is_unknown(end)) {
                self.report(misshapen(rule, operator.fixity, alternative.loc));
            }
            // Without its precedence, recursion at either end would be reported as a conflict.
            rule.is_unreadable |= ends.iter().flatten().any(|end| end.is_operand_of(id));
            rule.alternatives[index].operator = None;
        }
        let is_all_operators = rule.alternatives.iter().all(|a| a.operator.is_some());
        if is_whole && is_all_operators {
            let message = format!("every alternative of `{}` is an operator", rule.name.text);
            let error = Diagnostic::error(rule.name.loc, message)
                .note("operators need something to apply to")
                .help("add an alternative without a precedence, such as `| Number`");
            self.report(error);
            rule.is_unreadable = true;
        }
    }

    fn is_unknown(&self, expr: &Expr) -> bool {
        matches!(expr.kind, ExprKind::Token(id) if self.grammar.tokens[id].role == Role::Unknown)
    }
}

/// The associativity of each level of one rule.
#[derive(Default)]
struct Levels {
    fixities: HashMap<u32, Fixity>,
    /// In order of first use.
    nonassoc: Vec<u32>,
}

impl Levels {
    /// Records an operator. If it does not fit, changes `fixity` to one that does.
    fn add(&mut self, level: u32, fixity: &mut Fixity, loc: Loc) -> Option<Diagnostic> {
        if matches!(fixity, Fixity::Prefix | Fixity::Postfix) {
            return None;
        }
        let own = *fixity;
        if let Some(&earlier) = self.fixities.get(&level) {
            *fixity = self.within_limit(level, earlier);
            let (first, second) = (earlier.keyword(), own.keyword());
            return (earlier != own).then(|| {
                Diagnostic::error(loc, format!("level {level} is both `{first}` and `{second}`"))
                    .note("it would be unclear how to group a chain that mixes the two operators")
                    .help(format!("make this one `{first}` too, or give it a level of its own"))
            });
        }
        self.fixities.insert(level, own);
        if own != Fixity::Nonassoc {
            return None;
        }
        self.nonassoc.push(level);
        *fixity = self.within_limit(level, own);
        (self.nonassoc.len() == MAX_NONASSOC_LEVELS + 1).then(|| {
            let message = format!("a rule can have only {MAX_NONASSOC_LEVELS} `nonassoc` levels");
            Diagnostic::error(loc, message)
                .help("let some operators share a level, or move the tighter ones to a new rule")
        })
    }

    /// `Left` in place of a `Nonassoc` that is past the limit.
    fn within_limit(&self, level: u32, fixity: Fixity) -> Fixity {
        let is_counted = self.nonassoc.iter().take(MAX_NONASSOC_LEVELS).any(|&l| l == level);
        if fixity == Fixity::Nonassoc && !is_counted { Fixity::Left } else { fixity }
    }
}

fn has_operands(alternative: &Alternative, fixity: Fixity, rule: RuleId) -> bool {
    let symbols = alternative.symbols().filter(|symbol| !symbol.is_guard()).collect_vec();
    let [first, .., last] = symbols[..] else { return false };
    (!fixity.has_left_operand() || first.is_operand_of(rule))
        && (!fixity.has_right_operand() || last.is_operand_of(rule))
}

fn misshapen(rule: &Rule, fixity: Fixity, loc: Loc) -> Diagnostic {
    let operand = rule.name.with_params(&rule.params);
    let (shape, example) = match fixity {
        Fixity::Prefix => ("be an operator followed by", format!("\"-\" {operand}")),
        Fixity::Postfix => ("be an operator that follows", format!("{operand} \"!\"")),
        _ => ("start and end with", format!("{operand} \"+\" {operand}")),
    };
    let keyword = fixity.keyword();
    Diagnostic::error(loc, format!("a `{keyword}` alternative must {shape} `{operand}`"))
        .note("an operand is the rule itself; the levels decide how much of the input it takes")
        .help(format!("write it like `#[{keyword}(1)] {example}`, or remove the attribute"))
}
