//! The list of set classes: which generator makes it, and how its masks become records.

use num_bigint::BigUint;

use super::filter::Filter;
use super::gaps::GapWalk;
use super::walk::{Bounds, Walk};
use super::words::WordWalk;
use super::z_relation::ZListing;
use super::{Form, PcSet};
use crate::group::Group;
use crate::numbers::binomial;
use crate::orbits::listing::{Budget, Chain, Listing, Span, retain_records};
use crate::orbits::subsets::{bits_of, mask_of, others, rank, unrank};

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
        let extents: Vec<_> = (0..=self.n)
            .scan(BigUint::from(1u8), |extent, k| {
                Some(std::mem::replace(extent, &*extent * (self.n - k) / (k + 1)))
            })
            .collect();
        let build = move |k| Self { k, ..self.clone() }.listing();
        Box::new(Chain::new(extents, build, |record| bits_of(record).count()))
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

    /// Tables of tails pay off unless a tail seldom has a mark in it.
    fn walk(&self) -> Box<dyn Walk> {
        let Self { n, k, ref group, form, ref filter } = *self;
        let is_pruned = filter.left_by_pruning(group) != *filter;
        if n <= 64 && 9 * k.min(n - k) >= n && !is_pruned {
            Box::new(WordWalk::new(n, self.weight(), group))
        } else {
            Box::new(GapWalk::new(n, k, group, form, filter))
        }
    }
}

/// Lists with every filter but `z_related`.
pub(super) struct SizeListing {
    size: OneSize,
    extent: BigUint,
    /// `None` for the empty and the full set, which need no search.
    walk: Option<Box<dyn Walk>>,
    /// What the walk does not apply.
    unapplied: Filter,
}

impl SizeListing {
    pub(super) fn new(size: OneSize) -> Self {
        let walk = (0 < size.k && size.k < size.n).then(|| size.walk());
        let unapplied =
            if walk.is_some() { size.filter.left_by_pruning(&size.group) } else { size.filter.clone() };
        Self { extent: binomial(size.n, size.k), walk, unapplied, size }
    }

    /// Turns the least masks from word `start` on into the records of the form.
    fn finish(&self, start: usize, budget: &mut Budget, records: &mut Vec<u64>) {
        let OneSize { n, k, ref group, form, .. } = self.size;
        let full = mask_of(n, 0..n);
        match (form, &full[..]) {
            (Form::Collins, [full]) => records[start..].iter_mut().for_each(|word| *word ^= full),
            (Form::Collins, _) => {
                records[start..].iter_mut().zip(full.iter().cycle()).for_each(|(w, f)| *w ^= f)
            }
            (Form::Forte, _) => {
                budget.spend(30 * k * (records.len() - start) / full.len());
                for record in records[start..].chunks_mut(full.len()) {
                    record.copy_from_slice(&form.encode(&form.decode(n, record).prime(group, form)));
                }
            }
            (Form::Rahn, _) => {}
        }
        if !self.unapplied.is_empty() {
            retain_records(records, start, full.len(), |record| {
                budget.spend(10 * n * k);
                self.unapplied.accepts(&form.decode(n, record), group)
            });
        }
    }
}

impl Listing for SizeListing {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        if span.is_empty() {
            return span.to.clone();
        }
        let (n, weight, start) = (self.size.n, self.size.weight(), records.len());
        let from = unrank(n, weight, &span.from);
        let to = (span.to < self.extent).then(|| unrank(n, weight, &span.to));
        budget.spend(200 * n);
        let stop = match &mut self.walk {
            Some(walk) => walk.run(&Bounds { from, to }, budget, records),
            None => {
                records.extend(mask_of(n, from));
                None
            }
        };
        self.finish(start, budget, records);
        stop.map_or_else(|| span.to.clone(), |stop| rank(n, &stop).min(span.to.clone()))
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let OneSize { n, k, ref group, form, ref filter } = self.size;
        let set = form.decode(n, record);
        (set.size() == k && filter.accepts(&set, group)).then(|| self.size.position(&set))
    }
}
