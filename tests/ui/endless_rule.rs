ll1::ll1! {
    pub File = List*;
    List = "(" List ")";
}

fn main() {}
