ll1::ll1! {
    token Name = r"[a-z]+";
    pub Args = Name* | ();
}

fn main() {}
