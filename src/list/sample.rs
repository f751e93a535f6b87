//! A random sample as a list of its own. Draw i depends only on the seed and i, so a sample is the
//! same on any number of threads, and a longer one begins with the shorter.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigUint;

use super::family::Subject;
use super::parameter::{Parameter, Role, Takes};
use super::search::Conditions;
use crate::error::{Result, refuse};
use crate::numbers::{ratio, thousands};
use crate::orbits::listing::{Budget, Listing, Span};
use crate::orbits::sampling::Sampler;
use crate::random::Random;
use crate::text::{Params, number};
use crate::work::{self, InStage};

/// The draws that are tried on a search before it is listed, and after that has proved too long.
const FIRST_TRIAL: u64 = 500;
const LAST_TRIAL: u64 = 200_000;
/// The share of all classes below which the last trial is not worth making.
const NEVER_DRAWN: f64 = 1e-12;
/// The work of a slice that is made again for a draw, and how many such slices a search may take.
const SLICE_WORK: u64 = 1_000_000;
const SLICES: u64 = 5000;
/// How far into a sample a record is looked for.
const SEARCHED_DRAWS: u64 = 1000;

pub(super) const SAMPLE: Parameter = Parameter::new(
    "sample",
    Takes::Number,
    "Draw S at random instead, each class equally likely and perhaps more than once",
)
.value_name("S")
.role(Role::Chance);
pub(super) const FIND: Parameter = Parameter::new(
    "find",
    Takes::Number,
    "Find S distinct rows without listing, at any order. They are not equally likely",
)
.value_name("S")
.role(Role::Chance);
pub(super) const SEED: Parameter =
    Parameter::new("seed", Takes::Number, "Fix what chance chooses").value_name("X").role(Role::Chance);

/// A random choice among the entries of a list. One seed gives the same on every machine and in every release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample {
    /// How many entries are drawn.
    pub size: u64,
    /// What fixes the choice.
    pub seed: u64,
    /// Whether it is [`Self::uniform`], and not [`Self::found`].
    pub is_uniform: bool,
}

impl Sample {
    /// The size of a link's sample if it gives only a seed.
    pub const USUAL_SIZE: u64 = 12;

    /// Draws in which each class is equally likely, and may come more than once.
    pub fn uniform(size: u64, seed: u64) -> Self {
        Self { size, seed, is_uniform: true }
    }

    /// Distinct entries that a random search finds, far past the sizes that can be counted. They are not equally
    /// likely, and there may be fewer. Only all-interval rows can be found.
    pub fn found(size: u64, seed: u64) -> Self {
        Self { size, seed, is_uniform: false }
    }

    pub(super) fn read(params: &mut Params) -> Option<Self> {
        let is_uniform = params.peek(FIND.name).is_none();
        let size = params.take(if is_uniform { SAMPLE.name } else { FIND.name }, number);
        let seed = params.take(SEED.name, number);
        size.or(seed).map(|_| Self {
            size: size.unwrap_or(Self::USUAL_SIZE),
            seed: seed.unwrap_or(0),
            is_uniform,
        })
    }

    pub(super) fn spelled(&self) -> [(&'static str, String); 2] {
        let size = if self.is_uniform { SAMPLE } else { FIND };
        [(size.name, self.size.to_string()), (SEED.name, self.seed.to_string())]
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
        let _stage = InStage::new("drawing at random");
        span.each_index(budget, records, |index, budget, records| {
            records.extend(self.draw(index));
            budget.spend(100_000);
        })
    }

    fn position(&mut self, record: &[u64]) -> Option<BigUint> {
        (0..self.sample.size.min(SEARCHED_DRAWS)).find(|&index| self.draw(index) == record).map(BigUint::from)
    }
}

/// A search that keeps many classes is sampled by rejection, one that keeps few from its list, and the others by
/// formula. Released seeds depend on that order.
pub(super) fn sampler(subject: &dyn Subject, conditions: &Conditions) -> Result<Sampler> {
    let draw = subject.sampler(conditions)?;
    if conditions.is_empty() {
        return Ok(draw);
    }
    let (noun, nouns) = subject.nouns();
    let count = subject.search_total(conditions);
    let is_rare = count
        .as_ref()
        .is_some_and(|count| subject.total().is_some_and(|all| ratio(count, &all) < NEVER_DRAWN));
    let mut listing = subject.search(conditions.plain());
    if passes(&draw, &mut *listing, FIRST_TRIAL, 5) {
        return Ok(by_rejection(draw, listing));
    }
    let found = match count {
        Some(count) if count == BigUint::ZERO => Some(Vec::new()),
        // No entry is made for less than a unit of work.
        Some(count) if count > (SLICES * SLICE_WORK).into() => None,
        _ => slices(subject, &mut *listing),
    };
    match found {
        Some(slices) if slices.is_empty() => {
            refuse!(Invalid, "no {noun} qualifies, so there is nothing to sample")
        }
        Some(slices) => return Ok(from_slices(listing, slices, subject.stride())),
        None => {}
    }
    let wide = (!is_rare).then_some(draw);
    let mut draws = wide.into_iter().chain(subject.narrow_sampler(conditions));
    match draws.find(|draw| passes(draw, &mut *listing, LAST_TRIAL, 1)) {
        Some(draw) => Ok(by_rejection(draw, listing)),
        None => refuse!(
            PastLimit,
            "none of {} random {nouns} qualifies, and the search is past the limit for sampling from its list",
            thousands(LAST_TRIAL)
        ),
    }
}

/// Whether so many of the first `tries` draws are in the listing.
fn passes(draw: &Sampler, listing: &mut dyn Listing, tries: u64, wanted: usize) -> bool {
    let passing = work::steps("trying the conditions on random draws", tries)
        .filter(|&index| listing.position(&draw(&mut Random::new(0, index))).is_some());
    passing.take(wanted).count() == wanted
}

fn by_rejection(draw: Sampler, listing: Box<dyn Listing>) -> Sampler {
    let listing = Mutex::new(listing);
    Box::new(move |random| {
        loop {
            let record = draw(random);
            if listing.lock().unwrap_or_else(PoisonError::into_inner).position(&record).is_some() {
                return record;
            }
        }
    })
}

/// The spans that hold any rows, each with the number of rows up to its end.
fn slices(subject: &dyn Subject, listing: &mut dyn Listing) -> Option<Vec<(Span, usize)>> {
    let (mut rest, mut slices, mut rows) = (Span::up_to(subject.extent()), Vec::new(), 0);
    for _ in work::steps("listing the search to draw from", SLICES) {
        let mut records = Vec::new();
        // Released seeds depend on which searches fit these slices.
        let stop = listing.run(&rest, &mut Budget::new(SLICE_WORK, 400_000).lenient(), &mut records);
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
    use std::str::FromStr;

    use crate::list::Query;
    use crate::orbits::tests::{all_records, assert_uniform};

    #[test]
    fn searches_are_sampled_uniformly_by_rejection_and_from_their_list() {
        for (search, classes) in [
            ("n=12&k=6&self-complementary", 20),
            ("n=12&k=6&z-related", 30),
            ("n=60&k=4&step-range=14..16", 5),
        ] {
            let query = Query::from_str(&format!("#/sets?{search}&sample={}&seed=1", 100 * classes)).unwrap();
            let drawn = all_records(&mut *query.listing().unwrap(), query.extent(), u64::MAX, 999);
            assert_uniform(classes, |index| drawn[index as usize]);
            assert!(drawn.iter().all(|&record| query.search().position(&[record]).is_some()));
        }
    }
}
