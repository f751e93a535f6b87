//! A count that is made by search, on all threads and with progress.

use num_bigint::BigUint;

use super::failure::Failure;
use super::output::Output;
use super::progress::Progress;
use super::threads;
use super::threads::{Batch, Receiver};
use crate::formats::Format;
use crate::list::Query;
use crate::numbers::ratio;
use crate::orbits::listing::Span;

struct Sum<'a> {
    sum: BigUint,
    divisor: u64,
    span: &'a Span,
    output: &'a mut Output,
    progress: Progress,
}

impl Receiver for Sum<'_> {
    fn format(&self) -> Option<Format> {
        None
    }

    fn receive(&mut self, batch: &Batch, position: &BigUint) -> Result<bool, Failure> {
        self.sum += batch.records.iter().copied().map(BigUint::from).sum::<BigUint>();
        self.output.reach(position, || self.sum.clone())?;
        let Span { from, to } = self.span;
        self.progress.show((&self.sum / self.divisor).try_into().unwrap_or(u64::MAX), || {
            ratio(&(position - from), &(to - from))
        });
        Ok(true)
    }
}

/// The sum of the `terms` in a span, over `divisor`. The output keeps its checkpoints.
pub(super) fn count(
    (terms, divisor): (Query, u64),
    mut span: Span,
    threads: usize,
    output: &mut Output,
) -> Result<BigUint, Failure> {
    let mut sum = BigUint::ZERO;
    if let Some(start) = output.start() {
        (span.from, sum) = (start.position, start.tally);
    }
    let mut sum = Sum { sum, divisor, span: &span, output, progress: Progress::new(false) };
    threads::run(&terms, span.clone(), threads, &mut sum)?;
    Ok(sum.sum / divisor)
}
