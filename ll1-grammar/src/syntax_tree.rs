//! Compiles the steps that build the lossless tree into the runtime's `SyntaxTables`.
//!
//! A variable stands for the siblings that went into its value. Tokens need only be counted, and
//! lists and groups only join what they are given, so most steps are followed here and leave no code.

use crate::analysis::Analysis;
use crate::flat::{Builder, Flat, NonterminalId, Op, OperatorsId, Production, Step, Var};
use crate::graph::Components;
use crate::model::{Grammar, Operator};
use crate::program::{add_limits, chain_call, chain_cycles};
use crate::shape::Type;
use crate::table::Table;
use crate::vectors::CollectVec;
use ll1_runtime::tables::{Instruction, NO_PREDICTION, SyntaxNonterminal, SyntaxTables};

impl Analysis {
    /// For the written or the rewritten `table`, of a grammar that was lowered with
    /// `Keep::Everything` or `#![syntax_tree]`. `None` if a number does not fit 16 bits.
    pub fn export_syntax(&self, table: &Table) -> Option<SyntaxTables> {
        let mut flat = table.flat.clone();
        add_limits(&mut flat, &self.grammar, &self.shapes);
        let alternatives = first_alternatives(&self.grammar);
        let mut compiler = Compiler {
            flat: &flat,
            cycles: chain_cycles(&flat),
            alternatives: &alternatives,
            code: Vec::new(),
            stack: Vec::new(),
            parts: vec![Vec::new(); flat.vars.bound()],
            slots: 0,
        };
        let (mut nonterminals, mut productions) = (Vec::new(), Vec::new());
        for id in flat.ids() {
            nonterminals.push(SyntaxNonterminal {
                first_production: productions.len() as u32,
                first_alternative: narrow(alternatives[flat.nonterminals[id].rule.0])?,
            });
            for production in &flat.nonterminals[id].productions {
                productions.push(compiler.code.len() as u32);
                compiler.production(id, production)?;
            }
        }
        let mut syntax = SyntaxTables {
            nonterminals: nonterminals.into(),
            productions: productions.into(),
            code: compiler.code.into(),
            predictions: [].into_iter().collect(),
            operator_rules: flat.operators.len(),
        };
        if !self.grammar.has_contexts() && flat.guards.is_empty() {
            syntax.predictions = predictions(table, &syntax).into_iter().collect();
        }
        Some(syntax)
    }
}

/// For each rule, how many alternatives those before it have.
fn first_alternatives(grammar: &Grammar) -> Vec<usize> {
    let counts = grammar.rules.iter().map(|rule| rule.alternatives.len());
    counts.scan(0, |sum, count| Some(std::mem::replace(sum, *sum + count))).collect_vec()
}

fn predictions(Table { flat, predict, .. }: &Table, syntax: &SyntaxTables) -> Vec<u16> {
    /// Past this, the table would outweigh the rest of a parser.
    const MAX_CELLS: usize = 1 << 19;
    let kinds = flat.token_count + 1;
    if predict.len() * kinds > MAX_CELLS || syntax.code.len() > NO_PREDICTION.into() {
        return Vec::new();
    }
    let mut cells = vec![NO_PREDICTION; predict.len() * kinds];
    for id in flat.ids() {
        for (index, production) in flat.nonterminals[id].productions.iter().enumerate() {
            if flat.error_message(production).is_none() {
                let start = syntax.start(id.0 as u16, index) as u16;
                predict[id.0][index].iter().for_each(|token| cells[id.0 * kinds + token.0] = start);
            }
        }
    }
    cells
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Token,
    /// The forest with this number, which is on the stack.
    Slot(usize),
}

struct Compiler<'a> {
    flat: &'a Flat,
    cycles: Components,
    alternatives: &'a [usize],
    code: Vec<Instruction>,
    /// The production's own forests, as they will stand.
    stack: Vec<Part>,
    /// What each variable stands for, by its id, until a step takes that.
    parts: Vec<Vec<Part>>,
    slots: usize,
}

impl Compiler<'_> {
    fn production(&mut self, id: NonterminalId, production: &Production) -> Option<()> {
        let start = self.code.len();
        self.stack.clear();
        for param in self.with_forests(&self.flat.nonterminals[id].params) {
            self.assign(param);
        }
        let onward = chain_call(production).filter(|(_, callee)| self.cycles.joins(id.0, callee.0));
        for (position, step) in production.steps.iter().enumerate() {
            self.step(step, onward.is_some_and(|(at, _)| at == position))?;
        }
        // A parameter that was passed for its value alone has left an empty forest.
        let result = self.take(production.result.as_slice());
        let unread = self.stack.iter().copied().filter(|slot| !result.contains(slot));
        self.push(&unread.chain(result.iter().copied()).collect_vec())?;
        match self.code[start..].last_mut() {
            Some(last @ &mut Instruction::Call { nonterminal, is_chained }) => {
                *last = Instruction::Jump { nonterminal, is_chained };
            }
            _ => self.code.push(Instruction::Return),
        }
        Some(())
    }

    fn step(&mut self, step: &Step, is_chained: bool) -> Option<()> {
        match step.op {
            Op::Token(token) => {
                self.code.push(Instruction::Token(narrow(token.0)?));
                self.parts[step.outs[0].id] = vec![Part::Token];
            }
            Op::Call(callee) => {
                self.pass(&step.args)?;
                self.code.push(Instruction::Call { nonterminal: narrow(callee.0)?, is_chained });
                self.assign(step.outs[0]);
            }
            Op::Build(builder) => self.build(builder, step)?,
            Op::Mark => {}
        }
        Some(())
    }

    fn build(&mut self, builder: Builder, Step { args, outs, .. }: &Step) -> Option<()> {
        match builder {
            Builder::Concrete { rule, alternative } => {
                let (parts, alternative) =
                    (self.take(args), self.alternatives[rule.0] + alternative);
                let alternative = narrow(alternative)?;
                let node = match parts.iter().all(|part| *part == Part::Token) {
                    true => Instruction::TokenNode { alternative, tokens: narrow(parts.len())? },
                    false => {
                        let (before, after) = self.join(&parts)?;
                        Instruction::Node { alternative, before, after }
                    }
                };
                self.code.push(node);
                self.assign(outs[0]);
            }
            Builder::Carry => self.forward(&args[1..], outs[0]),
            Builder::Siblings
            | Builder::Some
            | Builder::Push
            | Builder::CloseList
            | Builder::Relabel(_) => {
                self.forward(args, outs[0]);
            }
            Builder::OpenOperators(id) => {
                self.code.push(Instruction::OpenOperators { rule: narrow(id.0)? });
            }
            Builder::Defer(id, index) => self.defer(id, index, &args[1..])?,
            Builder::Reduce(id, before) => {
                let (rule, above) =
                    (narrow(id.0)?, self.rank(id, before.map_or(0, Operator::threshold))?);
                self.pass(&args[1..2])?;
                self.code.push(Instruction::Reduce { rule, above });
                self.code.extend(before.is_none().then_some(Instruction::CloseOperators { rule }));
                self.assign(outs[1]);
            }
            Builder::Enter => self.code.push(Instruction::Enter),
            Builder::Leave => self.code.push(Instruction::Leave),
            Builder::Link => self.code.push(Instruction::Link),
            _ => {}
        }
        Some(())
    }

    fn defer(&mut self, id: OperatorsId, index: usize, stored: &[Var]) -> Option<()> {
        let deferred = &self.flat.operators[id].deferred[index];
        let (alternative, children) = deferred.steps.iter().find_map(|step| match step.op {
            Op::Build(Builder::Concrete { rule, alternative }) => {
                Some((self.alternatives[rule.0] + alternative, &step.args))
            }
            _ => None,
        })?;
        let at_hand =
            children.iter().filter_map(|var| Some(stored[var.position_in(&deferred.stored)?]));
        let parts = self.take(&at_hand.collect_vec());
        self.push(&parts)?;
        let rank = self.rank(id, deferred.operator.strength())?.checked_add(1)?;
        self.code.push(Instruction::Defer {
            rule: narrow(id.0)?,
            rank,
            alternative: narrow(alternative)?,
        });
        Some(())
    }

    fn rank(&self, id: OperatorsId, power: u64) -> Option<u16> {
        narrow(self.flat.operators[id].rank(power))
    }

    fn with_forests(&self, vars: &[Var]) -> Vec<Var> {
        let has_forest = |var: &Var| {
            !matches!(self.flat.type_of(*var), Type::Gap | Type::Links | Type::OpenOperators)
        };
        vars.iter().copied().filter(has_forest).collect_vec()
    }

    /// Has `var` stand for a new forest on top of the stack.
    fn assign(&mut self, var: Var) {
        self.parts[var.id] = vec![self.new_slot()];
    }

    fn new_slot(&mut self) -> Part {
        self.slots += 1;
        self.stack.push(Part::Slot(self.slots));
        Part::Slot(self.slots)
    }

    fn take(&mut self, vars: &[Var]) -> Vec<Part> {
        vars.iter().flat_map(|var| std::mem::take(&mut self.parts[var.id])).collect_vec()
    }

    fn forward(&mut self, from: &[Var], to: Var) {
        self.parts[to.id] = self.take(from);
    }

    /// Hands one forest for each of `args` to the next instruction.
    fn pass(&mut self, args: &[Var]) -> Option<()> {
        let mut forests =
            self.with_forests(args).iter().map(|arg| self.take(&[*arg])).collect_vec();
        let is_in_place = |count: &usize| {
            let leading = &forests[..*count];
            leading.iter().all(|parts| parts.len() == 1) && self.stack.ends_with(&leading.concat())
        };
        let (count, in_place) = (forests.len(), (0..=forests.len()).rfind(is_in_place)?);
        for parts in forests.drain(in_place..) {
            self.push(&parts)?;
            self.new_slot();
        }
        self.stack.truncate(self.stack.len() - count);
        Some(())
    }

    /// Hands one forest of `parts` to the next instruction.
    fn push(&mut self, parts: &[Part]) -> Option<()> {
        let (before, after) = self.join(parts)?;
        self.code.extend(((before, after) != (0, 0)).then_some(Instruction::Pad { before, after }));
        Some(())
    }

    /// Like [`push`](Self::push), but only counts the tokens at the two ends.
    fn join(&mut self, parts: &[Part]) -> Option<(u16, u16)> {
        let slots = parts.iter().copied().filter(|part| *part != Part::Token).collect_vec();
        if slots.is_empty() {
            self.code.push(Instruction::Empty);
            return Some((0, narrow(parts.len())?));
        }
        let in_place = (0..=slots.len()).rfind(|&count| self.stack.ends_with(&slots[..count]))?;
        for slot in &slots[in_place..] {
            let position = self.stack.iter().position(|other| other == slot)?;
            self.code.push(Instruction::Raise { depth: narrow(self.stack.len() - 1 - position)? });
            self.stack[position..].rotate_left(1);
        }
        self.stack.truncate(self.stack.len() - slots.len());
        let runs = parts.split(|part| *part != Part::Token).map(<[Part]>::len).collect_vec();
        for &between in runs[1..slots.len()].iter().rev() {
            self.code.push(Instruction::Join { between: narrow(between)? });
        }
        Some((narrow(runs[0])?, narrow(runs[slots.len()])?))
    }
}

fn narrow(number: usize) -> Option<u16> {
    number.try_into().ok()
}
