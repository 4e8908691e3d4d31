ll1::ll1! {
    skip r"\s+";

    pub S = "1" A B | ();
    A = "1" A C | "0" C;
    B = "0" S;
    C = "1";
}
