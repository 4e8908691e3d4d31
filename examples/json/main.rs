//! Prints the tree of a JSON file, or its first error: `cargo run --example json -- FILE`.

mod grammar;

use std::io::{Write, stdout};
use std::process::ExitCode;

fn run() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("usage: json FILE")?;
    let source = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let tree = grammar::parse_value(&source).map_err(|error| error.render(&source))?;
    writeln!(stdout(), "{tree:#?}").map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
