// The syntax of Lua 5.4. The rules are those of section 9 of the reference manual, in its order.

ll1::ll1! {
    skip r"[ \t\n\v\f\r]+";
    skip Comment = r"--[^\r\n]*";
    #[name("a long comment")]
    skip LongComment = r"--\[=*\[" with long_bracket;

    #[name("a name")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";

    fragment Hex = r"[0-9A-Fa-f]";
    fragment Decimal = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    fragment Hexadecimal = r"0[xX]((?&Hex)+\.?(?&Hex)*|\.(?&Hex)+)([pP][+-]?[0-9]+)?";
    #[name("a number")]
    token Numeral = r"(?&Decimal)|(?&Hexadecimal)";
    // Lua reads `3x` as one mistake, not as a number and a name.
    token Malformed = r"(?&Numeral)[A-Za-z0-9_.]+";

    // A decimal escape takes three digits if it can and is at most 255, so a digit may follow
    // anything in a string but a `ShortEscape`.
    fragment ShortEscape = r"\\[0-9]{1,2}";
    fragment Byte = r"x(?&Hex){2}|[01][0-9]{2}|2[0-4][0-9]|25[0-5]";
    fragment CodePoint = r"u\{0*[0-7]?(?&Hex){1,7}\}";
    fragment Spacing = r"\r\n?|\n\r?|z[ \t\n\v\f\r]*";
    fragment Escape = r#"\\([abfnrtv\\"']|(?&Byte)|(?&CodePoint)|(?&Spacing))"#;
    #[name("a string")]
    token ShortString = r#""[0-9]*(([^"\\\r\n0-9]|(?&Escape))[0-9]*|(?&ShortEscape))*""#
                      | r#"'[0-9]*(([^'\\\r\n0-9]|(?&Escape))[0-9]*|(?&ShortEscape))*'"#;
    #[name("a long string")]
    token LongString = r"\[=*\[" with long_bracket;

    /// A whole file.
    pub Chunk = Block;

    Block = stats:Stat* ret:RetStat?;

    // An assignment and a call can start alike for any length, as `a.b[c] = 1` and `a.b[c]()` do.
    // As in Lua, a `(` on the next line goes on with a call and does not start a statement.
    #[rewrite]
    #[greedy("(")]
    #[name("a statement")]
    Stat = ";" => Empty
         | vars:Var ++ "," "=" values:Exp ++ "," => Assign
         | FunctionCall => Call
         | "::" Name "::" => Label
         | "break"
         | "goto" Name
         | "do" Block "end"
         | "while" condition:Exp "do" body:Block "end"
         | "repeat" body:Block "until" condition:Exp
         | "if" first:Branch others:("elseif" Branch)* otherwise:("else" Block)? "end"
         | "for" name:Name "=" start:Exp "," limit:Exp step:("," Exp)? "do" body:Block "end"
         | "for" names:Name ++ "," "in" values:Exp ++ "," "do" body:Block "end" => ForIn
         | "function" name:FuncName body:FuncBody
         | "local" "function" name:Name body:FuncBody => LocalFunction
         | "local" names:AttName ++ "," values:("=" Exp ++ ",")?;

    Branch = condition:Exp "then" body:Block;
    AttName = name:Name attrib:("<" Name ">")?;
    RetStat = "return" values:Exp ** "," _:";"?;
    FuncName = path:Name ++ "." method:(":" Name)?;

    #[rewrite]
    Var = Name
        | table:PrefixExp "[" key:Exp "]" => Index
        | table:PrefixExp "." key:Name => Member;

    // The levels are those of section 3.4.8.
    #[name("an expression")]
    Exp = "nil" | "false" | "true" | Numeral | LiteralString => String | "..." => Vararg
        | "function" FuncBody
        | PrefixExp => Prefix
        | TableConstructor => Table
        | #[left(1)]    Exp "or" Exp => Or
        | #[left(2)]    Exp "and" Exp => And
        | #[left(3)]    Exp ("<" | ">" | "<=" | ">=" | "~=" | "==") Exp => Compare
        | #[left(4)]    Exp "|" Exp => BitOr
        | #[left(5)]    Exp "~" Exp => BitXor
        | #[left(6)]    Exp "&" Exp => BitAnd
        | #[left(7)]    Exp ("<<" | ">>") Exp => Shift
        | #[right(8)]   Exp ".." Exp => Concat
        | #[left(9)]    Exp ("+" | "-") Exp => Sum
        | #[left(10)]   Exp ("*" | "/" | "//" | "%") Exp => Product
        | #[prefix(11)] ("not" | "#" | "-" | "~") Exp => Unary
        | #[right(12)]  Exp "^" Exp => Power
        | #[error("malformed number")] Malformed;

    #[greedy("(")]
    PrefixExp = Var | FunctionCall => Call | "(" Exp ")" => Parenthesised;

    FunctionCall = callee:PrefixExp args:Args => Function
                 | object:PrefixExp ":" name:Name args:Args => Method;

    #[name("arguments")]
    Args = "(" Exp ** "," ")" => List | TableConstructor => Table | LiteralString => String;

    FuncBody = "(" params:ParList? ")" body:Block "end";

    #[rewrite]
    ParList = names:Name ++ "," vararg:("," "...")? => Named | "..." => Vararg;

    TableConstructor = "{" Field **? ("," | ";") "}";

    #[rewrite]
    Field = "[" key:Exp "]" "=" value:Exp => Keyed
          | name:Name "=" value:Exp => Named
          | Exp => Positional;

    LiteralString = ShortString => Short | LongString => Long;
}

/// The length of what follows `[==[`, up to and including a `]==]` with as many `=`.
fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.matches('=').count();
    rest.match_indices(']').find_map(|(start, _)| {
        let after = &rest[start + 1..];
        let equals = after.bytes().take_while(|&byte| byte == b'=').count();
        (equals == level && after[level..].starts_with(']')).then_some(start + level + 2)
    })
}
