//! What the textbook reader makes of files that could mean more than one thing.

use crate::{pipe, strings};

#[test]
fn guesses_are_shown_and_warned_of() {
    // The file, a flag, its terminals, and a part of the warning if there is one.
    let files = [
        ("S -> abS | c", "", "ab c", "--letters"),
        ("S -> aSb | ab", "", "a b ab", "--letters"),
        ("S -> abS | c", "--letters", "a b c", ""),
        ("S -> 0S1 | 01", "", "0 1", ""),
        ("S -> IF E THEN S | x\nE -> b", "", "IF THEN x b", ""),
        ("S -> aAB\nA -> a", "", "a B", "`B` has no rule"),
        ("Expr -> Term+Expr | (Expr)\nTerm -> x := Term-Term | y", "", "+ ( ) x := - y", ""),
        ("Expr -> Trem\nTerm -> x", "", "Trem x", "never used"),
        ("S -> A $\nA -> a", "", "a", "end of input"),
        ("S -> a $ b", "", "a \"$\" b", ""),
        ("E -> λ x . E | x", "", "λ x .", "read as a terminal"),
        ("S -> { a } b", "", "{ a } b", "--ebnf"),
        ("S -> { a } b", "--no-ebnf", "{ a } b", ""),
        ("S -> { + a } b*", "--ebnf", "+ a b", ""),
        ("S -> a + b", "--ebnf", "a b", "repeats what is before it"),
        ("R -> a '|' R | ( b )", "", "a | ( b )", "--ebnf"),
        ("R -> a '|' R | b*", "", "a | b", "--no-ebnf"),
        ("E -> T { o T }\no -> + | -\nT -> ( E ) | n", "", "{ } + - ( ) n", "--terminal '('"),
        ("E -> T { o T }\no -> + | -\nT -> ( E ) | n", "--ebnf", "+ - n", "--terminal '('"),
        ("E -> { (+ | -) n } ( E )", "--ebnf", "+ - n", "quote them; if not"),
        ("E -> { n } ( E )", "--ebnf --terminal=( --terminal=)", "n ( )", ""),
        ("S -> id ( S ) ';'", "--no-ebnf", "id ( ) ;", ""),
        ("S -> id = num ;", "--terminal=;", "id = num ;", ""),
        ("<S> ::= <A> b", "--terminal=A", "A b", ""),
        ("a = 'x', b, { ',', b };\nb = “y”;", "", "x , y", ""),
        ("Grammar: sums\n(1) S -> a\n(2)   | b", "", "a b", ""),
        ("S\n  : 'a' S\n  |\n  ;", "", "a", ""),
        ("S -> a\n     b", "", "a b", "start it with `|`"),
        ("S -> a // why", "", "a // why", "a line of its own"),
        ("S -> a ; T\nT -> b ;", "", "a ; b", ""),
        ("<type> ::= type <a name> | <empty>", "", "\"type\" \"a name\"", "has no rule"),
    ];
    for (file, flag, terminals, warning) in files {
        let args: Vec<_> =
            ["sets", "-", "--json"].into_iter().chain(flag.split_whitespace()).collect();
        let run = pipe(file, &args);
        assert_eq!(strings(&run.json()["terminals"]).join(" "), terminals, "{file}");
        let is_told = run.err.contains(warning) && run.err.is_empty() == warning.is_empty();
        assert!(is_told, "{file}\n{}", run.err);
    }
}

#[test]
fn mistakes_are_named() {
    let files = [
        ("hello", "there is no rule"),
        ("S -> a A A -> b", "a second `->`"),
        ("A B -> c\nS -> a", "one name and an arrow"),
        ("S -> a\nb c", "one name and an arrow"),
        ("S -> 'a", "does not end on its line"),
        ("S -> ( 'a'", "has no `)`"),
        ("S -> 'a' ]", "closes nothing"),
        ("S -> 'a'*+", "follows another sign"),
        ("S -> a \u{1b}", "U+001B"),
        (&format!("S -> 'a' {}", "(".repeat(99)), "more than 32 levels"),
        (&format!("S -> {}", "A ".repeat(501)), "more than 500 symbols"),
        (&format!("S -> {}", "a".repeat(10_000)), "more than 10000 characters"),
    ];
    for (file, message) in files {
        pipe(file, &["sets", "-"]).fails(1, message);
    }
}
