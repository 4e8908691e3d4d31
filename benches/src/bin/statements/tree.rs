//! The tree that both parsers build.

#[derive(Debug, PartialEq)]
pub enum Stmt<'a> {
    Declare {
        name: &'a str,
        ty: Type,
        value: Option<Expr<'a>>,
    },
    Set(&'a str, Expr<'a>),
    If(Expr<'a>, Vec<Stmt<'a>>, Option<Vec<Stmt<'a>>>),
    While(Expr<'a>, Vec<Stmt<'a>>),
    For(&'a str, Expr<'a>, Vec<Stmt<'a>>),
    Select {
        columns: Vec<Expr<'a>>,
        table: &'a str,
        filter: Option<Expr<'a>>,
        order: Option<&'a str>,
    },
    Insert(&'a str, Vec<Expr<'a>>),
    Delete(&'a str, Option<Expr<'a>>),
    Return(Expr<'a>),
    Raise(Expr<'a>),
    Break,
    Continue,
    Commit,
    Rollback,
}

#[derive(Debug, PartialEq)]
pub enum Type {
    Integer,
    Real,
    Text,
    Boolean,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Binary(Op, Box<[Expr<'a>; 2]>),
    Not(Box<Expr<'a>>),
    Negative(Box<Expr<'a>>),
    Call(&'a str, Vec<Expr<'a>>),
    Name(&'a str),
    Number(&'a str),
    String(&'a str),
    Bool(bool),
    Null,
}

#[derive(Debug, PartialEq)]
pub enum Op {
    Or,
    Xor,
    And,
    Equal,
    Unequal,
    Like,
    Less,
    Greater,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

pub fn binary<'a>(left: Expr<'a>, op: Op, right: Expr<'a>) -> Expr<'a> {
    Expr::Binary(op, Box::new([left, right]))
}

pub fn name_or_call<'a>(name: &'a str, args: Option<Vec<Expr<'a>>>) -> Expr<'a> {
    match args {
        Some(args) => Expr::Call(name, args),
        None => Expr::Name(name),
    }
}
