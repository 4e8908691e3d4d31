ll1::ll1! {
    token Name = r"[a-z]+";
    pub Length -> usize = name:Name => { name.text() } | "(" Name ")";
}

fn main() {}
