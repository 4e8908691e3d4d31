//! The syntax tree of W3C EBNF, and its parser.

use super::scan::{Kind, Token};
use crate::notation::limits;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::model::Name;
use regex_syntax::hir::ClassUnicode;

#[derive(Default)]
pub struct File {
    pub definitions: Vec<Definition>,
    /// The index of the first definition after `@terminals`.
    pub first_terminal: Option<usize>,
    /// What follows `@pass`.
    pub skipped: Option<Node>,
}

pub struct Definition {
    pub name: Name,
    pub body: Node,
}

#[derive(Clone)]
pub struct Node {
    pub shape: Shape,
    pub loc: Loc,
}

#[derive(Clone)]
pub enum Shape {
    Name(String),
    Text(String),
    Class(ClassUnicode),
    /// The address of a definition in another specification.
    Link,
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    /// With its `?`, `*` or `+`.
    Repeat(Box<Node>, char),
    /// `A - B`
    Except(Box<[Node; 2]>),
}

impl Node {
    pub fn children(&self) -> &[Node] {
        match &self.shape {
            Shape::Name(_) | Shape::Text(_) | Shape::Class(_) | Shape::Link => &[],
            Shape::Sequence(nodes) | Shape::Choice(nodes) => nodes,
            Shape::Repeat(node, _) => std::slice::from_ref(node),
            Shape::Except(pair) => &pair[..],
        }
    }

    /// This node and all that are inside it, in the order of the file.
    pub fn walk(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|node| pending.extend(node.children().iter().rev()))
        })
    }

    /// Its alternatives, which may be just itself.
    pub fn branches(&self) -> &[Node] {
        if let Shape::Choice(nodes) = &self.shape { nodes } else { std::slice::from_ref(self) }
    }

    /// The parts of its sequence, which may be just itself.
    pub fn items(&self) -> &[Node] {
        if let Shape::Sequence(nodes) = &self.shape { nodes } else { std::slice::from_ref(self) }
    }

    pub fn name(&self) -> Option<&str> {
        if let Shape::Name(name) = &self.shape { Some(name) } else { None }
    }
}

pub fn file(tokens: &[Token]) -> Result<File, Diagnostic> {
    limits::SYMBOLS.check_all(tokens.iter().map(|token| token.loc))?;
    let (mut file, mut parser) = (File::default(), Parser { rest: tokens });
    while let [first, after @ ..] = parser.rest {
        match (&first.kind, after) {
            (Kind::Name(text), [arrow, after @ ..]) if arrow.kind == Kind::Arrow => {
                parser.rest = after;
                let name = Name { text: text.clone(), loc: first.loc };
                file.definitions.push(Definition { name, body: parser.choice(arrow.loc, 0)? });
                parser.take(';');
            }
            (Kind::Terminals, _) => {
                parser.rest = after;
                file.first_terminal.get_or_insert(file.definitions.len());
            }
            (Kind::Pass, _) => {
                parser.rest = after;
                file.skipped = Some(parser.choice(first.loc, 0)?);
            }
            _ => {
                return Err(Diagnostic::error(first.loc, "this cannot stand here in W3C EBNF")
                    .note("a rule looks like `Name ::= [a-z]+ ( '.' Name )?`")
                    .help(
                        "quote a terminal, put prose in `/* … */`, or pass --notation textbook",
                    ));
            }
        }
    }
    Ok(file)
}

struct Parser<'a> {
    rest: &'a [Token],
}

impl Parser<'_> {
    /// `opening` is what stands before it.
    fn choice(&mut self, opening: Loc, depth: usize) -> Result<Node, Diagnostic> {
        limits::DEPTH.check(depth, opening)?;
        let mut branches = vec![self.sequence(opening, depth)?];
        while let Some(bar) = self.take('|') {
            branches.push(self.sequence(bar, depth)?);
            limits::ALTERNATIVES.check(branches.len(), bar)?;
        }
        Ok(join(branches, Shape::Choice, opening))
    }

    fn sequence(&mut self, opening: Loc, depth: usize) -> Result<Node, Diagnostic> {
        let mut items = Vec::new();
        while let Some(mut item) = self.repeated(depth)? {
            let mut excepted = Vec::new();
            while let Some(minus) = self.take('-') {
                let missing = || Diagnostic::error(minus, "nothing follows this `-`");
                excepted.push(self.repeated(depth)?.ok_or_else(missing)?);
            }
            if !excepted.is_empty() {
                let excepted = join(excepted, Shape::Choice, opening);
                let loc = item.loc.to(excepted.loc);
                item = Node { shape: Shape::Except(Box::new([item, excepted])), loc };
            }
            limits::SEQUENCE.check(items.len() + 1, item.loc)?;
            items.push(item);
        }
        Ok(join(items, Shape::Sequence, opening))
    }

    fn repeated(&mut self, depth: usize) -> Result<Option<Node>, Diagnostic> {
        let Some(node) = self.primary(depth)? else { return Ok(None) };
        let sign = ['?', '*', '+'].into_iter().find_map(|sign| Some((sign, self.take(sign)?)));
        Ok(Some(match sign {
            Some((sign, end)) => {
                Node { loc: node.loc.to(end), shape: Shape::Repeat(node.into(), sign) }
            }
            None => node,
        }))
    }

    fn primary(&mut self, depth: usize) -> Result<Option<Node>, Diagnostic> {
        if let Some(open) = self.take('(') {
            let inner = self.choice(open, depth + 1)?;
            let unclosed = || Diagnostic::error(open, "this `(` has no `)`");
            return Ok(Some(Node { loc: open.to(self.take(')').ok_or_else(unclosed)?), ..inner }));
        }
        let [first, after @ ..] = self.rest else { return Ok(None) };
        let starts_rule = after.first().is_some_and(|next| next.kind == Kind::Arrow);
        let shape = match &first.kind {
            Kind::Name(name) if !starts_rule => Shape::Name(name.clone()),
            Kind::Text(text) if text.is_empty() => Shape::Sequence(Vec::new()),
            Kind::Text(text) => Shape::Text(text.clone()),
            Kind::Class(class) => Shape::Class(class.clone()),
            Kind::Link => Shape::Link,
            _ => return Ok(None),
        };
        self.rest = after;
        Ok(Some(Node { shape, loc: first.loc }))
    }

    fn take(&mut self, sign: char) -> Option<Loc> {
        let (first, after) = self.rest.split_first().filter(|(t, _)| t.kind == Kind::Sign(sign))?;
        self.rest = after;
        Some(first.loc)
    }
}

/// One node for all of `nodes`. If there are none, it is at `opening`.
pub fn join(mut nodes: Vec<Node>, shape: fn(Vec<Node>) -> Shape, opening: Loc) -> Node {
    let loc = match &nodes[..] {
        [] => opening,
        [_] => return nodes.remove(0),
        [first, .., last] => first.loc.to(last.loc),
    };
    Node { shape: shape(nodes), loc }
}
