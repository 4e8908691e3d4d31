//! Rust's attributes, which tokens, rules and branches can all have.

use proc_macro2::TokenStream;

/// One of Rust's attributes, to be passed on to a generated item.
#[derive(Clone, Debug)]
pub struct RustAttribute {
    pub kind: AttributeKind,
    /// What is inside `#[…]`.
    pub meta: TokenStream,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeKind {
    /// `derive` or `cfg_attr`, which the enums of a rule's groups need too.
    Derive,
    /// `doc = …`, unless it is among the plain lines that open the documentation.
    DocText,
    /// `doc(…)`
    DocOption,
    Deprecated,
    Other,
}

impl RustAttribute {
    pub fn is_doc(&self) -> bool {
        matches!(self.kind, AttributeKind::DocText | AttributeKind::DocOption)
    }
}
