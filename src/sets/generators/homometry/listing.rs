//! Lists in which the classes of one interval vector stand together, at the position of the first of them.
//!
//! A search finds one class's group, and an index finds those of millions but takes a scan of all. So a list
//! searches until that has cost a part of a scan, and then makes the index. Its first rows come at once, and a
//! long run is not much slower than it could be.

use num_bigint::BigUint;

use super::entries::Entries;
use super::index::{Index, keep_alike};
use super::search::with_vector;
use super::shelves::{Fingerprints, KEPT_WORDS, classes, work_of_class};
use super::{Keeps, can_scan, has_few_classes, is_small};
use crate::list::search::Conditions;
use crate::numbers::binomial;
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::subsets::words_for;
use crate::processor::vectorised;
use crate::sets::Form;
use crate::sets::generators::one_size::OneSize;
use crate::sets::vectors::Vectors;

/// The words of candidates that are looked up together.
const BATCH_WORDS: usize = 1024;

/// Lists the classes that it [keeps](Keeps) among those that meet the other conditions.
pub(crate) struct ZListing {
    size: OneSize,
    entries: Entries,
    candidates: Box<dyn Listing>,
    index: Option<Index>,
    /// The most words that an index may hold.
    room: usize,
    /// The work that searches may take before an index is made, and how much of that is left.
    patience: u64,
    patience_left: u64,
}

impl ZListing {
    pub(crate) fn new(size: OneSize, keeps: Keeps, conditions: Conditions) -> Self {
        let OneSize { n, k, .. } = size;
        let patience = match conditions.is_plain() && is_small(n, k) {
            true if has_few_classes(n, k) => 0,
            false if can_scan(n, k) => (classes(n, k) * work_of_class(n, k) as f64 / 4.0) as u64,
            _ => u64::MAX,
        };
        // A size that is looked up from the start needs an index of all its classes.
        let room = if patience == 0 { usize::MAX } else { KEPT_WORDS };
        let candidates = size.clone().search(conditions.clone());
        let entries = Entries::new(size.clone(), keeps, conditions);
        Self { size, entries, candidates, index: None, room, patience, patience_left: patience }
    }

    fn make_index(&mut self, from: &BigUint, threads: usize) {
        let OneSize { n, k, .. } = self.size;
        let rest = Span { from: from.clone(), to: binomial(n, k) };
        // The old one goes first, to make room.
        self.index = None;
        self.index = Some(Index::new(n, k, &mut *self.candidates, rest, self.room, threads));
        self.patience_left = self.patience;
    }

    /// The least masks of the classes under TI that have a record's vector, unless finding them takes more than `work`.
    fn searched(&mut self, record: &[u64], work: u64) -> Option<Vec<u64>> {
        let OneSize { n, k, form, .. } = self.size;
        let found = with_vector(n, k, &form.decode(n, record).interval_vector(), work);
        self.patience_left = self.patience_left.saturating_sub(found.work);
        found.is_complete.then(|| found.classes.iter().flat_map(|class| Form::Rahn.encode(class)).collect())
    }

    /// Calls `visit` with each record and the same masks from the index, or with none if it has no partner.
    fn look_up(&self, index: &Index, records: &[u64], mut visit: impl FnMut(&[u64], &[u64])) {
        let n = self.size.n;
        let stride = words_for(n);
        let (mut fingerprints, mut prints) = (Fingerprints::new(n), Vec::new());
        fingerprints.of_all(records, stride, &mut prints);
        // In loops of their own, the processor waits for many places in memory at once.
        let buckets: Vec<_> = prints.iter().map(|&(print, _)| index.bucket(print)).collect();
        std::hint::black_box(buckets.iter().filter_map(|bucket| bucket.first()).max());
        let (mut others, mut alike) = (Vectors::new(n), Vec::new());
        for (record, bucket) in records.chunks(stride).zip(buckets) {
            alike.clear();
            if !bucket.is_empty() {
                vectorised(
                    #[inline(always)]
                    || keep_alike(fingerprints.vectors.of(record), bucket, stride, &mut others, &mut alike),
                );
            }
            visit(record, &alike);
        }
    }

    /// Appends a candidate's group if it is the first of that.
    fn list(&self, candidate: &[u64], classes: &[u64], budget: &mut Budget, records: &mut Vec<u64>) {
        let start = records.len();
        budget.spend(4000 * (classes.len() / candidate.len()).saturating_sub(1));
        self.entries.push_group(candidate, classes, records);
        if !records[start..].starts_with(candidate) {
            records.truncate(start);
        }
    }

    /// Lists some candidates by searches. Returns false, and leaves `records` as it was, if patience runs out.
    fn list_by_searches(&mut self, candidates: &[u64], budget: &mut Budget, records: &mut Vec<u64>) -> bool {
        let OneSize { n, k, .. } = self.size;
        let start = records.len();
        for candidate in candidates.chunks(words_for(n)) {
            let Some(classes) = self.searched(candidate, self.patience_left) else {
                records.truncate(start);
                return false;
            };
            budget.spend(20 * n * k * k);
            self.list(candidate, &classes, budget, records);
        }
        true
    }
}

impl Listing for ZListing {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let OneSize { n, k, .. } = self.size;
        let mut at = span.from.clone();
        let mut candidates = Vec::new();
        while at < span.to {
            let covers = |index: &&Index| {
                index.window.as_ref().is_none_or(|window| window.from <= at && at < window.to)
            };
            let index = self.index.as_ref().filter(covers);
            if index.is_none() && self.patience_left == 0 {
                self.make_index(&at, budget.threads);
                continue;
            }
            let to = index
                .and_then(|index| index.window.as_ref())
                .map_or(&span.to, |window| (&window.to).min(&span.to));
            let mut batch = Budget::new(1_000_000, if index.is_some() { BATCH_WORDS } else { 1 });
            candidates.clear();
            let stop =
                self.candidates.run(&Span { from: at.clone(), to: to.clone() }, &mut batch, &mut candidates);
            budget.spend(batch.spent() as usize);
            if let Some(index) = index {
                budget.spend(candidates.len() / words_for(n) * (k * k + n + 200));
                self.look_up(index, &candidates, |candidate, classes| {
                    self.list(candidate, classes, budget, records)
                });
            } else if !self.list_by_searches(&candidates, budget, records) {
                continue;
            }
            at = stop;
            if budget.is_exhausted(records) {
                break;
            }
        }
        at
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let OneSize { n, k, form, .. } = self.size;
        self.candidates.position(record)?;
        let has_room_for_all = classes(n, k) <= (self.room / words_for(n)) as f64;
        if self.index.is_none() && has_room_for_all && self.patience_left == 0 {
            self.make_index(&BigUint::ZERO, 1);
        }
        let mut group = Vec::new();
        match self.index.as_ref().filter(|index| index.window.is_none()) {
            Some(index) => {
                self.look_up(index, record, |_, classes| self.entries.push_group(record, classes, &mut group))
            }
            None => {
                let classes = self.searched(record, u64::MAX)?;
                self.entries.push_group(record, &classes, &mut group);
            }
        }
        let first =
            group.get(..record.len()).filter(|&first| !self.entries.keeps.is_first || first == record)?;
        Some(self.size.position(&form.decode(n, first)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::orbits::tests::all_records;

    #[test]
    fn searches_windows_and_one_index_give_the_same_list() {
        for (n, k, group, form) in [
            (20, 9, Group::TI, Form::Rahn),
            (18, 9, Group::T, Form::Forte),
            (18, 11, Group::T, Form::Collins),
            (20, 8, Group::Affine, Form::Collins),
            (12, 6, Group::parse("T2,I", 12).unwrap(), Form::Rahn),
            (16, 6, Group::parse("T4,M3", 16).unwrap(), Form::Collins),
            (68, 4, Group::TI, Form::Rahn),
        ] {
            for keeps in [(true, false), (false, true), (true, true)] {
                let list = |patience: u64, room: usize, has_words: bool| {
                    let size = OneSize { n, k, group: group.clone(), form };
                    let keeps = Keeps { is_related: keeps.0, is_first: keeps.1 };
                    let mut usual = ZListing::new(size, keeps, Conditions::default());
                    usual.entries.has_words &= has_words;
                    let mut listing = ZListing { patience, patience_left: patience, room, ..usual };
                    all_records(&mut listing, binomial(n, k), 100_000, 500)
                };
                let searched = list(u64::MAX, 0, false);
                assert!(!searched.is_empty());
                assert!(list(0, usize::MAX, true) == searched, "{n} {k} {keeps:?}");
                assert!(list(200_000, 2000, true) == searched, "{n} {k} {keeps:?}");
            }
        }
    }
}
