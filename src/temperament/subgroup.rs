//! The just intervals that a temperament's columns stand for.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::Matrix;
use super::integer::Int;
use crate::error::{Result, refuse};
use crate::limits::MATRIX_SIDE;
use crate::numbers::{joined, log10, prime_powers};

/// The most bits of a comma that is written as a ratio.
const RATIO_BITS: f64 = 400.0;

/// A numerator and a denominator, both positive.
pub(crate) type Ratio = (BigUint, BigUint);

pub(crate) fn primes() -> impl Iterator<Item = usize> {
    (2..).filter(|&number| prime_powers(number) == [(number, number)]).take(MATRIX_SIDE)
}

/// The exponent of each of the first 64 primes, if those are enough.
pub(crate) fn exponents((above, below): &Ratio) -> Option<Vec<Int>> {
    let (common, mut exponents) = (above.gcd(below), Vec::new());
    let mut parts = [above / &common, below / &common];
    for prime in primes() {
        let [up, down] = parts.each_mut().map(|part| {
            std::iter::from_fn(|| (&*part % prime == BigUint::ZERO).then(|| *part /= prime)).count() as i64
        });
        exponents.push((up - down).into());
    }
    parts.iter().all(|part| *part == 1u8.into()).then_some(exponents)
}

pub(crate) fn ratio_text((above, below): &Ratio) -> String {
    if *below == 1u8.into() { above.to_string() } else { format!("{above}/{below}") }
}

/// The just intervals that a temperament's columns stand for, such as 2.3.7. It is read with `parse`.
#[derive(Clone, Debug, PartialEq)]
pub struct Subgroup(Vec<Ratio>);

impl Subgroup {
    pub(crate) fn of_primes(many: usize) -> Self {
        Self(primes().take(many).map(|prime| (prime.into(), 1u8.into())).collect())
    }

    pub(crate) fn new(elements: Vec<Ratio>) -> Result<Self> {
        let subgroup = Self(elements);
        match subgroup.basis().filter(|_| subgroup.len() <= MATRIX_SIDE) {
            None => refuse!(PastLimit, "a subgroup has a limit of 64 ratios, made of the primes up to 311"),
            Some(basis) if basis.rank() < subgroup.len() => {
                refuse!(Invalid, "the ratios of the subgroup {subgroup} are not independent")
            }
            Some(_) => Ok(subgroup),
        }
    }

    fn basis(&self) -> Option<Matrix> {
        Some(Matrix::of_rows(MATRIX_SIDE, self.0.iter().map(exponents).collect::<Option<Vec<_>>>()?))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.0.iter().map(ratio_text).collect()
    }

    /// A ratio in terms of the elements, if it lies in the subgroup.
    pub(crate) fn vector(&self, ratio: &Ratio) -> Option<Vec<Int>> {
        self.basis()?.combination_for(&exponents(ratio)?)
    }

    fn logarithms(&self, sign: f64) -> Vec<f64> {
        self.0.iter().map(|(above, below)| (log10(above) + sign * log10(below)) / 2f64.log10()).collect()
    }

    /// The size of each element in octaves.
    pub(crate) fn octaves(&self) -> Vec<f64> {
        self.logarithms(-1.0)
    }

    /// Tenney's complexity of each.
    pub(crate) fn heights(&self) -> Vec<f64> {
        self.logarithms(1.0)
    }

    /// The ratio of a vector, unless it would be very long.
    pub(crate) fn ratio(&self, vector: &[Int]) -> Option<Ratio> {
        let powers = vector.iter().map(Int::word).collect::<Option<Vec<_>>>()?;
        (powers
            .iter()
            .zip(self.heights())
            .map(|(&power, height)| (power as f64).abs() * height)
            .sum::<f64>()
            <= RATIO_BITS)
            .then_some(())?;
        let mut parts = [BigUint::from(1u8), BigUint::from(1u8)];
        for ((above, below), power) in self.0.iter().zip(powers) {
            parts[usize::from(power < 0)] *= above.pow(power.unsigned_abs() as u32);
            parts[usize::from(power >= 0)] *= below.pow(power.unsigned_abs() as u32);
        }
        let common = parts[0].gcd(&parts[1]);
        Some((&parts[0] / &common, &parts[1] / common))
    }

    /// The commas of a mapping, each greater than 1, and whether they could be made small.
    pub(crate) fn commas(&self, mapping: &Matrix) -> (Matrix, bool) {
        let weights: Vec<Int> =
            self.heights().iter().map(|height| ((height * 100.0).round() as i64).into()).collect();
        let plain = mapping.nullspace();
        let (is_reduced, mut commas) =
            plain.reduced(&weights).map_or((false, plain), |reduced| (true, reduced));
        for index in 0..commas.height() {
            let size = || {
                commas[index]
                    .iter()
                    .zip(self.octaves())
                    .map(|(power, size)| &*power.big() * BigInt::from((size * 1e15) as i128))
                    .sum::<BigInt>()
            };
            if self
                .ratio(&commas[index])
                .map_or_else(|| size() < BigInt::ZERO, |(above, below)| above < below)
            {
                commas.negate(index);
            }
        }
        (commas, is_reduced)
    }

    /// The map of `steps` to the octave. Each of an element's `warts` takes its next best approximation.
    pub(crate) fn equal_map(&self, steps: f64, warts: &[usize]) -> Vec<Int> {
        let entry = |(index, size): (usize, f64)| {
            let (exact, times) = (steps * size, warts.iter().filter(|&&wart| wart == index).count() as i64);
            let towards = if (exact >= exact.round()) == (times % 2 == 1) { 1 } else { -1 };
            (exact.round() as i64 + towards * ((times + 1) / 2)).into()
        };
        self.octaves().into_iter().enumerate().map(entry).collect()
    }
}

/// Writes `2.3.7`.
impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(self.names(), "."))
    }
}
