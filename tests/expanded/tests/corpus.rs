//! The Grammophone grammars that are LL(1) or that `#![rewrite]` takes, against the recogniser.

use fastrand::Rng;
use ll1_test_expanded::grammar::bnf;
use ll1_test_expanded::recogniser::{Recogniser, word_for};
use ll1_test_expanded::subject::Subject;

const SUBJECTS: &[Subject] = &include!(concat!(env!("OUT_DIR"), "/corpus.rs"));

#[test]
#[ignore = "needs ../shared/corpus/grammophone"]
fn parsers_take_exactly_the_sentences() {
    let cases = bnf::cases(bnf::CORPUS).expect("the corpus is missing");
    for (name, case) in &cases {
        let subject = SUBJECTS.iter().find(|subject| subject.name == name);
        let must_compile = case["ll1"] == true && bnf::strings(&case["unproductive"]).is_empty();
        assert!(subject.is_some() || !must_compile, "{name} is refused");
        let Some(subject) = subject else { continue };
        let grammar = bnf::corpus(case);
        let recogniser = Recogniser::new(&grammar);
        (0..12).for_each(|seed| walk(subject, &recogniser, &mut Rng::with_seed(seed)));
    }
    println!("{} of {} grammars compile", SUBJECTS.len(), cases.len());
}

/// Grows a text by words that can come next, and at each step also tries any word.
fn walk(subject: &Subject, recogniser: &Recogniser<'_>, rng: &mut Rng) {
    let extend = |text: &str, word: &str| format!("{text} {word}").trim().to_owned();
    let mut text = String::new();
    for _ in 0..16 {
        for input in [&text, &extend(&text, rng.choice(recogniser.words()).unwrap_or_default())] {
            assert_eq!(
                subject.check(input),
                recogniser.check(input),
                "{} on {input:?}",
                subject.name
            );
        }
        let possible = recogniser.check(&extend(&text, "§")).unwrap().expected;
        let words: Vec<&str> = possible.iter().filter_map(|terminal| word_for(terminal)).collect();
        let Some(word) = rng.choice(words) else { return };
        text = extend(&text, word);
    }
}
