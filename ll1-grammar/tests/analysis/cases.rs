//! Sets, tables and verdicts, against answers that were worked out elsewhere.

use crate::reference::{Bnf, Set};
use crate::walk::{grouping, parse_text};
use crate::{analyze, compile, errors, explanations, generate, rewrite};
use ll1_grammar::analysis::Analysis;
use ll1_grammar::sets::productive;
use ll1_grammar::token_set::TokenSet;
use serde_json::{Map, Value, json};

fn read(path: &str) -> Map<String, Value> {
    let text = std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR")));
    serde_json::from_str(&text.unwrap()).unwrap()
}

fn strings(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone()).unwrap()
}

fn set(list: &Value) -> Set {
    strings(list).into_iter().collect()
}

fn symbols(analysis: &Analysis, tokens: &TokenSet) -> Set {
    tokens.iter().map(|id| analysis.grammar.token_symbol(id)).collect()
}

/// With `ε` if the rule is nullable.
fn first(analysis: &Analysis, rule: usize) -> Set {
    let starts = &analysis.tables.written.starts;
    let mut first = symbols(analysis, &starts.first[rule]);
    first.extend(starts.nullable[rule].then(|| "ε".to_owned()));
    first
}

fn follow(analysis: &Analysis, rule: usize) -> Set {
    symbols(analysis, &analysis.tables.written.follow[rule])
}

fn textbook() -> impl Iterator<Item = (String, Value, Bnf)> {
    read("tests/data/textbook.json").into_iter().map(|(name, case)| {
        let mut bnf = Bnf::default();
        for line in strings(&case["grammar"]) {
            let (head, bodies) = line.split_once(" -> ").unwrap();
            for body in bodies.split(" | ") {
                bnf.add(head, body.split(' ').filter(|s| *s != "ε").map(String::from).collect());
            }
        }
        (name, case, bnf)
    })
}

/// The grammar with the attributes that its case needs.
fn with_attributes(case: &Value, bnf: &Bnf) -> String {
    let source = bnf.source();
    let levels =
        [("+", "left(1)"), ("-", "left(1)"), ("*", "left(2)"), ("/", "left(2)"), ("^", "right(3)")];
    match case["needs"].as_str().unwrap() {
        "ll1" => source,
        "greedy" => source.replace("\nSPrime", "\n#[greedy(\"e\")] SPrime"),
        "precedence" => levels.iter().fold(source, |source, (operator, level)| {
            source.replace(&format!("E {operator:?}"), &format!("#[{level}] E {operator:?}"))
        }),
        _ => format!("#![rewrite] {source}"),
    }
}

#[test]
fn textbook_sets_and_tables() {
    for (name, case, bnf) in textbook() {
        let analysis = analyze(&bnf.source());
        for (rule, (head, bodies)) in bnf.rules.iter().enumerate() {
            assert_eq!(first(&analysis, rule), set(&case["first"][head]), "{name}: {head}");
            assert_eq!(follow(&analysis, rule), set(&case["follow"][head]), "{name}: {head}");
            let mut row = Map::new();
            for (body, tokens) in bodies.iter().zip(&analysis.tables.written.predict[rule]) {
                for token in symbols(&analysis, tokens) {
                    let cell = row.entry(token).or_insert(json!([])).as_array_mut().unwrap();
                    cell.push(if body.is_empty() { json!("ε") } else { json!(body.join(" ")) });
                }
            }
            assert_eq!(Value::Object(row), case["table"][head], "{name}: {head}");
        }
        let cells = analysis.tables.written.conflicts.iter().flat_map(|conflict| {
            let head = &bnf.rules[conflict.nonterminal.0].0;
            symbols(&analysis, &conflict.tokens).into_iter().map(|t| format!("{} {t}", *head))
        });
        let listed =
            case["conflicts"].as_array().unwrap().iter().map(|cell| strings(cell).join(" "));
        assert_eq!(cells.collect::<Set>(), listed.collect(), "{name}");
        assert_eq!(errors(&analysis).contains("LL(1) conflict"), case["needs"] != "ll1", "{name}");
    }
}

#[test]
fn textbook_cases_parse_with_what_they_need() {
    for (name, case, bnf) in textbook() {
        let source = with_attributes(&case, &bnf);
        if case["needs"] == "never" {
            assert!(errors(&analyze(&source)).contains("LL(1) conflict"), "{name}");
            continue;
        }
        let analysis = compile(&source);
        for input in strings(&case["accepts"]) {
            assert!(parse_text(&analysis, &input).is_ok(), "{name}: {input}");
        }
        for reject in case["rejects"].as_array().unwrap() {
            let at = parse_text(&analysis, reject["input"].as_str().unwrap()).unwrap_err();
            assert_eq!(json!(at), reject["at_token"], "{name}: {reject}");
        }
    }
}

#[test]
fn textbook_cases_are_told_what_they_need() {
    for (name, case, bnf) in textbook() {
        let attribute = match case["needs"].as_str().unwrap() {
            "greedy" => "#[greedy(\"e\")]",
            "rewrite" => "#[rewrite]",
            "precedence" => "#[left(1)]",
            _ => continue,
        };
        let analysis = analyze(&bnf.source());
        assert!(errors(&analysis).contains(attribute), "{name}: {}", errors(&analysis));
        assert_eq!(errors(&explanations::with_all_fixes(&analysis)), "", "{name}");
    }
}

#[test]
fn textbook_trees_lean_as_written() {
    let expected = [
        ("left_expression", "id - id - id", "{{id - id} - id}"),
        ("ambiguous_expression", "id - id - id", "{{id - id} - id}"),
        ("ambiguous_expression", "id ^ id ^ id * id", "{{id ^ {id ^ id}} * id}"),
        ("dangling_else", "i b t i b t a e a", "{i b t {i b t a {e a}}}"),
    ];
    for (wanted, input, tree) in expected {
        let (_, case, bnf) = textbook().find(|(name, ..)| name == wanted).unwrap();
        assert_eq!(grouping(&compile(&with_attributes(&case, &bnf)), input), tree);
    }
}

#[test]
fn random_grammars_have_the_sets_and_verdict_of_the_reference() {
    for sample in generate::any(1, false).take(100).chain(generate::any(2, true).take(50)) {
        let (analysis, sets, source) = (analyze(&sample.source), sample.bnf.sets(), &sample.source);
        for (rule, (head, _)) in sample.bnf.rules[..analysis.grammar.rules.len()].iter().enumerate()
        {
            assert_eq!(first(&analysis, rule), sets.first[head], "{head} in {source}");
            assert_eq!(follow(&analysis, rule), sets.follow[head], "{head} in {source}");
        }
        let is_stuck = sample.bnf.productive().len() < sample.bnf.rules.len();
        assert_eq!(errors(&analysis).contains("can never finish"), is_stuck, "{source}");
        assert!(analysis.has_errors() || analysis.tables.written.is_ll1(), "{source}");
        if sample.bnf.is_reduced() && sample.bnf.rules.len() == analysis.grammar.rules.len() {
            assert_ne!(analysis.has_errors(), sample.bnf.is_ll1(), "{source}");
        }
    }
}

fn grammophone() -> impl Iterator<Item = (String, Value, Bnf)> {
    read("../shared/corpus/grammophone/cases.json").into_iter().map(|(name, case)| {
        let mut bnf = Bnf::default();
        for production in case["productions"].as_array().unwrap().iter().map(strings) {
            bnf.add(&production[0], production[1..].to_vec());
        }
        (name, case, bnf)
    })
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn grammophone_sets_and_verdicts() {
    for (name, case, bnf) in grammophone() {
        let analysis = analyze(&bnf.source());
        let is_productive = productive(&analysis.tables.written.flat);
        for (rule, (head, _)) in bnf.rules.iter().enumerate() {
            let mut listed = set(&case["first"][head]);
            listed.extend(set(&case["nullable"]).contains(head).then(|| "ε".to_owned()));
            assert_eq!(first(&analysis, rule), listed, "{name}: {head}");
            assert_eq!(follow(&analysis, rule), set(&case["follow"][head]), "{name}: {head}");
            assert_eq!(is_productive[rule], !set(&case["unproductive"]).contains(head), "{name}");
        }
        assert_eq!(analysis.tables.written.is_ll1(), case["ll1"], "{name}");
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn grammophone_conflicts_are_explained_or_rewritten() {
    let (mut rewritten, mut explained) = (0, 0);
    for (name, case, bnf) in grammophone().filter(|(_, case, _)| case["ll1"] == false) {
        let bare = analyze(&bnf.source());
        let marked = analyze(&format!("#![rewrite] {}", bnf.source()));
        for analysis in [&bare, &marked] {
            let is_stuck = case["unproductive"] != json!([]);
            assert_eq!(errors(analysis).contains("can never finish"), is_stuck, "{name}");
            assert!(is_stuck || analysis.conflicts.is_empty() != analysis.has_errors(), "{name}");
            explanations::check_form(analysis);
        }
        assert!(bare.has_errors(), "{name}");
        if marked.has_errors() {
            explained += 1;
        } else {
            rewrite::check_derivations(&marked, &bnf, &name);
            rewritten += 1;
        }
    }
    assert_eq!((rewritten, explained), (27, 14));
}
