//! What `layout` knows at a place in the text: the open blocks and brackets, and the line so far.

use crate::grammar::{BRACKETS, DEDENT, INDENT, NEWLINE};

#[derive(Clone, Default, PartialEq)]
pub struct Layout<'t> {
    /// The indentation of each open block.
    levels: Vec<&'t str>,
    /// The partner of each open bracket.
    closers: Vec<&'static str>,
    line: Line<'t>,
    /// Where the line's first token was found. Its indent or dedents stay there, whoever looks next.
    first_token: Option<usize>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Line<'t> {
    #[default]
    Unread,
    Indented {
        start: usize,
        indentation: &'t str,
    },
    HasToken,
}

impl<'t> Layout<'t> {
    pub fn is_in_brackets(&self) -> bool {
        !self.closers.is_empty()
    }

    pub fn line_has_token(&self) -> bool {
        self.line == Line::HasToken
    }

    /// The length of the leading white space, if a line starts at `start`.
    pub fn read_indentation(&mut self, text: &'t str, start: usize) -> usize {
        if self.line != Line::Unread {
            return 0;
        }
        let rest = &text[start..];
        let length = rest.len() - rest.trim_start_matches([' ', '\t', '\x0c']).len();
        let indentation = rest[..length].rsplit('\x0c').next().unwrap();
        self.line = Line::Indented { start: start + length - indentation.len(), indentation };
        length
    }

    /// A line that is not indented, and only joins the next, has the indentation of that one.
    pub fn skip(&mut self, text: &'t str, start: usize, end: usize) {
        let is_at_margin = self.line == Line::Indented { start, indentation: "" };
        if is_at_margin && text[..end].ends_with(['\n', '\r']) {
            self.line = Line::Unread;
            self.read_indentation(text, end);
        }
    }

    /// What must come before a token that has been found here, or the start of a badly indented line.
    pub fn find_token(&mut self, offset: usize) -> Result<Option<&'static str>, usize> {
        self.first_token = Some(offset);
        self.before_token()
    }

    /// The indent or dedent that is still to come before a token that was found here.
    pub fn pending(&self, offset: usize) -> Option<&'static str> {
        self.before_token().ok()?.filter(|_| self.first_token == Some(offset))
    }

    fn before_token(&self) -> Result<Option<&'static str>, usize> {
        let Line::Indented { start, indentation } = self.line else { return Ok(None) };
        let current = self.levels.last().copied().unwrap_or("");
        match indentation.strip_prefix(current) {
            Some("") => Ok(None),
            Some(_) => Ok(Some(INDENT)),
            None if indentation.is_empty() || self.levels.contains(&indentation) => {
                Ok(Some(DEDENT))
            }
            None => Err(start),
        }
    }

    pub fn before_end(&self) -> Option<&'static str> {
        if self.line_has_token() { Some(NEWLINE) } else { self.levels.last().map(|_| DEDENT) }
    }

    pub fn take(&mut self, terminal: &str) {
        match (terminal, self.line) {
            (NEWLINE, _) => self.line = Line::Unread,
            (INDENT, Line::Indented { indentation, .. }) => self.levels.push(indentation),
            (DEDENT, _) => _ = self.levels.pop(),
            _ => self.line = Line::HasToken,
        }
        let literal = terminal.trim_matches('`');
        self.closers.pop_if(|closer| *closer == literal);
        self.closers.extend(BRACKETS.iter().filter(|pair| pair[0] == literal).map(|pair| pair[1]));
    }
}
