//! Writes the grammars that the tests expand. The analysis only picks those that should compile.

#[allow(dead_code, reason = "the rest is for the tests")]
#[path = "src/grammar/mod.rs"]
mod grammar;

use grammar::{Grammar, bnf, random};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// About as many as compile in ten seconds.
const DEFAULT_COUNT: u64 = 16;

fn main() {
    write("textbook", textbook());
    write("corpus", corpus());
    write("random", random_grammars());
}

fn textbook() -> Vec<(String, Grammar)> {
    println!("cargo::rerun-if-changed={}", bnf::TEXTBOOK);
    let cases = bnf::cases(bnf::TEXTBOOK).expect("the textbook cases are in the repository");
    let usable = cases.iter().filter(|(_, case)| case["needs"] != "never");
    usable.map(|(name, case)| (name.clone(), bnf::textbook(case))).collect()
}

fn corpus() -> Vec<(String, Grammar)> {
    watch_optional(bnf::CORPUS);
    let cases = bnf::cases(bnf::CORPUS).unwrap_or_default();
    let all = cases.iter().map(|(name, case)| (name.clone(), bnf::corpus(case)));
    all.filter(|(_, grammar)| compiles(grammar)).collect()
}

/// Reruns this script when `file` appears or changes.
fn watch_optional(file: &str) {
    let link = (!Path::new(file).exists()).then(|| folder_with_link_to(file).ok()).flatten();
    println!("cargo::rerun-if-changed={}", link.unwrap_or(file.into()).display());
}

/// Cargo takes a missing file for a changed one, and would rebuild the tests every time. But in a
/// watched folder, it passes over a link for as long as that leads nowhere.
fn folder_with_link_to(file: &str) -> io::Result<PathBuf> {
    #[cfg(unix)]
    use std::os::unix::fs::symlink;
    #[cfg(windows)]
    use std::os::windows::fs::symlink_file as symlink;

    let folder = out_dir().join("watched");
    _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder)?;
    symlink(std::path::absolute(file)?, folder.join("link"))?;
    fs::File::open(&folder)?.set_modified(std::time::UNIX_EPOCH)?;
    Ok(folder)
}

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").expect("Cargo sets it").into()
}

fn random_grammars() -> Vec<(String, Grammar)> {
    let (first, count) = (setting("LL1_SEED", 0), setting("LL1_COUNT", DEFAULT_COUNT));
    let all = (first..).map(|seed| (seed.to_string(), random::grammar(seed)));
    all.filter(|(_, grammar)| compiles(grammar)).take(count as usize).collect()
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

fn compiles(grammar: &Grammar) -> bool {
    let tokens = grammar.to_string().parse().expect("a grammar is made of Rust tokens");
    !ll1_frontend::analyze(tokens, ll1_grammar::lower::Keep::Values).0.has_errors()
}

/// Writes an array of `Subject`s.
fn write(file: &str, grammars: Vec<(String, Grammar)>) {
    let subject = |(name, grammar): &(String, Grammar)| {
        let arena = if grammar.uses_arena { ", arena" } else { "" };
        format!("ll1_test_expanded::subject!({name:?}, {{\n{grammar}}}{arena}),\n")
    };
    let subjects: String = grammars.iter().map(subject).collect();
    fs::write(out_dir().join(file).with_extension("rs"), format!("[\n{subjects}]\n"))
        .expect("the folder is writable");
}
