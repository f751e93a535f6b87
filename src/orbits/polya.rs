//! Counting orbits from a cycle index .
//!
//! An *orbit* is a class. There are as many as an element of the group leaves objects unchanged, on
//! average. For two notes in Z4 under transposition:
//! ```text
//! T0 fixes all 6 pairs, T2 fixes {0,2} and {1,3}, T1 and T3 fix none
//! (6 + 2 + 0 + 0) / 4 = 2 classes
//! ```
//!
//! Source: Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 3.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use crate::group::cycle_index::{CycleIndex, CycleType};
use crate::numbers::binomial;
use crate::work;

impl CycleIndex {
    /// The Cauchy-Frobenius lemma: there are as many orbits as an element fixes objects on average.
    pub(crate) fn average(&self, mut fixed: impl FnMut(&CycleType) -> BigUint) -> BigUint {
        self.terms().map(|(cycle_type, elements)| fixed(cycle_type) * elements).sum::<BigUint>()
            / self.order()
    }

    /// Its weighted form, given how many objects of each weight an element fixes.
    pub(crate) fn average_by_weight(
        &self,
        mut fixed: impl FnMut(&CycleType) -> Vec<BigUint>,
    ) -> Vec<BigUint> {
        let mut sums = Vec::new();
        for (cycle_type, elements) in self.terms() {
            let fixed = fixed(cycle_type);
            sums.resize(fixed.len(), BigUint::ZERO);
            sums.iter_mut().zip(fixed).for_each(|(sum, fixed)| *sum += fixed * elements);
        }
        let order = self.order();
        sums.into_iter().map(|sum| sum / &order).collect()
    }

    /// The number of orbits of functions from the points to a set of `colours`.
    pub fn functions(&self, colours: usize) -> BigUint {
        self.invariant_functions(&CycleType::new([(1, colours)]))
    }

    /// The number of orbits of functions that a permutation of the colours leaves unchanged.
    /// That permutation is given by the lengths of its cycles.
    ///
    /// ```
    /// # use orbitone::group::Group;
    /// // Exchanging notes and gaps fixes the classes of self-complementary hexachords.
    /// assert_eq!(Group::TI.cycle_index(12)?.functions_invariant_under(&[2]), 20u8.into());
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    pub fn functions_invariant_under(&self, cycle_lengths: &[u16]) -> BigUint {
        self.invariant_functions(&CycleType::new(cycle_lengths.iter().map(|&length| (length.into(), 1))))
    }

    fn invariant_functions(&self, on_colours: &CycleType) -> BigUint {
        self.average(|on_points| fixed_functions(on_points, on_colours))
    }

    /// The number of orbits of functions when a second group permutes the colours.
    pub fn functions_into(&self, colours: &Self) -> BigUint {
        colours.average(|on_colours| self.invariant_functions(on_colours))
    }

    /// The number of orbits of bijections onto as many points, which a second group permutes.
    pub(crate) fn bijections_onto(&self, range: &Self) -> BigUint {
        let pairs = self.terms().map(|(g, elements)| elements * range.elements_of(g) * g.centraliser());
        pairs.sum::<BigUint>() / (self.order() * range.order())
    }

    /// The number of orbits of functions that use colour i exactly `content[i]` times: a
    /// coefficient of the index at zⱼ = Σ yᵢʲ.
    pub fn functions_with_content(&self, content: &[usize]) -> BigUint {
        self.average(|cycle_type| fixed_with_content(cycle_type.cycles(), content))
    }

    /// The numbers of orbits of subsets of each size from 0: the coefficients of the index at zᵢ = 1 + xⁱ.
    pub fn subsets(&self) -> Vec<BigUint> {
        let degree = self.degree();
        let half = self.subsets_up_to(degree / 2);
        (0..=degree).map(|k| half[k.min(degree - k)].clone()).collect()
    }

    pub(crate) fn subsets_up_to(&self, most: usize) -> Vec<BigUint> {
        self.average_by_weight(|cycle_type| fixed_subsets(cycle_type, most))
    }

    /// The number of orbits of `k`-subsets, or of all subsets.
    pub(crate) fn subsets_of_size(&self, k: Option<usize>) -> BigUint {
        k.map_or_else(
            || self.functions(2),
            |k| self.subsets_up_to(k.min(self.degree() - k)).pop().unwrap_or_default(),
        )
    }
}

/// The functions f with f(g(x)) = h(f(x)): a cycle of g may start on any colour that hˡ fixes.
pub(crate) fn fixed_functions(g: &CycleType, h: &CycleType) -> BigUint {
    let starts = |length: usize| {
        h.cycles()
            .iter()
            .filter(|(own, _)| length.is_multiple_of(*own))
            .map(|(own, many)| own * many)
            .sum::<usize>()
    };
    work::spend(100 * g.cycles().len());
    g.cycles().iter().map(|&(length, many)| BigUint::from(starts(length)).pow(many as u32)).product()
}

/// The bijections among them: each cycle of g goes to one of h of its own length, in any rotation.
pub(crate) fn fixed_bijections(g: &CycleType, h: &CycleType) -> BigUint {
    if g == h { g.centraliser() } else { BigUint::ZERO }
}

/// The ways to share whole cycles among the colours, one colour and one length at a time.
fn fixed_with_content(cycles: &[(usize, usize)], content: &[usize]) -> BigUint {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct State {
        /// How many cycles of each length have no colour yet.
        left: Vec<usize>,
        /// The points that the present colour still needs.
        needed: usize,
    }
    let start = State { left: cycles.iter().map(|&(_, many)| many).collect(), needed: 0 };
    let mut ways = BTreeMap::from([(start, BigUint::from(1u8))]);
    for &points in content {
        ways = ways.into_iter().map(|(state, count)| (State { needed: points, ..state }, count)).collect();
        for (index, &(length, _)) in cycles.iter().enumerate() {
            for (State { left, needed }, count) in std::mem::take(&mut ways) {
                let is_last = index + 1 == cycles.len();
                for taken in (0..=left[index].min(needed / length))
                    .filter(|taken| !is_last || taken * length == needed)
                {
                    work::spend(500);
                    let mut rest = left.clone();
                    rest[index] -= taken;
                    let next = State { left: rest, needed: needed - taken * length };
                    *ways.entry(next).or_default() += &count * binomial(left[index], taken);
                }
            }
        }
    }
    ways.remove(&State { left: vec![0; cycles.len()], needed: 0 }).unwrap_or_default()
}

/// The coefficients of P = Π (1 + xˡ)ᶜ up to x^`most`: the subsets of each size that are unions
/// of cycles.
///
/// With Sₗ = P·xˡ / (1 + xˡ), differentiation gives x·P′ = Σ c·l·Sₗ. So a coefficient costs one
/// step per distinct length, where multiplying out would cost one per cycle.
pub(crate) fn fixed_subsets(cycle_type: &CycleType, most: usize) -> Vec<BigUint> {
    let cycles = cycle_type.cycles();
    work::spend(100 * (most + 1) * (cycles.len() + 1));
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
