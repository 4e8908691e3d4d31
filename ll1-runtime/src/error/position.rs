//! Lines and columns, counted in one sweep however many errors there are.

use crate::span::content_start;

/// So few bytes that a count of them fits in one.
const BLOCK: usize = 128;

/// Both from 1. Columns count characters, and LF, CRLF and CR each end a line.
pub fn line_and_column(src: &str, offset: usize) -> (usize, usize) {
    Locator::new(src).advance_to(offset)
}

/// Counts lines and columns up to offsets. One that comes before the last has it start again.
#[derive(Clone, Debug)]
pub(crate) struct Locator<'src> {
    src: &'src str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'src> Locator<'src> {
    pub(crate) fn new(src: &'src str) -> Self {
        Self { src, offset: content_start(src), line: 1, column: 1 }
    }

    /// The line and the column of `offset`.
    pub(crate) fn advance_to(&mut self, offset: usize) -> (usize, usize) {
        let (src, offset) = (self.src.as_bytes(), offset.min(self.src.len()));
        if offset < self.offset {
            *self = Self::new(self.src);
        }
        self.pass_blocks(offset);
        while self.offset < offset {
            let (byte, next) = (src[self.offset], src.get(self.offset + 1));
            match ends_line(byte, next.copied().unwrap_or_default()) {
                true => (self.line, self.column) = (self.line + 1, 1),
                false => self.column += characters(&[byte]),
            }
            self.offset += 1;
        }
        (self.line, self.column)
    }

    /// Goes most of the way to `offset`, in loops that the compiler makes vector code of.
    fn pass_blocks(&mut self, offset: usize) {
        let (src, mut last_break) = (self.src.as_bytes(), None);
        while self.offset + BLOCK < offset {
            let block = &src[self.offset..=self.offset + BLOCK];
            let pairs = block.iter().zip(&block[1..]);
            match pairs.map(|(&byte, &next)| u8::from(ends_line(byte, next))).sum::<u8>() {
                0 => self.column += characters(&block[..BLOCK]),
                breaks => {
                    (self.line, self.column) = (self.line + usize::from(breaks), 1);
                    last_break = Some(self.offset + BLOCK);
                }
            }
            self.offset += BLOCK;
        }
        if let Some(end) = last_break {
            let length =
                src[..=end].windows(2).rev().take_while(|pair| !ends_line(pair[0], pair[1]));
            self.column += characters(&src[end - length.count()..end]);
        }
    }
}

fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | (byte == b'\r') & (next != b'\n')
}

/// In at most a [`BLOCK`] of bytes.
fn characters(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| u8::from(byte & 0xc0 != 0x80)).sum::<u8>().into()
}
