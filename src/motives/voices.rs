//! Passages in two voices.
//!
//! The pitches a and b of the two voices are the element a + bε of R = Zₙ[ε]/(ε²). A passage is a
//! function from its positions to R, with the dihedral group on one side and the maps ξ → αξ + β
//! on the other.
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), Example 3.20.

use num_bigint::BigUint;

use super::object::{Action, Operation, Pair, check_cells, on_pairs};
use super::passages::{LeastPassages, Ring};
use super::reader;
use crate::error::{Error, refuse};
use crate::group::permutation::Permutation;
use crate::group::{CycleIndex, Group};
use crate::limits::SEQUENCE;
use crate::numbers::units;
use crate::orbits::listing::{Listing, each_record};
use crate::orbits::polya::fixed_functions;
use crate::orbits::sampling::{PairFixers, Sampler, fixed_function};
use crate::orbits::tree::{Sequences, pack};

/// The classes of two-voice passages of one length. Each is represented by its lexicographically
/// least member, and listed in that order.
///
/// ```
/// use orbitone::motives::Voices;
///
/// let passages = Voices::new(12, 2)?;
/// assert_eq!(passages.count(), 18u8.into());
/// assert_eq!(passages.representative(&[(7, 4), (0, 9)])?, [(0, 0), (1, 0)]);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Voices {
    pub(crate) n: usize,
    pub(crate) length: usize,
}

pub(super) fn generators(_: usize, n: usize) -> Vec<Permutation> {
    let shifts = [on_pairs(n, n, |a, b| (a + 1, b)), on_pairs(n, n, |a, b| (a, b + 1))];
    let factors = units(n).into_iter().map(|u| (u, 0)).chain([(1, 1)]);
    factors.map(|(u, v)| on_pairs(n, n, |a, b| (u * a, u * b + v * a))).chain(shifts).collect()
}

impl Voices {
    /// The passages of `length` pairs of pitches from Zₙ.
    ///
    /// # Errors
    /// If `n` is not from 1 to 32, or `length` not from 1 to 64.
    pub fn new(n: usize, length: usize) -> Result<Self, Error> {
        check_cells(n, n)?;
        if !(1..=SEQUENCE).contains(&length) {
            refuse!(PastLimit, "the length must be from 1 to the limit of {SEQUENCE}, not {length}");
        }
        Ok(Self { n, length })
    }

    /// Reads a passage of any length in this scale, such as `C:E D:F E:G`.
    ///
    /// # Errors
    /// If a word is not two pitches of the scale.
    pub fn read(&self, text: &str) -> Result<Vec<Pair>, Error> {
        reader::passage(text, self.n)
    }

    /// The cycle index of the maps ξ → αξ + β on the pairs of pitches.
    pub fn cycle_index(&self) -> CycleIndex {
        self.action().index()
    }

    /// The number of classes.
    pub fn count(&self) -> BigUint {
        CycleIndex::dihedral(self.length).functions_into(&self.cycle_index())
    }

    /// The representatives.
    pub fn iter(&self) -> impl Iterator<Item = Vec<Pair>> + use<> {
        let voices = *self;
        let sequences = self.sequences();
        each_record(self.listing(), sequences.extent(), sequences.stride())
            .map(move |record| voices.decode(&record))
    }

    /// The member that stands for the class of a passage.
    ///
    /// # Errors
    /// If the passage has another length, or a pitch is not below n.
    pub fn representative(&self, passage: &[Pair]) -> Result<Vec<Pair>, Error> {
        self.check(passage)?;
        Ok(self.classify(passage).0)
    }

    pub(super) fn check(&self, passage: &[Pair]) -> Result<(), Error> {
        if passage.len() != self.length || passage.iter().any(|&(a, b)| a.max(b) >= self.n) {
            refuse!(Invalid, "a passage must have {} pairs of pitches below {}", self.length, self.n);
        }
        Ok(())
    }

    fn action(&self) -> Action {
        Action { m: self.n, n: self.n, generators }
    }

    /// The digits are the pitches of both voices in turn.
    pub(crate) fn sequences(&self) -> Sequences {
        Sequences { length: 2 * self.length, radix: self.n }
    }

    pub(crate) fn encode(&self, passage: &[Pair]) -> Vec<u64> {
        pack(&passage.iter().flat_map(|&(a, b)| [a, b]).collect::<Vec<_>>())
    }

    pub(crate) fn decode(&self, record: &[u64]) -> Vec<Pair> {
        self.sequences().unpack(record).chunks(2).map(|pair| (pair[0], pair[1])).collect()
    }

    /// The representative of a passage, and the size of its class.
    pub(crate) fn classify(&self, passage: &[Pair]) -> (Vec<Pair>, BigUint) {
        let (least, size) = Ring::of(self.n).classify(passage);
        (least, size.into())
    }

    /// Some of the symmetries, each with what it makes of a passage.
    ///
    /// # Errors
    /// If it is not an object of this list's size.
    pub fn operations(&self, passage: &[Pair]) -> Result<Vec<Operation>, Error> {
        self.check(passage)?;
        let n = self.n;
        let apply = |map: &dyn Fn(usize, usize) -> Pair| {
            passage.iter().map(|&(a, b)| map(a, b)).map(|(a, b)| (a % n, b % n)).collect()
        };
        Ok(vec![
            Operation::new(
                "Shift",
                "Start from the second pair",
                passage.iter().cycle().skip(1).take(passage.len()).copied().collect(),
            ),
            Operation::new("Reverse", "Play it backwards", passage.iter().rev().copied().collect()),
            Operation::new("First +1", "Transpose the first voice", apply(&|a, b| (a + 1, b))),
            Operation::new("Second +1", "Transpose the second voice", apply(&|a, b| (a, b + 1))),
            Operation::new("Invert", "Turn both voices upside down", apply(&|a, b| (n - a, n - b))),
            Operation::new(
                "Add",
                "Add the first voice to the second, which multiplies by 1 + ε",
                apply(&|a, b| (a, a + b)),
            ),
        ])
    }

    pub(crate) fn listing(&self) -> Box<dyn Listing> {
        self.sequences().listing(LeastPassages::new(self.n, self.length))
    }

    pub(crate) fn sampler(&self) -> Sampler {
        let voices = *self;
        let n = self.n;
        let fixers =
            PairFixers::new([Group::TI.census(self.length), self.action().census()], fixed_functions);
        Box::new(move |random| {
            let passage: Vec<_> = fixed_function(&fixers.draw(random), random)
                .iter()
                .map(|point| (point % n, point / n))
                .collect();
            voices.encode(&voices.classify(&passage).0)
        })
    }
}
