//! Cuts a list into parts that can be made on different machines.
//!
//! The cuts use only whole numbers and a fixed seed, so that every machine makes the same.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use super::Query;
use crate::error::{Error, Result, quoted, refuse};
use crate::named::serde_as_text;
use crate::orbits::listing::Span;
use crate::random::Random;
use crate::work;

/// How many random entries for each shard place the cuts, and the most in all.
const DRAWS: u64 = 256;
const MOST_DRAWS: u64 = 1 << 15;

/// One of several parts of a list, spelled `2/8`. The parts in order make the whole, and their counts add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

serde_as_text!(Shard);

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('/').map(|(index, count)| (index.trim().parse(), count.trim().parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => refuse!(BadText, "{} is not I/M with 1 ≤ I ≤ M", quoted(text)),
        }
    }
}

impl Shard {
    /// Which part it is, from 1.
    pub fn index(self) -> u64 {
        self.index
    }

    /// How many parts there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// Its share of the numbers below `total`.
    pub(crate) fn of(self, total: &BigUint) -> Span {
        Span { from: total * (self.index - 1) / self.count, to: total * self.index / self.count }
    }

    /// Its positions in a list that is not numbered.
    /// Where entries do not spread evenly over the positions, a random sample shows where they lie.
    pub(crate) fn span(self, query: &Query) -> Result<Span> {
        let extent = query.extent();
        let subject = &query.subject;
        let even = if query.sample().is_some() || subject.is_indexed() {
            Some(extent.clone())
        } else {
            subject.even_extent()
        };
        let mut marks = Vec::new();
        if even.is_none() {
            let draw = subject.sampler(&query.conditions)?;
            let mut listing = subject.search(subject.cutting_by(query.conditions.clone()));
            marks.extend(
                work::steps(
                    "placing the cuts of the shards",
                    self.count.saturating_mul(DRAWS).min(MOST_DRAWS),
                )
                .filter_map(|index| listing.position(&draw(&mut Random::new(0, index)))),
            );
            marks.sort_unstable();
        }
        let cut = |index: u64| match index {
            0 => BigUint::ZERO,
            _ if index == self.count => extent.clone(),
            _ if marks.is_empty() => even.as_ref().unwrap_or(&extent) * index / self.count,
            _ => marks[(marks.len() as u128 * u128::from(index) / u128::from(self.count)) as usize].clone(),
        };
        Ok(Span { from: cut(self.index - 1), to: cut(self.index) })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
