ll1::ll1! {
    token Name = r"[a-z]+";
    pub Stmt = "if" Name "then" Stmt ("else" Stmt)? | Name;
}

fn main() {}
