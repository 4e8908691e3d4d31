ll1::ll1! {
    skip r"\s+";

    pub S = "q" A B C;
    A = "a" | "b" "b" D;
    B = "a" | ();
    C = "b" | ();
    D = "c" | ();
}
