//! Lists of Z-related classes, in which those that share an interval vector stand together.
//!
//! {0,1,4,6} and {0,1,3,7} both have the vector 111111, and make one *Z-group*. To find partners quickly, each
//! class of the size is filed under a hash of its vector, its *fingerprint*. The index is our own.

use num_bigint::BigUint;

use super::one_size::OneSize;
use super::z_search::ti_classes;
use crate::error::{Result, refuse};
use crate::group::Group;
use crate::list::search::Conditions;
use crate::numbers::{binomial, ratio, thousands};
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::subsets::words_for;
use crate::sets::{Form, PcSet};
use crate::work::{self, InStage};

/// The most classes of one size whose vectors are indexed. It covers every k up to n = 31.
const INDEXED_CLASSES: u32 = 5_000_000;
/// Past that each class needs its own search, which stays quick up to this many notes.
const SEARCHED_NOTES: usize = 12;

fn can_index(n: usize, k: usize) -> bool {
    binomial(n, k) / (2 * n) <= INDEXED_CLASSES.into()
}

pub(crate) fn check(n: usize, k: usize, group: &Group) -> Result<()> {
    if group.general().is_some_and(|group| !group.generators().iter().all(|(_, map)| map.as_map().is_some()))
    {
        refuse!(Unsupported, "Z-relations need generators made of T, I and M; others do not preserve them");
    }
    if !can_index(n, k) && k.min(n - k) > SEARCHED_NOTES {
        refuse!(
            PastLimit,
            "k = {k} in Z{n} is past the limit for Z-groups: {} classes, or any number if k or n − k is at most {SEARCHED_NOTES}",
            thousands(INDEXED_CLASSES)
        );
    }
    Ok(())
}

fn fingerprint(set: &PcSet) -> u64 {
    let mix =
        |hash: u64, pairs: usize| (hash.rotate_left(23) ^ pairs as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    set.interval_vector().into_iter().fold(1, mix)
}

/// The classes of one size whose vector's fingerprint is not unique.
struct Index {
    /// Ascending.
    entries: Vec<Entry>,
    records: Vec<u64>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    fingerprint: u64,
    /// The place of its class in the records.
    at: u32,
}

impl Index {
    /// Takes two passes, so that only a fingerprint is ever held for a class without partners.
    fn new(n: usize, k: usize) -> Self {
        let stage = InStage::new("indexing the interval vectors");
        // There are about so many classes to visit, twice each.
        let visits = binomial(n, k) / n + 1u8;
        let mut visited = 0;
        let mut each_class = |visit: &mut dyn FnMut(u64, &[u64])| {
            let mut listing = ti_classes(n, k).search(Conditions::default());
            let mut span = Span::up_to(binomial(n, k));
            let mut records = Vec::new();
            while !span.is_empty() {
                span.from = listing.run(&span, &mut Budget::new(u64::MAX, 1 << 12), &mut records);
                records
                    .chunks(words_for(n))
                    .for_each(|record| visit(fingerprint(&Form::Rahn.decode(n, record)), record));
                let classes = records.len() / words_for(n);
                visited += classes;
                work::spend(classes * (k * k + n));
                stage.reach(ratio(&visited.into(), &visits).min(1.0));
                records.clear();
            }
        };
        let mut shared = Vec::new();
        each_class(&mut |key, _| shared.push(key));
        shared.sort_unstable();
        shared = shared.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| same[0]).collect();

        let mut entries = Vec::new();
        let mut records = Vec::new();
        each_class(&mut |key, record| {
            if shared.binary_search(&key).is_ok() {
                entries.push(Entry { fingerprint: key, at: records.len() as u32 });
                records.extend_from_slice(record);
            }
        });
        entries.sort_unstable();
        Self { entries, records }
    }

    fn partners(&self, set: &PcSet) -> Vec<PcSet> {
        let key = fingerprint(set);
        let found = self.entries[self.entries.partition_point(|entry| entry.fingerprint < key)..].iter();
        let mut classes: Vec<_> = found
            .take_while(|entry| entry.fingerprint == key)
            .map(|&Entry { at, .. }| {
                Form::Rahn.decode(set.n(), &self.records[at as usize..][..words_for(set.n())])
            })
            .collect();
        if !classes.is_empty() {
            let own = set.prime(&Group::TI, Form::Rahn);
            let vector = set.interval_vector();
            classes.retain(|class| *class != own && class.interval_vector() == vector);
        }
        classes
    }
}

/// Lists the Z-related classes that meet the other conditions, each group at the position of its
/// first member.
pub(super) struct ZListing {
    size: OneSize,
    conditions: Conditions,
    candidates: Box<dyn Listing>,
    index: Option<Index>,
    /// The candidates that a slice takes at once. Few, because each may need a search.
    batch: usize,
}

impl ZListing {
    pub(super) fn new(size: OneSize, conditions: Conditions) -> Self {
        let batch = if can_index(size.n, size.k) { 1024 } else { 1 };
        Self { candidates: size.clone().search(conditions.clone()), size, conditions, index: None, batch }
    }

    /// The listed classes with the interval vector of `set`, in list order.
    fn group_of(&mut self, set: &PcSet, budget: &mut Budget) -> Vec<PcSet> {
        let OneSize { n, k, ref group, form } = self.size;
        let mut classes = if self.batch > 1 {
            budget.spend(k * k + n + 200);
            self.index.get_or_insert_with(|| Index::new(n, k)).partners(set)
        } else {
            budget.spend(20 * n * k * k);
            set.z_partners(u64::MAX).classes
        };
        if classes.is_empty() {
            return classes;
        }
        budget.spend(4000 * classes.len());
        classes.push(set.clone());
        // Under T an inversion is a class of its own; under a larger group, the member that
        // stands for a class may have another vector, and is then listed with that one.
        let shapes = classes.iter().flat_map(|class| class.shapes(&Group::TI));
        let mut listed: Vec<_> = shapes.map(|shape| shape.prime(&Group::T, form)).collect();
        if group.general().is_some() {
            listed = listed.iter().flat_map(|shape| shape.members(&Group::T)).collect();
        }
        listed.retain(|shape| {
            shape.prime(group, form) == *shape && self.conditions.hold_for(&form.encode(shape))
        });
        let order = if form == Form::Collins { form } else { Form::Rahn };
        listed.sort_by_cached_key(|class| order.place(&class.prime(group, order)));
        listed
    }
}

impl Listing for ZListing {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let OneSize { n, form, .. } = self.size;
        let mut rest = span.clone();
        let mut candidates = Vec::new();
        while !rest.is_empty() {
            let mut batch = Budget::new(1_000_000, self.batch);
            rest.from = self.candidates.run(&rest, &mut batch, &mut candidates);
            budget.spend(batch.spent() as usize);
            for candidate in candidates.chunks(words_for(n)) {
                let set = form.decode(n, candidate);
                let group = self.group_of(&set, budget);
                if group.first() == Some(&set) {
                    records.extend(group.iter().flat_map(|class| form.encode(class)));
                }
            }
            candidates.clear();
            if budget.is_exhausted(records) {
                break;
            }
        }
        rest.from
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        self.candidates.position(record)?;
        let set = self.size.form.decode(self.size.n, record);
        let group = self.group_of(&set, &mut Budget::new(0, 0));
        group.first().map(|first| self.size.position(first))
    }
}
