//! Errors and warnings about a grammar, as data that the macro and the command each render.

use std::fmt;

/// A stretch of what the user wrote, in numbers that only the reader of the grammar interprets.
///
/// For `ll1!` they index its compiler spans, both ends included; for a textbook file they are byte
/// offsets. Later steps only compare and join them, and so are plain data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Loc {
    pub first: usize,
    pub last: usize,
}

impl Loc {
    /// From the start of `self` to the end of `end`.
    pub fn to(self, end: Loc) -> Loc {
        Loc { first: self.first, last: end.last }
    }

    pub fn contains(self, inner: Loc) -> bool {
        self.first <= inner.first && inner.last <= self.last
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Whether it is an LL(1) conflict, which leaves the rules and their language meaningful.
    pub is_conflict: bool,
    pub loc: Loc,
    /// One line.
    pub message: String,
    /// Each may have several lines.
    pub notes: Vec<String>,
    pub help: Vec<String>,
}

impl Diagnostic {
    pub fn error(loc: Loc, message: impl Into<String>) -> Self {
        let (message, notes, help) = (message.into(), Vec::new(), Vec::new());
        Self { severity: Severity::Error, is_conflict: false, loc, message, notes, help }
    }

    pub fn warning(loc: Loc, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(loc, message) }
    }

    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The whole text, for rustc, which takes only one string from a stable macro.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let help = self.help.iter().map(|help| format!("help: {help}"));
        for paragraph in self.notes.iter().cloned().chain(help) {
            paragraph.lines().try_for_each(|line| write!(f, "\n  {line}"))?;
        }
        Ok(())
    }
}
