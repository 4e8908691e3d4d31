ll1::ll1! {
    token Name = r"[a-z]+";
    pub Path = Member | Name;
    Member = Path "." Name;
}

fn main() {}
