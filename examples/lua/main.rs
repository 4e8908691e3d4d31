//! Checks Lua 5.4 files and shows every syntax error: `cargo run --example lua -- FILE...`.
//! With no file, it prints the tree of a sample.

mod grammar;
mod source;

use std::io::{Write, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Shows what is wrong with a file, and says whether it is fine.
fn check(path: &Path) -> bool {
    let source = match std::fs::read(path) {
        Ok(bytes) => source::decode(&bytes),
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            return false;
        }
    };
    let errors = grammar::Parser::new(&source).recover_chunk().errors;
    for error in &errors {
        eprintln!("{}:{}", path.display(), error.render(&source));
    }
    errors.is_empty()
}

fn print_sample() -> bool {
    let source = source::decode(include_bytes!("sample.lua"));
    let tree = grammar::parse_chunk(&source).expect("the sample is valid Lua");
    writeln!(stdout(), "{tree:#?}").is_ok()
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let is_fine = match paths.as_slice() {
        [] => print_sample(),
        _ => paths.iter().filter(|path| !check(path)).count() == 0,
    };
    if is_fine { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
