//! Errors: what they hold, where they are, and how they are shown.

mod advice;
mod cause;
mod position;
mod render;

pub(crate) use advice::{Advice, Label};
pub use cause::ActionError;
pub(crate) use position::Locator;
pub use position::line_and_column;

use crate::limits::{Limit, Limits};
use crate::printing::escape;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use cause::SharedCause;
use core::fmt;
use render::Mark;

/// Why some input was rejected, and where.
///
/// `Display` gives one line, such as ``2:7: expected `,` or `]`, found `}` ``, and
/// [`render`](Self::render) adds the source. Errors are equal when they say the same thing about
/// the same place, whatever advice they give.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    /// Both are 0 until the error has been located in a source.
    line: usize,
    column: usize,
    message: String,
    expected: Vec<&'static str>,
    found: Option<String>,
    advice: Advice,
    /// An opening bracket, and its line.
    unclosed: Option<(Span, usize)>,
    source: Option<SharedCause>,
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// Text that is no token: stray characters, or a token that goes wrong part of the way in.
    BadCharacter,
    /// A string, comment or other token that starts and never ends.
    Unterminated,
    /// The input matched an `#[error("…")]` alternative.
    ErrorProduction,
    /// `?` failed in an action. Its error is this one's [`source`](core::error::Error::source).
    Action,
    /// Made by [`Error::custom`].
    Custom,
    /// The input passed `max_depth`, `max_chain` or the budget of native stack.
    TooDeep,
    /// The input is 4 GiB or more.
    TooLarge,
    /// Under `layout`, a line's indentation matches that of no open block.
    BadIndentation,
}

impl Error {
    /// An error of your own, for an action to fail with or a lexer to supply.
    ///
    /// It keeps `span`, and gets its line and column when it comes back out of a parser.
    #[must_use]
    pub fn custom(span: Span, message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Custom, span, escape(&message.to_string()))
    }

    /// The sort of error.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault. At the end of input the span is empty.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line on which the span starts, from 1. LF, CRLF and CR each end a line.
    ///
    /// It is 0 for a [`custom`](Self::custom) error that has not been through a parser.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column at which the span starts, from 1, in characters. A leading byte-order mark does
    /// not count.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong, on one line and without the position.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Exactly the tokens that the parser would take here: `` `+` `` for a literal, `Number` for
    /// a declared token, and `end of input`.
    ///
    /// `#[name]` does not change the set. It is empty unless the parser was looking for a token.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + fmt::Debug {
        self.0.expected.iter().copied()
    }

    /// What came instead, as a message puts it: the text in backquotes, shortened and escaped, or
    /// `end of input`.
    #[must_use]
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Advice that [`render`](Self::render) prints last, such as the keyword that a word may be a
    /// misspelling of.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.0.advice.help.as_deref()
    }

    /// Another place that [`render`](Self::render) shows, and what it says of it: where the mistake
    /// probably is, if that is not where the parser noticed it.
    #[must_use]
    pub fn label(&self) -> Option<(Span, &str)> {
        self.0.advice.label.as_ref().map(|label| (label.span, &*label.text))
    }

    /// The opening bracket or keyword whose partner could have come here, or never came.
    #[must_use]
    pub fn unclosed(&self) -> Option<Span> {
        Some(self.0.unclosed?.0)
    }

    /// The message, then the lines of `src` with the [`unclosed`](Self::unclosed) bracket, the
    /// [`label`](Self::label) and the span, and then the help. It does not end in a newline.
    ///
    /// Long lines are cut around the span, and control characters are escaped.
    #[must_use]
    pub fn render(&self, src: &str) -> String {
        let (span, mut line) = (self.span(), self.line());
        if line == 0 {
            line = line_and_column(src, span.start()).0;
        }
        let opening = |(span, line)| Mark { span, line, stroke: "-", label: "still open" };
        let mut marks = Vec::from_iter(self.0.unclosed.map(opening));
        let label = self.0.advice.label.as_ref();
        marks.extend(label.map(|Label { span, line, text }| Mark {
            span: *span,
            line: *line,
            stroke: "-",
            label: text,
        }));
        marks.push(Mark { span, line, stroke: "^", label: "" });
        render::render(self.to_string(), marks, self.help(), src)
    }

    pub(crate) fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        let (expected, found, unclosed, source) = (Vec::new(), None, None, None);
        let (line, column, advice) = (0, 0, Advice::default());
        let details = Details {
            kind,
            span,
            line,
            column,
            message,
            expected,
            found,
            advice,
            unclosed,
            source,
        };
        Self(Box::new(details))
    }

    /// An error that is already located comes from another parse, and so from another text: it is
    /// a source like any other.
    #[cold]
    pub(crate) fn from_action(span: Span, cause: ActionError) -> Self {
        if let Some(custom) = cause.downcast_ref::<Self>().filter(|error| error.line() == 0) {
            return custom.clone();
        }
        let mut error = Self::new(ErrorKind::Action, span, escape(&cause.to_string()));
        error.0.source = Some(SharedCause::new(cause));
        error
    }

    pub(crate) fn too_deep(span: Span, limit: Limit, limits: Limits) -> Self {
        let message = match limit {
            Limit::Depth => format!("nested too deeply: the limit is {} levels", limits.depth),
            Limit::Chain => format!("chain too long: the limit is {} links", limits.chain),
            Limit::Stack => "nested too deeply for the stack".into(),
        };
        // Only the author of a program sees its debug build, and can act on this.
        let help = "a debug build takes more stack: build with `--release`, or raise `max_stack`";
        let help = (limit == Limit::Stack && cfg!(debug_assertions)).then(|| help.into());
        Self::new(ErrorKind::TooDeep, span, message).with_help(help)
    }

    pub(crate) fn too_large() -> Self {
        let message = "input of 4 GiB or more is not supported".into();
        let mut error = Self::new(ErrorKind::TooLarge, Span::default(), message);
        (error.0.line, error.0.column) = (1, 1);
        error
    }

    pub(crate) fn with_found(mut self, found: String) -> Self {
        self.0.found = Some(found);
        self
    }

    pub(crate) fn with_expected(mut self, expected: Vec<&'static str>) -> Self {
        self.0.expected = expected;
        self
    }

    pub(crate) fn with_help(mut self, help: Option<String>) -> Self {
        self.0.advice.help = help;
        self
    }

    pub(crate) fn advice(&mut self) -> &mut Advice {
        &mut self.0.advice
    }

    pub(crate) fn set_unclosed(&mut self, opening: Option<Span>) {
        self.0.unclosed = opening.map(|span| (span, 0));
    }

    /// Gives it a position, unless it has one.
    pub(crate) fn locate(&mut self, locator: &mut Locator<'_>) {
        if self.line() == 0 {
            (self.0.line, self.0.column) = locator.advance_to(self.span().start());
        }
    }

    /// Like [`locate_all`], without linking a sort into a program that only ever has one error.
    pub(crate) fn located(mut self, src: &str) -> Self {
        let mut locator = Locator::new(src);
        for part in [Part::Unclosed, Part::Label, Part::Span] {
            self.locate_part(part, &mut locator);
        }
        self
    }

    fn locate_part(&mut self, part: Part, locator: &mut Locator<'_>) {
        let Details { unclosed, advice, .. } = &mut *self.0;
        match (part, unclosed, &mut advice.label) {
            (Part::Span, ..) => self.locate(locator),
            (Part::Unclosed, Some((span, line)), _)
            | (Part::Label, _, Some(Label { span, line, .. })) => {
                *line = locator.advance_to(span.start()).0;
            }
            _ => {}
        }
    }
}

/// The places that an error points at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Span,
    Unclosed,
    Label,
}

/// Locates `errors`, which may be in any order, in one sweep.
pub(crate) fn locate_all(src: &str, errors: &mut [Error]) {
    let mut order = Vec::new();
    for (index, error) in errors.iter().enumerate() {
        order.push((error.span().start(), index, Part::Span));
        order.extend(error.unclosed().map(|span| (span.start(), index, Part::Unclosed)));
        order.extend(error.label().map(|(span, _)| (span.start(), index, Part::Label)));
    }
    order.sort_unstable();
    let mut locator = Locator::new(src);
    for (_, index, part) in order {
        errors[index].locate_part(part, &mut locator);
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line() > 0 {
            write!(f, "{}:{}: ", self.line(), self.column())?;
        }
        f.write_str(self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("line", &self.line())
            .field("column", &self.column())
            .field("message", &self.message())
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.source.as_ref()?.get())
    }
}
