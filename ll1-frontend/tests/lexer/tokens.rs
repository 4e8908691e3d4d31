//! Which token wins, case by case.

use crate::Built;
use ll1_runtime::tables::{Attempt, Automaton, Scanner};

fn lex(grammar: &str, src: &str) -> String {
    Built::valid(grammar).lex(src)
}

fn with_scanner(grammar: &str, token: &str, scanner: Scanner) -> Built {
    let built = Built::valid(grammar);
    let scanners = vec![(built.id(token).0 as u16, scanner)].leak();
    Built {
        automaton: Box::leak(Box::new(Automaton {
            scanners,
            ..built.lexer.export(&built.grammar)
        })),
        ..built
    }
}

#[test]
fn falls_back_to_the_last_accepting_point() {
    let grammar = r#"token X = r"A[BC]+D"; pub S = "AB" "C" X;"#;
    assert_eq!(lex(grammar, "ABCABCD"), "‹AB› ‹C› X‹ABCD›");
    let grammar = r#"token Word = r"[a-z]+"; pub S = "<" "<?" "<?php" Word;"#;
    assert_eq!(lex(grammar, "<?p"), "‹<?› Word‹p›");
}

#[test]
fn a_keyword_wins_only_a_tie() {
    let grammar = r#"skip " "; token Name = r"[a-z]+"; pub S = "if" Name;"#;
    assert_eq!(lex(grammar, "if iffy i"), "‹if› Name‹iffy› Name‹i›");
}

#[test]
fn the_earlier_regex_wins_even_if_it_is_a_nameless_skip() {
    assert_eq!(lex(r#"skip r"[ab]"; token T = r"[bc]"; pub S = T;"#, "abc"), "T‹c›");
    assert_eq!(lex(r#"token T = r"[bc]"; skip r"[ab]"; pub S = T;"#, "abc"), "T‹b› T‹c›");
}

#[test]
fn an_exact_literal_beats_one_that_ignores_case() {
    let grammar = r#"token Name = r"\w+"; token Any = "é"i; token Exact = "É"; skip " ";"#;
    assert_eq!(lex(grammar, "é É e"), "Any‹é› Exact‹É› Name‹e›");
}

#[test]
fn a_lazy_quantifier_leaves_the_greedy_ones_greedy() {
    let grammar = r#"token C = r"/\*(?s:.*?)\*/|//.*"; skip "\n"; pub S = C "x" "*" "/";"#;
    assert_eq!(lex(grammar, "/*a\n*/x*/\n//*/x"), "C‹/*a\n*/› ‹x› ‹*› ‹/› C‹//*/x›");
}

#[test]
fn a_lazy_pattern_ends_where_the_regex_crate_ends_it() {
    assert_eq!(lex(r##"token T = r#""(\\.|.)*?""#;"##, r#""a\"b""""#), r#"T‹"a\"b"› T‹""›"#);
    assert_eq!(lex(r#"token T = r"'.*?'[a-z]*";"#, "'12'px''"), "T‹'12'px› T‹''›");
}

#[test]
fn only_a_pattern_with_a_lazy_quantifier_prefers_its_first_alternative() {
    let (first, longest) = ("T‹a› bad‹b›", "T‹ab›");
    let cases = [
        (r#"r"a|ab""#, longest),
        (r#"r"a|ab|c+?""#, first),
        (r#"r"(a|ab){1}?""#, first),
        (r#"r"(?U)a|ab|c+""#, first),
        (r#"r"(?U)a|ab|c+?""#, longest),
        (r#"r"((?U)a)|ab|c+""#, longest),
        (r#"r"a+?" | r"a|ab""#, longest),
        (r#"r"a|ab|(?&F)"; fragment F = r"c+?""#, first),
        (r#"r"(?U)a|ab|(?&F)"; fragment F = r"c+""#, first),
        (r#"r"(?&F)c??"; fragment F = "a" | "ab""#, first),
    ];
    for (patterns, expected) in cases {
        assert_eq!(lex(&format!("token T = {patterns};"), "ab"), expected, "{patterns}");
    }
}

#[test]
fn fragments_are_groups_and_take_the_flags_around_them() {
    let grammar = r#"fragment F = r"a|b" | "."; token T = r"<(?&F)+>"; token U = r"(?i)!(?&T)";"#;
    assert_eq!(lex(grammar, "<ab.>!<A>"), "T‹<ab.>› U‹!<A>›");
    assert_eq!(lex(grammar, "<A"), "bad‹<› bad‹A›");
}

#[test]
fn text_that_only_looks_like_a_reference_is_left_alone() {
    assert_eq!(lex(r#"token T = r"(\(?&x)"; token U = "(?&x)";"#, "&x(?&x)"), "T‹&x› U‹(?&x)›");
    assert_eq!(lex("token T = r\"(?x) a # (?&Missing)\n b\";", "ab"), "T‹ab›");
}

#[test]
fn a_look_ahead_adds_nothing_to_a_token_s_length() {
    let grammar = r#"token T = r"[ab](?=c)"; pub S = "a" "c" T;"#;
    assert_eq!(lex(grammar, "acbcb"), "‹a› ‹c› T‹b› ‹c› bad‹b›");
}

#[test]
fn a_look_ahead_takes_flags_and_fragments() {
    let patterns = [
        r#"r"(?i)a(?!x)""#,
        r#"r"(?i:a(?!x))""#,
        r#"r"a(?!x|X)""#,
        "r\"(?x) a ( ?! [xX] ) # (?=z)\n\"",
        r#"r"a(?!(?&F))"; fragment F = "x"i"#,
        r#"r"a(?&F)"; fragment F = r"(?![xX])""#,
        r#"r"(?i)(?&F)"; fragment F = r"A(?!x)""#,
    ];
    for pattern in patterns {
        assert_eq!(
            lex(&format!("token T = {pattern};"), "aXaa"),
            "bad‹a› bad‹X› T‹a› T‹a›",
            "{pattern}"
        );
    }
}

#[test]
fn text_that_only_looks_like_a_look_ahead_is_left_alone() {
    let grammar = r#"token T = r"\(?=[(?!-/](?!a)"; token U = "(?=a)";"#;
    assert_eq!(lex(grammar, "=!(?=a)"), "T‹=!› U‹(?=a)›");
}

#[test]
fn a_soft_keyword_may_hide_a_name_that_looks_only_at_its_own_letters() {
    let built = Built::valid(r#"token Name = r"[a-z]+(?![a-z])"; soft "as"; pub S = "as";"#);
    assert_eq!(built.lexer.soft(built.id("as")), Some(built.id("Name")));
}

#[test]
fn a_token_that_is_only_a_fragment_need_not_win() {
    let grammar = r#"token N = r"(?&Digit)+"; token Digit = r"[0-9]"; pub S = N;"#;
    assert_eq!(lex(grammar, "1"), "N‹1›");
}

#[test]
fn a_soft_keyword_knows_the_token_that_it_hides() {
    let built = Built::valid(
        r#"token Up = r"[A-Z]+"; token Low = r"[a-z]+"; soft "as"; soft "AS"; pub S = "as" "AS" "if";"#,
    );
    let soft = |symbol| built.lexer.soft(built.id(symbol));
    assert_eq!([soft("as"), soft("AS")], [Some(built.id("Low")), Some(built.id("Up"))]);
    assert_eq!([soft("if"), soft("Low")], [None, None]);
}

#[test]
fn an_opening_beats_a_longer_regex_but_not_a_longer_literal() {
    let grammar = r#"skip r"\s+"; token Line = r"--.*"; token Long = r"--\[=*\[" with f;
        token Name = r"\w"; pub S = "=" "--[[!";"#;
    let built = with_scanner(grammar, "Long", |opening, rest| {
        let closing = opening[2..].replace('[', "]");
        rest.find(&closing).map(|at| at + closing.len())
    });
    assert_eq!(built.lex("--[[a]] x=1"), "Long‹--[[a]]› Name‹x› ‹=› Name‹1›");
    assert_eq!(built.lex("--[=[a]]\n]=]--[a"), "Long‹--[=[a]]\n]=]› Line‹--[a›");
    assert_eq!(built.lex("--[[!x"), "‹--[[!› Name‹x›");
    assert_eq!(built.lex("x--[[ y\nz"), "Name‹x› unterminated‹--[[›");
}

#[test]
fn a_scanner_s_length_must_slice_the_rest() {
    let scanners: [Scanner; 3] = [|_, _| Some(1), |_, _| Some(3), |_, _| Some(usize::MAX)];
    for scanner in scanners {
        let built = with_scanner(r#"token T = "<" with f;"#, "T", scanner);
        assert_eq!(built.lex("<é"), "unterminated‹<›");
    }
}

#[test]
fn a_bad_character_is_whole_and_one_byte_order_mark_is_skipped() {
    assert_eq!(lex(r#"pub S = "a";"#, "\u{feff}\u{feff}🦀a"), "bad‹\u{feff}› bad‹🦀› ‹a›");
}

#[test]
fn classes_reach_the_edges_of_unicode() {
    let grammar = r#"token A = r"[\x7f-\x{d7ff}]+"; token B = r"[\x{e000}-\x{10ffff}]+";"#;
    let (a, b) = ("\u{7f}\u{80}\u{d7ff}", "\u{e000}\u{10ffff}");
    assert_eq!(lex(grammar, &format!("{a}{b}\0")), format!("A‹{a}› B‹{b}› bad‹\0›"));
}

#[test]
fn an_attempt_says_how_far_which_token_got() {
    let built = Built::valid(r#"token Text = r"'([^'\\]|\\n)*'"; pub S = Text "<=" "<>";"#);
    const START: u16 = Automaton::START;
    let text = Some(built.id("Text").0 as u16);
    assert_eq!(built.automaton.attempt(" 'é", START, 1), Attempt { reached: 4, kind: text });
    assert_eq!(built.automaton.attempt(r"'\x'", START, 0), Attempt { reached: 2, kind: text });
    assert_eq!(built.automaton.attempt("<!", START, 0), Attempt { reached: 1, kind: None });
    assert_eq!(built.automaton.attempt("!", START, 0), Attempt { reached: 0, kind: None });
}

#[test]
fn works_with_no_tokens_and_with_hundreds() {
    assert_eq!(lex("pub S = ();", "aé"), "bad‹a› bad‹é›");
    let letters: Vec<char> = ('一'..).take(300).collect();
    let tokens = letters.iter().enumerate().map(|(i, c)| format!("token T{i} = \"{c}\";"));
    let built = Built::valid(&tokens.collect::<String>());
    let src: String = letters.iter().collect();
    assert!(built.lexemes(&src).iter().map(|lexeme| lexeme.kind).eq(0..300));
}

#[test]
fn the_automaton_is_minimal() {
    let states = |grammar| Built::valid(grammar).lexer.dfa.state_count() - 1;
    assert_eq!(states(r#"token T = r"ab+|cb+|d[^\s\S]";"#), 3);
    assert_eq!(states(r#"token T = r"a(?!x)|b(?!x)|c(?!y)|d(?=x)|d(?!x)|e";"#), 4);
    assert_eq!(states(r#"token T = r"x(a|b)*a(a|b){5}";"#), 1 + 64);
}

#[test]
fn unicode_names_add_one_state_to_their_keywords() {
    let keywords: String = (10..60).map(|n| format!("\"k{n}\" ")).collect();
    let name = r#"token Name = r"\p{XID_Start}\p{XID_Continue}*"; skip " ";"#;
    let built = Built::valid(&format!("{name} pub S = {keywords};"));
    assert_eq!(built.lex("k42 k42é Ωμ·"), "‹k42› Name‹k42é› Name‹Ωμ·›");
    // Dead, start, the skip, `k`, five tens, fifty keywords and the name.
    assert_eq!(built.lexer.dfa.state_count(), 4 + 5 + 50 + 1);
}
