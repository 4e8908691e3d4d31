//! Prints the tree of a JSON file, or its first error: `cargo run --example json -- FILE`.

use std::io::{Write, stdout};
use std::process::ExitCode;

mod json {
    ll1::ll1! {
        skip r"[ \t\r\n]+";
        fragment Hex = r"[0-9a-fA-F]";
        token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token Text = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u(?&Hex){4}))*""#;

        /// Any JSON value.
        pub Value = "null" | "true" | "false" | Number | Text
                  | "[" Value ** "," "]" => Array
                  | "{" Member ** "," "}" => Object;
        Member = key:Text ":" value:Value;
    }
}

fn run() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("usage: json FILE")?;
    let source = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let tree = json::parse_value(&source).map_err(|error| error.render(&source).to_string())?;
    writeln!(stdout(), "{tree:#?}").map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
