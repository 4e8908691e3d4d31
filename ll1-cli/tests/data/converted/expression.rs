ll1::ll1! {
    skip r"\s+";

    pub E = T EPrime;
    EPrime = "+" T EPrime | ();
    T = F TPrime;
    TPrime = "*" F TPrime | ();
    F = "(" E ")" | "id";
}
