//! The intermediate form: plain BNF whose productions also say how to build their values.
//!
//! A production is a list of [`Step`]s over variables that are each assigned once. Read only its
//! tokens and calls, and it is textbook BNF, which is what FIRST, FOLLOW and the table see. The
//! other steps build the value. Because they name their inputs, a rewrite can move them past a
//! symbol or into another nonterminal, and the tree still comes out as the user wrote it.
//! Nonterminals take parameters for the same reason: to carry a half-built value into a loop.

mod step;
mod vars;

pub use step::{
    Builder, InstanceId, NonterminalId, Op, OperatorsId, Renaming, SkipListId, Step, free_vars,
};
pub use vars::{TypeId, Var, Vars};

use crate::diagnostic::Loc;
use crate::graph;
use crate::index::index;
use crate::model::{Grammar, Operator, RuleId, TokenId};
use crate::shape::Type;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;

index!(impl NonterminalId => Nonterminal);
index!(impl InstanceId => Instance);
index!(impl OperatorsId => Operators);
index!(impl SkipListId => TokenSet);
index!(GuardId => Guard);

#[derive(Clone, Debug, Default)]
pub struct Flat {
    /// Rules come first, in order of declaration.
    pub nonterminals: Vec<Nonterminal>,
    /// The `pub` rules.
    pub entries: Vec<NonterminalId>,
    pub guards: Vec<Guard>,
    pub instances: Vec<Instance>,
    pub operators: Vec<Operators>,
    /// What the end of input is numbered.
    pub token_count: usize,
    /// The different things that rules skip, and which of them each rule does. With layout, a list
    /// may hold [`crate::model::Layout::line_break_in_brackets`].
    pub skip_lists: Vec<TokenSet>,
    pub rule_skips: Vec<SkipListId>,
    /// The messages of the error productions.
    pub messages: Vec<String>,
    pub vars: Vars,
    /// Whether an endless instantiation was cut off, so that the productions mean little.
    pub is_cut_short: bool,
}

/// `&X` or `!X`, in one instance of its rule.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// Matches the `X`. Nothing calls it, and it is where the guard is written.
    pub nonterminal: NonterminalId,
    pub is_negated: bool,
}

/// A rule with the types of its arguments.
#[derive(Clone, Debug)]
pub struct Instance {
    pub rule: RuleId,
    pub args: Vec<Type>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// For printed tables and traces. Only a rule's own name may appear in a diagnostic.
    pub name: String,
    pub origin: Origin,
    /// The rule that it is, or is a part of.
    pub rule: RuleId,
    /// The rule's name, or the group or repetition.
    pub loc: Loc,
    pub params: Vec<Var>,
    /// `None` only after pruning, when nothing needs the value.
    pub result: Option<TypeId>,
    pub productions: Vec<Production>,
    /// The rules with a `#[name]` that a rewrite has opened at its start, outermost first.
    pub opened: Vec<Named>,
}

/// A rule with a `#[name]`, and the tokens that the name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Named {
    pub rule: RuleId,
    pub first: TokenSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Rule,
    /// `(A B)` or `(A | B)`
    Group,
    /// `X?`
    Optional,
    /// A list, or a part of its loop.
    List,
    /// An operator rule's alternatives that are not operators.
    Primary,
    /// Where an operator rule needs an operand.
    Operand,
    /// Where an operator rule has an operand, and may take an operator or end.
    Operator,
    /// What a guard reads.
    Guard,
    /// Made by `#[rewrite]`.
    Rewritten,
    /// Starts a parse; only a `Program` has these.
    Entry,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub steps: Vec<Step>,
    pub result: Option<Var>,
    pub choice: Choice,
    /// The rules whose `#[greedy]` tokens this production leaves to another, rather than end.
    pub greedy: Vec<RuleId>,
    /// The tokens that it leaves to another production: a soft keyword that a copy of it starts
    /// with, or what a `#[greedy]` part would have taken. A name stands for its keywords too.
    pub excluded: TokenSet,
    /// If there are any, it is taken when it is the first whose lists all skip what is in the gap.
    pub required_skips: Vec<SkipListId>,
    /// Guards are tried in the order of their productions, and before any production without one.
    pub guard: Option<GuardId>,
}

/// What taking a production means in the user's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Choice {
    /// Take this alternative of a rule or group.
    Alternative(Loc),
    /// Go into, or on with, the part that the nonterminal stands for.
    Enter,
    /// Skip or end that part.
    Leave,
}

/// The operators of one rule that wait for a right operand.
///
/// An operator rule is lowered to a flat loop, `operand (operator operand)*`, which sets each
/// such operator aside on a stack until a looser one, or the end, completes it. An operand thus
/// costs the same however many levels there are, and a long chain takes no native stack.
#[derive(Clone, Debug)]
pub struct Operators {
    pub rule: RuleId,
    pub result: TypeId,
    /// Whether operands travel with the [`Type::Gap`] at which they start.
    pub has_spans: bool,
    pub deferred: Vec<Deferred>,
}

#[derive(Clone, Debug)]
pub struct Deferred {
    pub operator: Operator,
    /// What [`Builder::Defer`] sets aside. With spans, the first is where the alternative starts.
    pub stored: Vec<Var>,
    pub right_operand: Var,
    /// Where the right operand ends, with spans.
    pub end: Option<Var>,
    /// Only builds.
    pub steps: Vec<Step>,
    pub result: Var,
}

impl Nonterminal {
    /// Whether its productions all start with one token, and differ in what may be skipped before it.
    pub fn chooses_by_skips(&self) -> bool {
        self.productions.first().is_some_and(|first| !first.required_skips.is_empty())
    }

    pub fn has_guards(&self) -> bool {
        self.productions.iter().any(|production| production.guard.is_some())
    }

    /// The named rules that its `first` tokens begin without a call, outermost first.
    pub fn named(&self, grammar: &Grammar, first: &TokenSet) -> Vec<Named> {
        let mut named = self.opened.clone();
        // After an operator, what is missing is still "an expression".
        let stands_for_rule = matches!(self.origin, Origin::Rule | Origin::Operand);
        if stands_for_rule && grammar.rules[self.rule].alias.is_some() {
            named.insert(0, Named { rule: self.rule, first: first.clone() });
        }
        named
    }
}

impl Production {
    pub fn new(steps: Vec<Step>, result: Option<Var>, choice: Choice, greedy: Vec<RuleId>) -> Self {
        let (excluded, required_skips, guard) = Default::default();
        Self { steps, result, choice, greedy, excluded, required_skips, guard }
    }

    /// The steps that match input.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = &Step> {
        self.steps.iter().filter(|step| step.is_symbol())
    }

    pub fn callees(&self) -> impl Iterator<Item = NonterminalId> {
        self.steps.iter().filter_map(Step::callee)
    }

    /// How many tokens it matches itself, apart from its calls.
    pub fn token_count(&self) -> usize {
        self.steps.iter().filter(|step| matches!(step.op, Op::Token(_))).count()
    }

    /// The index of the first step that matches input.
    pub fn first_symbol(&self) -> Option<usize> {
        self.steps.iter().position(Step::is_symbol)
    }

    /// What the first step that matches input does.
    pub fn leader(&self) -> Option<Op> {
        self.symbols().next().map(|step| step.op)
    }

    /// Whether the value of the step at `position` is the production's, with nothing left to do.
    pub fn ends_with(&self, position: usize) -> bool {
        position + 1 == self.steps.len() && self.steps[position].outs == self.result.as_slice()
    }

    /// The index of the last step that matches input, if that is a call.
    pub fn tail_call(&self) -> Option<(usize, NonterminalId)> {
        let index = self.steps.iter().rposition(Step::is_symbol)?;
        Some((index, self.steps[index].callee()?))
    }
}

impl Flat {
    pub fn ids(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId)
    }

    /// The end of input.
    pub fn end(&self) -> TokenId {
        TokenId(self.token_count)
    }

    /// Where reading can start: at the entries, and then at the guards.
    pub fn roots(&self) -> Vec<NonterminalId> {
        let guards = self.guards.iter().map(|guard| guard.nonterminal);
        self.entries.iter().copied().chain(guards).collect_vec()
    }

    pub fn productions(&self) -> impl Iterator<Item = &Production> {
        self.nonterminals.iter().flat_map(|nonterminal| &nonterminal.productions)
    }

    pub fn add(&mut self, nonterminal: Nonterminal) -> NonterminalId {
        self.nonterminals.push(nonterminal);
        NonterminalId(self.nonterminals.len() - 1)
    }

    /// A production that calls `callee`, and gives its value.
    pub fn only_call(&mut self, callee: NonterminalId, args: Vec<Var>) -> Production {
        let Nonterminal { loc, result, .. } = self.nonterminals[callee];
        let result = result.map(|ty| self.vars.fresh(ty));
        let call = Step::new(Op::Call(callee), args, result.as_slice().to_vec(), loc);
        Production::new(vec![call], result, Choice::Enter, Vec::new())
    }

    /// What the symbols of `rule` say is skipped before them.
    pub fn skips_of(&self, rule: RuleId) -> Option<SkipListId> {
        (self.skip_lists.len() > 1).then(|| self.rule_skips[rule.0])
    }

    pub fn type_of(&self, var: Var) -> &Type {
        &self.vars.types[var.ty]
    }

    /// The steps of the productions, and those that complete operators.
    pub fn all_steps(&self) -> impl Iterator<Item = &Step> {
        let deferred = self.operators.iter().flat_map(|operators| &operators.deferred);
        self.productions()
            .flat_map(|production| &production.steps)
            .chain(deferred.flat_map(|d| &d.steps))
    }

    /// The message of an error production.
    pub fn error_message(&self, production: &Production) -> Option<&str> {
        production.steps.iter().find_map(|step| match step.op {
            Op::Build(Builder::Report(index)) => Some(self.messages[index].as_str()),
            _ => None,
        })
    }

    /// A graph on the nonterminals, with the edges that `targets` gives for each production.
    pub fn graph<'a, I: IntoIterator<Item = NonterminalId>>(
        &'a self,
        targets: impl Fn(&'a Production) -> I,
    ) -> Vec<Vec<usize>> {
        let edges = |nonterminal: &'a Nonterminal| {
            nonterminal.productions.iter().flat_map(&targets).map(|id| id.0).collect_vec()
        };
        self.nonterminals.iter().map(edges).collect_vec()
    }

    /// The graph with an edge from each nonterminal to those that call it.
    pub fn callers(&self) -> Vec<Vec<usize>> {
        let mut callers = vec![Vec::new(); self.nonterminals.len()];
        for (caller, callees) in self.graph(Production::callees).iter().enumerate() {
            callees.iter().for_each(|&callee| callers[callee].push(caller));
        }
        callers
    }

    pub fn reachable(&self, roots: &[NonterminalId]) -> Vec<bool> {
        graph::reachable(
            &self.graph(Production::callees),
            roots.iter().map(|id| id.0).collect_vec(),
        )
    }

    /// Keeps the nonterminals of `order`, which must call no others, and numbers them so.
    pub fn reorder(&mut self, order: &[NonterminalId]) {
        let mut new_ids = vec![NonterminalId(usize::MAX); self.nonterminals.len()];
        order.iter().enumerate().for_each(|(new, old)| new_ids[old.0] = NonterminalId(new));
        let mut old = self.nonterminals.drain(..).map(Some).collect_vec();
        self.nonterminals = order.iter().filter_map(|id| old[id.0].take()).collect_vec();
        let guards = self.guards.iter_mut().map(|guard| &mut guard.nonterminal);
        self.entries.iter_mut().chain(guards).for_each(|root| *root = new_ids[root.0]);
        for production in self.nonterminals.iter_mut().flat_map(|n| &mut n.productions) {
            for step in &mut production.steps {
                if let Op::Call(callee) = &mut step.op {
                    *callee = new_ids[callee.0];
                }
            }
        }
    }
}

impl Operators {
    /// A strength or threshold as a small number that compares the same way.
    pub fn rank(&self, power: u64) -> usize {
        self.deferred.iter().filter(|deferred| deferred.operator.strength() < power).count()
    }

    pub fn has_actions(&self) -> bool {
        let mut steps = self.deferred.iter().flat_map(|deferred| &deferred.steps);
        steps.any(|step| matches!(step.op, Op::Build(Builder::Action { .. })))
    }
}
