//! The resolved grammar: what the user wrote, with every name replaced by what it refers to.
//!
//! A grammar with errors still has a model, so that the later steps can report their own errors
//! in the same build and the macro can emit stubs.

mod attribute;
mod constants;
mod expr;
mod grammar;
mod keywords;
mod metasyntax;
mod name;
mod operator;
mod rule;
mod rust_type;
mod show;
mod token;
pub mod unparsed;

pub use attribute::{AttributeKind, RustAttribute};
pub use expr::{Branch, Expr, ExprKind, List, RuleId, unguarded, with_descendants};
pub use grammar::{Backend, GENERATED_TYPES, Grammar, Options, State};
pub use keywords::{RESERVED, needs_raw};
pub use metasyntax::Metasyntax;
pub use name::Name;
pub use operator::{Fixity, Operator};
pub use rule::{Alternative, Content, Element, Label, Rule, Visibility};
pub use rust_type::{Argument, RustType};
pub(crate) use show::Printer;
pub use show::{escape_controls, raw_string};
pub use token::{Fragment, Layout, Pattern, Role, Token, TokenId, names_in_regex};
