//! The classes of tone rows (Fripertinger, Example 3.15): bijections with a group on each side.

use num_bigint::BigUint;

use super::generators::derived::Derivation;
use super::generators::least::LeastRows;
use super::{Row, Symmetries};
use crate::error::{Error, refuse};
use crate::group::census::Census;
use crate::group::permutation::Permutation;
use crate::limits::{check_modulus, check_sequence};
use crate::orbits::listing::{Listing, each_record};
use crate::orbits::polya::fixed_bijections;
use crate::orbits::sampling::{PairFixers, Sampler, fixed_bijection};
use crate::orbits::tree::{Sequences, pack};
use crate::rows::Symmetry;
use crate::sets::PcSet;

/// The classes of rows of n notes. Each is represented by its lexicographically least member, and
/// listed in that order.
///
/// ```
/// use orbitone::rows::{RowClasses, Symmetries};
///
/// let rows = RowClasses::new(12, Symmetries::USUAL)?;
/// assert_eq!(rows.count(), 9_985_920u32.into());
/// assert_eq!(rows.iter()?.nth(1).unwrap().to_string(), "0 1 2 3 4 5 6 7 8 9 11 10");
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RowClasses {
    pub(crate) n: usize,
    pub(crate) symmetries: Symmetries,
}

impl RowClasses {
    /// # Errors
    /// If `n` is not from 1 to 1,200, or the symmetries include Q.
    pub fn new(n: usize, symmetries: Symmetries) -> Result<Self, Error> {
        check_modulus(n)?;
        if symmetries.has(Symmetry::Q) {
            refuse!(Unsupported, "only all-interval rows have the symmetry Q");
        }
        Ok(Self { n, symmetries })
    }

    /// The number of classes.
    pub fn count(&self) -> BigUint {
        let [positions, notes] = self.sides();
        positions.index().bijections_onto(&notes.index())
    }

    /// The representatives.
    ///
    /// # Errors
    /// If n is past 64.
    pub fn iter(&self) -> Result<impl Iterator<Item = Row> + use<>, Error> {
        check_sequence(self.n)?;
        let sequences = Sequences::of_rows(self.n);
        Ok(each_record(self.listing(), sequences.extent(), sequences.stride())
            .map(move |record| Row(sequences.unpack(&record))))
    }

    /// The member that stands for a row's class.
    pub fn representative(&self, row: &Row) -> Row {
        self.symmetries.classify(row).0
    }

    /// The groups on the positions and on the notes. The retrograde is i → n − 1 − i.
    pub(crate) fn sides(&self) -> [Census; 2] {
        let Self { n, symmetries } = *self;
        let side = |units: Vec<usize>, has_shifts: bool, shift: fn(usize) -> usize| {
            if has_shifts {
                return Census::of_maps(n, &units);
            }
            Census::of_elements(
                units.into_iter().map(|unit| Permutation::new(n, |x| (unit * x + shift(unit)) % n)).collect(),
            )
        };
        let directions = [1, n.max(2) - 1]
            .into_iter()
            .take(1 + usize::from(symmetries.has(Symmetry::R) && n > 2))
            .collect();
        // With two positions the retrograde is the shift.
        let has_shifts = symmetries.has(Symmetry::S) || symmetries.has(Symmetry::R) && n == 2;
        [
            side(directions, has_shifts, |unit| if unit == 1 { 0 } else { unit }),
            side(symmetries.multipliers(n), symmetries.has(Symmetry::T), |_| 0),
        ]
    }

    pub(crate) fn listing(&self) -> Box<dyn Listing> {
        self.derived_from(None)
    }

    /// The list, or those of its classes that are derived from a set.
    pub(super) fn derived_from(&self, set: Option<&PcSet>) -> Box<dyn Listing> {
        let Self { n, symmetries } = *self;
        let derivation = set.map(|set| Derivation::new(set, symmetries));
        Sequences::of_rows(n).listing(LeastRows::new(n, symmetries, derivation))
    }

    pub(crate) fn sampler(&self) -> Sampler {
        let (classes, fixers) = (*self, PairFixers::new(self.sides(), fixed_bijections));
        Box::new(move |random| {
            pack(&classes.representative(&Row(fixed_bijection(&fixers.draw(random), random))).0)
        })
    }
}
