//! The list of set classes: which generator makes it, and how its masks become records.

pub(crate) mod gaps;
pub(crate) mod reference;
pub(crate) mod words;

use num_bigint::BigUint;

use super::filter::{Filter, SEARCHED_MEMBERS};
use super::z_relation::ZListing;
use super::{Form, PcSet};
use crate::group::Group;
use crate::orbits::listing::{Budget, Chain, Listing, Span, retain_records};
use crate::orbits::orderly::SubsetWalk;
use crate::orbits::subsets::{bits_of, others, rank, words_for};
use crate::orbits::walk::{OnlyMask, Walk, complement, run_span};
use gaps::GapWalk;
use words::WordWalk;

/// The classes of one size. The positions are the sets of that size in the order of the form.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct OneSize {
    pub n: usize,
    pub k: usize,
    pub group: Group,
    pub form: Form,
    pub filter: Filter,
}

impl OneSize {
    pub(super) fn listing(self) -> Box<dyn Listing> {
        if self.filter.z_related { Box::new(ZListing::new(self)) } else { Box::new(SizeListing::new(self)) }
    }

    /// The listing of every size in turn, from 0.
    pub(super) fn listing_of_all_sizes(self) -> Box<dyn Listing> {
        Box::new(Chain::of_sizes(self.n, move |k| Self { k, ..self.clone() }.listing()))
    }

    /// The position of a class, whether or not the filter passes it.
    pub(super) fn position(&self, set: &PcSet) -> BigUint {
        if self.form == Form::Collins {
            let code: Vec<_> = bits_of(&self.form.encode(&set.prime(&self.group, self.form))).collect();
            rank(self.n, &others(self.n, &code))
        } else {
            rank(self.n, set.prime(&self.group, Form::Rahn).pcs())
        }
    }

    /// The weight of the masks that the generator lists.
    fn weight(&self) -> usize {
        if self.form == Form::Collins { self.n - self.k } else { self.k }
    }

    /// The generator for this list, and the conditions that it does not apply.
    fn walk(&self) -> (Box<dyn Walk>, Filter) {
        let Self { n, k, ref group, form, ref filter } = *self;
        let (multipliers, left) =
            (group.multipliers(n).unwrap_or_default(), filter.left_by_pruning(group, n));
        let walk: Box<dyn Walk> = match group.general() {
            _ if k == 0 || k == n => return (Box::new(OnlyMask(n)), filter.clone()),
            // Point 0 is the highest bit of Collins's code, and the lowest of a mask.
            Some(group) if form == Form::Collins => Box::new(SubsetWalk::new(group.chain(), n - k)),
            Some(group) => Box::new(SubsetWalk::new(group.mirrored_chain(), k)),
            // Tables of tails pay off unless a tail has few marks in it.
            None if n <= 64 && 9 * k.min(n - k) >= 2 * n && left == *filter => {
                Box::new(WordWalk::new(n, self.weight(), &multipliers))
            }
            None => Box::new(GapWalk::new(n, k, group, form, filter)),
        };
        (walk, left)
    }
}

/// Lists with every filter but `z_related`.
pub(super) struct SizeListing {
    size: OneSize,
    walk: Box<dyn Walk>,
    /// What the walk does not apply.
    unapplied: Filter,
}

impl SizeListing {
    pub(super) fn new(size: OneSize) -> Self {
        let (walk, unapplied) = size.walk();
        Self { size, walk, unapplied }
    }

    /// Turns the least masks from word `start` on into the records of the form.
    fn finish(&self, start: usize, budget: &mut Budget, records: &mut Vec<u64>) {
        let OneSize { n, k, ref group, form, .. } = self.size;
        let stride = words_for(n);
        match form {
            Form::Collins => complement(n, &mut records[start..]),
            Form::Forte => {
                budget.spend(30 * k * (records.len() - start) / stride);
                for record in records[start..].chunks_mut(stride) {
                    record.copy_from_slice(&form.encode(&form.decode(n, record).prime(group, form)));
                }
            }
            Form::Rahn => {}
        }
        if !self.unapplied.is_empty() {
            let members = group
                .general()
                .map_or(n, |group| group.order().try_into().unwrap_or(usize::MAX).min(SEARCHED_MEMBERS) * 10);
            retain_records(records, start, stride, |record| {
                budget.spend(10 * members * k);
                self.unapplied.accepts(&form.decode(n, record), group)
            });
        }
    }
}

impl Listing for SizeListing {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let start = records.len();
        let stop = run_span(&mut *self.walk, (self.size.n, self.size.weight()), span, budget, records);
        self.finish(start, budget, records);
        stop
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let OneSize { n, k, ref group, form, ref filter } = self.size;
        let set = form.decode(n, record);
        (set.size() == k && filter.accepts(&set, group)).then(|| self.size.position(&set))
    }
}
