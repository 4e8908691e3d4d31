//! Paths through more rules than the descent back end inlines or copies. Random grammars are smaller.

use fastrand::Rng;

mod ladder {
    use super::*;

    const LEVELS: usize = 52;

    fn join(first: String, rest: Vec<String>) -> String {
        rest.into_iter().fold(first, |left, right| format!("({left} {right})"))
    }

    /// Splits at the last of the loosest operators, which have the lowest numbers.
    fn bracketed(operators: &[usize]) -> String {
        match (0..operators.len()).rev().min_by_key(|&at| operators[at]) {
            Some(at) => {
                format!("({} {})", bracketed(&operators[..at]), bracketed(&operators[at + 1..]))
            }
            None => "x".into(),
        }
    }

    /// Each rule is a list of the next, with an operator between the items.
    macro_rules! ladder {
        ([$($rules:tt)*] $last:ident) => {
            on_both_backends! {
                grammar {
                    skip " ";
                    pub Expr -> String = L0;
                    $($rules)*
                    $last -> String = "x" => { "x".into() };
                }

                #[test]
                fn every_level_binds_as_it_is_written() {
                    let mut random = Rng::with_seed(1);
                    for _ in 0..300 {
                        let operators = Vec::from_iter((0..random.usize(..6)).map(|_| random.usize(..LEVELS)));
                        let src = operators.iter().fold("x".to_owned(), |src, level| format!("{src} o{level} x"));
                        assert_eq!(parse_expr(&src).unwrap(), bracketed(&operators), "{src}");
                    }
                }
            }
        };
        ([$($rules:tt)*] $rule:ident $operator:tt $next:ident $($rest:tt)*) => {
            ladder! {
                [$($rules)* $rule -> String = a:$next b:($operator $next)* => { join(a, b) };]
                $next $($rest)*
            }
        };
    }

    ladder! { []
        L0 "o0" L1 "o1" L2 "o2" L3 "o3" L4 "o4" L5 "o5" L6 "o6" L7 "o7"
        L8 "o8" L9 "o9" L10 "o10" L11 "o11" L12 "o12" L13 "o13" L14 "o14" L15 "o15"
        L16 "o16" L17 "o17" L18 "o18" L19 "o19" L20 "o20" L21 "o21" L22 "o22" L23 "o23"
        L24 "o24" L25 "o25" L26 "o26" L27 "o27" L28 "o28" L29 "o29" L30 "o30" L31 "o31"
        L32 "o32" L33 "o33" L34 "o34" L35 "o35" L36 "o36" L37 "o37" L38 "o38" L39 "o39"
        L40 "o40" L41 "o41" L42 "o42" L43 "o43" L44 "o44" L45 "o45" L46 "o46" L47 "o47"
        L48 "o48" L49 "o49" L50 "o50" L51 "o51"
        Operand
    }
}

mod cycle {
    use super::*;

    on_both_backends! {
        grammar {
            pub Round -> () = "<" A | ">" E;
            A -> () = "a" B | ".";
            B -> () = "b" C | ".";
            C -> () = "c" D | ".";
            D -> () = "d" E | ".";
            E -> () = "e" F | ".";
            F -> () = "f" G | ".";
            G -> () = "g" H | ".";
            H -> () = "h" I | ".";
            I -> () = "i" A | ".";
        }

        #[test]
        fn it_can_be_entered_at_two_places_and_left_at_any() {
            let mut random = Rng::with_seed(1);
            for _ in 0..300 {
                let (entry, start) = [('<', 0), ('>', 4)][random.usize(..2)];
                let skipped = random.usize(..2);
                let letters = "abcdefghi".chars().cycle().skip(start + skipped);
                let src = format!("{entry}{}.", String::from_iter(letters.take(random.usize(1..30))));
                assert_eq!(parse_round(&src).is_ok(), skipped == 0, "{src}");
            }
        }
    }
}

/// Descent runs a chain as ordinary calls up to its first link, and as a loop from there.
mod first_link {
    on_both_backends! {
        grammar {
            skip " ";
            token Name = r"[a-z]";

            #[greedy("else")]
            pub Stat -> String =
                  "{" all:Stat* "}" => { format!("[{}]", all.join(" ")) }
                | "do" body:Stat => { format!("do({body})") }
                | "if" yes:Stat no:("else" Stat)? => { format!("if({yes}, {no:?})") }
                | Labelled
                | value:Assign ";" => { value };
            Labelled -> String =
                  &("@" Name ":") "@" name:Name ":" rest:Stat => { format!("{name}:{rest}") }
                | "@" name:Name ";" => { format!("@{name}") };
            Assign -> String = name:Name value:("=" Assign)? => {
                value.map_or(name.to_string(), |value| format!("({name}={value})"))
            };
        }

        #[test]
        fn each_exit_can_come_before_at_and_after_it() {
            let exits = [("a;", "a"), ("{a; b = c = d;}", "[a (b=(c=d))]"), ("@a;", "@a")];
            let links = [("do ", "do(", ")"), ("@l: ", "l:", "")];
            for ((exit, value), (link, before, after)) in exits.into_iter().flat_map(|exit| links.map(|link| (exit, link))) {
                for count in 0..4 {
                    let src = format!("{}{exit}", link.repeat(count));
                    let expected = format!("{}{value}{}", before.repeat(count), after.repeat(count));
                    assert_eq!(parse_stat(&src).unwrap(), expected);
                }
            }
            assert_eq!(parse_stat("do if a; else b;").unwrap(), r#"do(if(a, Some("b")))"#);
        }

        #[test]
        fn links_are_counted_across_it() {
            let fits = |links: usize, limit| {
                Parser::new(&format!("{}b;", "a = ".repeat(links))).max_chain(limit).parse_stat().is_ok()
            };
            assert_eq!([fits(0, 0), fits(1, 0), fits(1, 1), fits(2, 1), fits(3, 3)], [true, false, true, false, true]);
        }
    }
}

/// Statements as in C, whose values have some hundred bytes.
mod large_values {
    on_both_backends! {
        grammar {
            skip " ";
            token Name = r"[a-z]";

            pub Stat = Block | If | While | For | Return | Throw | Break | Continue | Call;
            Block = "{" Stat* "}";
            #[greedy("else")]
            If = "if" Value Stat ("else" Stat)?;
            While = "while" Value Stat;
            For = "for" Value Value Value Value Stat;
            Return = "return" Value ";";
            Throw = "throw" Value ";";
            Break = "break" Value ";";
            Continue = "continue" Value ";";
            Call = Value ";";
            Value = a:Name b:("." Name)? c:(":" Name)? d:("?" Name)? e:("!" Name)? f:("#" Name)?
                    g:("+" Name)? h:("-" Name)? i:("*" Name)? j:("/" Name)? k:("%" Name)?;
        }

        /// A level must not pay for the stack frames of the other statements, or of their chain.
        #[test]
        fn blocks_nest_deeply_in_a_debug_build() {
            for open in ["if a {", "while a {", "if a {} else {"] {
                let src = format!("{}{}", open.repeat(60), "}".repeat(60));
                ll1_test_support::on_small_stack(move || assert!(parse_stat(&src).is_ok(), "{open}"));
            }
        }
    }
}
