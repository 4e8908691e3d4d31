ll1::ll1! {
    pub List ::= "a";
    Pair = "a" [ "b" ];
    Item = "a"
    Last = r"[0-9]+";
}

fn main() {}
