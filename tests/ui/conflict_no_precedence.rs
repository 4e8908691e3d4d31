ll1::ll1! {
    token Name = r"[a-z]+";
    pub Expr = Expr "+" Expr => Add | Expr "*" Expr => Mul | "-" Expr | Name;
}

fn main() {}
