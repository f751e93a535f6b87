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

pub(super) trait Walk: Send {
    /// Appends the least masks within `bounds`. If the budget runs out first, returns a mask past
    /// `bounds.from` from which to go on.
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>>;
}
