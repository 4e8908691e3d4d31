//! Reads a grammar that is not Rust into the model that `ll1!` is read into.
//!
//! Each notation has a reader, and `model` has what they share. A reader that has to guess leaves a
//! warning, which names the text and the flag or edit that settles it.
//!
//! A `Loc` here is a range of bytes, with `last` just past its end.

mod fences;
mod foreign;
mod limits;
mod metasyntax;
mod model;
mod options;
mod source;
mod textbook;
mod w3c;
mod yacc;

pub use model::{Precedence, Read};
pub use options::{Notation, Options};

use ll1_grammar::diagnostic::Diagnostic;
use source::Evidence;

/// Reads `text`, whose lines end in LF. The error is the first mistake in the notation.
pub fn read(text: &str, options: &Options) -> Result<Read, Diagnostic> {
    let mut warnings = Vec::new();
    let text = &fences::code(text, &mut warnings);
    let mut read = match options.notation {
        Some(Notation::Textbook) => textbook::read(text, options),
        Some(Notation::Yacc) => yacc::read(text),
        Some(Notation::W3c) => w3c::read(text),
        None => read_any(text, options),
    }?;
    read.grammar.metasyntax = metasyntax::of(&read.grammar);
    read.warnings.extend(warnings);
    read.warnings.sort_by_key(|warning| warning.loc);
    Ok(read)
}

fn read_any(text: &str, options: &Options) -> Result<Read, Diagnostic> {
    let as_textbook = || textbook::read(text, options);
    let yacc = yacc::evidence(text, &options.extension);
    if yacc != Evidence::Strong {
        foreign::refuse(text, &options.extension)?;
    }
    match (yacc, w3c::evidence(text)) {
        (Evidence::Strong, _) => yacc::read(text),
        _ if options.implies_textbook() => as_textbook(),
        (Evidence::Weak, _) => yacc::read(text).or_else(|_| as_textbook()),
        (_, Evidence::Strong) => w3c::read(text),
        (_, Evidence::Weak) => w3c::read(text).or_else(|_| as_textbook()),
        (Evidence::None, Evidence::None) => as_textbook(),
    }
}
