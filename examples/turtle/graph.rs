//! The parser's state: the triples so far, and what is needed to make names absolute.

use oxiri::{Iri, IriParseError, IriRef};
use std::collections::HashMap;
use std::fmt;

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// A subject, predicate or object. It is displayed as in N-Triples.
#[derive(Clone, Debug)]
pub enum Term {
    Iri(String),
    Blank(usize),
    Typed { text: String, datatype: String },
    Tagged { text: String, language: String },
}

impl Term {
    pub fn rdf(name: &str) -> Self {
        Self::Iri(format!("{RDF}{name}"))
    }

    pub fn xsd(text: &str, datatype: &str) -> Self {
        Self::Typed { text: text.into(), datatype: format!("{XSD}{datatype}") }
    }
}

/// The triples of a document. It is displayed as N-Triples.
pub struct Graph {
    triples: Vec<[Term; 3]>,
    base: Iri<String>,
    prefixes: HashMap<String, String>,
    labels: HashMap<String, Term>,
    blanks: usize,
}

impl Graph {
    pub fn new(base: String) -> Result<Self, IriParseError> {
        let (prefixes, labels) = (HashMap::new(), HashMap::new());
        Ok(Self { triples: Vec::new(), base: Iri::parse(base)?, prefixes, labels, blanks: 0 })
    }

    pub fn set_base(&mut self, base: String) -> Result<(), IriParseError> {
        self.base = Iri::parse(base)?;
        Ok(())
    }

    /// Checks an IRI, and makes it absolute if it is not.
    pub fn resolve(&self, reference: String) -> Result<String, IriParseError> {
        let reference = IriRef::parse(reference)?;
        if reference.is_absolute() {
            return Ok(reference.into_inner());
        }
        Ok(self.base.resolve(&reference)?.into_inner())
    }

    /// Declares a prefix, which is written with its colon.
    pub fn declare(&mut self, prefix: &str, iri: String) {
        self.prefixes.insert(prefix.into(), iri);
    }

    /// The IRI that `prefix:local` stands for.
    pub fn expand(&self, name: &str) -> Result<String, String> {
        let (prefix, local) = name.split_at(name.find(':').map_or(0, |colon| colon + 1));
        let iri = self.prefixes.get(prefix).ok_or_else(|| format!("`{prefix}` is not declared"))?;
        Ok(format!("{iri}{}", unescape(local)?))
    }

    pub fn blank(&mut self) -> Term {
        self.blanks += 1;
        Term::Blank(self.blanks)
    }

    /// The blank node with this label, which is the same one each time.
    pub fn labelled(&mut self, label: &str) -> Term {
        let node = self.labels.get(label).cloned().unwrap_or_else(|| self.blank());
        self.labels.insert(label.into(), node.clone());
        node
    }

    pub fn describe(&mut self, subject: &Term, properties: Vec<(Term, Vec<Term>)>) {
        for (predicate, objects) in properties {
            for object in objects {
                self.triples.push([subject.clone(), predicate.clone(), object]);
            }
        }
    }

    /// Adds a linked list, and returns its head.
    pub fn list(&mut self, items: Vec<Term>) -> Term {
        items.into_iter().rfold(Term::rdf("nil"), |rest, first| {
            let node = self.blank();
            self.triples.push([node.clone(), Term::rdf("first"), first]);
            self.triples.push([node.clone(), Term::rdf("rest"), rest]);
            node
        })
    }
}

/// Replaces the escapes in a token, whose form the lexer has already checked.
pub fn unescape(text: &str) -> Result<String, String> {
    let mut plain = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        let escape = if character == '\\' { characters.next() } else { None };
        plain.push(match escape {
            Some('u') => code_point(characters.by_ref().take(4).collect())?,
            Some('U') => code_point(characters.by_ref().take(8).collect())?,
            Some('t') => '\t',
            Some('b') => '\x08',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('f') => '\x0c',
            other => other.unwrap_or(character),
        });
    }
    Ok(plain)
}

fn code_point(digits: String) -> Result<char, String> {
    let number = u32::from_str_radix(&digits, 16).ok();
    number.and_then(char::from_u32).ok_or_else(|| format!("U+{digits} is not a character"))
}

fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' | '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ if character.is_control() => format!("\\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Iri(iri) => write!(f, "<{iri}>"),
            Self::Blank(number) => write!(f, "_:b{number}"),
            Self::Tagged { text, language } => write!(f, "{}@{language}", quoted(text)),
            Self::Typed { text, datatype } => match datatype.strip_prefix(XSD) {
                Some("string") => f.write_str(&quoted(text)),
                _ => write!(f, "{}^^<{datatype}>", quoted(text)),
            },
        }
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.triples.iter().try_for_each(|[s, p, o]| writeln!(f, "{s} {p} {o} ."))
    }
}
