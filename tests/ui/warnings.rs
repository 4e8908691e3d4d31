#![deny(warnings)]

ll1::ll1! {
    token Name = r"[a-z]+";
    token Digits = "[0-9]+";
    #[greedy(Name)]
    pub Start = Name Digits;
    Unused = "u";
}

fn main() {}
