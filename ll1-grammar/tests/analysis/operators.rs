//! Random tables of operators, against a precedence-climbing parser.

use crate::compile;
use crate::walk::parse;
use fastrand::Rng;

/// An attribute, and the symbols between the operands: `E` is an expression.
struct Operator {
    fixity: &'static str,
    level: usize,
    symbols: Vec<String>,
}

fn operators(random: &mut Rng) -> Vec<Operator> {
    let all = ["left", "right", "nonassoc", "prefix", "postfix"];
    let fixities: Vec<&str> = (0..5).map(|_| *random.choice(&all).unwrap()).collect();
    let operator = |index: usize| {
        let (level, mut symbols) = (random.usize(..fixities.len()), vec![format!("o{index}")]);
        if random.usize(..4) == 0 {
            symbols.extend(["E".to_owned(), format!("c{index}")]);
        }
        Operator { fixity: fixities[level], level, symbols }
    };
    (0..6).map(operator).collect()
}

fn source(operators: &[Operator]) -> String {
    let alternatives = operators.iter().map(|Operator { fixity, level, symbols }| {
        let quoted = symbols.iter().map(|s| if s == "E" { s.clone() } else { format!("{s:?}") });
        let left = if *fixity == "prefix" { "" } else { "E" };
        let right = if *fixity == "postfix" { "" } else { "E" };
        format!("#[{fixity}({level})] {left} {} {right} | ", Vec::from_iter(quoted).join(" "))
    });
    format!("E -> () = {} \"x\";", alternatives.collect::<String>())
}

/// Operands and operators in turn, which only `nonassoc` can reject.
fn expression(operators: &[Operator], random: &mut Rng, depth: usize, input: &mut Vec<String>) {
    let mut needs_operand = true;
    for _ in 0..random.usize(..4 * depth + 1) {
        let operator = random.choice(operators).unwrap();
        if operator.fixity == "prefix" && !needs_operand {
            continue;
        }
        input.extend((operator.fixity != "prefix" && needs_operand).then(|| "x".to_owned()));
        for symbol in &operator.symbols {
            match symbol.as_str() {
                "E" => expression(operators, random, depth - 1, input),
                _ => input.push(symbol.clone()),
            }
        }
        needs_operand = operator.fixity != "postfix";
    }
    input.extend(needs_operand.then(|| "x".to_owned()));
}

struct Climber<'a> {
    operators: &'a [Operator],
    rest: &'a [String],
}

impl<'a> Climber<'a> {
    fn next_operator(&self) -> Option<(usize, &'a Operator)> {
        self.operators.iter().enumerate().find(|(_, o)| o.symbols.first() == self.rest.first())
    }

    fn expression(&mut self, lowest: usize) -> Option<String> {
        let mut tree = match self.next_operator() {
            Some((index, _)) => self.apply(index, None)?,
            None => format!("[E.{} {} ]", self.operators.len(), self.rest.split_off_first()?),
        };
        let mut barred = None;
        while let Some((index, operator)) = self.next_operator().filter(|(_, o)| o.level >= lowest)
        {
            if barred == Some(operator.level) {
                return None;
            }
            barred = (operator.fixity == "nonassoc").then_some(operator.level);
            tree = self.apply(index, Some(tree))?;
        }
        Some(tree)
    }

    fn apply(&mut self, index: usize, left: Option<String>) -> Option<String> {
        let (operator, mut children) = (&self.operators[index], Vec::from_iter(left));
        for symbol in &operator.symbols {
            children.push(match symbol.as_str() {
                "E" => self.expression(0)?,
                _ => self.rest.split_off_first()?.clone(),
            });
        }
        if operator.fixity != "postfix" {
            children
                .push(self.expression(operator.level + usize::from(operator.fixity != "right"))?);
        }
        Some(format!("[E.{index} {} ]", children.join(" ")))
    }
}

#[test]
fn operators_group_by_their_levels_with_and_without_a_rewrite() {
    let mut random = Rng::with_seed(11);
    for _ in 0..30 {
        let operators = operators(&mut random);
        let rule = source(&operators);
        let plain = compile(&format!("pub S = E; {rule}"));
        let opened = compile(&format!(r#"#[rewrite] pub S = E | "x" "=" E; {rule}"#));
        for _ in 0..30 {
            let mut input = Vec::new();
            expression(&operators, &mut random, 2, &mut input);
            let tree = Climber { operators: &operators, rest: &input }.expression(0);
            let tree = tree.map(|tree| format!("[S.0 {tree} ]"));
            assert_eq!(parse(&plain, &input).ok(), tree, "{input:?} in {rule}");
            assert_eq!(parse(&opened, &input).ok(), tree, "{input:?} in {rule}, rewritten");
        }
    }
}
