//! What one error costs, in times a parse of the valid input.
//!
//! Usage: `errors JSON_FOLDER LUA_FOLDER`

#[path = "../../../examples/lua/grammar.rs"]
mod lua;
#[allow(dead_code, reason = "only two of the parsers are measured here")]
#[path = "json/with_ll1.rs"]
mod with_ll1;

use ll1::Recovered;
use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;
use std::{env, fs};
use with_ll1::{actions, tree};

const ROUNDS: usize = 15;

/// Parses, drops the result, and says whether the input was valid.
type Run = fn(&str) -> bool;

fn is_valid<T>(recovered: Recovered<T>) -> bool {
    black_box(recovered).errors.is_empty()
}

/// `text` without the comma nearest before this share of it that `parse` cannot do without.
fn without_comma(text: &str, share: f64, parse: Run) -> Option<String> {
    let end = (text.len() as f64 * share) as usize;
    let commas = (0..end).rev().filter(|&at| text.as_bytes()[at] == b',');
    let mut damaged = commas.take(50).map(|at| format!("{} {}", &text[..at], &text[at + 1..]));
    damaged.find(|text| !parse(text))
}

/// A file counts by its size.
fn report(name: &str, texts: &[String], parse: Run, recover: Run) {
    let damage = |text: &String| {
        Some([text.clone(), without_comma(text, 0.99, parse)?, without_comma(text, 0.5, parse)?])
    };
    let files: Vec<_> = texts.iter().filter(|text| parse(text)).filter_map(damage).collect();
    let runs = [(parse, 0), (parse, 1), (recover, 2), (recover, 0)];
    let mut totals = [0.0; 4];
    for versions in &files {
        let mut best = [f64::INFINITY; 4];
        for _ in 0..ROUNDS {
            for (&(run, version), best) in runs.iter().zip(&mut best) {
                let start = Instant::now();
                assert_eq!(run(black_box(&versions[version])), version == 0);
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        totals.iter_mut().zip(best).for_each(|(total, seconds)| *total += seconds);
    }
    let [_, late, one, none] = totals.map(|seconds| seconds / totals[0]);
    println!("{name:<16} {:>5} {late:>18.1} {one:>18.1} {none:>18.1}", files.len());
}

fn texts(folder: &str, extension: &str) -> Result<Vec<String>, Box<dyn Error>> {
    let paths = harness::files_in(Path::new(folder), extension)?;
    Ok(paths.iter().flat_map(fs::read_to_string).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, json, lua] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: errors JSON_FOLDER LUA_FOLDER".into());
    };
    let (json, lua) = (texts(json, "json")?, texts(lua, "lua")?);
    harness::keep_freed_memory();
    println!(
        "{:<16} {:>5} {:>18} {:>18} {:>18}",
        "times a parse", "files", "parse, late error", "recover, one error", "recover, valid"
    );
    report(
        "JSON, tree",
        &json,
        |text| black_box(tree::parse_value(text)).is_ok(),
        |text| is_valid(tree::Parser::new(text).recover_value()),
    );
    report(
        "JSON, actions",
        &json,
        |text| black_box(actions::parse_value(text)).is_ok(),
        |text| is_valid(actions::Parser::new(text).recover_value()),
    );
    report(
        "Lua, tree",
        &lua,
        |text| black_box(lua::parse_chunk(text)).is_ok(),
        |text| is_valid(lua::Parser::new(text).recover_chunk()),
    );
    Ok(())
}
