ll1::ll1! {
    token Name = r"[a-z]+";
    pub Pair -> usize = Name "," Name;
}

fn main() {}
