//! What the benchmarks share.

pub mod saved;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{fs, io};

/// A name, and a closure that parses, drops the result and reports success.
pub type Entry<'a> = (&'a str, &'a dyn Fn(&str) -> bool);

/// Races `entries`, prints each one's speed and its ratio to the first, and gives the speeds.
pub fn compare(entries: &[Entry<'_>], inputs: &[String], rounds: usize) -> Vec<f64> {
    report(entries, race(entries, &Vec::from_iter(inputs.chunks(1)), rounds))
}

/// Like [`compare`], but the inputs' best times are added up, so that each counts by its size.
pub fn compare_totals(entries: &[Entry<'_>], inputs: &[String], rounds: usize) -> Vec<f64> {
    report(entries, race(entries, &[inputs], rounds))
}

/// Like [`compare`], where each input is a set of files. It saves the speeds under this `title`,
/// for the manual's table and chart.
pub fn compare_and_save(
    title: &str,
    entries: &[Entry<'_>],
    inputs: &[&[String]],
    rounds: usize,
) -> io::Result<()> {
    println!("\n{title}");
    let speeds = report(entries, race(entries, inputs, rounds));
    saved::write(title, entries.iter().map(|(name, _)| *name).zip(speeds))
}

fn report(entries: &[Entry<'_>], speeds: Vec<f64>) -> Vec<f64> {
    println!("{:<36} {:>6} {:>6}", "parser", "MB/s", "ratio");
    for ((name, _), speed) in entries.iter().zip(&speeds) {
        println!("{name:<36} {speed:>6.0} {:>6.2}", speed / speeds[0]);
    }
    speeds
}

/// Runs the entries round-robin and returns, for each, the geometric mean over the inputs of its
/// speed in MB/s (10^6 bytes), by its best time for each file. Panics if a run fails.
fn race(entries: &[Entry<'_>], inputs: &[&[String]], rounds: usize) -> Vec<f64> {
    assert!(rounds > 0 && !inputs.is_empty(), "nothing to measure");
    keep_freed_memory();
    let mut log_sums = vec![0.0; entries.len()];
    for files in inputs {
        let mut best = vec![vec![f64::INFINITY; files.len()]; entries.len()];
        for _ in 0..rounds {
            for (entry, best) in entries.iter().zip(&mut best) {
                // The allocator tidies up late, so a run pays for the one before it.
                time(entry, files);
                best.iter_mut()
                    .zip(time(entry, files))
                    .for_each(|(best, new)| *best = best.min(new));
            }
        }
        let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        for (sum, seconds) in log_sums.iter_mut().zip(best) {
            *sum += (megabytes / seconds.iter().sum::<f64>()).ln();
        }
    }
    let mean = |sum: f64| (sum / inputs.len() as f64).exp();
    log_sums.into_iter().map(mean).collect()
}

/// Frees one big block, which raises glibc's threshold for returning memory. Otherwise the heap's
/// layout decides whether each run page-faults its tree in again.
pub fn keep_freed_memory() {
    drop(black_box(Vec::<u8>::with_capacity(30 << 20)));
}

/// The seconds that each file takes.
fn time((name, run): &Entry<'_>, files: &[String]) -> Vec<f64> {
    let seconds = |(index, file): (usize, &String)| {
        let start = Instant::now();
        assert!(black_box(run(black_box(file))), "{name} rejected file {index}");
        start.elapsed().as_secs_f64()
    };
    files.iter().enumerate().map(seconds).collect()
}

/// Imported as `ll1`, it adds `#![arena]` to the grammar that is included beside it.
pub mod in_arena {
    pub use crate::with_arena as ll1;
}

#[macro_export]
macro_rules! with_arena {
    ($($grammar:tt)*) => { ::ll1::ll1! { #![arena] $($grammar)* } };
}

/// The files with this extension in `folder` and below, in order.
pub fn files_in(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            found.extend(files_in(&path, extension)?);
        } else if kind.is_file() && path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
