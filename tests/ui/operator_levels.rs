ll1::ll1! {
    token Name = r"[a-z]+";
    pub Expr = #[left(1)] Expr "+" Expr => Add | #[right(1)] Expr "-" Expr => Sub | Name;
}

fn main() {}
