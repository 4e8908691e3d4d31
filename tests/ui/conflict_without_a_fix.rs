ll1::ll1! {
    #![rewrite]
    pub Nest = Round | Mixed;
    Round = "(" Round ")" | "a";
    Mixed = "(" Mixed "]" | "b";
}

fn main() {}
