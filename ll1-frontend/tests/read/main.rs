//! Tests of `resolve::read`: from the tokens of an `ll1!` call to the model and its diagnostics.

mod hostile;
mod messages;
mod model;

use ll1_frontend::resolve::{Read, read};

fn read_text(source: &str) -> Read {
    read(source.parse().unwrap_or_else(|error| panic!("{error} in {source}")))
}

fn messages(read: &Read) -> Vec<&str> {
    read.diagnostics.iter().map(|diagnostic| diagnostic.message.as_str()).collect()
}
