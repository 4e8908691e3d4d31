ll1::ll1! {
    #![rewrite]
    skip r"\s+";

    pub S = "c" A "d";
    A = "a" "b" => AB | "a" => A;
}
