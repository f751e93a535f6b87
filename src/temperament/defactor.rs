//! The ways to take the common factor out of a mapping or a comma basis.
//!
//! The mapping 24 38 56 is twice 12 19 28: it tempers out the same commas, and half of its notes stand for
//! no ratio. With several rows such a factor can hide in a combination of them.
//!
//! Source: Xenharmonic Wiki, *Defactoring algorithms*, under "Algorithms" and "Failed defactoring methods".

use num_bigint::BigInt;

use super::Matrix;
use super::integer::{Int, content};
use crate::error::{Error, Result, refuse};
use crate::named::named;

/// The most rows whose 3ʳ sums and differences are tried.
const SUMMED_ROWS: usize = 8;
/// From so many rows and columns on, entries outgrow machine integers, and primes are quicker.
const LARGE_SIDE: usize = 10;

/// A way to defactor. The first three always work; the others are there for study.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The top rows of the inverse of the column Hermite form's unimodular matrix.
    #[default]
    ColumnHermite,
    /// The inverse of the column Hermite form's square part, times the matrix.
    PernetStein,
    /// The top rows of the inverse of the Smith form's right matrix.
    Smith,
    /// Minors, and divide out their common divisor, and antiminors. It works, slowly.
    Madam,
    /// Divides out what sums and differences of rows show. It misses well-hidden factors.
    SumDifference,
    /// A rational nullspace, and that one's. It may leave a factor, or bring one in.
    Nullspace,
    /// Changes only the last row. The others must be independent and free of any factor.
    OneRow,
}

named!(Method {
    ColumnHermite = "column-hermite",
    PernetStein = "pernet-stein",
    Smith = "smith",
    Madam = "madam",
    SumDifference = "sum-difference",
    Nullspace = "nullspace",
    OneRow = "one-row",
});

impl Method {
    pub(crate) fn is_for_study(self) -> bool {
        !matches!(self, Self::ColumnHermite | Self::PernetStein | Self::Smith)
    }
}

/// So many of each row add up to `factor` times `row`.
pub(crate) struct Revelation {
    pub times: Vec<Int>,
    pub factor: Int,
    pub row: Vec<Int>,
}

fn divided(row: &[Int], divisor: &Int) -> Vec<Int> {
    row.iter().map(|entry| entry.over(divisor)).collect()
}

impl Matrix {
    /// The Hermite form of the defactored matrix: the same for all matrices of one temperament.
    pub fn canonical(&self) -> Self {
        let is_large = self.height().min(self.width()) >= LARGE_SIDE;
        if let Some(canonical) = is_large.then(|| self.canonical_by_primes()).flatten() {
            return canonical;
        }
        let rows = self.by_column_hermite();
        // A square matrix with no factor is unimodular, and all of those have one Hermite form.
        if rows.height() == self.width() { Self::identity(self.width()) } else { rows.into_hermite_basis() }
    }

    /// What one method makes of the matrix, without dependent rows.
    ///
    /// # Errors
    /// If a method for study cannot take this matrix.
    pub fn defactored(&self, method: Method) -> std::result::Result<Self, Error> {
        Ok(match method {
            Method::ColumnHermite => self.by_column_hermite(),
            Method::PernetStein => self.by_pernet_stein(),
            Method::Smith => {
                let (_, form, right) = self.smith();
                let rank = (0..self.height().min(self.width())).filter(|&i| !form[i][i].is_zero()).count();
                // The Hermite form of a unimodular matrix is the identity, so what leads to it is the inverse.
                let (_, inverse) = right.hermite();
                inverse.top(rank)
            }
            Method::Madam => match self.hermite_basis() {
                basis if basis.height() == 0 => basis,
                basis => Self::antiminors(basis.height(), self.width(), &basis.wedge()?)?,
            },
            Method::SumDifference => self.by_sums_and_differences()?,
            Method::Nullspace => self.rational_nullspace().mirrored().rational_nullspace().mirrored(),
            Method::OneRow => self.by_one_row()?,
        })
    }

    /// The inverse is built as the operations are made, so nothing needs inverting.
    fn by_column_hermite(&self) -> Self {
        let mut inverse = Self::identity(self.width());
        let rank = self.transposed().reduce(Some(&mut inverse)).len();
        inverse.top(rank)
    }

    fn by_pernet_stein(&self) -> Self {
        let mut triangle = self.transposed();
        let independent = triangle.reduce(None);
        let mut rows = Self::of_rows(self.width(), independent.iter().map(|&row| self[row].to_vec()));
        for (i, &row) in independent.iter().enumerate() {
            (0..i).for_each(|j| rows.add(i, &-&triangle[j][row], j));
            rows.row_mut(i).iter_mut().for_each(|entry| *entry = entry.over(&triangle[i][row]));
        }
        rows
    }

    /// With the article's repairs: a Hermite form first, repetition, and replacing a row that took part.
    fn by_sums_and_differences(&self) -> Result<Self> {
        let mut rows = self.hermite_basis();
        let rank = rows.height();
        if rank > SUMMED_ROWS {
            refuse!(PastLimit, "sums and differences have a limit of {SUMMED_ROWS} rows");
        }
        let find = |rows: &Self| {
            (1..3i64.pow(rank as u32)).find_map(|code| {
                // The digits 0, 1 and 2 of the code in base 3 take a row 0, 1 and −1 times.
                let times =
                    Self::of_entries(1, rank, |_, i| ((code / 3i64.pow(i as u32) + 1) % 3 - 1).into());
                let sum = times.product(rows);
                let first = times[0].iter().position(|times| !times.is_zero())?;
                let factor = content(&sum[0]);
                (factor > Int::ONE).then(|| (first, divided(&sum[0], &factor)))
            })
        };
        while let Some((replaced, row)) = find(&rows) {
            rows.row_mut(replaced).clone_from_slice(&row);
        }
        Ok(rows)
    }

    /// As elimination over the rationals gives it: a vector for each free column, cleared of fractions.
    fn rational_nullspace(&self) -> Self {
        let pivots = self.clone().reduce(None);
        let vector = |free: usize| {
            let columns = [&pivots[..], &[free]].concat();
            let mut vector = vec![Int::ZERO; self.width()];
            for (&column, entry) in columns.iter().zip(&self.columns(&columns).nullspace()[0]) {
                vector[column] = entry.clone();
            }
            vector
        };
        Self::of_rows(self.width(), (0..self.width()).filter(|column| !pivots.contains(column)).map(vector))
    }

    /// Where the other rows have no factor, the column Hermite form begins with an identity matrix,
    /// so Pernet and Stein's method leaves them as they are.
    fn by_one_row(&self) -> Result<Self> {
        if self.rank() < self.height()
            || self.clone().top(self.height().saturating_sub(1)).factor() != Int::ONE
        {
            refuse!(
                Invalid,
                "to change only the last row, the rows must be independent and the others free of any factor"
            );
        }
        Ok(self.by_pernet_stein())
    }

    /// The index of its rows' lattice in that of the canonical form: 1 if it is defactored.
    pub fn greatest_factor(&self) -> BigInt {
        self.factor().big().into_owned()
    }

    pub(crate) fn factor(&self) -> Int {
        Self::factor_between(&self.hermite_basis(), &self.canonical())
    }

    /// For a Hermite basis and its canonical form.
    pub(crate) fn factor_between(hermite: &Self, canonical: &Self) -> Int {
        let pivots = |form: &Self| {
            form.rows()
                .filter_map(|row| row.iter().find(|entry| !entry.is_zero()))
                .fold(Int::ONE, |all, pivot| &all * pivot)
        };
        pivots(hermite).over(&pivots(canonical))
    }

    /// Combinations of rows that show the `factor`. The Hermite form's are the plainest, if they show all of it.
    pub(crate) fn revelations(&self, factor: &Int) -> Vec<Revelation> {
        let reveal = |times: Vec<Int>| {
            let sum = Self::of_rows(self.height(), [times.clone()]).product(self);
            let factor = content(&sum[0]);
            (factor > Int::ONE).then(|| Revelation { times, row: divided(&sum[0], &factor), factor })
        };
        let (_, unimodular) = self.hermite();
        let plain: Vec<_> = unimodular.rows().filter_map(|times| reveal(times.to_vec())).collect();
        if plain.iter().fold(Int::ONE, |all, shown| &all * &shown.factor) == *factor {
            return plain;
        }
        let (left, form, _) = self.smith();
        let hidden = (0..self.height().min(self.width())).filter(|&i| form[i][i] > Int::ONE);
        // A multiple of the factor can be taken from each number of rows, which keeps them small.
        let smallest = |times: &Int, factor: &Int| times - &(&times.over_nearest(factor) * factor);
        hidden
            .filter_map(|i| reveal(left[i].iter().map(|times| smallest(times, &form[i][i])).collect()))
            .collect()
    }

    /// The canonical mappings of the sum and the difference of two temperaments whose commas differ in
    /// just one. `None` if they do not.
    pub fn sum_and_difference(&self, other: &Self) -> Option<[Self; 2]> {
        if self.width() != other.width() {
            return None;
        }
        let shared = other.rows().fold(self.clone(), |both, row| both.above(row)).nullspace();
        let own_comma = |mapping: &Self| {
            let commas = mapping.nullspace();
            if commas.height() != shared.height() + 1 {
                return None;
            }
            let basis = commas.rows().find_map(|comma| shared.above(comma).by_one_row().ok())?;
            // A comma could as well be its reciprocal: take the one that makes the last minor positive.
            let mirrored = basis.mirrored();
            let is_negative = mirrored.columns(&mirrored.clone().reduce(None)).bareiss().is_negative();
            Some(
                basis[shared.height()]
                    .iter()
                    .map(|entry| if is_negative { -entry } else { entry.clone() })
                    .collect::<Vec<_>>(),
            )
        };
        let a = own_comma(self)?;
        let b = own_comma(other)?;
        Some([1, -1].map(|sign| {
            let comma: Vec<_> =
                a.iter().zip(&b).map(|(a, b)| Int::mix(a, &Int::ONE, b, &sign.into())).collect();
            shared.above(&comma).nullspace()
        }))
    }
}
