//! The generators of set classes, and the choice among them.
//!
//! | Generator | Used for |
//! |---|---|
//! | `words` | n ≤ 64, where at least 2/9 of the places are notes and as many are not, and no condition can prune |
//! | `gaps` | the other lists under T, TI and the affine groups |
//! | `orbits/elements.rs` | any other group, if it is small |
//! | `orbits/orderly.rs` | the remaining groups |
//! | `homometry` | the classes that share an interval vector |
//! | `reference` | reading, testing and the stepper |

mod gaps;
pub(crate) mod homometry;
mod one_size;
mod pruning;
pub(crate) mod reference;
mod words;

pub(super) use one_size::{OneSize, SEARCHED_MEMBERS};

use crate::list::search::Conditions;
use crate::orbits::listing::{Chain, Listing};
use homometry::{Keeps, ZListing};

pub(super) fn one_size(size: OneSize, mut conditions: Conditions) -> Box<dyn Listing> {
    match Keeps::take(&mut conditions) {
        Some(keeps) => Box::new(ZListing::new(size, keeps, conditions)),
        None => size.search(conditions),
    }
}

/// Every size in turn, from 0, whatever the size of `like`.
pub(super) fn all_sizes(like: OneSize, conditions: Conditions) -> Box<dyn Listing> {
    Box::new(Chain::of_sizes(like.n, move |k| one_size(OneSize { k, ..like.clone() }, conditions.clone())))
}
