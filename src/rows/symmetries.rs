//! The operations under which two rows count as the same.

use std::fmt;

use num_bigint::BigUint;

use super::Row;
use super::object::after_half_octave;
use crate::error::{Error, quoted, refuse};
use crate::group::permutation::map_name;
use crate::numbers::{joined, units};

const LETTERS: &str = "TIRSMQ";

/// A choice among T (transposition), I (inversion), R (retrograde), S (cyclic shift of the
/// positions), M (multiplication by every unit) and Q (the cut of an all-interval row at its
/// half-octave interval).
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
        letters.into_iter().try_fold(Self(0), |all, letter| match letter.to_ascii_uppercase() {
            letter if LETTERS.contains(letter) => Ok(all.with(letter, true)),
            _ => refuse!("{} is not one of the symmetries T, I, R, S, M, Q", quoted(&letter.to_string())),
        })
    }

    fn bit(letter: char) -> u8 {
        LETTERS.bytes().position(|own| char::from(own) == letter).map_or(0, |place| 1 << place)
    }

    #[inline]
    pub(crate) fn has(self, letter: char) -> bool {
        self.0 & Self::bit(letter) != 0
    }

    pub(crate) fn with(self, letter: char, is_on: bool) -> Self {
        Self(if is_on { self.0 | Self::bit(letter) } else { self.0 & !Self::bit(letter) })
    }

    pub(crate) fn stem(self) -> String {
        self.to_string().replace(',', "")
    }

    pub(super) fn multipliers(self, n: usize) -> Vec<usize> {
        match () {
            () if self.has('M') => units(n),
            () if self.has('I') && n > 2 => vec![1, n - 1],
            () => vec![1],
        }
    }

    /// The operations on a whole row, apart from transposition. `units` are its [`Self::multipliers`].
    pub(super) fn readings<'a>(
        self,
        notes: &[usize],
        units: &'a [usize],
    ) -> impl Iterator<Item = Reading> + use<'a> {
        let (n, cut) = (notes.len(), self.has('Q').then(|| after_half_octave(notes)).flatten());
        let starts = (0..if self.has('S') { n } else { 1 }).chain(cut);
        let ways = starts.flat_map(move |start| {
            [(start, false), ((start + n - 1) % n, true)].into_iter().take(1 + usize::from(self.has('R')))
        });
        ways.flat_map(move |(start, is_reversed)| {
            units.iter().map(move |&unit| Reading { start, is_reversed, unit })
        })
    }

    /// The images of a row; under T, those that begin on 0.
    pub(super) fn images(self, row: &Row) -> Vec<Row> {
        let image = |reading: Reading| Row(reading.of(row.n(), &row.0, self.has('T')).collect());
        self.readings(&row.0, &self.multipliers(row.n())).map(image).collect()
    }

    /// The operations that leave a row unchanged, the identity first, each with its transposition.
    pub(crate) fn fixing(self, row: &Row) -> Vec<(Reading, usize)> {
        let (n, notes, units) = (row.n(), &row.0, self.multipliers(row.n()));
        let shift = |reading: Reading| (notes[0] + (n - notes[reading.start]) * reading.unit) % n;
        let fixes = |&(reading, shift): &(Reading, usize)| {
            (shift == 0 || self.has('T'))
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
                _ if self.has('Q') => "Q".into(),
                places => format!("S{places}"),
            };
            format!("{}{moved}{}", if is_reversed { "R" } else { "" }, map_name(n, unit, shift))
        };
        self.fixing(row).into_iter().skip(1).map(name).collect()
    }

    /// The least member of a row's class, and how many members that has.
    pub(crate) fn classify(self, row: &Row) -> (Row, BigUint) {
        let (n, units, has_t) = (row.n(), self.multipliers(row.n()), self.has('T'));
        let readings: Vec<_> = self.readings(&row.0, &units).collect();
        let least = readings.iter().min_by(|a, b| a.of(n, &row.0, has_t).cmp(b.of(n, &row.0, has_t)));
        let size = BigUint::from(readings.len() / self.fixing(row).len()) * if has_t { n } else { 1 };
        (least.map_or_else(|| row.clone(), |least| Row(least.of(n, &row.0, has_t).collect())), size)
    }
}

/// Writes `T,I,R`.
impl fmt::Display for Symmetries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = joined(LETTERS.chars().filter(|&letter| self.has(letter)), ",");
        f.write_str(if letters.is_empty() { "none" } else { &letters })
    }
}
