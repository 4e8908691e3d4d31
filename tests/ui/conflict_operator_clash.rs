ll1::ll1! {
    token Name = r"[a-z]+";
    pub Expr = #[prefix(1)] "(" "int" ")" Expr => Cast | "(" Expr ")" | Name;
}

fn main() {}
