//! Lists that are produced in slices.
//!
//! A listing numbers its *candidates* (all subsets, say) from 0 and keeps those that represent a
//! class. The number of a candidate is a **position**. Any span of positions can be run on its
//! own, which makes every list resumable and splittable. An entry of the list is a **record** of
//! a fixed number of 64-bit words.
//!
//! The classes of two notes in Z4, where a record is a mask with a bit for each note:
//! ```text
//! position   0     1     2     3     4     5
//! candidate  0011  0101  0110  1001  1010  1100
//! listed     yes   yes   (the others are transpositions of 0011 or 0101)
//! ```

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::work;

/// The positions `from..to`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Span {
    pub from: BigUint,
    pub to: BigUint,
}

impl Span {
    pub fn up_to(to: BigUint) -> Self {
        Self { from: BigUint::ZERO, to }
    }

    pub fn is_empty(&self) -> bool {
        self.from >= self.to
    }

    /// Runs a listing whose positions fit a word and are done one at a time.
    pub(crate) fn each_index(
        &self,
        budget: &mut Budget,
        records: &mut Vec<u64>,
        mut visit: impl FnMut(u64, &mut Budget, &mut Vec<u64>),
    ) -> BigUint {
        let [from, to] = [&self.from, &self.to].map(|position| u64::try_from(position).unwrap_or(u64::MAX));
        for index in from..to {
            visit(index, budget, records);
            if budget.is_exhausted(records) {
                return (index + 1).into();
            }
        }
        self.to.clone()
    }
}

/// What one slice may use. A listing stops soon after either allowance has run out.
///
/// A [watch](work::Watch) hears of the work when the slice is over, and can end a task before the next.
#[derive(Debug)]
pub(crate) struct Budget {
    work: u64,
    words: usize,
    spent: u64,
    /// Whether a filter may try all the candidates that fit the words, whatever that costs.
    is_lenient: bool,
    /// How many threads the slice may use.
    pub threads: usize,
}

impl Drop for Budget {
    fn drop(&mut self) {
        work::note(self.spent);
    }
}

impl Budget {
    /// Allows `work` (a unit is roughly a nanosecond) and `words` of records.
    pub(crate) fn new(work: u64, words: usize) -> Self {
        work::spend(10);
        Self { work, words, spent: 0, is_lenient: false, threads: 1 }
    }

    pub(crate) fn lenient(mut self) -> Self {
        self.is_lenient = true;
        self
    }

    /// Runs `make` with room for only so many more records as the work that is left can try.
    pub(crate) fn for_candidates<T>(
        &mut self,
        records: &mut Vec<u64>,
        stride: usize,
        work_each: usize,
        make: impl FnOnce(&mut Self, &mut Vec<u64>) -> T,
    ) -> T {
        let words = self.words;
        if !self.is_lenient {
            let affordable = self.work.saturating_sub(self.spent) / work_each.max(1) as u64;
            let affordable = usize::try_from(affordable).unwrap_or(usize::MAX).max(1);
            self.words = words.min(records.len().saturating_add(affordable.saturating_mul(stride)));
        }
        let made = make(self, records);
        self.words = words;
        made
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) {
        self.spent += work as u64;
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    #[inline]
    pub(crate) fn is_exhausted(&self, records: &[u64]) -> bool {
        self.spent >= self.work || records.len() >= self.words
    }

    /// The share of the scarcer allowance that was used.
    pub(crate) fn effort(&self, records: &[u64]) -> f64 {
        (self.spent as f64 / self.work as f64).max(records.len() as f64 / self.words as f64)
    }
}

pub(crate) trait Listing: Send {
    /// Appends the records of `span` to `records` until the budget is exhausted, and returns the
    /// first position not done. That is past `span.from` unless the span is empty.
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint;

    /// The position at which `record` is listed, if it is listed at all.
    fn position(&mut self, record: &[u64]) -> Option<BigUint>;
}

/// A count that takes a search: the one-word records of a listing, added up and divided.
pub(crate) struct Counter {
    pub extent: BigUint,
    pub divisor: u64,
    /// Whether the divisor divides each term, so that any span gives a whole number.
    pub is_divisible: bool,
    pub listing: Box<dyn Fn() -> Box<dyn Listing> + Send + Sync>,
}

/// Drops the records from word `start` on that fail `keep`.
pub(crate) fn retain_records(
    records: &mut Vec<u64>,
    start: usize,
    stride: usize,
    mut keep: impl FnMut(&[u64]) -> bool,
) {
    let mut kept = start;
    for at in (start..records.len()).step_by(stride) {
        if keep(&records[at..at + stride]) {
            records.copy_within(at..at + stride, kept);
            kept += stride;
        }
    }
    records.truncate(kept);
}

/// The records of a span, one at a time and in constant memory.
pub(crate) struct Records {
    listing: Box<dyn Listing>,
    /// What has not been made yet.
    pub rest: Span,
    stride: usize,
    batch: Vec<u64>,
    taken: usize,
}

impl Records {
    pub(crate) fn new(listing: Box<dyn Listing>, rest: Span, stride: usize) -> Self {
        Self { listing, rest, stride, batch: Vec::new(), taken: 0 }
    }

    pub(crate) fn next(&mut self) -> Option<&[u64]> {
        while self.taken == self.batch.len() {
            if self.rest.is_empty() {
                return None;
            }
            self.batch.clear();
            self.taken = 0;
            self.rest.from =
                self.listing.run(&self.rest, &mut Budget::new(10_000_000, 4096), &mut self.batch);
        }
        self.taken += self.stride;
        Some(&self.batch[self.taken - self.stride..self.taken])
    }
}

pub(crate) fn each_record(
    listing: Box<dyn Listing>,
    extent: BigUint,
    stride: usize,
) -> impl Iterator<Item = Vec<u64>> {
    let mut records = Records::new(listing, Span::up_to(extent), stride);
    std::iter::from_fn(move || records.next().map(<[u64]>::to_vec))
}

/// The listings of the subsets of each size in turn. Each is built when a span first reaches it.
pub(crate) struct Chain {
    /// The first position of each size, and last the end of the whole.
    starts: Vec<BigUint>,
    build: Box<dyn Fn(usize) -> Box<dyn Listing> + Send>,
    current: Option<(usize, Box<dyn Listing>)>,
}

impl Chain {
    pub(crate) fn of_sizes(width: usize, build: impl Fn(usize) -> Box<dyn Listing> + Send + 'static) -> Self {
        let mut starts = vec![BigUint::ZERO];
        let mut extent = BigUint::from(1u8);
        for k in 0..=width {
            starts.push(&starts[k] + &extent);
            extent = extent * (width - k) / (k + 1);
        }
        Self { starts, build: Box::new(build), current: None }
    }

    fn part(&mut self, index: usize) -> &mut dyn Listing {
        self.current.take_if(|(current, _)| *current != index);
        let (_, listing) = self.current.get_or_insert_with(|| (index, (self.build)(index)));
        listing.as_mut()
    }
}

impl Listing for Chain {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        let mut at = span.from.clone();
        while at < span.to {
            let index = self.starts.partition_point(|start| *start <= at) - 1;
            let start = self.starts[index].clone();
            let end = &self.starts[index + 1];
            let inner = Span { from: at - &start, to: end.min(&span.to) - &start };
            at = self.part(index).run(&inner, budget, records) + start;
            if budget.is_exhausted(records) {
                break;
            }
        }
        at
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        let index = record.iter().map(|word| word.count_ones() as usize).sum();
        Some(self.part(index).position(record)? + &self.starts[index])
    }
}
