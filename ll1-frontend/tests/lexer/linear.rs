//! Lexing reads each byte a bounded number of times, on the inputs that make longest match rescan.

use crate::Built;
use ll1_frontend::analyze;
use ll1_grammar::lower::Keep;
use ll1_runtime::generated::{FIRST_SCANNER, FromText, Input, Lexicon, ScanLexeme, TextInput};
use ll1_runtime::lexer::{Matcher, Source};
use ll1_runtime::tables::{Automaton, BAD, Kind};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const COMMENTS: &str = r#"skip r"(?s)/\*.*?\*/"; pub S = "/" "*" "a";"#;

/// The number of lexemes, and how many times the average byte was read.
fn work(grammar: &str, src: &str) -> (usize, u64) {
    let mut matcher = Matcher::default();
    (
        Built::valid(grammar).lexemes_by(&mut matcher, src).len(),
        matcher.bytes_read / src.len() as u64,
    )
}

#[test]
fn rescanning_is_bounded() {
    let cases = [
        (COMMENTS, "/*a", 3),
        (r#"token T = r"a+b"; pub S = T "a";"#, "a", 1),
        // Seven scans fail, each in its own states, before any can meet another.
        (r#"token T = r"(é{7})+b"; pub S = T "é";"#, "é", 1),
        (r#"token T = r"a+(?=b)"; pub S = T "a";"#, "a", 1),
        // Every character is bad.
        (r#"token T = r"<[^>]*>";"#, "<🦀", 2),
    ];
    for (grammar, piece, lexemes_each) in cases {
        let (lexemes, reads) = work(grammar, &piece.repeat(20_000));
        assert_eq!(lexemes, lexemes_each * 20_000, "{grammar}");
        assert!(reads <= 32, "{grammar} read each byte {reads} times");
    }
}

#[test]
fn text_without_failures_is_read_once() {
    assert_eq!(work(COMMENTS, &"/**/".repeat(100_000)), (100_000, 1));
    assert_eq!(work(COMMENTS, &format!("/*{}*/", "x".repeat(1 << 20))), (1, 1));
}

#[test]
fn a_remembered_failure_stops_no_other_token() {
    let built = Built::valid(r#"token Even = r"(aa)+b"; pub S = Even "a";"#);
    let pairs = "aa".repeat(100);
    assert_eq!(built.lex(&format!("a{pairs}b")), format!("‹a› Even‹{pairs}b›"));
}

/// Stands for generated code, which would read to the end of the text from each `/*`.
struct Forgetful;

static FORGETFUL_SCANS: AtomicUsize = AtomicUsize::new(0);

impl Lexicon for Forgetful {
    const END: Kind = 4;
    const SCANNERS: &[ScanLexeme] = &[|_, start| {
        FORGETFUL_SCANS.fetch_add(1, Relaxed);
        (BAD, start)
    }];

    fn automaton() -> &'static Automaton {
        static AUTOMATON: LazyLock<&Automaton> = LazyLock::new(|| Built::valid(COMMENTS).automaton);
        &AUTOMATON
    }

    fn classify(_: u8) -> Kind {
        FIRST_SCANNER
    }

    fn scan_kind(_: Kind, _: &[u8], _: usize, lexed_end: usize) -> Option<usize> {
        Some(lexed_end)
    }

    fn is_skip(kind: Kind) -> bool {
        kind == 3
    }
}

#[test]
fn the_fast_lexer_keeps_generated_code_off_text_that_has_failed() {
    let src = "/*a".repeat(1000);
    let grammar = analyze(COMMENTS.parse().unwrap(), Keep::Values).0.load();
    let mut text = TextInput::<Forgetful>::new(Source::new(grammar, &src));
    while text.peek() != Forgetful::END {
        text.advance(text.peek()).unwrap();
    }
    assert_eq!((text.previous_end(), FORGETFUL_SCANS.load(Relaxed)), (src.len(), 1));
}
