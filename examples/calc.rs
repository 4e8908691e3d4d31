//! Evaluates its argument: `cargo run --example calc -- "2 * (3 + 4) ^ 2"`.

use std::process::ExitCode;

ll1::ll1! {
    skip r"\s+";
    #[name("a number")]
    token Number = r"[0-9]+(\.[0-9]+)?";

    pub Expr -> f64 =
          #[left(1)]   a:Expr "+" b:Expr => { a + b }
        | #[left(1)]   a:Expr "-" b:Expr => { a - b }
        | #[left(2)]   a:Expr "*" b:Expr => { a * b }
        | #[left(2)]   a:Expr "/" b:Expr => { divide(a, b)? }
        | #[prefix(3)] "-" a:Expr        => { -a }
        | #[right(4)]  a:Expr "^" b:Expr => { a.powf(b) }
        | "(" Expr ")"
        | n:Number => { n.text().parse()? };
}

fn divide(a: f64, b: f64) -> Result<f64, &'static str> {
    if b == 0.0 { Err("division by zero") } else { Ok(a / b) }
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match parse_expr(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&source));
            ExitCode::FAILURE
        }
    }
}
