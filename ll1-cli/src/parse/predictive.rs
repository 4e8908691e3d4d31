//! Parses with the runtime's interpreter, and its recovery if that is asked for.

use super::job::Job;
use super::limits;
use super::panic::PanicMode;
use super::parsed::{Fault, Parsed, Trace};
use super::tree::{Tree, build};
use crate::args::Recover;
use crate::console::Outcome;
use crate::message::MAX_SHOWN;
use ll1_runtime::interpreter::check;
use ll1_runtime::lexer::{Edits, Source};
use ll1_runtime::recovery::{Strategy, repair};
use ll1_runtime::{Error, ErrorKind, Repair};

pub fn parse<'a>(job: &Job<'a>) -> Outcome<Parsed<'a>> {
    let (edits, mut errors, repairs) = if limits::dry_run(job)? {
        Default::default()
    } else if job.args.recover == Some(Recover::Repair) {
        let repaired = repair(job.source, job.entry, Strategy::Repair);
        (repaired.edits, repaired.errors, repaired.repairs)
    } else {
        (Edits::default(), Vec::from_iter(check(job.source, job.entry).err()), Vec::new())
    };
    let mut parsed = Parsed::default();
    if let (Some(Recover::Panic), Some(first)) = (job.args.recover, errors.first()) {
        // The first error is the parser's own, which may be an error production.
        let start = first.span().start();
        let all = PanicMode::new(job.source, job.entry, MAX_SHOWN + 1).into_errors();
        errors.extend(all.into_iter().filter(|error| error.span().start() > start));
        // Panic mode is its moves: it builds no tree from an input with errors.
        parsed.trace = (job.args.trace || limits::is_short(job)).then_some(Trace::PanicMode);
    } else if job.args.trace {
        parsed.trace = Some(Trace::Moves(syntax_error(job, &errors)));
    }
    if errors.is_empty() || job.args.recover == Some(Recover::Repair) {
        parsed.trees.extend(tree(job, &edits, &repairs)?);
        if parsed.trees.is_empty() && errors.is_empty() {
            let why = "this rewrite cannot keep its tree";
            let way =
                if job.loaded.why_predictive().is_some() { "" } else { "; --backtrack draws it" };
            parsed.verdict = Some(format!("The input is accepted, but {why}{way}."));
        }
    }
    let mut errors: Vec<Fault> = errors.into_iter().map(Fault::from).collect();
    explain_repairs(job, &mut errors, &repairs);
    Ok(Parsed { edits, errors, repairs, ..parsed })
}

/// The message of what ends the moves, which go on past an error production.
fn syntax_error(job: &Job<'_>, errors: &[Error]) -> Option<String> {
    let error = match errors.last()? {
        last if last.kind() != ErrorKind::ErrorProduction => last,
        _ => &PanicMode::new(job.source, job.entry, 1).into_errors().pop()?,
    };
    Some(error.message().to_owned())
}

/// The tree of the grammar as written, from a parser that keeps every token.
fn tree<'a>(job: &Job<'a>, edits: &Edits, repairs: &[Repair]) -> Outcome<Option<Tree<'a>>> {
    let other = job.loaded.analysis_for_trees();
    let analysis = other.as_ref().unwrap_or(&job.loaded.analysis);
    let table = analysis.tables.parser();
    if !table.is_ll1() {
        return Ok(None);
    }
    // Another table numbers its contexts in another way, so it must find the tokens itself.
    let source =
        other.as_ref().map_or(job.source, |other| Source::new(other.load(), &job.input.text));
    let entry = job.loaded.entry(&table.flat).0 as u16;
    build(job, (analysis, table), (source, entry), |builder| {
        builder.predict(|_, _| None).map_or_else(|| builder.interpret(edits, repairs), Ok)
    })
}

/// Tells of each repair under the error that is nearest to it.
fn explain_repairs(job: &Job<'_>, errors: &mut [Fault], repairs: &[Repair]) {
    const MAX_PER_ERROR: usize = 8;
    for repair in repairs {
        let at = repair.span().range().start;
        let after = errors.partition_point(|fault| fault.message.range.start <= at);
        let near = (after.saturating_sub(1)..errors.len().min(after + 1))
            .min_by_key(|&index| errors[index].message.range.start.abs_diff(at));
        let Some(index) = near.filter(|&index| index < MAX_SHOWN) else { continue };
        let notes = &mut errors[index].message.notes;
        if notes.len() < MAX_PER_ERROR {
            let (line, column) = job.input.line_and_column(at);
            notes.push(format!("repair at {line}:{column}: {repair}"));
        } else if notes.len() == MAX_PER_ERROR {
            notes.push("and more repairs, which --json lists".to_owned());
        }
    }
}
