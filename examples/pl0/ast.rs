//! The tree that the grammar's actions build.

#[derive(Debug)]
pub struct Block<'src> {
    pub constants: Vec<(Name<'src>, i64)>,
    pub variables: Vec<Name<'src>>,
    pub procedures: Vec<(Name<'src>, Block<'src>)>,
    pub body: Statement<'src>,
}

#[derive(Debug)]
pub enum Statement<'src> {
    Assign(Name<'src>, Expression<'src>),
    Call(Name<'src>),
    Read(Name<'src>),
    Write(Expression<'src>),
    Sequence(Vec<Self>),
    If(Condition<'src>, Box<Self>),
    While(Condition<'src>, Box<Self>),
}

#[derive(Debug)]
pub enum Condition<'src> {
    Odd(Expression<'src>),
    Compare(Expression<'src>, Relation, Expression<'src>),
}

#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Debug)]
pub enum Expression<'src> {
    Number(i64),
    Name(Name<'src>),
    Binary(Box<Self>, Operator, Box<Self>),
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    pub fn of<'src>(self, left: Expression<'src>, right: Expression<'src>) -> Expression<'src> {
        Expression::Binary(Box::new(left), self, Box::new(right))
    }
}

/// A name as it was written. Letter case does not tell names apart.
pub type Name<'src> = &'src str;
