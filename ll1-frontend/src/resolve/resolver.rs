//! What the steps of resolution share.

use super::literal_table::LiteralTable;
use super::namespace::Namespace;
use crate::syntax::File;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::{Grammar, Name, Role, Token, TokenId};

pub struct Resolver<'a> {
    pub file: &'a File,
    pub grammar: Grammar,
    pub diagnostics: Vec<Diagnostic>,
    pub names: Namespace<'a>,
    pub literals: LiteralTable,
}

impl Resolver<'_> {
    pub fn add_token(&mut self, token: Token) -> TokenId {
        self.grammar.tokens.push(token);
        TokenId(self.grammar.tokens.len() - 1)
    }

    /// A stand-in for something, written as `text`, that has been reported.
    pub fn unknown_token(&mut self, text: &str, loc: Loc) -> TokenId {
        let name = Some(Name { text: text.to_owned(), loc });
        self.add_token(Token { name, loc, role: Role::Unknown, ..Token::default() })
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}
