//! The fast path: what generated parsers call while they run.
//!
//! It keeps no expected sets and builds no messages. It only records where it stopped, and the
//! interpreter then replays the input to say why.

mod cursor;
mod input;

pub use cursor::{ActionError, Cause, Cursor, Failure, Gap, Limit, Limits};
pub use input::{Input, Stop};
