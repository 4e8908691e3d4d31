//! `ll1 check`: the macro's diagnostics.

use crate::args::View;
use crate::colour::Style;
use crate::console::{Console, Failure, Outcome};
use crate::json::Object;
use crate::loaded::{LoadedGrammar, Need};
use crate::message::{self, MAX_SHOWN};
use crate::symbols::Symbols;
use crate::text::{count, escape, wrap};
use serde_json::Value;

pub fn run(args: &View, console: &mut Console) -> Outcome {
    let loaded = LoadedGrammar::load(&args.source, args.remedies)?;
    let symbols = Symbols::new(loaded.grammar(), &loaded.analysis.tables.written.flat);
    let messages = loaded.messages();
    let errors = messages.iter().filter(|message| message.is_error).count();
    if args.json {
        let mut object = Object::default();
        object.add("ok", errors == 0);
        object.add("errors", errors);
        object.add("warnings", messages.len() - errors);
        object.add("terminals", symbols.terminals());
        let shown = messages.iter().take(MAX_SHOWN).map(|message| message.to_json(&loaded.file));
        object.add("diagnostics", shown.collect::<Value>());
        object.print(console)?;
    } else {
        message::show(&messages, &loaded.file, console);
        if loaded.obstacles(Need::Rules).is_empty() {
            print_terminals(&loaded, &symbols, console)?;
        }
        match errors {
            0 => console.line(&verdict(&loaded, &symbols, console))?,
            _ => console.error(&format!("{} has {}", loaded.file.name, count(errors, "error"))),
        }
    }
    if errors == 0 { Ok(()) } else { Err(Failure::Rejected) }
}

/// A textbook's terminals are guessed, so they are shown for the user to see a wrong guess.
pub fn print_terminals(
    loaded: &LoadedGrammar,
    symbols: &Symbols,
    console: &mut Console,
) -> Outcome {
    if loaded.notation().is_none() {
        return Ok(());
    }
    console.lines(wrap("Terminals: ", &symbols.terminals(), console.width))
}

fn verdict(loaded: &LoadedGrammar, symbols: &Symbols, console: &Console) -> String {
    format!(
        "{}: {} is {}, with {} and {}",
        console.palette.paint(Style::Green, "ok"),
        escape(&loaded.file.name),
        loaded.description(),
        count(loaded.grammar().rules.len(), "rule"),
        count(symbols.alphabet.len(), "terminal"),
    )
}
