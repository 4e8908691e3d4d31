//! `ll1 parse`: runs a grammar on a text, and shows the result in the forms asked for.

mod backtrack;
mod drawing;
mod job;
mod limits;
mod moves;
mod output;
mod panic;
mod parsed;
mod predictive;
mod search;
mod trace;
mod tree;

use crate::args::Parse;
use crate::console::{Console, Failure, Outcome};
use crate::file::{File, is_stdin};
use crate::loaded::{LoadedGrammar, Need};
use job::Job;

pub fn run(args: &Parse, console: &mut Console) -> Outcome {
    if is_stdin(&args.view.source.file) && args.input.as_deref().is_some_and(is_stdin) {
        return Err(Failure::Usage("the grammar and the input cannot both be `-`".to_owned()));
    }
    let loaded = LoadedGrammar::load(&args.view.source, args.view.remedies)?;
    let input = match &args.input {
        Some(path) => File::input(path)?,
        None => File { name: "<text>".to_owned(), text: args.text.clone().unwrap_or_default() },
    };
    let obstacle = loaded.why_predictive();
    if let Some(why) = obstacle.filter(|_| args.backtrack) {
        return Err(Failure::Usage(format!("--backtrack cannot run {}: {why}", loaded.file.name)));
    }
    let need = if args.backtrack { Need::Language } else { Need::Parser };
    loaded.require(need, console).inspect_err(|_| {
        if obstacle.is_none()
            && loaded.obstacles(need).iter().all(|obstacle| obstacle.is_conflict())
        {
            console.note("the grammar is not LL(1); --backtrack parses without a table");
        }
    })?;
    limits::check_empty_trees(&loaded, console)?;
    let job = Job::new(args, &loaded, &input);
    limits::check_length(&job)?;
    let parsed = if args.backtrack { backtrack::parse(&job) } else { predictive::parse(&job) }?;
    let print = if args.view.json { output::print_json } else { output::print };
    print(&job, &parsed, console)?;
    output::caveats(&job, &parsed).iter().for_each(|caveat| console.note(caveat));
    if parsed.errors.is_empty() { Ok(()) } else { Err(Failure::Rejected) }
}
