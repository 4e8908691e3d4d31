ll1::ll1! {
    skip r"\s+";

    pub S = "a" B "a";
    B = "b" B | ();
}
