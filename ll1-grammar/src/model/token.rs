//! Tokens, and the patterns that they match.

use super::attribute::RustAttribute;
use super::name::Name;
use crate::diagnostic::Loc;
use crate::index::index;
use proc_macro2::TokenStream;

index!(
    /// A token's number, which is also its kind at run time.
    TokenId => Token
);

#[derive(Clone, Debug, Default)]
pub struct Token {
    /// The declared name; `None` for a literal and for a nameless `skip`.
    pub name: Option<Name>,
    /// The `TokenKind` variant; `None` for a nameless `skip` and for an unknown name.
    pub variant: Option<String>,
    /// The declaration, or a literal's first use.
    pub loc: Loc,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    /// From `#[name("…")]`.
    pub alias: Option<String>,
    pub role: Role,
    /// Alternatives. Empty for `token Name;` and for an unknown name.
    pub patterns: Vec<Pattern>,
    /// The path after `with`.
    pub scanner: Option<TokenStream>,
    /// From `#[contextual]` or `until`.
    pub is_contextual: bool,
    /// Whether its patterns are the texts that end it.
    pub is_until: bool,
    /// From `#[allow(unused)]`.
    pub allow_unused: bool,
}

impl Token {
    /// The text of a token that is exactly one literal.
    pub fn literal(&self) -> Option<&str> {
        match self.patterns.as_slice() {
            [only] if !only.is_regex && self.scanner.is_none() && !self.is_until => {
                Some(&only.text)
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Normal,
    Skip,
    Soft {
        prefer: bool,
    },
    /// Stands in for something that has already been reported, such as an undefined name.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub text: String,
    pub is_regex: bool,
    pub ignore_case: bool,
    pub loc: Loc,
}

impl Pattern {
    /// Its text as a literal is written: `"select"i`.
    pub fn quoted(&self) -> String {
        format!("{:?}{}", self.text, if self.ignore_case { "i" } else { "" })
    }
}

/// Every `Name` in what looks like a `(?&Name)`.
pub fn names_in_regex(regex: &str) -> impl Iterator<Item = &str> {
    regex.split("(?&").skip(1).filter_map(|rest| rest.split(')').next())
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: Name,
    pub patterns: Vec<Pattern>,
    pub allow_unused: bool,
}

/// `layout Newline, Indent, Dedent;`. Only the first has a pattern, which is any line break.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
}

impl Layout {
    /// What stands for it in a list of skips. An indent is never skipped, so its number is free.
    pub fn line_break_in_brackets(self) -> TokenId {
        self.indent
    }
}
