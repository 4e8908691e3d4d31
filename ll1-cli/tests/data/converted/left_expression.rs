ll1::ll1! {
    #![rewrite]
    skip r"\s+";

    pub E = E "+" T => Plus | E "-" T => Minus | T;
    T = T "*" F => Star | T "/" F => Slash | F;
    F = "(" E ")" | "id";
}
