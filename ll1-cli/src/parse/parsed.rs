//! What every way of parsing ends with.

use super::trace::Row;
use super::tree::Tree;
use crate::message::Message;
use ll1_runtime::lexer::Edits;
use ll1_runtime::{Error, Repair};

#[derive(Default)]
pub struct Parsed<'a> {
    /// Those of recovery.
    pub edits: Edits,
    /// At most one, unless all were asked for.
    pub trees: Vec<Tree<'a>>,
    pub trace: Option<Trace>,
    pub errors: Vec<Fault>,
    pub repairs: Vec<Repair>,
    /// What the result does or does not prove.
    pub verdict: Option<String>,
    /// Whether a search gave up.
    pub is_cut_short: bool,
}

/// A predictive parser's rows are not kept: it runs again as they are printed.
pub enum Trace {
    Search(Vec<Row>),
    /// With the message of the syntax error that ends the moves, if one does.
    Moves(Option<String>),
    PanicMode,
}

pub struct Fault {
    pub message: Message,
    pub expected: Vec<&'static str>,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let mut message = Message::error(error.span().range(), error.message().to_owned());
        message.help.extend(error.help().map(str::to_owned));
        Self { message, expected: error.expected().collect() }
    }
}
