//! Steps through the partitions of n items. Prints their number and the seconds, as the baseline does.

use std::hint::black_box;
use std::time::Instant;

use orbitone::partitions::Partition;

/// The visit is the baseline's: no instruction, but each string must really be in memory.
#[inline(never)]
fn walk(n: usize) -> u64 {
    let (mut partition, mut found) = (Partition::first(n), 1);
    black_box(partition.growth().as_ptr());
    while partition.advance() {
        black_box(());
        found += 1;
    }
    found
}

fn main() {
    let n = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(12);
    let started = Instant::now();
    println!("{} {}", walk(n), started.elapsed().as_secs_f64());
}
