//! The little arithmetic that drawing needs.

use num_integer::gcd;
use num_traits::ToPrimitive;
use orbitone::BigUint;
pub(crate) use orbitone::formats::numbers::{abridged, counted, joined, lowered, raised, roughly, thousands};
use orbitone::formats::{Dial, Labels};
use orbitone::sets::PcSet;

/// The multipliers that permute Zₙ, from 1.
pub(crate) fn units(n: usize) -> Vec<usize> {
    (1..n.max(2)).filter(|&unit| gcd(unit, n) == 1).collect()
}

/// The common logarithm, also of numbers too large for a float.
pub(crate) fn log10(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    (number >> dropped).to_f64().unwrap_or(0.0).log10() + dropped as f64 * 2f64.log10()
}

/// `part / whole` as a float, whatever their size.
pub(crate) fn ratio(part: &BigUint, whole: &BigUint) -> f64 {
    10f64.powf(log10(part) - log10(whole))
}

/// The set of these numbers mod `n`.
pub(crate) fn set_of(n: usize, numbers: impl IntoIterator<Item = usize>) -> PcSet {
    PcSet::new(n, numbers.into_iter().map(|number| number % n)).expect("the n of a list has been checked")
}

pub(crate) fn dial_of(n: usize, labels: Labels) -> Dial {
    Dial::new(n).expect("the n of a list has been checked").labelled(labels)
}
