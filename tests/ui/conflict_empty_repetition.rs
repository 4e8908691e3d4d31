ll1::ll1! {
    token Name = r"[a-z]+";
    pub File = Line*;
    Line = Name ";" | ();
}

fn main() {}
