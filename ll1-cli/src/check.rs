//! `ll1 check`: the macro's diagnostics.

use crate::args::View;
use crate::console::{Console, Failure, Outcome, Style};
use crate::json::Object;
use crate::message::{self, MAX_SHOWN};
use crate::subject::{Need, Subject};
use crate::symbols::Symbols;
use crate::text::{count, escape, wrap};
use serde_json::Value;

pub fn run(args: &View, console: &mut Console) -> Outcome {
    let subject = Subject::load(&args.source, args.remedies)?;
    let symbols = Symbols::new(subject.grammar(), &subject.analysis.tables.written.flat);
    let messages = subject.messages();
    let errors = messages.iter().filter(|message| message.is_error).count();
    if args.json {
        let mut object = Object::default();
        object.add("ok", errors == 0);
        object.add("errors", errors);
        object.add("warnings", messages.len() - errors);
        object.add("terminals", symbols.terminals());
        let shown = messages.iter().take(MAX_SHOWN).map(|message| message.to_json(&subject.file));
        object.add("diagnostics", shown.collect::<Value>());
        object.print(console)?;
    } else {
        message::show(&messages, &subject.file, console);
        if subject.obstacles(Need::Rules).is_empty() {
            print_terminals(&subject, &symbols, console)?;
        }
        match errors {
            0 => console.line(&verdict(&subject, &symbols, console))?,
            _ => console.error(&format!("{} has {}", subject.file.name, count(errors, "error"))),
        }
    }
    if errors == 0 { Ok(()) } else { Err(Failure::Rejected) }
}

/// A textbook's terminals are guessed, so they are shown for the user to see a wrong guess.
pub fn print_terminals(subject: &Subject, symbols: &Symbols, console: &mut Console) -> Outcome {
    if !subject.is_textbook() {
        return Ok(());
    }
    console.lines(wrap("Terminals: ", &symbols.terminals(), console.width))
}

fn verdict(subject: &Subject, symbols: &Symbols, console: &Console) -> String {
    let how = if subject.analysis.tables.rewritten.is_some() { " once rewritten" } else { "" };
    format!(
        "{}: {} is LL(1){how}, with {} and {}",
        console.palette.paint(Style::Green, "ok"),
        escape(&subject.file.name),
        count(subject.grammar().rules.len(), "rule"),
        count(symbols.alphabet.len(), "terminal"),
    )
}
