//! What Lua does to a file before its lexer sees it.

/// The text of a Lua file, without a first line such as `#!/usr/bin/lua`.
///
/// Lua reads bytes, and allows those past ASCII in strings and comments only. The same holds for
/// U+FFFD, so it can stand in for whatever is not UTF-8 without changing the verdict.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(bytes).into_owned();
    if text.strip_prefix('\u{feff}').unwrap_or(&text).starts_with('#') {
        // The line break stays, to keep the line numbers.
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    text
}
