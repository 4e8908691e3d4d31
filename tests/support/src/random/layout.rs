//! The entry rule of a random grammar with `layout`: lines and blocks around the other rules.

use super::maker::Maker;
use crate::grammar::{DEDENT, INDENT, List, NEWLINE, Symbol};

impl Maker<'_> {
    pub(super) fn lines(&mut self) -> Symbol {
        let line = vec![self.call(1, 0), Symbol::Layout(NEWLINE)];
        let block = vec![Symbol::Layout(INDENT), Symbol::Rule(0, None), Symbol::Layout(DEDENT)];
        let item = match self.rng.u8(..3) {
            0 => {
                let header = vec![self.literal(), Symbol::Layout(NEWLINE)];
                Symbol::Choice(vec![line, [header, block].concat()])
            }
            1 if self.profile.guards > 0 => {
                Symbol::Choice(vec![self.guarded([line.clone(), block].concat()), line])
            }
            _ => {
                let mut block = Symbol::Sequence(block);
                self.guard_part(&mut block);
                Symbol::Sequence([line, vec![Symbol::Optional(Box::new(block))]].concat())
            }
        };
        let may_be_empty = self.chance(50);
        Symbol::List(Box::new(List { item, separator: None, may_be_empty, may_trail: false }))
    }
}
