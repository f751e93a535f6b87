//! Lattice reduction (Lenstra, Lenstra and Lovász) in whole numbers only.

use super::Matrix;
use super::integer::{Int, dot};

/// The most rows times bits that are reduced: past that it would take more than a moment.
const MOST_SIZE: u64 = 60_000;

impl Matrix {
    /// Another basis of its independent rows' lattice, short when each column has its weight.
    /// `None` if the matrix is too large.
    pub(crate) fn reduced(&self, weights: &[Int]) -> Option<Self> {
        let (rank, mut basis) = (self.height(), self.clone());
        (rank.pow(2) as u64 * self.bits() <= MOST_SIZE && self.bits() <= 4000).then_some(())?;
        let weighted = Self::of_entries(rank, self.width(), |i, j| &self[i][j] * &weights[j]);
        // `gram[i]` is the Gram determinant of the first i rows, and `scaled[i][j]` is the
        // Gram-Schmidt coefficient of row i on row j, times `gram[j + 1]`.
        let (mut gram, mut scaled) = (vec![Int::ONE], vec![Vec::<Int>::new(); rank]);
        for (i, j) in (0..rank).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let step = |sum: Int, l: usize| {
                Int::mix(&gram[l + 1], &sum, &-&scaled[i][l], &scaled[j][l]).over(&gram[l])
            };
            let value = (0..j).fold(dot(&weighted[i], &weighted[j]), step);
            (if i == j { &mut gram } else { &mut scaled[i] }).push(value);
        }
        let mut k = 1;
        while k < rank {
            for j in (0..k).rev() {
                let times = -&scaled[k][j].over_nearest(&gram[j + 1]);
                if !times.is_zero() {
                    basis.add(k, &times, j);
                    (0..=j).for_each(|l| {
                        scaled[k][l] = Int::mix(
                            &scaled[k][l],
                            &Int::ONE,
                            &times,
                            scaled[j].get(l).unwrap_or(&gram[j + 1]),
                        )
                    });
                }
            }
            let lambda = scaled[k][k - 1].clone();
            let swapped = Int::mix(&gram[k - 1], &gram[k + 1], &lambda, &lambda).over(&gram[k]);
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
            (gram[k], k) = (swapped, k.max(2) - 1);
        }
        Some(basis)
    }
}
