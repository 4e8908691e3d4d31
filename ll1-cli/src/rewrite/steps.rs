//! Tells a rewrite as a series of changes, by running it to each stage and comparing.

use crate::symbols::Symbols;
use ll1_grammar::flat::{Flat, Origin};
use ll1_grammar::model::Grammar;
use ll1_grammar::rewrite::Effort;

const STAGES: [(Effort, &str); 3] = [
    (Effort::LeftRecursion, "remove the left recursion of"),
    (Effort::Factor, "factor the common prefixes of"),
    (Effort::Absorb, "move what follows a part that may be empty into it, in"),
];

pub fn describe(grammar: &Grammar, written: &Flat, stage: impl Fn(Effort) -> Flat) -> Vec<String> {
    let (mut lines, mut number) = (Vec::new(), 0);
    let mut before = rules(grammar, written);
    for (effort, change) in STAGES {
        let after = rules(grammar, &stage(effort));
        let mut dropped = Vec::new();
        for ((rule, old), new) in grammar.rules.iter().zip(&before).zip(&after) {
            if new.is_empty() && !old.is_empty() {
                dropped.push((rule, old));
            } else if new.iter().any(|line| !old.contains(line)) {
                number += 1;
                lines.push(format!("Step {number}: {change} {}", rule.name.text));
                lines.extend(only_in(old, new));
                lines.push("  becomes".to_owned());
                lines.extend(only_in(new, old));
            }
        }
        for (rule, old) in dropped {
            number += 1;
            lines.push(format!(
                "Step {number}: drop {}, which is now part of other rules",
                rule.name.text
            ));
            lines.extend(only_in(old, &[]));
        }
        before = after;
    }
    if lines.is_empty() {
        lines.push("There is nothing to rewrite.".to_owned());
    }
    lines
}

/// For each rule, a line for each nonterminal that it is made of.
fn rules(grammar: &Grammar, flat: &Flat) -> Vec<Vec<String>> {
    let mut flat = flat.clone();
    let names = super::raise::names(grammar, &flat);
    for (nonterminal, name) in flat.nonterminals.iter_mut().zip(names) {
        if nonterminal.origin == Origin::Rewritten {
            nonterminal.name = name;
        }
    }
    let symbols = Symbols::new(grammar, &flat);
    let mut rules = vec![Vec::new(); grammar.rules.len()];
    for (id, nonterminal) in flat.ids().zip(&flat.nonterminals) {
        let sides: Vec<_> = nonterminal.productions.iter().map(|p| symbols.right_side(p)).collect();
        rules[nonterminal.rule.0].push(format!(
            "{} -> {}",
            symbols.nonterminal(id),
            sides.join(" | ")
        ));
    }
    rules
}

fn only_in<'a>(lines: &'a [String], others: &'a [String]) -> impl Iterator<Item = String> {
    lines.iter().filter(|line| !others.contains(line)).map(|line| format!("    {line}"))
}
