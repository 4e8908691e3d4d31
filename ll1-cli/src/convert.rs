//! `ll1 convert`: a textbook grammar as an `ll1!` call, with the attributes that it needs.
//!
//! Precedence, a rewrite and greed are tried in turn, and each result is read back as the macro
//! would read it. None of them changes the language.

use crate::args::{Remedies, Source};
use crate::console::{Console, Failure, Outcome};
use crate::subject::{Need, Subject};
use crate::{greedy, message, write};
use ll1_frontend::analyze_model;
use ll1_grammar::lower::Keep;
use ll1_grammar::model::{Alternative, Expr, ExprKind, Fixity, Grammar, Operator, RuleId};

/// The operators of most languages, from the loosest to the tightest.
const CONVENTION: [(Fixity, &[&str]); 10] = [
    (Fixity::Right, &["=", ":=", "?", "->", "=>", "→"]),
    (Fixity::Left, &["||", "or", "∨"]),
    (Fixity::Left, &["&&", "and", "∧"]),
    (Fixity::Prefix, &["not", "¬"]),
    (Fixity::Left, &["==", "!=", "<>", "<", "<=", ">", ">=", "≠", "≤", "≥"]),
    (Fixity::Left, &["|", "&", "<<", ">>"]),
    (Fixity::Left, &["+", "-", "−"]),
    (Fixity::Left, &["*", "/", "%", "×", "÷", "∗", "div", "mod"]),
    (Fixity::Prefix, &["-", "+", "−", "!", "~", "*", "&", "++", "--"]),
    (Fixity::Right, &["^", "**", "↑"]),
];

pub fn run(source: &Source, console: &mut Console) -> Outcome {
    let subject = Subject::open(source, Remedies::default(), Need::Language, console)?;
    if !subject.is_textbook() {
        let name = &subject.file.name;
        return Err(Failure::Usage(format!("{name} is already Rust, not a textbook grammar")));
    }
    let plain = subject.grammar();
    let mut bases = [with_precedence(plain), Some(plain.clone())].into_iter().flatten();
    let attempt = |base: Grammar| compiling(base.clone()).or_else(|| compiling(with_rewrite(base)));
    let Some(grammar) = bases.find_map(attempt) else {
        console.lines(write::rust::call(plain))?;
        message::show(subject.messages().iter().filter(|m| m.is_error), &subject.file, console);
        return Err(console.reject("no attribute makes this grammar LL(1), so it will not compile"));
    };
    console.lines(write::rust::call(&grammar))?;
    if grammar.rules.iter().flat_map(|rule| &rule.alternatives).any(|a| a.operator.is_some()) {
        console.note("the grammar does not say how its operators bind, so check the levels given");
    }
    Ok(())
}

/// `grammar`, made greedy if need be, if the macro accepts it.
fn compiling(grammar: Grammar) -> Option<Grammar> {
    let is_accepted = |grammar: &Grammar| {
        let tokens = write::rust::body(grammar).join("\n").parse();
        tokens.is_ok_and(|tokens| !ll1_frontend::analyze(tokens, Keep::Values).0.has_errors())
    };
    if is_accepted(&grammar) {
        return Some(grammar);
    }
    greedy::settle(&analyze_model(grammar, Keep::Everything, Vec::new())).filter(is_accepted)
}

fn with_rewrite(mut grammar: Grammar) -> Grammar {
    grammar.rules.iter_mut().for_each(|rule| rule.rewrite = true);
    grammar
}

/// Marks the operators of each rule that has an alternative like `E + E`. `None` if none has.
fn with_precedence(plain: &Grammar) -> Option<Grammar> {
    let mut marked = None;
    for id in plain.rule_ids() {
        let sides = &plain.rules[id].alternatives;
        let operators: Vec<_> = sides.iter().map(|side| operator(plain, id, side)).collect();
        let is_infix = |o: &Operator| o.fixity.has_left_operand() && o.fixity.has_right_operand();
        if !operators.iter().flatten().any(is_infix) || !operators.iter().any(Option::is_none) {
            continue;
        }
        let mut levels: Vec<u32> = operators.iter().flatten().map(|o| o.level).collect();
        levels.sort_unstable();
        levels.dedup();
        let close_up = |Operator { fixity, level }| Operator {
            fixity,
            level: levels.partition_point(|&lower| lower <= level) as u32,
        };
        let sides = &mut marked.get_or_insert_with(|| plain.clone()).rules[id].alternatives;
        sides
            .iter_mut()
            .zip(operators)
            .for_each(|(side, found)| side.operator = found.map(close_up));
    }
    marked
}

/// An unknown prefix, such as `if E then`, is loosest of all, and an unknown infix is next.
fn operator(grammar: &Grammar, rule: RuleId, side: &Alternative) -> Option<Operator> {
    let is_operand = |expr: &Expr| matches!(expr.kind, ExprKind::Rule(id, _) if id == rule);
    let level = |sign: &Expr, is_prefix: bool| {
        let ExprKind::Literal(id) = sign.kind else { return None };
        let text = grammar.tokens[id].literal()?;
        let index = CONVENTION.iter().position(|(fixity, signs)| {
            (*fixity == Fixity::Prefix) == is_prefix && signs.contains(&text)
        })?;
        Some((CONVENTION[index].0, index + 2))
    };
    let (fixity, level) = match side.symbols().collect::<Vec<_>>()[..] {
        [first, sign, ..] if is_operand(first) && is_operand(sign) => return None,
        [first, sign, .., last] if is_operand(first) && is_operand(last) => {
            level(sign, false).unwrap_or((Fixity::Left, 1))
        }
        [first, _, ..] if is_operand(first) => (Fixity::Postfix, CONVENTION.len() + 2),
        [sign, .., last] if is_operand(last) => level(sign, true).unwrap_or((Fixity::Prefix, 0)),
        _ => return None,
    };
    Some(Operator { fixity, level: level as u32 })
}
