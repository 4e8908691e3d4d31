//! What the benchmarks share.

use race::{Entry, race};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Races `entries`, prints each one's speed and its ratio to the first, and gives the speeds.
pub fn compare(entries: &[Entry<'_>], inputs: &[String], rounds: usize) -> Vec<f64> {
    let speeds = race(entries, inputs, rounds);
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
