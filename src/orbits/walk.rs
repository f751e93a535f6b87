//! What the generators of subsets have in common.
//!
//! Each lists, in ascending order, the masks of one weight that are the least of their class.
//! Those of weight k are Rahn's prime forms. A mask is least exactly when its complement is
//! greatest, so the complements of those of weight n − k are Collins's codes, descending.
//!
//! Words for masks, read from the highest bit:
//!
//! | Term | Meaning | Example |
//! |---|---|---|
//! | weight | the number of ones | 00101 has 2 |
//! | necklace | a word that no rotation makes less | 00101, 0101 |
//! | Lyndon word | a necklace that is no repetition | 00101, not 0101 |
//! | prenecklace | the beginning of a necklace | 0010, not 0100 |

use num_bigint::BigUint;

use super::listing::{Budget, Span};
use super::subsets::{mask_of, rank, unrank};
use crate::numbers::binomial;

/// A range of masks of the walk's weight, each given by its set bits, ascending.
pub(crate) struct Bounds {
    pub from: Vec<usize>,
    /// The first mask not wanted, if there is one.
    pub to: Option<Vec<usize>>,
}

/// The share of marked bits in a stretch of a word.
///
/// A necklace is a chain of *blocks*: its own beginning, up to a place where it is raised. So what
/// follows a Lyndon prefix has no fewer ones for its length than the prefix or its thinnest block.
/// Without this bound the walks would search vast empty subtrees late in a long list.
#[derive(Clone, Copy)]
pub(crate) struct Density {
    pub marks: usize,
    pub length: usize,
}

impl Density {
    #[inline]
    pub(crate) fn is_below(self, other: Self) -> bool {
        self.marks * other.length < other.marks * self.length
    }
}

pub(crate) trait Walk: Send {
    /// Appends the least masks within `bounds`. If the budget runs out first, returns a mask past
    /// `bounds.from` from which to go on.
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>>;
}

/// Runs a walk over the masks of `width` bits and a `weight`, whose positions are their ranks.
pub(crate) fn run_span(
    walk: &mut dyn Walk,
    width: usize,
    weight: usize,
    span: &Span,
    budget: &mut Budget,
    records: &mut Vec<u64>,
) -> BigUint {
    if span.is_empty() {
        return span.to.clone();
    }
    let from = unrank(width, weight, &span.from);
    let to = (span.to < binomial(width, weight)).then(|| unrank(width, weight, &span.to));
    budget.spend(200 * width);
    walk.run(&Bounds { from, to }, budget, records)
        .map_or_else(|| span.to.clone(), |stop| rank(width, &stop).min(span.to.clone()))
}

/// The walk for the empty and the full mask, which need no search.
pub(crate) struct OnlyMask(pub usize);

impl Walk for OnlyMask {
    fn run(&mut self, bounds: &Bounds, _: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>> {
        records.extend(mask_of(self.0, bounds.from.iter().copied()));
        None
    }
}

/// Replaces each mask of `width` bits by its complement.
pub(crate) fn complement(width: usize, masks: &mut [u64]) {
    match mask_of(width, 0..width)[..] {
        [full] => masks.iter_mut().for_each(|word| *word ^= full),
        ref full => masks.iter_mut().zip(full.iter().cycle()).for_each(|(word, full)| *word ^= full),
    }
}
