//! A count that is made by search, on all threads and with progress.

use num_bigint::BigUint;

use super::failure::Failure;
use super::progress::Progress;
use super::threads::{self, Batch, Receiver};
use crate::export::Format;
use crate::numbers::ratio;
use crate::orbits::listing::Span;
use crate::query::Query;

struct Sum {
    sum: BigUint,
    divisor: u64,
    extent: BigUint,
    progress: Progress,
}

impl Receiver for Sum {
    fn format(&self) -> Option<Format> {
        None
    }

    fn receive(&mut self, batch: &Batch, position: &BigUint) -> Result<bool, Failure> {
        self.sum += batch.records.iter().copied().map(BigUint::from).sum::<BigUint>();
        self.progress.show((&self.sum / self.divisor).try_into().unwrap_or(u64::MAX), || {
            ratio(position, &self.extent)
        });
        Ok(true)
    }
}

/// `None` if the list can be counted only by making it.
pub(super) fn count(query: &Query, threads: usize) -> Result<Option<BigUint>, Failure> {
    let Some((terms, divisor)) = query.terms_of_count()? else { return Ok(None) };
    let mut sum = Sum { sum: BigUint::ZERO, divisor, extent: terms.extent(), progress: Progress::new(false) };
    threads::run(&terms, Span::up_to(terms.extent()), threads, &mut sum)?;
    Ok(Some(sum.sum / divisor))
}
