//! What ll1 costs at build time, in new crates with cargo's default profiles.
//!
//! Usage: `builds [GRAMMOPHONE_CASES.json]`

mod programs;
mod project;

use project::{Project, Result};
use std::{env, fs};

const BACKENDS: [&str; 2] = ["descent", "table"];
const ROUNDS: usize = 3;
const ROUNDS_AGAINST_PEST: usize = 5;

fn main() -> Result<()> {
    let ll1 = Project::with_ll1()?;
    against_pest(&ll1)?;
    expansions(&ll1)?;
    if let Some(path) = env::args().nth(1) {
        hard_grammars(&ll1, &path)?;
    }
    sizes(&ll1)
}

fn best(mut measure: impl FnMut(usize) -> Result<f64>) -> Result<f64> {
    (0..ROUNDS).try_fold(f64::INFINITY, |best, round| Ok(best.min(measure(round)?)))
}

fn against_pest(ll1: &Project) -> Result<()> {
    let pest = Project::new("pest", "pest = \"2\"\npest_derive = \"2\"")?;
    let (mut ours, mut theirs) = ([f64::INFINITY; 3], [f64::INFINITY; 3]);
    // They take turns, so that a slow minute on the machine does not fall on one alone.
    for _ in 0..ROUNDS_AGAINST_PEST {
        keep_best(&mut ours, costs(ll1, programs::json)?);
        keep_best(&mut theirs, costs(&pest, programs::json_with_pest)?);
    }
    println!("{:<36} {:>7} {:>7} {:>7}", "JSON, seconds", "ll1", "pest", "ratio");
    let names = ["cold debug build", "the same, with ll1 by path", "check after an edit"];
    for ((name, ours), theirs) in names.iter().zip(ours).zip(theirs) {
        println!("{name:<36} {ours:>7.2} {theirs:>7.2} {:>7.2}", ours / theirs);
    }
    Ok(())
}

/// The seconds for a cold build as a package, for one by path, and for a check after an edit.
fn costs(project: &Project, program: fn(&str) -> String) -> Result<[f64; 3]> {
    project.write(&program("null"))?;
    let cold = |build: &[&str]| project.time(&["clean"]).and_then(|_| project.time(build));
    // Cargo builds a path dependency incrementally, which is slower at first, and no other.
    let packaged = cold(&["build", "--config", "build.incremental=false"])?;
    let by_path = cold(&["build"])?;
    project.time(&["check"])?;
    let edit = |round| project.write(&program(&format!("nil{round}")));
    Ok([packaged, by_path, best(|round| edit(round).and_then(|()| project.time(&["check"])))?])
}

fn keep_best(best: &mut [f64; 3], times: [f64; 3]) {
    for (best, time) in best.iter_mut().zip(times) {
        *best = best.min(time);
    }
}

fn expansions(ll1: &Project) -> Result<()> {
    println!("\n{:<36} {:>7}", "expansion, unoptimised", "seconds");
    for (name, program, is_valid) in [
        ("JSON", programs::json("null"), true),
        ("Lua", programs::lua(), true),
        ("Unicode names and 50 keywords", programs::unicode_names(), true),
        ("50 rules", programs::large(50, false), true),
        ("500 rules", programs::large(500, false), true),
        ("500 rules with one conflict", programs::large(500, true), false),
    ] {
        let seconds = best(|_| match ll1.expansion(&program)? {
            (seconds, compiles) if compiles == is_valid => Ok(seconds),
            _ => Err(format!("{name} got the wrong verdict").into()),
        })?;
        println!("{name:<36} {seconds:>7.2}");
    }
    Ok(())
}

fn hard_grammars(ll1: &Project, path: &str) -> Result<()> {
    let cases: serde_json::Map<_, _> = serde_json::from_str(&fs::read_to_string(path)?)?;
    let hard: Vec<_> = cases.values().filter(|case| case["ll1"] == false).collect();
    for (name, options) in [("as written", ""), ("with #![rewrite]", "#![rewrite]")] {
        let (mut slowest, mut compiled) = (0.0_f64, 0);
        for case in &hard {
            let program = case["productions"]
                .as_array()
                .and_then(|all| programs::from_productions(all, options));
            let (seconds, compiles) =
                ll1.expansion(&program.ok_or("a case has no productions")?)?;
            (slowest, compiled) = (slowest.max(seconds), compiled + usize::from(compiles));
        }
        println!(
            "{:<36} {slowest:>7.2}  ({compiled} compile)",
            format!("slowest of {}, {name}", hard.len())
        );
    }
    Ok(())
}

fn sizes(ll1: &Project) -> Result<()> {
    let (empty, _) = ll1.release(&programs::empty())?;
    ll1.time(&["build"])?;
    println!("\n{:<36} {:>9} {:>9} {:>9}", "build", "debug s", "release s", "added KiB");
    for (name, program) in [
        ("JSON", programs::json("null")),
        ("Lua", programs::lua()),
        ("50 rules", programs::large(50, false)),
        ("500 rules", programs::large(500, false)),
    ] {
        for backend in BACKENDS {
            let (bytes, release) = ll1.release(&programs::on_backend(&program, backend))?;
            ll1.time(&["clean", "--package", "scratch"])?;
            let (debug, label) = (ll1.time(&["build"])?, format!("{name}, {backend}"));
            println!("{label:<36} {debug:>9.1} {release:>9.1} {:>9}", (bytes - empty) >> 10);
        }
    }
    Ok(())
}
