//! Whether each mistake in a real file gets its own error, and nothing else does.

mod file;
mod measure;

use file::File;
use ll1::Grammar;
use ll1_test_support::setting;
use measure::{Figures, measure};
use std::fs;
use std::path::{Path, PathBuf};

/// Longer files take more time, and say no more.
const MAX_BYTES: usize = 24_000;

fn paths(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("run .ci/mistakes first").map(Result::unwrap);
    let mut found = Vec::new();
    for entry in entries {
        let (path, kind) = (entry.path(), entry.file_type().unwrap());
        if kind.is_dir() && entry.file_name() != "site-packages" {
            found.extend(paths(&path, extension));
        } else if kind.is_file() && path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn assert_goals(grammar: &'static Grammar, rule: &str, folder: &str, extension: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target").join(folder);
    let texts = paths(&folder, extension).into_iter().flat_map(fs::read_to_string);
    let texts: Vec<_> = texts.filter(|text| text.len() <= MAX_BYTES).collect();
    let files: Vec<_> = texts.iter().filter_map(|text| File::new(grammar, rule, text)).collect();
    let figures = measure(&files, setting("LL1_MISTAKES", 1000));
    let Figures { far_apart, neighbours, wrong_token, lost_quote: [median, decile] } = figures;
    println!(
        "| {extension} | {} | {far_apart:.1}% | {neighbours:.1}% | {wrong_token:.1}% | {median} | {decile} |",
        files.len()
    );
    assert!(far_apart >= 95.0 && neighbours >= 90.0 && median <= 2 && decile <= 5, "{figures:?}");
}

#[test]
#[ignore = "needs .ci/mistakes"]
fn in_json() {
    assert_goals(&crate::json::descent::grammar::GRAMMAR, "Value", "mistakes-corpus/json", "json");
}

#[test]
#[ignore = "needs .ci/mistakes"]
fn in_lua() {
    assert_goals(&crate::lua::descent::grammar::GRAMMAR, "Chunk", "mistakes-corpus/lua", "lua");
}

#[test]
#[ignore = "needs .ci/mistakes"]
fn in_toml() {
    assert_goals(&crate::toml::descent::grammar::GRAMMAR, "Toml", "mistakes-corpus/toml", "toml");
}

#[test]
#[ignore = "needs .ci/mistakes"]
fn in_turtle() {
    let grammar = &crate::turtle::descent::grammar::GRAMMAR;
    assert_goals(grammar, "Document", "mistakes-corpus/ttl", "ttl");
}

#[test]
#[ignore = "needs .ci/mistakes"]
fn in_python() {
    let grammar = &crate::python::table::GRAMMAR;
    assert_goals(grammar, "Module", "python-3.13/lib/python3.13", "py");
}
