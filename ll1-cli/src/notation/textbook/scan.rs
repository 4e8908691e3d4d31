//! Cuts a line into words, signs and quoted text, before it is known which of them name rules.

use crate::notation::source::bytes;
use ll1_grammar::diagnostic::{Diagnostic, Loc};

const PRIMES: [char; 5] = ['\'', '’', '′', '´', 'ʼ'];
/// These are quotation marks, unless a head ends in one.
const LOOSE_PRIMES: [char; 4] = ['`', '‘', '"', '”'];
const BARS: &str = "|∣│｜¦ǀ┃⏐⎪⎮❘❙\u{f07c}\u{f0bd}\u{f0ef}";
pub const EBNF_SIGNS: &str = "()[]{}*+?";
/// The signs that join into one terminal, such as `:=` or `..`.
const JOINING: &str = "!#$%&*+-./:<=>?@\\^~";
/// A search for the end of a name stops after this many characters.
pub const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `expr`, `E'` or `TE'`
    Word,
    /// `<expr>`
    Angled,
    /// `"+"`
    Quoted,
    /// `+`, `(` or `:=`
    Sign,
    /// Anything that the user has said is one.
    Terminal,
    Bar,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub kind: Kind,
    /// Without quotes or angle brackets, and with every prime as `'`.
    pub text: String,
    pub loc: Loc,
}

impl Piece {
    pub fn is_sign(&self, sign: &str) -> bool {
        self.kind == Kind::Sign && self.text == sign
    }

    pub fn is_one_of(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.is_sign(sign))
    }

    pub fn may_be_ebnf(&self) -> bool {
        self.kind == Kind::Sign && self.text.chars().all(|c| EBNF_SIGNS.contains(c))
    }

    /// Whether quotes or a flag say that it is a terminal.
    pub fn is_marked_terminal(&self) -> bool {
        matches!(self.kind, Kind::Quoted | Kind::Terminal)
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angled)
    }

    pub fn touches(&self, next: &Piece) -> bool {
        self.loc.last == next.loc.first
    }
}

/// Also true of the invisible characters that come with text copied from a page.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub fn is_bar(c: char) -> bool {
    BARS.contains(c)
}

pub struct Scanner {
    /// The [`LOOSE_PRIMES`] that are primes in this file.
    primes: Vec<char>,
    /// What `"` stands for: it is a second prime only in a file that has a first.
    double: &'static str,
}

impl Scanner {
    /// One for finding heads, which takes any mark for a prime.
    pub fn lenient() -> Self {
        Self { primes: LOOSE_PRIMES.to_vec(), double: "''" }
    }

    /// One for a file whose heads are written like these.
    pub fn for_heads(heads: &[&str]) -> Self {
        let is_used = |mark: &char| heads.iter().any(|head| head.ends_with(*mark));
        let has_single = PRIMES.iter().chain(&LOOSE_PRIMES[..2]).any(is_used);
        let primes = LOOSE_PRIMES.into_iter().filter(is_used).collect();
        Self { primes, double: if has_single { "''" } else { "'" } }
    }

    /// The pieces of `line`, which starts at `offset` in the file.
    pub fn pieces(&self, line: &str, offset: usize) -> Result<Vec<Piece>, Diagnostic> {
        let mut pieces = Vec::new();
        let mut rest = line.trim_start_matches(is_space);
        while let Some(first) = rest.chars().next() {
            let start = offset + line.len() - rest.len();
            let piece = match self.name(rest, start) {
                Some(name) => name,
                None => quoted(rest, first, start)?.map_or_else(|| sign(rest, first, start), Ok)?,
            };
            rest = rest[piece.loc.last - start..].trim_start_matches(is_space);
            pieces.push(piece);
        }
        Ok(pieces)
    }

    /// The word, or the name in angle brackets, that `text` starts with.
    pub fn name(&self, text: &str, start: usize) -> Option<Piece> {
        let (kind, name, length) = match angled(text) {
            Some((name, length)) => (Kind::Angled, name, length),
            None if text.starts_with("%empty") => (Kind::Word, "%empty".to_owned(), "%empty".len()),
            None => {
                let length = word_length(text, &self.primes);
                (Kind::Word, text[..length].to_owned(), length)
            }
        };
        let text = name.replace(['"', '”'], self.double).replace('″', "''");
        let text = text.replace(PRIMES, "'").replace(LOOSE_PRIMES, "'");
        (length > 0).then(|| Piece { kind, text, loc: bytes(start, start + length) })
    }
}

pub fn is_word(text: &str) -> bool {
    word_length(text, &[]) == text.len()
}

pub fn is_prime(c: char) -> bool {
    PRIMES.contains(&c) || c == '″'
}

fn is_letter(c: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&c);
    let is_symbol_font_epsilon = c == '\u{f065}';
    (c.is_alphanumeric() || c == '_' || is_accent || is_symbol_font_epsilon)
        && !is_prime(c)
        && !is_bar(c)
}

fn word_length(text: &str, more_primes: &[char]) -> usize {
    let continues = |at: usize, c: char| {
        is_prime(c)
            || more_primes.contains(&c)
            || c == '-' && text[at + 1..].starts_with(char::is_alphabetic)
    };
    let end = text.char_indices().find(|&(at, c)| !(is_letter(c) || at > 0 && continues(at, c)));
    end.map_or(text.len(), |(at, _)| at)
}

fn angled(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix(['<', '⟨', '〈'])?;
    let is_inside = |c: char| is_letter(c) || is_prime(c) || is_space(c) || c == '-';
    let (end, _) = inside.char_indices().take(LONGEST_NAME).find(|&(_, c)| !is_inside(c))?;
    let (name, after) = (&inside[..end], inside[end..].strip_prefix(['>', '⟩', '〉'])?);
    if !name.starts_with(char::is_alphabetic) || name.ends_with(is_space) {
        return None;
    }
    // In `<E>'+'` the mark opens a quotation.
    let rest = Some(after.trim_start_matches(is_prime));
    let rest = rest.filter(|rest| rest.is_empty() || rest.starts_with(is_space)).unwrap_or(after);
    let words: Vec<&str> = name.split(is_space).filter(|word| !word.is_empty()).collect();
    Some((words.join(" ") + &after[..after.len() - rest.len()], text.len() - rest.len()))
}

/// `None` if `text` does not start a quotation; a quotation mark that stands alone is a sign.
fn quoted(text: &str, opening: char, start: usize) -> Result<Option<Piece>, Diagnostic> {
    let closing: &[char] = match opening {
        '\'' => &['\''],
        '"' => &['"'],
        '‘' | '’' => &['’'],
        '“' | '”' | '„' => &['”', '“'],
        _ => return Ok(None),
    };
    let inside = &text[opening.len_utf8()..];
    let stands_alone = inside.is_empty() || inside.starts_with(is_space);
    match unescape(inside, closing) {
        Some((content, _)) if stands_alone && !content.chars().all(is_space) => Ok(None),
        Some((content, rest)) => {
            let loc = bytes(start, start + text.len() - rest.len());
            Ok(Some(Piece { kind: Kind::Quoted, text: content, loc }))
        }
        None if stands_alone => Ok(None),
        None => {
            let loc = bytes(start, start + opening.len_utf8());
            Err(Diagnostic::error(loc, "this quotation does not end on its line")
                .help("close it; for the mark itself as a terminal, put a space after it"))
        }
    }
}

/// The text up to the closing mark, and what follows that.
fn unescape<'a>(inside: &'a str, closing: &[char]) -> Option<(String, &'a str)> {
    // `'\'` and `'''` are how books write these two terminals.
    for special in ['\\', closing[0]] {
        let rest = inside.strip_prefix(special).and_then(|rest| rest.strip_prefix(closing));
        if let Some(rest) = rest.filter(|rest| rest.is_empty() || rest.starts_with(is_space)) {
            return Some((special.to_string(), rest));
        }
    }
    let (mut content, mut rest) = (String::new(), inside);
    loop {
        if let Some(after) = rest.strip_prefix(closing) {
            return Some((content, after));
        }
        let (c, after) = escape(rest).or_else(|| split_first(rest))?;
        content.push(c);
        rest = after;
    }
}

fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = split_first(text.strip_prefix('\\')?)?;
    match letter {
        'n' => Some(('\n', rest)),
        'r' => Some(('\r', rest)),
        't' => Some(('\t', rest)),
        '0' => Some(('\0', rest)),
        '\\' | '\'' | '"' => Some((letter, rest)),
        'u' => {
            let digits = rest.strip_prefix('{')?;
            let (digits, rest) = digits.split_at(digits.find(|c: char| !c.is_ascii_hexdigit())?);
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('}')?))
        }
        _ => None,
    }
}

fn split_first(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    Some((chars.next()?, chars.as_str()))
}

fn sign(text: &str, first: char, start: usize) -> Result<Piece, Diagnostic> {
    let joins = |at: usize, c: char| JOINING.contains(c) && angled(&text[at..]).is_none();
    let (kind, length) = if text.starts_with("||") {
        (Kind::Sign, 2)
    } else if is_bar(first) {
        (Kind::Bar, first.len_utf8())
    } else if JOINING.contains(first) {
        let end = text.char_indices().find(|&(at, c)| at > 0 && !joins(at, c));
        (Kind::Sign, end.map_or(text.len(), |(at, _)| at))
    } else {
        (Kind::Sign, first.len_utf8())
    };
    let loc = bytes(start, start + length);
    if first.is_control() || first == char::REPLACEMENT_CHARACTER {
        let message = format!("the character U+{:04X} cannot stand here", u32::from(first));
        return Err(Diagnostic::error(loc, message)
            .help("if a symbol was lost in copying, type it again; for `ε`, `eps` will do"));
    }
    Ok(Piece { kind, text: text[..length].to_owned(), loc })
}
