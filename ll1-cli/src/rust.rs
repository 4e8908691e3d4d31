//! Finds the `ll1!` calls in a Rust file, by its tokens alone: the rest need not even parse.

use crate::console::{Failure, Outcome};
use crate::file::File;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use std::path::Path;

pub struct Call {
    /// The modules and functions around it, as `outer::inner`.
    pub scope: String,
    pub body: Group,
}

pub fn is_rust(path: &Path, text: &str) -> bool {
    let has_call = |line: &str| {
        let after = line.split_once("ll1!").map(|(_, after)| after.trim_start());
        after.is_some_and(|after| after.is_empty() || after.starts_with(['{', '(', '[']))
    };
    let is_code = |line: &&str| !line.starts_with("//") && !line.starts_with("# ");
    path.extension().is_some_and(|extension| extension == "rs")
        || text.lines().map(str::trim_start).filter(is_code).any(has_call)
}

/// The call that `wanted` names, or the only one.
pub fn pick(file: &File, tokens: TokenStream, wanted: Option<&str>) -> Outcome<Call> {
    let mut calls = calls(tokens);
    let is_wanted = |&index: &usize| {
        let scope = &calls[index].scope;
        wanted.is_none_or(|wanted| {
            scope == wanted
                || scope.ends_with(&format!("::{wanted}"))
                || wanted.parse() == Ok(index + 1)
        })
    };
    let mut found: Vec<usize> = (0..calls.len()).filter(is_wanted).collect();
    let is_exact = |index: &usize| Some(calls[*index].scope.as_str()) == wanted;
    if found.iter().any(is_exact) {
        found.retain(is_exact);
    }
    let fault = match (&found[..], wanted) {
        _ if calls.is_empty() => {
            return Err(Failure::Usage(format!("{} has no `ll1!` call", file.name)));
        }
        ([only], _) => return Ok(calls.swap_remove(*only)),
        ([], Some(wanted)) => format!("no grammar in `{wanted}`"),
        (several, _) => format!("{} grammars", several.len()),
    };
    let choices = choices(&calls).join(", ");
    Err(Failure::Usage(format!("{} has {fault}; pass --grammar with one of: {choices}", file.name)))
}

/// For each call, its scope if that is enough to pick it, and otherwise its number.
fn choices(calls: &[Call]) -> Vec<String> {
    let choice = |(index, Call { scope, body }): (usize, &Call)| {
        if !scope.is_empty() && calls.iter().filter(|call| call.scope == *scope).count() == 1 {
            return scope.clone();
        }
        format!("{} (line {})", index + 1, body.span().start().line)
    };
    calls.iter().enumerate().take(50).map(choice).collect()
}

/// The inside of one pair of brackets.
struct Level {
    rest: proc_macro2::token_stream::IntoIter,
    /// The module or function that these brackets are the body of.
    name: Option<String>,
    /// The one whose body comes next.
    pending: Option<String>,
    /// The last two tokens.
    recent: [String; 2],
}

impl Level {
    fn new(tokens: TokenStream, name: Option<String>) -> Self {
        Self { rest: tokens.into_iter(), name, pending: None, recent: Default::default() }
    }

    fn pass(&mut self, token: String) {
        if ["mod", "fn"].contains(&self.recent[1].as_str()) {
            self.pending = Some(token.trim_start_matches("r#").to_owned());
        } else if token == ";" {
            self.pending = None;
        }
        self.recent = [std::mem::take(&mut self.recent[1]), token];
    }
}

fn calls(tokens: TokenStream) -> Vec<Call> {
    let (mut calls, mut levels) = (Vec::new(), vec![Level::new(tokens, None)]);
    while let Some(level) = levels.last_mut() {
        match level.rest.next() {
            None => _ = levels.pop(),
            Some(TokenTree::Group(body)) => {
                if std::mem::take(&mut level.recent) == ["ll1", "!"] {
                    let names: Vec<_> = levels.iter().filter_map(|l| l.name.as_deref()).collect();
                    calls.push(Call { scope: names.join("::"), body });
                } else {
                    let name = level.pending.take_if(|_| body.delimiter() == Delimiter::Brace);
                    // With the group gone, its tokens are moved rather than copied.
                    let tokens = { body }.stream();
                    levels.push(Level::new(tokens, name));
                }
            }
            Some(token) => level.pass(token.to_string()),
        }
    }
    calls
}
