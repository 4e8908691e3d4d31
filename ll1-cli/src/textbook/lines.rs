//! Finds the rules among a file's lines: which start one, which continue one, and which to ignore.

use super::scan::{self, Kind, Piece, is_bar, is_space};
use super::{bytes, limits};
use ll1_grammar::diagnostic::{Diagnostic, Loc};

/// The last two are what word processors put for `-->` in their symbol fonts.
const ARROWS: [&str; 11] =
    ["::=", "-->", "->", "–>", "—>", "→", "⟶", "⇒", "➔", "\u{f0e0}", "\u{f0ae}"];
/// These are also common terminals, and `:` is common in titles.
const WEAK_ARROWS: [&str; 4] = ["=>", ":=", "=", ":"];

/// One head with what follows its arrow. A head that is repeated has several.
#[derive(Debug)]
pub struct Rule {
    pub head: Piece,
    pub arrow: Loc,
    pub body: Vec<Piece>,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    /// Without the space around it.
    text: &'a str,
    offset: usize,
    indent: usize,
}

/// A line, or two, that start with a name and an arrow.
struct Opening<'a> {
    head: Piece,
    arrow: &'static str,
    /// From the arrow on.
    rest: Line<'a>,
}

pub fn rules(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Rule>, Diagnostic> {
    let lines = content_lines(text);
    for Line { text, offset, .. } in &lines {
        limits::LINE.check(text.chars().count(), bytes(*offset, *offset))?;
    }
    let openings: Vec<_> = (0..lines.len()).map(|index| opening(&lines[index..])).collect();
    let Some(arrow) = main_arrow(&openings) else {
        let loc = lines.first().map_or(Loc::default(), Line::loc);
        return Err(Diagnostic::error(loc, "there is no rule in this file")
            .help("write one rule a line, such as `S -> a S b | ε`"));
    };
    let mut reader = Reader { arrow, rules: Vec::new(), indent: 0, run_on: Vec::new() };
    let mut read_to = 0;
    for (line, opening) in lines.into_iter().zip(openings) {
        if line.offset >= read_to {
            read_to = reader.line(line, opening)?;
        }
    }
    let Reader { mut rules, run_on, .. } = reader;
    let is_terminated = strip_terminators(&mut rules);
    rules.iter().try_for_each(|rule| check_arrows(rule, arrow, is_terminated))?;
    if !is_terminated {
        warnings.extend(run_on.first().map(|&loc| {
            Diagnostic::warning(loc, "this line is read as more of the alternative above it")
                .help("if it is an alternative of its own, start it with `|`")
        }));
    }
    Ok(rules)
}

struct Reader {
    arrow: &'static str,
    rules: Vec<Rule>,
    /// That of the latest head.
    indent: usize,
    /// The lines that lengthen an alternative.
    run_on: Vec<Loc>,
}

impl Reader {
    /// Gives the offset that it has read to.
    fn line(&mut self, line: Line<'_>, opening: Option<Opening<'_>>) -> Result<usize, Diagnostic> {
        match opening.filter(|opening| self.starts_rule(line, opening.arrow)) {
            Some(Opening { head, arrow, rest }) => {
                let body = rest.skip(arrow.len()).pieces()?;
                let arrow = bytes(rest.offset, rest.offset + arrow.len());
                self.rules.push(Rule { head, arrow, body });
                self.indent = line.indent;
                return Ok(rest.loc().last);
            }
            None if self.rules.is_empty() => check_title(line)?,
            None => self.continuation(line)?,
        }
        Ok(line.loc().last)
    }

    fn starts_rule(&self, line: Line<'_>, arrow: &str) -> bool {
        match arrow {
            _ if arrow == self.arrow || ARROWS.contains(&arrow) => true,
            ":" if self.rules.is_empty() => false,
            _ => self.rules.is_empty() || line.indent <= self.indent,
        }
    }

    fn continuation(&mut self, line: Line<'_>) -> Result<(), Diagnostic> {
        let Some(Rule { body, .. }) = self.rules.last_mut() else { return Ok(()) };
        let unnumbered = line.without_number();
        if unnumbered.text.starts_with(is_bar) {
            body.extend(unnumbered.pieces()?);
        } else if unnumbered.text.starts_with(self.arrow) && ARROWS.contains(&self.arrow) {
            let loc = bytes(unnumbered.offset, unnumbered.offset + self.arrow.len());
            body.push(Piece { kind: Kind::Bar, text: "|".to_owned(), loc });
            body.extend(unnumbered.skip(self.arrow.len()).pieces()?);
        } else {
            let is_open = body.last().is_none_or(|last| last.kind == Kind::Bar);
            if line.indent <= self.indent && !is_open && !matches!(line.text, ";" | ".") {
                return Err(not_a_rule(line)
                    .help("to continue the rule above, indent the line or start it with `|`"));
            }
            self.run_on.extend((!is_open).then(|| line.loc()));
            body.extend(line.pieces()?);
        }
        Ok(())
    }
}

impl<'a> Line<'a> {
    fn loc(&self) -> Loc {
        bytes(self.offset, self.offset + self.text.len())
    }

    fn pieces(self) -> Result<Vec<Piece>, Diagnostic> {
        scan::pieces(self.text, self.offset)
    }

    /// Drops `length` bytes, and the space after them.
    fn skip(self, length: usize) -> Line<'a> {
        let text = self.text[length..].trim_start_matches(is_space);
        Line { text, offset: self.offset + self.text.len() - text.len(), ..self }
    }

    /// Drops a leading `1.`, `1)`, `(1)`, `[1]` or bullet.
    fn without_number(self) -> Line<'a> {
        let digits = self.text.trim_start_matches(['(', '[']);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        let rest = match after.strip_prefix(['.', ')', ']', ':', ' ', '\t']) {
            Some(rest) if after.len() < digits.len() => rest,
            _ => self.text.trim_start_matches(['•', '●']),
        };
        self.skip(self.text.len() - rest.len())
    }
}

fn content_lines(text: &str) -> Vec<Line<'_>> {
    let (mut lines, mut offset) = (Vec::new(), 0);
    for whole in text.split_inclusive('\n') {
        let indent = whole.chars().take_while(|&c| is_space(c)).count();
        let line = Line { text: whole.trim_end_matches(is_space), offset, indent }.skip(0);
        offset += whole.len();
        if !line.text.is_empty() && !is_comment(line.text) {
            lines.push(line);
        }
    }
    lines
}

fn is_comment(line: &str) -> bool {
    let is_between = |open, close| line.starts_with(open) && line.ends_with(close);
    line.starts_with('#')
        || line.starts_with("//")
        || is_between("/*", "*/")
        || is_between("(*", "*)")
}

/// The head that the first of `lines` starts with. Its arrow may start the second.
fn opening<'a>(lines: &[Line<'a>]) -> Option<Opening<'a>> {
    let line = lines[0].without_number();
    let head = scan::name(line.text, line.offset)?;
    let rest = line.skip(head.loc.last - line.offset);
    let rest = if rest.text.is_empty() { *lines.get(1)? } else { rest };
    let arrow = *ARROWS.iter().chain(&WEAK_ARROWS).find(|arrow| rest.text.starts_with(**arrow))?;
    let is_rule = !head.text.starts_with(char::is_numeric) && !rest.text.starts_with("==");
    is_rule.then_some(Opening { head, arrow, rest })
}

/// The most used of the arrows that can be nothing else, or failing those, of the weak ones.
fn main_arrow(openings: &[Option<Opening<'_>>]) -> Option<&'static str> {
    let uses = |arrow: &&str| openings.iter().flatten().filter(|o| o.arrow == *arrow).count();
    let most_used = |arrows: &[&'static str]| {
        arrows.iter().rev().copied().max_by_key(uses).filter(|arrow| uses(arrow) > 0)
    };
    most_used(&ARROWS).or_else(|| most_used(&WEAK_ARROWS))
}

/// A line above the first rule is a title, unless it looks like a rule that went wrong.
fn check_title(line: Line<'_>) -> Result<(), Diagnostic> {
    let has_arrow = ARROWS.iter().any(|arrow| line.text.contains(arrow));
    if has_arrow || line.text.contains(is_bar) {
        return Err(not_a_rule(line).help("if the line is a title, start it with `#`"));
    }
    Ok(())
}

fn not_a_rule(line: Line<'_>) -> Diagnostic {
    Diagnostic::error(line.loc(), "this line does not start with one name and an arrow")
        .help("a rule looks like `S -> a S b | ε`")
}

/// Removes the `;` or `.` that every rule ends in, if there is one.
fn strip_terminators(rules: &mut [Rule]) -> bool {
    let ends_in = |mark: char| {
        let is_mark = |piece: &Piece| {
            piece.kind == Kind::Sign && piece.text.ends_with(mark) && !piece.text.ends_with("..")
        };
        rules.iter().all(|rule| rule.body.last().is_some_and(is_mark))
    };
    let is_terminated = ends_in(';') || ends_in('.');
    for rule in rules.iter_mut().filter(|_| is_terminated) {
        if let Some(mut last) = rule.body.pop().filter(|last| last.text.len() > 1) {
            last.text.pop();
            last.loc.last -= 1;
            rule.body.push(last);
        }
    }
    is_terminated
}

/// A second arrow is either a terminal or a second rule, and only the user knows which.
fn check_arrows(rule: &Rule, arrow: &str, is_terminated: bool) -> Result<(), Diagnostic> {
    let follows_rule = |index: usize| {
        let before = index.checked_sub(2).map(|at| (&rule.body[at], &rule.body[at + 1]));
        is_terminated && before.is_some_and(|(end, head)| end.is_sign(";") && head.is_name())
    };
    let second = rule.body.iter().enumerate().find(|&(index, piece)| {
        let is_arrow = piece.kind == Kind::Sign && piece.text.starts_with(arrow);
        is_arrow && (ARROWS.contains(&arrow) || follows_rule(index))
    });
    let Some((_, piece)) = second else { return Ok(()) };
    Err(Diagnostic::error(piece.loc, format!("this rule has a second `{arrow}`"))
        .help(format!("give each rule a line of its own, or quote the terminal: \"{arrow}\"")))
}
