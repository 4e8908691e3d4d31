//! The values of Rust's literals.
//!
//! A library for this would add 3% to every user's cold build, so one only checks it, in the tests.

use std::str::Chars;

/// A string, a raw string or a character.
pub struct Quoted<'a> {
    pub text: String,
    pub is_raw: bool,
    pub suffix: &'a str,
}

/// `None` for any other literal. Rust's lexer has checked the escapes, so not every bad one is noticed.
pub fn quoted(written: &str) -> Option<Quoted<'_>> {
    let (is_raw, fenced) = written.strip_prefix('r').map_or((false, written), |rest| (true, rest));
    let quoted = fenced.trim_start_matches('#');
    let quote = quoted.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let (inside, after) = quoted[1..].rsplit_once(quote)?;
    let text = if is_raw { inside.to_owned() } else { unescape(inside)? };
    Some(Quoted { text, is_raw, suffix: after.trim_start_matches('#') })
}

pub fn is_number(written: &str) -> bool {
    written.starts_with(|first: char| first.is_ascii_digit())
}

/// A whole number in any base, with or without a type.
pub fn whole_number(written: &str) -> Option<u32> {
    let (radix, digits) = match written.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, written),
    };
    match digits.split_once(['i', 'u']) {
        Some((digits, "8" | "16" | "32" | "64" | "128" | "size")) => number(digits, radix),
        _ => number(digits, radix),
    }
}

fn number(digits: &str, radix: u32) -> Option<u32> {
    u32::from_str_radix(&digits.replace('_', ""), radix).ok()
}

fn unescape(inside: &str) -> Option<String> {
    const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];
    let (mut text, mut chars) = (String::new(), inside.chars());
    while let Some(next) = chars.next() {
        match next {
            '\\' if chars.as_str().starts_with('\n') => {
                chars = chars.as_str().trim_start_matches(WHITE_SPACE).chars();
            }
            '\\' => text.push(escape(&mut chars)?),
            plain => text.push(plain),
        }
    }
    Some(text)
}

/// Reads what follows a backslash.
fn escape(chars: &mut Chars<'_>) -> Option<char> {
    let (digits, rest) = match chars.next()? {
        'x' => chars.as_str().split_at_checked(2)?,
        'u' => chars.as_str().strip_prefix('{')?.split_once('}')?,
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        itself @ ('\\' | '\'' | '"') => return Some(itself),
        _ => return None,
    };
    *chars = rest.chars();
    char::from_u32(number(digits, 16)?)
}

#[cfg(test)]
mod tests {
    use super::{quoted, whole_number};
    use litrs::Literal;

    #[test]
    fn quoted_literals_read_as_in_litrs() {
        let pieces = r#"a é \" \' ' " # \\ \n \r \t \0 \x41 \x7f \u{e9} \u{1_F600} \u{d800} \q \"#;
        let pieces: Vec<&str> = pieces.split(' ').chain([" ", "\n", "\\\n \t\n"]).collect();
        let fences = [("\"", "\""), ("'", "'"), ("r\"", "\""), ("r##\"", "\"##"), ("b\"", "\"")];
        let (mut rng, mut compared) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..5000 {
            let (open, close) = rng.choice(fences).unwrap();
            let inside: String = (0..rng.u8(..4)).map(|_| *rng.choice(&pieces).unwrap()).collect();
            let written = format!("{open}{inside}{close}{}", rng.choice(["", "i", "xy"]).unwrap());
            let read = quoted(&written).map(|read| (read.text, read.is_raw, read.suffix));
            let expected = match &Literal::parse(written.as_str()) {
                Ok(Literal::String(s)) => {
                    Some((s.value().into(), s.is_raw_string(), s.suffix().into()))
                }
                Ok(Literal::Char(c)) => Some((c.value().into(), false, c.suffix().to_owned())),
                Ok(_) => None,
                // Rust's lexer refuses these before they get here.
                Err(_) => continue,
            };
            let read = read.map(|(text, is_raw, suffix)| (text, is_raw, suffix.to_owned()));
            assert_eq!(read, expected, "{written}");
            compared += 1;
        }
        assert!(compared > 2000);
    }

    #[test]
    fn a_bad_escape_has_no_value() {
        for written in [r#""\q""#, r#""\x4""#, r#""\xé1""#, r#""\u{d800}""#, r#""\u{41""#, "\""] {
            assert!(quoted(written).is_none(), "{written}");
        }
    }

    #[test]
    fn whole_numbers_are_read_in_every_base() {
        for written in ["10", "1_0", "010", "10u8", "10_i64", "0xa", "0xAusize", "0o12", "0b1010"] {
            assert_eq!(whole_number(written), Some(10), "{written}");
        }
        for written in ["1.5", "1e3", "1f32", "3inch", "-1", "4294967296", "\"1\"", "'é'", "0x"] {
            assert_eq!(whole_number(written), None, "{written}");
        }
    }
}
