//! Builds the parse tree of the grammar as written from the moves of its parser, by running the
//! steps of a grammar that was lowered with `Keep::Everything`.

use crate::flat::{Builder, Flat, NonterminalId, Op, OperatorsId, Step, Var};
use crate::model::{Operator, RuleId};
use std::collections::HashMap;

/// A parse tree. Its nodes are in one list, so that a deep tree drops without recursion.
#[derive(Debug)]
pub struct Tree {
    pub nodes: Vec<Node>,
    pub root: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Node {
    /// The input's token with this index.
    Token(usize),
    /// Groups and repetitions have no nodes: what they match stands among the children.
    Rule { rule: RuleId, alternative: usize, children: Vec<usize> },
}

impl Tree {
    /// `choices` gives, for each nonterminal in the order of a leftmost derivation from `entry`,
    /// the index of its production. `None` if they are not such a derivation.
    pub fn build(
        flat: &Flat,
        entry: NonterminalId,
        choices: impl IntoIterator<Item = usize>,
    ) -> Option<Tree> {
        let mut choices = choices.into_iter();
        let mut builder = TreeBuilder { flat, nodes: Vec::new(), tokens: 0 };
        let mut frames = vec![Frame::new(flat, entry, choices.next()?, Vec::new())?];
        loop {
            let frame = frames.last_mut()?;
            let Some((step, rest)) = frame.steps.split_first() else {
                let value = frame.values.take(frame.result?);
                frames.pop();
                match frames.last_mut() {
                    Some(caller) => caller.values.set(caller.awaited, vec![value]),
                    None => {
                        return Some(Tree { root: *value.nodes.first()?, nodes: builder.nodes });
                    }
                }
                continue;
            };
            frame.steps = rest;
            if let Op::Call(callee) = step.op {
                frame.awaited = &step.outs;
                let args = frame.values.take_all(&step.args);
                frames.push(Frame::new(flat, callee, choices.next()?, args)?);
            } else {
                builder.run(step, &mut frame.values);
            }
        }
    }
}

/// A run of sibling nodes, or the operators that wait in an expression.
#[derive(Default)]
struct Value {
    nodes: Vec<usize>,
    waiting: Vec<(usize, Vec<Value>)>,
}

#[derive(Default)]
struct Values(HashMap<Var, Value>);

impl Values {
    fn take(&mut self, var: Var) -> Value {
        self.0.remove(&var).unwrap_or_default()
    }

    fn take_all(&mut self, vars: &[Var]) -> Vec<Value> {
        vars.iter().map(|var| self.take(*var)).collect()
    }

    fn set(&mut self, vars: &[Var], values: Vec<Value>) {
        self.0.extend(vars.iter().copied().zip(values));
    }
}

struct Frame<'a> {
    steps: &'a [Step],
    result: Option<Var>,
    /// Where the value of the call under way goes.
    awaited: &'a [Var],
    values: Values,
}

impl<'a> Frame<'a> {
    fn new(flat: &'a Flat, id: NonterminalId, choice: usize, args: Vec<Value>) -> Option<Self> {
        let nonterminal = &flat.nonterminals[id];
        let (production, mut values) = (nonterminal.productions.get(choice)?, Values::default());
        values.set(&nonterminal.params, args);
        Some(Self { steps: &production.steps, result: production.result, awaited: &[], values })
    }
}

struct TreeBuilder<'a> {
    flat: &'a Flat,
    nodes: Vec<Node>,
    tokens: usize,
}

impl TreeBuilder<'_> {
    fn run(&mut self, step: &Step, values: &mut Values) {
        let mut args = values.take_all(&step.args);
        let outs = match step.op {
            Op::Token(_) => {
                self.tokens += 1;
                vec![self.add(Node::Token(self.tokens - 1))]
            }
            Op::Build(Builder::Concrete { rule, alternative }) => {
                vec![self.add(Node::Rule { rule, alternative, children: siblings(args).nodes })]
            }
            Op::Build(Builder::Defer(_, index)) => {
                let stored = args.split_off(1);
                args[0].waiting.push((index, stored));
                args
            }
            Op::Build(Builder::Reduce(id, before)) => {
                self.reduce(id, before, &mut args);
                args
            }
            _ => vec![siblings(args)],
        };
        values.set(&step.outs, outs);
    }

    fn reduce(&mut self, id: OperatorsId, before: Option<Operator>, args: &mut [Value]) {
        let deferred = &self.flat.operators[id].deferred;
        let threshold = before.map_or(0, Operator::threshold);
        while let Some((index, stored)) =
            args[0].waiting.pop_if(|(i, _)| deferred[*i].operator.strength() >= threshold)
        {
            let (deferred, mut values) = (&deferred[index], Values::default());
            values.set(&deferred.stored, stored);
            values.set(&[deferred.right_operand], vec![std::mem::take(&mut args[1])]);
            deferred.steps.iter().for_each(|step| self.run(step, &mut values));
            args[1] = values.take(deferred.result);
        }
    }

    fn add(&mut self, node: Node) -> Value {
        self.nodes.push(node);
        Value { nodes: vec![self.nodes.len() - 1], waiting: Vec::new() }
    }
}

/// Appends to the first, so that growing a list takes linear time.
fn siblings(values: Vec<Value>) -> Value {
    let append = |mut all: Value, next: Value| {
        all.nodes.extend(next.nodes);
        all
    };
    values.into_iter().reduce(append).unwrap_or_default()
}
