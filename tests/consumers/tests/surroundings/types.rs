//! The user's types in states and after `->`, and the traits of the generated types.

/// A test that the state can be a `$ty`.
macro_rules! state {
    ($name:ident: [$($ty:tt)*] = $value:expr, |$state:ident, $word:ident| $action:expr, $check:expr) => {
        mod $name {
            in_every_mode! {
                grammar {
                    state $state: $($ty)*;
                    token Word = r"[a-z]+";
                    pub Start -> () = $word:Word => { $action; };
                }

                #[test]
                fn actions_change_it() {
                    let text = String::from("word");
                    let mut $state = $value;
                    parse!(parse_start, &text, &mut $state).unwrap();
                    assert!($check);
                }
            }
        }
    };
}

state!(borrowing: [Vec<&'src str>] = Vec::new(), |all, word| all.push(word.text()), all == ["word"]);
state!(elided: [Vec<&str>] = vec!["a"], |all, _word| all.push("b"), all == ["a", "b"]);
state!(unsized_slice: [[usize]] = [0], |all, word| all[0] = word.text().len(), all == [4]);
state!(
    anonymous: [std::str::Chars<'_>] = "ab".chars(),
    |letters, _word| letters.next(), letters.as_str() == "b"
);
state!(
    nested_references: [&mut Vec<&str>] = &mut vec!["a"],
    |all, _word| all.push("b"), *all == ["a", "b"]
);
state!(
    trait_object: [dyn std::fmt::Write + Send] = String::new(),
    |out, word| out.write_str(word.text())?, out == "word"
);
state!(
    function: [(fn(&str) -> &str, &str)] = (str::trim as fn(&str) -> &str, " a "),
    |pair, _word| pair.1 = pair.0(pair.1), pair.1 == "a"
);

mod opaque {
    in_every_mode! {
        grammar {
            pub Total -> Secret =
                  #[left(1)] a:Total "+" b:Total => { Secret(a.0 + b.0) }
                | "[" all:Total* "]" => { Secret(all.iter().map(|each| each.0).sum()) }
                | "1" => { Secret(1) };
            pub Trim -> fn(&str) -> &str = "trim" => { str::trim };
            pub Lazy -> Box<dyn Fn() -> usize + 'src> = all:@text "lazy" => { Box::new(move || all.len()) };
            pub Tree = Shown;
            Shown -> Hidden = "x" => { Hidden };
        }

        struct Secret(u8);

        #[derive(Clone, Debug)]
        struct Hidden;

        #[test]
        fn a_type_may_be_private_and_have_no_traits() {
            assert_eq!(parse!(parse_total, "[11+1]+1").unwrap().0, 4);
            assert!(matches!(parse!(parse_tree, "x"), Ok(Tree(Hidden))));
        }

        #[test]
        fn a_type_may_be_a_function() {
            assert_eq!(parse!(parse_trim, "trim").unwrap()(" a "), "a");
            assert_eq!(parse!(parse_lazy, "lazy").unwrap()(), 4);
        }
    }
}

mod trees {
    in_every_mode! {
        grammar {
            #![derive(PartialEq, Eq)]
            token Name = r"[a-z]";
            #[derive(Hash, PartialOrd, Ord)]
            pub Expr = "-" Expr | "[" (Expr | "_" Name)* "]" | Chain<Name>;
            #[cfg_attr(test, derive(Hash, PartialOrd, Ord))]
            #[cfg_attr(any(), derive(NoSuchTrait))]
            Chain<Item> = Item ("." Chain<Item>)?;
        }

        fn shorten<'short, 'long: 'short>(tree: Expr<'long>) -> Expr<'short> {
            tree
        }

        #[test]
        fn are_covariant_and_cross_threads() {
            let text = String::from("-[a.b]");
            let (long, short) = (parse!(parse_expr, "-[a.b]").unwrap(), parse!(parse_expr, &text).unwrap());
            let shared = &short;
            std::thread::scope(|scope| {
                scope.spawn(move || assert_eq!(&shorten(long), shared));
            });
        }

        #[test]
        fn have_the_derives_of_their_rules() {
            let trees = ["-a", "[_b]", "-a"].map(|text| parse!(parse_expr, text).unwrap());
            assert!(trees[0] < trees[1]);
            assert_eq!(std::collections::HashSet::from(trees).len(), 2);
        }
    }
}

mod passed_through {
    in_every_mode! {
        grammar {
            pub Expr = Parens<Expr> | "x";
            Parens<Item> -> Item = "(" Item ")";
        }

        #[test]
        fn a_tree_that_comes_back_from_a_parameter_is_boxed() {
            assert_eq!(crate::show(parse!(parse_expr, "((x))").unwrap()), "Parens(Parens(X))");
        }
    }
}
