//! Makes the mistakes that people make, in a valid file.

use fastrand::Rng;
use ll1::Grammar;
use ll1_runtime::interpreter::{check, tokens};
use ll1_runtime::lexer::{Edits, Source};
use ll1_runtime::recovery::{Strategy, repair};
use ll1_runtime::tables::Category;
use std::collections::BTreeSet;
use std::ops::Range;

/// The fewest lines between two mistakes that are far apart.
const FAR: usize = 8;
const SEPARATORS: [&str; 5] = [",", ";", ":", ".", "="];
const CLOSERS: [&str; 5] = [")", "]", "]]", "}", "end"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    LostSeparator,
    LostCloser,
    LostClosingLine,
    MisspeltKeyword,
    StrayToken,
    LostQuote,
    WrongToken,
}

const SLIPS: [Kind; 5] = [
    Kind::LostSeparator,
    Kind::LostCloser,
    Kind::LostClosingLine,
    Kind::MisspeltKeyword,
    Kind::StrayToken,
];

#[derive(Clone, Debug)]
pub struct Mistake {
    range: Range<usize>,
    text: String,
    /// Where the first error starts if this is the only mistake.
    error: usize,
}

impl Mistake {
    fn growth(&self) -> isize {
        self.text.len() as isize - self.range.len() as isize
    }

    /// Where its error is in the valid file. One inside the mistake is at its start.
    fn noticed_at(&self) -> usize {
        match self.error >= self.range.start + self.text.len() {
            true => self.error.wrapping_add_signed(-self.growth()),
            false => self.error.min(self.range.start),
        }
    }
}

/// Whether one mistake changes the very token at which another is noticed, so that no error can be there.
fn is_any_error_lost(mistakes: &[Mistake]) -> bool {
    let hides = |a: &Mistake, b: &Mistake| {
        a.range != b.range && (a.range.start == b.noticed_at() || a.range.contains(&b.noticed_at()))
    };
    mistakes.iter().any(|a| mistakes.iter().any(|b| hides(a, b)))
}

pub struct File<'a> {
    grammar: &'static Grammar,
    entry: u16,
    text: &'a str,
    /// Those that were written, each with whether it is a literal.
    tokens: Vec<(Range<usize>, bool)>,
    line_starts: Vec<usize>,
}

impl<'a> File<'a> {
    /// `None` if it is invalid, or too short for three mistakes that are far apart.
    pub fn new(grammar: &'static Grammar, rule: &str, text: &'a str) -> Option<Self> {
        let entry =
            grammar.tables.nonterminals.iter().position(|each| each.symbol == rule).unwrap() as u16;
        let source = Source::new(grammar, text);
        let tokens = tokens(source, entry, Edits::default())
            .filter(|token| !text[token.start..token.end].trim().is_empty())
            .map(|token| {
                (
                    token.start..token.end,
                    grammar.tables.category(token.kind) == Some(Category::Literal),
                )
            });
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let file = Self { grammar, entry, text, tokens: tokens.collect(), line_starts };
        (check(source, entry).is_ok() && file.line_starts.len() > 4 * FAR && file.tokens.len() > 80)
            .then_some(file)
    }

    /// Three slips, one in each third of the tokens.
    pub fn far_apart(&self, random: &mut Rng) -> Option<Vec<Mistake>> {
        let third = self.tokens.len() / 3;
        let mistakes: Vec<_> = (0..3)
            .map(|part| self.slip(part * third..(part + 1) * third, random))
            .collect::<Option<_>>()?;
        let is_far =
            |pair: &[Mistake]| self.line(pair[0].range.end) + FAR <= self.line(pair[1].range.start);
        (mistakes.windows(2).all(is_far) && !is_any_error_lost(&mistakes)).then_some(mistakes)
    }

    /// Two slips, the second on the line after the first.
    pub fn neighbours(&self, random: &mut Rng) -> Option<Vec<Mistake>> {
        let first = self.slip(0..self.tokens.len(), random)?;
        let line = self.line(first.range.start) + 1;
        let index = |line| self.tokens.partition_point(|token| self.line(token.0.start) < line);
        let second = self.slip(index(line)..index(line + 1), random)?;
        let (is_apart, both) = (first.range.end <= second.range.start, vec![first, second]);
        (is_apart && !is_any_error_lost(&both)).then_some(both)
    }

    pub fn lost_quote(&self, random: &mut Rng) -> Option<Vec<Mistake>> {
        Some(vec![self.mistake(Kind::LostQuote, 0..self.tokens.len(), random)?])
    }

    pub fn wrong_token(&self, random: &mut Rng) -> Option<Vec<Mistake>> {
        Some(vec![self.mistake(Kind::WrongToken, 0..self.tokens.len(), random)?])
    }

    /// Where the errors would start if each mistake got the one that it gives alone.
    pub fn wanted(&self, mistakes: &[Mistake]) -> BTreeSet<usize> {
        let place = |own: &Mistake| {
            let is_before =
                |other: &&Mistake| other.range != own.range && other.range.end <= own.noticed_at();
            own.error
                .wrapping_add_signed(mistakes.iter().filter(is_before).map(Mistake::growth).sum())
        };
        mistakes.iter().map(place).collect()
    }

    /// Where the errors of recovery start.
    pub fn reported(&self, mistakes: &[Mistake]) -> Vec<usize> {
        let text = self.with(mistakes);
        let errors = repair(Source::new(self.grammar, &text), self.entry, Strategy::Repair).errors;
        errors.iter().map(|error| error.span().start()).collect()
    }

    fn with(&self, mistakes: &[Mistake]) -> String {
        let mut text = self.text.to_owned();
        mistakes
            .iter()
            .rev()
            .for_each(|mistake| text.replace_range(mistake.range.clone(), &mistake.text));
        text
    }

    /// A mistake of any kind in [`SLIPS`], with all kinds as likely as can be.
    fn slip(&self, tokens: Range<usize>, random: &mut Rng) -> Option<Mistake> {
        let mut kinds = SLIPS;
        random.shuffle(&mut kinds);
        kinds.into_iter().find_map(|kind| self.mistake(kind, tokens.clone(), random))
    }

    /// A mistake at one of these tokens that makes the file invalid, if a few tries find one.
    fn mistake(&self, kind: Kind, tokens: Range<usize>, random: &mut Rng) -> Option<Mistake> {
        let mut order: Vec<usize> = tokens.collect();
        random.shuffle(&mut order);
        let changes = order.into_iter().filter_map(|token| self.change(kind, token, random));
        changes.take(3).find_map(|(range, text)| {
            let mistake = Mistake { range, text, error: 0 };
            let text = self.with(std::slice::from_ref(&mistake));
            let error = check(Source::new(self.grammar, &text), self.entry).err()?;
            Some(Mistake { error: error.span().start(), ..mistake })
        })
    }

    fn change(&self, kind: Kind, token: usize, random: &mut Rng) -> Option<(Range<usize>, String)> {
        let (range, is_literal) = self.tokens[token].clone();
        let text = &self.text[range.clone()];
        match kind {
            Kind::LostSeparator if is_literal && SEPARATORS.contains(&text) => {
                Some((range, " ".into()))
            }
            Kind::LostCloser if is_literal && CLOSERS.contains(&text) => Some((range, " ".into())),
            Kind::LostClosingLine if is_literal && CLOSERS.contains(&text) => {
                let line = self.line(range.start);
                let line = self.line_starts[line]..*self.line_starts.get(line + 1)?;
                let closes = |c: char| ")]},;.".contains(c) || c.is_whitespace();
                let is_first = self.text[line.start..range.start].trim().is_empty();
                (is_first && self.text[range.end..line.end].chars().all(closes))
                    .then(|| (line, String::new()))
            }
            Kind::MisspeltKeyword
                if is_literal && text.len() > 1 && text.ends_with(char::is_alphabetic) =>
            {
                Some((range, misspelt(text, random)))
            }
            Kind::StrayToken | Kind::WrongToken => {
                let stray = &self.text[self.tokens[random.usize(..self.tokens.len())].0.clone()];
                // It must not run into the word before it, nor change the indentation.
                let touches = self.text[..range.start].ends_with(|c: char| !c.is_whitespace());
                let text = format!("{}{stray} ", if touches { " " } else { "" });
                let end = if kind == Kind::WrongToken { range.end } else { range.start };
                (!stray.contains('\n')).then_some((range.start..end, text))
            }
            Kind::LostQuote => {
                let quote =
                    ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| text.ends_with(quote))?;
                (text.len() > 2 * quote.len())
                    .then(|| (range.end - quote.len()..range.end, String::new()))
            }
            _ => None,
        }
    }

    fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }
}

/// `word` with one letter left out, doubled, changed, or swapped with the next.
fn misspelt(word: &str, random: &mut Rng) -> String {
    let mut letters: Vec<char> = word.chars().collect();
    let at = random.usize(usize::from(word.starts_with('@'))..letters.len() - 1);
    match random.usize(..4) {
        0 => _ = letters.remove(at + 1),
        1 => letters.insert(at, letters[at]),
        2 => letters[at + 1] = random.lowercase(),
        _ => letters.swap(at, at + 1),
    }
    letters.into_iter().collect()
}
