//! The token that owns each piece of literal text.
//!
//! The lexer gives a piece of text one kind, whatever the parser wants next. So two ways to match
//! the same literal text must be one token, or else an error: one of them would silently never
//! match it.

use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::{Pattern, Role, Token, TokenId};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::HashMap;

#[derive(Default)]
pub struct LiteralTable {
    /// By their case-folded text.
    known: HashMap<String, Vec<Known>>,
    /// The token for each of the file's literals, unless it has been reported.
    pub tokens: Vec<Option<TokenId>>,
}

struct Known {
    pattern: Pattern,
    owner: Owner,
}

#[derive(Clone)]
enum Owner {
    /// A token that is exactly this text.
    Token(TokenId),
    /// A token, named here, that has other patterns too.
    Among(String),
    /// A token, named here, that a scanner continues after this text.
    Opens(String),
    Skip,
    /// A spelling that has been reported.
    Reported,
}

impl LiteralTable {
    /// Records the plain strings in a declaration. A nameless skip has no `id` yet.
    pub fn declare(&mut self, token: &Token, id: Option<TokenId>) {
        let owner = match (id, &token.name) {
            (Some(id), Some(name)) if token.role != Role::Skip => match token.literal() {
                Some(_) => Owner::Token(id),
                None if token.scanner.is_some() => Owner::Opens(name.text.clone()),
                None => Owner::Among(name.text.clone()),
            },
            _ => Owner::Skip,
        };
        for pattern in token.patterns.iter().filter(|pattern| !pattern.is_regex) {
            self.add(pattern.clone(), owner.clone());
        }
    }

    /// Records a literal that is a token of its own.
    pub fn add_token(&mut self, literal: Pattern, id: TokenId) {
        self.add(literal, Owner::Token(id));
    }

    /// Records that this spelling needs no further error.
    pub fn add_reported(&mut self, literal: Pattern) {
        let near = self.known.entry(fold(&literal.text)).or_default();
        near.insert(0, Known { pattern: literal, owner: Owner::Reported });
    }

    fn add(&mut self, pattern: Pattern, owner: Owner) {
        self.known.entry(fold(&pattern.text)).or_default().push(Known { pattern, owner });
    }

    /// The token that `literal` stands for, if it has one: `Ok(None)` means that it is new.
    /// The error is `None` if it has been given before.
    pub fn find(&self, literal: &Pattern) -> Result<Option<TokenId>, Option<Diagnostic>> {
        let near = self.known.get(&fold(&literal.text)).map_or(&[][..], Vec::as_slice);
        if let Some(same) = near.iter().find(|known| is_same(&known.pattern, literal)) {
            return match same.owner {
                Owner::Token(id) => Ok(Some(id)),
                _ => Err(same.clash(literal)),
            };
        }
        let overlaps = |known: &&Known| known.pattern.ignore_case || literal.ignore_case;
        near.iter().find(overlaps).map_or(Ok(None), |known| Err(known.clash(literal)))
    }
}

impl Known {
    fn clash(&self, literal: &Pattern) -> Option<Diagnostic> {
        let (this, other) = (literal.quoted(), self.pattern.quoted());
        let error = |message: String| Diagnostic::error(literal.loc, message);
        Some(match &self.owner {
            Owner::Token(_) => error(format!("{this} is also written as {other}"))
                .note("the same text cannot be two different tokens")
                .help("write both the same way, with or without the `i` that ignores case"),
            Owner::Among(name) => {
                error(format!("{this} is already one of the patterns of `{name}`"))
                    .note(format!(
                        "that text is always read as `{name}`, never as a token of its own"
                    ))
                    .help(format!("write `{name}` here, or take {other} out of `token {name}`"))
                    .help(format!("or make `{name}` a rule, so that each literal is its own token"))
            }
            Owner::Opens(name) => error(format!("{this} is already the opening of `{name}`"))
                .note(format!("that text always starts a whole `{name}`"))
                .help(format!("write `{name}` here, or change how `token {name}` opens")),
            Owner::Skip => error(format!("{this} is skipped, so no rule can ever see it"))
                .help(format!("remove it here, or take {other} out of the `skip`")),
            Owner::Reported => return None,
        })
    }
}

/// Whether two literals with one case-folded text match the same inputs.
fn is_same(a: &Pattern, b: &Pattern) -> bool {
    if a.ignore_case == b.ignore_case {
        a.ignore_case || a.text == b.text
    } else {
        a.text.chars().all(|c| cases(c).ranges() == [ClassUnicodeRange::new(c, c)])
    }
}

/// One spelling for all the texts that differ from `text` only in case, as regexes see case.
fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_uppercase();
    }
    text.chars().map(|c| cases(c).ranges()[0].start()).collect()
}

fn cases(c: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    class
}
