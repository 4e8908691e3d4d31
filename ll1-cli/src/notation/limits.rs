//! How large a grammar may be. Several steps, here and in the analysis, are quadratic in one of
//! these numbers.

use ll1_grammar::diagnostic::{Diagnostic, Loc};

pub struct Limit {
    pub most: usize,
    whole: &'static str,
    parts: &'static str,
}

pub const LINE: Limit = Limit { most: 10_000, whole: "this line", parts: "characters" };
pub const LINES: Limit = Limit { most: 100_000, whole: "the file", parts: "lines" };
pub const SYMBOLS: Limit = Limit { most: 50_000, whole: "the grammar", parts: "symbols" };
pub const TERMINALS: Limit = Limit { most: 5_000, whole: "the grammar", parts: "terminals" };
pub const ALTERNATIVES: Limit = Limit { most: 1_000, whole: "this rule", parts: "alternatives" };
pub const SEQUENCE: Limit = Limit { most: 500, whole: "this alternative", parts: "symbols" };
/// Later steps recurse into groups and repetitions.
pub const DEPTH: Limit = Limit { most: 32, whole: "this rule", parts: "levels of brackets" };

impl Limit {
    /// Whether there may be `count` parts, of which the last is at `loc`.
    pub fn check(&self, count: usize, loc: Loc) -> Result<(), Diagnostic> {
        let Self { most, whole, parts } = self;
        if count > *most {
            return Err(Diagnostic::error(loc, format!("{whole} has more than {most} {parts}")));
        }
        Ok(())
    }

    /// The same, for the place of each part.
    pub fn check_all(&self, mut parts: impl Iterator<Item = Loc>) -> Result<(), Diagnostic> {
        parts.nth(self.most).map_or(Ok(()), |loc| self.check(self.most + 1, loc))
    }
}
