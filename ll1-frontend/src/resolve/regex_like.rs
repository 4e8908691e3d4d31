//! Notices a plain string that was meant to be a regex.
//!
//! Operators are made of the same signs as regexes, so no sign counts on its own: only shapes
//! that real tokens hardly ever have.

use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::{self, Pattern};

pub fn warning(pattern: &Pattern) -> Option<Diagnostic> {
    if pattern.is_regex || !looks_like_regex(&pattern.text) {
        return None;
    }
    let message = format!("{:?} looks like a regex, but matches only that text", pattern.text);
    let warning = Diagnostic::warning(pattern.loc, message)
        .help(format!("for a regex, write a raw string: {}", raw_string(&pattern.text)))
        .help("if the exact text is meant, put #[allow(regex_like)] on this item");
    Some(warning)
}

fn raw_string(text: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    model::raw_string(&text.chars().map(escape).collect::<String>())
}

fn looks_like_regex(text: &str) -> bool {
    let bytes = text.as_bytes();
    has_class(text) || (0..bytes.len()).any(|at| starts_regex_shape(&bytes[at..]))
}

/// Whether `text` has `[a-z]`, `[^x]`, `[ \t]` or a repeated `[xy]`.
fn has_class(text: &str) -> bool {
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|(inside, after)| {
        let is_range =
            |w: &[u8]| w[1] == b'-' && w[0].is_ascii_alphanumeric() && w[2].is_ascii_alphanumeric();
        inside.as_bytes().windows(3).any(is_range)
            || inside.contains(['\t', '\n'])
            || (inside.len() > 1 && (inside.starts_with('^') || after.starts_with(['*', '+'])))
    })
}

fn starts_regex_shape(text: &[u8]) -> bool {
    match text {
        // Not before a letter, as in TeX's `\def`.
        [b'\\', b'd' | b's' | b'w' | b'D' | b'S' | b'W', rest @ ..] => {
            !rest.first().is_some_and(u8::is_ascii_alphabetic)
        }
        [b'\\', b'p' | b'P', b'{', ..]
        | [b'(', b'?', b'&' | b':' | b'i' | b's', _, ..]
        | [b'\r', b'?', b'\n', ..]
        | [b' ' | b'\t' | b'\n', b'*' | b'+'] => true,
        // `.*` alone is an operator in several languages.
        [before, b'.', b'*' | b'+', ..] => *before != b'.',
        [before, b'|', after, ..] => {
            before.is_ascii_alphanumeric() && after.is_ascii_alphanumeric()
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::{looks_like_regex, raw_string};

    #[test]
    fn notices_regexes() {
        let regexes = [
            "[0-9]+",
            "[a-z]",
            "[^\"]",
            "[ \t]",
            "[01]*",
            r"\s+",
            r"\d",
            r"\p{L}",
            "//.*",
            " +",
            "\r?\n",
            "(?i)if",
            "(?&Hex)",
            "true|false",
        ];
        for text in regexes {
            assert!(looks_like_regex(text), "{text}");
        }
    }

    #[test]
    fn leaves_operators_and_keywords_alone() {
        let exact = [
            "+",
            "**",
            "/*",
            "[[",
            "..",
            "?.",
            "\\",
            ".*",
            ".*=",
            "||",
            "[]",
            "[*]",
            "[ ]",
            "[^",
            "(?",
            "(*",
            r"\def",
            "C++",
            "<![CDATA[",
            "--[[",
            "|>",
            " * ",
        ];
        for text in exact {
            assert!(!looks_like_regex(text), "{text}");
        }
    }

    #[test]
    fn suggests_a_raw_string_that_compiles() {
        assert_eq!(raw_string("[ \t]+"), r#"r"[ \t]+""#);
        assert_eq!(raw_string("\"#[^\"]"), r###"r##""#[^"]"##"###);
    }
}
