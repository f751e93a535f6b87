//! The Z-groups of many classes, from one scan.
//!
//! If all classes of the size fit in memory, the index holds every group. Otherwise it serves a *window* of the
//! list: the fingerprints of the window's classes go into a Bloom filter, and the scan keeps what passes that.

use num_bigint::BigUint;

use super::shelves::{Fingerprints, KEPT_WORDS, PRINTS, Scan, classes};
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::subsets::words_for;
use crate::sets::vectors::Vectors;

/// The most classes of a scan. Past that, too many would pass the filter by chance.
pub(super) const MOST_SCANNED: f64 = 400.0 * KEPT_WORDS as f64;
/// A group has a little over two classes on average, so a window may fill a quarter of the memory.
const WINDOW_SHARE: usize = 4;

/// The classes whose fingerprint is not unique, in buckets by its lower half.
struct Shelf {
    /// The first record of each bucket, and last the end of them all.
    starts: Vec<u32>,
    records: Vec<u64>,
}

#[inline]
fn bucket_of(print: u64, buckets: usize) -> usize {
    ((print % PRINTS * buckets as u64) >> 32) as usize
}

impl Shelf {
    fn new(records: &[u64], prints: &[(u64, usize)], stride: usize) -> Self {
        let shared = || prints.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() > 1).flatten();
        let count = shared().count();
        let buckets = count + 1;
        let mut shelf = Self { starts: vec![0; buckets + 1], records: Vec::with_capacity(count * stride) };
        for &(print, place) in shared() {
            shelf.starts[bucket_of(print, buckets) + 1] += 1;
            shelf.records.extend(records[place * stride..][..stride].iter().copied());
        }
        (1..=buckets).for_each(|bucket| shelf.starts[bucket] += shelf.starts[bucket - 1]);
        shelf
    }
}

/// A set of fingerprints that may hold a few more than were put in.
struct Filter(Vec<u64>);

impl Filter {
    /// Its word, and four bits of that.
    #[inline]
    fn place(&self, print: u64) -> (usize, u64) {
        let bits =
            1 << (print % 64) | 1 << (print >> 6 & 63) | 1 << (print >> 12 & 63) | 1 << (print >> 18 & 63);
        (bucket_of(print >> 32, self.0.len()), bits)
    }

    #[inline]
    fn holds(&self, print: u64) -> bool {
        let (word, bits) = self.place(print);
        self.0[word] & bits == bits
    }

    /// The filter of the first `wanted` classes of a span, and the position after them.
    fn of_window(n: usize, listing: &mut dyn Listing, mut rest: Span, wanted: usize) -> (Self, BigUint) {
        let mut filter = Self(vec![0; wanted]);
        let mut fingerprints = Fingerprints::new(n);
        let (mut records, mut prints, mut seen) = (Vec::new(), Vec::new(), 0);
        // A search that finds little ends its window early, and does not keep the first rows waiting.
        let mut work_left = 100 * wanted as u64;
        while !rest.is_empty() && seen < wanted && work_left > 0 {
            let mut budget = Budget::new(10_000_000, wanted.min(1 << 15));
            records.clear();
            rest.from = listing.run(&rest, &mut budget, &mut records);
            fingerprints.of_all(&records, words_for(n), &mut prints);
            for &(print, _) in &prints {
                let (word, bits) = filter.place(print);
                filter.0[word] |= bits;
            }
            seen += prints.len();
            work_left = work_left.saturating_sub(budget.spent().saturating_sub(5000 * prints.len() as u64));
        }
        (filter, rest.from)
    }
}

pub(super) struct Index {
    /// The positions whose classes it knows, unless it knows all.
    pub window: Option<Span>,
    scan: Scan,
    shelves: Vec<Shelf>,
}

impl Index {
    /// An index of about `room` words at most, for the classes of `listing` at the start of `rest`.
    pub(super) fn new(
        n: usize,
        k: usize,
        listing: &mut dyn Listing,
        rest: Span,
        room: usize,
        threads: usize,
    ) -> Self {
        let stride = words_for(n);
        let from = rest.from.clone();
        let wanted = (room / stride / WINDOW_SHARE).max(1);
        let window =
            (classes(n, k) > (room / stride) as f64).then(|| Filter::of_window(n, listing, rest, wanted));
        let expected = if window.is_some() { 2 * wanted } else { classes(n, k) as usize };
        let scan = Scan { n, k, prints: 0..PRINTS, expected, threads };
        let shelves = scan.run(
            |_| true,
            |print| window.as_ref().is_none_or(|(filter, _)| filter.holds(print)),
            |records, prints| Shelf::new(records, prints, stride),
        );
        Self { window: window.map(|(_, to)| Span { from, to }), scan, shelves }
    }

    /// The records among which those with this fingerprint are, if there are several.
    #[inline]
    pub(super) fn bucket(&self, print: u64) -> &[u64] {
        let Shelf { starts, records } = &self.shelves[self.scan.shelf_of(print)];
        let bucket = bucket_of(print, starts.len() - 1);
        let stride = words_for(self.scan.n);
        &records[starts[bucket] as usize * stride..starts[bucket + 1] as usize * stride]
    }
}

/// Appends those of some records that have this vector.
#[inline(always)]
pub(super) fn keep_alike(
    vector: &[u16],
    records: &[u64],
    stride: usize,
    vectors: &mut Vectors,
    alike: &mut Vec<u64>,
) {
    for record in records.chunks_exact(stride) {
        if vectors.of(record).iter().zip(vector).fold(0, |differing, (a, b)| differing | (a ^ b)) == 0 {
            alike.extend(record.iter().copied());
        }
    }
}
