ll1::ll1! {
    token Name = r"[a-z]+";
    soft "type";
    pub Stmt = "type" Name | Name "=" Name;
}

fn main() {}
