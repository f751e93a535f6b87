//! A scan of all classes of one size under TI, which files some of them by a hash of their interval vector.
//!
//! That hash is the class's *fingerprint*. Classes of one vector land on one *shelf*, and a shelf is small enough to
//! be sorted in the processor's cache.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::search::ti_classes;
use crate::list::search::Conditions;
use crate::numbers::{binomial, ratio};
use crate::orbits::listing::{Budget, Span};
use crate::orbits::subsets::words_for;
use crate::processor::vectorised;
use crate::sets::vectors::Vectors;
use crate::work::{self, InStage};

/// The most words that one scan keeps: 320 MB, or an eighth of that in each worker of the page.
pub(super) const KEPT_WORDS: usize = if cfg!(target_family = "wasm") { 5_000_000 } else { 40_000_000 };
/// The upper halves of fingerprints lie below this.
pub(super) const PRINTS: u64 = 1 << 32;
const RECORDS_ON_A_SHELF: usize = 1 << 15;
/// The words that a thread gathers for a shelf before it takes the lock.
const HANDFUL: usize = 64;
const BATCH_WORDS: usize = 2048;

/// About how many classes a scan visits.
pub(super) fn classes(n: usize, k: usize) -> f64 {
    ratio(&binomial(n, k), &(2 * n).into()) + 1.0
}

/// The work of a scan for each class.
pub(super) fn work_of_class(n: usize, k: usize) -> usize {
    10 + n / 4 + if n > 64 { k.min(n - k).pow(2) } else { 0 }
}

/// Stored checkpoints and shards of counts depend on this hash, so it must not change.
pub(super) struct Fingerprints {
    pub vectors: Vectors,
    factors: Vec<u64>,
}

#[inline(always)]
fn scrambled(number: u64) -> u64 {
    let product = (number ^ number >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

impl Fingerprints {
    pub(super) fn new(n: usize) -> Self {
        let factors = (1..=n as u64 / 2).map(|class| scrambled(scrambled(class))).collect();
        Self { vectors: Vectors::new(n), factors }
    }

    /// The fingerprint of a record, if its vector is wanted.
    #[inline(always)]
    fn of_wanted(&mut self, record: &[u64], is_wanted: impl Fn(&[u16]) -> bool) -> Option<u64> {
        let vector = self.vectors.of(record);
        if !is_wanted(vector) {
            return None;
        }
        let mut sum = 1u64;
        for (&pairs, factor) in vector.iter().zip(&self.factors) {
            sum = sum.wrapping_add(factor.wrapping_mul(pairs.into()));
        }
        Some(scrambled(sum))
    }

    /// Replaces `prints` with the fingerprints of the records whose vectors are wanted, each with its place.
    #[inline(always)]
    fn of_all_wanted(
        &mut self,
        records: &[u64],
        stride: usize,
        is_wanted: impl Fn(&[u16]) -> bool,
        prints: &mut Vec<(u64, usize)>,
    ) {
        prints.clear();
        vectorised(
            #[inline(always)]
            || {
                for (place, record) in records.chunks_exact(stride).enumerate() {
                    if let Some(print) = self.of_wanted(record, &is_wanted) {
                        prints.push((print, place));
                    }
                }
            },
        );
    }

    pub(super) fn of_all(&mut self, records: &[u64], stride: usize, prints: &mut Vec<(u64, usize)>) {
        self.of_all_wanted(records, stride, |_| true, prints);
    }
}

pub(super) struct Scan {
    pub n: usize,
    pub k: usize,
    /// It keeps only fingerprints whose upper half lies here.
    pub prints: Range<u64>,
    /// About how many classes it will keep.
    pub expected: usize,
    pub threads: usize,
}

impl Scan {
    fn shelves(&self) -> usize {
        self.expected / RECORDS_ON_A_SHELF + 1
    }

    /// The shelf of a fingerprint that the scan keeps.
    #[inline]
    pub(super) fn shelf_of(&self, print: u64) -> usize {
        (((print >> 32) - self.prints.start) * self.shelves() as u64 / (self.prints.end - self.prints.start))
            as usize
    }

    /// Files the classes that pass both tests. Then it gives each shelf to `sum_up`: the records, and their
    /// fingerprints and places in the order of the fingerprints' lower halves.
    pub(super) fn run<T: Send>(
        &self,
        wants_vector: impl Fn(&[u16]) -> bool + Sync,
        wants_print: impl Fn(u64) -> bool + Sync,
        sum_up: impl Fn(&[u64], &[(u64, usize)]) -> T + Sync,
    ) -> Vec<T> {
        let stage = InStage::new("comparing the interval vectors");
        let stride = words_for(self.n);
        let room = stride * self.expected / self.shelves() * 17 / 16;
        let shelves: Vec<_> = (0..self.shelves()).map(|_| Mutex::new(Vec::with_capacity(room))).collect();
        let pieces = AtomicUsize::new(0);
        work::on_threads(self.threads, || self.file(&wants_vector, &wants_print, &shelves, &pieces, &stage));

        let next = AtomicUsize::new(0);
        let sums = Mutex::new(Vec::new());
        work::on_threads(self.threads, || {
            let mut fingerprints = Fingerprints::new(self.n);
            let mut prints = Vec::new();
            for index in tickets(&next, shelves.len()) {
                let records = std::mem::take(&mut *locked(&shelves[index]));
                work::spend(records.len() / stride * (40 + work_of_class(self.n, self.k)));
                fingerprints.of_all(&records, stride, &mut prints);
                prints.sort_unstable_by_key(|&(print, _)| print.rotate_left(32));
                let sum = sum_up(&records, &prints);
                locked(&sums).push((index, sum));
            }
        });
        let mut sums = std::mem::take(&mut *locked(&sums));
        sums.sort_unstable_by_key(|&(index, _)| index);
        sums.into_iter().map(|(_, sum)| sum).collect()
    }

    /// One thread's part of the filing.
    fn file(
        &self,
        wants_vector: &impl Fn(&[u16]) -> bool,
        wants_print: &impl Fn(u64) -> bool,
        shelves: &[Mutex<Vec<u64>>],
        next_piece: &AtomicUsize,
        stage: &InStage,
    ) {
        let Self { n, k, .. } = *self;
        let stride = words_for(n);
        let pieces = (classes(n, k) / 200_000.0).clamp(1.0, 1e4) as usize;
        // A representative is the first of about 2n sets, so these cuts make about equal pieces.
        let cut = |piece: usize| {
            let share = 1.0 - (1.0 - piece as f64 / pieces as f64).powf(0.5 / n as f64);
            (binomial(n, k) * (share * 2f64.powi(60)) as u64) >> 60u8
        };
        let mut listing = ti_classes(n, k).search(Conditions::default());
        let mut fingerprints = Fingerprints::new(n);
        let mut hands = vec![Vec::new(); shelves.len()];
        let (mut records, mut prints) = (Vec::new(), Vec::new());
        for piece in tickets(next_piece, pieces) {
            stage.reach(piece as f64 / pieces as f64);
            let mut rest = Span { from: cut(piece), to: cut(piece + 1) };
            while !rest.is_empty() {
                records.clear();
                rest.from = listing.run(&rest, &mut Budget::new(10_000_000, 16 * BATCH_WORDS), &mut records);
                work::spend(records.len() / stride * work_of_class(n, k));
                for records in records.chunks(BATCH_WORDS / stride * stride) {
                    fingerprints.of_all_wanted(records, stride, wants_vector, &mut prints);
                    prints.retain(|&(print, _)| self.prints.contains(&(print >> 32)) && wants_print(print));
                    for &(print, place) in &prints {
                        let shelf = self.shelf_of(print);
                        hands[shelf].extend(records[place * stride..][..stride].iter().copied());
                        if hands[shelf].len() >= HANDFUL {
                            locked(&shelves[shelf]).append(&mut hands[shelf]);
                        }
                    }
                }
            }
        }
        shelves.iter().zip(&mut hands).for_each(|(shelf, hand)| locked(shelf).append(hand));
    }
}

/// Those of the numbers below `end` that no other thread takes first.
fn tickets(next: &AtomicUsize, end: usize) -> impl Iterator<Item = usize> {
    std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(move |&ticket| ticket < end)
}

fn locked<T>(shared: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
