//! Answers a query one slice at a time.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::Query;
use crate::error::Result;
use crate::orbits::listing::{Budget, Listing, Span};

/// The work of one slice: short enough to stop at once, long enough to repay a message.
const SLICE_WORK: u64 = 20_000_000;

/// The buffer of a skim, and how many of its first rows it keeps.
const SKIMMED_WORDS: usize = 1 << 17;
#[doc(hidden)]
pub const FIRST_ROWS: usize = 128;

/// How a slice ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Outcome {
    /// The first position not done.
    pub stop: BigUint,
    /// The share of its budget that the slice used.
    pub effort: f64,
}

pub(crate) struct Job {
    pub query: Query,
    /// How many threads its listing may use.
    pub threads: usize,
    listing: Box<dyn Listing>,
}

impl Job {
    pub(crate) fn new(query: Query) -> Result<Self> {
        Ok(Self { listing: query.listing()?, query, threads: 1 })
    }

    /// Replaces `records` with those at the start of `span`: not many more than `rows`.
    pub(crate) fn slice(&mut self, span: &Span, rows: usize, records: &mut Vec<u64>) -> Outcome {
        records.clear();
        let mut budget = Budget::new(SLICE_WORK, rows.max(1) * self.query.stride());
        budget.threads = self.threads;
        let stop = self.listing.run(span, &mut budget, records);
        Outcome { stop, effort: budget.effort(records) }
    }

    /// Like [`Self::slice`], but only counts, in a buffer that stays in the cache. Returns the
    /// number of rows too, and leaves the first of them in `first`.
    pub(crate) fn skim(&mut self, span: &Span, rows: usize, first: &mut Vec<u64>) -> (Outcome, u64) {
        let (mut rest, mut records, stride) = (span.clone(), Vec::new(), self.query.stride());
        let (mut work, mut found, mut effort) = (0, 0, 0.0);
        while effort < 1.0 && !rest.is_empty() {
            let mut budget = Budget::new(SLICE_WORK - work, SKIMMED_WORDS.min(rows * stride));
            records.clear();
            rest.from = self.listing.run(&rest, &mut budget, &mut records);
            first.extend(records.iter().take(FIRST_ROWS * stride - first.len()));
            (work, found) = (work + budget.spent(), found + records.len() / stride);
            effort = (work as f64 / SLICE_WORK as f64).max(found as f64 / rows as f64);
        }
        (Outcome { stop: rest.from, effort }, found as u64)
    }

    /// Passes the records of `span` to `visit`, a batch at a time, while it returns true.
    pub(crate) fn scan(&mut self, mut span: Span, mut visit: impl FnMut(&[u64]) -> bool) {
        let mut records = Vec::new();
        for rows in (8..15).map(|power| 1 << power).chain(std::iter::repeat(1 << 15)) {
            if span.is_empty() {
                return;
            }
            span.from = self.slice(&span, rows, &mut records).stop;
            if !visit(&records) {
                return;
            }
        }
    }

    /// The position at which `record` is listed, if it is.
    pub(crate) fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        self.listing.position(record)
    }
}
