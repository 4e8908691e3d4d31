ll1::ll1! {
    #![rewrite]
    skip r"\s+";

    pub S = A "a" | "b";
    A = S "d";
}
