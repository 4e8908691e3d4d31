//! Chains of small rules, through which the descent back end takes shortcuts.

on_both_backends! {
    grammar {
        skip " ";
        token Name = r"[a-z]";
        token Number = r"[0-9]";

        #[greedy(Name)]
        pub Labelled = label:Name? value:Signed;
        Signed = "-" Signed => Minus | Sum;
        Sum = Product ("+" Product)*;
        Product = Atom ("*" Atom)*;
        Atom = Name | Number | "(" Signed ")" => Group;
    }

    #[test]
    fn a_choice_goes_by_the_token_after_an_optional_part() {
        let is_minus = |src| matches!(parse_labelled(src).unwrap().value, Signed::Minus(_));
        assert_eq!(["a - b", "a b", "- 1", "1 + 2 * 3"].map(is_minus), [true, false, true, false]);
    }
}

mod long_chain {
    on_both_backends! {
        grammar {
            pub A = B ("a" B)*;
            B = C ("b" C)*;
            C = D ("c" D)*;
            D = E ("d" E)*;
            E = F ("e" F)*;
            F = G ("f" G)*;
            G = H ("g" H)*;
            H = I ("h" I)*;
            I = Unary ("i" Unary)*;
            Unary = "(" A ")" => Group | Postfix;
            Postfix = name:"x" index:("[" A "]")?;
        }

        /// A bracket that is off the likely path passes the shortcut of every rule in the chain.
        #[test]
        fn a_shortcut_that_is_not_taken_takes_no_stack() {
            let levels = |open: &str, close: &str| {
                let nested = |n| format!("{}x{}", open.repeat(n), close.repeat(n));
                (1..).find(|&n| Parser::new(&nested(n)).max_stack(1 << 18).parse_a().is_err()).unwrap()
            };
            let (off_path, on_path) = (levels("(", ")"), levels("x[", "]"));
            assert!(2 * off_path >= on_path && on_path > 2, "{off_path} against {on_path}");
        }
    }
}

mod unread_option {
    on_both_backends! {
        grammar {
            #![rewrite]
            pub Top -> bool = Sum "!"? => { false } | Sum mark:"!"? "?" => { mark.is_some() };
            Sum = Product ("+" Product)*;
            Product = Atom ("*" Atom)*;
            Atom = "x" | "(" Sum ")" => Group;
        }

        #[test]
        fn a_path_may_drop_what_another_reads() {
            let is_marked = ["x", "x!", "x?", "x+x!?"].map(|src| parse_top(src).unwrap());
            assert_eq!(is_marked, [false, false, false, true]);
        }
    }
}
