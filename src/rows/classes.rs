//! The classes of tone rows (Fripertinger, Example 3.15): bijections with a group on each side.

use num_bigint::BigUint;

use super::generators::derived::Derivation;
use super::symmetries::Reading;
use super::{Row, Symmetries};
use crate::error::{Error, refuse};
use crate::group::census::Census;
use crate::group::permutation::Permutation;
use crate::limits::{check_modulus, check_sequence};
use crate::orbits::listing::{Budget, Listing, each_record};
use crate::orbits::polya::fixed_bijections;
use crate::orbits::sampling::{PairFixers, Sampler, fixed_bijection};
use crate::orbits::tree::{Sequences, Tree, pack};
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
        Sequences::of_rows(n).listing(Rows {
            n,
            symmetries,
            units: symmetries.multipliers(n),
            notes: Vec::new(),
            derivation: set.map(|set| Derivation::new(set, symmetries)),
        })
    }

    pub(crate) fn sampler(&self) -> Sampler {
        let (classes, fixers) = (*self, PairFixers::new(self.sides(), fixed_bijections));
        Box::new(move |random| {
            pack(&classes.representative(&Row(fixed_bijection(&fixers.draw(random), random))).0)
        })
    }
}

struct Rows {
    n: usize,
    symmetries: Symmetries,
    units: Vec<usize>,
    notes: Vec<usize>,
    derivation: Option<Derivation>,
}

impl Rows {
    /// Whether an image is less, judging by the notes so far.
    fn is_beaten(&self) -> bool {
        let (notes, known, symmetries) = (&self.notes[..], self.notes.len(), self.symmetries);
        let wins = |reading: Reading, length: usize| {
            reading
                .of(self.n, notes, symmetries.has(Symmetry::T))
                .take(length)
                .lt(notes[..length].iter().copied())
        };
        if known == self.n {
            return symmetries.readings(notes, &self.units).skip(1).any(|reading| wins(reading, known));
        }
        let forward = (0..if symmetries.has(Symmetry::S) { known } else { 1 })
            .map(|start| (start, false, known - start));
        let mut ways = forward.chain(
            (symmetries.has(Symmetry::S) && symmetries.has(Symmetry::R)).then_some((known - 1, true, known)),
        );
        ways.any(|(start, is_reversed, length)| {
            let is_own = start == 0 && !is_reversed;
            self.units[usize::from(is_own)..]
                .iter()
                .any(|&unit| wins(Reading { start, is_reversed, unit }, length))
        })
    }
}

impl Tree for Rows {
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        let starts_on_zero =
            prefix.is_empty() && (self.symmetries.has(Symmetry::T) || self.symmetries.has(Symmetry::S));
        let used = prefix.iter().fold(0u64, |used, note| used | 1 << note);
        (least..if starts_on_zero { 1 } else { self.n as u16 }).filter(|note| used >> note & 1 == 0).find(
            |&note| {
                self.notes.truncate(prefix.len());
                self.notes.push(note.into());
                budget.spend(
                    20 * self.units.len()
                        * if self.symmetries.has(Symmetry::S) { self.notes.len() } else { 1 },
                );
                self.derivation.as_mut().is_none_or(|derivation| derivation.admits(&self.notes, budget))
                    && !self.is_beaten()
            },
        )
    }
}
