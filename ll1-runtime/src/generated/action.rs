//! What a generated lexer does on a token's first byte.
//!
//! It is one number: the token's kind if that byte settles it, or else one of the constants here,
//! or the number of a scanner.

use crate::tables::{Automaton, BAD, Kind};

/// The automaton has to read the token.
pub const UNSETTLED: Kind = 0x8000;
/// The byte is skipped, whatever follows it.
pub const BLANK: Kind = 0x8001;
/// The number of the first [`ScanLexeme`].
pub const FIRST_SCANNER: Kind = 0x8002;

/// Gives the kind and the end of the lexeme at an offset, or of its opening if it has `with`. It
/// never backs up: for a lexeme that is out of the ordinary it gives [`BAD`].
pub type ScanLexeme = fn(&[u8], usize) -> (Kind, usize);

/// Runs the one of `scanners` that `action` names. If there is none, it gives [`BAD`].
#[inline(always)]
pub(super) fn scan(
    scanners: &[ScanLexeme],
    action: Kind,
    bytes: &[u8],
    start: usize,
) -> (Kind, usize) {
    let scanner = scanners.get(usize::from(action).wrapping_sub(FIRST_SCANNER.into()));
    scanner.map_or((BAD, start), |scanner| scanner(bytes, start))
}

/// All of the lexeme that a scanner has `found` at `start`, unless it has given up.
#[inline(always)]
pub(super) fn complete(
    automaton: &Automaton,
    src: &str,
    start: usize,
    found: (Kind, usize),
) -> Option<(Kind, usize)> {
    if found.0 == BAD { None } else { automaton.extend(src, start, found) }
}

/// Whether [`complete`] leaves a lexeme of this `kind` as it is.
#[inline(always)]
pub(super) fn is_complete(automaton: &Automaton, kind: Kind) -> bool {
    kind != BAD && automaton.scanner(kind).is_none()
}
