//! The last step that both back ends share: an LL(1) grammar, with its limits put in as steps,
//! the values that nobody reads taken out and its lists closed late. Because both run these very
//! steps, they agree on every tree, on the order of actions and on where a limit is hit.

mod chains;
mod concrete;
mod contexts;
mod decision;
mod lists;
mod nesting;
mod peel;
mod prune;

pub use chains::{chain_call, chain_cycles};
pub use decision::{Decision, Selector};

use crate::analysis::Analysis;
use crate::flat::{
    Builder, Flat, Nonterminal, NonterminalId, Op, Origin, Production, Renaming, Step,
};
use crate::graph::Components;
use crate::model::Grammar;
use crate::shape::Shapes;
use crate::vectors::{CollectVec, sort_by_number};

pub struct Program {
    /// Numbered as in the table, with the `starts` and other additions after them.
    pub flat: Flat,
    /// For each entry, a nonterminal without parameters that calls it.
    pub starts: Vec<NonterminalId>,
    /// The nonterminals that an entry can reach.
    pub used: Vec<NonterminalId>,
    /// The cycles of tail calls, which must take no native stack.
    pub cycles: Components,
    decisions: Vec<Decision>,
}

impl Program {
    pub fn new(analysis: &Analysis) -> Self {
        let (Analysis { grammar, shapes, contexts, .. }, table) =
            (analysis, analysis.tables.parser());
        let mut flat = table.flat.clone();
        let mut decisions = flat.ids().map(|id| Decision::new(table, id)).collect_vec();
        let starts = table.flat.entries.iter().map(|id| add_start(&mut flat, *id)).collect_vec();
        decisions.resize(flat.nonterminals.len(), Decision::ONLY);
        if contexts.tables.are_used() {
            contexts::steer_lexer(&mut flat, &mut decisions, &starts, analysis);
        }
        for production in flat.nonterminals.iter_mut().flat_map(|n| &mut n.productions) {
            // Outside recovery an error production fails at once, before any action in it runs.
            let is_report = |step: &Step| matches!(step.op, Op::Build(Builder::Report(_)));
            sort_by_number(&mut production.steps, |step| usize::from(!is_report(step)));
        }
        add_limits(&mut flat, grammar, shapes);
        if grammar.options.syntax_tree {
            concrete::remove_tree_steps(&mut flat);
        }
        let is_used = flat.reachable(&starts);
        let used = flat.ids().filter(|id| is_used[id.0]).collect_vec();
        prune::prune(&mut flat, &starts, &used);
        lists::close_late(&mut flat, &used);
        flat.nonterminals.iter_mut().flat_map(|n| &mut n.productions).for_each(unthread);
        Self { cycles: chain_cycles(&flat), flat, starts, used, decisions }
    }

    pub fn decision(&self, id: NonterminalId) -> &Decision {
        &self.decisions[id.0]
    }

    /// Every step of every production that can run.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        let productions = self.used.iter().flat_map(|id| &self.flat.nonterminals[*id].productions);
        productions.flat_map(|production| &production.steps)
    }
}

/// Puts in the steps that count against `max_depth` and `max_chain`.
pub(crate) fn add_limits(flat: &mut Flat, grammar: &Grammar, shapes: &Shapes) {
    nesting::count_levels(flat, grammar, shapes);
    chains::count_links(flat);
}

fn add_start(flat: &mut Flat, entry: NonterminalId) -> NonterminalId {
    let Nonterminal { ref name, rule, loc, result, .. } = flat.nonterminals[entry];
    let name = name.clone();
    let productions = vec![flat.only_call(entry, Vec::new())];
    flat.add(Nonterminal {
        name,
        origin: Origin::Entry,
        rule,
        loc,
        params: Vec::new(),
        result,
        productions,
        opened: Vec::new(),
    })
}

/// The steps that work on a shared stack pass a variable along only to keep their order. It is
/// the same base all the way, and only closing and reducing read it.
fn unthread(production: &mut Production) {
    let mut renaming = Renaming::default();
    for step in &mut production.steps {
        let Op::Build(builder @ (Builder::Push | Builder::Defer(..) | Builder::Reduce(..))) =
            step.op
        else {
            continue;
        };
        renaming.add(step.outs.remove(0), renaming.get(step.args[0]));
        if !matches!(builder, Builder::Reduce(..)) {
            step.args.remove(0);
        }
    }
    renaming.apply(&mut production.steps, &mut production.result);
}
