//! The rejected inputs and the traces of the textbook cases, whose answers were computed elsewhere.

use crate::support::load;
use ll1::TraceStep;
use ll1_runtime::interpret::Source;
use ll1_runtime::{Grammar, Session};
use serde_json::Value;

/// The cases that can compile, each with its grammar.
fn cases() -> Vec<(String, Value, &'static Grammar)> {
    let cases: serde_json::Map<_, _> =
        serde_json::from_str(include_str!("../data/textbook.json")).unwrap();
    let compiling = cases.into_iter().filter(|(_, case)| case["needs"] != "never");
    compiling
        .map(|(name, case)| {
            let grammar = load(&to_ll1(&case)).unwrap_or_else(|| panic!("{name} does not compile"));
            (name, case, grammar)
        })
        .collect()
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// The case's grammar in the macro's notation, with the attribute that it needs. `E'` is `Ep`.
fn to_ll1(case: &Value) -> String {
    let rules: Vec<_> =
        strings(&case["grammar"]).iter().map(|rule| rule.split_once(" -> ").unwrap()).collect();
    let symbol = |word: &str| match word {
        "ε" => "()".into(),
        _ if rules.iter().any(|(head, _)| *head == word) => word.replace('\'', "p"),
        _ => format!("{word:?}"),
    };
    let alternative = |words: &str| {
        let precedence = match words.split(' ').nth(1) {
            _ if case["needs"] != "precedence" => "",
            Some("+" | "-") => "#[left(1)]",
            Some("*" | "/") => "#[left(2)]",
            Some("^") => "#[right(3)]",
            _ => "",
        };
        format!("{precedence} {}", words.split(' ').map(symbol).collect::<Vec<_>>().join(" "))
    };
    let mut text = String::from(if case["needs"] == "rewrite" { "#![rewrite]" } else { "" });
    text += r#"skip " ";"#;
    for (index, (head, body)) in rules.iter().enumerate() {
        let greedy =
            if case["needs"] == "greedy" && *head == "S'" { r#"#[greedy("e")]"# } else { "" };
        let visibility = if index == 0 { "pub" } else { "" };
        let body = body.split(" | ").map(alternative).collect::<Vec<_>>().join(" | ");
        text += &format!("{greedy} {visibility} {} -> () = {body};", symbol(head));
    }
    text
}

#[test]
fn rejected_inputs_fail_at_the_right_token_with_the_exact_set() {
    let mut checked = 0;
    for (name, case, grammar) in cases() {
        for reject in case["rejects"].as_array().unwrap() {
            let input = reject["input"].as_str().unwrap();
            let error = Source::new(grammar, input).check(0).unwrap_err();
            let before = input[..error.span().start()].split_whitespace().count();
            assert_eq!(before, reject["at_token"], "{name}: {input}");
            let plain = |phrase: &'static str| {
                if phrase == "end of input" { "$" } else { phrase.trim_matches('`') }
            };
            let mut expected: Vec<_> = error.expected().map(plain).collect();
            expected.sort_unstable();
            assert_eq!(expected, strings(&reject["expected"]), "{name}: {input}");
            checked += 1;
        }
    }
    assert_eq!(checked, 19);
}

#[test]
fn traces_match_row_for_row() {
    let mut checked = 0;
    for (name, case, grammar) in cases() {
        for (input, rows) in case["traces"].as_object().into_iter().flatten() {
            let trace = Session::new(grammar, input).trace(0);
            let traced = trace.rows().map(|row| {
                let output =
                    (!matches!(row.output, TraceStep::Match(_))).then(|| row.output.to_string());
                serde_json::json!([row.stack.join(" "), row.input.join(" "), output])
            });
            let traced = traced.collect::<Value>().to_string();
            assert_eq!(traced, rows.to_string().replace('\'', "p"), "{name}: {input}");
            checked += 1;
        }
    }
    assert_eq!(checked, 13);
}
