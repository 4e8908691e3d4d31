//! What the file as a whole says about its pieces: which are rules, which are several symbols run
//! together, and whether brackets are EBNF.

use super::empties;
use super::parentheses::Parentheses;
use super::rule::{Rule, pieces};
use super::scan::{Kind, LONGEST_NAME, Piece};
use crate::notation::options::Options;
use crate::notation::source::bytes;
use ll1_grammar::diagnostic::Diagnostic;
use std::collections::{HashMap, HashSet};

/// The most characters of a head that symbols may be run together with, such as `E'''`.
const LONGEST_SHORT_HEAD: usize = 8;

pub struct Style {
    /// Each head's number, and whether it is ever written without angle brackets.
    heads: HashMap<String, (usize, bool)>,
    /// What is the empty string if it is a whole alternative.
    lone_empties: HashSet<String>,
    pub parentheses: Parentheses,
    pub is_ebnf: bool,
    pub has_quotes: bool,
    /// Whether some word is a terminal without quotes.
    pub has_bare_words: bool,
    /// Whether every head is one capital, so that symbols need no spaces between them.
    pub may_run_together: bool,
    pub splits_letters: bool,
    /// Whether commas only join symbols, as in ISO EBNF.
    pub joins_with_commas: bool,
}

impl Style {
    pub fn new(rules: &[Rule], options: &Options, lone_empties: HashSet<String>) -> Self {
        let mut heads = HashMap::new();
        for Rule { head, .. } in rules {
            let number = heads.len();
            heads.entry(head.text.clone()).or_insert((number, false)).1 |= head.kind == Kind::Word;
        }
        let has_quotes = pieces(rules).any(|p| p.kind == Kind::Quoted && !p.text.is_empty());
        let is_word = |piece: &Piece| piece.kind == Kind::Word && !heads.contains_key(&piece.text);
        let has_bare_words =
            pieces(rules).any(|piece| is_word(piece) && !empties::is_likely(piece));
        let parentheses = Parentheses::new(rules);
        let is_ebnf =
            options.ebnf.unwrap_or(has_quotes && !(has_bare_words && parentheses.are_only_ebnf));
        Self {
            heads,
            lone_empties,
            parentheses,
            is_ebnf,
            has_quotes,
            has_bare_words,
            may_run_together: rules.iter().all(|rule| is_short_head(&rule.head)),
            splits_letters: options.letters,
            joins_with_commas: is_ebnf && has_quotes && rules.iter().all(commas_only_join),
        }
    }

    /// The number of the rule that `piece` names. In `<if> ::= if <test>`, `if` is a terminal.
    pub fn rule(&self, piece: &Piece) -> Option<usize> {
        let &(number, is_bare) = self.heads.get(&piece.text)?;
        (piece.kind == Kind::Angled || piece.kind == Kind::Word && is_bare).then_some(number)
    }

    pub fn is_terminal(&self, piece: &Piece) -> bool {
        piece.kind != Kind::Bar && self.rule(piece).is_none() && !self.is_epsilon(piece)
    }

    pub fn is_epsilon(&self, piece: &Piece) -> bool {
        let is_spelt = !piece.is_marked_terminal() || piece.text.is_empty();
        is_spelt && empties::ANYWHERE.contains(&piece.text.as_str()) && self.rule(piece).is_none()
    }

    pub fn is_epsilon_if_alone(&self, piece: &Piece) -> bool {
        let is_bare = matches!(piece.kind, Kind::Word | Kind::Angled | Kind::Sign);
        let is_spelt = is_bare && self.lone_empties.contains(&piece.text);
        is_spelt && self.rule(piece).is_none()
    }

    /// Makes each piece one symbol, or one sign of EBNF.
    pub fn split(&self, rules: &mut [Rule], file: &str) {
        let lengths = |piece: &Piece| self.lengths(piece, false);
        let splits_digits = self.may_run_together
            && pieces(rules).any(|piece| piece.kind == Kind::Word && lengths(piece).len() > 1);
        for rule in rules {
            let kept = rule.body.iter().filter(|p| !(self.joins_with_commas && p.is_sign(",")));
            rule.body = kept.flat_map(|p| cut(p, &self.lengths(p, splits_digits), file)).collect();
        }
    }

    /// Books often end the start rule in `$`, which every parse here implies.
    pub fn drop_end_marker(&self, rules: &mut [Rule], warnings: &mut Vec<Diagnostic>) {
        let markers = pieces(rules).filter(|piece| piece.is_sign("$")).count();
        let is_used = pieces(rules).any(|piece| self.rule(piece) == Some(0));
        let heads = rules.iter().filter(|rule| self.rule(&rule.head) == Some(0)).count();
        let body = &mut rules[0].body;
        let is_plain = heads == 1 && body.iter().all(|piece| piece.kind != Kind::Bar);
        if let Some(marker) =
            body.pop_if(|p| p.is_sign("$") && markers == 1 && is_plain && !is_used)
        {
            warnings.push(
                Diagnostic::warning(marker.loc, "this `$` is read as the end of input")
                    .help("leave it out, or quote it if the input has a dollar sign here"),
            );
        }
    }

    /// The lengths, in bytes of its text, of the symbols in `piece`.
    fn lengths(&self, piece: &Piece, splits_digits: bool) -> Vec<usize> {
        let text = piece.text.as_str();
        match piece.kind {
            Kind::Sign if self.is_ebnf && piece.may_be_ebnf() => vec![1; text.len()],
            Kind::Word if self.is_terminal(piece) && !self.is_epsilon_if_alone(piece) => {
                if self.splits_letters || self.may_run_together && self.is_run_together(text) {
                    self.run_together(text, splits_digits)
                } else if text.split('-').any(|part| self.heads.get(part).is_some_and(|h| h.1)) {
                    text.split('-').flat_map(|part| [1, part.len()]).skip(1).collect()
                } else {
                    vec![text.len()]
                }
            }
            _ => vec![text.len()],
        }
    }

    /// `THEN` is a terminal, even where `T` and `E` are rules.
    fn is_run_together(&self, word: &str) -> bool {
        let is_head = |(at, _)| self.head_length(&word[at..]).is_some();
        !word.starts_with(char::is_uppercase) || word.match_indices(char::is_uppercase).all(is_head)
    }

    fn run_together(&self, word: &str, splits_digits: bool) -> Vec<usize> {
        let has_head = word.char_indices().any(|(at, _)| self.head_length(&word[at..]).is_some());
        let (mut lengths, mut rest) = (Vec::new(), word);
        while let Some(first) = rest.chars().next() {
            let is_small =
                |c: char| c.is_lowercase() && !empties::ANYWHERE.contains(&&*c.to_string());
            let in_run =
                |c: char| is_small(c) || c.is_numeric() || c == '_' || c == '-' && !has_head;
            let starts_run = !self.splits_letters
                && (is_small(first) || first == '_' || first.is_numeric() && !splits_digits);
            let after = &rest[first.len_utf8()..];
            let after = if starts_run { after.trim_start_matches(in_run) } else { after };
            let terminal = rest.len() - after.trim_start_matches('\'').len();
            let length = self.head_length(rest).unwrap_or(terminal);
            lengths.push(length);
            rest = &rest[length..];
        }
        lengths
    }

    /// The length of the longest head that `text` starts with, unless a prime follows that.
    fn head_length(&self, text: &str) -> Option<usize> {
        let most = if self.may_run_together { LONGEST_SHORT_HEAD } else { LONGEST_NAME };
        let ends = text.char_indices().take(most).map(|(at, c)| at + c.len_utf8());
        let is_head = |&end: &usize| self.heads.get(&text[..end]).is_some_and(|head| head.1);
        ends.filter(is_head).max().filter(|&end| !text[end..].starts_with('\''))
    }
}

fn is_short_head(head: &Piece) -> bool {
    let mark = head.text.strip_prefix(char::is_uppercase);
    head.kind == Kind::Word
        && head.text.chars().count() <= LONGEST_SHORT_HEAD
        && mark.is_some_and(|mark| mark.chars().all(|c| c == '\'' || c == '_' || c.is_numeric()))
}

/// Whether commas, and nothing else, stand between the symbols of each sequence.
fn commas_only_join(rule: &Rule) -> bool {
    let is_symbol = |piece: &Piece| piece.is_name() || piece.kind == Kind::Quoted;
    let ends = |piece: &Piece| is_symbol(piece) || piece.is_one_of(&[")", "]", "}"]);
    let starts = |piece: &Piece| is_symbol(piece) || piece.is_one_of(&["(", "[", "{"]);
    rule.body.windows(2).all(|pair| match (pair[0].is_sign(","), pair[1].is_sign(",")) {
        (true, _) => starts(&pair[1]),
        (_, true) => ends(&pair[0]),
        _ => !(ends(&pair[0]) && starts(&pair[1])),
    }) && ![rule.body.first(), rule.body.last()].iter().flatten().any(|end| end.is_sign(","))
}

/// `piece` as parts of these lengths. `file` has a curly prime where the piece has a straight one.
fn cut(piece: &Piece, lengths: &[usize], file: &str) -> Vec<Piece> {
    if lengths.len() <= 1 {
        return vec![piece.clone()];
    }
    let mut written = file[piece.loc.first..piece.loc.last].chars();
    let (mut rest, mut last) = (piece.text.as_str(), piece.loc.first);
    let part = |&length: &usize| {
        let (text, first) = (&rest[..length], last);
        rest = &rest[length..];
        last += written.by_ref().take(text.chars().count()).map(char::len_utf8).sum::<usize>();
        let kind = if text == "-" { Kind::Sign } else { piece.kind };
        Piece { kind, text: text.to_owned(), loc: bytes(first, last) }
    };
    lengths.iter().map(part).collect()
}
