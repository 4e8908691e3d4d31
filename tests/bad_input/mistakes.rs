//! Each mistake gets its own error, even where one insertion would make all the rest parse.

use fastrand::Rng;
use ll1::{Error, Recovered, Repair};
use ll1_runtime::lexer::Source;
use ll1_runtime::recovery::{Strategy, repair};

fn edits<T>(recovered: &Recovered<T>) -> Vec<String> {
    recovered.repairs.iter().map(Repair::to_string).collect()
}

fn lines<T>(recovered: &Recovered<T>) -> Vec<usize> {
    recovered.errors.iter().map(Error::line).collect()
}

mod schema {
    use super::*;

    const RECORD: &str = "record Ant {\n    id: Int;\n    optional label: Text;\n};\n";

    /// `count` records, where those that `is_wrong` picks have `right` replaced by `wrong`.
    fn records(count: usize, is_wrong: fn(usize) -> bool, [right, wrong]: [&str; 2]) -> String {
        let record = |index| RECORD.replacen(right, wrong, usize::from(is_wrong(index)));
        (0..count).map(record).collect()
    }

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[A-Za-z]+";
            token Note = r#""""[^"]*""""#;

            pub File = Record*;
            Record = Note? Annotation? "record" Name "{" Field* "}" ";" | Name "extends" Name ";";
            Field = Note? Annotation? "optional"? Name ":" Name ";";
            Annotation = "[" Anything* "]";
            Anything = Name | "record" | "extends" | "optional" | ":" | ";"
                     | "{" Anything* "}" => Braces | "[" Anything* "]" => Brackets;
        }

        /// With the number of records.
        fn recover(src: &str) -> (Recovered<File<'_>>, usize) {
            let recovered = Parser::new(src).recover_file();
            assert_eq!(recovered.errors.first(), parse_file(src).err().as_ref());
            let count = recovered.value.as_ref().unwrap().0.len();
            (recovered, count)
        }

        #[test]
        fn two_lost_semicolons_are_two_errors() {
            let src = records(6, |index| index % 4 == 0, ["Int;", "Int"]);
            let (recovered, count) = recover(&src);
            assert_eq!((lines(&recovered), count), (vec![3, 19], 6));
            assert_eq!(edits(&recovered), ["insert `;`"; 2]);
        }

        #[test]
        fn many_mistakes_do_not_make_it_worth_opening_a_bracket() {
            let src = records(400, |_| true, ["Int;", "Int"]);
            let (recovered, count) = recover(&src);
            assert_eq!((recovered.errors.len(), count), (400, 400));
            assert_eq!(edits(&recovered), ["insert `;`"; 400]);
        }

        #[test]
        fn a_lost_closing_line_shows_what_is_still_open() {
            let src = records(6, |index| index == 0, ["};\n", ""]);
            let (recovered, count) = recover(&src);
            assert_eq!((lines(&recovered), count), (vec![4], 6));
            assert_eq!(recovered.errors[0].render(&src), "\
4:1: expected Name, Note, `}`, `optional` or `[`, found `record`
  |
1 | record Ant {
  |            - still open
3 |     optional label: Text;
  |                          - `}` may be missing here
4 | record Ant {
  | ^^^^^^");
        }

        #[test]
        fn a_misspelt_keyword_is_repaired_as_that_keyword() {
            let src = records(6, |index| index == 1, ["record", "recrod"]);
            let (recovered, count) = recover(&src);
            assert_eq!((lines(&recovered), count), (vec![5], 6));
            assert_eq!(edits(&recovered), ["insert `record`", "delete Name"]);
            let (word, label) = recovered.errors[0].label().unwrap();
            assert_eq!((&src[word.range()], label), ("recrod", "did you mean `record`?"));
        }

        #[test]
        fn a_lost_quote_does_not_turn_the_rest_inside_out() {
            let documented = format!("\"\"\"\nAs seen in the field: one of many.\n\"\"\"\n{RECORD}");
            let src = documented.repeat(40).replacen(".\n\"\"\"\n", ".\n", 1);
            let (recovered, count) = recover(&src);
            assert_eq!((recovered.errors.len(), count), (1, 39));
            let (quote, label) = recovered.errors[0].label().unwrap();
            assert_eq!((quote.range(), label), (0..3, "this may have lost its closing quote"));
        }
    }

    /// Every trial lexes what it reads, so the lexer's work stands for all of it.
    #[test]
    fn work_is_linear() {
        const WORDS: [&str; 12] =
            ["record", "A", "{", "}", ";", ":", "[", "]", "optional", "\"\"\"", "\n", "?"];
        let noise = |count: usize| {
            let mut random = Rng::with_seed(1);
            (0..8 * count).map(|_| WORDS[random.usize(..WORDS.len())]).collect::<Vec<_>>().join(" ")
        };
        let inputs: [&dyn Fn(usize) -> String; 4] = [
            &noise,
            &|count| records(count, |_| true, ["Int;", "Int"]),
            &|count| records(count, |_| true, ["};", ""]),
            &|count| records(count, |index| index % 50 == 0, ["Int;", "Int"]),
        ];
        for input in inputs {
            let [small, large] = [250, 1_000].map(|count| {
                let src = input(count);
                repair(Source::new(&descent::GRAMMAR, &src), 0, Strategy::Repair).bytes_read
            });
            assert!(large < 5 * small, "{small} and {large}");
        }
    }
}

mod json {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Number = r"[0-9]+";
            token Text = r#""[^"]*""#;

            pub Value = Number | Text | "[" Value ** "," "]" => Array | "{" Member ** "," "}" => Object;
            Member = key:Text ":" value:Value;
        }

        #[test]
        fn a_bracket_is_opened_if_the_text_closes_it_however_late() {
            let src = format!("[\n{}\"z\": 1}}]", "\"a\": 1,\n".repeat(5_000));
            assert_eq!(edits(&Parser::new(&src).recover_value()), ["insert `{`"]);
        }

        #[test]
        fn mistakes_on_neighbouring_lines_are_both_reported() {
            let src = "{\n  \"a\": [1, 2,\n  \"b\": 3\n  \"c\" 4,\n  \"d\": 5\n}";
            assert_eq!(lines(&Parser::new(src).recover_value()), [3, 4, 4]);
        }

        #[test]
        fn a_wrong_token_is_one_mistake() {
            for (src, repair) in [
                ("{\"a\": 7\n  \"b\": 1\n}, \"c\": 2}", "insert `{`, delete Number"),
                ("{\n  \"a\": 1 \"x\"\n  \"b\": 2\n}", "insert `,`, delete Text"),
                ("{\n  : : 1,\n  \"b\": 2\n}", "insert Text, delete `:`"),
                ("[\n  [\n    1\n  :\n  , 2\n]", "insert `]`, delete `:`"),
            ] {
                let recovered = Parser::new(src).recover_value();
                assert_eq!((recovered.errors.len(), &*edits(&recovered).join(", ")), (1, repair), "{src}");
            }
        }

        #[test]
        fn a_value_between_two_lost_commas_is_no_wrong_token() {
            for src in ["[1 2 3]", "[\n  1\n  2\n  3\n]"] {
                assert_eq!(edits(&Parser::new(src).recover_value()), ["insert `,`"; 2], "{src}");
            }
        }

        #[test]
        fn indentation_shows_which_bracket_was_lost() {
            let src = "{\n  \"a\": {\n    \"b\": 1,\n  \"c\": 2\n}\n";
            let error = parse_value(src).unwrap_err();
            let opening = error.label().unwrap().0;
            assert_eq!((error.unclosed().unwrap().start(), opening.start()), (0, 9));
        }
    }
}

mod tables {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[a-z]+";

            pub Block = "{" Stmt* "}";
            Stmt = Block | Name ++ "," ";" | "=" Init ";";
            Init = Name | "{" Init **? "," "}";
        }

        #[test]
        fn a_stray_closer_is_one_error_however_long_the_table() {
            for count in [10, 300, 3_000] {
                let rows = format!("  {{ {}, b }},\n", "a".repeat(40)).repeat(count);
                let table = format!("= {{\n  {{ a }} , b }},\n{rows}}};\n");
                let src = format!("{{ {table}{table} }}");
                assert_eq!(edits(&Parser::new(&src).recover_block()), ["delete `}`"; 2], "{count}");
            }
        }
    }
}

mod soft_keywords {
    use super::*;

    on_both_backends! {
        grammar {
            layout Newline, Indent, Dedent;
            skip " ";
            token Name = r"[a-z]+";
            token Number = r"[0-9]+";
            token Text = r#""[^"\n]*""#;
            soft "match" | "option";

            pub File = Statement*;
            Statement = &("match" Name ":") "match" Name ":" Newline Indent Case+ Dedent => Match
                      | &("option" Name) "option" Name "=" Expr ";" Newline => Setting
                      | Expr Newline;
            Case = Number ":" Expr Newline;
            Expr = #[left(1)] Expr "||" Expr => Or | #[postfix(2)] Expr "(" Expr ** "," ")" => Call
                 | Name | Number | Text;
        }

        fn only_repair(src: &str) -> String {
            let recovered = Parser::new(src).recover_file();
            assert_eq!(recovered.errors, [parse_file(src).unwrap_err()], "{recovered:?}");
            edits(&recovered).join(", ")
        }

        #[test]
        fn a_misspelt_keyword_passes_its_guard() {
            assert_eq!(only_repair("mach x:\n  1: a\n  2: b\n"), "insert `match`, delete Name");
        }

        #[test]
        fn an_unterminated_string_gives_back_what_it_has_swallowed() {
            for src in [
                "option a = \"x;\noption b = \"y\";\n",
                "f(\"x)\ng(y)\nh(z)\n",
                "f(g(h(\"x, (y)))\ng(y)\n",
            ] {
                assert_eq!(only_repair(src), "insert Text, delete bad text", "{src:?}");
            }
        }

        #[test]
        fn a_separator_is_inserted_before_an_operator() {
            assert_eq!(only_repair("f(1 2)\n"), "insert `,`");
        }
    }
}

mod fields {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[a-z]+";
            token Text = r#""[^"\n]*""#;
            pub Message = "{" Field* "}";
            Field = path:Name ++ "." name:Name "=" value:(Name | Text) ";";
        }

        #[test]
        fn a_missing_token_is_put_where_the_rule_breaks_off() {
            let recovered = Parser::new("{\n  int = a;\n}").recover_message();
            assert!(recovered.value.unwrap().0[0].name.is_missing());
            assert_eq!(recovered.errors[0].label(), None);
        }

        #[test]
        fn a_run_of_bad_tokens_is_one_error_up_to_a_length() {
            for count in 1..200_usize {
                let src = format!("{{ a b = c; {}}}", "? ".repeat(count));
                let recovered = Parser::new(&src).recover_message();
                assert_eq!(recovered.repairs.len(), count);
                assert!((1..=count.div_ceil(64)).contains(&recovered.errors.len()), "{count}");
            }
        }
    }

    #[test]
    fn work_is_linear_on_lines_of_unterminated_strings() {
        let [small, large] = [100, 400].map(|count| {
            let src = format!("{{ a b = {}", "\"x; a b =\n".repeat(count));
            repair(Source::new(&descent::GRAMMAR, &src), 0, Strategy::Repair).bytes_read
        });
        assert!(large < 5 * small, "{small} and {large}");
    }
}

mod ladder {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[a-z]+";

            pub File = Stat*;
            Stat = "function" Name Body | "if" Name Stat | Body => Block | "do" Or ";"
                 | #[error("no jumps")] "goto" Name ";";
            Body = "{" Stat* "}";
            Or = And ("or" And)*;
            And = Less ("and" Less)*;
            Less = Shift ("<" Shift)*;
            Shift = Sum ("<<" Sum)*;
            Sum = Product ("+" Product)*;
            Product = Atom ("*" Atom)*;
            Atom = Name | "function" Name? Body | "(" Or ")" => Group;
        }

        /// Any operator would make the next function an operand, and then again the one after it.
        #[test]
        fn many_operators_do_not_crowd_out_a_bracket() {
            let function = format!("function f {{ {} }}\n", "do a + b; ".repeat(8));
            let src = format!("do (function {{\nif a do b; }}\n{}}});", function.repeat(4));
            let recovered = Parser::new(&src).recover_file();
            assert_eq!(lines(&recovered), [3], "{:?}", edits(&recovered));
        }

        #[test]
        fn an_error_production_far_past_the_only_repair_is_reported() {
            let src = format!("do a do b;\n{}goto end;", "do a + b;\n".repeat(200));
            let recovered = Parser::new(&src).recover_file();
            assert_eq!((lines(&recovered), edits(&recovered)), (vec![1, 202], vec!["insert `;`".into()]));
        }
    }
}

mod long_closers {
    use super::*;

    on_both_backends! {
        grammar {
            skip r"\s+";
            token Name = r"[A-Z][a-z]*";
            token Number = r"[0-9]+";

            pub File = Procedure*;
            Procedure = "procedure" Name "begin" Stat* ("exception" Stat*)? "end" Name? ";";
            Stat = "if" Name "then" Stat* "end" "if" ";"
                 | "loop" Stat* "end" "loop" Name? ";"
                 | "begin" Stat* ("exception" Stat*)? "end" ";"
                 | Name ("(" Number ")")? ";" => Call;
        }

        #[test]
        fn a_lost_line_of_them_is_one_mistake() {
            for (opener, keyword) in [("if A then", "`if`"), ("loop", "`loop`")] {
                for rest in ["end P;", "exception\n  C;\nend P;"] {
                    let body = "B(1); ".repeat(4);
                    let src = format!("procedure P begin\n  {opener}\n    {body}\n{rest}\nprocedure Q begin end;");
                    let recovered = Parser::new(&src).recover_file();
                    let mut edits = edits(&recovered);
                    edits.sort();
                    let expected = ["`;`", "`end`", keyword].map(|token| format!("insert {token}"));
                    assert_eq!((lines(&recovered), edits), (vec![4], expected.into()), "{src}");
                }
            }
        }

        #[test]
        fn a_wrong_token_at_the_start_of_a_line_is_one_mistake() {
            let recovered = Parser::new("procedure P begin\n  if A then\n    B;\n  1 if;\nend;").recover_file();
            assert_eq!(lines(&recovered), [4], "{:?}", edits(&recovered));
        }
    }
}
