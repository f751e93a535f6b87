//! Finds the seven-note scales of 19-tone equal temperament that have the most fifths, and writes the best
//! as a Scala file to standard output.
//!
//! `cargo run --example scales`

use orbitone::sets::PcSet;
use orbitone::{Error, Query};

/// A fifth is 11 steps up, and so 8 steps down: the shorter way is what an interval vector counts.
const FIFTH: usize = 8;

fn main() -> Result<(), Error> {
    let query: Query = "sets?n=19&k=7&step-range=2..4".parse()?;
    let fifths = |scale: &PcSet| scale.interval_vector()[FIFTH - 1];

    let mut scales: Vec<PcSet> = query.iter()?.collect();
    scales.sort_by_key(|scale| std::cmp::Reverse(fifths(scale)));
    for scale in &scales[..3] {
        eprintln!("{} fifths: steps {:?}", fifths(scale), scale.steps());
    }
    print!("{}", scales[0].scala()?);
    Ok(())
}
