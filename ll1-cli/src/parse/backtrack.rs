//! `--backtrack`: runs the search, and says what its result proves.

use super::job::Job;
use super::parsed::{Fault, Parsed, Trace};
use super::search::{End, Limits, Search};
use super::tree::{Tree, build};
use crate::console::Outcome;
use crate::message::Message;
use crate::text::count;
use ll1_grammar::model::RuleId;
use ll1_runtime::WalkEvent;
use ll1_runtime::lexer::{Edits, Lexeme};
use ll1_runtime::syntax_tree::Choices;
use ll1_runtime::tables::{Kind, SyntaxTables};

const MAX_TREES: usize = 4;

pub fn parse<'a>(job: &Job<'a>) -> Outcome<Parsed<'a>> {
    // A list that grew by doubling could take twice the room.
    let mut tokens = Vec::with_capacity(job.tokens(&Edits::default()).count());
    tokens.extend(job.tokens(&Edits::default()));
    let tables = job.source.tables();
    if let Some(bad) = tokens.iter().find(|lexeme| tables.terminal(lexeme.kind).is_none()) {
        let errors = vec![fault(bad, "this text is no token of the grammar".to_owned())];
        return Ok(Parsed { errors, ..Parsed::default() });
    }
    let other = job.loaded.analysis_for_trees();
    let analysis = other.as_ref().unwrap_or(&job.loaded.analysis);
    let table = &analysis.tables.written;
    let entry = job.loaded.entry(&table.flat);
    let trees = if job.args.all { MAX_TREES } else { 1 };
    let limits = Limits { trees, steps: job.args.max_steps };
    let mut search = Search::new(job, table, &tokens, limits);
    let end = search.run(entry);

    let Search { mut found, furthest, rows, .. } = search;
    found.sort_by_key(Vec::len);
    let trace = job.args.trace.then_some(Trace::Search(rows));
    let mut parsed = Parsed { trace, is_cut_short: end == End::OutOfSteps, ..Parsed::default() };
    if found.is_empty() {
        parsed.errors.push(failure(job, end, &tokens[furthest]));
    } else if job.args.all {
        parsed.verdict = Some(verdict(found.len(), end, limits));
    }
    for choices in found {
        let tree = build(job, (analysis, table), (job.source, job.entry), |builder| {
            builder.derive(&Edits::default(), &[], entry.0 as u16, Found(choices.into_iter()))
        });
        let Some(tree) = tree? else { continue };
        // Two derivations look the same if they differ only inside groups and repetitions.
        if parsed.trees.iter().all(|other| shape(other).ne(shape(&tree))) {
            parsed.trees.push(tree);
        }
    }
    Ok(parsed)
}

/// The productions that the search has chosen. It has matched the tokens already.
struct Found(std::vec::IntoIter<usize>);

impl Choices for Found {
    fn choose(&mut self, syntax: &SyntaxTables, nonterminal: u16) -> Option<usize> {
        Some(syntax.start(nonterminal, self.0.next()?))
    }

    fn take(&mut self, _: Kind) -> bool {
        true
    }

    fn is_at_end(&mut self) -> bool {
        self.0.len() == 0
    }
}

/// A walk through the tree: each node's alternative as it is entered or left, and each leaf.
fn shape(tree: &Tree<'_>) -> impl Iterator<Item = Option<(RuleId, usize, bool)>> {
    tree.root().preorder().map(|event| match event {
        WalkEvent::Enter(node) => Some((node.kind(), node.alternative(), true)),
        WalkEvent::Leave(node) => Some((node.kind(), node.alternative(), false)),
        WalkEvent::Leaf(_) => None,
    })
}

fn verdict(found: usize, end: End, limits: Limits) -> String {
    let number = count(found, "leftmost derivation");
    match (found, end) {
        (1, End::OutOfSteps) => {
            format!("The search gave up after {} steps, so there may be other trees.", limits.steps)
        }
        (1, _) => "This is the only tree of this input.".to_owned(),
        (_, End::Exhausted) => format!("The grammar is ambiguous: this input has {number}."),
        _ => format!("The grammar is ambiguous: this input has at least {number}."),
    }
}

fn failure(job: &Job<'_>, end: End, furthest: &Lexeme) -> Fault {
    if end == End::OutOfSteps {
        let steps = count(job.args.max_steps, "step");
        let mut fault = fault(furthest, format!("backtracking gave up after {steps}"));
        fault.message.notes.push("the input may still be a sentence".to_owned());
        fault.message.help.push("raise --max-steps, or try a shorter input".to_owned());
        return fault;
    }
    let start = job.symbols.nonterminal(job.loaded.entry(&job.loaded.analysis.tables.written.flat));
    fault(furthest, format!("no derivation from `{start}` gives this input; no try got past here"))
}

fn fault(at: &Lexeme, text: String) -> Fault {
    Fault { message: Message::error(at.start..at.end, text), expected: Vec::new() }
}
