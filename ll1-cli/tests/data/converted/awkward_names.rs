ll1::ll1! {
    #![rewrite]
    skip r"\s+";
    token IfToken = "If";

    pub SelfRule = TokenRule ParserRule | "a" => A | "A" => A2 | SelfRule2 EPrime EPrime2;
    TokenRule = "if" => If2 | "IF" => If3 | "If" => If4 | "iF";
    ParserRule = ("x" TokenRule | "y" "z"* "!") Parser1Rule;
    Parser1Rule = "\"" | "\\";
    SelfRule2 = "<script>";
    EPrime = "1" => Num1 | "1" "2" => Num1Num2;
    EPrime2 = "$";
}
