//! Reads the plain BNF of the textbook cases and of the Grammophone corpus.

use super::{Alternative, Element, Fixity, Grammar, Rule, Symbol};
use serde_json::{Map, Value};

/// Cargo runs build scripts and tests in the package's folder.
pub const TEXTBOOK: &str = "../data/textbook.json";
pub const CORPUS: &str = "../../../shared/corpus/grammophone/cases.json";

/// The cases by name; `None` if there is no such file.
pub fn cases(path: &str) -> Option<Map<String, Value>> {
    let text = std::fs::read_to_string(path).ok()?;
    Some(serde_json::from_str(&text).expect("the cases are a JSON object"))
}

pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array().expect("a list").iter().map(|item| item.as_str().expect("a string")).collect()
}

/// A textbook case, with the attribute that it needs.
pub fn textbook(case: &Value) -> Grammar {
    let mut productions = Vec::new();
    for line in strings(&case["grammar"]) {
        let (head, bodies) = line.split_once(" -> ").expect("a rule has an arrow");
        for body in bodies.split(" | ") {
            productions
                .push([head].into_iter().chain(body.split(' ').filter(|s| *s != "ε")).collect());
        }
    }
    let mut grammar = from_productions(&productions);
    grammar.uses_rewrite = case["needs"] == "rewrite";
    if case["needs"] == "greedy" {
        grammar.rules[1].greedy = Some("e".to_owned());
    }
    if case["needs"] == "precedence" {
        for (alternative, production) in grammar.rules[0].alternatives.iter_mut().zip(&productions)
        {
            alternative.operator = production.iter().find_map(|symbol| precedence(symbol));
        }
    }
    grammar
}

fn precedence(symbol: &str) -> Option<(Fixity, usize)> {
    match symbol {
        "+" | "-" => Some((Fixity::Left, 1)),
        "*" | "/" => Some((Fixity::Left, 2)),
        "^" => Some((Fixity::Right, 3)),
        _ => None,
    }
}

/// A corpus case, under `#![rewrite]` unless it is LL(1) as it is.
pub fn corpus(case: &Value) -> Grammar {
    let productions: Vec<_> =
        case["productions"].as_array().expect("a list").iter().map(strings).collect();
    Grammar { uses_rewrite: case["ll1"] == false, ..from_productions(&productions) }
}

/// Each production is its head and then its body. Every symbol is kept in the tree.
fn from_productions(productions: &[Vec<&str>]) -> Grammar {
    let mut heads = Vec::new();
    for production in productions {
        if !heads.contains(&production[0]) {
            heads.push(production[0]);
        }
    }
    let element = |word: &&str| match heads.iter().position(|head| head == word) {
        Some(id) => Element::Labelled(Symbol::Rule(id, None)),
        None => Element::Labelled(Symbol::Literal((*word).to_owned())),
    };
    let alternative = |production: &Vec<&str>| {
        let elements = match &production[1..] {
            [] => vec![Element::Bare(Symbol::Empty)],
            body => body.iter().map(element).collect(),
        };
        Alternative { elements, ..Alternative::default() }
    };
    let rule = |head: &&str| {
        let own = productions.iter().filter(|production| production[0] == *head);
        Rule { alternatives: own.map(alternative).collect(), ..Rule::default() }
    };
    Grammar { rules: heads.iter().map(rule).collect(), ..Grammar::default() }
}
