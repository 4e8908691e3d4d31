//! Lines and columns, counted in one sweep however many errors there are.

use super::Error;
use crate::text::BYTE_ORDER_MARK;
use alloc::vec::Vec;

/// Both from 1. Columns count characters, and LF, CRLF and CR each end a line.
pub fn line_and_column(src: &str, offset: usize) -> (usize, usize) {
    Locator::new(src).advance_to(offset)
}

/// Counts lines and columns up to offsets that are asked for in ascending order.
#[derive(Clone, Debug)]
pub(crate) struct Locator<'src> {
    src: &'src [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'src> Locator<'src> {
    pub(crate) fn new(src: &'src str) -> Self {
        let offset = if src.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        Self { src: src.as_bytes(), offset, line: 1, column: 1 }
    }

    /// The line and the column of `offset`.
    pub(crate) fn advance_to(&mut self, offset: usize) -> (usize, usize) {
        while self.offset < offset.min(self.src.len()) {
            match self.src[self.offset] {
                b'\r' if self.src.get(self.offset + 1) == Some(&b'\n') => self.column += 1,
                b'\r' | b'\n' => (self.line, self.column) = (self.line + 1, 1),
                // The later bytes of a character.
                0x80..=0xbf => {}
                _ => self.column += 1,
            }
            self.offset += 1;
        }
        (self.line, self.column)
    }

    pub(crate) fn locate(&mut self, error: &mut Error) {
        if error.line() == 0 {
            (error.0.line, error.0.column) = self.advance_to(error.span().start());
        }
    }
}

/// Gives a position to each of `errors` that has none, and to the brackets that they point at.
/// They may be in any order.
pub(crate) fn locate_all(src: &str, errors: &mut [Error]) {
    let mut order = Vec::new();
    for (index, error) in errors.iter().enumerate() {
        order.push((error.span().start(), index, false));
        order.extend(error.unclosed().map(|opening| (opening.start(), index, true)));
    }
    order.sort_unstable();
    let mut locator = Locator::new(src);
    for (offset, index, is_opening) in order {
        match &mut errors[index].0.unclosed {
            Some((_, line)) if is_opening => *line = locator.advance_to(offset).0,
            _ => locator.locate(&mut errors[index]),
        }
    }
}
