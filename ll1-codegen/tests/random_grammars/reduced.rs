//! Cases that random grammars seldom reach, on which the interpreter and the reference must agree.

use crate::contexts::check_reading;
use crate::expand::analyze;
use ll1_grammar::model::Backend;
use ll1_runtime::lexer::Source;
use ll1_test_support::grammar::{
    Alternative, Definition, Element, Grammar, INDENT, NEWLINE, Output, Pattern, Role, Rule, Symbol,
};
use ll1_test_support::reference::{Reading, Reference};

fn literals(texts: &str) -> Vec<Symbol> {
    texts.split(' ').map(|text| Symbol::Literal(text.to_owned())).collect()
}

fn rule<const N: usize>(alternatives: [Vec<Symbol>; N]) -> Rule {
    let alternatives = alternatives.map(|symbols| Alternative {
        elements: symbols.into_iter().map(Element::Dropped).collect(),
        ..Alternative::default()
    });
    Rule { output: Output::Unit, alternatives: alternatives.into(), ..Rule::default() }
}

fn definition(role: Role, text: &'static str) -> Definition {
    Definition { role, pattern: Pattern::Text(text), examples: &[] }
}

fn agreed_reading(grammar: &Grammar, text: &str) -> Reading {
    let (analysis, _) = analyze(grammar, Backend::Descent).expect("the grammar has no errors");
    let entry = analysis.tables.parser().flat.entries[0].0 as u16;
    let reading = Reference::new(grammar).read(text);
    check_reading(Source::new(analysis.load(), text), entry, &reading, &grammar.to_string());
    reading
}

#[test]
fn a_greedy_rule_takes_the_longer_of_two_alternatives() {
    let greedy = |rule| Rule { greedy: literals("t"), ..rule };
    let before_t_u = |first| rule([[vec![first], literals("t u")].concat()]);
    let alternatives = [literals("a"), literals("a t")];
    let in_group = vec![greedy(before_t_u(Symbol::Choice(alternatives.to_vec())))];
    let in_rule = vec![before_t_u(Symbol::Rule(1, None)), greedy(rule(alternatives))];
    for rules in [in_group, in_rule] {
        let definitions = vec![definition(Role::Skip, " ")];
        let grammar = Grammar { rules, definitions, uses_rewrite: true, ..Grammar::default() };
        let verdicts = ["a t t u", "a t u"].map(|text| agreed_reading(&grammar, text).is_sentence);
        assert_eq!(verdicts, [true, false]);
    }
}

#[test]
fn an_argument_is_greedy_where_it_is_written() {
    let argument = Symbol::Optional(Box::new(literals("t").remove(0)));
    let caller = rule([vec![Symbol::Rule(1, Some(Box::new(argument)))]]);
    let callee = rule([[vec![Symbol::Parameter], literals("t")].concat()]);
    let rules =
        vec![Rule { greedy: literals("t"), ..caller }, Rule { has_parameter: true, ..callee }];
    let definitions = vec![definition(Role::Skip, " ")];
    let grammar = Grammar { rules, definitions, ..Grammar::default() };
    assert_eq!(["t t", "t"].map(|text| agreed_reading(&grammar, text).is_sentence), [true, false]);
}

#[test]
fn a_guard_finds_an_indent_where_the_parser_did() {
    let guard = Symbol::Guard { is_positive: true, symbol: Box::new(literals("b").remove(0)) };
    let choice =
        Symbol::Choice(vec![vec![guard, Symbol::Layout(INDENT)], vec![Symbol::Defined(1)]]);
    let rules = vec![rule([[literals("a"), vec![Symbol::Layout(NEWLINE), choice]].concat()])];
    // The parser takes `#` for the first token of the line. The guard would skip it.
    let definitions = vec![definition(Role::Skip, "#"), definition(Role::Contextual, "#")];
    let grammar = Grammar { rules, definitions, has_layout: true, ..Grammar::default() };
    assert_eq!(agreed_reading(&grammar, "a\n #b").offset, 3);
}
