//! Runs a program by walking its tree.

use super::ast::{Block, Condition, Expression, Name, Operator, Relation, Statement};
use std::cell::Cell;
use std::error::Error;
use std::io::{BufRead, Write};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// How many statements may be under way at once, so that endless recursion is an error.
const MAX_DEPTH: usize = 1000;

/// Runs `program`. Each `?` reads a line of `input`, and each `!` writes a line of `output`.
pub fn run(program: &Block<'_>, input: impl BufRead, output: impl Write) -> Result<()> {
    Machine { input, output }.execute(&program.body, &Scope::new(program, None), 0)
}

struct Machine<I, O> {
    input: I,
    output: O,
}

impl<I: BufRead, O: Write> Machine<I, O> {
    fn execute(&mut self, statement: &Statement, scope: &Scope, depth: usize) -> Result<()> {
        if depth == MAX_DEPTH {
            return Err("calls are nested too deeply".into());
        }
        match statement {
            Statement::Assign(name, value) => scope.variable(name)?.set(scope.evaluate(value)?),
            Statement::Call(name) => {
                let callee = scope.enter(name)?;
                self.execute(&callee.block.body, &callee, depth + 1)?;
            }
            Statement::Read(name) => scope.variable(name)?.set(self.read()?),
            Statement::Write(value) => writeln!(self.output, "{}", scope.evaluate(value)?)?,
            Statement::Sequence(all) => {
                for statement in all {
                    self.execute(statement, scope, depth + 1)?;
                }
            }
            Statement::If(test, body) => {
                if scope.holds(test)? {
                    self.execute(body, scope, depth + 1)?;
                }
            }
            Statement::While(test, body) => {
                while scope.holds(test)? {
                    self.execute(body, scope, depth + 1)?;
                }
            }
        }
        Ok(())
    }

    fn read(&mut self) -> Result<i64> {
        let mut line = String::new();
        self.input.read_line(&mut line)?;
        line.trim().parse().map_err(|_| format!("expected a number to read, found {line:?}").into())
    }
}

/// One run of a block, inside a run of the block that declares it.
struct Scope<'a> {
    block: &'a Block<'a>,
    values: Vec<Cell<i64>>,
    outer: Option<&'a Scope<'a>>,
}

enum Meaning<'a> {
    Constant(i64),
    Variable(&'a Cell<i64>),
    Procedure(&'a Block<'a>, &'a Scope<'a>),
}

impl<'a> Scope<'a> {
    fn new(block: &'a Block<'a>, outer: Option<&'a Self>) -> Self {
        Self { block, values: vec![Cell::new(0); block.variables.len()], outer }
    }

    fn find(&self, name: Name) -> Result<Meaning<'_>> {
        let Block { constants, variables, procedures, .. } = self.block;
        let is_it = |other: &Name| other.eq_ignore_ascii_case(name);
        if let Some((_, value)) = constants.iter().find(|(other, _)| is_it(other)) {
            Ok(Meaning::Constant(*value))
        } else if let Some(index) = variables.iter().position(is_it) {
            Ok(Meaning::Variable(&self.values[index]))
        } else if let Some((_, block)) = procedures.iter().find(|(other, _)| is_it(other)) {
            Ok(Meaning::Procedure(block, self))
        } else {
            self.outer.ok_or_else(|| format!("`{name}` is not declared"))?.find(name)
        }
    }

    fn variable(&self, name: Name) -> Result<&Cell<i64>> {
        match self.find(name)? {
            Meaning::Variable(cell) => Ok(cell),
            _ => Err(format!("`{name}` is not a variable").into()),
        }
    }

    /// The scope for a call of the procedure `name`.
    fn enter(&self, name: Name) -> Result<Scope<'_>> {
        match self.find(name)? {
            Meaning::Procedure(block, outer) => Ok(Scope::new(block, Some(outer))),
            _ => Err(format!("`{name}` is not a procedure").into()),
        }
    }

    fn holds(&self, condition: &Condition) -> Result<bool> {
        Ok(match condition {
            Condition::Odd(a) => self.evaluate(a)? % 2 != 0,
            Condition::Compare(a, relation, b) => {
                compare(self.evaluate(a)?, *relation, self.evaluate(b)?)
            }
        })
    }

    fn evaluate(&self, expression: &Expression) -> Result<i64> {
        match expression {
            Expression::Number(value) => Ok(*value),
            Expression::Name(name) => match self.find(name)? {
                Meaning::Constant(value) => Ok(value),
                _ => Ok(self.variable(name)?.get()),
            },
            Expression::Binary(a, operator, b) => {
                calculate(self.evaluate(a)?, *operator, self.evaluate(b)?)
            }
        }
    }
}

fn compare(a: i64, relation: Relation, b: i64) -> bool {
    match relation {
        Relation::Equal => a == b,
        Relation::Unequal => a != b,
        Relation::Less => a < b,
        Relation::AtMost => a <= b,
        Relation::Greater => a > b,
        Relation::AtLeast => a >= b,
    }
}

fn calculate(a: i64, operator: Operator, b: i64) -> Result<i64> {
    let value = match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide if b == 0 => return Err("division by zero".into()),
        Operator::Divide => a.checked_div(b),
    };
    Ok(value.ok_or("a number has overflowed")?)
}
