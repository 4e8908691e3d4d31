//! What the benchmarks share.

use race::{Entry, race};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Races `entries`, prints each one's speed and its ratio to the first, and gives the speeds.
pub fn compare(entries: &[Entry<'_>], inputs: &[String], rounds: usize) -> Vec<f64> {
    // The allocator tidies up late, so a run pays for the one before it. Each entry runs twice in
    // a row, and only the second counts.
    let twice: Vec<Entry<'_>> = entries.iter().flat_map(|entry| [*entry; 2]).collect();
    let speeds: Vec<f64> = race(&twice, inputs, rounds).into_iter().skip(1).step_by(2).collect();
    println!("{:<36} {:>6} {:>6}", "parser", "MB/s", "ratio");
    for ((name, _), speed) in entries.iter().zip(&speeds) {
        println!("{name:<36} {speed:>6.0} {:>6.2}", speed / speeds[0]);
    }
    speeds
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
