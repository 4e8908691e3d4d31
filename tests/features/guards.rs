//! Guards: `&X` and `!X`.

use ll1::{Error, ErrorKind};

fn expected<T>(result: Result<T, Error>) -> (usize, String) {
    let error = result.err().expect("the input is rejected");
    (error.span().start(), error.expected().collect::<Vec<_>>().join(" "))
}

mod arrows {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[a-z]+";
            state names: usize;

            pub File -> Vec<String> = (Expr ";")*;
            pub Expr -> String = &(Params "=>") params:Params "=>" body:Expr => { format!("fn({params}){body}") }
                | "(" items:Expr ++ "," ")" => { format!("({})", items.join(",")) }
                | Word;
            Params -> String = "(" params:Param ** "," ")" => { params.join(",") };
            Param -> String = name:Word _:(":" Name)? _:("=" Expr)? => { name };
            Word -> String = name:Name => { *names += 1; name.to_string() };
        }

        fn parse(src: &str) -> Result<String, Error> {
            parse_expr(src, &mut 0)
        }

        #[test]
        fn the_alternative_is_taken_if_its_guard_holds() {
            assert_eq!(parse("(a, b) => (a, b)").unwrap(), "fn(a,b)(a,b)");
            assert_eq!(parse("((a), () => (b = (c) => d) => e)").unwrap(), "((a),fn()fn(b)e)");
        }

        #[test]
        fn a_guard_runs_no_action() {
            let mut names = 0;
            parse_expr("((a, b) => c, (d))", &mut names).unwrap();
            assert_eq!(names, 4);
        }

        #[test]
        fn the_error_is_where_a_guard_got_further() {
            assert_eq!(expected(parse("(a: t, b: t => a")), (12, "`,` `)` `=`".into()));
            assert_eq!(expected(parse("()")), (2, "`=>`".into()));
            assert_eq!(expected(parse("(a = (b: t) c) => d")), (12, "`=>`".into()));
            let unclosed = parse("((a: t, b => a)").unwrap_err().unclosed();
            assert_eq!(unclosed.unwrap().start(), 1);
        }

        #[test]
        fn both_readings_say_what_they_expect_at_one_token() {
            assert_eq!(expected(parse("(a) b")), (4, "`=>` end of input".into()));
        }

        #[test]
        fn an_error_after_a_failed_guard_is_the_parsers_own() {
            assert_eq!(expected(parse("((a), b c)")), (8, "`,` `)`".into()));
        }

        #[test]
        fn recovery_takes_the_reading_that_was_meant() {
            for (src, tree) in [
                ("(a: t, b => a; c;", "fn(a,b)a"),
                ("(a, b => a; c;", "fn(a,b)a"),
                ("(a, b c) => a; c;", "fn(a,b,c)a"),
                ("(a, b c); c;", "(a,b,c)"),
                ("(a: t) a; c;", "fn(a)a"),
                ("(a = (b,, c) => d) => e; c;", "fn(a)e"),
            ] {
                let recovered = Parser::new(src).recover_file(&mut 0);
                assert_eq!(recovered.errors, [parse_file(src, &mut 0).unwrap_err()], "{src}");
                assert_eq!(recovered.value.unwrap(), [tree, "c"], "{src}");
            }
        }

        #[test]
        fn each_of_many_mistakes_gets_its_error() {
            let recovered = Parser::new(&"(a, b => a; (a);\n".repeat(300)).recover_file(&mut 0);
            assert_eq!((recovered.errors.len(), recovered.value.unwrap().len()), (300, 600));
        }

        #[test]
        fn nested_guards_do_not_take_exponential_time() {
            let src = "(a = ".repeat(200) + "b" + &") => c".repeat(200);
            assert_eq!(parse(&src).unwrap(), "fn(a)c");
            assert_eq!(parse(&src[..src.len() - 4]).unwrap_err().kind(), ErrorKind::UnexpectedEnd);
        }

        #[test]
        fn deep_guards_end_in_an_error() {
            let src = "(a = ".repeat(100_000);
            let error = parse(&src).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooDeep);
            assert_eq!(Parser::new(&src).recover_expr(&mut 0).errors, std::slice::from_ref(&error));
            assert_eq!(Parser::new(&src).trace_expr().error(), Some(&error));
            let src = "(a = ".repeat(8) + "b" + &") => c".repeat(8);
            assert!(Parser::new(&src).max_depth(8).parse_expr(&mut 0).is_ok());
            let error = Parser::new(&src).max_depth(4).parse_expr(&mut 0).unwrap_err();
            assert_eq!(error.message(), "nested too deeply: the limit is 4 levels");
        }

        #[test]
        fn a_trace_follows_the_guards() {
            let forms = |src| Parser::new(src).trace_expr().derivation().nth(1).unwrap();
            assert_eq!(forms("(a) => b"), "Params => Expr");
            assert!(forms("(a)").starts_with("( "));
            assert!(GRAMMAR.to_string().contains("-> &(Params \"=>\") Params => Expr"));
        }

        #[test]
        fn guards_read_supplied_tokens() {
            let parse = |src| {
                let tokens = lex(src).map(|token| token.map(|token| (token.kind(), token.span())));
                Parser::from_tokens(src, tokens).parse_expr(&mut 0)
            };
            assert_eq!(parse("((a) => b, (c))").unwrap(), "(fn(a)b,(c))");
            assert_eq!(expected(parse("(a: t) b")), (7, "`=>`".into()));
        }
    }
}

mod parts {
    use super::*;

    on_both_backends! {
        grammar {
            skip " ";
            token Name = r"[a-z]+";
            soft "end";

            pub Rules = Rule*;
            Rule = Name ":" (!(Name ":") Name)*;
            pub Some = (!(Name ":") Name)+ (Name ":")?;
            pub Listed = (!(Name ":") Name) **? "," Name ":";
            pub Separated = Name ++ (!("," Name ":") ",") ("," Name ":")?;
            pub Labelled = (&(Name ":") Name ":")? Name;
            pub Block = (!"end" Name)* "end";
            pub Ordered = &(Name Name Name) Name+ => Three | &(Name Name) Name+ => Two | Name => One;
            pub Group = tone:(&(Name "!") Name "!" => Loud | Name => Quiet) sign:(&("+" "+") "+" | "+" | "-") _:"+"?;
            pub Empty = (&(Name ":") | Name) Name ":";
            pub Generic = Many<("x" | "y" "z")>;
            Many<X> = (&(X X) X)* X;
        }

        #[test]
        fn a_repeated_part_whose_guard_fails_is_left_out() {
            let rules = parse_rules("a: b c d: e: f").unwrap().0;
            assert_eq!(rules.iter().map(|rule| rule.1.len()).collect::<Vec<_>>(), [2, 0, 1]);
            assert_eq!(parse_some("d e f:").unwrap().0.len(), 2);
            assert_eq!(parse_some("d:").unwrap_err().to_string(), "1:1: unexpected `d`");
            assert_eq!(parse_separated("d, e, f:").unwrap().0.len(), 2);
            for (src, items) in [("f:", 0), ("d f:", 1), ("d, f:", 1), ("d, e, f:", 2)] {
                assert_eq!(parse_listed(src).unwrap().0.len(), items);
            }
        }

        #[test]
        fn so_is_an_optional_one() {
            assert!(parse_labelled("d: e").unwrap().0.is_some());
            assert!(parse_labelled("d").unwrap().0.is_none());
        }

        #[test]
        fn a_guard_can_keep_a_soft_keyword_from_being_a_name() {
            assert_eq!(parse_block("d e end").unwrap().0.len(), 2);
            assert_eq!(expected(parse_block("end d")), (4, "end of input".into()));
        }

        #[test]
        fn guards_are_tried_in_order() {
            assert!(matches!(parse_ordered("d e f g"), Ok(Ordered::Three(_))));
            assert!(matches!(parse_ordered("d e"), Ok(Ordered::Two(_))));
            assert!(matches!(parse_ordered("d"), Ok(Ordered::One(_))));
        }

        #[test]
        fn a_guard_has_no_value() {
            let Group { tone: GroupTone::Loud(name), sign } = parse_group("d! + +").unwrap() else { panic!() };
            assert_eq!((name.text(), sign.span().start()), ("d", 3));
        }

        #[test]
        fn a_guard_may_stand_alone() {
            assert!(parse_empty("d:").is_ok() && parse_empty("d e:").is_ok());
        }

        #[test]
        fn a_guard_reads_its_rules_arguments() {
            assert_eq!(parse_generic("x y z x").unwrap().0.0.len(), 2);
        }
    }
}

mod operators {
    on_both_backends! {
        grammar {
            #![rewrite]
            skip " ";
            token Name = r"[a-z]+";

            pub Argument -> String = name:Name "=" value:Expr => { format!("{name}:{value}") } | Expr;
            pub Statement -> String = e:Expr ";" => { e } | e:Expr "?" => { e + "?" };
            pub Expr -> String = name:Name => { name.to_string() }
                | "(" Expr ")"
                | &("(" Name ")" "=>") "(" name:Name ")" "=>" body:Name => { format!("fn({name}){body}") }
                | #[prefix(3)] &("(" Name ")" Name) "(" ty:Name ")" e:Expr => { format!("({e} as {ty})") }
                | #[left(1)] a:Expr "<" b:Expr => { format!("({a} less {b})") }
                | #[postfix(4)] f:Expr &("<" Name ">") "<" ty:Name ">" => { format!("({f} of {ty})") };
            pub Chain -> usize = n:Chain "." _:Name => { n + 1 } | &(Name Name) _:Name _:Name => { 10 } | _:Name => { 0 };
        }

        #[test]
        fn guards_choose_among_operands_and_operators() {
            assert_eq!(parse_expr("(t) a < (b)").unwrap(), "((a as t) less b)");
            assert_eq!(parse_expr("f<t> < (a) => b").unwrap(), "((f of t) less fn(a)b)");
        }

        #[test]
        fn a_rewrite_keeps_them() {
            assert_eq!(parse_argument("a = (t) b").unwrap(), "a:(b as t)");
            assert_eq!(parse_argument("(a) => b").unwrap(), "fn(a)b");
            assert_eq!(parse_argument("a<t>").unwrap(), "(a of t)");
            assert_eq!(parse_statement("(t) a ?").unwrap(), "(a as t)?");
            assert_eq!((parse_chain("a b.c").unwrap(), parse_chain("a.b.c").unwrap()), (11, 2));
        }
    }
}

mod with_layout_and_contexts {
    on_both_backends! {
        grammar {
            layout Newline, Indent, Dedent;
            skip " ";
            token Name = r"[a-z]+";
            #[contextual] token Word = r"[^ \n]+";

            pub File -> String = all:Statement* => { all.join(" ") };
            Statement -> String
                = &(Name Newline Indent) name:Name Newline Indent body:File Dedent => { format!("{name}{{{body}}}") }
                | name:Name Newline => { name.to_string() }
                | "say" words:(!"to" Word)* _:(Word Name)? Newline => { words.len().to_string() };
        }

        #[test]
        fn a_guard_reads_across_lines() {
            assert_eq!(parse_file("a\nb\n c\n d\n  e\nf").unwrap(), "a b{c d{e}} f");
        }

        #[test]
        fn a_guard_finds_its_own_tokens() {
            assert_eq!(parse_file("say a% b to c\nsay to% d\nsay too").unwrap(), "2 0 1");
        }
    }
}

mod declined {
    on_both_backends! {
        grammar {
            skip " ";
            #[skip()]
            pub Word = Stem "x";
            Stem = "b" (&("x" "y") "x" "y")?;
        }

        #[test]
        fn a_token_that_a_guard_leaves_is_held_to_the_skips_of_its_own_rule() {
            let verdicts = ["bx", "b x yx", "b x", "b x y x"].map(|src| parse_word(src).is_ok());
            assert_eq!(verdicts, [true, true, false, false]);
        }
    }
}

mod declined_deep_inside {
    on_both_backends! {
        grammar {
            skip " ";
            #[skip()]
            pub Word = Stem "x";
            Stem = "b" Suffix;
            #[skip()]
            Suffix = "-"? Mark (&("x" "y") "x" "y")?;
            #[skip()]
            Mark = "+"? (&("x" "z") "x" "z")?;

            pub Guarded -> bool = &Word Word => { true } | "b" "x" => { false };

            #[skip()] #[rewrite]
            pub Factored = Forked "x";
            #[rewrite]
            Forked = "b" Suffix => Short | "b" "c" => Long;
        }

        #[test]
        fn the_gap_belongs_to_whichever_rule_takes_the_token_in_the_end() {
            let verdicts = ["bx", "b xyx", "b xzx", "b x", "b -x", "b - xyx", "b xz xyx"];
            let verdicts = verdicts.map(|src| parse_word(src).is_ok());
            assert_eq!(verdicts, [true, true, true, false, true, false, false]);
        }

        #[test]
        fn so_it_does_inside_a_guard() {
            assert_eq!(["bx", "b xyx", "b x"].map(|src| parse_guarded(src).unwrap()), [true, true, false]);
        }

        #[test]
        fn and_after_a_rewrite() {
            assert_eq!(["bx", "b xyx", "b x"].map(|src| parse_factored(src).is_ok()), [true, true, false]);
        }
    }
}
