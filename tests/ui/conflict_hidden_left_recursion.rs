ll1::ll1! {
    token Name = r"[a-z]+";
    pub Type = "const"? Type "*" | Name;
}

fn main() {}
