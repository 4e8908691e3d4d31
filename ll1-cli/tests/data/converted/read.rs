ll1::ll1! {
    #![rewrite]
    skip r"\s+";

    pub S = "r" X "d" => RX | "r" Z "d" => RZ;
    X = "o" "a" | "e" "a";
    Z = "a" "i";
}
