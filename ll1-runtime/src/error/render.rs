//! An error above the lines of source that it is about.

use super::{Error, line_and_column};
use crate::Span;
use crate::text::{BYTE_ORDER_MARK, push_escaped, width};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

/// The most characters shown before a span, of it, and after it.
const CONTEXT: usize = 60;
const TAB: &str = "    ";

/// A span to underline.
struct Mark {
    span: Span,
    line: usize,
    stroke: &'static str,
    label: &'static str,
}

pub(super) fn render(error: &Error, src: &str) -> String {
    let line_of = |span: Span| line_and_column(src, span.start()).0;
    let line = if error.line() > 0 { error.line() } else { line_of(error.span()) };
    let mut marks = vec![Mark { span: error.span(), line, stroke: "^", label: "" }];
    if let Some((span, line)) = error.0.unclosed {
        marks.insert(0, Mark { span, line, stroke: "-", label: " still open" });
    }

    let gutter = " ".repeat(line.to_string().len());
    let mut rows = vec![error.to_string(), format!("{gutter} |")];
    let mut shown = None;
    for mark in marks {
        let [before, inside, after] = excerpt(src, mark.span);
        let row = format!("{:>1$} | {before}{inside}{after}", mark.line, gutter.len());
        if shown.as_ref() != Some(&row) {
            rows.push(row.trim_end().into());
        }
        shown = Some(row);
        let strokes = mark.stroke.repeat(width(&inside).max(1));
        rows.push(format!("{gutter} | {}{strokes}{}", " ".repeat(width(&before)), mark.label));
    }
    rows.join("\n")
}

/// The line on which `span` starts, as it is shown: before the span, inside it and after it.
fn excerpt(src: &str, span: Span) -> [String; 3] {
    let start = boundary(src, span.start());
    let end = boundary(src, span.end()).max(start);
    let head = &src[..start];
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
    let (mut before, _) = clip(head.chars().rev());
    before.reverse();
    let (inside, is_whole) = clip(src[start..end].chars());
    let after = if is_whole { clip(src[end..].chars()).0 } else { Vec::new() };
    [before, inside, after].map(|part| show(&part))
}

/// The nearest offset at or before `offset` that slices `src`.
fn boundary(src: &str, offset: usize) -> usize {
    (0..=offset.min(src.len())).rfind(|&at| src.is_char_boundary(at)).unwrap_or(0)
}

/// The characters up to a line break or an ellipsis, and whether those were all.
fn clip(characters: impl Iterator<Item = char>) -> (Vec<char>, bool) {
    let mut kept = Vec::new();
    for character in characters {
        if matches!(character, '\n' | '\r') {
            return (kept, false);
        }
        if kept.len() == CONTEXT {
            kept.push('…');
            return (kept, false);
        }
        kept.push(character);
    }
    (kept, true)
}

fn show(characters: &[char]) -> String {
    let mut shown = String::new();
    for &character in characters {
        match character {
            '\t' => shown.push_str(TAB),
            _ => push_escaped(&mut shown, character),
        }
    }
    shown
}
