//! The values of strings and numbers. Each function takes the text of a token, so its form is right.

use ll1::Bump;
use std::borrow::Cow;

pub fn basic_string<'src>(token: &'src str, arena: &'src Bump) -> Result<&'src str, String> {
    unescaped(inside(token, 1), arena)
}

#[inline]
pub fn plain_string(token: &str) -> &str {
    inside(token, 1)
}

pub fn ml_basic_string<'src>(token: &'src str, arena: &'src Bump) -> Result<&'src str, String> {
    unescaped(ml_literal_string(token, arena), arena)
}

/// Every line break becomes LF, and one right after the opening quotes is dropped.
pub fn ml_literal_string<'src>(token: &'src str, arena: &'src Bump) -> &'src str {
    let text = inside(token, 3);
    let text = text.strip_prefix('\n').or(text.strip_prefix("\r\n")).unwrap_or(text);
    if text.contains('\r') { arena.alloc_str(&text.replace('\r', "")) } else { text }
}

#[inline]
fn inside(token: &str, quotes: usize) -> &str {
    &token[quotes..token.len() - quotes]
}

fn unescaped<'src>(text: &'src str, arena: &'src Bump) -> Result<&'src str, String> {
    Ok(if text.contains('\\') { arena.alloc_str(&unescape(text)?) } else { text })
}

fn unescape(mut rest: &str) -> Result<String, String> {
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let (character, length) = match escape.as_bytes()[0] {
            b'b' => ('\u{8}', 1),
            b'e' => ('\u{1b}', 1),
            b'f' => ('\u{c}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'"' => ('"', 1),
            b'\\' => ('\\', 1),
            b'x' => (scalar(&escape[1..3])?, 3),
            b'u' => (scalar(&escape[1..5])?, 5),
            b'U' => (scalar(&escape[1..9])?, 9),
            // The backslash ends a line.
            _ => {
                rest = escape.trim_ascii_start();
                continue;
            }
        };
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

fn scalar(hex: &str) -> Result<char, String> {
    let character = u32::from_str_radix(hex, 16).ok().and_then(char::from_u32);
    character.ok_or_else(|| format!("U+{hex} is not a character"))
}

pub fn integer(token: &str) -> Result<i64, &'static str> {
    let (digits, radix) = match token.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        Some(("0b", digits)) => (digits, 2),
        _ => (token, 10),
    };
    i64::from_str_radix(&without_underscores(digits), radix)
        .map_err(|_| "this integer does not fit in 64 bits")
}

pub fn float(token: &str) -> Result<f64, &'static str> {
    let number = without_underscores(token).parse::<f64>().ok();
    number
        .filter(|number| !number.is_infinite() || token.ends_with("inf"))
        .ok_or("this float does not fit in 64 bits")
}

fn without_underscores(digits: &str) -> Cow<'_, str> {
    if digits.contains('_') { digits.replace('_', "").into() } else { digits.into() }
}
