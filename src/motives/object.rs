//! Pairs of numbers, and the groups that act on a grid of them.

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

/// A symmetry that a musician would name, applied to one motive or passage.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operation {
    /// Its name: "Shift".
    pub name: &'static str,
    /// What it does: "Move every note one beat later".
    pub help: &'static str,
    /// What it makes of the object.
    pub result: Vec<Pair>,
}

impl Operation {
    pub(super) fn new(name: &'static str, help: &'static str, result: Vec<Pair>) -> Self {
        Self { name, help, result }
    }
}

/// The group that `generators` gives for Zₘ × Zₙ. The pair (i, j) is the point i + m·j.
#[derive(Clone, Copy)]
pub(super) struct Action {
    pub m: usize,
    pub n: usize,
    pub generators: fn(usize, usize) -> Vec<Permutation>,
}

pub(super) fn check_cells(m: usize, n: usize) -> Result<()> {
    if !(1..=GRID_CELLS).contains(&m.saturating_mul(n)) {
        refuse!(
            PastLimit,
            "a grid must have from 1 cell to the limit of {}, not {m} × {n}",
            thousands(GRID_CELLS)
        );
    }
    Ok(())
}

pub(super) fn on_pairs(m: usize, n: usize, map: impl Fn(usize, usize) -> Pair) -> Permutation {
    Permutation::new(m * n, |point| {
        let (i, j) = map(point % m, point / m);
        i % m + m * (j % n)
    })
}

impl Action {
    pub(super) fn chain(self) -> SimsChain {
        SimsChain::new(self.m * self.n, &(self.generators)(self.m, self.n))
    }

    pub(super) fn census(self) -> Census {
        Census::of_small_chain(self.chain().into())
    }

    /// By the Chinese remainder theorem the action is the product of one for each prime (Lemma 3.6).
    pub(super) fn index(self) -> CycleIndex {
        let part =
            |(_, power)| Self { m: gcd(self.m, power), n: gcd(self.n, power), ..self }.census().index();
        prime_powers(self.m * self.n)
            .into_iter()
            .map(part)
            .fold(CycleIndex::point(), |index, part| index.times(&part))
    }
}
