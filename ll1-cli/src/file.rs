//! The one place where bytes become text.

use crate::console::{Failure, Outcome};
use std::io::{self, Read};
use std::path::Path;

const MAX_GRAMMAR_MIB: usize = 4;
const MAX_INPUT_MIB: usize = 16;

pub struct File {
    pub name: String,
    pub text: String,
}

impl File {
    /// Every line of its text ends in LF, as rustc has it.
    pub fn grammar(path: &Path) -> Outcome<Self> {
        let Self { name, text } = Self::read(path, MAX_GRAMMAR_MIB)?;
        if text.contains('\0') {
            return Err(Failure::Usage(format!("{name} is a binary file, not a grammar")));
        }
        if text.trim().is_empty() {
            return Err(Failure::Usage(format!("{name} is empty")));
        }
        if text.starts_with("{\\rtf") || text.starts_with("%PDF") {
            return Err(Failure::Usage(format!("{name} is a document: save it as plain text")));
        }
        Ok(Self { name, text: text.replace("\r\n", "\n").replace('\r', "\n") })
    }

    pub fn input(path: &Path) -> Outcome<Self> {
        Self::read(path, MAX_INPUT_MIB)
    }

    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        ll1_runtime::line_and_column(&self.text, offset)
    }

    fn read(path: &Path, max_mib: usize) -> Outcome<Self> {
        let name = if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() };
        let fault = |cause: String| Failure::Usage(format!("{name} {cause}"));
        let bytes = read_bytes(path, (max_mib << 20) + 1).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => fault("does not exist".to_owned()),
            _ if path.is_dir() => fault("is a directory".to_owned()),
            _ => fault(format!("cannot be read: {error}")),
        })?;
        if bytes.len() > max_mib << 20 {
            return Err(fault(format!("is too large: the limit is {max_mib} MiB")));
        }
        let text = decode(&bytes).map_err(fault)?;
        Ok(Self { name, text })
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn read_bytes(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let stream: Box<dyn Read> =
        if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    stream.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// UTF-8 or UTF-16, without the byte-order mark. The error completes a sentence about the file.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let is_ascii = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err("is UTF-32: save it as UTF-8".into())
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [a, 0, b, 0, ..] if is_ascii(a) && is_ascii(b) => utf16(bytes, u16::from_le_bytes),
        [0, a, 0, b, ..] if is_ascii(a) && is_ascii(b) => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => utf8(rest),
    }
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        if bytes.contains(&0) {
            return "is a binary file, not text".to_owned();
        }
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("is not UTF-8: line {line} has the byte {:#04X}; save it as UTF-8", rest[0])
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    let text = text.ok().filter(|_| odd.is_empty());
    text.ok_or_else(|| "starts as UTF-16, but is binary or cut short".to_owned())
}
