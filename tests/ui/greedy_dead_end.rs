#![deny(warnings)]

ll1::ll1! {
    token Name = r"[a-z]+";
    #[greedy(Name)]
    pub Path = Name* Name;
}

fn main() {}
