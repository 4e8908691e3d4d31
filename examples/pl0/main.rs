//! Runs a PL/0 program, or a sample: `cargo run --example pl0 -- [FILE]`.

mod ast;
mod grammar;
mod interpret;

use std::error::Error;
use std::io::{stdin, stdout};
use std::process::ExitCode;

fn run() -> Result<(), Box<dyn Error>> {
    let source = match std::env::args().nth(1) {
        Some(path) => std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?,
        None => include_str!("sample.pl0").into(),
    };
    // Walking and dropping our own tree both recurse, so the parser is told to keep it shallow.
    let parser = grammar::Parser::new(&source).max_depth(64).max_chain(100);
    let program = parser.parse_program().map_err(|error| error.render(&source))?;
    interpret::run(&program, stdin().lock(), stdout())
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
