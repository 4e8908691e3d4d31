// Wirth's PL/0. Every rule has a type, so the macro generates none and the tree is our own.

use super::ast::{Block, Condition, Expression, Name, Operator, Relation, Statement};

ll1::ll1! {
    #![ignore_case]

    skip r"\s+";
    skip Comment = r"(?s)\(\*.*?\*\)";
    #[name("a name")]
    token Word = r"[A-Za-z][A-Za-z0-9]*";
    #[name("a number")]
    token Digits = r"[0-9]+";

    pub Program -> Block<'src> = Block ".";

    Block -> Block<'src> =
        constants:Section<"const", (Name "=" Number)>
        variables:Section<"var", Name>
        procedures:("procedure" Name ";" Block ";")*
        body:Statement
        => { Block { constants, variables, procedures, body } };

    Section<Keyword, Item> -> Vec<Item> = Keyword Item ++ "," ";" | () => { Vec::new() };

    #[name("a statement")]
    Statement -> Statement<'src> =
          name:Name ":=" value:Expression            => { Statement::Assign(name, value) }
        | "call" name:Name                           => { Statement::Call(name) }
        | "?" name:Name                              => { Statement::Read(name) }
        | "!" value:Expression                       => { Statement::Write(value) }
        | "begin" all:Statement ++ ";" "end"         => { Statement::Sequence(all) }
        | "if" test:Condition "then" body:Statement  => { Statement::If(test, Box::new(body)) }
        | "while" test:Condition "do" body:Statement => { Statement::While(test, Box::new(body)) }
        | ()                                         => { Statement::Sequence(Vec::new()) };

    Condition -> Condition<'src> =
          "odd" a:Expression                          => { Condition::Odd(a) }
        | a:Expression relation:Relation b:Expression => { Condition::Compare(a, relation, b) };

    Relation -> Relation =
          "=" => { Relation::Equal }   | "#"  => { Relation::Unequal }
        | "<" => { Relation::Less }    | "<=" => { Relation::AtMost }
        | ">" => { Relation::Greater } | ">=" => { Relation::AtLeast };

    // Only the first term may have a sign.
    #[rewrite]
    #[name("an expression")]
    Expression -> Expression<'src> =
          a:Expression "+" b:Term => { Operator::Add.of(a, b) }
        | a:Expression "-" b:Term => { Operator::Subtract.of(a, b) }
        | "-" b:Term              => { Operator::Subtract.of(Expression::Number(0), b) }
        | _:"+"? Term;

    #[rewrite]
    Term -> Expression<'src> =
          a:Term "*" b:Factor => { Operator::Multiply.of(a, b) }
        | a:Term "/" b:Factor => { Operator::Divide.of(a, b) }
        | Factor;

    Factor -> Expression<'src> =
          name:Name     => { Expression::Name(name) }
        | number:Number => { Expression::Number(number) }
        | "(" Expression ")";

    Name -> Name<'src> = word:Word => { word.text() };
    Number -> i64 = digits:Digits => { digits.text().parse()? };
}
