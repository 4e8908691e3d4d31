//! Tokens that depend on their place: `#[contextual]`, `#[skip(…)]` and `until`.

use ll1::{Error, ErrorKind};

fn expected<T>(result: Result<T, Error>) -> (usize, Vec<&'static str>) {
    let error = result.err().expect("the input is rejected");
    (error.span().start(), error.expected().collect())
}

mod expressions {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[a-z]+";
            #[contextual] token Chars = r#"[^"$]+"#;
            #[contextual] token Regex = r"/[^/\n]+/";
            #[contextual] token Gt = ">";

            pub Expr -> String = name:Name => { name.to_string() }
                | regex:Regex => { format!("regex{regex}") }
                | Text
                | #[left(1)] a:Expr ">>" b:Expr => { format!("({a} shift {b})") }
                | #[left(2)] a:Expr "/" b:Expr => { format!("({a} over {b})") }
                | #[postfix(3)] a:Expr "as" b:Type => { format!("({a} as {b})") };
            Type -> &'src str = all:@text _:Name _:("<" Type ++ "," ">")? => { all };

            #[skip()]
            Text -> String = "\"" parts:Part* "\"" => { format!("{parts:?}") };
            Part -> String = chars:Chars => { chars.to_string() } | Hole;
            Hole -> String = "${" Expr "}";
        }

        #[test]
        fn a_contextual_token_is_looked_for_only_where_it_could_come() {
            assert_eq!(parse_expr("a /b/ c").unwrap(), "((a over b) over c)");
            assert_eq!(parse_expr("/b/ / /c d/").unwrap(), "(regex/b/ over regex/c d/)");
        }

        #[test]
        fn what_could_come_is_exact() {
            assert_eq!(parse_expr("a as v<v<u>> >> b").unwrap(), "((a as v<v<u>>) shift b)");
            assert_eq!(parse_expr("a as v<v<u>>>>b").unwrap(), "((a as v<v<u>>) shift b)");
            assert_eq!(parse_expr("a as v>>b").unwrap(), "((a as v) shift b)");
        }

        #[test]
        fn a_called_rule_has_its_own_skips() {
            let text = parse_expr(r#" " as ${ a / "b" } " "#).unwrap();
            assert_eq!(text, r#"[" as ", "(a over [\"b\"])", " "]"#);
        }

        #[test]
        fn keywords_stay_reserved_and_whole() {
            assert_eq!(parse_expr("ask").unwrap(), "ask");
            assert_eq!(expected(parse_expr("a ask")).0, 2);
            assert_eq!(expected(parse_expr("as")), (0, vec!["Name", "Regex", "`\"`"]));
        }

        #[test]
        fn an_unfinished_contextual_token_is_named() {
            let error = parse_expr("a as v<u").unwrap_err();
            assert_eq!(error.to_string(), "1:9: expected Gt, `<` or `,`, found end of input");
        }

        #[test]
        fn recovery_lexes_what_follows_a_repair_in_its_new_context() {
            let recovered = Parser::new(r#""a ${ b c } as" / / d"#).recover_expr();
            let starts: Vec<_> = recovered.errors.iter().map(|error| error.span().start()).collect();
            assert_eq!(starts, [8, 18]);
            assert!(recovered.value.unwrap().contains(r#"" as"]"#));
        }

        #[test]
        fn a_trace_shows_the_tokens_as_the_parser_met_them() {
            let trace = Parser::new("a as v<v<u>>").trace_expr();
            let input = trace.rows().next().unwrap().input.join(" ");
            assert_eq!((&*input, trace.error()), ("Name as Name < Name < Name Gt Gt $", None));
        }

        #[test]
        fn lex_yields_one_only_where_nothing_else_matches() {
            use TokenKind::{Chars, GtGt, Name, Slash};
            let kinds: Vec<_> = lex("/a/ >> #!").map(|token| token.unwrap().kind()).collect();
            assert_eq!(kinds, [Slash, Name, Slash, GtGt, Chars]);
        }

        #[test]
        fn supplied_tokens_are_taken_as_given() {
            let tokens = [Ok((TokenKind::Regex, ll1::Span::new(0, 1)))];
            assert_eq!(Parser::from_tokens("a", tokens).parse_expr().unwrap(), "regexa");
        }
    }
}

mod words {
    use super::*;

    on_both_backends! {
        grammar {
            skip Space = r" +";
            skip Comment = r"#[a-z]*#";
            token Part = r"[a-z]";
            token Newline = "\n";

            pub Lines -> Vec<Vec<&'src str>> = (Item*) ++ Newline;
            Item -> &'src str = Word | List | Spaced;
            #[skip()] #[greedy(Part)]
            Word -> &'src str = all:@text _:Part+ => { all };
            #[skip(.., Newline)]
            List -> &'src str = all:@text "[" _:Word* _:("!" Newline)? "]" => { all };
            #[skip(Space)]
            Spaced -> &'src str = all:@text "(" _:Part ")" => { all };
        }

        #[test]
        fn a_gap_belongs_to_the_innermost_rule_that_holds_both_tokens() {
            assert_eq!(parse_lines(" ab c#x#d \ne").unwrap(), [vec!["ab", "c", "d"], vec!["e"]]);
        }

        #[test]
        fn a_listed_token_is_skipped_where_it_cannot_be_taken() {
            assert_eq!(parse_lines("[a\nb\n]\nc").unwrap(), [["[a\nb\n]"], ["c"]]);
            assert!(parse_lines("[a ! \n\n]").is_ok());
            assert_eq!(expected(parse_lines("[a ! ]")), (5, vec!["Newline"]));
        }

        #[test]
        fn only_the_listed_skips_are_in_force() {
            assert!(parse_lines("( a )").is_ok());
            let error = parse_lines("( a #x#)").unwrap_err();
            assert_eq!((error.kind(), error.span().start()), (ErrorKind::BadCharacter, 4));
        }

        #[test]
        fn a_repaired_input_keeps_its_gaps() {
            let recovered = Parser::new("ab c ] de f").recover_lines();
            assert_eq!(recovered.errors.len(), 1);
            assert_eq!(recovered.value.unwrap().concat()[..2], ["ab", "c"]);
        }
    }
}

mod narrowing {
    use super::*;

    on_both_backends! {
        grammar {
            skip " ";
            token Name = r"[a-z]+";
            pub Stmt = Path ";";
            #[skip()]
            Path = Name ("." Name)*;

            pub Marked = Path Marks ";";
            #[skip()]
            Marks = "+"? "-"?;
        }

        #[test]
        fn each_token_is_checked_afresh() {
            let verdicts = ["a +- ;", "a -;", "a + -;"].map(|src| parse_marked(src).is_ok());
            assert_eq!(verdicts, [true, true, false]);
        }

        #[test]
        fn after_a_skip_only_the_tokens_whose_rule_skips_it_can_come() {
            assert!(parse_stmt(" a.b ; ").is_ok());
            assert_eq!(expected(parse_stmt("a.b,")), (3, vec!["`;`", "`.`"]));
            assert_eq!(expected(parse_stmt("a .b;")), (2, vec!["`;`"]));
            assert_eq!(expected(parse_stmt("a. b;")), (2, vec!["Name"]));
        }
    }
}

mod templates {
    use super::*;

    on_both_backends! {
        grammar {
            #![rewrite]
            skip r"\s+";
            token Name = r"[a-z]+";
            token Text = until "{{" | "{%";

            #[skip()]
            pub Body -> String = nodes:Node* => { nodes.concat() };
            Node -> String = text:Text => { format!("<{text}>") }
                | "{{" name:Name "}}" => { name.to_string() }
                | "{%" "if" _:Name "%}" body:Body "{%" "end" "%}" => { format!("if({body})") };
        }

        #[test]
        fn text_runs_to_the_first_delimiter_or_the_end() {
            assert_eq!(parse_body(" é{ {{ a }} }} {").unwrap(), "< é{ >a< }} {>");
            assert_eq!(expected(parse_body("a{{{ b }}")), (3, vec!["Name"]));
        }

        #[test]
        fn rules_that_skip_differently_may_start_alike() {
            let src = "{% if a %} {% if b %}{% end %}c{% end %} ";
            assert_eq!(parse_body(src).unwrap(), "if(< >if()<c>)< >");
        }

        /// Each error tries a `}}`, after which a text reaches the end of the input.
        #[test]
        fn many_errors_before_one_far_delimiter() {
            let src = format!("{{{{ a {} {{{{", "? a\n".repeat(20_000));
            assert!(!Parser::new(&src).recover_body().errors.is_empty());
        }
    }
}

mod rewritten {
    use super::*;

    on_both_backends! {
        grammar {
            #![rewrite]
            skip " ";
            token Name = r"[a-z]+";

            pub Expr -> String = name:Name => { name.to_string() } | Field | Method;
            #[skip()]
            Field -> String = of:Expr "." name:Name => { format!("({of}.{name})") };
            Method -> String = of:Expr "." name:Name "(" ")" => { format!("({of}.{name}())") };
        }

        #[test]
        fn a_gap_rules_out_the_readings_that_do_not_skip_it() {
            assert_eq!(parse_expr("a.b.c ()").unwrap(), "((a.b).c())");
            assert_eq!(parse_expr("a .b().c").unwrap(), "((a.b()).c)");
            assert_eq!(expected(parse_expr("a .b")), (4, vec!["`(`"]));
            assert_eq!(expected(parse_expr("a. b.c")), (4, vec!["`(`"]));
        }
    }
}

mod hidden_tokens {
    on_both_backends! {
        grammar {
            skip " ";
            token Number = r"-?[0-9]+";
            token Key = r"[a-z0-9]+";
            pub Line = "<" Key ">" ">"? | "if" Number ">>" => If;
        }

        fn help(src: &str) -> Option<String> {
            parse_line(src).unwrap_err().help().map(String::from)
        }

        #[test]
        fn a_longer_token_is_blamed() {
            let rendered = parse_line("<a>>").unwrap_err().render("<a>>");
            let last = rendered.lines().last().unwrap();
            assert_eq!(last, "  = help: `>>` was read as one token; `>` would fit here");
        }

        #[test]
        fn a_stronger_token_is_blamed_only_for_text_that_both_match() {
            assert_eq!(help("<if>").unwrap(), "`if` was read as a keyword; Key would fit here");
            assert_eq!(help("<12>").unwrap(), "`12` was read as Number; Key would fit here");
            assert_eq!(help("<-12>"), None);
        }

        #[test]
        fn part_of_a_word_is_no_token_that_would_fit() {
            assert_eq!(help("iffy"), None);
        }
    }
}

mod refused_after_a_gap {
    on_both_backends! {
        grammar {
            skip " ";
            token Newline = r"\n";
            token Name = r"[a-z]+";
            #[contextual] token Unit = r"%+";
            pub File = Expr ++ Newline;
            Expr = #[left(1)] Expr "+" Expr => Add | Name | Paren | Size;
            #[skip(.., Newline)] Paren = "(" Expr ")";
            #[skip()] Size = "1" Unit?;
        }

        fn help(src: &str) -> Option<String> {
            parse_file(src).unwrap_err().help().map(String::from)
        }

        #[test]
        fn the_gap_is_blamed() {
            let help = help("(a\n  + b)").unwrap();
            assert_eq!(help, "`+` would fit here, but not after Newline, which its rule does not skip");
        }

        #[test]
        fn so_it_is_for_a_token_that_was_not_looked_for() {
            assert!(help("1 %").unwrap().starts_with("`%` would fit here, but not after the text before"));
        }

        #[test]
        fn it_is_not_for_a_token_that_would_not_fit_anyway() {
            assert_eq!(help("(a\n1)"), None);
            assert_eq!(help("1 ?"), None);
        }
    }
}

mod unused_rules {
    on_both_backends! {
        grammar {
            #[contextual] token Key = r"[a-z]+";
            pub Line = Key;
            #[allow(unused)]
            Pair = "(" Key? ")";
        }

        #[test]
        fn they_need_no_contexts() {
            assert!(parse_line("a").is_ok());
        }
    }
}

mod skipped_contextual_tokens {
    on_both_backends! {
        grammar {
            #[contextual] token Key = "k";
            #[contextual] token Noise = r"[a-z,]";
            #[skip(Noise)]
            pub Line -> &'src str = key:(Key | "," | "ab") => { key.text() };
        }

        #[test]
        fn they_compete_with_plain_tokens_as_skips_do() {
            for key in ["k", ",", "ab"] {
                assert_eq!(parse_line(&format!("x{key}x")).unwrap(), key);
            }
        }
    }
}
