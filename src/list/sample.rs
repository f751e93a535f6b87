//! A random sample as a list of its own. Draw i depends only on the seed and i, so a sample is the
//! same on any number of threads, and a longer one begins with the shorter.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigUint;

use super::params::{Link, Params};
use super::subject::Subject;
use crate::error::{Result, refuse};
use crate::numbers::thousands;
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::sampling::Sampler;
use crate::random::Random;
use crate::text::search::number;

/// The draws that are tried on a search before it is listed, and after that has proved too long.
const FIRST_TRIAL: u64 = 500;
const LAST_TRIAL: u64 = 200_000;
/// The work of a slice that is made again for a draw, and how many such slices a search may take.
const SLICE_WORK: u64 = 1_000_000;
const SLICES: usize = 5000;
/// How far into a sample a record is looked for.
const SEARCHED_DRAWS: u64 = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sample {
    pub size: u64,
    pub seed: u64,
    /// False for distinct objects that a random search finds, which is spelled `find`.
    pub is_uniform: bool,
}

impl Sample {
    /// The size of a link's sample if it gives only a seed.
    pub(crate) const USUAL_SIZE: u64 = 12;

    pub(crate) fn read(params: &mut Params) -> Option<Self> {
        let is_uniform = params.peek("find").is_none();
        let (size, seed) =
            (params.take(if is_uniform { "sample" } else { "find" }, number), params.take("seed", number));
        size.or(seed).map(|_| Self {
            size: size.unwrap_or(Self::USUAL_SIZE),
            seed: seed.unwrap_or(0),
            is_uniform,
        })
    }

    pub(crate) fn write(sample: Option<Self>, link: Link) -> Link {
        let Some(Self { size, seed, is_uniform }) = sample else { return link };
        link.with(if is_uniform { "sample" } else { "find" }, size).with("seed", seed)
    }

    pub(super) fn listing(self, sampler: Arc<Sampler>) -> Box<dyn Listing> {
        Box::new(Draws { sample: self, sampler })
    }
}

struct Draws {
    sample: Sample,
    sampler: Arc<Sampler>,
}

impl Draws {
    fn draw(&self, index: u64) -> Vec<u64> {
        (self.sampler)(&mut Random::new(self.sample.seed, index))
    }
}

impl Listing for Draws {
    fn run(&mut self, span: &Span, budget: &mut Budget, records: &mut Vec<u64>) -> BigUint {
        span.each_index(budget, records, |index, budget, records| {
            records.extend(self.draw(index));
            budget.spend(100_000);
        })
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        (0..self.sample.size.min(SEARCHED_DRAWS)).find(|&index| self.draw(index) == record).map(BigUint::from)
    }
}

/// A search that keeps many classes is sampled by rejection, and one that keeps few from its list.
pub(super) fn sampler(subject: &dyn Subject) -> Result<Sampler> {
    let draw = subject.sampler()?;
    if !subject.is_search() {
        return Ok(draw);
    }
    let mut listing = subject.listing();
    let passes = |listing: &mut dyn Listing, tries: u64, wanted: usize| {
        (0..tries)
            .filter(|&index| listing.position(&draw(&mut Random::new(0, index))).is_some())
            .take(wanted)
            .count()
            == wanted
    };
    if !passes(&mut *listing, FIRST_TRIAL, 5) {
        match slices(subject, &mut *listing) {
            Some(slices) if slices.is_empty() => {
                refuse!(Invalid, "no {} qualifies, so there is nothing to sample", subject.nouns().0)
            }
            Some(slices) => return Ok(from_slices(listing, slices, subject.stride())),
            None if passes(&mut *listing, LAST_TRIAL, 1) => {}
            None => refuse!(
                PastLimit,
                "none of {} random {} qualifies, and the search is past the limit for sampling from its list",
                thousands(LAST_TRIAL),
                subject.nouns().1
            ),
        }
    }
    let listing = Mutex::new(listing);
    Ok(Box::new(move |random| {
        loop {
            let record = draw(random);
            if listing.lock().unwrap_or_else(PoisonError::into_inner).position(&record).is_some() {
                return record;
            }
        }
    }))
}

/// The spans that hold any rows, each with the number of rows up to its end.
fn slices(subject: &dyn Subject, listing: &mut dyn Listing) -> Option<Vec<(Span, usize)>> {
    let (mut rest, mut slices, mut rows) = (Span::up_to(subject.extent()), Vec::new(), 0);
    for _ in 0..SLICES {
        let mut records = Vec::new();
        let stop = listing.run(&rest, &mut Budget::new(SLICE_WORK, 400_000), &mut records);
        let span = Span { from: std::mem::replace(&mut rest.from, stop.clone()), to: stop };
        rows += records.len() / subject.stride();
        slices.extend((!records.is_empty()).then_some((span, rows)));
        if rest.is_empty() {
            return Some(slices);
        }
    }
    None
}

fn from_slices(listing: Box<dyn Listing>, slices: Vec<(Span, usize)>, stride: usize) -> Sampler {
    let listing = Mutex::new(listing);
    Box::new(move |random| {
        let row = random.below(slices[slices.len() - 1].1);
        let ((span, end), mut records) =
            (&slices[slices.partition_point(|(_, end)| *end <= row)], Vec::new());
        listing.lock().unwrap_or_else(PoisonError::into_inner).run(
            span,
            &mut Budget::new(u64::MAX, usize::MAX),
            &mut records,
        );
        records[records.len() - (end - row) * stride..][..stride].to_vec()
    })
}

#[cfg(test)]
mod tests {
    use crate::list::Query;
    use crate::orbits::tests::{all_records, assert_uniform};

    #[test]
    fn searches_are_sampled_uniformly_by_rejection_and_from_their_list() {
        for (search, classes) in [
            ("n=12&k=6&self-complementary", 20),
            ("n=12&k=6&z-related", 30),
            ("n=60&k=4&step-range=14..16", 5),
        ] {
            let query =
                Query::from_link(&format!("#/sets?{search}&sample={}&seed=1", 100 * classes)).unwrap();
            let drawn = all_records(&mut *query.listing().unwrap(), query.extent(), u64::MAX, 999);
            assert_uniform(classes, |index| drawn[index as usize]);
            assert!(drawn.iter().all(|&record| query.subject.listing().position(&[record]).is_some()));
        }
    }
}
