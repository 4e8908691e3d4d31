//! `layout`: tokens made from line breaks and indentation.

use ll1::{Error, ErrorKind};

fn fault<T>(result: Result<T, Error>) -> (ErrorKind, String) {
    let error = result.err().expect("the input is rejected");
    (error.kind(), error.to_string())
}

mod blocks {
    use super::*;

    on_both_backends! {
        grammar {
            layout Newline, Indent, Dedent;
            skip r"[ \t\u3000]+" | r"\\\r?\n";
            skip Comment = r"#[^\r\n]*" | r"(?s)/\*.*?\*/";
            token Name = r"[a-z]+";
            token Text = r#""[^"]*""#;

            pub File -> String = all:Statement* => { all.join(" ") };
            Statement -> String = name:Name items:Item* Newline => { format!("{name}{}", items.concat()) }
                | "if" name:Name ":" Newline Indent body:Statement+ Dedent
                    => { format!("{name}{{{}}}", body.join(" ")) };
            Item -> String = name:Name => { format!("+{name}") }
                | _:Text => { "+text".into() }
                | "(" items:Item* ")" => { format!("({})", items.concat()) }
                | "[" items:Item* "]" => { format!("[{}]", items.concat()) }
                | "${" items:Item* "}" => { format!("${}$", items.concat()) };

            pub Texts -> Vec<&'src str> = Whole*;
            Whole -> &'src str = text:@text _:Statement => { text };
        }

        fn kinds(src: &str) -> String {
            let name = |token: Token| match token.kind() {
                TokenKind::Newline => ";".into(),
                TokenKind::Indent => "{".into(),
                TokenKind::Dedent => "}".into(),
                _ => token.text().to_owned(),
            };
            lex_all(src).map(|token| token.map_or("!".into(), name)).collect::<Vec<_>>().join(" ")
        }

        #[test]
        fn blocks_open_and_close_with_their_indentation() {
            let src = "if a:\n  b\n  if c:\n      d\ne\nif f:\n\tif g:\n\t  h";
            assert_eq!(parse_file(src).unwrap(), "a{b c{d}} e f{g{h}}");
            assert_eq!(kinds(src), "if a : ; { b ; if c : ; { d ; } } e ; if f : ; { if g : ; { h ; } }");
        }

        #[test]
        fn every_kind_of_line_break_ends_a_line() {
            for end in ["\n", "\r\n", "\r"] {
                let src = "\u{feff}\nif a: # b\n\n  c\n      \n# d\n  e\nf\n  ".replace('\n', end);
                assert_eq!(parse_file(&src).unwrap(), "a{c e} f");
                assert_eq!(kinds(&src), "if a : # b ; { c ; # d e ; } f ;");
            }
        }

        #[test]
        fn an_input_without_tokens_has_no_lines() {
            for src in ["", "\n\n", "  ", "  # a\n\t"] {
                assert_eq!(lex(src).count(), 0);
                assert_eq!(parse_file(src).unwrap(), "");
            }
        }

        #[test]
        fn line_breaks_in_brackets_tokens_and_skips_do_not_count() {
            assert_eq!(parse_file("a (b\n   [c\n] # d\n\n e) f\ng").unwrap(), "a(+b[+c]+e)+f g");
            assert_eq!(parse_file("a \"\n  \" b \\\n   c /*\n */ d\ne").unwrap(), "a+text+b+c+d e");
            assert_eq!(parse_file("if a:\n  /*\n*/ b\n  c").unwrap(), "a{b c}");
        }

        #[test]
        fn an_unindented_line_that_only_joins_the_next_has_its_indentation() {
            assert_eq!(parse_file("if a:\n\\\n\\\n  b\n  \\\n     c\n/*\n */ d").unwrap(), "a{b c} d");
        }

        #[test]
        fn other_white_space_indents_only_if_it_is_skipped() {
            assert_eq!(parse_file("if a:\n\u{3000} b\n\u{3000} c\nd").unwrap(), "a{b c} d");
            for src in ["if a:\n\u{a0}b", "a\n\x0b\nb"] {
                assert!(kinds(src).contains('!') && parse_file(src).is_err(), "{src:?}");
            }
        }

        #[test]
        fn a_closing_bracket_belongs_to_its_partner() {
            assert_eq!(parse_file("a (${b}\n c)\nd ${e}\nf").unwrap(), "a($+b$+c) d$+e$ f");
            assert!(parse_file("a ${b\n}").is_err());
        }

        #[test]
        fn indentation_is_compared_as_text() {
            let message = "3:1: the indentation of this line matches that of no open block";
            for src in ["if a:\n    b\n  c\n", "if a:\n\tb\n        c\n", "if a:\n \tb\n\t c"] {
                assert_eq!(fault(parse_file(src)), (ErrorKind::BadIndentation, message.into()));
                assert_eq!(kinds(src), "if a : ; { b ; ! c ; }");
            }
            let help = |src| parse_file(src).unwrap_err().help().is_some();
            assert!(help("if a:\n\tb\n    c") && !help("if a:\n    b\n  c"));
        }

        #[test]
        fn errors_name_the_tokens_and_point_at_the_line() {
            assert_eq!(fault(parse_file("if a:\n\nb")).1, "3:1: expected Indent, found `b`");
            assert_eq!(fault(parse_file("if a\n")).1, "1:5: expected `:`, found Newline");
            assert!(fault(parse_file("a\n\n   b")).1.starts_with("3:4: expected Name, `if` or end"));
        }

        #[test]
        fn what_the_end_of_input_cuts_short_is_an_unexpected_end() {
            for src in ["if a", "if a:\n", "if a:\n if b:\n", "a (b\n"] {
                assert_eq!(fault(parse_file(src)).0, ErrorKind::UnexpectedEnd, "{src:?}");
            }
            assert_eq!(parse_file("a (b\n").unwrap_err().unclosed().unwrap().start(), 2);
        }

        #[test]
        fn a_span_ends_with_the_last_line_of_its_block() {
            let texts = parse_texts("if a:\n  b\n\n# c\nif d:\n  e  ").unwrap();
            assert_eq!(texts, ["if a:\n  b\n", "if d:\n  e  "]);
        }

        #[test]
        fn each_mistake_gives_one_error() {
            for (src, tree) in [
                ("if a:\n  b (c\n  d\ne\n", None),
                ("if a:\n  b c)\n  d\ne\n", None),
                ("if a\n  b\nc\n", Some("a{b} c")),
                ("a\n  b\n  c\nd\n", Some("a b c d")),
                ("if a:\n    b\n  c\n  d\ne\n", Some("a{b c d} e")),
                ("if a:\n  b\n  ]\n  c\n", Some("a{b c}")),
                ("if a:\n  b [(c)\nif d:\n  e\n", None),
                ("if a:\nb\nc\n", Some("a{b} c")),
                ("if a:\nb\n  c\nd\n", Some("a{b c} d")),
                ("if a:\n  if b:\nc\n", None),
                ("if a:\n  if b:\n", None),
                ("if a: b\nc\n", None),
            ] {
                let recovered = Parser::new(src).recover_file();
                assert_eq!(recovered.errors.len(), 1, "{src:?}: {recovered:?}");
                assert_eq!(recovered.errors[0], parse_file(src).unwrap_err());
                assert!(tree.is_none() || recovered.value.as_deref() == tree, "{src:?}: {recovered:?}");
            }
        }

        #[test]
        fn a_trace_shows_the_tokens() {
            let trace = Parser::new("if a:\n b").trace_file();
            let input = ["if", "Name", ":", "Newline", "Indent", "Name", "Newline", "Dedent", "$"];
            assert_eq!(trace.rows().next().unwrap().input, input);
            assert!(trace.error().is_none());
        }

        #[test]
        fn supplied_tokens_are_taken_as_given() {
            let src = "if a:\n b\nc";
            let tokens = lex(src).map(|token| token.map(|token| (token.kind(), token.span())));
            assert_eq!(Parser::from_tokens(src, tokens).parse_file().unwrap(), "a{b} c");
        }

        #[test]
        fn blocks_count_against_the_depth() {
            let lines = (0..40).map(|depth| format!("{:depth$}if a:\n", ""));
            let src = lines.collect::<String>() + &" ".repeat(40) + "b";
            assert!(Parser::new(&src).max_depth(40).parse_file().is_ok());
            assert_eq!(fault(Parser::new(&src).max_depth(39).parse_file()).0, ErrorKind::TooDeep);
        }
    }
}

mod with_contexts {
    on_both_backends! {
        grammar {
            layout End, #[name("an indented block")] Open, Close;
            skip " ";
            token Name = r"[a-z]+";
            #[contextual] token Chars = r#"[^"\n]+"#;
            #[contextual] token Line = r"[^ \n][^\n]*";

            pub File -> Vec<String> = Statement*;
            Statement -> String = sum:Sum end:End => { format!("{sum}{:?}", end.text()) }
                | "quote" End Open lines:(Line End)+ Close => { lines.iter().map(|l| l.text()).collect() };
            #[skip(.., End)]
            Sum -> String = items:Item ++ "+" => { items.join("+") };
            Item -> String = name:Name => { name.to_string() } | Text | "(" Sum ")";
            #[skip()]
            Text -> String = "\"" chars:Chars "\"" => { chars.to_string() };
        }

        #[test]
        fn a_rule_that_skips_line_ends_joins_lines() {
            assert_eq!(parse_file("a +\n\n    b\nc").unwrap(), ["a+b\"\\n\"", "c\"\""]);
        }

        #[test]
        fn a_contextual_token_may_start_a_line_and_hold_brackets() {
            assert_eq!(parse_file("quote\n  a (\n  %b\n\" (\"\n").unwrap(), ["a (%b", " (\"\\n\""]);
        }

        #[test]
        fn a_rule_that_skips_nothing_skips_no_line_break_in_brackets() {
            assert!(parse_file("(\n\"a\"\n)").is_ok());
            assert_eq!(parse_file("(\"a\n\")").unwrap_err().span().start(), 3);
        }

        #[test]
        fn a_token_may_have_a_name_for_messages() {
            assert_eq!(parse_file("quote\na").unwrap_err().message(), "expected an indented block, found `a`");
        }
    }
}

mod without_skips {
    on_both_backends! {
        grammar {
            layout Newline, Indent, Dedent;

            pub Line = ("(" (Tight | Spaced | Usual) ")")* Newline;
            #[skip()]
            Tight = "a" "a";
            #[skip(" ")]
            Spaced = "b" "b" " "?;
            #[skip(..)]
            Usual = "c" "c";
        }

        #[test]
        fn only_a_rule_that_asks_to_skip_nothing_keeps_line_breaks_in_brackets() {
            assert!(parse_line("(\naa\n)(b\n b)(c\nc)").is_ok());
            assert_eq!(parse_line("(a\na)").unwrap_err().span().start(), 2);
        }
    }
}

mod old_names {
    on_both_backends! {
        grammar {
            pub Start = layout layout;
            layout = "a";
        }

        #[test]
        fn layout_is_still_a_name() {
            assert!(parse_start("aa").is_ok());
        }
    }
}

mod after_skipped_text {
    on_both_backends! {
        grammar {
            layout Newline, Indent, Dedent;
            skip Space = " ";
            skip Comment = r"#[a-z]*#";
            #[skip(Space)]
            pub Block = Line (Indent Block Dedent | "c" Newline)?;
            Line = "a" Newline ("b" Newline)?;
        }

        #[test]
        fn a_skip_at_the_start_of_a_line_rules_out_the_tokens_of_other_rules() {
            assert!(parse_block("a\n a\n\n #x#b\n").is_ok() && parse_block("a\n#x#\nb").is_ok());
            for (src, offset) in [("a\n #x#a", 6), ("a\n#x#\nc", 6), ("a\n a\n#x#", 8)] {
                let error = parse_block(src).unwrap_err();
                assert_eq!((error.span().start(), Vec::from_iter(error.expected())), (offset, vec!["`b`"]));
            }
        }
    }
}
