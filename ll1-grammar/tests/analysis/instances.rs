//! The limits on copies of rules with parameters.

use crate::{analyze, compile, errors};

#[test]
fn a_long_argument_is_not_an_endless_one() {
    let words: Vec<String> = (0..100).map(|number| format!(r#""word{number}""#)).collect();
    let words = words.join(" | ");
    compile(&format!(r#"pub S = Outer<"x">; Outer<T> = Many<(T | {words})>; Many<T> = T*;"#));
}

#[test]
fn an_argument_that_grows_round_a_cycle_is_refused() {
    for rules in [
        r#"A<T> = T | "(" A<(T T)>;"#,
        r#"A<T> = T | "(" A<(T | "y" S)>;"#,
        r#"A<T> = T | "(" B<(T "y")>; B<T> = "[" A<T>;"#,
    ] {
        let errors = errors(&analyze(&format!(r#"pub S = A<"x">; {rules}"#)));
        assert!(errors.contains("is instantiated without end"), "{errors}");
    }
}

#[test]
fn an_argument_that_doubles_down_a_chain_is_refused_for_its_size() {
    let chain = (0..40).map(|n| format!("A{n}<T> = A{}<(T T)>;", n + 1));
    let source = format!(r#"pub S = A0<"x">; {} A40<T> = T;"#, String::from_iter(chain));
    let errors = errors(&analyze(&source));
    assert!(errors.contains("grow to more than 10000 characters"), "{errors}");
}

#[test]
fn copies_that_double_down_a_chain_are_refused_for_their_number() {
    let chain = (0..12).map(|n| format!(r#"A{n}<T> = A{0}<(T "a")> A{0}<(T "b")>;"#, n + 1));
    let source = format!(r#"pub S = A0<"x">; {} A12<T> = T;"#, String::from_iter(chain));
    let errors = errors(&analyze(&source));
    assert!(errors.contains("past 2000 copies of rules with parameters"), "{errors}");
}

#[test]
fn a_group_without_the_parameters_does_not_grow() {
    let single = r#"pub S = A<"x">; A<T> = T | "(" A<("[" S | "y")>;"#;
    let double = r#"pub S = A<"x", "x">; A<T, U> = T U | "(" A<("[" S | "y"), ("[" S | "z")>;"#;
    for source in [single, double] {
        let analysis = analyze(source);
        assert_eq!(errors(&analysis), "", "{source}");
        assert_eq!(analysis.tables.written.flat.instances.len(), 3, "{source}");
    }
}

#[test]
fn such_a_group_is_not_endless_in_a_grammar_with_conflicts() {
    let single = r#"pub S = A<"x">; A<T> = T | "(" A<(S | "y")>;"#;
    let double = r#"pub S = A<"x", "x">; A<T, U> = T U | "(" A<(S | "y"), (S | "z")>;"#;
    for source in [single, double] {
        let analysis = analyze(source);
        assert!(errors(&analysis).starts_with("LL(1) conflict in `A`"), "{}", errors(&analysis));
        assert_eq!(analysis.tables.written.flat.instances.len(), 3, "{source}");
    }
}
