ll1::ll1! {
    token Name = r"[a-z]+";
    pub Block = Expr*;
    Expr = #[left(1)] Expr "-" Expr | #[prefix(2)] "-" Expr | Name;
}

fn main() {}
