//! An LL(1) parser generator.
#![no_std]
#![warn(missing_docs)]

extern crate alloc;

pub use ll1_runtime::{
    Child, Derivation, Error, ErrorKind, Grammar, Node, Recovered, Repair, Span, Token, Trace,
    TraceRow, TraceStep,
};

/// Turns a grammar into a parser, in place.
#[macro_export]
macro_rules! ll1 {
    // Handing over `$crate` lets generated code find this crate under any name.
    ($($grammar:tt)*) => {
        $crate::__private::expand! { $crate $($grammar)* }
    };
}

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use ll1_macros::expand;
    #[cfg(feature = "arena")]
    pub use ll1_runtime::Bump;
    pub use ll1_runtime::{Listed, Node, Orphans, Session, fast::*, grammar::*, lex, lexer::*};
}

#[cfg(doctest)]
#[doc = include_str!("../docs/errors.md")]
mod errors_page {}
