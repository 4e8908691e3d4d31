ll1::ll1! {
    skip r"\s+";

    pub S = "i" E "t" S SPrime | "a";
    #[greedy("e")]
    SPrime = "e" S | ();
    E = "b";
}
