//! How many classes are Z-related, and how many interval vectors there are, without making a list.
//!
//! A multiplication permutes the entries of a vector, and takes a Z-group to a Z-group. So only the *leading*
//! vectors are kept, which no multiplication makes greater, and each counts for all its images.
//!
//! A position is the upper half of a fingerprint. A scan takes as many positions as fit in memory, and so any
//! span of them can be counted alone.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::shelves::{KEPT_WORDS, PRINTS, Scan, classes};
use super::{Keeps, is_small};
use crate::group::Group;
use crate::numbers::units;
use crate::orbits::listing::{Budget, Counter, Listing, Span};
use crate::orbits::subsets::words_for;
use crate::sets::Form;
use crate::sets::vectors::Vectors;

/// The count for one size or all, under TI or, without inversions, under T.
pub(crate) fn counter(n: usize, k: Option<usize>, has_inversions: bool, keeps: Keeps) -> Counter {
    let sizes = k.map_or(0..=n / 2, |k| k..=k);
    let terms = Terms { n, sizes, counts_complements: k.is_none(), has_inversions, keeps, room: KEPT_WORDS };
    Counter {
        extent: PRINTS.into(),
        divisor: 1,
        // The released shards of a count are those of its list.
        is_divisible: keeps.is_first || !is_small(n, k.unwrap_or(n / 2)),
        listing: Box::new(move || Box::new(terms.clone())),
    }
}

/// For each multiplication but ±1, the entry that each entry of a vector's image comes from.
struct Multiplications {
    sources: Vec<Vec<usize>>,
    /// The first of each.
    first_sources: Vec<usize>,
}

impl Multiplications {
    fn new(n: usize) -> Self {
        let entry = |distance: usize| (distance % n).min(n - distance % n) - 1;
        let units = units(n).into_iter().filter(|&unit| unit > 1 && 2 * unit < n);
        let sources: Vec<Vec<_>> =
            units.map(|unit| (1..=n / 2).map(|class| entry(class * unit)).collect()).collect();
        Self { first_sources: sources.iter().map(|sources| sources[0]).collect(), sources }
    }

    /// How many images a vector has, if it is a leading one.
    #[inline(always)]
    fn images(&self, vector: &[u16]) -> Option<usize> {
        let rival = self.first_sources.iter().fold(0, |most, &source| vector[source].max(most));
        match vector.first().map_or(Ordering::Less, |first| rival.cmp(first)) {
            Ordering::Greater => None,
            Ordering::Less => Some(self.sources.len() + 1),
            Ordering::Equal => self.images_after_tie(vector),
        }
    }

    fn images_after_tie(&self, vector: &[u16]) -> Option<usize> {
        let mut fixing = 1;
        for sources in &self.sources {
            match sources.iter().map(|&source| vector[source]).cmp(vector.iter().copied()) {
                Ordering::Greater => return None,
                Ordering::Equal => fixing += 1,
                Ordering::Less => {}
            }
        }
        Some((self.sources.len() + 1) / fixing)
    }
}

#[derive(Clone)]
struct Terms {
    n: usize,
    sizes: RangeInclusive<usize>,
    /// Whether each size stands for that of its complements too.
    counts_complements: bool,
    has_inversions: bool,
    keeps: Keeps,
    /// The most words to keep at once.
    room: usize,
}

impl Terms {
    /// How many entries the list has for the classes under TI of one vector.
    fn entries(&self, group: &[&[u64]]) -> usize {
        let shapes = |record: &&[u64]| {
            let set = Form::Rahn.decode(self.n, record);
            1 + usize::from(set.class_size(&Group::TI) != set.class_size(&Group::T))
        };
        match self.keeps {
            Keeps { is_related: true, .. } if group.len() < 2 => 0,
            Keeps { is_first: true, .. } => 1,
            _ if self.has_inversions => group.len(),
            _ => group.iter().map(shapes).sum(),
        }
    }

    fn sum_of_shelf(
        &self,
        multiplications: &Multiplications,
        records: &[u64],
        prints: &[(u64, usize)],
    ) -> u64 {
        let stride = words_for(self.n);
        let (mut first, mut other) = (Vectors::new(self.n), Vectors::new(self.n));
        let (mut alike, mut group) = (Vec::new(), Vec::new());
        let mut sum = 0;
        for same_print in prints.chunk_by(|a, b| a.0 == b.0) {
            alike.extend(same_print.iter().map(|&(_, place)| &records[place * stride..][..stride]));
            // Two vectors may share a fingerprint, though that is rare.
            while let Some(record) = alike.pop() {
                let vector = first.of(record);
                group.clear();
                group.push(record);
                group.extend(alike.extract_if(.., |record| other.of(record) == vector));
                sum += (self.entries(&group) * multiplications.images(vector).unwrap_or(0)) as u64;
            }
        }
        sum
    }
}

impl Listing for Terms {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let n = self.n;
        let [from, to] = [&span.from, &span.to].map(|position| u64::try_from(position).unwrap_or(PRINTS));
        if span.is_empty() {
            return span.to.clone();
        }
        let multiplications = Multiplications::new(n);
        let kept = |k: usize, prints: u64| {
            classes(n, k) / (multiplications.sources.len() + 1) as f64 * prints as f64 / PRINTS as f64
        };
        let scans = (kept(*self.sizes.end(), to - from) * words_for(n) as f64 / self.room as f64).ceil();
        let width = (to - from).div_ceil((scans as u64).max(1));
        for k in self.sizes.clone() {
            let expected = (kept(k, width) as usize).min(self.room);
            let sums = Scan { n, k, prints: from..from + width, expected, threads: budget.threads }.run(
                #[inline(always)]
                |vector| multiplications.images(vector).is_some(),
                |_| true,
                |records, prints| self.sum_of_shelf(&multiplications, records, prints),
            );
            records.push(sums.iter().sum::<u64>() << u8::from(self.counts_complements && 2 * k < n));
        }
        (from + width).into()
    }

    fn position(&mut self, _: &[u64]) -> Option<BigUint> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::orbits::tests::all_records;

    #[test]
    fn a_count_in_little_memory_takes_many_scans_and_gives_the_same() {
        // OEIS A045611 has the distinct vectors of n notes among 2n.
        let keeps = Keeps { is_related: false, is_first: true };
        let mut terms = Terms {
            n: 24,
            sizes: 12..=12,
            counts_complements: false,
            has_inversions: true,
            keeps,
            room: 1000,
        };
        let sums = all_records(&mut terms, PRINTS.into(), u64::MAX, usize::MAX);
        assert!(sums.len() > 10);
        assert_eq!(sums.iter().sum::<u64>(), 25_220);
    }
}
