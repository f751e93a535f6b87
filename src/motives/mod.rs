//! Objects with both pitch and time, after Mazzola: motives, and passages in two voices.

mod grid;
pub(crate) mod query;
pub(crate) mod reader;
#[cfg(test)]
mod tests;
mod voices;

pub use grid::Motives;
pub use voices::Voices;

use num_integer::gcd;

use crate::error::{Result, refuse};
use crate::group::CycleIndex;
use crate::group::census::Census;
use crate::group::permutation::Permutation;
use crate::group::sims::SimsChain;
use crate::limits::GRID_CELLS;
use crate::numbers::{prime_powers, thousands};

/// Two numbers: a note's beat and pitch, or the pitches of two voices.
pub type Pair = (usize, usize);

/// A name, an explanation and a result.
type Operation = (&'static str, &'static str, Vec<Pair>);

/// The group that `generators` gives for Zₘ × Zₙ. The pair (i, j) is the point i + m·j.
#[derive(Clone, Copy)]
struct Action {
    m: usize,
    n: usize,
    generators: fn(usize, usize) -> Vec<Permutation>,
}

fn check_cells(m: usize, n: usize) -> Result<()> {
    if !(1..=GRID_CELLS).contains(&m.saturating_mul(n)) {
        refuse!(
            PastLimit,
            "a grid must have from 1 cell to the limit of {}, not {m} × {n}",
            thousands(GRID_CELLS)
        );
    }
    Ok(())
}

fn on_pairs(m: usize, n: usize, map: impl Fn(usize, usize) -> Pair) -> Permutation {
    Permutation::new(m * n, |point| {
        let (i, j) = map(point % m, point / m);
        i % m + m * (j % n)
    })
}

impl Action {
    fn chain(self) -> SimsChain {
        SimsChain::new(self.m * self.n, &(self.generators)(self.m, self.n))
    }

    fn census(self) -> Census {
        Census::of_small_chain(self.chain().into())
    }

    /// By the Chinese remainder theorem the action is the product of one for each prime (Lemma 3.6).
    fn index(self) -> CycleIndex {
        let part =
            |(_, power)| Self { m: gcd(self.m, power), n: gcd(self.n, power), ..self }.census().index();
        prime_powers(self.m * self.n)
            .into_iter()
            .map(part)
            .fold(CycleIndex::point(), |index, part| index.times(&part))
    }
}
