ll1::ll1! {
    token Number = r"[0-9]+";
    pub Sum = Numbre "+" Term;
    Term = Number;
    Term = "(" Sum ")";
}

fn main() {}
