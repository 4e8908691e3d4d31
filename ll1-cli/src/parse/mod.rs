//! `ll1 parse`: runs a grammar on a text, and shows the result in the forms asked for.

mod backtrack;
mod predictive;
mod search;
mod trace;
mod tree;

use crate::args::{Parse, Recover};
use crate::console::{Console, Failure, Outcome, Style};
use crate::file::{File, is_stdin};
use crate::json::Object;
use crate::message::{self, Message};
use crate::subject::{Need, Subject, is_conflict};
use crate::symbols::Symbols;
use crate::text::count;
use ll1_grammar::concrete::Tree;
use ll1_grammar::model::{Role, TokenId};
use ll1_grammar::shortest::{Cheapest, cheapest};
use ll1_runtime::interpret::Source;
use ll1_runtime::lexer::Lexeme;
use ll1_runtime::{Error, Grammar};
use serde_json::{Value, json};
use trace::Trace;
use tree::Drawing;

/// A derivation, or a trace in JSON, is quadratic in size.
const MAX_TOKENS_IN_FULL: usize = 2_000;
const MAX_TOKENS_TRACED: usize = 100_000;
const MAX_EMPTY_TREE: usize = 100_000;

/// What every way of parsing starts from.
struct Job<'a> {
    args: &'a Parse,
    subject: &'a Subject,
    grammar: &'static Grammar,
    input: &'a File,
    source: Source<'a>,
}

/// What every way of parsing ends with.
#[derive(Default)]
struct Parsed {
    /// The tokens that the trees' leaves number.
    lexemes: Vec<Lexeme>,
    /// At most one, unless all were asked for.
    trees: Vec<Tree>,
    trace: Option<Trace>,
    errors: Vec<Fault>,
    repairs: Vec<ll1_runtime::Repair>,
    /// What the result does or does not prove.
    verdict: Option<String>,
    /// Whether a search gave up.
    is_cut_short: bool,
}

struct Fault {
    message: Message,
    expected: Vec<&'static str>,
}

impl From<&Error> for Fault {
    fn from(error: &Error) -> Self {
        let message = Message::error(error.span().range(), error.message().to_owned());
        Self { message, expected: error.expected().collect() }
    }
}

pub fn run(args: &Parse, console: &mut Console) -> Outcome {
    if is_stdin(&args.view.source.file) && args.input.as_deref().is_some_and(is_stdin) {
        return Err(Failure::Usage("the grammar and the input cannot both be `-`".to_owned()));
    }
    let subject = Subject::load(&args.view.source, args.view.remedies)?;
    let input = match &args.input {
        Some(path) => File::input(path)?,
        None => File { name: "<text>".to_owned(), text: args.text.clone().unwrap_or_default() },
    };
    let need = if args.backtrack { Need::Language } else { Need::Parser };
    subject.require(need, console).inspect_err(|_| {
        if subject.obstacles(need).into_iter().all(is_conflict) {
            console.note("the grammar is not LL(1); --backtrack parses without a table");
        }
    })?;
    check_empty_trees(&subject, console)?;
    let grammar = subject.analysis.load();
    let source = Source::new(grammar, &input.text);
    let job = Job { args, subject: &subject, grammar, input: &input, source };
    job.check_length()?;
    let parsed = if args.backtrack { backtrack::parse(&job) } else { predictive::parse(&job) };
    if args.view.json {
        job.print_json(&parsed, console)?
    } else {
        job.print(&parsed, console)?
    }
    job.caveats(&parsed).iter().for_each(|caveat| console.note(caveat));
    if parsed.errors.is_empty() { Ok(()) } else { Err(Failure::Rejected) }
}

/// A few dozen rules such as `A -> B B` can take longer than a lifetime to match nothing.
fn check_empty_trees(subject: &Subject, console: &mut Console) -> Outcome {
    let flat = &subject.analysis.tables.written.flat;
    let sizes = cheapest(flat, &|production| (production.token_count() == 0).then_some(1));
    let is_huge = |size: &Option<Cheapest>| size.is_some_and(|size| size.cost > MAX_EMPTY_TREE);
    sizes.iter().position(is_huge).map_or(Ok(()), |index| {
        let name = &flat.nonterminals[index].name;
        Err(console.reject(&format!("`{name}` takes over {MAX_EMPTY_TREE} moves to match nothing")))
    })
}

impl Job<'_> {
    /// Panic mode is its moves: it builds no tree from an input with errors.
    fn wants_trace(&self, has_errors: bool) -> bool {
        let is_short = || self.source.lexemes().nth(MAX_TOKENS_IN_FULL).is_none();
        self.args.trace || has_errors && self.args.recover == Some(Recover::Panic) && is_short()
    }

    /// `false` for the leftmost, and `true` for the rightmost.
    fn derivation(&self) -> Option<bool> {
        (self.args.derivation || self.args.rightmost).then_some(self.args.rightmost)
    }

    fn check_length(&self) -> Outcome {
        let (what, limit) = match self.args {
            _ if self.derivation().is_some() => ("a derivation", MAX_TOKENS_IN_FULL),
            Parse { trace: true, view, .. } if view.json => ("a trace in JSON", MAX_TOKENS_IN_FULL),
            Parse { trace: true, .. } => ("a trace", MAX_TOKENS_TRACED),
            _ => return Ok(()),
        };
        let name = &self.input.name;
        self.source.lexemes().nth(limit).map_or(Ok(()), |_| {
            Err(Failure::Usage(format!(
                "{name} is too long for {what}: the limit is {limit} tokens"
            )))
        })
    }

    fn symbols(&self) -> Symbols {
        Symbols::new(self.subject.grammar(), &self.subject.analysis.tables.written.flat)
    }

    fn drawings<'a>(&'a self, parsed: &'a Parsed, symbols: &'a Symbols) -> Vec<Drawing<'a>> {
        let (grammar, text, lexemes) = (self.subject.grammar(), &self.input.text, &parsed.lexemes);
        parsed.trees.iter().map(|tree| Drawing { tree, grammar, symbols, text, lexemes }).collect()
    }

    fn print(&self, parsed: &Parsed, console: &mut Console) -> Outcome {
        let mut is_first = true;
        let mut part = |console: &mut Console| match std::mem::take(&mut is_first) {
            true => Ok(()),
            false => console.line(""),
        };
        if let Some(trace) = &parsed.trace {
            part(console)?;
            trace.print(console)?;
        }
        let symbols = self.symbols();
        let drawings = self.drawings(parsed, &symbols);
        let is_wanted = !self.args.trace || self.derivation().is_some() || self.args.all;
        for (index, drawing) in drawings.iter().enumerate().filter(|_| is_wanted) {
            part(console)?;
            if drawings.len() > 1 {
                console
                    .line(&console.palette.paint(Style::Bold, &format!("Tree {}", index + 1)))?;
            }
            match self.derivation() {
                Some(is_rightmost) => drawing.print_derivation(is_rightmost, console)?,
                None => drawing.print(console)?,
            }
        }
        if let Some(verdict) = &parsed.verdict {
            part(console)?;
            console.line(verdict)?;
        }
        message::show(parsed.errors.iter().map(|fault| &fault.message), self.input, console);
        Ok(())
    }

    fn print_json(&self, parsed: &Parsed, console: &mut Console) -> Outcome {
        let symbols = self.symbols();
        let drawings = self.drawings(parsed, &symbols);
        let trees: Vec<String> = drawings.iter().map(Drawing::to_json).collect();
        let mut object = Object::default();
        object.add("ok", parsed.errors.is_empty());
        object.add_text("tree", trees.first().map_or("null", String::as_str));
        if self.args.all {
            object.add_text("trees", &format!("[{}]", trees.join(",")));
        }
        if self.args.backtrack {
            object.add("cut_short", parsed.is_cut_short);
        }
        if let Some(is_rightmost) = self.derivation() {
            let forms = drawings.first().map(|d| d.derivation(is_rightmost).collect::<Value>());
            object.add("derivation", forms);
        }
        if let Some(trace) = &parsed.trace {
            object.add("trace", trace.to_json());
        }
        let errors = parsed.errors.iter().take(message::MAX_SHOWN).map(|fault| {
            let mut error = fault.message.to_json(self.input);
            error["expected"] = fault.expected.clone().into();
            error
        });
        object.add("errors", errors.collect::<Value>());
        if self.args.recover == Some(Recover::Repair) {
            object.add("repairs", parsed.repairs.iter().map(repair_to_json).collect::<Value>());
        }
        object.print(console)
    }

    /// Where this run may differ from the compiled parser's, or from what the user meant.
    fn caveats(&self, parsed: &Parsed) -> Vec<String> {
        let (model, is_rejected) = (self.subject.grammar(), !parsed.errors.is_empty());
        let mut caveats = Vec::new();
        if self.grammar.tables.has_actions && !is_rejected {
            caveats.push("actions do not run here, so none of them can reject the input".into());
        }
        let mut is_seen = vec![false; model.tokens.len()];
        if model.tokens.iter().any(|token| token.scanner.is_some()) {
            for lexeme in self.grammar.tables.lexer.lexemes(&self.input.text) {
                is_seen.get_mut(usize::from(lexeme.kind)).into_iter().for_each(|seen| *seen = true);
            }
        }
        for (index, token) in model.tokens.iter().enumerate() {
            let name = model.token_symbol(TokenId(index));
            if token.scanner.is_some() && is_seen[index] {
                caveats.push(format!(
                    "`with` scanners do not run here, so `{name}` matches only its opening"
                ));
            } else if token.patterns.is_empty() && token.role != Role::Skip && is_rejected {
                caveats
                    .push(format!("`{name}` comes from your own lexer, which does not run here"));
            }
        }
        let has_bad_text = || self.source.lexemes().any(|lexeme| lexeme.kind == Lexeme::BAD);
        if self.subject.is_textbook() && is_rejected && has_bad_text() {
            let symbols = self.symbols();
            let terminals = symbols.terminals();
            let number = count(terminals.len(), "terminal");
            caveats.push(format!("the grammar was read with {number}: {}", terminals.join(" ")));
        }
        caveats
    }
}

fn repair_to_json(repair: &ll1_runtime::Repair) -> Value {
    let is_insert = matches!(repair, ll1_runtime::Repair::Insert { .. });
    let (action, range) = (if is_insert { "insert" } else { "delete" }, repair.span().range());
    json!({ "action": action, "token": repair.token(), "start": range.start, "end": range.end })
}

fn token_of(lexeme: &Lexeme) -> TokenId {
    TokenId(lexeme.kind.into())
}
