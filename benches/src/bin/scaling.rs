//! What ten times the input costs in time and in peak memory, with and without errors.

use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[allow(dead_code, reason = "only two of the parsers are measured here")]
#[path = "json/with_ll1.rs"]
mod with_ll1;

const SMALL: usize = 5_000;
const ROUNDS: usize = 5;

fn records(lines: usize, record: &str) -> String {
    format!("[\n{}]", vec![record; lines].join(",\n"))
}

fn noise(lines: usize) -> String {
    let pieces = ["[", "]", "{", "}", ",", ":", "1", "\"a\"", "null", "\"", "\\", "é", " ", "\n"];
    let mut rng = fastrand::Rng::with_seed(1);
    (0..lines * 10).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// The best time in seconds, and the peak memory in bytes.
fn cost(recover: fn(&str), text: &str) -> (f64, f64) {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let time = |_| {
        let start = Instant::now();
        recover(black_box(text));
        start.elapsed().as_secs_f64()
    };
    ((0..ROUNDS).map(time).fold(f64::INFINITY, f64::min), (HEAP.peak_usage() - before) as f64)
}

fn main() {
    harness::keep_freed_memory();
    let inputs = [
        (
            "valid",
            [SMALL, 10 * SMALL].map(|n| records(n, r#"{"id": 7, "tags": ["a", "b"], "ok": true}"#)),
        ),
        (
            "an error on every line",
            [SMALL, 10 * SMALL].map(|n| records(n, r#"{"id": 7, "tags": ["a" "b"], "ok": true}"#)),
        ),
        ("noise", [SMALL, 10 * SMALL].map(noise)),
    ];
    let descent: fn(&str) =
        |text| drop(black_box(with_ll1::tree::Parser::new(text).recover_value()));
    let table: fn(&str) =
        |text| drop(black_box(with_ll1::table::Parser::new(text).recover_value()));
    println!("{:<24} {:<8} {:>6} {:>7} {:>7}", "10x input", "back end", "time", "memory", "MB/s");
    for (input, [small, large]) in &inputs {
        for (backend, recover) in [("descent", descent), ("table", table)] {
            let (base, scaled) = (cost(recover, small), cost(recover, large));
            let (time, memory, speed) =
                (scaled.0 / base.0, scaled.1 / base.1, large.len() as f64 / 1e6 / scaled.0);
            println!("{input:<24} {backend:<8} {time:>5.1}x {memory:>6.1}x {speed:>7.1}");
        }
    }
}
