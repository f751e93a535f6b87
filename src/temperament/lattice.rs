//! Lattice reduction, in whole numbers only. It finds simple commas among the products of given ones.
//!
//! Subtract earlier rows from each row until it is as short as they can make it, and swap it with the
//! row before if it is then clearly the shorter. Fractions are kept as numerators over Gram determinants.
//!
//! Source: Lenstra, Lenstra and Lovász, *Factoring Polynomials with Rational Coefficients* (1982).

use super::Matrix;
use super::integer::{Int, dot};

/// The most rows times bits that are reduced: past that it would take more than a moment.
const MOST_SIZE: u64 = 60_000;

impl Matrix {
    /// Another basis of its independent rows' lattice, short when each column has its weight.
    /// `None` if the matrix is too large.
    pub(crate) fn reduced(&self, weights: &[Int]) -> Option<Self> {
        let rank = self.height();
        let mut basis = self.clone();
        if rank.pow(2) as u64 * self.bits() > MOST_SIZE || self.bits() > 4000 {
            return None;
        }
        let weighted = Self::of_entries(rank, self.width(), |i, j| &self[i][j] * &weights[j]);
        // `gram[i]` is the Gram determinant of the first i rows, and `scaled[i][j]` is the
        // Gram-Schmidt coefficient of row i on row j, times `gram[j + 1]`.
        let mut gram = vec![Int::ONE];
        let mut scaled = vec![Vec::<Int>::new(); rank];
        for (i, j) in (0..rank).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let step = |sum: Int, l: usize| {
                Int::mix(&gram[l + 1], &sum, &-&scaled[i][l], &scaled[j][l]).over(&gram[l])
            };
            let value = (0..j).fold(dot(&weighted[i], &weighted[j]), step);
            if i == j {
                gram.push(value);
            } else {
                scaled[i].push(value);
            }
        }
        let mut k = 1;
        while k < rank {
            for j in (0..k).rev() {
                let times = -&scaled[k][j].over_nearest(&gram[j + 1]);
                if !times.is_zero() {
                    basis.add(k, &times, j);
                    for l in 0..=j {
                        let coefficient = scaled[j].get(l).unwrap_or(&gram[j + 1]);
                        scaled[k][l] = Int::mix(&scaled[k][l], &Int::ONE, &times, coefficient);
                    }
                }
            }
            let lambda = scaled[k][k - 1].clone();
            let swapped = Int::mix(&gram[k - 1], &gram[k + 1], &lambda, &lambda).over(&gram[k]);
            // Lovász's condition: a swap must shrink the determinant by more than a hundredth.
            if &swapped * &100.into() >= &gram[k] * &99.into() {
                k += 1;
                continue;
            }
            basis.swap(k - 1, k);
            scaled.swap(k - 1, k);
            scaled[k - 1].pop();
            scaled[k].push(lambda.clone());
            for row in &mut scaled[k + 1..] {
                let old = row[k].clone();
                row[k] = Int::mix(&gram[k + 1], &row[k - 1], &-&lambda, &old).over(&gram[k]);
                row[k - 1] = Int::mix(&swapped, &old, &lambda, &row[k]).over(&gram[k + 1]);
            }
            gram[k] = swapped;
            k = k.max(2) - 1;
        }
        Some(basis)
    }
}
