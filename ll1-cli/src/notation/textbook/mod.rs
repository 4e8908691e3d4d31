//! Reads a grammar as people type or paste it from a book, lecture notes or a page.
//!
//! The notation is guessed from the whole file, in steps:
//!
//! 1. `comments`, `tables`, `latex`, `markdown`, `formal` and `primes` give plain text, with every
//!    symbol still in its place.
//! 2. `reader` finds the rules, and `scan` cuts them into pieces.
//! 3. `numbers` and `endings` take away the pieces that are no symbols.
//! 4. `bars`, `empties` and `style` settle what the others mean.
//! 5. `build` makes the model.
//!
//! Each step warns of its own guesses, `warnings` of those of `style`, `undefined` of terminals
//! that look like rules, and `unsupported` of what looks like another notation.

mod arrows;
mod bars;
mod build;
mod comments;
mod empties;
mod endings;
mod formal;
mod heads;
mod latex;
mod line;
mod markdown;
mod numbers;
mod parentheses;
mod primes;
mod prose;
mod reader;
mod rule;
mod scan;
mod style;
mod tables;
mod undefined;
mod unsupported;
mod warnings;

use super::limits;
use super::model::{Precedence, Read};
use super::options::{Notation, Options};
use ll1_grammar::diagnostic::Diagnostic;
use rule::Rule;

pub fn read(file: &str, options: &Options) -> Result<Read, Diagnostic> {
    let mut warnings = Vec::new();
    let text = tables::plain(&comments::strip(file, options, &mut warnings), &mut warnings);
    let text = &primes::join(formal::plain(markdown::plain(&latex::plain(&text)), &mut warnings));
    let mut rules = rules(text, options, &mut warnings)?;
    bars::settle(&mut rules, options, &mut warnings);
    let empties = empties::when_alone(&mut rules, options, &mut warnings);
    let style = style::Style::new(&rules, options, empties);
    unsupported::refuse_classes(&rules, &style, text)?;
    warnings.extend(unsupported::warnings(&rules, &style, file));
    warnings.extend(undefined::respelt(&rules, &style));
    warnings::before_splitting(&rules, &style, options, &mut warnings);
    style.split(&mut rules, text);
    check_size(&rules)?;
    style.drop_end_marker(&mut rules, &mut warnings);
    warnings::after_splitting(&rules, &style, &mut warnings);
    warnings.extend(undefined::marked(&rules, &style, &warnings));
    let grammar = build::grammar(&rules, &style)?;
    Ok(Read { notation: Notation::Textbook, grammar, precedence: Precedence::default(), warnings })
}

fn rules(
    text: &str,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Rule>, Diagnostic> {
    let reader::Found { mut rules, arrow, run_on, passed_over } = reader::read(text, options)?;
    check_size(&rules)?;
    numbers::strip(&mut rules, text, warnings);
    let mut rules = endings::split_rules(rules, arrow)?;
    if !endings::strip_terminators(&mut rules, arrow, warnings) {
        warnings.extend(run_on.map(|loc| {
            Diagnostic::warning(loc, "this line is read as more of the alternative above it")
                .help("if it is an alternative of its own, start it with `|`")
        }));
    }
    warnings.extend(prose::warnings(&passed_over, &rules));
    Ok(rules)
}

fn check_size(rules: &[Rule]) -> Result<(), Diagnostic> {
    let pieces = rules.iter().flat_map(|rule| [&rule.head].into_iter().chain(&rule.body));
    limits::SYMBOLS.check_all(pieces.map(|piece| piece.loc))
}
