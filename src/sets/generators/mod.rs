//! The generators of set classes, and the choice among them.
//!
//! | Generator | Used for |
//! |---|---|
//! | `words` | n ≤ 64, where at least 2/9 of the places are notes and as many are not, and no condition can prune |
//! | `gaps` | the other lists under T, TI and the affine groups |
//! | `orbits/orderly.rs` | any other group |
//! | `reference` | reading, testing and the stepper |

mod gaps;
mod one_size;
mod pruning;
pub(crate) mod reference;
mod words;
mod z_groups;
pub(crate) mod z_search;

pub(super) use one_size::{OneSize, SEARCHED_MEMBERS};
use z_groups::ZListing;
pub(super) use z_groups::check as check_z_groups;

use crate::list::search::Conditions;
use crate::orbits::listing::{Chain, Listing};

pub(super) fn one_size(size: OneSize, mut conditions: Conditions) -> Box<dyn Listing> {
    match conditions.take("z-related") {
        Some(()) => Box::new(ZListing::new(size, conditions)),
        None => size.search(conditions),
    }
}

/// Every size in turn, from 0, whatever the size of `like`.
pub(super) fn all_sizes(like: OneSize, conditions: Conditions) -> Box<dyn Listing> {
    Box::new(Chain::of_sizes(like.n, move |k| one_size(OneSize { k, ..like.clone() }, conditions.clone())))
}
