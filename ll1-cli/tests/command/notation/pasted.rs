//! Textbook grammars, as they come from lecture notes and pages.

use super::assert_readings;
use crate::{pipe, strings};

#[track_caller]
fn assert_all_mean<S: AsRef<str>>(rules: &str, files: &[S]) {
    assert_readings(files.iter().map(|file| (file.as_ref(), rules, "")));
}

#[test]
fn arrows() {
    let arrows =
        "->,- >,-- >,--->,−>,—→,⟹,➝,🡪,↦,==>,:: =,::==,:-,←,<-,à,®,\u{f0e8},\\to,-&gt;,&rarr;";
    let files = arrows.split(',').map(|arrow| format!("S {arrow} A y\nA {arrow} x | ε"));
    assert_all_mean("S -> A y; A -> x | ε", &files.collect::<Vec<_>>());
    assert_readings([("S = > a T\nT = > b", "S -> > a T; T -> > b", "part of the arrow")]);
}

#[test]
fn bars() {
    let files = ["|", "¦", "ǀ", "┃", "/", "\\mid "].map(|bar| format!("S -> xS{bar}y"));
    assert_all_mean("S -> x S | y", &files);
    assert_readings([
        ("S → xAy\nA → pA / q / ∈", "S -> x A y; A -> p A | q | ε", ""),
        (
            "E -> E+T/T\nT -> T*F/(E)/-F\nF -> id",
            "E -> E + T | T; T -> T * F | ( E ) | - F; F -> id",
            "",
        ),
        ("S -> aS\n  / b", "S -> a S | b", ""),
        ("T -> F / T | F\nF -> id", "T -> F / T | F; F -> id", ""),
        ("T -> T * a\nT -> T / a\nT -> a", "T -> T * a | T / a | a", ""),
        ("T -> a / T\nT -> a", "T -> a / T | a", "--bar '/'"),
        ("S -> A c\nA -> a / b", "S -> A c; A -> a | b", "--terminal '/'"),
        ("date -> day / month", "date -> day / month", "--bar '/'"),
        ("S -> a A | b\nA -> c / ε", "S -> a A | b; A -> c | ε", "--terminal '/'"),
        ("S -> a S or b", "S -> a S or b", "--bar 'or'"),
        ("S -> a S b ε", "S -> a S b", "put a `|`"),
    ]);
}

#[test]
fn the_empty_string() {
    let spellings = "€,∊,𝛆,\u{f065},\u{f0ce},\\epsilon,$\\varepsilon$,\\lambda,&epsilon;,/* empty */,\
                     (* nothing *),<Empty>,<empty string>,(empty),empty string,''";
    let files = spellings.split(',').map(|empty| format!("S -> x S y | {empty}"));
    assert_all_mean("S -> x S y | ε", &files.collect::<Vec<_>>());
    assert_readings([
        ("S -> x S | lambda", "S -> x S | ε", "--terminal 'lambda'"),
        ("S -> x S | #", "S -> x S | ε", "--terminal '#'"),
        ("S -> x S | e", "S -> x S | e", "--empty 'e'"),
        ("S -> x S | ^", "S -> x S | ^", "--empty '^'"),
        ("S -> x S | null", "S -> x S | null", "--empty 'null'"),
        ("S -> /* x */ | y", "S -> ε | y", "--terminal '/*'"),
        ("C -> (* B *)\nB -> b", "C -> ( * B * ); B -> b", ""),
        ("S -> x S | NULL", "S -> x S | NULL", "--empty 'NULL'"),
        ("S -> x S | epsilion", "S -> x S | epsilion", "--empty 'epsilion'"),
        ("S -> x S | ⋋", "S -> x S | ⋋", "--empty '⋋'"),
        ("S -> x S | 'ε'", "S -> x S | ε", "a bare `ε`"),
        ("S -> x S | ()", "S -> x S | ( )", "a bare `ε`"),
        ("S -> x # S | # | ε", "S -> x # S | # | ε", ""),
        ("S -> lambda x . S | x", "S -> lambda x . S | x", ""),
        ("S -> a ε b | ε", "S -> a b | ε", "put a `|`"),
        ("S -> d | e", "S -> d | e", ""),
        ("V -> true | null", "V -> true | null", ""),
        ("Op -> + | ^", "Op -> + | ^", ""),
        ("Coin -> £ | €", "Coin -> £ | €", "--empty '€'"),
        ("list -> x list | empty\nempty ->", "list -> x list | empty; empty -> ε", ""),
    ]);
}

#[test]
fn primes_and_names() {
    let files = ["`", "\"", "”", "‘", "^\\prime", "^{\\prime}"];
    let files = files.map(|prime| format!("S \\to xS{prime}\nS{prime} \\to yS{prime} | ε"));
    assert_all_mean("S -> x S'; S' -> y S' | ε", &files);
    assert_readings([
        ("S -> S' S\"\nS' -> a\nS\" -> b", "S -> S' S''; S' -> a; S'' -> b", ""),
        ("S -> T\"+\"T\nT -> a", "S -> T + T; T -> a", ""),
        ("S \\to aS_{1}b\nS_1 \\to c", "S -> a S_1 b; S_1 -> c", ""),
        ("signed value = sign, bit ;\nsign = '-' ;", "signed_value -> sign bit; sign -> -", ""),
        ("call -> id arg list\narg list -> id | ε", "call -> id arg_list; arg_list -> id | ε", ""),
        ("signed value -> sign\nsign -> +", "signed_value -> sign; sign -> +", ""),
        ("stmt =\n  let name = value", "stmt -> let name = value", ""),
    ]);
}

#[test]
fn labels_marks_and_markup_round_the_rules() {
    let files = [
        "- S -> x T\n- T -> y | ε",
        "* 1. S -> x T\n* 2. T -> y | ε",
        "◦ S -> x T\n◦ T -> y | ε",
        "> S -> x T\n> T -> y | ε",
        "a) S -> x T\nb) T -> y | ε",
        "(i) S -> x T\n(ii) T -> y\n(iii) | ε",
        "R1: S -> x T\nR2: T -> y | ε",
        "Rule 1: S -> x T\nRule 2: T -> y | ε",
        "#1 S -> x T\n#2 T -> y | ε",
        "2.1 S -> x T\n2.2 T -> y | ε",
        "S -> x T   (1)\nT -> y     (2)\nT ->       (3)",
        "S -> x T ... [1]\nT -> y [2] | ε [3]",
        "S -> x T,\nT -> y | ε.",
        "S -> x T;\nT -> y | ε.",
        "S -> xT, T -> y | ε",
        "S -> xT; T -> y; T -> ε.",
        "/* Two\n   rules. */\nS -> x T (* first *)\nT -> y | ε",
        "S -> x T     // it's first\nT -> y | ε\t# the last",
        "S -\\> x T\nT -\\> y \\| ε",
        "`S -> x T`\n`T -> y | ε`",
        "**S** → x **T**\n**T** → `y` | ε",
        "- **S** → `x` *T*\n- **T** → y | ε",
        "*S* → x *T*\n*T* → y | ε",
        "<pre><b>S</b> -&gt; x T<br>T -&gt; y | ε</pre>",
        "Find FIRST:\n\n```text\nS -> x T\nT -> y | ε\n```\n\nis it LL(1)?",
        "Consider this grammar:\nS -> x T\nT -> y |\nWhich of these is true?",
        "$S \\to xT$\n$T \\to y \\mid \\epsilon$",
        "S $\\rightarrow$ x T\nT $\\rightarrow$ y $|$ $\\epsilon$",
        "\\[ S \\to \\text{x}\\,T, \\quad T \\to \\mathtt{y} \\;|\\; \\lambda \\]",
        "$$\\begin{array}{rcl}\nS & \\to & x T \\\\ T & \\to & y \\\\\n & \\mid & \\varepsilon\n\\end{array}$$",
    ];
    assert_all_mean("S -> x T; T -> y | ε", &files);
    assert_readings([
        (
            "\\langle a b \\rangle \\to \\{ \\langle a b\\rangle \\times c \\} \\mid d",
            "<a b> -> { <a b> × c } | d",
            "--ebnf",
        ),
        ("S \\to a \\oplus b", "S -> a \\\\ oplus b", "LaTeX"),
        ("S -> x T (1)\nT -> y (2)", "S -> x T; T -> y", "--terminal ')'"),
        ("S -> x T  1\nT -> y    2", "S -> x T; T -> y", "--terminal '1'"),
        ("S -> (1) | (2) | f(3)", "S -> ( 1 ) | ( 2 ) | f ( 3 )", ""),
        ("S -> x T,\nT -> y", "S -> x T; T -> y", "--terminal ','"),
        ("S -> x T\nT -> y.", "S -> x T; T -> y .", "--terminal '.'"),
        ("bit ->\n  0 | 1", "bit -> 0 | 1", ""),
    ]);
}

#[test]
fn a_line_like_a_rule_is_never_passed_over_in_silence() {
    let lines = ["S ~> a T", "S > a T", "S a T", "S: a T", "start T b", "G = (V, T, P, S)"];
    let files = lines.map(|line| format!("{line}\nT -> b"));
    assert_readings(files.iter().map(|file| (&**file, "T -> b", "passed over")));
    assert_readings([
        ("S -> a T\n```\nT -> b\n```", "T -> b", "passed over"),
        ("T -> b\nNote: b is a terminal", "T -> b", "passed over"),
        ("A grammar for bits\nT -> b", "T -> b", ""),
        ("Example 4.2\nT -> b", "T -> b", ""),
    ]);
}

#[test]
fn what_is_not_read_is_named() {
    assert_readings([
        ("D -> 0 | 1 | ... | 9", "D -> 0 | 1 | ... | 9", "range"),
        ("d = 'a' .. 'z' ;", "d -> a .. z", "range"),
        ("s = letter - 'x' ;", "s -> letter - x", "A - B"),
        ("s ::= 'x' [eE]", "s -> x eE?", "--notation w3c"),
        ("S -> e (empty)", "S -> e ( empty )", "comment"),
        ("S -> a -- base case", "S -> a -- base case", "comment"),
        ("S -> a T 1\nT -> b 2\nT -> c 3", "S -> a T 1; T -> b 2 | c 3", "numbers its production"),
        ("S ->> a", "S -> > a", "part of the arrow"),
        ("S -> aB | da\nB -> ε", "S -> a B | da; B -> ε", "letters"),
        ("s = 3 * 'x' ;", "s -> 3* x", "count"),
        ("s = 'x' | ? any ? ;", "s -> x | ? any?", "special sequence"),
        ("<n> ::= [ '-' ] [0-9]+", "refused", "`[0-9]` is a class"),
    ]);
}

#[test]
fn each_flag_settles_its_doubt() {
    let cases = [
        ("S -> a / b", "--terminal=/", "a / b"),
        ("date -> a / b", "--bar=/", "a b"),
        ("S -> a S or b", "--bar=or", "a b"),
        ("S -> a S | e", "--empty=e", "a"),
        ("S -> a S | #", "--empty=#", "a"),
        ("S -> a S | lambda", "--terminal=lambda", "a lambda"),
        ("S -> a T,\nT -> b", "--terminal=,", "a , b"),
        ("S -> a (1) | b (2)", "--terminal=)", "a ( 1 ) b 2"),
        ("S -> /* a */", "--terminal=/*", "/* a */"),
    ];
    for (file, flag, terminals) in cases {
        let run = pipe(file, &["sets", "-", "--json", flag]);
        assert_eq!((&*strings(&run.json()["terminals"]).join(" "), &*run.err), (terminals, ""));
    }
}

#[test]
fn subscripts_are_digits_in_rust() {
    let call = pipe("S → A₁ A₂\nA₁ → a\nA₂ → b", &["convert", "-"]).ok();
    assert!(call.contains("pub S = A1 A2;"), "{call}");
}

#[test]
fn one_quoted_terminal_does_not_make_brackets_ebnf_in_silence() {
    assert_readings([
        ("call -> id ( args ) ';'\nargs -> id", "call -> id ( args ) ;; args -> id", "--ebnf"),
        ("E -> T '+' E | T\nT -> ( E ) | id", "E -> T + E | T; T -> ( E ) | id", "--ebnf"),
        ("S -> id ( id ',' id )", "S -> id (id , id)", "--terminal '('"),
        ("S -> id [ num ] '=' num", "S -> id num? = num", "--no-ebnf"),
        ("R -> + t { print('+') } R | ε", "R -> + t (print (+))* R | ε", "--no-ebnf"),
        ("E -> n '+' E | n * E", "E -> n + E | n* E", "--no-ebnf"),
        ("s -> ( 'a' s ) | ( 'b' t )", "s -> (a s) | (b t)", ""),
        ("s -> '(' s ')' | ( a b )", "s -> ( s ) | (a b)", ""),
        ("s -> id ( ',' id )*", "s -> id (, id)*", ""),
        ("s -> id { ',' id } [ end ]", "s -> id (, id)* end?", ""),
        ("s -> 'return' [ id ] ';'", "s -> return id? ;", ""),
    ]);
}

#[test]
fn signs_and_words_that_may_be_no_terminals() {
    assert_readings([
        ("S -> id = num ;\nS -> print id ;", "S -> id = num | print id", "--terminal ';'"),
        ("S -> id = E ;\nE -> id | num ;", "S -> id = E; E -> id | num", ""),
        ("S -> a A ;\nA -> b ;", "S -> a A; A -> b", ""),
        ("S -> aA / b\nA -> c | d", "S -> a A / b; A -> c | d", "--bar '/'"),
        ("S -> a A*\nA -> b", "S -> a A *; A -> b", "--ebnf"),
        ("S -> SS+ | SS* | a", "S -> S S + | S S * | a", ""),
        ("S -> a*(S) | b", "S -> a * ( S ) | b", ""),
        ("S -> e, where e is empty", "S -> e , where e is empty", "comment"),
        ("Q -> from t where c d", "Q -> from t where c d", ""),
        ("E -> E + n      addition\nE -> n", "E -> E + n addition | n", "comment"),
        ("S ->   if   c   then   S | x", "S -> if c then S | x", ""),
    ]);
}

#[test]
fn terminals_that_look_like_rules() {
    assert_readings([
        ("Sum -> Term + term\nTerm -> x", "Sum -> Term + term; Term -> x", "mean `Term`?"),
        ("a-list -> x a_list | y", "a-list -> x a_list | y", "mean `a-list`?"),
        ("<S> ::= <A> b", "S -> A b", "`<A>` has no rule"),
        ("<sum> ::= <term> + x", "sum -> term + x", "`<term>` has no rule"),
        ("<sum> ::= <identifier> + x", "sum -> identifier + x", "`<identifier>` has no rule"),
        ("<sum> ::= identifier + <NUM>", "sum -> identifier + NUM", ""),
        ("S -> A a\nA -> b a", "S -> A a; A -> b a", ""),
        ("<d> ::= type <type>\n<type> ::= x", "d -> type type; type -> x", ""),
        ("If -> if x", "If -> if x", ""),
        ("number -> - NUMBER", "number -> - NUMBER", ""),
    ]);
}

#[test]
fn exercises_tables_and_formal_definitions() {
    let files = [
        "S -> x T\nT -> y | ε\n\nCompute FIRST and FOLLOW.",
        "S -> x T\nT -> y | ε\nFIRST(S) = {x}\n  Follow(T) = { $ }",
        "| No | Production |\n|---|---|\n| 1 | S → x T |\n| 2 | T → y \\| ε |",
        "| Rule | FIRST |\n|:-|:-|\n| `S → x T` | x |\n| T → y | ε | y |",
        "| S | → | x T |\n| T | → | y\\|ε |",
        "G = ({S, T}, {x, y}, P, S)\nP = {S → xT, T → y | ε}",
        "P = {\n  S → xT\n  T → y | ε\n}",
    ];
    assert_all_mean("S -> x T; T -> y | ε", &files);
    assert_readings([
        ("E -> t E '\nE ' -> + t E ' | ε", "E -> t E'; E' -> + t E' | ε", ""),
        ("E ’ -> t '+' E ’ ’\nE ’ ’ -> t", "E' -> t + E''; E'' -> t", ""),
        ("S -> a\n\n| | a |\n|-|-|\n| S | S -> a |", "S -> a", "table is passed over"),
        ("S -> c\n | a |\n b", "S -> c | a | b", ""),
        ("G = ({S}, {a}, {S → a}, S)", "S -> a", ""),
        ("G = (V, {a}, {S → T, T → a}, T)", "S -> T; T -> a", "--start"),
        ("G = (V, {a}, P, T), where P = {S → T, T → a}", "S -> T; T -> a", "--start"),
        ("G = ({S, T}, {a}, P, T)\nP = {S → T, T → a}", "S -> T; T -> a", "passed over"),
    ]);
}
