ll1::ll1! {
    token Name = r"[a-z]+";
    pub List = "[" Name ** "," ","? "]";
}

fn main() {}
