//! Grammars with guards. `contexts` compares their errors, samples and rewrites with the macro's.

use crate::contexts::{column, parse, run};
use crate::{ll1, pipe};
use serde_json::json;

const ARROW: &str = r#"&(Params "=>") Params => Expr"#;

#[test]
fn a_guarded_cell_is_no_conflict() {
    assert!(
        run("check", "arrows", &[]).ok().contains("LL(1) once rewritten apart from its guards")
    );
    let table = run("table", "arrows", &["--json"]).json();
    assert_eq!(table["conflicts"], json!([["Expr", "<"]]));
    assert_eq!(table["table"]["Expr"]["("][0], ARROW);
    assert!(run("table", "arrows", &["--rewrite"]).ok().contains("their guards choose"));
    let sets = run("sets", "arrows", &["--json"]).json();
    assert_eq!(sets["first"][r#"&(Params "=>")"#], json!(["("]));
    let page = run("report", "arrows", &["--rewrite"]).ok();
    assert!(page.contains("unless this comes next") && !page.contains("side conflict"), "{page}");
}

#[test]
fn a_trace_names_the_guard_that_held() {
    let parsed = parse("arrows", "a: (b) => c d: (e)", &["--trace"]);
    let arrow = format!("Expr -> {ARROW}");
    assert_eq!(column(&parsed, "output").iter().filter(|row| **row == arrow).count(), 1);
    let rules = parsed["tree"]["children"].as_array().unwrap();
    assert_eq!(rules.len(), 2);
    assert_eq!(rules[0]["children"][2]["children"][0]["rule"], "Params");
}

#[test]
fn an_error_is_where_a_guard_got_further() {
    for flag in ["--trace", "--recover=panic", "--recover=repair"] {
        let error = &parse("arrows", "a: () b", &[flag])["errors"][0];
        assert_eq!((&error["column"], &error["expected"]), (&json!(7), &json!(["`=>`"])), "{flag}");
    }
    let repaired = parse("arrows", "a: () b", &["--recover=repair"]);
    assert_eq!(repaired["repairs"][0]["action"], "insert");
    assert!(repaired["tree"].is_object());
}

#[test]
fn guards_that_nest_too_deeply_are_an_error() {
    let grammar = r#"ll1! { pub S -> () = &("(" S ")" "!") "(" S ")" "!" | "(" S ")" | "x"; }"#;
    let text = "(".repeat(1500) + "x" + &")".repeat(1500);
    for flags in [&[][..], &["--recover=panic"], &["--recover=repair"]] {
        pipe(grammar, &[&["parse", "-", "-e", &text], flags].concat()).fails(1, "too deeply");
    }
}

#[test]
fn what_needs_a_predictive_parser_says_so() {
    run("parse", "arrows", &["-e", "a:", "--backtrack"]).fails(2, "its guards");
    let conflict = r#"ll1! { pub S -> () = &("a" "b") "a" "b" | "a" | "a" "c"; }"#;
    pipe(conflict, &["sample", "-"]).fails(1, "guards can be followed only");
    assert!(!pipe(conflict, &["parse", "-", "-e", "a"]).err.contains("--backtrack"));
}

#[test]
fn samples_leave_out_what_a_guard_refuses() {
    let grammar = r#"ll1! { pub S -> () = !("a" "b") "a" ("b" | "c") | "a" "d"; }"#;
    assert_eq!(pipe(grammar, &["sample", "-", "-n", "5"]).ok(), "ac\n".repeat(5));
}

#[test]
fn a_rewrite_writes_them_back() {
    let rewritten = run("rewrite", "arrows", &[]).ok();
    assert!(rewritten.contains(r#"(!(Name ":") Expr)*"#), "{rewritten}");
    assert!(rewritten.contains(r#"&(Params "=>") Params "=>" Expr"#), "{rewritten}");
}

#[test]
fn a_guard_before_nothing_gets_a_variant_of_its_own() {
    let grammar = r#"ll1! { pub S -> () = A "a"; A -> () = !"a" | () | "b"; }"#;
    pipe(pipe(grammar, &["rewrite", "-"]).ok(), &["check", "-"]).ok();
}

#[test]
fn a_textbook_grammar_is_offered_none() {
    let advice = pipe("S -> A x | B y\nA -> ( A ) | a\nB -> ( B ) | b", &["check", "-"]);
    advice.fails(1, "help: give one reading a first token");
    assert!(
        !advice.err.contains("guard")
            && !ll1(&["check", "dangling_else.txt"]).err.contains("guard")
    );
}
