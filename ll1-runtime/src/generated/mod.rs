//! What generated code calls while it runs.
//!
//! It keeps no expected sets and builds no messages. It only records where it stopped, and the
//! interpreter then reads the input again to say why.

mod action;
mod contextual_input;
mod input;
mod keywords;
mod parse_state;
mod scan;
mod stack;
mod table;
mod text_input;
mod token_input;

pub use action::{BLANK, FIRST_SCANNER, ScanLexeme, UNSETTLED};
pub use contextual_input::{ContextualInput, ContextualLexicon};
pub use input::{FromText, Input, Parsed, Stop, stop};
pub use keywords::{HASHED_LENGTH, Keywords};
pub use parse_state::{Cause, Failure, Gap, ParseState};
pub use scan::{AsciiSet, char_width, literal, run_until, run_while, run_within};
pub use stack::Stack;
pub use table::{Cell, Decision, Next, Row, Segments, Table};
pub use text_input::{Lexicon, TextInput};
pub use token_input::TokenInput;
