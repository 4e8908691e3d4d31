//! One call of a generated parser: the generated code, and the interpreter if that stops.
//!
//! Every grammar instantiates the generic functions here, so they only choose what to run. The
//! work is in functions that are compiled once.

use crate::error::{Error, ErrorKind, locate_all};
use crate::generated::{Cause, Failure, FromText, ParseState, TokenInput};
use crate::guards::Guards;
use crate::interpreter::{Interpreter, completions, is_sentence, tokens};
use crate::lexer::{Edits, Lexeme, Source, SuppliedTokens};
use crate::limits::Limits;
use crate::recovery::{Recovered, Repaired, Strategy, repair_unlocated};
use crate::span::{Span, is_too_large};
use crate::syntax_tree::{NoTree, Scan, Storage, SyntaxTree, TreeBuilder};
use crate::tables::{Grammar, Kind, SyntaxTables};
use crate::trace::Trace;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

/// A generated parser for the input `I`. `X` holds the user's state and arena. It also gives the
/// end of its last token.
type Runner<I, X, T> = fn(ParseState<I>, &mut X) -> Result<(T, usize), Failure>;

/// An input and the limits on parsing it. A generated `Parser` wraps one.
///
/// In each method, `entry` is the index of the nonterminal that the runners parse.
#[derive(Clone, Debug)]
pub struct Session<'src> {
    grammar: &'static Grammar,
    text: &'src str,
    supplied: Option<SuppliedTokens>,
    limits: Limits,
}

impl<'src> Session<'src> {
    /// For `text`, read by the grammar's own lexer.
    #[inline]
    pub fn new(grammar: &'static Grammar, text: &'src str) -> Self {
        Self { grammar, text, supplied: None, limits: Limits::DEFAULT }
    }

    /// For `text`, as a caller has divided it.
    pub fn from_tokens(
        grammar: &'static Grammar,
        text: &'src str,
        tokens: impl IntoIterator<Item = Result<(Kind, Span), Error>>,
    ) -> Self {
        let supplied = SuppliedTokens::new(&grammar.tables, text, &mut tokens.into_iter());
        Self { grammar, text, supplied: Some(supplied), limits: Limits::DEFAULT }
    }

    /// The limits, to be changed.
    #[inline]
    pub fn limits(&mut self) -> &mut Limits {
        &mut self.limits
    }

    /// Parses up to the first error.
    pub fn parse<'a, I: FromText<'src>, X, T>(
        &'a self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<I, X, T>,
        on_tokens: Runner<TokenInput<'a, 'src>, X, T>,
    ) -> Result<T, Error> {
        self.check_size()?;
        self.run(extra, on_text, on_tokens).map_err(|failure| self.explain(entry, failure))
    }

    /// Like [`parse`](Self::parse), for a session made by [`new`](Self::new). A program that only
    /// calls this links neither recovery nor a second parser. Nor does it link contexts, layout and
    /// guards, if the grammar `IS_PLAIN` and so has none.
    #[inline]
    pub fn parse_text<I: FromText<'src>, X, T, const IS_PLAIN: bool>(
        &self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<I, X, T>,
    ) -> Result<T, Error> {
        self.check_size()?;
        let interpreter = if IS_PLAIN { Interpreter::plain } else { Interpreter::new };
        on_text(self.text_input(), extra)
            .map(|(value, _)| value)
            .map_err(|failure| self.explain_with(interpreter, entry, failure))
    }

    /// Parses as far as the rule goes.
    pub fn prefix<'a, I: FromText<'src>, X, T>(
        &'a self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<I::Eager, X, T>,
        on_tokens: Runner<TokenInput<'a, 'src>, X, T>,
    ) -> Result<(T, usize), Error> {
        self.check_size()?;
        let result = match self.supplied {
            Some(_) => on_tokens(self.token_input(None).for_prefix(), extra),
            None => on_text(self.text_input().for_prefix(), extra),
        };
        result.map_err(|failure| self.explain_prefix(entry, failure))
    }

    /// Parses past every error.
    pub fn recover<'a, I: FromText<'src>, X, T>(
        &'a self,
        entry: u16,
        extra: &mut X,
        on_text: Runner<I, X, T>,
        on_tokens: Runner<TokenInput<'a, 'src>, X, T>,
    ) -> Recovered<T> {
        if let Err(error) = self.check_size() {
            return Recovered { value: None, errors: vec![error], repairs: Vec::new() };
        }
        // Actions must not run twice, so with them the interpreter goes first.
        if !self.grammar.tables.has_actions || is_sentence(self.source(), entry) {
            match self.run(extra, on_text, on_tokens).map_err(|failure| self.fatal(entry, failure))
            {
                Ok(value) => return self.finish(Some(value), Repaired::default()),
                Err(Some(repaired)) => return self.finish(None, repaired),
                Err(None) => {}
            }
        }
        let mut repaired = self.repair(entry);
        let value = on_tokens(self.token_input(Some(repaired.edits.clone())), extra)
            .map_err(|failure| self.add_failure(entry, &mut repaired, failure));
        self.finish(value.ok().map(|(value, _)| value), repaired)
    }

    /// Builds the lossless tree. The slices give each alternative's rule, and each token's kind.
    pub fn syntax_tree<R: Copy, K: Copy>(
        &self,
        entry: u16,
        (syntax, scan): (&SyntaxTables, Scan),
        alternatives: &'static [(R, usize)],
        kinds: &'static [K],
    ) -> SyntaxTree<'src, R, K> {
        let (text, storage, errors) = self.build_tree(entry, syntax, scan);
        SyntaxTree::new(text, storage, errors, alternatives, kinds)
    }

    /// Those of `kinds` that could come at `offset`.
    pub fn complete<K: Copy>(&self, entry: u16, offset: usize, kinds: &[K]) -> Vec<K> {
        let found = self.completions(entry, offset).into_iter();
        found.filter_map(|kind| kinds.get(usize::from(kind)).copied()).collect()
    }

    /// Records the interpreter's moves. It runs no actions and has no limit on depth.
    pub fn trace(&self, entry: u16) -> Trace {
        Trace::new(self.source(), entry)
    }

    #[inline]
    fn check_size(&self) -> Result<(), Error> {
        if is_too_large(self.text) { Err(Error::too_large()) } else { Ok(()) }
    }

    fn source(&self) -> Source<'_> {
        Source { supplied: self.supplied.as_ref(), ..self.text_source() }
    }

    #[inline]
    fn text_source(&self) -> Source<'src> {
        Source { max_depth: self.limits.depth, ..Source::new(self.grammar, self.text) }
    }

    #[inline]
    fn text_input<I: FromText<'src>>(&self) -> ParseState<I> {
        ParseState::new(I::new(self.text_source()), self.limits)
    }

    fn token_input(&self, edits: Option<Edits>) -> ParseState<TokenInput<'_, 'src>> {
        let guards = edits.as_ref().map(|edits| Box::new(Guards::assuming(edits.assumed.clone())));
        let mut state =
            ParseState::new(TokenInput::new(self.source(), self.text, edits), self.limits);
        state.guards = guards;
        state
    }

    /// Runs the generated parser on the input as it was given.
    fn run<'a, I: FromText<'src>, X, T>(
        &'a self,
        extra: &mut X,
        on_text: Runner<I, X, T>,
        on_tokens: Runner<TokenInput<'a, 'src>, X, T>,
    ) -> Result<T, Failure> {
        match self.supplied {
            Some(_) => on_tokens(self.token_input(None), extra),
            None => on_text(self.text_input(), extra),
        }
        .map(|(value, _)| value)
    }

    /// A tree that would pass 32 bits is that of no text.
    fn build_tree(
        &self,
        entry: u16,
        syntax: &SyntaxTables,
        scan: Scan,
    ) -> (&'src str, Storage, Vec<Error>) {
        let (source, limits) = (self.source(), self.limits);
        let builder = TreeBuilder { source, syntax, entry, limits, max_bytes: usize::MAX };
        let refusal = || {
            let builder = TreeBuilder { source: Source::new(self.grammar, ""), ..builder };
            ("", builder.flat(&Edits::default(), &[]), vec![Error::too_large()])
        };
        if is_too_large(self.text) {
            return refusal();
        }
        if let Some(storage) = builder.predict(scan) {
            return (self.text, storage, Vec::new());
        }
        let mut repaired = self.repair(entry);
        let built = builder.interpret(&repaired.edits, &repaired.repairs);
        match built {
            Err(NoTree::TooLarge) => return refusal(),
            Err(NoTree::TooDeep(limit, position)) => {
                let failure = Failure { position, cause: Cause::TooDeep(limit) };
                self.add_failure(entry, &mut repaired, failure);
            }
            Ok(_) | Err(NoTree::NotADerivation) => {}
        }
        let storage = built.unwrap_or_else(|_| builder.flat(&repaired.edits, &repaired.repairs));
        (self.text, storage, self.finish(Some(()), repaired).errors)
    }

    fn completions(&self, entry: u16, offset: usize) -> Vec<Kind> {
        if is_too_large(self.text) {
            return Vec::new();
        }
        let source = Source { horizon: Some(offset.min(self.text.len()) as u32), ..self.source() };
        let repaired = repair_unlocated(source, entry, Strategy::Repair, self.limits);
        completions(source, entry, repaired.edits)
    }

    fn repair(&self, entry: u16) -> Repaired {
        repair_unlocated(self.source(), entry, Strategy::Repair, self.limits)
    }

    fn finish<T>(&self, value: Option<T>, repaired: Repaired) -> Recovered<T> {
        let Repaired { mut errors, repairs, .. } = repaired;
        // A guard's nesting stops both the interpreter and the generated parser.
        let mut is_too_deep = false;
        errors.retain(|e| {
            e.kind() != ErrorKind::TooDeep || !core::mem::replace(&mut is_too_deep, true)
        });
        locate_all(self.text, &mut errors);
        Recovered { value, errors, repairs }
    }

    #[cold]
    fn explain(&self, entry: u16, failure: Failure) -> Error {
        self.explain_with(Interpreter::new, entry, failure)
    }

    /// Why the generated parser stopped. A syntax error at the next token outranks any other cause.
    #[cold]
    fn explain_with<'a>(
        &'a self,
        new: fn(Source<'a>, u16) -> Interpreter<'a>,
        entry: u16,
        Failure { position, cause }: Failure,
    ) -> Error {
        let last = if matches!(cause, Cause::Syntax) { usize::MAX } else { position };
        let error = new(self.source(), entry).first_error(last);
        let next = &mut || new(self.source(), entry).token_at(position);
        error.unwrap_or_else(|| self.describe(cause, next)).located(self.text)
    }

    /// What follows a whole prefix is no syntax error, and so outranks nothing.
    #[cold]
    fn explain_prefix(&self, entry: u16, failure: Failure) -> Error {
        if matches!(failure.cause, Cause::Syntax) || !Guards::has_prefix(self.source(), entry) {
            return self.explain(entry, failure);
        }
        let next = &mut || Interpreter::new(self.source(), entry).token_at(failure.position);
        self.describe(failure.cause, next).located(self.text)
    }

    /// The error for a `cause` that the interpreter cannot see. `next` finds the unread token.
    fn describe(&self, cause: Cause, next: &mut dyn FnMut() -> Lexeme) -> Error {
        match cause {
            Cause::Action(error) => error,
            Cause::TooDeep(limit) => Error::too_deep(next().span(), limit, self.limits),
            // The two can disagree about the syntax only if a `with` scanner is not pure.
            Cause::Syntax | Cause::Withheld => {
                Error::new(ErrorKind::UnexpectedToken, next().span(), "unexpected token".into())
            }
        }
    }

    /// If `failure` leaves no value whatever is repaired: its error, then the syntax errors after it.
    fn fatal(&self, entry: u16, failure: Failure) -> Option<Repaired> {
        let has_acted = self.grammar.tables.has_actions;
        if matches!(failure.cause, Cause::Syntax) && !has_acted {
            return None;
        }
        let error = self.explain(entry, failure);
        (has_acted || error.kind() == ErrorKind::TooDeep).then(|| {
            let mut repaired = if has_acted { Repaired::default() } else { self.repair(entry) };
            repaired.errors.insert(0, error);
            repaired
        })
    }

    /// Adds, in its place, the error of a run over the repaired input.
    fn add_failure(
        &self,
        entry: u16,
        repaired: &mut Repaired,
        Failure { position, cause }: Failure,
    ) {
        if matches!(cause, Cause::Action(..) | Cause::TooDeep(_)) || repaired.errors.is_empty() {
            let mut tokens = tokens(self.source(), entry, repaired.edits.clone());
            let error =
                self.describe(cause, &mut || tokens.nth(position).unwrap_or(self.source().end()));
            repaired.insert(position, error);
        }
    }
}
