//! Cycle indices: how many elements of a group have each cycle type (Fripertinger, section 3).

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::{gcd, lcm};

use crate::numbers::{prime_powers, units};

/// The pairs (length, number of cycles of that length) of a permutation, by ascending length.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CycleType(Vec<(usize, usize)>);

impl CycleType {
    pub(crate) fn new(cycles: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut cycles: Vec<_> = cycles.into_iter().filter(|&(_, count)| count > 0).collect();
        cycles.sort_unstable();
        cycles.dedup_by(|next, kept| {
            let same_length = next.0 == kept.0;
            kept.1 += if same_length { next.1 } else { 0 };
            same_length
        });
        Self(cycles)
    }

    /// The type of the permutation `image` of `0..degree`.
    pub(crate) fn of(degree: usize, image: impl Fn(usize) -> usize) -> Self {
        let mut seen = vec![false; degree];
        let mut counts = vec![0; degree + 1];
        for start in 0..degree {
            let (mut point, mut length) = (start, 0);
            while !std::mem::replace(&mut seen[point], true) {
                point = image(point);
                length += 1;
            }
            counts[length] += 1;
        }
        Self::new(counts.into_iter().enumerate().skip(1))
    }

    pub(crate) fn cycles(&self) -> &[(usize, usize)] {
        &self.0
    }

    /// The type of (g, h) acting on pairs of points.
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(self.0.iter().flat_map(|&(a, many_a)| {
            other.0.iter().map(move |&(b, many_b)| (lcm(a, b), many_a * many_b * gcd(a, b)))
        }))
    }
}

/// The number of a group's elements of each cycle type. The numbers add up to its order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CycleIndex(BTreeMap<CycleType, BigUint>);

impl<N: Into<BigUint>> FromIterator<(CycleType, N)> for CycleIndex {
    fn from_iter<I: IntoIterator<Item = (CycleType, N)>>(terms: I) -> Self {
        let mut index = BTreeMap::<CycleType, BigUint>::new();
        for (cycle_type, elements) in terms {
            *index.entry(cycle_type).or_default() += elements.into();
        }
        Self(index)
    }
}

impl CycleIndex {
    pub(crate) fn terms(&self) -> impl Iterator<Item = (&CycleType, &BigUint)> {
        self.0.iter()
    }

    pub(crate) fn order(&self) -> BigUint {
        self.0.values().sum()
    }

    /// The group of one element on one point: the unit of [`Self::times`].
    pub(crate) fn point() -> Self {
        Self::cyclic(1)
    }

    /// The direct product acting on pairs of points (Lemma 3.6).
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.terms().flat_map(|(g, a)| other.terms().map(move |(h, b)| (g.times(h), a * b))).collect()
    }

    pub(crate) fn cyclic(n: usize) -> Self {
        rotations(n).collect()
    }

    pub(crate) fn dihedral(n: usize) -> Self {
        let reflection = |fixed: usize| CycleType::new([(1, fixed), (2, (n - fixed) / 2)]);
        let reflections = match n {
            1 | 2 => vec![], // these are rotations already
            _ if n % 2 == 1 => vec![(reflection(1), n)],
            _ => vec![(reflection(0), n / 2), (reflection(2), n / 2)],
        };
        rotations(n).chain(reflections).collect()
    }

    /// Aff₁(Zₙ), the product of its actions mod each prime power of n.
    pub(crate) fn affine(n: usize) -> Self {
        prime_powers(n).into_iter().fold(Self::point(), |index, (_, q)| index.times(&affine_mod(q)))
    }
}

fn rotations(n: usize) -> impl Iterator<Item = (CycleType, usize)> {
    (1..=n)
        .filter(move |&length| n.is_multiple_of(length))
        .map(move |length| (CycleType::new([(length, n / length)]), units(length).len()))
}

/// Conjugation changes the t of x → ux + t by multiples of u − 1 and by unit factors, so the
/// class of the map is fixed by u and gcd(t, u − 1, q).
fn affine_mod(q: usize) -> CycleIndex {
    let mut terms = Vec::new();
    for unit in units(q) {
        let modulus = gcd(unit - 1, q);
        for shift in (1..=modulus).filter(|&shift| modulus.is_multiple_of(shift)) {
            let class_size = units(modulus / shift).len() * (q / modulus);
            terms.push((CycleType::of(q, |x| (unit * x + shift) % q), class_size));
        }
    }
    terms.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;

    #[test]
    fn formulas_agree_with_a_walk_through_the_group() {
        for n in 1..=72 {
            for group in [Group::T, Group::TI, Group::Affine] {
                let maps = group.multipliers(n).into_iter().flat_map(|u| (0..n).map(move |t| (u, t)));
                let walked: CycleIndex =
                    maps.map(|(u, t)| (CycleType::of(n, |x| (u * x + t) % n), 1u8)).collect();
                assert_eq!(group.cycle_index(n), walked, "{group} on Z{n}");
            }
        }
    }
}
