//! Determinants, the list of largest minors (the wedgie), and the way back from it.
//!
//! A *minor* is the determinant of some columns. Meantone, 1 0 -4; 0 1 4, has the minors 1, 4 and 4.
//!
//! Sources: Bareiss, *Sylvester's Identity and Multistep Integer-Preserving Gaussian Elimination* (1968), for
//! determinants; Xenharmonic Wiki, *Defactoring algorithms*, under "MADAM defactoring", for the round trip.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::Matrix;
use super::integer::{Int, content};
use crate::error::{Error, Result, refuse};
use crate::limits::MATRIX_SIDE;
use crate::numbers::{binomial, thousands};

/// The most minors in a list, and about the most word operations that they may take.
const MOST_MINORS: u32 = 20_000;
const MOST_WORK: u64 = 300_000_000;

/// The ways to choose `size` of `all` columns, in lexicographic order.
fn choices(all: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= all).then(|| (0..size).collect()), move |chosen: &Vec<usize>| {
        let place = (0..size).rfind(|&place| chosen[place] < all - size + place)?;
        Some(chosen[..place].iter().copied().chain(chosen[place] + 1..).take(size).collect())
    })
}

fn check_length(all: usize, size: usize) -> Result<u64> {
    match u32::try_from(binomial(all, size)) {
        Ok(length) if length <= MOST_MINORS => Ok(length.into()),
        _ => refuse!(
            PastLimit,
            "{} minors are past the limit of {}",
            thousands(binomial(all, size)),
            thousands(MOST_MINORS)
        ),
    }
}

impl Matrix {
    /// The determinant, if it is square.
    pub fn determinant(&self) -> Option<BigInt> {
        (self.height() == self.width()).then(|| self.clone().bareiss().big().into_owned())
    }

    /// Elimination in which every entry is a minor, so that each division is exact.
    pub(super) fn bareiss(mut self) -> Int {
        let mut previous = Int::ONE;
        for step in 0..self.height() {
            let Some(row) = (step..self.height()).find(|&row| !self[row][step].is_zero()) else {
                return Int::ZERO;
            };
            if row != step {
                self.swap(row, step);
                self.negate(row);
            }
            let pivot_row = self[step].to_vec();
            for row in step + 1..self.height() {
                let factor = -&self[row][step];
                let row = self.row_mut(row);
                for j in step..row.len() {
                    row[j] = Int::mix(&row[j], &pivot_row[step], &factor, &pivot_row[j]).over(&previous);
                }
            }
            previous = pivot_row[step].clone();
        }
        previous
    }

    /// The determinant of each choice of as many columns as there are rows, in lexicographic order.
    ///
    /// # Errors
    /// If there are more than 20,000, or they would take more than about a second.
    pub fn minors(&self) -> std::result::Result<Vec<BigInt>, Error> {
        Ok(self.wedge()?.iter().map(|minor| minor.big().into_owned()).collect())
    }

    pub(crate) fn wedge(&self) -> Result<Vec<Int>> {
        let rank = self.height() as u64;
        let length = check_length(self.width(), self.height())?;
        let words =
            1 + self.rows().map(|row| row.iter().map(Int::bits).max().unwrap_or(0)).sum::<u64>() / 128;
        if length > 1 && (length * rank.pow(3)).saturating_mul(words * words) > MOST_WORK {
            refuse!(PastLimit, "the minors of so large a matrix are past the limit of about a second's work");
        }
        Ok(choices(self.width(), self.height()).map(|chosen| self.columns(&chosen).bareiss()).collect())
    }

    /// The canonical mapping of a `rank` whose minors are a multiple of these.
    ///
    /// # Errors
    /// If no matrix has these minors.
    pub fn from_minors(rank: usize, minors: &[BigInt]) -> std::result::Result<Self, Error> {
        let minors: Vec<Int> = minors.iter().cloned().map(Int::from).collect();
        let Some(width) = (rank.max(1)..=MATRIX_SIDE)
            .find(|&width| rank > 0 && binomial(width, rank) == minors.len().into())
        else {
            let lengths = (1..4).map(|more| binomial(rank.min(MATRIX_SIDE) + more, rank));
            refuse!(
                Invalid,
                "this is no wedgie: one of rank {rank} has {}, … entries, not {}",
                crate::numbers::joined(lengths, ", "),
                minors.len()
            );
        };
        Self::antiminors(rank, width, &minors)
    }

    /// Fix all columns of a minor but one, and it is a linear map of that one. Those maps generate
    /// the temperament's, with no factor once the minors have none.
    pub(super) fn antiminors(rank: usize, width: usize, minors: &[Int]) -> Result<Self> {
        check_length(width, rank - 1)?;
        let common = content(minors);
        if common.is_zero() {
            refuse!(Invalid, "this is no wedgie: its entries are all 0");
        }
        let minors: HashMap<_, _> =
            choices(width, rank).zip(minors.iter().map(|minor| minor.over(&common))).collect();
        let map = |fixed: Vec<usize>| -> Vec<Int> {
            let entry = |column: usize| {
                let place = fixed.binary_search(&column).err()?;
                let minor = &minors[&[&fixed[..place], &[column], &fixed[place..]].concat()];
                Some(if place % 2 == 0 { minor.clone() } else { -minor })
            };
            (0..width).map(|column| entry(column).unwrap_or(Int::ZERO)).collect()
        };
        let mut mapping = Self::of_rows(width, []);
        for fixed in choices(width, rank - 1) {
            mapping = mapping.above(&map(fixed)).into_hermite_basis();
            if mapping.height() > rank {
                refuse!(
                    Invalid,
                    "this is no wedgie: its entries break the Plücker relations, so they are the minors of no matrix of rank {rank}"
                );
            }
        }
        Ok(mapping)
    }
}
