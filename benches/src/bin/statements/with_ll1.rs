use crate::tree::{Expr, Op, Stmt, Type, binary, name_or_call};

ll1::ll1! {
    skip r"[ \t\r\n]+";
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    token Number = r"[0-9]+";
    token Quoted = r"'[^']*'";

    pub Program -> Vec<Stmt<'src>> = (Statement ";")*;

    Statement -> Stmt<'src> =
          "declare" name:Id ty:TypeName value:("default" E)? => { Stmt::Declare { name, ty, value } }
        | "set" name:Id "=" value:E => { Stmt::Set(name, value) }
        | "if" test:E "then" yes:Program no:("else" Program)? "end" => { Stmt::If(test, yes, no) }
        | "while" test:E "loop" body:Program "end" => { Stmt::While(test, body) }
        | "for" name:Id "in" items:E "loop" body:Program "end" => { Stmt::For(name, items, body) }
        | "select" columns:E ++ "," "from" table:Id filter:("where" E)? order:("order" "by" Id)?
            => { Stmt::Select { columns, table, filter, order } }
        | "insert" "into" table:Id "values" "(" row:E ** "," ")" => { Stmt::Insert(table, row) }
        | "delete" "from" table:Id filter:("where" E)? => { Stmt::Delete(table, filter) }
        | "return" value:E => { Stmt::Return(value) }
        | "raise" value:E => { Stmt::Raise(value) }
        | "break" => { Stmt::Break }
        | "continue" => { Stmt::Continue }
        | "commit" "work"? => { Stmt::Commit }
        | "rollback" "work"? => { Stmt::Rollback };

    TypeName -> Type = "integer" => { Type::Integer } | "real" => { Type::Real }
        | "text" => { Type::Text } | "boolean" => { Type::Boolean };

    E -> Expr<'src> =
          #[left(1)]   a:E "or" b:E   => { binary(a, Op::Or, b) }
        | #[left(2)]   a:E "xor" b:E  => { binary(a, Op::Xor, b) }
        | #[left(3)]   a:E "and" b:E  => { binary(a, Op::And, b) }
        | #[prefix(4)] "not" a:E      => { Expr::Not(Box::new(a)) }
        | #[left(5)]   a:E "=" b:E    => { binary(a, Op::Equal, b) }
        | #[left(5)]   a:E "<>" b:E   => { binary(a, Op::Unequal, b) }
        | #[left(5)]   a:E "like" b:E => { binary(a, Op::Like, b) }
        | #[left(5)]   a:E "<" b:E    => { binary(a, Op::Less, b) }
        | #[left(5)]   a:E ">" b:E    => { binary(a, Op::Greater, b) }
        | #[left(6)]   a:E "||" b:E   => { binary(a, Op::Concat, b) }
        | #[left(7)]   a:E "+" b:E    => { binary(a, Op::Add, b) }
        | #[left(7)]   a:E "-" b:E    => { binary(a, Op::Subtract, b) }
        | #[left(8)]   a:E "*" b:E    => { binary(a, Op::Multiply, b) }
        | #[left(8)]   a:E "/" b:E    => { binary(a, Op::Divide, b) }
        | #[left(8)]   a:E "mod" b:E  => { binary(a, Op::Modulo, b) }
        | #[prefix(9)] "-" a:E        => { Expr::Negative(Box::new(a)) }
        | #[right(10)] a:E "^" b:E    => { binary(a, Op::Power, b) }
        | "(" E ")"
        | name:Id args:("(" E ** "," ")")? => { name_or_call(name, args) }
        | number:Number => { Expr::Number(number.text()) }
        | quoted:Quoted => { Expr::String(quoted.text()) }
        | "true" => { Expr::Bool(true) }
        | "false" => { Expr::Bool(false) }
        | "null" => { Expr::Null };

    Id -> &'src str = name:Name => { name.text() };
}
