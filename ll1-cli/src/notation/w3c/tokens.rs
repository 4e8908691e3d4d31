//! Makes the tokens, fragments and skip of a W3C grammar.

use super::parse::{Definition, File, Node, Shape};
use super::regex::{Regexes, Regular};
use crate::notation::model::{Builder, pattern};
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{Fragment, Name, Pattern, TokenId, names_in_regex};
use std::collections::HashMap;

/// A message quotes no more characters than this.
const MAX_QUOTED: usize = 60;

pub struct Tokens<'a> {
    pub builder: Builder,
    pub regexes: Regexes<'a>,
    pub warnings: Vec<Diagnostic>,
    text: &'a str,
    file: &'a File,
    terminals: HashMap<&'a str, &'a Node>,
    named: HashMap<String, TokenId>,
    by_regex: HashMap<String, TokenId>,
}

impl<'a> Tokens<'a> {
    /// Each of `terminals` comes after those that it uses.
    pub fn new(file: &'a File, text: &'a str, terminals: &[&'a Definition]) -> Self {
        let (mut builder, mut regexes) = (Builder::default(), Regexes::default());
        for Definition { name, body } in terminals {
            regexes.define(&name.text, builder.identifier(&name.text), body);
        }
        let terminals = terminals.iter().map(|found| (&*found.name.text, &found.body)).collect();
        let (warnings, named, by_regex) = Default::default();
        Self { builder, regexes, warnings, text, file, terminals, named, by_regex }
    }

    pub fn declare(&mut self, Definition { name, body }: &Definition) -> Result<(), Diagnostic> {
        let Regular { identifier, regex, .. } = &self.regexes.known[&*name.text];
        let identifier = Name { text: identifier.clone(), loc: name.loc };
        let pattern = match &body.shape {
            // A literal wins over a regex, as a keyword should.
            Shape::Text(text) => Some(pattern(text, false, body.loc)),
            _ => self.pattern(regex.clone(), &identifier),
        };
        self.named.insert(name.text.clone(), self.builder.token(identifier, pattern)?);
        Ok(())
    }

    /// After `ARROW ::= '->'`, the text is that token too.
    pub fn literal(&mut self, text: &str, loc: Loc) -> Result<TokenId, Diagnostic> {
        let known = self.builder.grammar.tokens.iter().position(|t| t.literal() == Some(text));
        known.map_or_else(|| self.builder.literal(text, loc), |index| Ok(TokenId(index)))
    }

    pub fn named(&mut self, name: &str, loc: Loc) -> Result<TokenId, Diagnostic> {
        if !self.named.contains_key(name) {
            let message = format!("`{name}` has no rule, so it is read as a terminal");
            self.warnings.push(Diagnostic::warning(loc, message).note("it matches its name"));
            let identifier = Name { text: self.builder.identifier(name), loc };
            let id = self.builder.token(identifier, Some(pattern(name, false, loc)))?;
            self.named.insert(name.to_owned(), id);
        }
        Ok(self.named[name])
    }

    /// A token for a part of `rule`, and named after it.
    pub fn inline(&mut self, node: &Node, rule: &str) -> Result<TokenId, Diagnostic> {
        let regex = self.regexes.non_empty(node);
        if let Some(&id) = regex.as_ref().ok().and_then(|regex| self.by_regex.get(regex)) {
            return Ok(id);
        }
        let text = self.builder.identifier(&format!("{}_TEXT", rule.to_uppercase()));
        let name = Name { text, loc: node.loc };
        let pattern = self.pattern(regex.clone(), &name);
        let id = self.builder.token(name, pattern)?;
        self.by_regex.extend(regex.map(|regex| (regex, id)));
        Ok(id)
    }

    /// Without `@pass`, the white space that none of `rules` asks for is skipped.
    pub fn skip(&mut self, rules: &[&Definition]) -> Result<(), Diagnostic> {
        let nodes = rules.iter().flat_map(|rule| rule.body.walk());
        let blanks: String = nodes.filter_map(|node| self.blanks(node)).collect();
        match self.file.skipped.as_ref().map(|skipped| self.regexes.non_empty(skipped)) {
            Some(Ok(regex)) => self.builder.skip(&regex),
            Some(Err(loc)) => return Err(Diagnostic::error(loc, self.loss(loc))),
            None if blanks.contains(' ') => {}
            None if blanks.contains('\n') => self.builder.skip(r"[ \t]+"),
            None => self.builder.skip(r"[ \t\r\n]+"),
        }
        Ok(())
    }

    /// The terminals that are not tokens are fragments, as far as a pattern leads to them.
    pub fn declare_fragments(&mut self) {
        let regexes: HashMap<&str, &str> = (self.regexes.known.values())
            .filter_map(|known| Some((&*known.identifier, known.regex.as_deref().ok()?)))
            .collect();
        let grammar = &mut self.builder.grammar;
        let mut pending: Vec<&str> = grammar.regexes().collect();
        let mut used = HashMap::new();
        while let Some(regex) = pending.pop() {
            for (&name, &regex) in
                names_in_regex(regex).filter_map(|name| regexes.get_key_value(name))
            {
                pending.extend(used.insert(name, regex).is_none().then_some(regex));
            }
        }
        let fragment = |Definition { name, body }: &Definition| {
            let text = self.regexes.known.get(&*name.text)?.identifier.clone();
            let patterns = vec![pattern(used.get(&*text)?, true, body.loc)];
            Some(Fragment { name: Name { text, loc: name.loc }, patterns, allow_unused: false })
        };
        let others =
            self.file.definitions.iter().filter(|d| !self.named.contains_key(&*d.name.text));
        grammar.fragments = others.filter_map(fragment).collect();
    }

    /// Says why the text at `loc` has no regex.
    pub fn loss(&self, loc: Loc) -> String {
        let written = &self.text[loc.first..loc.last];
        let cause = match written {
            _ if self.file.definitions.iter().any(|d| d.name.text == written) => {
                "it is recursive, or not a terminal"
            }
            _ if written.contains('-') && written.contains([' ', '\'', '"']) => {
                "`A - B` can be only where both are single characters"
            }
            _ => "the file does not say what it matches",
        };
        let quoted: String = written.chars().take(MAX_QUOTED).collect();
        format!("`{quoted}` cannot be carried over: {cause}")
    }

    fn pattern(&mut self, regex: Result<String, Loc>, token: &Name) -> Option<Pattern> {
        if let Err(loc) = regex {
            let note = format!("`{}` gets no pattern, so it needs a lexer of your own", token.text);
            self.warnings.push(Diagnostic::warning(loc, self.loss(loc)).note(note));
        }
        regex.ok().map(|regex| pattern(&regex, true, token.loc))
    }

    /// The characters of a symbol that is only white space, as XML's `S` is.
    fn blanks(&self, node: &Node) -> Option<String> {
        let body = node.name().and_then(|name| self.terminals.get(name).copied()).unwrap_or(node);
        let mut blanks = String::new();
        for leaf in body.walk().filter(|inner| inner.children().is_empty()) {
            for c in self.regexes.class(leaf)?.iter().flat_map(|r| r.start()..=r.end()) {
                blanks.push(Some(c).filter(|c| c.is_whitespace())?);
            }
        }
        Some(blanks)
    }
}
