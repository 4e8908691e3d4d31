ll1::ll1! {
    skip r"\s+";

    pub E = #[left(1)] E "+" E => Plus
          | #[left(1)] E "-" E => Minus
          | #[left(2)] E "*" E => Star
          | #[left(2)] E "/" E => Slash
          | #[right(3)] E "^" E => Caret
          | "(" E ")"
          | "id";
}
