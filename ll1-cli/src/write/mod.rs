//! Writes a model back as text that reads as the same grammar, in either notation.

mod lines;
mod names;
pub mod rust;
pub mod textbook;
