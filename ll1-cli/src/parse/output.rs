//! Prints the result of a parse, as text or as JSON, and what the user should know about it.

use super::drawing::Drawing;
use super::job::Job;
use super::moves;
use super::parsed::{Parsed, Trace};
use super::trace::{self, Row};
use crate::args::Recover;
use crate::colour::Style;
use crate::console::{Console, Outcome};
use crate::json::{Object, print_array, print_value};
use crate::message;
use crate::text::count;
use ll1_grammar::model::{Role, TokenId};
use ll1_runtime::lexer::Edits;
use ll1_runtime::lexer::{Lexeme, Lexer};
use ll1_runtime::tables::BAD;
use serde_json::{Value, json};

fn drawings<'a>(job: &'a Job<'a>, parsed: &'a Parsed<'a>) -> Vec<Drawing<'a>> {
    parsed.trees.iter().map(|tree| Drawing { job, tree }).collect()
}

fn rows<'a>(job: &'a Job<'a>, parsed: &'a Parsed<'a>) -> Box<dyn Iterator<Item = Row> + 'a> {
    match &parsed.trace {
        Some(Trace::Search(rows)) => Box::new(rows.iter().cloned()),
        Some(Trace::Moves(error)) => Box::new(moves::rows(job, &parsed.edits, error.as_deref())),
        Some(Trace::PanicMode) => Box::new(moves::rows_of_panic_mode(job)),
        None => Box::new(std::iter::empty()),
    }
}

pub fn print(job: &Job<'_>, parsed: &Parsed<'_>, console: &mut Console) -> Outcome {
    let mut is_first = true;
    let mut part = |console: &mut Console| match std::mem::take(&mut is_first) {
        true => Ok(()),
        false => console.line(""),
    };
    if parsed.trace.is_some() {
        part(console)?;
        trace::print(|| rows(job, parsed), console)?;
    }
    let drawings = drawings(job, parsed);
    let is_wanted = !job.args.trace || job.derivation().is_some() || job.args.all;
    for (index, drawing) in drawings.iter().enumerate().filter(|_| is_wanted) {
        part(console)?;
        if drawings.len() > 1 {
            console.line(&console.palette.paint(Style::Bold, &format!("Tree {}", index + 1)))?;
        }
        match job.derivation() {
            Some(order) => drawing.print_derivation(order, console)?,
            None => drawing.print(console)?,
        }
    }
    if let Some(verdict) = &parsed.verdict {
        part(console)?;
        console.line(verdict)?;
    }
    message::show(parsed.errors.iter().map(|fault| &fault.message), job.input, console);
    Ok(())
}

pub fn print_json(job: &Job<'_>, parsed: &Parsed<'_>, console: &mut Console) -> Outcome {
    let drawings = drawings(job, parsed);
    let mut object = Object::default();
    object.add("ok", parsed.errors.is_empty());
    object.add_with("tree", |console| match drawings.first() {
        Some(drawing) => drawing.print_json(console),
        None => console.print("null"),
    });
    if job.args.all {
        object.add_with("trees", |console| print_array(&drawings, Drawing::print_json, console));
    }
    if job.args.backtrack {
        object.add("cut_short", parsed.is_cut_short);
    }
    if let Some(order) = job.derivation() {
        let first = drawings.first();
        object.add_with("derivation", move |console| match first {
            Some(drawing) => print_array(drawing.derivation(order), print_value, console),
            None => console.print("null"),
        });
    }
    if parsed.trace.is_some() {
        object.add_with("trace", |console| {
            print_array(rows(job, parsed).map(|row| row.to_json()), print_value, console)
        });
    }
    let errors = parsed.errors.iter().take(message::MAX_SHOWN).map(|fault| {
        let mut error = fault.message.to_json(job.input);
        error["expected"] = fault.expected.clone().into();
        error
    });
    object.add("errors", errors.collect::<Value>());
    if job.args.recover == Some(Recover::Repair) {
        object.add_with("repairs", |console| {
            print_array(parsed.repairs.iter().map(repair_to_json), print_value, console)
        });
    }
    object.print(console)
}

/// Where this run may differ from the compiled parser's, or from what the user meant.
pub fn caveats(job: &Job<'_>, parsed: &Parsed<'_>) -> Vec<String> {
    let (model, is_rejected) = (job.loaded.grammar(), !parsed.errors.is_empty());
    let mut caveats = Vec::new();
    if job.source.tables().has_actions && !is_rejected {
        caveats.push("actions do not run here, so none of them can reject the input".into());
    }
    let mut is_seen = vec![false; model.tokens.len()];
    if model.tokens.iter().any(|token| token.scanner.is_some()) {
        let is_skip = |lexeme: &Lexeme| job.source.tables().is_skip(lexeme.kind);
        let skips = Lexer::new(job.source).lexemes(true).filter(is_skip);
        for lexeme in job.tokens(&Edits::default()).chain(skips) {
            is_seen.get_mut(usize::from(lexeme.kind)).into_iter().for_each(|seen| *seen = true);
        }
    }
    for (index, token) in
        model.tokens.iter().enumerate().filter(|(at, _)| !model.is_layout(TokenId(*at)))
    {
        let name = model.token_symbol(TokenId(index));
        if token.scanner.is_some() && is_seen[index] {
            caveats.push(format!(
                "`with` scanners do not run here, so `{name}` matches only its opening"
            ));
        } else if token.patterns.is_empty() && token.role != Role::Skip && is_rejected {
            caveats.push(format!("`{name}` comes from your own lexer, which does not run here"));
        }
    }
    let has_bad_text = || job.tokens(&Edits::default()).any(|lexeme| lexeme.kind == BAD);
    if job.loaded.is_textbook() && is_rejected && has_bad_text() {
        let terminals = job.symbols.terminals();
        let number = count(terminals.len(), "terminal");
        caveats.push(format!("the grammar was read with {number}: {}", terminals.join(" ")));
    }
    caveats
}

fn repair_to_json(repair: &ll1_runtime::Repair) -> Value {
    let is_insert = matches!(repair, ll1_runtime::Repair::Insert { .. });
    let (action, range) = (if is_insert { "insert" } else { "delete" }, repair.span().range());
    json!({ "action": action, "token": repair.token(), "start": range.start, "end": range.end })
}
