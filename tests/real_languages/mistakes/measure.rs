//! Counts the files in which each mistake gets its own error, and nothing else does.

use super::file::{File, Mistake};
use fastrand::Rng;
use std::collections::BTreeSet;

#[derive(Debug)]
pub struct Figures {
    /// Percentages of the cases.
    pub far_apart: f64,
    pub neighbours: f64,
    pub wrong_token: f64,
    /// The median and the ninth decile of the errors for a lost quote.
    pub lost_quote: [usize; 2],
}

type Case<'f, 'a> = (&'f File<'a>, Vec<Mistake>);

/// Tries `cases` of each sort, on files taken at random.
pub fn measure(files: &[File<'_>], cases: usize) -> Figures {
    let mut random = Rng::with_seed(1);
    let mut sample = |make: fn(&File<'_>, &mut Rng) -> Option<Vec<Mistake>>| {
        let tries = std::iter::repeat_with(|| {
            let file = &files[random.usize(..files.len())];
            Some((file, make(file, &mut random)?))
        });
        tries.flatten().take(cases).collect::<Vec<_>>()
    };
    let percent = |all: Vec<Case<'_, '_>>, is_right: fn(Vec<usize>, BTreeSet<usize>) -> bool| {
        let right =
            all.iter().filter(|(file, made)| is_right(file.reported(made), file.wanted(made)));
        100.0 * right.count() as f64 / cases as f64
    };
    let far_apart = percent(sample(|file, random| file.far_apart(random)), |got, wanted| {
        got.into_iter().eq(wanted)
    });
    let neighbours = percent(sample(|file, random| file.neighbours(random)), |got, wanted| {
        wanted.iter().all(|error| got.contains(error))
    });
    let quotes = sample(|file, random| file.lost_quote(random));
    let mut errors: Vec<usize> =
        quotes.iter().map(|(file, lost)| file.reported(lost).len()).collect();
    errors.sort_unstable();
    let wrong_token =
        percent(sample(|file, random| file.wrong_token(random)), |got, _| got.len() == 1);
    Figures {
        far_apart,
        neighbours,
        wrong_token,
        lost_quote: [errors[cases / 2], errors[cases * 9 / 10]],
    }
}
