//! With contextual tokens, layout and guards, the interpreter reads a text as the reference does.

use crate::expand::{analyze, backend_for, generate};
use crate::for_each_seed;
use fastrand::Rng;
use ll1_runtime::interpreter::{Move, check, moves, tokens};
use ll1_runtime::lexer::{Edits, Source};
use ll1_runtime::recovery::{Strategy, repair};
use ll1_test_support::earley::Stuck;
use ll1_test_support::random;
use ll1_test_support::reference::{Lexeme, Reading};
use std::collections::BTreeMap;
use std::sync::Mutex;

const DEFAULT_COUNT: usize = 300;

#[test]
fn the_interpreter_agrees_with_the_reference() {
    let tally = Mutex::new(BTreeMap::new());
    let note = |what, is_so| *tally.lock().unwrap().entry(what).or_insert(0) += usize::from(is_so);
    let count = for_each_seed(DEFAULT_COUNT, random::contextual, |seed, grammar| {
        let Some((analysis, spans)) = analyze(grammar, backend_for(seed)) else { return };
        generate(&analysis, &spans);
        note("grammars", true);
        let (loaded, entry) = (analysis.load(), analysis.tables.parser().flat.entries[0].0 as u16);
        for (text, wanted) in random::texts(grammar, &mut Rng::with_seed(seed as u64)) {
            let (source, place) = (Source::new(loaded, &text), format!("seed {seed} on {text:?}"));
            check_reading(source, entry, &wanted, &place);
            let repaired = repair(source, entry, Strategy::Repair);
            assert_eq!(repaired.errors.first(), check(source, entry).err().as_ref(), "{place}");
            let has_block = wanted.tokens.iter().any(|token| token.terminal == "Dedent");
            note("texts", true);
            note("sentences", wanted.is_sentence);
            note("sentences with a block", wanted.is_sentence && has_block);
            note("sentences with a guard", wanted.is_sentence && wanted.has_tried_guard);
            let is_at_guard = wanted.guard_failure >= Some(wanted.offset);
            note("errors at a guard", !wanted.is_sentence && is_at_guard);
        }
    });
    let tally = tally.into_inner().unwrap();
    println!("from {count} seeds: {tally:#?}");
    assert!(count < DEFAULT_COUNT || tally.values().all(|number| 8 * number > count));
}

pub fn check_reading(source: Source<'_>, entry: u16, wanted: &Reading, place: &str) {
    let stuck = check(source, entry).err().map(|error| Stuck {
        offset: error.span().start(),
        expected: error.expected().map(String::from).collect(),
    });
    wanted.assert_agrees(stuck, place);
    // A trace is made of these moves and tokens.
    let moves = Vec::from_iter(moves(source, entry, Edits::default()).map(|(step, _)| step));
    assert_eq!(matches!(moves.last(), Some(Move::Accept)), wanted.is_sentence, "{place}");
    let matched = moves.iter().filter(|step| matches!(step, Move::Match(_))).count();
    let taken = tokens(source, entry, Edits::default()).take(matched).map(|token| Lexeme {
        terminal: source.tables().terminals[usize::from(token.kind)].phrase.to_string(),
        span: token.start..token.end,
    });
    assert_eq!(Vec::from_iter(taken), wanted.tokens, "{place}");
}
