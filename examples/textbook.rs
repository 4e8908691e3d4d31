//! The classic expression grammar. Prints its sets and table, and then the parser's moves on an
//! input: `cargo run --example textbook -- "id + id * id"`.

use std::process::ExitCode;

// A Rust name cannot have a prime, so E' is `Ep` and T' is `Tp`.
ll1::ll1! {
    skip r"\s+";

    pub E = T Ep;
    Ep = "+" T Ep | ();
    T = F Tp;
    Tp = "*" F Tp | ();
    F = "(" E ")" | "id";
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_else(|| "id + id * id".to_owned());
    let trace = Parser::new(&source).trace_e();
    println!("{GRAMMAR}\n{trace}\nLeftmost derivation\n{}", trace.derivation());

    let errors = Parser::new(&source).recover_e().errors;
    for error in &errors {
        eprintln!("{}", error.render(&source));
    }
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
