//! What the generators have in common.
//!
//! Each lists, in ascending order, the masks of one weight that are the least of their class.
//! Those of weight k are Rahn's prime forms. A mask is least exactly when its complement is
//! greatest, so the complements of those of weight n − k are Collins's codes, descending.

use crate::orbits::listing::Budget;

/// A range of masks of the walk's weight, each given by its set bits, ascending.
pub(super) struct Bounds {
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
pub(super) struct Density {
    pub marks: usize,
    pub length: usize,
}

impl Density {
    #[inline]
    pub(super) fn is_below(self, other: Self) -> bool {
        self.marks * other.length < other.marks * self.length
    }
}

pub(super) trait Walk: Send {
    /// Appends the least masks within `bounds`. If the budget runs out first, returns a mask past
    /// `bounds.from` from which to go on.
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>>;
}
