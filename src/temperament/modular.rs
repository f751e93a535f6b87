//! The canonical form of a large matrix, by arithmetic modulo primes.
//!
//! Let B be a square of independent rows and columns, and d its determinant. The row space has the basis B⁻¹A,
//! which is the identity in those columns and X/d in the others. Elimination modulo a few primes gives d and X.
//! The whole vectors of the row space are then the combinations y with y·X ≡ 0 mod d, and a small Hermite form
//! finds those. No entry grows past d on the way.
//!
//! Source: Cohen, *A Course in Computational Algebraic Number Theory* (1993), sections 2.2 and 2.4, for the
//! methods modulo primes and modulo the determinant.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Matrix;
use super::integer::{Int, dot};
use crate::work;

/// A prime below 2³¹.
#[derive(Clone, Copy)]
struct Prime(u32);

impl Prime {
    /// From the greatest down. Below 2³², a number that passes Miller's test to these three bases is prime.
    fn all() -> impl Iterator<Item = Self> {
        let passes = |candidate: Self, base: u32| {
            let twos = (candidate.0 - 1).trailing_zeros();
            let root = candidate.power(base, (candidate.0 - 1) >> twos);
            let mut squares = std::iter::successors(Some(root), |&root| Some(candidate.times(root, root)))
                .take(twos as usize);
            root == 1 || squares.any(|square| square == candidate.0 - 1)
        };
        let odd = (1 << 29..1 << 30).rev().map(|half| Self(2 * half + 1));
        odd.filter(move |&candidate| [2, 7, 61].into_iter().all(|base| passes(candidate, base)))
    }

    fn times(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    fn power(self, base: u32, exponent: u32) -> u32 {
        let bits = (0..u32::BITS).rev().map(|bit| exponent >> bit & 1 == 1);
        bits.fold(1, |power, is_set| self.times(self.times(power, power), if is_set { base } else { 1 }))
    }

    fn inverse(self, residue: u32) -> u32 {
        self.power(residue, self.0 - 2)
    }

    fn residue_of_big(self, number: &BigInt) -> u32 {
        let rest = (number % self.0).to_i64().unwrap_or(0);
        rest.rem_euclid(self.0.into()) as u32
    }

    fn residue(self, number: &Int) -> u32 {
        number
            .word()
            .map_or_else(|| self.residue_of_big(&number.big()), |word| word.rem_euclid(self.0.into()) as u32)
    }

    /// Takes `factor` times `source` from `row`. One division gives a quotient that serves for every entry.
    fn subtract(self, row: &mut [u32], factor: u32, source: &[u32]) {
        let quotient = (u64::from(factor) << 32) / u64::from(self.0);
        let below = |number: u32| number.min(number.wrapping_sub(self.0));
        for (entry, &other) in row.iter_mut().zip(source) {
            let multiples = ((u64::from(quotient as u32) * u64::from(other)) >> 32) as u32;
            let product = below(factor.wrapping_mul(other).wrapping_sub(multiples.wrapping_mul(self.0)));
            *entry = below(*entry + self.0 - product);
        }
    }
}

/// The reduced row echelon form modulo a prime.
struct Echelon {
    rows: Vec<Vec<u32>>,
    /// For each pivot, its column and the row of the input that it came from.
    columns: Vec<usize>,
    sources: Vec<usize>,
    /// Of the square of those columns, if every row has a pivot.
    determinant: u32,
}

impl Echelon {
    fn new(matrix: &Matrix, prime: Prime) -> Self {
        work::spend(matrix.height() * matrix.width() * (matrix.height() + 10));
        let mut rows: Vec<Vec<u32>> =
            matrix.rows().map(|row| row.iter().map(|entry| prime.residue(entry)).collect()).collect();
        let mut sources = Vec::from_iter(0..rows.len());
        let mut columns = Vec::new();
        let mut determinant = 1;
        for column in 0..matrix.width() {
            let place = columns.len();
            let Some(found) = (place..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
            rows.swap(place, found);
            sources.swap(place, found);
            let mut own = std::mem::take(&mut rows[place]);
            determinant =
                prime.times(determinant, if found == place { own[column] } else { prime.0 - own[column] });
            let inverse = prime.inverse(own[column]);
            own[column..].iter_mut().for_each(|entry| *entry = prime.times(*entry, inverse));
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                let factor = row[column];
                prime.subtract(&mut row[column..], factor, &own[column..]);
            }
            rows[place] = own;
            columns.push(column);
        }
        sources.truncate(columns.len());
        Self { rows, columns, sources, determinant }
    }
}

impl Matrix {
    /// The canonical form. `None` in the rare case that the first prime hides a pivot.
    pub(super) fn canonical_by_primes(&self) -> Option<Self> {
        let Echelon { columns: pivots, sources, .. } = Echelon::new(self, Prime::all().next()?);
        let rank = pivots.len();
        if rank == self.width() {
            return Some(Self::identity(rank));
        }
        let free: Vec<_> = (0..self.width()).filter(|column| !pivots.contains(column)).collect();
        let arranged = self.columns(&[&pivots[..], &free].concat());
        let independent = Self::of_rows(self.width(), sources.iter().map(|&row| arranged[row].to_vec()));
        let (denominator, numerators) = independent.solved();

        let is_staircase =
            (0..rank).all(|i| (0..free.len()).all(|j| free[j] > pivots[i] || numerators[i][j].is_zero()));
        let is_spanned = |row: &[Int]| {
            let sum = Self::of_rows(rank, [row[..rank].to_vec()]).product(&numerators);
            sum[0].iter().zip(&row[rank..]).all(|(sum, own)| *sum == own * &denominator)
        };
        let mut dependent = (0..self.height()).filter(|row| !sources.contains(row));
        if !is_staircase || !dependent.all(|row| is_spanned(&arranged[row])) {
            return None;
        }

        let combinations = numerators.combinations_divisible_by(&denominator);
        let rest = combinations.product(&numerators);
        Some(Self::of_entries(rank, self.width(), |i, column| match pivots.binary_search(&column) {
            Ok(j) => combinations[i][j].clone(),
            Err(before) => rest[i][column - before].over(&denominator),
        }))
    }

    /// For the matrix B | C with a regular square B: a positive d and the whole X with B·X = d·C.
    fn solved(&self) -> (Int, Self) {
        let rank = self.height();
        // Hadamard: no minor exceeds the product of the lengths of the rows.
        let length_bits = |row: &[Int]| dot(row, row).bits().div_ceil(2);
        let bits: u64 = self.rows().map(length_bits).sum();
        let mut modulus = BigInt::from(1);
        // The determinant, and then the entries of X.
        let mut numbers = vec![BigInt::ZERO; 1 + rank * (self.width() - rank)];
        for prime in Prime::all() {
            if modulus.bits() > bits + 1 {
                break;
            }
            let Echelon { rows, columns, determinant, .. } = Echelon::new(self, prime);
            if !columns.into_iter().eq(0..rank) {
                continue;
            }
            let entries =
                rows.iter().flat_map(|row| &row[rank..]).map(|&entry| prime.times(entry, determinant));
            let inverse = prime.inverse(prime.residue_of_big(&modulus));
            work::spend(numbers.len() * (100 + modulus.bits() as usize / 8));
            for (number, residue) in numbers.iter_mut().zip([determinant].into_iter().chain(entries)) {
                *number += &modulus * prime.times(residue + prime.0 - prime.residue_of_big(number), inverse);
            }
            modulus *= prime.0;
        }
        let half: BigInt = &modulus / 2;
        let signed = |number: &BigInt| Int::from((number + &half).mod_floor(&modulus) - &half);
        let determinant = signed(&numbers[0]);
        let numerators = Self::of_entries(rank, self.width() - rank, |i, j| {
            let entry = signed(&numbers[1 + i * (self.width() - rank) + j]);
            if determinant.is_negative() { -&entry } else { entry }
        });
        (determinant.abs(), numerators)
    }

    /// The Hermite basis of the vectors y for which `divisor` divides all of y times this matrix.
    fn combinations_divisible_by(&self, divisor: &Int) -> Self {
        let (height, width) = (self.height(), self.width());
        // Multiples of the divisor, and then each row with a record of it. From the last row up, those stay sparse.
        let both = Self::of_entries(width + height, width + height, |i, j| match i.checked_sub(width) {
            None => {
                if i == j {
                    divisor.clone()
                } else {
                    Int::ZERO
                }
            }
            Some(from_last) if j < width => self[height - 1 - from_last][j].clone(),
            Some(from_last) => i64::from(j - width == height - 1 - from_last).into(),
        });
        both.into_hermite_basis().part(width..width + height, width..width + height)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::properties::check;
    use crate::temperament::Method;

    #[test]
    fn primes_give_what_the_hermite_form_gives() {
        let entries = || prop::collection::vec(prop_oneof![Just(0), -3..=3i64, any::<i64>()], 64);
        // A product of two matrices has dependent rows and hidden factors.
        check(
            300,
            (1..=8usize, 1..=8usize, 1..=8usize, entries(), entries()),
            |(height, inner, width, a, b)| {
                let left = Matrix::of_entries(height, inner, |i, j| a[8 * i + j].into());
                let matrix = left.product(&Matrix::of_entries(inner, width, |i, j| b[8 * i + j].into()));
                let plain = matrix.defactored(Method::ColumnHermite).unwrap().hermite_basis();
                assert_eq!(matrix.canonical_by_primes(), Some(plain), "{matrix}");
            },
        );
    }

    #[test]
    fn a_pivot_that_the_first_prime_hides_is_noticed() {
        let prime = i64::from(i32::MAX);
        for rows in [[[prime, 1, 0], [0, 0, 1]], [[1, 0, 0], [1, prime, 0]]] {
            assert_eq!(Matrix::new(rows).unwrap().canonical_by_primes(), None);
        }
    }
}
