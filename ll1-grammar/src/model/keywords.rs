//! The words that generated code cannot use as they are.

/// The words that not even `r#` makes into identifiers.
pub const RESERVED: [&str; 5] = ["self", "Self", "super", "crate", "_"];

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `word` is a keyword in some edition, and can be a raw identifier.
pub fn needs_raw(word: &str) -> bool {
    word.starts_with(char::is_lowercase) && KEYWORDS.split(' ').any(|keyword| keyword == word)
}
