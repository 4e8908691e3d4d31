ll1::ll1! {
    #![rewrite]
    skip r"\s+";

    pub S = "e" "e" | "b" A "c" => BAC | "b" A "e" => BAE;
    A = "d" | "c" A;
}
