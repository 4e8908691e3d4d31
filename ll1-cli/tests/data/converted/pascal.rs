ll1::ll1! {
    skip r"\s+";

    pub Section = "type" Declaration Declaration*;
    Declaration = "ident" "=" Type ";";
    Type = Simple | "^" "ident" | "packed"? Structure;
    Simple = "ident" | "(" Names ")" | Constant ".." Constant;
    Constant = ("+" | "-")? "number";
    Structure = "array" "[" Simple ("," Simple)* "]" "of" Type
              | "record" Field (";" Field)* "end"
              | ("set" | "file") "of" Simple;
    Field = Names ":" Type;
    Names = "ident" ("," "ident")*;
}
