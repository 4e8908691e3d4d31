//! Random grammars of every size expand to Rust, on both sides of every threshold.
//!
//! `tests/compiled_grammars` compiles and runs a sample of them. For a longer run:
//!
//! ```text
//! LL1_SEED=5000 LL1_COUNT=50000 cargo test --profile optimized --workspace --test random_grammars
//! ```

mod completion;
mod contexts;
mod expand;
mod reduced;
mod syntax_trees;

use expand::{backend_for, expand};
use ll1_test_support::grammar::Grammar;
use ll1_test_support::thresholds::{all_sides, sides_reached};
use ll1_test_support::{random, setting};
use std::collections::BTreeSet;
use std::panic::{RefUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;

const DEFAULT_COUNT: usize = 200;
/// Fewer may miss a side. `.ci/run` takes more.
const COUNT_FOR_ALL_SIDES: usize = 800;

/// Tests the grammar of each seed, on every core. Returns how many there were.
fn for_each_seed(
    default_count: usize,
    grammar: fn(usize) -> Grammar,
    test: impl Fn(usize, &Grammar) + Sync + RefUnwindSafe,
) -> usize {
    let (first, count) = (setting("LL1_SEED", 0), setting("LL1_COUNT", default_count));
    let (next, failed) = (AtomicUsize::new(first), Mutex::new(BTreeSet::new()));
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        for seed in seeds.take_while(|seed| *seed < first + count) {
            if catch_unwind(|| test(seed, &grammar(seed))).is_err() {
                failed.lock().unwrap().insert(seed);
            }
        }
    };
    let threads = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(work)));

    let failed = failed.into_inner().unwrap();
    let sources = failed.iter().map(|&seed| (seed, grammar(seed).to_string()));
    if let Some((seed, source)) = sources.min_by_key(|(_, source)| source.len()) {
        panic!("these seeds fail: {failed:?}\nthe shortest is {seed}:\n{source}");
    }
    count
}

#[test]
fn they_expand_to_rust_and_reach_every_side() {
    let (unreached, taken) = (Mutex::new(all_sides()), AtomicUsize::new(0));
    let count = for_each_seed(DEFAULT_COUNT, random::varied, |seed, grammar| {
        let Some(code) = expand(grammar, backend_for(seed)) else { return };
        if !unreached.lock().unwrap().is_empty() {
            let reached = sides_reached(grammar, &code.to_string());
            unreached.lock().unwrap().retain(|side| !reached.contains(side));
        }
        syn::parse2::<syn::File>(code).expect("the expansion is Rust");
        taken.fetch_add(1, Relaxed);
    });
    let taken = taken.into_inner();
    println!("{taken} of {count} grammars were taken");
    assert!(count < DEFAULT_COUNT || 3 * taken > 2 * count, "too many have conflicts");
    if count >= COUNT_FOR_ALL_SIDES {
        assert_eq!(unreached.into_inner().unwrap(), BTreeSet::new(), "no grammar reaches these");
    }
}
