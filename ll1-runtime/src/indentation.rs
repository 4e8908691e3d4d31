//! How far the line at an offset is indented, as a hint at how its author meant brackets to nest.

use crate::span::Span;

/// A longer line is taken to have been written by a program, which keeps these questions cheap.
const LONGEST_LINE: usize = 400;
const LONGEST_BLOCK: usize = 8000;

/// The bytes of white space that start the line of `offset`, and whether that is all before it.
pub(crate) fn indentation(src: &str, offset: usize) -> Option<(usize, bool)> {
    let before = src.as_bytes().get(offset.saturating_sub(LONGEST_LINE)..offset)?;
    // Eight bytes at a time, up to those that may hold the line break.
    let has_control = |chunk: &&[u8; 8]| {
        let word = u64::from_le_bytes(**chunk);
        word.wrapping_sub(u64::from_le_bytes([b' '; 8])) & !word & u64::from_le_bytes([0x80; 8])
            != 0
    };
    let passed =
        8 * before.as_rchunks().1.iter().rev().take_while(|chunk| !has_control(chunk)).count();
    let start =
        before[..before.len() - passed].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
    let line = &before[start.map_or(0, |at| at + 1)..];
    let width = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    (line.len() < LONGEST_LINE).then_some((width, width == line.len()))
}

/// Where a token stands on its line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum InLine {
    /// More follows it, on that line or indented under it.
    Inside,
    Last,
    Alone,
}

impl InLine {
    pub fn of(src: &str, token: Span) -> Self {
        let after = src.bytes().skip(token.end()).take(LONGEST_LINE);
        let next = token.end() + after.take_while(u8::is_ascii_whitespace).count();
        match (indentation(src, token.start()), indentation(src, next)) {
            (Some((own, is_first)), Some((width, starts_line)))
                if starts_line && width <= own || next == src.len() =>
            {
                if is_first {
                    Self::Alone
                } else {
                    Self::Last
                }
            }
            _ => Self::Inside,
        }
    }
}

/// How a line is indented against the one before it.
#[derive(Clone, Copy)]
pub(crate) enum NextLine<'a> {
    Indented,
    /// As far, and not at the margin.
    Level,
    /// With the line that heads the block that it leaves.
    Outdented(&'a str),
}

impl<'a> NextLine<'a> {
    /// For a line that starts at `start`, after one that ends at `end`.
    pub fn between(src: &'a str, end: usize, start: usize) -> Option<Self> {
        let ((before, _), (width, true)) = (indentation(src, end)?, indentation(src, start)?)
        else {
            return None;
        };
        if width >= before {
            return (width > 0).then_some(if width > before {
                Self::Indented
            } else {
                Self::Level
            });
        }
        let near =
            (end.saturating_sub(LONGEST_BLOCK)..end).find_map(|start| src.get(start..end))?;
        let is_header =
            |line: &&str| line.bytes().take(before).any(|byte| !byte.is_ascii_whitespace());
        near.lines().rev().find(is_header).map(Self::Outdented)
    }
}
