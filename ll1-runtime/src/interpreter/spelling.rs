//! Finds the keywords that a word may be a misspelling of.

use crate::lexer::{Lexeme, Source};
use crate::tables::{BAD, Category, Kind};

const MAX_EDITS: usize = 2;
/// A token of more bytes than this is no word.
const LONGEST: usize = 100;

/// Each keyword within two edits of `word`, with whether most of the two is alike.
pub(crate) fn keywords_like(
    source: Source<'_>,
    word: Lexeme,
) -> impl Iterator<Item = (Kind, bool)> {
    let tables = source.tables();
    let text = source.text.get(word.span().range()).filter(|text| text.len() <= LONGEST);
    let text = text.unwrap_or_default().as_bytes();
    let is_word = (word.kind == BAD || tables.category(word.kind) == Some(Category::Declared))
        && text.iter().any(u8::is_ascii_alphabetic)
        && !text.iter().any(|byte| b"\"'`".contains(byte));
    let keywords = 0..if is_word { tables.end() } else { 0 };
    let own = letters(text);
    keywords.filter_map(move |kind| {
        let terminal = tables.terminal(kind).filter(|terminal| terminal.is_keyword)?;
        let (keyword, length) = (terminal.symbol.as_bytes(), text.len().max(terminal.symbol.len()));
        let most = MAX_EDITS.min(length / 2);
        if text.len().abs_diff(keyword.len()) > most || length == 1 {
            return None;
        }
        // An edit brings in at most one letter, and takes out at most one.
        let other = letters(keyword);
        let fewest = (own & !other).count_ones().max((other & !own).count_ones()) as usize;
        let edits = (fewest..=most).find(|&edits| is_within(text, keyword, edits))?;
        Some((kind, edits * 2 < length))
    })
}

/// A bit for each byte of `word`, which it shares with its other case.
fn letters(word: &[u8]) -> u32 {
    word.iter().fold(0, |set, byte| set | 1 << (byte % 32))
}

/// An edit inserts, deletes or replaces a byte, or swaps two. Letter case does not count.
fn is_within(mut a: &[u8], mut b: &[u8], edits: usize) -> bool {
    while let ([x, xs @ ..], [y, ys @ ..]) = (a, b)
        && x.eq_ignore_ascii_case(y)
    {
        (a, b) = (xs, ys);
    }
    if a.is_empty() || b.is_empty() || edits == 0 || a.len().abs_diff(b.len()) > edits {
        return a.len().max(b.len()) <= edits;
    }
    let is_swap =
        matches!((a, b), (&[w, x, ..], &[y, z, ..]) if [w, x].eq_ignore_ascii_case(&[z, y]));
    let ways = [(1, 1), (1, 0), (0, 1)].into_iter().chain(is_swap.then_some((2, 2)));
    ways.into_iter().any(|(i, j)| is_within(&a[i..], &b[j..], edits - 1))
}
