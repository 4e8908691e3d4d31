use crate::{Run, cases, pipe, read};

fn backtrack(grammar: &str, input: &str, flags: &[&str]) -> Run {
    pipe(grammar, &[&["parse", "-", "--backtrack", "-e", input], flags].concat())
}

fn tree_count(grammar: &str, input: &str) -> usize {
    backtrack(grammar, input, &["--all", "--json"]).json()["trees"].as_array().unwrap().len()
}

#[test]
fn decides_every_textbook_input() {
    for case in cases() {
        for (input, is_sentence) in case.inputs() {
            let result = backtrack(&case.grammar, input, &["--json"]).json();
            assert_eq!(result["ok"], is_sentence, "{}: {input}", case.name);
            assert_eq!(result["cut_short"], false, "{}: {input}", case.name);
        }
    }
}

#[test]
fn counts_trees() {
    assert_eq!(tree_count(&read("ambiguous_expression.txt"), "id + id * id"), 2);
    assert_eq!(tree_count(&read("left_expression.txt"), "id + id * id"), 1);
    assert_eq!(tree_count(&read("dangling_else.txt"), "i b t i b t a e a"), 2);
    assert_eq!(tree_count("S -> S | a", "a"), 2);
    assert_eq!(tree_count("S -> ( S ) | S S | ε", "( ) ( )"), 4);
}

#[test]
fn ends_on_cycles_and_hidden_left_recursion() {
    let grammars = [
        ("S -> ( S ) | S S | ε", "( ( ) ) ( ) ( )", "( ( )"),
        ("S -> B S c | d\nB -> b | ε", "b d c c", "b b d c"),
        ("S -> A | a\nA -> S | b", "b", "a b"),
    ];
    for (grammar, sentence, other) in grammars {
        backtrack(grammar, sentence, &[]).ok();
        backtrack(grammar, other, &[]).fails(1, "no derivation from `S`");
    }
    backtrack(&read("left_expression.txt"), &["(id - id * id) / id"; 30].join("+"), &[]).ok();
}

#[test]
fn says_when_it_gives_up() {
    let run = backtrack("S -> a S b | b S a | S S | ε", "aabbbaaba", &["--max-steps", "5000"]);
    run.fails(1, "gave up after 5000 steps");
}

#[test]
fn draws_the_same_tree_as_the_table() {
    let (grammar, input) = (read("left_expression.txt"), "id - id - id * ( id + id )");
    let rewritten = pipe(&grammar, &["parse", "-", "--rewrite", "-e", input]).ok();
    assert_eq!(backtrack(&grammar, input, &[]).ok(), rewritten);
}
