//! Generated code must compile wherever it stands, and whatever the user's names and types are.
#![deny(warnings)]

/// Like `on_both_backends!`, and then again with `#![arena]`. The items call an entry as
/// `parse!(parse_list, "text")`, with the state as a third argument if there is one.
macro_rules! in_every_mode {
    (grammar $grammar:tt $($items:tt)*) => {
        in_every_mode!(@ descent [] [] $grammar $($items)*);
        in_every_mode!(@ table [#![backend(table)]] [] $grammar $($items)*);
        in_every_mode!(@ arena_descent [#![arena]] [crate::arena()] $grammar $($items)*);
        in_every_mode!(@ arena_table [#![arena] #![backend(table)]] [crate::arena()] $grammar $($items)*);
    };
    (@ $name:ident [$($options:tt)*] [$($arena:expr)?] { $($grammar:tt)* } $($items:tt)*) => {
        mod $name {
            macro_rules! parse {
                ($entry:ident, $src:expr) => { $entry($src $(, $arena)?) };
                ($entry:ident, $src:expr, $state:expr) => { $entry($src $(, $arena)?, $state) };
            }
            ::ll1::ll1! { $($options)* $($grammar)* }
            $($items)*
        }
    };
}

fn arena() -> &'static bumpalo::Bump {
    Box::leak(Box::default())
}

fn show(tree: impl std::fmt::Debug) -> String {
    format!("{tree:?}")
}

mod names;
mod places;
mod sizes;
mod types;
