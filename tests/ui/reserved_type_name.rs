ll1::ll1! {
    pub Parser = "a";
}

fn main() {}
