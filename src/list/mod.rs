//! A checked question for a list, and the job that answers it.
//!
//! Flags, links and worker messages all spell a [`Query`] with the same parameter names.

pub(crate) mod counts;
pub(crate) mod job;
pub(crate) mod params;
pub(crate) mod sample;
pub(crate) mod schedule;
pub(crate) mod shard;
pub(crate) mod subject;

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use crate::error::{Result, quoted, refuse};
use crate::formats::Format;
use crate::limits::SHORT_LIST;
use crate::numbers::{counted, ratio, thousands};
use crate::orbits::listing::{Counter, Listing};
use crate::orbits::sampling::Sampler;
use crate::sets::query::Sort;
use params::{Link, Params};
use sample::Sample;
use subject::Subject;

/// A whole list, or a random sample of it.
#[derive(Clone)]
pub(crate) struct Query {
    pub subject: Arc<dyn Subject>,
    pub sample: Option<Sample>,
    /// If this is there, the query lists the terms of the subject's count instead.
    counter: Option<Arc<Counter>>,
    /// Prepared once for all threads.
    sampler: Arc<OnceLock<Result<Arc<Sampler>>>>,
}

impl PartialEq for Query {
    fn eq(&self, other: &Self) -> bool {
        self.link() == other.link()
    }
}

impl Query {
    pub(crate) fn new(subject: impl Subject + 'static, sample: Option<Sample>) -> Self {
        Self { subject: Arc::new(subject), sample, counter: None, sampler: Arc::default() }
    }

    /// The query for the terms of a count by search, and the divisor of their sum.
    pub(crate) fn terms_of_count(&self) -> Result<Option<(Self, u64)>> {
        let counter = self.subject.counter()?.map(Arc::new);
        Ok(counter.clone().map(|known| (Self { counter, ..self.clone() }, known.divisor)))
    }

    /// Whether it lists terms of which any span sums to a multiple of the divisor.
    pub(crate) fn has_divisible_terms(&self) -> bool {
        self.counter.as_ref().is_some_and(|counter| counter.is_divisible)
    }

    pub(crate) fn link(&self) -> Link {
        Sample::write(self.sample, self.subject.link()).with_some("terms", self.counter.as_ref().map(|_| 1))
    }

    pub(crate) fn from_link(link: &str) -> Result<Self> {
        let (route, mut params) = Params::from_link(link);
        let sample = Sample::read(&mut params);
        let query = match route.as_str() {
            "sets" => Self::new(crate::sets::query::read(&mut params, 12), sample),
            "dils" => Self::new(crate::rows::query::read_dils(&mut params), sample),
            "rows" => Self::new(crate::rows::query::read_rows(&mut params), sample),
            "partitions" => Self::new(crate::partitions::query::read_partitions(&mut params), sample),
            "mosaics" => Self::new(crate::partitions::query::read_mosaics(&mut params), sample),
            "motives" => Self::new(crate::motives::query::read_motives(&mut params), sample),
            "voices" => Self::new(crate::motives::query::read_voices(&mut params), sample),
            _ => refuse!(BadText, "there is no list called {}", quoted(&route)),
        };
        let terms = if params.switch("terms") { query.terms_of_count()? } else { None };
        params.finish().map(|()| terms.map_or(query, |(terms, _)| terms))
    }

    pub(crate) fn file_stem(&self) -> String {
        self.subject.file_stem()
            + &self.sample.map_or_else(String::new, |sample| format!("-seed{}", sample.seed))
    }

    /// "1,368 classes".
    pub(crate) fn counted(&self, number: impl std::fmt::Display) -> String {
        let (one, many) = self.subject.nouns();
        counted(number, one, many)
    }

    pub(crate) fn stride(&self) -> usize {
        if self.counter.is_some() { 1 } else { self.subject.stride() }
    }

    pub(crate) fn extent(&self) -> BigUint {
        match (&self.counter, self.sample) {
            (Some(counter), _) => counter.extent.clone(),
            (_, Some(sample)) => sample.size.into(),
            _ => self.subject.extent(),
        }
    }

    /// The length of the list, where that is known without making it.
    pub(crate) fn count(&self) -> Option<BigUint> {
        self.sample
            .map_or_else(|| self.subject.count(), |sample| sample.is_uniform.then(|| sample.size.into()))
    }

    /// Whether each position is a row, so that any row is reached at once.
    pub(crate) fn is_indexed(&self) -> bool {
        self.sample.map_or_else(|| self.subject.is_indexed(), |sample| sample.is_uniform)
    }

    /// Whether the subject can find any row, and the row of any record, without making the list.
    pub(crate) fn is_numbered(&self) -> bool {
        self.sample.is_none() && self.subject.is_numbered()
    }

    fn listing(&self) -> Result<Box<dyn Listing>> {
        self.subject.check_listable()?;
        let sample = match (&self.counter, self.sample) {
            (Some(counter), _) => return Ok((counter.listing)()),
            (_, None) => return Ok(self.subject.listing()),
            (_, Some(Sample { size, seed, is_uniform: false })) => return self.subject.finder(size, seed),
            (_, Some(sample)) => sample,
        };
        let sampler = self.sampler.get_or_init(|| sample::sampler(&*self.subject).map(Arc::new)).clone()?;
        Ok(sample.listing(sampler))
    }

    /// An estimate of the share of the work that lies before `position`.
    pub(crate) fn share_before(&self, position: &BigUint) -> f64 {
        (if self.sample.is_some() {
            ratio(position, &self.extent())
        } else {
            self.subject.share_before(position)
        })
        .min(1.0)
    }

    /// Roughly the most bytes that one record takes in this format.
    pub(crate) fn bytes_per_record(&self, format: Format) -> usize {
        let (text, table) = self.subject.widths();
        match format {
            Format::Binary => 8 * self.stride(),
            Format::Codes => 20 * self.stride(),
            Format::Text => 1 + text,
            Format::Csv | Format::Json => 120 + text + table,
        }
    }

    /// The rows of `records` in the order of `sort`, as their places in `records`.
    pub(crate) fn order(&self, records: &[u64], sort: Sort) -> Result<Vec<u32>> {
        check_sortable(&(records.len() / self.stride()).into())?;
        let keys: Vec<_> =
            records.chunks(self.stride()).map(|record| self.subject.sort_key(sort.column, record)).collect();
        let mut order: Vec<u32> = (0..keys.len() as u32).collect();
        order.sort_by_key(|&row| &keys[row as usize]);
        if sort.is_descending {
            order.reverse();
        }
        Ok(order)
    }

    /// The rows of `records` at these places.
    pub(crate) fn pick(&self, records: &[u64], order: &[u32]) -> Vec<u64> {
        let stride = self.stride();
        order.iter().flat_map(|&row| &records[row as usize * stride..][..stride]).copied().collect()
    }
}

pub(crate) fn check_sortable(rows: &BigUint) -> Result<()> {
    if *rows > SHORT_LIST.into() {
        refuse!(PastLimit, "sorting has a limit of {} rows, and this list is longer", thousands(SHORT_LIST));
    }
    Ok(())
}
