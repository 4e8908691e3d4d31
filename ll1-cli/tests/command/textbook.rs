//! The classic grammars, against answers that were computed without this project.

use crate::{cases, data, ll1, pipe, strings};
use serde_json::{Value, json};

fn tables_of(facts: &Value) -> Value {
    ["first", "follow", "table", "conflicts"]
        .map(|key| (key, facts[key].clone()))
        .into_iter()
        .collect()
}

#[test]
fn every_case_has_its_sets_and_table() {
    assert_eq!(cases().len(), 19);
    for case in cases() {
        let run = pipe(&case.grammar, &["table", "-", "--json"]);
        assert_eq!(
            (run.json(), run.status, &*run.err),
            (tables_of(&case.facts), 0, ""),
            "{}",
            case.name
        );
        let status = pipe(&case.grammar, &["check", "-"]).status;
        assert_eq!(status, i32::from(case.facts["needs"] != "ll1"), "{}", case.name);
    }
}

#[test]
fn every_notation_is_the_expression_grammar() {
    let case = cases().into_iter().find(|case| case.name == "expression").unwrap();
    let files = std::fs::read_dir(data("notations")).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|path| path.extension().is_some()).collect();
    assert_eq!(files.len(), 7);
    for file in files {
        let run = ll1(&["table", file.to_str().unwrap(), "--json"]);
        assert_eq!((run.json(), &*run.err), (tables_of(&case.facts), ""), "{file:?}");
    }
}

#[test]
fn traces_are_the_textbooks() {
    for case in cases() {
        for (input, rows) in case.facts["traces"].as_object().unwrap() {
            let run = pipe(&case.grammar, &["parse", "-", "-e", input, "--trace", "--json"]).json();
            let rows_here = run["trace"].as_array().unwrap().iter().map(|row| {
                let output = row["output"].as_str().filter(|output| !output.starts_with("match"));
                json!([row["stack"], row["input"], output])
            });
            assert_eq!(&rows_here.collect::<Value>(), rows, "{}: {input}", case.name);
        }
    }
}

#[test]
fn errors_have_the_exact_place_and_set() {
    for case in cases().iter().filter(|case| case.facts["needs"] != "precedence") {
        for reject in case.facts["rejects"].as_array().unwrap() {
            let input = reject["input"].as_str().unwrap();
            let args = ["parse", "-", "-e", input, "--json", "--rewrite", "--greedy"];
            let run = pipe(&case.grammar, &args);
            let error = &run.json()["errors"][0];
            let before =
                input.split_whitespace().take(reject["at_token"].as_u64().unwrap() as usize);
            let offset = before.map(|token| token.len() + 1).sum::<usize>().min(input.len());
            let expected = strings(&error["expected"]).into_iter();
            let mut expected: Vec<_> =
                expected.map(|t| t.replace("end of input", "$").replace('`', "")).collect();
            expected.sort();
            assert_eq!((run.status, &error["column"]), (1, &json!(offset + 1)), "{input}");
            assert_eq!(expected, strings(&reject["expected"]), "{}: {input}", case.name);
        }
    }
}

#[test]
fn panic_mode_has_its_synch_entries_and_two_errors() {
    let table = ll1(&["table", "expression.txt", "--synch", "--json"]).json();
    let synch = json!({ "E": ["$", ")"], "T": ["$", ")", "+"], "F": ["$", ")", "*", "+"] });
    assert_eq!(table["synch"], synch);

    let run = ll1(&["parse", "expression.txt", "-e", ") id * + id", "--recover=panic", "--json"]);
    let result = run.json();
    let columns: Vec<_> =
        result["errors"].as_array().unwrap().iter().map(|e| &e["column"]).collect();
    assert_eq!((run.status, json!(columns)), (1, json!([1, 8])));
    let moves = result["trace"].as_array().unwrap().iter().map(|r| r["output"].as_str().unwrap());
    assert_eq!(
        moves.filter(|output| output.starts_with("error")).collect::<Vec<_>>(),
        ["error: skip ) (popping E would end the parse)", "error: pop F (M[F, +] is synch)"]
    );
}

#[test]
fn later_errors_of_panic_mode_have_exact_sets() {
    let run = ll1(&["parse", "expression.txt", "-e", ") ( id", "--recover=panic", "--json"]);
    assert_eq!(run.json()["errors"][1]["expected"], json!(["`+`", "`*`", "`)`"]));
}

#[test]
fn spaces_between_terminals_do_not_matter() {
    let tree = |input| ll1(&["parse", "expression.txt", "-e", input]).ok();
    assert_eq!(tree("id+id*id"), tree("id + id * id"));
}
