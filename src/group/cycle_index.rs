//! Cycle indices: how many elements of a group have each cycle type.
//!
//! Transposing by four semitones splits the twelve notes into four cycles of three, the augmented
//! triads. That is its *cycle type*, written z3^4. A chord is unchanged by it only if it is made of
//! whole cycles, so the type alone says how many chords are: 2⁴.
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 3.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::{gcd, lcm};

use super::polynomial::Polynomial;
use crate::error::{Error, refuse};
use crate::limits::SYMMETRIC_DEGREE;
use crate::numbers::{factorial, integer_partitions, prime_powers, units};

/// The pairs (length, number of cycles of that length) of a permutation, by ascending length.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CycleType(Vec<(usize, usize)>);

impl CycleType {
    pub(crate) fn new(cycles: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut cycles: Vec<_> = cycles.into_iter().filter(|&(_, count)| count > 0).collect();
        cycles.sort_unstable();
        cycles.dedup_by(|(length, many), (kept_length, kept_many)| {
            let is_same_length = length == kept_length;
            if is_same_length {
                *kept_many += *many;
            }
            is_same_length
        });
        Self(cycles)
    }

    /// The type of the permutation `image` of `0..degree`.
    pub(crate) fn of(degree: usize, image: impl Fn(usize) -> usize) -> Self {
        let mut seen = vec![false; degree];
        let mut counts = vec![0; degree + 1];
        for start in 0..degree {
            let mut point = start;
            let mut length = 0;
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

    pub(crate) fn of_lengths(lengths: &[usize]) -> Self {
        Self::new(lengths.iter().map(|&length| (length, 1)))
    }

    /// The length of each cycle, ascending.
    pub(crate) fn lengths(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|&(length, many)| std::iter::repeat_n(length, many))
    }

    pub(crate) fn is_even(&self) -> bool {
        self.lengths().filter(|length| length % 2 == 0).count() % 2 == 0
    }

    /// How many permutations commute with one of this type.
    pub(crate) fn centraliser(&self) -> BigUint {
        self.0
            .iter()
            .map(|&(length, many)| factorial(many) * BigUint::from(length).pow(many as u32))
            .product()
    }

    /// The type of (g, h) acting on pairs of points.
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(self.0.iter().flat_map(|&(a, many_a)| {
            other.0.iter().map(move |&(b, many_b)| (lcm(a, b), many_a * many_b * gcd(a, b)))
        }))
    }
}

/// The cycle index of a group's action: how many of its elements have each cycle type.
///
/// ```
/// use orbitone::group::{CycleIndex, Group};
///
/// // Share the twelve notes among up to two voices, in either order, up to transposition.
/// let voices = CycleIndex::symmetric(2)?;
/// assert_eq!(Group::T.cycle_index(12)?.functions_into(&voices), 180u8.into());
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct CycleIndex(Arc<BTreeMap<CycleType, BigUint>>);

#[doc(hidden)]
impl<N: Into<BigUint>> FromIterator<(CycleType, N)> for CycleIndex {
    fn from_iter<I: IntoIterator<Item = (CycleType, N)>>(terms: I) -> Self {
        let mut index = BTreeMap::<CycleType, BigUint>::new();
        for (cycle_type, elements) in terms {
            *index.entry(cycle_type).or_default() += elements.into();
        }
        Self(index.into())
    }
}

impl CycleIndex {
    pub(crate) fn terms(&self) -> impl Iterator<Item = (&CycleType, &BigUint)> {
        self.0.iter()
    }

    /// The number of the group's elements.
    pub fn order(&self) -> BigUint {
        self.0.values().sum()
    }

    pub(crate) fn elements_of(&self, cycle_type: &CycleType) -> BigUint {
        self.0.get(cycle_type).cloned().unwrap_or_default()
    }

    /// The number of points.
    pub(crate) fn degree(&self) -> usize {
        self.0.keys().next().map_or(0, |cycle_type| cycle_type.lengths().sum())
    }

    /// Its terms, ready to be written.
    pub fn polynomial(&self) -> Polynomial {
        let terms = self.terms().map(|(cycle_type, elements)| (elements.clone(), cycle_type.0.clone()));
        Polynomial::new('z', self.order(), terms.collect())
    }

    /// The group of all permutations of `n` points.
    ///
    /// # Errors
    /// If `n` is not from 1 to 50, since there is a term for each partition of `n`.
    pub fn symmetric(n: usize) -> Result<Self, Error> {
        crate::limits::check_modulus(n)?;
        let order = factorial(n);
        if n > SYMMETRIC_DEGREE {
            refuse!(
                PastLimit,
                "the symmetric group has a limit of {SYMMETRIC_DEGREE} points; on {n} its order is {}",
                crate::numbers::thousands(order)
            );
        }
        let types = (1..=n)
            .flat_map(|parts| integer_partitions(n, parts))
            .map(|lengths| CycleType::of_lengths(&lengths));
        let term = |cycle_type: CycleType| {
            let elements = &order / cycle_type.centraliser();
            (cycle_type, elements)
        };
        Ok(types.map(term).collect())
    }

    /// The direct product acting on the points of both side by side.
    pub(crate) fn beside(&self, other: &Self) -> Self {
        let joined = |g: &CycleType, h: &CycleType| CycleType::new(g.0.iter().chain(&h.0).copied());
        self.terms().flat_map(|(g, a)| other.terms().map(move |(h, b)| (joined(g, h), a * b))).collect()
    }

    /// The wreath product: this group permutes blocks, and `inner` acts within each on its own.
    pub fn wreath(&self, inner: &Self) -> Self {
        // Round a cycle of blocks only the product of the inner elements matters.
        let around = |length: usize| -> Self {
            let stretched =
                |h: &CycleType| CycleType::new(h.0.iter().map(|&(own, many)| (own * length, many)));
            inner
                .terms()
                .map(|(h, elements)| (stretched(h), elements * inner.order().pow(length as u32 - 1)))
                .collect()
        };
        let over = |(g, elements): (&CycleType, &BigUint)| {
            let start = Self::from_iter([(CycleType::new([]), elements.clone())]);
            let Self(terms) = g.lengths().fold(start, |index, length| index.beside(&around(length)));
            Arc::unwrap_or_clone(terms)
        };
        self.terms().flat_map(over).collect()
    }

    /// The group of one element on one point: the unit of [`Self::times`].
    pub(crate) fn point() -> Self {
        Self::cyclic(1)
    }

    /// The direct product acting on pairs of points (Lemma 3.6).
    pub fn times(&self, other: &Self) -> Self {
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

/// Writes `(z1^4 + z2^2 + 2*z4)/4`.
impl fmt::Display for CycleIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polynomial().fmt(f)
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
