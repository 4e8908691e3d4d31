ll1::ll1! {
    #![rewrite]
    skip r"\s+";

    pub S = "(" L ")" | "a";
    L = L "," S | S;
}
