//! The textbook cases, each with the attribute that it needs.

use ll1_test_expanded::grammar::bnf;
use ll1_test_expanded::recogniser::{END, Stuck};
use ll1_test_expanded::subject::{Settings, Subject};
use serde_json::Value;

const SUBJECTS: &[Subject] = &include!(concat!(env!("OUT_DIR"), "/textbook.rs"));

fn subject(name: &str) -> &'static Subject {
    SUBJECTS.iter().find(|subject| subject.name == name).unwrap()
}

fn listed_error(reject: &Value) -> Stuck {
    let input = reject["input"].as_str().unwrap();
    let before = input.split(' ').take(reject["at_token"].as_u64().unwrap() as usize);
    let spell = |word: &str| if word == "$" { END.to_owned() } else { format!("`{word}`") };
    Stuck {
        offset: before.map(|word| word.len() + 1).sum::<usize>().min(input.len()),
        expected: bnf::strings(&reject["expected"]).into_iter().map(spell).collect(),
    }
}

#[test]
fn cases_accept_and_reject_as_listed() {
    let cases = bnf::cases(bnf::TEXTBOOK).unwrap();
    for (name, case) in cases.iter().filter(|(_, case)| case["needs"] != "never") {
        for input in bnf::strings(&case["accepts"]) {
            assert_eq!(subject(name).check(input), None, "{name} on {input:?}");
        }
        for reject in case["rejects"].as_array().unwrap() {
            let input = reject["input"].as_str().unwrap();
            assert_eq!(
                subject(name).check(input),
                Some(listed_error(reject)),
                "{name} on {input:?}"
            );
        }
    }
}

/// `input`, with brackets around each node of its tree that has several children.
fn bracketed(name: &str, input: &str) -> String {
    let tree = subject(name).run(input, Settings::PLAIN).result.unwrap();
    let mut open: Vec<Vec<String>> = vec![Vec::new()];
    for piece in tree.split([' ', ',']) {
        let child = match piece {
            "{" => {
                open.push(Vec::new());
                continue;
            }
            "}" => match &open.pop().unwrap()[..] {
                [only] => Some(only.clone()),
                several => Some(format!("[{}]", several.join(" "))),
            },
            _ => piece.split('"').nth(1).map(String::from),
        };
        open.last_mut().unwrap().extend(child);
    }
    open[0].concat()
}

#[test]
fn subtraction_leans_left() {
    assert_eq!(bracketed("left_expression", "id - id - id"), "[[id - id] - id]");
    assert_eq!(bracketed("ambiguous_expression", "id - id - id"), "[[id - id] - id]");
}

#[test]
fn powers_lean_right_and_bind_tightest() {
    assert_eq!(bracketed("ambiguous_expression", "id ^ id ^ id"), "[id ^ [id ^ id]]");
    assert_eq!(bracketed("ambiguous_expression", "id + id * id ^ id"), "[id + [id * [id ^ id]]]");
}

#[test]
fn else_goes_to_the_nearest_if() {
    assert_eq!(bracketed("dangling_else", "i b t i b t a e a"), "[i b t [i b t a [e a]]]");
}
