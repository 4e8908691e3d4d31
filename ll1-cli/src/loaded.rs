//! The grammar that a subcommand works on: read from any notation, and analysed.

use crate::args::{Remedies, Source};
use crate::console::{Console, Failure, Outcome};
use crate::file::File;
use crate::message::{self, Message};
use crate::notation::{self, Notation, Precedence};
use crate::{greedy, hints, rust};
use ll1_frontend::analyze_model;
use ll1_frontend::resolve;
use ll1_frontend::suggest::did_you_mean;
use ll1_grammar::analysis::Analysis;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::flat::{Flat, NonterminalId};
use ll1_grammar::lower::Keep;
use ll1_grammar::model::{Grammar, RuleId};
use ll1_grammar::table::Table;
use proc_macro2::{Span, TokenStream};
use std::ops::Range;

pub struct LoadedGrammar {
    pub file: File,
    /// The module of an `ll1!` call, or nothing.
    pub scope: String,
    pub analysis: Analysis,
    pub start: RuleId,
    pub remedies: Remedies,
    /// Whether a yacc file declares precedence that this grammar is shown without.
    pub omits_precedence: bool,
    origin: Origin,
    /// What the reader reported, which the analysis has too.
    reading: Vec<Diagnostic>,
}

enum Origin {
    Text(Notation),
    /// With the bytes of each token that a [`Loc`] counts.
    Rust(Vec<Range<usize>>),
}

/// How much a subcommand asks of a grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Rules that could be read.
    Rules,
    /// No errors but conflicts.
    Language,
    /// No errors.
    Parser,
}

struct Read {
    grammar: Grammar,
    precedence: Precedence,
    diagnostics: Vec<Diagnostic>,
    origin: Origin,
    scope: String,
}

impl LoadedGrammar {
    /// Loads a grammar as its parser has it, with the precedence that a yacc file declares.
    pub fn load(source: &Source, remedies: Remedies) -> Outcome<Self> {
        Self::new(source, remedies, true)
    }

    fn new(source: &Source, remedies: Remedies, with_precedence: bool) -> Outcome<Self> {
        let file = File::grammar(&source.file)?;
        let is_rust = rust::is_rust(&source.file, &file.text);
        let Read { mut grammar, precedence, diagnostics: mut reading, origin, scope } =
            if is_rust { read_rust(&file, source)? } else { read_text(&file, source)? };
        let omits_precedence = !with_precedence && !precedence.operators.is_empty();
        if with_precedence {
            for (rule, index, operator) in precedence.operators {
                grammar.rules[rule].alternatives[index].operator = Some(operator);
            }
            reading.extend(precedence.warnings);
        }
        let is_read = !reading.iter().any(Diagnostic::is_error);
        let start =
            choose_start(&mut grammar, source.start.as_deref().filter(|_| is_read), is_rust)?;
        if !is_rust && source.start.is_none() {
            reading.extend(unused_rules(&grammar));
        }
        grammar.rules.iter_mut().for_each(|rule| rule.rewrite |= remedies.rewrite);
        let keep = if is_rust { Keep::Values } else { Keep::Everything };
        let mut analysis = analyze_model(grammar, keep, reading.clone());
        if let Some(settled) = remedies.greedy.then(|| greedy::settle(&analysis)).flatten() {
            analysis = analyze_model(settled, keep, reading.clone());
        }
        Ok(Self { file, scope, analysis, start, remedies, omits_precedence, origin, reading })
    }

    /// Loads a grammar that meets `need`, or shows why it does not. Rules are shown as they are
    /// written, so without precedence.
    pub fn open(
        source: &Source,
        remedies: Remedies,
        need: Need,
        console: &mut Console,
    ) -> Outcome<Self> {
        let loaded = Self::new(source, remedies, need != Need::Rules)?;
        loaded.require(need, console)?;
        Ok(loaded)
    }

    /// Shows the errors that `need` cannot do with, and any warnings about the notation.
    pub fn require(&self, need: Need, console: &mut Console) -> Outcome {
        let warnings = self.reading.iter().filter(|d| self.notation().is_some() && !d.is_error());
        let errors = self.obstacles(need);
        let shown: Vec<Message> =
            warnings.chain(errors.iter().copied()).map(|d| self.message(d)).collect();
        message::show(&shown, &self.file, console);
        if errors.is_empty() { Ok(()) } else { Err(Failure::Rejected) }
    }

    pub fn obstacles(&self, need: Need) -> Vec<&Diagnostic> {
        let is_read = !self.reading.iter().any(Diagnostic::is_error)
            && !self.analysis.tables.written.flat.is_cut_short;
        let errors = self.analysis.diagnostics.iter().filter(|d| d.is_error());
        match need {
            Need::Rules if is_read => Vec::new(),
            Need::Rules | Need::Language => errors.filter(|d| !d.is_conflict()).collect(),
            Need::Parser => errors.collect(),
        }
    }

    /// `None` for Rust.
    pub fn notation(&self) -> Option<Notation> {
        if let Origin::Text(notation) = self.origin { Some(notation) } else { None }
    }

    /// What a grammar without errors is, such as "LL(1) once rewritten".
    pub fn description(&self) -> String {
        let how = if self.analysis.tables.rewritten.is_some() { " once rewritten" } else { "" };
        let but = if self.grammar().has_guards() { " apart from its guards" } else { "" };
        let is_yacc = self.notation() == Some(Notation::Yacc);
        let given = if is_yacc && operator_count(self.grammar()) > 0 {
            " given its precedence"
        } else {
            ""
        };
        format!("LL(1){how}{given}{but}")
    }

    /// Why only a predictive parser says what the grammar's sentences are, if that is so.
    pub fn why_predictive(&self) -> Option<&'static str> {
        if self.grammar().has_contexts() {
            return Some("its tokens depend on their place, which only a predictive parser knows");
        }
        let why = "its guards settle the choices of a predictive parser, and a search makes none";
        self.grammar().has_guards().then_some(why)
    }

    /// Whether textbook notation can say all of it, which has no patterns and no precedence.
    pub fn is_textbook(&self) -> bool {
        matches!(self.notation(), Some(Notation::Textbook | Notation::Yacc))
            && operator_count(self.grammar()) == 0
    }

    pub fn grammar(&self) -> &Grammar {
        &self.analysis.grammar
    }

    /// An analysis that keeps every token, as trees need. `None` if its own already does.
    pub fn analysis_for_trees(&self) -> Option<Analysis> {
        let is_rust = self.notation().is_none();
        is_rust.then(|| analyze_model(self.grammar().clone(), Keep::Everything, Vec::new()))
    }

    /// The table to show: that of the grammar as written, unless a rewrite was asked for.
    pub fn table(&self) -> &Table {
        let tables = &self.analysis.tables;
        if self.remedies.rewrite { tables.parser() } else { &tables.written }
    }

    /// The start rule's nonterminal in a form of this grammar.
    pub fn entry(&self, flat: &Flat) -> NonterminalId {
        let is_start = |id: &NonterminalId| flat.nonterminals[*id].rule == self.start;
        flat.entries.iter().copied().find(is_start).expect("the start rule is an entry")
    }

    pub fn messages(&self) -> Vec<Message> {
        self.analysis.diagnostics.iter().map(|diagnostic| self.message(diagnostic)).collect()
    }

    fn message(&self, diagnostic: &Diagnostic) -> Message {
        let Diagnostic { message: text, notes, help, loc, .. } = diagnostic.clone();
        let help = match self.origin {
            Origin::Text(_) => hints::for_textbook(&help),
            Origin::Rust(_) => help.into_iter().map(|help| help.text).collect(),
        };
        Message { is_error: diagnostic.is_error(), text, range: self.bytes(loc), notes, help }
    }

    pub fn bytes(&self, Loc { first, last }: Loc) -> Range<usize> {
        let (start, end) = match &self.origin {
            Origin::Text(_) => (first, last),
            Origin::Rust(tokens) => (tokens[first].start, tokens[last].end),
        };
        start..end.max(start)
    }
}

pub fn operator_count(grammar: &Grammar) -> usize {
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.filter(|alternative| alternative.operator.is_some()).count()
}

fn read_rust(file: &File, source: &Source) -> Outcome<Read> {
    let options = source.options();
    if options.implies_textbook() || options.ebnf.is_some() || options.notation.is_some() {
        let flags = "flags such as --ebnf and --letters are for textbook grammars";
        return Err(Failure::Usage(format!("{} is Rust, and {flags}", file.name)));
    }
    let tokens = match file.text.parse::<TokenStream>() {
        Ok(tokens) => tokens,
        Err(error) => {
            let error_here = Diagnostic::error(Loc::default(), "this is not made of Rust's tokens")
                .help("look for a bracket, quotation or comment that is not closed");
            let places = vec![error.span().byte_range()];
            return Ok(Read::unreadable(error_here, Origin::Rust(places)));
        }
    };
    let rust::Call { scope, body } = rust::pick(file, tokens, source.grammar.as_deref())?;
    let resolve::Read { grammar, spans, diagnostics } = resolve::read(body.stream());
    // The span of an empty call is in no file.
    let place = |span: &Span| Some(span.byte_range()).filter(|range| range.end > 0);
    let places = spans.iter().map(|span| place(span).unwrap_or(body.span().byte_range()));
    let (precedence, origin) = (Precedence::default(), Origin::Rust(places.collect()));
    Ok(Read { grammar, precedence, diagnostics, origin, scope })
}

fn read_text(file: &File, source: &Source) -> Outcome<Read> {
    if source.grammar.is_some() {
        let message = format!("{} has no `ll1!` call for --grammar to pick", file.name);
        return Err(Failure::Usage(message));
    }
    Ok(match notation::read(&file.text, &source.options()) {
        Ok(notation::Read { notation, grammar, precedence, warnings: diagnostics }) => Read {
            grammar,
            precedence,
            diagnostics,
            origin: Origin::Text(notation),
            scope: String::new(),
        },
        Err(error) => Read::unreadable(error, Origin::Text(Notation::Textbook)),
    })
}

impl Read {
    fn unreadable(error: Diagnostic, origin: Origin) -> Self {
        let (grammar, precedence, scope) = Default::default();
        Self { grammar, precedence, diagnostics: vec![error], origin, scope }
    }
}

/// In a textbook grammar, an unused rule is often the sign of a misreading.
fn unused_rules(grammar: &Grammar) -> impl Iterator<Item = Diagnostic> {
    let unused = grammar.rules.iter().zip(grammar.used_rules()).filter(|rule| !rule.1);
    unused.map(|(rule, _)| {
        let start = &grammar.rules[0].name.text;
        Diagnostic::warning(rule.name.loc, format!("the rule `{}` is never used", rule.name.text))
            .help(format!("parsing starts from the first rule, `{start}`; --start picks another"))
    })
}

/// Makes the `wanted` rule an entry: in a textbook grammar, the only one.
fn choose_start(grammar: &mut Grammar, wanted: Option<&str>, is_rust: bool) -> Outcome<RuleId> {
    let rules = &mut grammar.rules;
    let Some(wanted) = wanted else {
        return Ok(RuleId(rules.iter().position(|rule| rule.is_entry).unwrap_or(0)));
    };
    let Some(index) = rules.iter().position(|r| r.name.text == wanted && r.params.is_empty())
    else {
        let plain = rules.iter().filter(|rule| rule.params.is_empty());
        let meant = did_you_mean(wanted, plain.map(|rule| rule.name.text.as_str()));
        let hint = meant.map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
        return Err(Failure::Usage(format!("there is no rule `{wanted}` to start from{hint}")));
    };
    rules[0].is_entry &= is_rust;
    rules[index].is_entry = true;
    Ok(RuleId(index))
}
