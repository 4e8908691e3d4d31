//! Where a grammar can stand.

#[test]
fn in_a_function_it_sees_local_items() {
    struct Celsius(i32);
    const ZERO: i32 = 273;
    fn unit(_opening: &str, rest: &str) -> Option<usize> {
        rest.starts_with('K').then_some(1)
    }
    {
        ll1::ll1! {
            token Digits = r"[0-9]+";
            token Unit = "°" with unit;
            pub Heat -> Celsius = n:Digits _:Unit => { Celsius(n.text().parse::<i32>()? - ZERO) };
        }
        assert_eq!(parse_heat("300°K").unwrap().0, 27);
    }
    ll1::ll1! {
        #![backend(table)]
        pub Heat -> Celsius = "zero" => { Celsius(-ZERO) };
    }
    assert_eq!(parse_heat("zero").unwrap().0, -273);
}

#[test]
fn in_a_generic_function() {
    fn count<T: From<u8>>(text: &str) -> T {
        ll1::ll1! { pub Count -> u8 = all:"x"* => { all.len().try_into()? }; }
        parse_count(text).unwrap().into()
    }
    assert_eq!(count::<u64>("xxx"), 3);
}

macro_rules! list_of {
    (
        $(#[$doc:meta])* $visibility:vis $rule:ident: $ty:ty, $pattern:literal, $separator:literal,
        |$label:ident| $action:expr, $($word:literal => $value:block),*
    ) => {
        in_every_mode! {
            grammar {
                token Digits = $pattern;
                $(#[$doc])* $visibility $rule = Item ** $separator;
                Item -> $ty = $label:Digits => { $action } $(| $word => $value)*;
            }

            #[test]
            fn it_takes_fragments() {
                assert_eq!(parse!(parse_list, "1;none;all").unwrap().0, [Some(1), None, Some(255)]);
            }
        }
    };
}

mod in_a_macro {
    list_of! {
        /// Some numbers.
        pub List: Option<u8>, r"[0-9]+", ";",
        |digits| Some(digits.text().parse()?), "none" => { None }, "all" => { Some(u8::MAX) }
    }
}
