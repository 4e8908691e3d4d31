//! What each subcommand prints. In a snapshot, `2>` starts a line of standard error.

use crate::ll1;
use insta::assert_snapshot;

/// Runs each line. Its words are arguments, but for what follows ` -e `, which is one.
fn session(lines: &[&str]) -> String {
    let run = |line: &&str| {
        let (words, text) = line.split_once(" -e ").map_or((*line, None), |(a, b)| (a, Some(b)));
        let text = text.into_iter().flat_map(|text| ["-e", text]);
        let run = ll1(&words.split(' ').chain(text).collect::<Vec<_>>());
        let err = run.err.lines().map(|line| format!("2> {line}").trim_end().to_owned() + "\n");
        format!("$ ll1 {line}\n{}{}[status {}]\n", run.out, err.collect::<String>(), run.status)
    };
    lines.iter().map(run).collect::<Vec<_>>().join("\n")
}

#[test]
fn check() {
    assert_snapshot!(session(&[
        "check expression.txt",
        "check dangling_else.txt",
        "check dangling_else.txt --greedy",
        "check common_prefix.txt",
        "check ambiguous_expression.txt",
        "check left_expression.txt --rewrite --json",
        "check mistakes.rs",
        "check mistakes.rs --json",
    ]));
}

#[test]
fn sets() {
    assert_snapshot!(session(&[
        "sets expression.txt",
        "sets expression.txt --json",
        "sets settings.rs --grammar settings",
    ]));
}

#[test]
fn table() {
    assert_snapshot!(session(&[
        "table expression.txt --synch",
        "table dangling_else.txt",
        "table left_expression.txt",
        "table settings.rs --grammar sum",
        "table settings.rs --grammar sum --rewrite",
    ]));
}

#[test]
fn parse() {
    assert_snapshot!(session(&[
        "parse expression.txt -e id*id",
        "parse expression.txt --trace -e id id",
        "parse expression.txt --derivation -e id*id",
        "parse expression.txt --rightmost -e id*id",
        "parse expression.txt --recover=panic -e ) id * + id",
        "parse expression.txt --start F --recover=repair --json -e ( id",
        "parse expression.txt -e id - id",
        "parse settings.rs --grammar sum -e 1+2+3",
        "parse settings.rs --grammar settings --recover=repair -e b = -1 - 2; c 3",
        "parse common_prefix.txt --backtrack --trace -e c a d",
        "parse ambiguous_expression.txt --backtrack --all -e id + id * id",
    ]));
}

#[test]
fn rewrite() {
    assert_snapshot!(session(&[
        "rewrite left_expression.txt --steps",
        "rewrite common_prefix.txt --steps",
        "rewrite pascal.ebnf --ebnf",
        "rewrite pascal.ebnf --ebnf --bnf",
        "rewrite settings.rs --grammar sum",
    ]));
}

#[test]
fn convert() {
    assert_snapshot!(session(&["convert dangling_else.txt", "convert ambiguous_expression.txt"]));
}

#[test]
fn sample() {
    assert_snapshot!(session(&[
        "sample expression.txt -n 4 --seed 7",
        "sample settings.rs --grammar sum -n 4",
    ]));
}

#[test]
fn report() {
    let page = session(&["report common_prefix.txt"]);
    // The style sheet is a file of its own, and the drawing is the library's.
    let without = |page: String, tag: &str| {
        let (open, close) = (format!("<{tag}"), format!("</{tag}>"));
        let parts = page.split(&open).map(|part| part.rsplit(&close).next().unwrap());
        parts.collect::<Vec<_>>().join(&format!("<{tag}/>"))
    };
    assert_snapshot!(without(without(page, "style"), "svg"));
}
