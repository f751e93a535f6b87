//! The operations under which two rows count as the same.

use std::fmt;

use num_bigint::BigUint;

use super::Row;
use super::object::after_half_octave;
use crate::error::{Error, quoted, refuse};
use crate::group::permutation::map_name;
use crate::named::{Named, named, serde_as_text};
use crate::numbers::{joined, units};
use crate::work;

/// One operation on rows, under the letter that theorists give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// Transposition.
    T,
    /// Inversion.
    I,
    /// Retrograde.
    R,
    /// A cyclic shift of the positions.
    S,
    /// Multiplication by every unit.
    M,
    /// The cut of an all-interval row at its half-octave interval.
    Q,
}

named!(Symmetry { T = "T", I = "I", R = "R", S = "S", M = "M", Q = "Q" });

/// A choice among the operations of [`Symmetry`], under which two rows count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symmetries(u8);

/// A row read round its cycle from `start`, and multiplied by `unit`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Reading {
    pub start: usize,
    pub is_reversed: bool,
    pub unit: usize,
}

impl Reading {
    /// With `from_zero`, it is transposed to begin on 0.
    #[inline]
    pub(super) fn of(self, n: usize, notes: &[usize], from_zero: bool) -> impl Iterator<Item = usize> {
        let (length, origin) = (notes.len(), if from_zero { notes[self.start] } else { 0 });
        (0..length).map(move |offset| {
            let place = self.start + if self.is_reversed { length - offset } else { offset };
            ((notes[if place < length { place } else { place - length }] + n - origin) as u32
                * self.unit as u32
                % n as u32) as usize
        })
    }
}

impl Symmetries {
    /// T, I and R, the usual choice for tone rows.
    pub const USUAL: Self = Self(0b111);
    pub(crate) const T: Self = Self(1);

    /// Reads letters such as `T,I,R` or `TIRM`, or `none`.
    ///
    /// # Errors
    /// If a letter is not one of the six.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let letters = text.chars().filter(|c| {
            !c.is_whitespace() && !",;+".contains(*c) && !text.trim().eq_ignore_ascii_case("none")
        });
        letters.into_iter().try_fold(Self(0), |all, letter| match Symmetry::named(&letter.to_string()) {
            Ok(symmetry) => Ok(all.with(symmetry, true)),
            Err(_) => refuse!(
                BadText,
                "{} is not one of the symmetries T, I, R, S, M, Q",
                quoted(&letter.to_string())
            ),
        })
    }

    /// Whether this one is among them.
    #[inline]
    pub fn has(self, symmetry: Symmetry) -> bool {
        self.0 & 1 << symmetry as u8 != 0
    }

    /// The same choice with one symmetry put in or taken out.
    #[must_use]
    pub fn with(self, symmetry: Symmetry, is_on: bool) -> Self {
        let bit = 1 << symmetry as u8;
        Self(if is_on { self.0 | bit } else { self.0 & !bit })
    }

    pub(crate) fn stem(self) -> String {
        self.to_string().replace(',', "")
    }

    pub(crate) fn multipliers(self, n: usize) -> Vec<usize> {
        match () {
            () if self.has(Symmetry::M) => units(n),
            () if self.has(Symmetry::I) && n > 2 => vec![1, n - 1],
            () => vec![1],
        }
    }

    /// The operations on a whole row, apart from transposition. `units` are its [`Self::multipliers`].
    pub(super) fn readings<'a>(
        self,
        notes: &[usize],
        units: &'a [usize],
    ) -> impl Iterator<Item = Reading> + use<'a> {
        let (n, cut) = (notes.len(), self.has(Symmetry::Q).then(|| after_half_octave(notes)).flatten());
        let starts = (0..if self.has(Symmetry::S) { n } else { 1 }).chain(cut);
        let ways = starts.flat_map(move |start| {
            [(start, false), ((start + n - 1) % n, true)]
                .into_iter()
                .take(1 + usize::from(self.has(Symmetry::R)))
        });
        ways.flat_map(move |(start, is_reversed)| {
            units.iter().map(move |&unit| Reading { start, is_reversed, unit })
        })
    }

    /// The images of a row; under T, those that begin on 0.
    pub(super) fn images(self, row: &Row) -> Vec<Row> {
        let image = |reading: Reading| Row(reading.of(row.n(), &row.0, self.has(Symmetry::T)).collect());
        self.readings(&row.0, &self.multipliers(row.n())).map(image).collect()
    }

    /// The operations that leave a row unchanged, the identity first, each with its transposition.
    pub(crate) fn fixing(self, row: &Row) -> Vec<(Reading, usize)> {
        let (n, notes, units) = (row.n(), &row.0, self.multipliers(row.n()));
        let shift = |reading: Reading| (notes[0] + (n - notes[reading.start]) * reading.unit) % n;
        let fixes = |&(reading, shift): &(Reading, usize)| {
            (shift == 0 || self.has(Symmetry::T))
                && reading.of(n, notes, false).map(|note| (note + shift) % n).eq(notes.iter().copied())
        };
        self.readings(notes, &units).map(|reading| (reading, shift(reading))).filter(fixes).collect()
    }

    /// Their names, such as `RT6` or `QT3M5`, which are applied from the right.
    pub(crate) fn names_fixing(self, row: &Row) -> Vec<String> {
        let n = row.n();
        let name = |(Reading { start, is_reversed, unit }, shift): (Reading, usize)| {
            let moved = match (start + usize::from(is_reversed)) % n {
                0 => String::new(),
                _ if self.has(Symmetry::Q) => "Q".into(),
                places => format!("S{places}"),
            };
            format!("{}{moved}{}", if is_reversed { "R" } else { "" }, map_name(n, unit, shift))
        };
        self.fixing(row).into_iter().skip(1).map(name).collect()
    }

    /// The least member of a row's class, and how many members that has.
    pub(crate) fn classify(self, row: &Row) -> (Row, BigUint) {
        let (n, units, has_t) = (row.n(), self.multipliers(row.n()), self.has(Symmetry::T));
        let readings: Vec<_> = self.readings(&row.0, &units).collect();
        work::spend(50 * readings.len() + 20 * n);
        let least = readings.iter().min_by(|a, b| a.of(n, &row.0, has_t).cmp(b.of(n, &row.0, has_t)));
        let size = BigUint::from(readings.len() / self.fixing(row).len()) * if has_t { n } else { 1 };
        (least.map_or_else(|| row.clone(), |least| Row(least.of(n, &row.0, has_t).collect())), size)
    }
}

/// Writes `T,I,R`.
impl fmt::Display for Symmetries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chosen = Symmetry::NAMES.iter().filter(|&&(symmetry, _)| self.has(symmetry));
        let letters = joined(chosen.map(|(_, letter)| letter), ",");
        f.write_str(if letters.is_empty() { "none" } else { &letters })
    }
}

impl std::str::FromStr for Symmetries {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

serde_as_text!(Symmetries);
