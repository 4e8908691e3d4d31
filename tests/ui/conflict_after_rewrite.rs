ll1::ll1! {
    token Name = r"[a-z]+";
    #[rewrite]
    pub Stmt = "if" Name Stmt => If | "if" Name Stmt "else" Stmt => IfElse | Name;
}

fn main() {}
