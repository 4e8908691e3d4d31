//! Prints the triples of a Turtle file, or of a sample: `cargo run --example turtle -- [FILE]`.

mod grammar;
mod graph;

use std::error::Error;
use std::io::{Write, stdout};
use std::process::ExitCode;

/// A file's own IRI, which is the base until the file sets another.
fn file_iri(path: &str) -> std::io::Result<String> {
    let encode = |byte: &u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => {
            char::from(*byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    let path = std::path::absolute(path)?.into_os_string();
    Ok(format!("file://{}", path.as_encoded_bytes().iter().map(encode).collect::<String>()))
}

fn run() -> Result<(), Box<dyn Error>> {
    let (source, base) = match std::env::args().nth(1) {
        Some(path) => {
            let source = std::fs::read_to_string(&path);
            (source.map_err(|error| format!("{path}: {error}"))?, file_iri(&path)?)
        }
        None => (include_str!("sample.ttl").into(), "http://example.org/".into()),
    };
    let mut graph = graph::Graph::new(base)?;
    grammar::parse_document(&source, &mut graph).map_err(|error| error.render(&source))?;
    Ok(write!(stdout(), "{graph}")?)
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
