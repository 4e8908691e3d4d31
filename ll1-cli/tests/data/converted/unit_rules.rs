ll1::ll1! {
    skip r"\s+";

    pub S = A | B;
    A = "x" | "y";
    B = "z";
}
