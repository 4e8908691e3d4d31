//! Sets one value in a TOML file, and leaves every other byte as it was:
//! `cargo run --example toml-set -- FILE KEY VALUE`.
//!
//! The key and the value are written in TOML. A number in the key picks an item of an array, so
//! `bin.0.name` is the name of the first `[[bin]]`.

#[expect(dead_code, reason = "the document is only checked")]
#[path = "../toml"]
mod toml {
    pub mod datetime;
    pub mod decode;
    pub mod document;
    pub mod entries;
}
mod grammar;

use grammar::{Parser, RuleKind, SyntaxNode, TokenKind};
use ll1::{Bump, Span};
use std::collections::HashMap;
use std::process::ExitCode;
use std::{env, fs};
use toml::{datetime, decode, document};

type Path = Vec<String>;

/// The decoded parts of a `Key`.
fn parts(key: SyntaxNode<'_, '_>) -> Path {
    let part = |text: &str| match text.as_bytes()[0] {
        b'"' => decode::basic_string(text, &Bump::new()).unwrap_or(text).to_owned(),
        b'\'' => decode::plain_string(text).to_owned(),
        _ => text.to_owned(),
    };
    key.children().map(|simple| part(simple.text())).collect()
}

/// The span of the value at `path` below `node`.
fn find_below(node: SyntaxNode<'_, '_>, path: &[String]) -> Option<Span> {
    let mut children = node.children();
    match node.kind() {
        RuleKind::Val if path.is_empty() => Some(node.span()),
        RuleKind::Val | RuleKind::InlineTable => children.find_map(|child| find_below(child, path)),
        RuleKind::Array => find_below(children.nth(path.first()?.parse().ok()?)?, &path[1..]),
        RuleKind::Keyval => {
            let rest = path.strip_prefix(&parts(children.next()?)[..])?;
            find_below(children.next()?, rest)
        }
        _ => None,
    }
}

fn find(root: SyntaxNode<'_, '_>, path: &[String]) -> Option<Span> {
    // The path of the open table, and the last index in each array of tables.
    let (mut table, mut arrays) = (Path::new(), HashMap::<Path, usize>::new());
    root.children().find_map(|line| {
        let first = line.children().next()?;
        if first.kind() == RuleKind::Keyval {
            return find_below(first, path.strip_prefix(&table[..])?);
        }
        let (header, opener) = (parts(first), line.leaves().next()?.kind());
        table.clear();
        for (depth, part) in header.iter().enumerate() {
            table.push(part.clone());
            if opener == Some(TokenKind::ArrayTableOpen) && depth + 1 == header.len() {
                arrays.entry(table.clone()).and_modify(|last| *last += 1).or_insert(0);
            }
            table.extend(arrays.get(&table).map(usize::to_string));
        }
        None
    })
}

fn check(source: &str) -> Result<(), String> {
    let arena = Bump::new();
    let result = grammar::parse_toml(source, &arena, &mut document::Document::new(&arena));
    result.map_err(|error| error.render(source))
}

/// `source`, with `value` in place of what `key` had.
pub fn set(source: &str, key: &str, value: &str) -> Result<String, String> {
    let (line, arena) = (format!("{key} = {value}"), Bump::new());
    check(source)?;
    check(&line)?;
    let setting = Parser::new(&line, &arena).syntax_toml();
    let mut nodes = setting.root().descendants();
    let mut next = |kind| nodes.find(|node| node.kind() == kind);
    let path = match (next(RuleKind::Key), next(RuleKind::Val)) {
        (Some(found), Some(val)) if (found.text(), val.text()) == (key, value) => parts(found),
        _ => return Err(format!("{line:?} is not just one key and one value")),
    };
    let tree = Parser::new(source, &arena).syntax_toml();
    let span = find(tree.root(), &path).ok_or(format!("there is no value at {key:?}"))?;
    Ok([&source[..span.start()], value, &source[span.end()..]].concat())
}

fn run() -> Result<(), String> {
    let [file, key, value] = &Vec::from_iter(env::args().skip(1))[..] else {
        return Err("usage: toml-set FILE KEY VALUE".to_owned());
    };
    let source = fs::read_to_string(file).map_err(|error| format!("{file}: {error}"))?;
    fs::write(file, set(&source, key, value)?).map_err(|error| format!("{file}: {error}"))
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}
