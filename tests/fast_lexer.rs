//! The generated lexer gives the tokens that the automaton's tables do.
//!
//! Each token set is chosen to be scanned in a different way. The grammar takes any tokens, and
//! the texts are random mixtures of pieces that come close to those tokens.

#[macro_use]
extern crate ll1_test_support;

use ll1::{Grammar, Span};
use ll1_runtime::interpreter::{check, tokens};
use ll1_runtime::lexer::{Edits, Source};

/// Texts that each use a few of `pieces`, so that long runs of one piece are common.
fn texts(pieces: &'static [&str]) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut below = move |bound: usize| rng.usize(..bound);
    (0..2000).map(move |_| {
        let few: Vec<&str> = (0..=below(6)).map(|_| pieces[below(pieces.len())]).collect();
        (0..below(30)).map(|_| few[below(few.len())]).collect()
    })
}

/// The kind and span of each token, or where the first error starts.
type Lexed = Result<Vec<(u16, Span)>, usize>;

/// The tokens that the first rule takes.
fn interpret(grammar: &'static Grammar, src: &str) -> Lexed {
    let source = Source::new(grammar, src);
    check(source, 0).map_err(|error| error.span().start())?;
    let tokens = tokens(source, 0, Edits::default()).filter(|t| t.kind != grammar.tables.end());
    Ok(tokens.map(|token| (token.kind, token.span())).collect())
}

fn assert_agrees(grammar: &'static Grammar, parse: fn(&str) -> Lexed, pieces: &'static [&str]) {
    // `lex` and traces run the generated lexer too, so they cannot be its judge.
    let tables_only = &*Box::leak(Box::new(Grammar { tables: grammar.tables.clone(), scan: None }));
    let valid_length = |src: &str| {
        let expected = interpret(tables_only, src);
        assert_eq!(parse(src), expected, "in {src:?}");
        assert_eq!(interpret(grammar, src), expected, "interpreted, in {src:?}");
        expected.err().unwrap_or(src.len())
    };
    let good: usize = texts(pieces).map(|src| valid_length(&src[..valid_length(&src)])).sum();
    assert!(good > 10_000, "only {good} bytes were tokens");
}

macro_rules! agrees {
    ($name:ident: $pieces:expr, $($grammar:tt)*) => {
        mod $name {
            on_both_backends! {
                grammar { $($grammar)* }

                fn lexed(src: &str) -> crate::Lexed {
                    let all = parse_all(src).map_err(|error| error.span().start())?;
                    Ok(all.0.iter().map(|token| (token.kind() as u16, token.span())).collect())
                }

                #[test]
                fn agrees() {
                    crate::assert_agrees(&GRAMMAR, lexed, $pieces);
                }
            }
        }
    };
}

agrees! {
    settled: &[
        "\"", "\"\"", "\\", "\\u00e9", "\\n", "é", "plain text", "\u{1f}", "0", "12", "-", ".5", "e", "E+",
        "null", "nul", ",", " ", "         ", "\n", "\t", "\u{feff}",
    ],
    skip r"[ \t\n]+";
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token Text = r#""([^"\\\x00-\x1f]|\\(["\\n]|u[0-9a-f]{4}))*""#;
    pub All = (Number | Text | "null" | ",")*;
}

agrees! {
    keywords: &[
        "i", "if", "IF", "in", "else", "elseif", "_", "b", "'", "1", ".", "=", "[", "]]", "]", "--", "-", " ",
        "\n", "é", "a_keyword_of_over_sixteen_bytes", "of_sixteen_bytes",
    ],
    skip r"\s+";
    skip r"--[^\n]*";
    skip r"--\[=*\[" with crate::long_bracket;
    token Long = r"\[=*\[" with crate::long_bracket;
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    token Number = r"[0-9]+(\.[0-9]+)?|\.[0-9]+";
    token Bytes = r"b'[^']*'";
    token Longest = "a_keyword_of_over_sixteen_bytes" | "of_sixteen_bytes";
    pub All = (Long | Name | Number | Bytes | Longest | "if" | "in" | "else" | "elseif"
        | "." | ".." | "..." | "=" | "==" | "[" | "]" | "-")*;
}

agrees! {
    joined_names: &["if", "IF", "in", "end", "a", "b", "1", "_", "-", "?", "'", "_é", " ", "of_sixteen_bytes"],
    #![ignore_case]
    skip " ";
    token Name = r"[A-Za-z]([-_]?[A-Za-z0-9]|_é)*";
    token Question = r"[A-Za-z]([-_]?[A-Za-z0-9])*\?+";
    token Bits = r"b'1*'";
    pub All = (Name | Question | Bits | "if" | "in" | "end" | "end-if" | "-" | "_" | "1" | "'")*;
}

agrees! {
    any_case: &[
        "as", "AS", "k", "K", "\u{212a}", "ſ", "a", "Select", "sELECT", "é", "Ω", "·", "_", "1", "\u{7f}", " ",
        "\u{a0}", "<", ">",
    ],
    #![ignore_case]
    skip r"\s+";
    token Name = r"\p{XID_Start}\p{XID_Continue}*";
    pub All = (Name | "as" | "ask" | "select" | "a_1" | "é" | "<>" | "<a>")*;
}

agrees! {
    mixed_case: &["a", "A", "s", "S", "k", "\u{212a}", "ſ", "prefix", "PREFIX", ":", "@", " "],
    skip " ";
    token Name = r"[a-zA-Z]+";
    token Prefixed = r"[a-z]*:[a-z]*";
    pub All = (Name | Prefixed | "a" | "As" | "ask"i | "prefix"i | "@prefix")*;
}

agrees! {
    backing_up: &["/*", "*/", "/", "*", "a", "aaaaaaaaaaaa", "b", "AB", "C", "BC", "D", "\n", "é"],
    skip r"(?s)/\*.*?\*/";
    skip r"\n";
    token Run = r"a(a*b)?";
    token Wide = r"A[BC]+D";
    pub All = (Run | Wide | "/" | "*" | "AB" | "C" | "é")*;
}

agrees! {
    wide: &["'", "'é'", "'🦀'", "a", "中", "×", "+", "#", "α", "é", "\0", "\n"],
    token Char = r"'[^']'";
    token Sign = r"[+×]";
    token Greek = r"[aα-ω]+";
    token Line = r"#[^\né]*";
    token Han = "中中";
    pub All = (Char | Sign | Greek | Line | Han | "\n")*;
}

agrees! {
    tangled: &["x", "a", "b", "ab", "ba", "y", "0", "0000000000", "(", ")", "((", " "],
    skip r" |\(\)";
    token TwoEntries = r"x(a(ba)*b?|b(ab)*a?)";
    token Large = r"y0{0,60}";
    token Nested = r"\(((ab+)+0)*(a|b0?)\)";
    pub All = (TwoEntries | Large | Nested | "0")*;
}

fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let closing = opening.trim_start_matches('-').replace('[', "]");
    rest.find(&closing).map(|at| at + closing.len())
}

mod long_input {
    on_both_backends! {
        grammar {
            skip r"(?s)/\*.*?\*/";
            token Text = r#""[^"]*""#;
            pub All = (Text | "/" | "*" | "a")*;
        }

        fn count(src: &str) -> usize {
            parse_all(src).unwrap().0.len()
        }

        #[test]
        fn a_string_of_ten_megabytes() {
            assert_eq!(count(&format!("\"{}\"", "é".repeat(5 << 20))), 1);
        }

        #[test]
        fn a_million_comments() {
            assert_eq!(count(&"/**/".repeat(1_000_000)), 0);
        }

        #[test]
        fn comments_that_never_close() {
            assert_eq!(count(&"/*a".repeat(1_000_000)), 3_000_000);
        }
    }
}

agrees! {
    look_ahead: &["1", "23", ".", "..", "if", "in", "is", "f", "(", " ", "\n", "#", "é", "'", "''"],
    skip r"[ \n]+" | r"#(?!\()";
    token Float = r"[0-9]+\.(?![.a-z])";
    token Int = r"[0-9]+";
    token Call = r"f[a-z]*(?=\()";
    token Name = r"[a-zé]+";
    token Quotes = r"'+(?=['é])|'";
    pub All = (Float | Int | Call | Name | Quotes | "if" | "in" | "is" | "." | ".." | "(" | "#")*;
}

agrees! {
    side_entries: &["'", "''", "'''", "\\", "\\x", "a", "b", "ab", "cab", "c", "x", "é", "\n", " "],
    skip " ";
    token Short = r"'([^'\\\n]|\\[a-c']|\\x[a-c]{2})+'|''(?!')";
    token Long = r"'''('{0,2}([^'\\]|\\ *\n))*'{3,4}";
    token Nested = r"x(a|b|c)((ab|ba)+c|c(ba)*)*";
    pub All = (Short | Long | Nested | "a" | "b" | "c")*;
}

agrees! {
    contextual_rivals: &["[", "]", "=", ">", "/", "//", "a", "if", "in", "is", "-", "1", "é", " ", "\n"],
    skip r"\s+";
    skip r"//[^\n]*";
    token Name = r"[a-zé]+";
    token If = "if";
    token In = "in";
    token Is = "is";
    token Open = "[";
    token Close = "]";
    #[allow(unused)] token Unexpected = "[=" | ">>" | "/";
    #[contextual] token Opens = "[[";
    #[contextual] token Closes = "]]";
    #[contextual] token Gt = ">";
    #[contextual] token Regex = r"/[^/\n]+/";
    #[contextual] token Key = r"[a1-][a-z1-]*-";
    pub All = (Name | If | In | Is | Open | Close | Opens | Closes | Gt | Regex | Key)*;
    // It takes the grammar past `MAX_USES_TO_INLINE`, which the next one is under.
    pub Padding = If In Is If In Is If In Is If In Is If In Is If In Is If In Is If In Is If In Is
        If In Is If In Is If In Is If In Is If In Is If In Is If In Is If In Is If In Is If;
}

agrees! {
    contextual_blanks: &[" ", "     ", "\t", "\n", "\r", "\r\n", "1", "a", ",", ";", "\u{a0}"],
    skip r"[ \t\u{a0}]+";
    token Newline = r"\r?\n";
    token Comma = ",";
    token Semicolon = ";";
    token Name = r"[a1]+";
    #[contextual] token Joined = r"\t1+| (?=a)";
    #[skip(.., Newline, Comma, Semicolon)]
    pub All = (Name | Joined | Semicolon)*;
}
