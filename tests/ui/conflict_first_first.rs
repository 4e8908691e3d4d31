ll1::ll1! {
    token Name = r"[a-z]+";
    pub Stmt = Assign | Call;
    Assign = Name "=" Name;
    Call = Name "(" ")";
}

fn main() {}
