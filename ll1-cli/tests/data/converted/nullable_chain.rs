ll1::ll1! {
    skip r"\s+";

    pub S = "a" B D "h";
    B = "c" C;
    C = "b" C | ();
    D = E F;
    E = "g" | ();
    F = "f" | ();
}
