//! Finds the rules among a file's lines: which start one, which continue one, and which to ignore.

use super::arrows::{self, Arrow};
use super::heads::{self, Heads, MAX_WORDS, Opening};
use super::line::{self, Line};
use super::prose;
use super::rule::Rule;
use super::scan::{Kind, Piece, Scanner, is_bar};
use crate::notation::limits;
use crate::notation::options::Options;
use crate::notation::source::bytes;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use std::collections::HashSet;

pub struct Found<'a> {
    pub rules: Vec<Rule>,
    /// The one that most rules have.
    pub arrow: Arrow<'a>,
    /// The first line that lengthens an alternative.
    pub run_on: Option<Loc>,
    pub passed_over: Vec<Line<'a>>,
}

pub fn read<'a>(text: &'a str, options: &Options) -> Result<Found<'a>, Diagnostic> {
    let mut lines = line::with_content(text);
    for (Line { text, offset, .. }, count) in lines.iter().zip(1..) {
        limits::LINE.check(text.chars().count(), bytes(*offset, *offset))?;
        limits::LINES.check(count, bytes(*offset, *offset))?;
    }
    lines.retain(|&line| !prose::is_answer(line));
    let Some(Heads { scanner, openings, arrow }) = heads::find(text, &lines) else {
        let loc = lines.first().map_or(Loc::default(), Line::loc);
        return Err(Diagnostic::error(loc, "there is no rule in this file")
            .help("write one rule a line, such as `S -> a S b | ε`"));
    };
    let bodies = lines
        .iter()
        .zip(&openings)
        .map(|(line, opening)| opening.as_ref().map_or(*line, |o| o.rest));
    let words = bodies.flat_map(|body| body.text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let found = Found { rules: Vec::new(), arrow, run_on: None, passed_over: Vec::new() };
    let (used, phrases) = (words.collect(), HashSet::new());
    let mut reader = Reader { scanner, options, used, phrases, found, indent: 0, has_label: false };
    let mut read_to = 0;
    for (line, opening) in lines.into_iter().zip(openings) {
        if line.offset >= read_to {
            read_to = reader.line(line, opening)?;
        }
    }
    let Reader { mut found, phrases, .. } = reader;
    found
        .rules
        .iter_mut()
        .filter(|_| !phrases.is_empty())
        .for_each(|rule| join_phrases(&mut rule.body, &phrases));
    Ok(found)
}

struct Reader<'a, 'o> {
    scanner: Scanner,
    options: &'o Options,
    /// The words that are somewhere other than before an arrow.
    used: HashSet<&'a str>,
    /// The heads of several words.
    phrases: HashSet<String>,
    found: Found<'a>,
    /// These two are of the latest head's line.
    indent: usize,
    has_label: bool,
}

impl<'a> Reader<'a, '_> {
    /// Gives the offset that it has read to.
    fn line(&mut self, line: Line<'a>, opening: Option<Opening<'_>>) -> Result<usize, Diagnostic> {
        let is_first = self.found.rules.is_empty();
        let is_outdented = is_first || line.indent <= self.indent;
        match opening {
            Some(opening) if is_outdented && self.is_remark(&opening) => {
                self.found.passed_over.push(line);
            }
            Some(opening) if is_outdented || self.starts_rule_anywhere(&opening) => {
                let Opening { head, arrow, rest, has_label, is_phrase } = opening;
                self.phrases.extend(is_phrase.then(|| head.text.clone()));
                let body = self.pieces(rest.skip(arrow.text.len()))?;
                let arrow = bytes(rest.offset, rest.offset + arrow.text.len());
                self.found.rules.push(Rule { head, arrow, body });
                (self.indent, self.has_label) = (line.indent, has_label);
                return Ok(rest.loc().last);
            }
            _ if is_first && prose::has_rule_signs(line) => {
                return Err(not_a_rule(line).help("if the line is a title, start it with `#`"));
            }
            _ if is_first || is_outdented && prose::is_sentence(line) => {
                self.found.passed_over.push(line)
            }
            _ => self.continuation(line)?,
        }
        Ok(line.loc().last)
    }

    fn starts_rule_anywhere(&self, opening: &Opening<'_>) -> bool {
        !opening.is_phrase && (opening.arrow.is_strong || opening.arrow == self.found.arrow)
    }

    /// `Note: …` or `V = {S, A}`, among rules that have another arrow.
    fn is_remark(&self, Opening { head, arrow, rest, .. }: &Opening<'_>) -> bool {
        let body = rest.skip(arrow.text.len()).text;
        let is_unused = !self.used.contains(&*head.text) && !head.text.contains(['\'', ' ', '-']);
        let is_set =
            body.starts_with(['{', '(']) && body.contains(',') && !body.contains(['"', '\'']);
        let is_title = arrow.text == ":" && (self.found.rules.is_empty() || is_unused);
        *arrow != self.found.arrow
            && !arrow.is_strong
            && !prose::has_rule_signs(*rest)
            && (is_title || is_set)
    }

    fn continuation(&mut self, line: Line<'_>) -> Result<(), Diagnostic> {
        // In `0 | 1`, the number is a terminal.
        let is_labelled = self.has_label && !line.text.starts_with(is_bar);
        let unlabelled = if is_labelled { line.without_label() } else { line };
        let arrow =
            arrows::leading(unlabelled.text).filter(|a| a.is_strong && *a == self.found.arrow);
        let is_open = self.body().last().is_none_or(|last| last.kind == Kind::Bar);
        let starts_with = |bar: &str| unlabelled.text.split_whitespace().next() == Some(bar);
        let pieces = if unlabelled.text.starts_with(is_bar)
            || self.options.bars.iter().any(|bar| starts_with(bar))
        {
            self.pieces(unlabelled)?
        } else if let Some(Arrow { text, .. }) = arrow {
            let loc = bytes(unlabelled.offset, unlabelled.offset + text.len());
            self.body().push(Piece { kind: Kind::Bar, text: "|".to_owned(), loc });
            self.pieces(unlabelled.skip(text.len()))?
        } else if line.indent <= self.indent && !is_open && !matches!(line.text, ";" | ".") {
            return Err(not_a_rule(line)
                .help("to continue the rule above, indent the line or start it with `|`"));
        } else {
            // Below `A ->`, a line that is not indented may be a rule that went wrong.
            let is_doubtful = !is_open && !line.text.starts_with('/') || line.indent <= self.indent;
            self.found.run_on = self.found.run_on.or(is_doubtful.then(|| line.loc()));
            self.pieces(line)?
        };
        self.body().extend(pieces);
        Ok(())
    }

    fn body(&mut self) -> &mut Vec<Piece> {
        &mut self.found.rules.last_mut().expect("a continuation follows a rule").body
    }

    fn pieces(&self, line: Line<'_>) -> Result<Vec<Piece>, Diagnostic> {
        let mut pieces = self.scanner.pieces(line.text, line.offset)?;
        let is_declared = |piece: &&mut Piece| self.options.is_terminal(&piece.text);
        pieces.iter_mut().filter(is_declared).for_each(|piece| piece.kind = Kind::Terminal);
        Ok(pieces)
    }
}

fn not_a_rule(line: Line<'_>) -> Diagnostic {
    Diagnostic::error(line.loc(), "this line does not start with one name and an arrow")
        .help("a rule looks like `S -> a S b | ε`")
}

/// Makes one piece of each run of words that is a head, the longest first.
fn join_phrases(body: &mut Vec<Piece>, phrases: &HashSet<String>) {
    let old = std::mem::take(body);
    let mut rest = &old[..];
    while let Some(first) = rest.first() {
        let words = rest.iter().take(MAX_WORDS).take_while(|piece| piece.kind == Kind::Word);
        let words: Vec<&str> = words.map(|word| &*word.text).collect();
        let count = (2..=words.len()).rfind(|&count| phrases.contains(&words[..count].join("_")));
        body.push(count.map_or(first.clone(), |count| Piece {
            text: words[..count].join("_"),
            loc: first.loc.to(rest[count - 1].loc),
            kind: Kind::Word,
        }));
        rest = &rest[count.unwrap_or(1)..];
    }
}
