//! How a grammar's author writes rules, so that messages can quote them in the same way.

use super::token::TokenId;

/// The default is that of `ll1!`.
#[derive(Clone, Debug)]
pub struct Metasyntax {
    /// Between a rule's name and its alternatives.
    pub arrow: &'static str,
    /// What matches nothing.
    pub empty: &'static str,
    /// The literals that need no quotes.
    pub bare: Vec<TokenId>,
    pub has_attributes: bool,
}

impl Default for Metasyntax {
    fn default() -> Self {
        Self { arrow: "=", empty: "()", bare: Vec::new(), has_attributes: true }
    }
}
