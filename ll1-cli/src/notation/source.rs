//! Places in a file's text, and ways to take text out that keep every other byte in its place.

use ll1_grammar::diagnostic::Loc;
use std::ops::Range;

/// How much a file looks like one notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    None,
    /// It is in that notation if it can be read as such.
    Weak,
    /// What cannot be read in that notation is a mistake.
    Strong,
}

pub fn bytes(first: usize, last: usize) -> Loc {
    Loc { first, last }
}

/// Each line, without its end, and its offset.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    text.split('\n').scan(0, |next, line| {
        let offset = std::mem::replace(next, *next + line.len() + 1);
        Some((offset, line))
    })
}

/// The place of `line`, which starts at `offset`, without the space around it.
pub fn trimmed(offset: usize, line: &str) -> Loc {
    let first = offset + line.len() - line.trim_start().len();
    bytes(first, first + line.trim().len())
}

/// Turns all of `range` but its line ends into spaces.
pub fn blank(text: &mut String, range: Range<usize>) {
    let space = |byte| if byte == b'\n' { '\n' } else { ' ' };
    let spaces: String = text[range.clone()].bytes().map(space).collect();
    text.replace_range(range, &spaces);
}

/// The length of the longest start of `text` whose characters all pass `test`.
pub fn run_length(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

/// Whether what is `inside` square brackets makes no sense as something optional.
pub fn is_class(inside: &str) -> bool {
    has_range(inside) || inside.starts_with('^') && !inside.starts_with("^ ")
}

/// `a-z` is one, and `a-list` is not.
fn has_range(inside: &str) -> bool {
    let kinds = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit];
    let chars: Vec<char> = inside.chars().collect();
    let is_range = |three: &[char]| {
        three[1] == '-'
            && three[0] < three[2]
            && kinds.iter().any(|is| is(&three[0]) && is(&three[2]))
    };
    let is_name = chars.iter().all(|&c| c.is_lowercase() || c == '-' || c == ' ')
        && inside.split(['-', ' ']).any(|part| part.len() > 2);
    chars.windows(3).any(is_range) && !is_name && !inside.contains('<')
}

/// `text` with replacements. `find` is given the text before and from each place, and may say how
/// many bytes to replace there, and with what. That is never longer, and spaces make up the rest.
pub fn substitute(
    text: &str,
    mut find: impl FnMut(&str, &str) -> Option<(usize, String)>,
) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some(next) = text[result.len()..].chars().next() {
        let (before, rest) = text.split_at(result.len());
        match find(before, rest) {
            Some((length, new)) => {
                result.push_str(&new);
                result.push_str(&" ".repeat(length - new.len()));
            }
            None => result.push(next),
        }
    }
    result
}
