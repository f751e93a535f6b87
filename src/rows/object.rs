//! One tone row.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use crate::error::{Error, refuse};
use crate::group::Group;
use crate::limits::check_modulus;
use crate::numbers::{factorial, faults, joined, thousands};
use crate::sets::{Form, PcSet};

/// Every pitch class of Zₙ once, in some order.
///
/// ```
/// use orbitone::rows::Row;
///
/// let lyric_suite = Row::new([5, 4, 0, 9, 7, 2, 8, 1, 3, 6, 10, 11])?;
/// assert_eq!(lyric_suite.intervals(), [11, 8, 9, 10, 7, 6, 5, 2, 3, 4, 1]);
/// assert!(lyric_suite.is_all_interval());
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "Vec<usize>", into = "Vec<usize>")]
pub struct Row(pub(super) Vec<usize>);

impl TryFrom<Vec<usize>> for Row {
    type Error = Error;

    fn try_from(notes: Vec<usize>) -> Result<Self, Error> {
        Self::new(notes)
    }
}

impl From<Row> for Vec<usize> {
    fn from(row: Row) -> Self {
        row.0
    }
}

/// The modular first differences of any notes.
pub(crate) fn intervals(n: usize, notes: &[usize]) -> Vec<usize> {
    notes.windows(2).map(|pair| (pair[1] + n - pair[0]) % n).collect()
}

impl Row {
    /// The row of these notes. Their number is n.
    ///
    /// # Errors
    /// If they are not each number below n once, or n is not from 1 to 1,200.
    pub fn new(notes: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let notes: Vec<_> = notes.into_iter().collect();
        Self::in_order(notes.len(), notes)
    }

    /// The same for a stated n.
    pub(crate) fn in_order(n: usize, notes: Vec<usize>) -> Result<Self, Error> {
        check_modulus(n)?;
        if let Some(faults) = faults(n, &notes) {
            refuse!(Invalid, "this is no row of {n} notes: it {faults}");
        }
        Ok(Self(notes))
    }

    /// For notes that are known to be a row.
    pub(crate) fn known(notes: Vec<usize>) -> Self {
        Self(notes)
    }

    /// The row with this place among all rows of `n` notes in lexicographic order, from 0.
    ///
    /// # Errors
    /// If the number is not below n!, or `n` is not from 1 to 1,200.
    pub fn from_atomic_number(n: usize, number: &BigUint) -> Result<Self, Error> {
        check_modulus(n)?;
        if *number >= factorial(n) {
            refuse!(Invalid, "an atomic number of order {n} must be below {}", thousands(factorial(n)));
        }
        let mut rest = number.clone();
        let mut digit = |radix: usize| {
            let digit = (&rest % radix).to_usize().unwrap_or(0);
            rest /= radix;
            digit
        };
        let (digits, mut unused): (Vec<_>, Vec<_>) = ((1..=n).map(&mut digit).collect(), (0..n).collect());
        Ok(Self(digits.into_iter().rev().map(|digit| unused.remove(digit)).collect()))
    }

    /// Its place among all rows of its length in lexicographic order, from 0.
    pub fn atomic_number(&self) -> BigUint {
        let smaller = |place: usize| self.0[place..].iter().filter(|&&later| later < self.0[place]).count();
        (0..self.n()).fold(BigUint::ZERO, |number, place| number * (self.n() - place) + smaller(place))
    }

    /// The notes in order.
    pub fn notes(&self) -> &[usize] {
        &self.0
    }

    /// The number of notes.
    pub fn n(&self) -> usize {
        self.0.len()
    }

    /// The modular first differences: the steps up from each note to the next.
    pub fn intervals(&self) -> Vec<usize> {
        intervals(self.n(), &self.0)
    }

    /// Whether its intervals all differ.
    pub fn is_all_interval(&self) -> bool {
        let mut seen = vec![false; self.n()];
        self.intervals().into_iter().all(|interval| !std::mem::replace(&mut seen[interval], true))
    }

    /// The prime form of its discrete segments of a size, if it divides into such and they are all of one class
    /// under TI.
    pub(crate) fn segments_class(&self, size: usize) -> Option<PcSet> {
        let mut classes = self.0.chunks(size).map(|notes| self.class_of(notes));
        classes.next().filter(|first| self.n().is_multiple_of(size) && classes.all(|class| class == *first))
    }

    /// The set class of some of its notes.
    pub(crate) fn class_of(&self, notes: &[usize]) -> PcSet {
        PcSet::reduced(self.n(), notes.iter().copied()).prime(&Group::TI, Form::Rahn)
    }

    pub(crate) fn mapped(&self, unit: usize, shift: usize) -> Self {
        Self(self.0.iter().map(|note| (unit * note + shift) % self.n()).collect())
    }

    /// The clock face turned by `steps`: McDonnell's rotation.
    pub fn transpose(&self, steps: usize) -> Self {
        self.mapped(1, steps % self.n())
    }

    /// The image under x → −x: McDonnell's `ry`.
    pub fn invert(&self) -> Self {
        self.mapped(self.n() - 1, 0)
    }

    /// The notes backwards.
    pub fn retrograde(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    /// McDonnell's `rx`: the face reflected in its level axis, and the path walked backwards.
    pub fn reflect_x(&self) -> Self {
        self.invert().reflect_xy()
    }

    /// McDonnell's `rxy`: the face turned by half, and the path walked backwards.
    pub fn reflect_xy(&self) -> Self {
        self.transpose(self.n() / 2).retrograde()
    }

    /// The same cycle of notes, started `places` later.
    pub fn shifted(&self, places: usize) -> Self {
        Self(self.0.iter().cycle().skip(places % self.n()).take(self.n()).copied().collect())
    }

    /// Q: an all-interval row cut at its half-octave interval, with the parts exchanged.
    pub fn cut(&self) -> Option<Self> {
        self.is_all_interval().then(|| Some(self.shifted(after_half_octave(&self.0)?)))?
    }
}

/// The place of the note that a half-octave interval leads to.
pub(super) fn after_half_octave(notes: &[usize]) -> Option<usize> {
    (1..notes.len()).find(|&place| 2 * notes[place].abs_diff(notes[place - 1]) == notes.len())
}

/// Writes the notes with spaces between them.
impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.0, " "))
    }
}
