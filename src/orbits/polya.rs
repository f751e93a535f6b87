//! Counting orbits from a cycle index (Fripertinger, Theorem 3.4).

use num_bigint::{BigInt, BigUint};

use crate::group::cycle_index::{CycleIndex, CycleType};

/// The numbers of orbits of k-subsets for k = 0..=`most`: the coefficients of the index at
/// zᵢ = 1 + xⁱ.
pub(crate) fn subset_orbits(index: &CycleIndex, most: usize) -> Vec<BigUint> {
    let mut sums = vec![BigUint::ZERO; most + 1];
    for (cycle_type, elements) in index.terms() {
        for (sum, fixed) in sums.iter_mut().zip(fixed_subsets(cycle_type, most)) {
            *sum += fixed * elements;
        }
    }
    let order = index.order();
    sums.into_iter().map(|sum| sum / &order).collect()
}

/// The number of orbits of `k`-subsets of `degree` points, or of all subsets.
pub(crate) fn subset_count(index: &CycleIndex, degree: usize, k: Option<usize>) -> BigUint {
    match k {
        Some(k) => subset_orbits(index, k.min(degree - k)).pop().unwrap_or_default(),
        None => substitute(index, |_| 2u8.into()),
    }
}

/// The index at zᵢ = `value(i)`.
pub(crate) fn substitute(index: &CycleIndex, value: impl Fn(usize) -> BigUint) -> BigUint {
    let term = |(cycle_type, elements): (&CycleType, &BigUint)| -> BigUint {
        let powers = cycle_type.cycles().iter().map(|&(length, many)| value(length).pow(many as u32));
        powers.product::<BigUint>() * elements
    };
    index.terms().map(term).sum::<BigUint>() / index.order()
}

/// The coefficients of P = Π (1 + xˡ)ᶜ up to x^`most`: the subsets of each size that are unions
/// of cycles.
///
/// With Sₗ = P·xˡ / (1 + xˡ), differentiation gives x·P′ = Σ c·l·Sₗ. So a coefficient costs one
/// step per distinct length, where multiplying out would cost one per cycle.
pub(crate) fn fixed_subsets(cycle_type: &CycleType, most: usize) -> Vec<BigUint> {
    let cycles = cycle_type.cycles();
    let mut product = vec![BigInt::from(1)];
    let mut series = vec![vec![BigInt::ZERO; most + 1]; cycles.len()];
    for k in 1..=most {
        let mut derivative = BigInt::ZERO;
        for (&(length, many), s) in cycles.iter().zip(&mut series) {
            if length <= k {
                s[k] = &product[k - length] - &s[k - length];
                derivative += &s[k] * (length * many);
            }
        }
        product.push(derivative / k);
    }
    product.into_iter().map(|coefficient| coefficient.into_parts().1).collect()
}
