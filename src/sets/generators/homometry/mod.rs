//! Classes that share an interval vector, as {0,1,4,6} and {0,1,3,7} do. They make one *Z-group*.
//!
//! | File | Job |
//! |---|---|
//! | `search.rs` | the group of one class, by a search for its vector |
//! | `shelves.rs` | a scan of all classes of a size, which files some of them by their vectors |
//! | `index.rs` | the groups of many classes, from one scan |
//! | `entries.rs` | the entries that a group makes, under any group and form |
//! | `listing.rs` | the lists `z-related` and `distinct-vectors` |
//! | `count.rs` | their lengths, without the lists |

mod count;
mod entries;
mod index;
mod listing;
pub(crate) mod search;
mod shelves;

pub(crate) use count::counter;
pub(super) use listing::ZListing;

use crate::error::{Result, refuse};
use crate::group::Group;
use crate::list::search::Conditions;
use crate::numbers::{binomial, thousands};

/// Past n = 64, the most classes of one size, unless they have so few notes that a search for each stays quick.
const WIDE_CLASSES: u32 = 5_000_000;
const SEARCHED_NOTES: usize = 12;

/// Which classes of a Z-group a list keeps.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Keeps {
    /// Only those of a group that has more than one class under TI.
    is_related: bool,
    /// Only the first.
    is_first: bool,
}

impl Keeps {
    /// Takes the two conditions. `None` if neither is there.
    pub(crate) fn take(conditions: &mut Conditions) -> Option<Self> {
        let is_related = conditions.take::<()>("z-related").is_some();
        let is_first = conditions.take::<()>("distinct-vectors").is_some();
        (is_related || is_first).then_some(Self { is_related, is_first })
    }
}

fn has_few_classes(n: usize, k: usize) -> bool {
    binomial(n, k) / (2 * n) <= WIDE_CLASSES.into()
}

/// Whether the first release took this size, so that its seeds and shards must keep their meaning.
pub(crate) fn is_small(n: usize, k: usize) -> bool {
    has_few_classes(n, k) || k.min(n - k) <= SEARCHED_NOTES
}

/// Whether a list of this size may scan all its classes.
pub(crate) fn can_scan(n: usize, k: usize) -> bool {
    shelves::classes(n, k) <= index::MOST_SCANNED
}

pub(crate) fn check_size(n: usize, k: usize) -> Result<()> {
    if n > 64 && !is_small(n, k) {
        refuse!(
            PastLimit,
            "k = {k} in Z{n} is past the limit for Z-groups: n up to 64, {} classes, or any number if k or n − k is at most {SEARCHED_NOTES}",
            thousands(WIDE_CLASSES)
        );
    }
    Ok(())
}

pub(crate) fn check_group(group: &Group) -> Result<()> {
    if group.general().is_some_and(|group| group.units().is_none()) {
        refuse!(Unsupported, "Z-relations need generators made of T, I and M; others do not preserve them");
    }
    Ok(())
}
