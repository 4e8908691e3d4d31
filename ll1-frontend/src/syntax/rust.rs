//! Finds the extent of the Rust in a grammar: types, paths and actions. Checking it is left to
//! rustc, whose errors then point at the user's own tokens.

use super::reader::{Parsed, Reader, loc};
use ll1_grammar::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// What follows the `->` in the head of a rule.
pub enum AfterArrow {
    /// A type, which ends at this `=`.
    Type {
        equals: usize,
    },
    /// A type with a `<` that is never closed.
    Unclosed {
        angle: usize,
    },
    NoType,
}

impl Reader<'_> {
    pub fn look_for_type(&self) -> AfterArrow {
        let mut open_angles = Vec::new();
        let mut passed_equals = false;
        let (mut previous, mut at) = (self.at - 1, self.at);
        while self.can_be_in_type(previous, at, open_angles.is_empty()) {
            if self.is_sign(at, "<") {
                open_angles.push(at);
            } else if self.closes_angle(at) {
                open_angles.pop();
            } else if self.is_sign(at, "=") {
                if open_angles.is_empty() {
                    return AfterArrow::Type { equals: at };
                }
                passed_equals = true;
            }
            (previous, at) = (at, self.tokens.after(at));
        }
        match open_angles.first() {
            Some(&angle) if passed_equals => AfterArrow::Unclosed { angle },
            _ => AfterArrow::NoType,
        }
    }

    fn can_be_in_type(&self, previous: usize, at: usize, is_outermost: bool) -> bool {
        if self.literal(at).is_some() {
            !is_outermost || self.keyword(previous) == Some("extern")
        } else if self.is_sign(at, "->") {
            self.is_open(previous, Delimiter::Parenthesis)
        } else {
            self.kind(at).is_some() && ![";", "|", "=>", "#"].iter().any(|s| self.is_sign(at, s))
        }
    }

    fn closes_angle(&self, at: usize) -> bool {
        self.is_sign(at, ">") && !self.is_sign(at - 1, "->")
    }

    /// Takes `<…>`, however much is nested in it.
    fn angles(&mut self) -> Parsed<()> {
        let first = self.at;
        let mut depth = 0_usize;
        while !self.is_done() && !self.sees(";") {
            depth += usize::from(self.sees("<"));
            depth -= usize::from(self.closes_angle(self.at));
            self.bump();
            if depth == 0 {
                return Ok(());
            }
        }
        Err(self.report(unclosed_angle(first)))
    }

    pub fn state_type(&mut self) -> Parsed<TokenStream> {
        let first = self.at;
        while !self.sees_item_end() && !self.sees("#") && !self.sees("=") {
            if self.sees("<") {
                self.angles()?;
            } else {
                self.bump();
            }
        }
        if self.at == first {
            return Err(self.report(self.expected("the type of the state")));
        }
        Ok(self.tokens.stream(first..self.at))
    }

    pub fn path(&mut self, wanted: &str) -> Parsed<TokenStream> {
        let first = self.at;
        self.eat("::");
        loop {
            if self.sees("<") {
                self.angles()?;
            } else {
                self.name(wanted)?;
            }
            if !self.eat("::") {
                return Ok(self.tokens.stream(first..self.at));
            }
        }
    }

    /// Takes a block, or a `$fragment` that stands for one in a rule with a type.
    pub fn eat_action(&mut self) -> Option<TokenStream> {
        let first = self.at;
        let fragment_end = self.tokens.fragment_end(first, self.tokens.len());
        let is_block = self.is_open(first, Delimiter::Brace);
        if is_block && fragment_end.is_none_or(|end| end == self.tokens.after(first)) {
            self.bump();
            return Some(self.tokens.tree(first).into_iter().collect());
        }
        self.at = fragment_end.filter(|_| self.rule.has_type)?;
        let mut block = Group::new(Delimiter::Brace, self.tokens.stream(first..self.at));
        block.set_span(self.tokens.span(first));
        Some(TokenTree::Group(block).into())
    }
}

pub fn unclosed_angle(at: usize) -> Diagnostic {
    Diagnostic::error(loc(at), "this `<` has no matching `>`")
}
