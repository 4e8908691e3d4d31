//! `ll1 convert`: a textbook, yacc or W3C grammar as an `ll1!` call, with the attributes that it needs.
//!
//! Precedence, a rewrite and greed are tried in turn, and each result is read back as the macro
//! would read it. None of them changes the language.

use crate::args::{Remedies, Source};
use crate::console::{Console, Failure, Outcome};
use crate::loaded::{LoadedGrammar, Need, operator_count};
use crate::notation::Notation;
use crate::{greedy, message, write};
use ll1_frontend::analyze_model;
use ll1_grammar::lower::Keep;
use ll1_grammar::model::Grammar;
use ll1_grammar::precedence::guess_operators;

pub fn run(source: &Source, console: &mut Console) -> Outcome {
    let loaded = LoadedGrammar::load(source, Remedies::default())?;
    // Tokens that overlap are easier to mend in the call than in a specification.
    let is_w3c = loaded.notation() == Some(Notation::W3c);
    loaded.require(if is_w3c { Need::Rules } else { Need::Language }, console)?;
    let Some(notation) = loaded.notation() else {
        let name = &loaded.file.name;
        return Err(Failure::Usage(format!("{name} is already Rust, not a textbook grammar")));
    };
    let plain = loaded.grammar();
    let mut bases = [with_precedence(plain), Some(plain.clone())].into_iter().flatten();
    let attempt = |base: Grammar| compiling(base.clone()).or_else(|| compiling(with_rewrite(base)));
    let Some(grammar) = bases.find_map(attempt) else {
        console.lines(write::rust::call(plain))?;
        message::show(loaded.messages().iter().filter(|m| m.is_error), &loaded.file, console);
        return Err(console.reject("no attribute makes this grammar LL(1), so it will not compile"));
    };
    console.lines(write::rust::call(&grammar))?;
    if operator_count(&grammar) > operator_count(plain) {
        console.note("the grammar does not say how its operators bind, so check the levels given");
    }
    left_to_do(notation, plain).into_iter().for_each(|note| console.note(note));
    Ok(())
}

/// What a notation leaves to another file, or to prose.
fn left_to_do(notation: Notation, grammar: &Grammar) -> Option<&'static str> {
    let has_names = grammar.tokens.iter().any(|token| token.name.is_some());
    match notation {
        Notation::Textbook => None,
        Notation::Yacc => {
            has_names.then_some("a yacc file has no lexer, so give each `token` its pattern")
        }
        Notation::W3c => Some(
            "add what the specification says only in prose: a `skip` for comments, \
             or `\"keyword\"i` for any case",
        ),
    }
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
        for (index, operator) in guess_operators(plain, id).unwrap_or_default() {
            let rule = &mut marked.get_or_insert_with(|| plain.clone()).rules[id];
            rule.alternatives[index].operator = Some(operator);
        }
    }
    marked
}
