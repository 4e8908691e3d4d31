ll1::ll1! {
    token Unclosed = r"[a-z";
    token Empty = r"[0-9]*";
    token Anchored = r"^x";
    token Word = r"[A-Z]+";
    token Shadowed = r"[A-F]+";
    pub Start = Unclosed Empty Anchored Word Shadowed;
}

fn main() {}
