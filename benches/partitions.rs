//! Steps through the partitions of n items. Prints their number and the seconds, as the baseline does.

use std::hint::black_box;
use std::time::Instant;

use orbitone::partitions::Partition;

fn main() {
    let n = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(12);
    let (mut partition, mut found, started) = (Partition::first(n), 1u64, Instant::now());
    while partition.advance() {
        black_box(partition.growth().as_ptr());
        found += 1;
    }
    println!("{found} {}", started.elapsed().as_secs_f64());
}
