//! Catches a panic of our own, together with the place in the grammar that was being worked on.

use crate::diagnostic::Loc;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub struct Crash {
    pub message: String,
    /// The innermost [`BlameGuard`] that the panic left.
    pub loc: Option<Loc>,
}

thread_local! {
    static FIRST_LEFT: Cell<Option<Loc>> = const { Cell::new(None) };
}

/// Gets the blame for a panic for as long as it lives.
#[must_use]
pub struct BlameGuard(Loc);

pub fn working_on(loc: Loc) -> BlameGuard {
    BlameGuard(loc)
}

impl Drop for BlameGuard {
    fn drop(&mut self) {
        if std::thread::panicking() && FIRST_LEFT.get().is_none() {
            FIRST_LEFT.set(Some(self.0));
        }
    }
}

/// `work` must only read what it borrows, so that a panic leaves nothing half changed.
pub fn catch<T>(work: impl Fn() -> T) -> Result<T, Crash> {
    FIRST_LEFT.set(None);
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref::<&str>().copied());
        Crash { message: message.unwrap_or("no message").to_owned(), loc: FIRST_LEFT.take() }
    })
}
