//! The fast path: what generated parsers call while they run.
//!
//! It keeps no expected sets and builds no messages. It only records where it stopped, and the
//! interpreter then replays the input to say why.

mod cursor;
mod input;
mod stack;
mod table;

pub use cursor::{ActionError, Cause, Cursor, Failure, Gap, Limit, Limits};
pub use input::{Input, Stop};
pub use stack::Stack;
pub use table::{Cell, Decision, Machine, Next, Row, Table};
