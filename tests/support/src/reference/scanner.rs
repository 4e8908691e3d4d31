//! Finds the next token, past all that the rules skip there.

use super::layout::Layout;
use super::lexer::{Lexer, Match};
use super::parser::Next;
use crate::earley::END;
use crate::grammar::{Grammar, NEWLINE, Symbol, Terminal};
use std::collections::BTreeSet;

#[derive(Clone, PartialEq)]
pub struct Cursor<'t> {
    text: &'t str,
    pub offset: usize,
    layout: Option<Layout<'t>>,
}

pub enum Found {
    Token(Match),
    BadText,
    BadIndentation { line_start: usize },
}

pub struct Scanner<'g> {
    grammar: &'g Grammar,
    pub lexer: Lexer,
}

impl<'t> Cursor<'t> {
    pub fn new(grammar: &Grammar, text: &'t str) -> Self {
        Self { text, offset: 0, layout: grammar.has_layout.then(Layout::default) }
    }

    pub fn is_at_end(&self) -> bool {
        self.offset == self.text.len()
    }

    pub fn take(&mut self, token: &Match) {
        // Where a line break in brackets is a token, it still starts no line.
        let is_within_line =
            token.terminal == NEWLINE && self.is_in_brackets() && !self.is_at_end();
        self.offset += token.length;
        if let Some(layout) = self.layout.as_mut().filter(|_| !is_within_line) {
            layout.take(&token.terminal);
        }
    }

    fn is_in_brackets(&self) -> bool {
        self.layout.as_ref().is_some_and(Layout::is_in_brackets)
    }
}

impl<'g> Scanner<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, lexer: Lexer::new(grammar) }
    }

    pub fn expected(&self, next: &[Next<'g>]) -> BTreeSet<Terminal> {
        self.lexer.with_keyword(next.iter().map(|each| each.terminal.clone()).collect())
    }

    /// Moves `cursor` to the token, and leaves in `next` what can still come after the skips.
    pub fn scan(&self, cursor: &mut Cursor<'_>, next: &mut Vec<Next<'g>>) -> Found {
        let empty = |name: &str| Match { terminal: name.to_owned(), length: 0 };
        if let Some(name) = cursor.layout.as_ref().and_then(|layout| layout.pending(cursor.offset))
        {
            return Found::Token(empty(name));
        }
        loop {
            if let Some(layout) = &mut cursor.layout {
                cursor.offset += layout.read_indentation(cursor.text, cursor.offset);
            }
            let skips: BTreeSet<_> = next.iter().flat_map(|n| self.skips(n.gap, cursor)).collect();
            let mut expected = self.expected(next);
            if cursor.is_in_brackets() && skips.contains(NEWLINE) && !cursor.is_at_end() {
                expected.remove(NEWLINE);
            }
            let layout = cursor.layout.as_ref();
            let found = match cursor.is_at_end() {
                true => Some(empty(layout.and_then(Layout::before_end).unwrap_or(END))),
                false => self.lexer.next(&cursor.text[cursor.offset..], &expected, &skips),
            };
            let is_skipped = |terminal| {
                skips.contains(terminal) && self.lexer.meanings(terminal).is_disjoint(&expected)
            };
            match &found {
                Some(end) if end.terminal == NEWLINE && !layout.unwrap().line_has_token() => {
                    cursor.take(end)
                }
                Some(end) if is_skipped(&end.terminal) && cursor.is_at_end() => cursor.take(end),
                Some(skip) if is_skipped(&skip.terminal) => {
                    next.retain(|each| self.skips(each.gap, cursor).contains(&skip.terminal));
                    if let Some(layout) = &mut cursor.layout {
                        layout.skip(cursor.text, cursor.offset, cursor.offset + skip.length);
                    }
                    cursor.offset += skip.length;
                }
                _ => {
                    let (offset, is_at_end) = (cursor.offset, cursor.is_at_end());
                    let layout = cursor.layout.as_mut().filter(|_| !is_at_end);
                    return match layout.map_or(Ok(None), |layout| layout.find_token(offset)) {
                        Ok(first) => {
                            first.map(empty).or(found).map_or(Found::BadText, Found::Token)
                        }
                        Err(line_start) => Found::BadIndentation { line_start },
                    };
                }
            }
        }
    }

    fn skips(&self, rule: usize, cursor: &Cursor<'_>) -> Vec<Terminal> {
        let own = self.grammar.rules[rule].skips.as_ref();
        let listed = own.iter().flat_map(|skips| &skips.definitions);
        let inherited = self.lexer.skips().filter(|_| own.is_none_or(|skips| skips.has_all));
        let mut skips: Vec<_> =
            listed.map(|id| Symbol::Defined(*id).terminal()).chain(inherited).collect();
        let skips_any = own.is_none_or(|own| own.has_all) || !skips.is_empty();
        let joins_lines =
            own.is_some_and(|skips| skips.has_newline) || skips_any && cursor.is_in_brackets();
        skips.extend(joins_lines.then(|| NEWLINE.to_owned()));
        skips
    }
}
