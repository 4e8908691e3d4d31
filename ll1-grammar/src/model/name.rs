//! The names that a grammar declares.

use crate::diagnostic::Loc;
use crate::vectors::CollectVec;

/// An identifier, without any `r#`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub loc: Loc,
}

impl Name {
    /// `List<T, S>`, or the bare name.
    pub fn with_params(&self, params: &[Name]) -> String {
        let names = params.iter().map(|param| param.text.as_str()).collect_vec().join(", ");
        if params.is_empty() { self.text.clone() } else { format!("{}<{names}>", self.text) }
    }
}
