//! Follows a parse for what errors need to know of its shape: the brackets that are open, and the
//! text that each error production covers.

use super::{Machine, Move};
use crate::grammar::{Class, Grammar, Kind, Production, Symbol, Tables, Terminal};
use crate::lexer::Lexeme;
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;

/// An error production that the input has matched.
pub(crate) struct Slip {
    /// The index of the token that predicted it.
    pub(crate) index: usize,
    pub(crate) trigger: Lexeme,
    message: &'static str,
    /// Where its last token ends, once it is complete.
    end: Option<usize>,
}

struct Bracket {
    opening: Lexeme,
    closer: Kind,
    /// The machine's height once the closer has been matched.
    floor: usize,
}

pub(crate) struct Outline {
    tables: &'static Tables,
    pub(super) machine: Machine,
    /// How many tokens have been taken, and where the last one ends.
    taken: usize,
    previous_end: usize,
    brackets: Vec<Bracket>,
    pub(crate) slips: Vec<Slip>,
    /// The incomplete `slips`, each with the machine's height once it is complete.
    open_slips: Vec<(usize, usize)>,
}

impl Outline {
    pub(crate) fn new(grammar: &'static Grammar, entry: u16) -> Self {
        Self {
            tables: &grammar.tables,
            machine: Machine::new(grammar, entry),
            taken: 0,
            previous_end: 0,

            brackets: Vec::new(),
            slips: Vec::new(),
            open_slips: Vec::new(),
        }
    }

    /// Takes the next token. If it cannot come here, the outline can be read but not continued.
    pub(crate) fn take(&mut self, next: Lexeme) -> bool {
        loop {
            let rest = self.machine.rest();
            match self.machine.step(next) {
                Some(Move::Predict(index, production)) => {
                    if let Some(message) = production.error {
                        self.open_slip(index, production, message, next);
                    }
                    self.close_slips(self.machine.height());
                }
                Some(Move::Match(_)) => {
                    (self.taken, self.previous_end) = (self.taken + 1, next.end);
                    self.close_slips(self.machine.height());
                    self.track_brackets(next, rest);
                    return true;
                }
                Some(Move::Accept) => return true,
                None => {
                    self.close_slips(0);
                    self.slips.retain(|slip| slip.index < self.taken);
                    return false;
                }
            }
        }
    }

    /// The innermost open bracket, if `error` is at the end of input or its closer would fit.
    pub(crate) fn unclosed(&self, error: &Error) -> Option<Span> {
        let Bracket { opening, closer, .. } = self.brackets.last()?;
        let closer = self.tables.terminal(*closer)?.phrase;
        let is_relevant = match error.kind() {
            ErrorKind::UnexpectedEnd => true,
            ErrorKind::UnexpectedToken => error.expected().any(|phrase| phrase == closer),
            _ => false,
        };
        (is_relevant && !opening.is_missing).then(|| opening.span())
    }

    fn open_slip(&mut self, rule: u16, taken: &Production, message: &'static str, next: Lexeme) {
        // The later rounds of a loop are no part of this one.
        let is_loop = taken.symbols.last() == Some(&Symbol::Nonterminal(rule))
            && self.tables.nonterminal(rule).is_nullable;
        let floor = self.machine.height() - taken.symbols.len() + usize::from(is_loop);
        self.open_slips.push((self.slips.len(), floor));
        self.slips.push(Slip { index: self.taken, trigger: next, message, end: None });
    }

    #[inline]
    fn close_slips(&mut self, height: usize) {
        while let Some((slip, _)) = self.open_slips.pop_if(|(_, floor)| *floor >= height) {
            self.slips[slip].end = Some(self.previous_end);
        }
    }

    /// `rest` is what follows the `matched` token in its production.
    fn track_brackets(&mut self, matched: Lexeme, rest: &[Symbol]) {
        let height = self.machine.height();
        while self.brackets.pop_if(|bracket| bracket.floor >= height).is_some() {}
        let Some((place, closer)) = find_closer(self.tables, matched.kind, rest) else { return };
        let floor = height - place - 1;
        // In `while … do … end`, the first keyword is the one that `end` closes.
        if self.brackets.last().is_none_or(|outer| outer.floor != floor || outer.closer != closer) {
            self.brackets.push(Bracket { opening: matched, closer, floor });
        }
    }
}

impl Slip {
    /// `None` while the production is incomplete.
    pub(crate) fn error(&self) -> Option<Error> {
        let span = Span::new(self.trigger.start.min(self.end?), self.end?);
        Some(Error::new(ErrorKind::ErrorProduction, span, self.message.into()))
    }
}

/// The place in `rest` and the kind of the literal that closes `opener`, if it is a bracket.
///
/// Punctuation with `(`, `[`, `{` or `<` in it is closed by the next literal with the mirror image
/// in it. A keyword is closed by a keyword that ends its production.
fn find_closer(tables: &Tables, opener: Kind, rest: &[Symbol]) -> Option<(usize, Kind)> {
    let last = rest.len().checked_sub(1)?;
    let opener = tables.terminal(opener).filter(|opener| opener.class == Class::Literal)?;
    let closer_at = |place: usize, closes: &dyn Fn(&Terminal) -> bool| {
        let kind = last_token(tables, rest[place], &mut 32)?;
        let closer = tables.terminal(kind)?;
        (closer.class == Class::Literal && closes(closer)).then_some((place, kind))
    };
    let mirror = opener.symbol.bytes().rev().find_map(|byte| match byte {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        b'<' => Some(b'>'),
        _ => None,
    });
    let is_terminal = |place: &usize| matches!(rest[*place], Symbol::Terminal(_));
    match mirror {
        Some(mirror) => (0..=last).filter(is_terminal).chain([last]).find_map(|place| {
            closer_at(place, &|closer| closer.symbol.as_bytes().contains(&mirror))
        }),
        None if opener.is_keyword() && !(0..=last).all(|place| is_terminal(&place)) => {
            closer_at(last, &Terminal::is_keyword)
        }
        None => None,
    }
}

/// The token in which every sentence of `symbol` ends, if a search of `fuel` rules shows one.
fn last_token(tables: &Tables, symbol: Symbol, fuel: &mut u32) -> Option<Kind> {
    let index = match symbol {
        Symbol::Terminal(kind) => return Some(kind),
        Symbol::Nonterminal(index) => index,
    };
    *fuel = fuel.checked_sub(1)?;
    let mut common = None;
    for production in tables.nonterminal(index).productions {
        let &last = production.symbols.last()?;
        if last != symbol {
            let kind = last_token(tables, last, fuel)?;
            if *common.get_or_insert(kind) != kind {
                return None;
            }
        }
    }
    common
}
