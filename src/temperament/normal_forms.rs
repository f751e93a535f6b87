//! The Hermite and Smith forms, and what follows from them.
//!
//! The *Hermite form* is a staircase made by adding and swapping rows: each row's first entry, its
//! *pivot*, is positive, with zeros below it and smaller entries, none negative, above it. 12 19 28; 19 30 44
//! becomes 1 0 -4; 0 1 4. The *Smith form* also uses columns, and is diagonal. A *unimodular* matrix is
//! one whose inverse is in whole numbers too; it records such operations.
//!
//! Rows are taken in one at a time, and those so far are kept in Hermite form. Every entry is then
//! bounded by minors of the input, where clearing a column at a time would let entries grow exponentially.
//!
//! That order follows Kannan and Bachem, *Polynomial Algorithms for Computing the Smith and Hermite Normal
//! Forms of an Integer Matrix* (1979).

use num_bigint::BigInt;

use super::Matrix;
use super::integer::Int;

/// A matrix under row operations U, and perhaps the transpose of U⁻¹.
struct Reduction<'a> {
    matrix: &'a mut Matrix,
    undo: Option<&'a mut Matrix>,
}

impl Reduction<'_> {
    fn swap(&mut self, a: usize, b: usize) {
        self.matrix.swap(a, b);
        self.undo.iter_mut().for_each(|undo| undo.swap(a, b));
    }

    /// Leaves the entry of `row` in `column` from 0 up to that of `pivot`.
    #[inline]
    fn reduce(&mut self, row: usize, pivot: usize, column: usize) {
        let entry = &self.matrix[row][column];
        let divisor = &self.matrix[pivot][column];
        if entry.is_negative() || entry >= divisor {
            let quotient = entry.over(divisor);
            self.matrix.add(row, &-&quotient, pivot);
            self.undo.iter_mut().for_each(|undo| undo.add(pivot, &quotient, row));
        }
    }

    /// Makes that entry 0, and the pivot their greatest common divisor.
    fn clear(&mut self, row: usize, pivot: usize, column: usize) {
        self.reduce(row, pivot, column);
        let top = &self.matrix[pivot][column];
        let entry = &self.matrix[row][column];
        if !entry.is_zero() {
            let [divisor, a, b] = top.bezout(entry);
            let c = entry.over(&divisor);
            let d = top.over(&divisor);
            self.matrix.mix(pivot, row, [&a, &b, &-&c, &d]);
            self.undo.iter_mut().for_each(|undo| undo.mix(pivot, row, [&d, &c, &-&b, &a]));
        }
    }
}

impl Matrix {
    /// Brings it to Hermite form, and returns the columns of the pivots. If `undo` starts as the
    /// identity, the input is the transpose of `undo` times the result.
    pub(super) fn reduce(&mut self, undo: Option<&mut Self>) -> Vec<usize> {
        let height = self.height();
        let width = self.width();
        let mut work = Reduction { matrix: self, undo };
        let mut pivots = Vec::with_capacity(height);
        for taken in 0..height {
            let row = pivots.len();
            let mut place = 0;
            work.swap(taken, row);
            for column in 0..width {
                let is_pivot = pivots.get(place) == Some(&column);
                if is_pivot {
                    work.clear(row, place, column);
                    place += 1;
                } else if !work.matrix[row][column].is_zero() {
                    if work.matrix[row][column].is_negative() {
                        work.matrix.negate(row);
                        work.undo.iter_mut().for_each(|undo| undo.negate(row));
                    }
                    (place..row).rev().for_each(|above| work.swap(above, above + 1));
                    pivots.insert(place, column);
                    break;
                }
            }
            for row in (0..pivots.len()).rev() {
                for (pivot, &column) in pivots.iter().enumerate().skip(row + 1) {
                    work.reduce(row, pivot, column);
                }
            }
        }
        pivots
    }

    /// The Hermite form without its zero rows.
    pub(crate) fn hermite_basis(&self) -> Self {
        self.clone().into_hermite_basis()
    }

    pub(super) fn into_hermite_basis(mut self) -> Self {
        let rank = self.reduce(None).len();
        self.top(rank)
    }

    /// The number of independent rows.
    pub fn rank(&self) -> usize {
        self.hermite_basis().height()
    }

    /// The Hermite form H by rows, and a unimodular U with U·A = H.
    pub fn hermite(&self) -> (Self, Self) {
        let mut both = self.augmented();
        both.reduce(None);
        let form = both.part(0..self.height(), 0..self.width());
        let unimodular = both.part(0..self.height(), self.width()..both.width());
        (form, unimodular)
    }

    /// The Hermite form H by columns, and a unimodular V with A·V = H.
    pub fn column_hermite(&self) -> (Self, Self) {
        let (form, unimodular) = self.transposed().hermite();
        (form.transposed(), unimodular.transposed())
    }

    /// A unimodular U, the Smith form S and a unimodular V, with U·A·V = S.
    pub fn smith(&self) -> (Self, Self, Self) {
        let mut left = Self::identity(self.height());
        let mut form = self.clone();
        let mut right = Self::identity(self.width());
        loop {
            let (by_rows, u) = form.hermite();
            let (by_columns, v) = by_rows.column_hermite();
            left = u.product(&left);
            form = by_columns;
            right = right.product(&v);
            let is_diagonal = form
                .rows()
                .enumerate()
                .all(|(i, row)| row.iter().enumerate().all(|(j, entry)| i == j || entry.is_zero()));
            if !is_diagonal {
                continue;
            }
            let divides_next = |&i: &usize| form[i][i].gcd(&form[i + 1][i + 1]) == form[i][i];
            let Some(i) = (0..form.height().min(form.width()).saturating_sub(1)).find(|i| !divides_next(i))
            else {
                return (left, form, right);
            };
            // With the next column added to this one, the next round leaves their common divisor here.
            let mut adding = Self::identity(self.width());
            adding.add(i + 1, &Int::ONE, i);
            form = form.product(&adding);
            right = right.product(&adding);
        }
    }

    /// A basis in Hermite form of the integer vectors that it maps to 0, one to a row.
    pub fn nullspace(&self) -> Self {
        let basis = self.hermite_basis();
        if basis.height() == self.width() {
            return Self::of_rows(self.width(), []);
        }
        let (_, unimodular) = basis.transposed().hermite();
        unimodular.part(basis.height()..self.width(), 0..self.width())
    }

    /// The inverse as a matrix of numerators and their least positive denominator, if there is one.
    pub fn inverse(&self) -> Option<(Self, BigInt)> {
        let denominator = Int::from(self.determinant()?).abs();
        if denominator.is_zero() {
            return None;
        }
        let (triangle, mut scaled) = self.hermite();
        // Solve H·X = U·|det| from the bottom up. Every division is exact.
        for i in (0..self.height()).rev() {
            scaled.row_mut(i).iter_mut().for_each(|entry| *entry = &*entry * &denominator);
            (i + 1..self.height()).for_each(|j| scaled.add(i, &-&triangle[i][j], j));
            scaled.row_mut(i).iter_mut().for_each(|entry| *entry = entry.over(&triangle[i][i]));
        }
        let common = super::integer::content(scaled.rows().flatten().chain([&denominator]));
        let numerators = Self::of_entries(self.height(), self.width(), |i, j| scaled[i][j].over(&common));
        Some((numerators, denominator.over(&common).big().into_owned()))
    }

    /// The whole numbers x with x·A = `row`, if there are any.
    pub(crate) fn combination_for(&self, row: &[Int]) -> Option<Vec<Int>> {
        let (form, unimodular) = self.hermite();
        let mut rest = form.above(row);
        let mut times = Vec::new();
        for (index, pivot_row) in form.rows().enumerate() {
            let pivot = pivot_row.iter().position(|entry| !entry.is_zero());
            times
                .push(pivot.map_or(Int::ZERO, |column| rest[self.height()][column].over(&pivot_row[column])));
            rest.add(self.height(), &-&times[index], index);
        }
        rest[self.height()]
            .iter()
            .all(Int::is_zero)
            .then(|| Self::of_rows(self.height(), [times]).product(&unimodular)[0].to_vec())
    }
}
