ll1::ll1! {
    skip r"\s+";

    pub S = N C;
    N = "a" N "b" | ();
    C = "c" C | ();
}
