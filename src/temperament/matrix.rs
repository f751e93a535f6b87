//! A matrix of integers, and its elementary operations.

use std::fmt;
use std::ops::{Index, Range};

use num_bigint::BigInt;

use super::integer::{Int, dot};
use crate::error::{Error, refuse};
use crate::limits::MATRIX_SIDE;
use crate::numbers::joined;

/// A matrix of integers of any size. As a temperament it has a row for each generator and a column
/// for each prime.
///
/// ```
/// use orbitone::temperament::Matrix;
///
/// let mapping = Matrix::new([[6, 5, -4], [4, -4, 1]])?;
/// assert_eq!(mapping.canonical().to_string(), "2 1 -1; 0 2 -1");
/// assert_eq!(mapping.greatest_factor(), 11.into());
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    height: usize,
    width: usize,
    entries: Vec<Int>,
}

impl Matrix {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If they differ in length, or either side is not from 1 to 64.
    pub fn new<T: Into<BigInt>>(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
    ) -> Result<Self, Error> {
        let rows: Vec<Vec<Int>> =
            rows.into_iter().map(|row| row.into_iter().map(|entry| entry.into().into()).collect()).collect();
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        if let Some(ragged) = rows.iter().position(|row| row.len() != width) {
            refuse!(Invalid, "row {} has {} entries, but row 1 has {width}", ragged + 1, rows[ragged].len());
        }
        if height.min(width) == 0 || height.max(width) > MATRIX_SIDE {
            refuse!(
                PastLimit,
                "a matrix must be from 1 × 1 to the limit of {MATRIX_SIDE} × {MATRIX_SIDE}, not {height} × {width}"
            );
        }
        Ok(Self::of_rows(width, rows))
    }

    pub(crate) fn of_rows(width: usize, rows: impl IntoIterator<Item = Vec<Int>>) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        Self { height: rows.len(), width, entries: rows.concat() }
    }

    #[inline]
    pub(crate) fn of_entries(height: usize, width: usize, entry: impl Fn(usize, usize) -> Int) -> Self {
        let mut entries = Vec::with_capacity(height * width);
        (0..height).for_each(|i| entries.extend((0..width).map(|j| entry(i, j))));
        Self { height, width, entries }
    }

    pub(crate) fn identity(size: usize) -> Self {
        Self::of_entries(size, size, |i, j| i64::from(i == j).into())
    }

    /// The entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<BigInt>> {
        self.rows().map(|row| row.iter().map(|entry| entry.big().into_owned()).collect()).collect()
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Int]> {
        (0..self.height).map(|row| &self[row])
    }

    /// The bits of the largest entry.
    pub(crate) fn bits(&self) -> u64 {
        self.entries.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// Its rows as columns.
    pub fn transposed(&self) -> Self {
        Self::of_entries(self.width, self.height, |i, j| self[j][i].clone())
    }

    /// The product, if the shapes fit.
    pub fn times(&self, other: &Self) -> Option<Self> {
        (self.width == other.height).then(|| self.product(other))
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        let columns = other.transposed();
        Self::of_entries(self.height, other.width, |i, j| dot(&self[i], &columns[j]))
    }

    pub(crate) fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self::of_entries(rows.len(), columns.len(), |i, j| self[rows.start + i][columns.start + j].clone())
    }

    pub(crate) fn top(mut self, rows: usize) -> Self {
        self.entries.truncate(rows * self.width);
        Self { height: rows, ..self }
    }

    pub(crate) fn columns(&self, chosen: &[usize]) -> Self {
        Self::of_entries(self.height, chosen.len(), |i, j| self[i][chosen[j]].clone())
    }

    pub(crate) fn mirrored(&self) -> Self {
        self.columns(&(0..self.width).rev().collect::<Vec<_>>())
    }

    pub(crate) fn above(&self, row: &[Int]) -> Self {
        Self { height: self.height + 1, width: self.width, entries: [&self.entries, row].concat() }
    }

    /// With an identity matrix to its right.
    pub(crate) fn augmented(&self) -> Self {
        Self::of_entries(self.height, self.width + self.height, |i, j| {
            self[i].get(j).cloned().unwrap_or_else(|| i64::from(j == self.width + i).into())
        })
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [Int] {
        &mut self.entries[row * self.width..][..self.width]
    }

    /// Two different rows, entry by entry.
    #[inline]
    fn pairs(&mut self, a: usize, b: usize) -> impl Iterator<Item = (&mut Int, &mut Int)> {
        let (before, after) = self.entries.split_at_mut(a.max(b) * self.width);
        let (low, high) = (&mut before[a.min(b) * self.width..][..self.width], &mut after[..self.width]);
        let (first, second) = if a < b { (low, high) } else { (high, low) };
        first.iter_mut().zip(second)
    }

    pub(crate) fn swap(&mut self, a: usize, b: usize) {
        if a != b {
            self.pairs(a, b).for_each(|(x, y)| std::mem::swap(x, y));
        }
    }

    pub(crate) fn negate(&mut self, row: usize) {
        self.row_mut(row).iter_mut().for_each(|entry| *entry = -&*entry);
    }

    /// Adds `times` the row `source` to another.
    #[inline]
    pub(crate) fn add(&mut self, row: usize, times: &Int, source: usize) {
        self.pairs(row, source)
            .filter(|(_, y)| !y.is_zero())
            .for_each(|(x, y)| *x = Int::mix(x, &Int::ONE, times, y));
    }

    /// Multiplies two rows by a 2 × 2 matrix.
    pub(crate) fn mix(&mut self, first: usize, second: usize, [a, b, c, d]: [&Int; 4]) {
        self.pairs(first, second).for_each(|(x, y)| (*x, *y) = (Int::mix(a, x, b, y), Int::mix(c, x, d, y)));
    }
}

#[doc(hidden)]
impl Index<usize> for Matrix {
    type Output = [Int];

    #[inline]
    fn index(&self, row: usize) -> &[Int] {
        &self.entries[row * self.width..][..self.width]
    }
}

/// Writes `1 0 -4; 0 1 4`.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(self.rows().map(|row| joined(row, " ")), "; "))
    }
}
