//! Making a list, or a part of it, or its count.

use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::job::Job;
use super::threads::{self, Receiver, Slice};
use super::writer::{Batch, Checkpoint, Part, Sink, Writer};
use super::{Query, Shard};
use crate::error::{Error, Result, refuse};
use crate::formats::Format;
use crate::numbers::{SPREADSHEET_DIGITS, ratio};
use crate::orbits::listing::Span;

/// Long enough that building tables and mapping memory do not decide an estimate.
const TRIAL: Duration = Duration::from_millis(100);

/// Which part of a list a [`Run`] makes, and how. Start from `Options::default()`, which is all of it as text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The format of each batch's bytes.
    pub format: Format,
    /// Only count the entries. `skip` and `limit` then play no part.
    pub count_only: bool,
    /// Only this part of the list.
    pub shard: Option<Shard>,
    /// Leave out so many entries at the start.
    pub skip: Option<BigUint>,
    /// Stop after so many.
    pub limit: Option<u64>,
    /// How many threads to use. The output is the same for any number. It is one without the feature `threads`.
    pub threads: usize,
}

impl Options {
    fn threads(&self) -> usize {
        if cfg!(feature = "threads") { self.threads.max(1) } else { 1 }
    }
}

/// A list, ready to be made in batches. Whatever can be refused has been, so a file may now be opened for it.
///
/// ```
/// use orbitone::{Error, formats::Format, list::{Options, Run}};
///
/// let mut options = Options::default();
/// options.format = Format::Binary;
/// options.shard = Some("1/2".parse()?);
/// options.threads = 2;
///
/// let mut bytes = Vec::new();
/// let entries = Run::new(&"sets?n=19&k=7".parse()?, &options)?.execute(|batch| {
///     bytes.extend_from_slice(batch.bytes());
///     Ok::<(), Error>(())
/// })?;
/// assert_eq!((entries, bytes.len()), (684u16.into(), 8 * 684));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug)]
pub struct Run {
    query: Query,
    options: Options,
    plan: Plan,
    start: Option<Checkpoint>,
    /// Whether it is CSV with numbers that may be [too long](crate::numbers::unrounded) for a spreadsheet.
    has_long_numbers: bool,
    /// Whether those are written as plain digits even so.
    has_plain_digits: bool,
}

#[derive(Debug)]
enum Plan {
    /// The count is known.
    Known(BigUint),
    /// The count is the sum of the query's terms in a span, over a divisor.
    Sum {
        span: Span,
        divisor: u64,
    },
    List(Part),
}

impl Run {
    /// # Errors
    /// If the list, or this way of making it, is past a limit.
    pub fn new(query: &Query, options: &Options) -> Result<Self> {
        if !options.count_only || options.shard.is_some() {
            query.subject.check_listable()?;
            if query.sample().is_some() {
                query.listing()?;
            }
        }
        if query.subject.has_chosen_fields() && matches!(options.format, Format::Codes | Format::Binary) {
            refuse!(Invalid, "the format {} has no fields to choose; use text, csv or json", options.format);
        }
        let has_long_numbers = options.format == Format::Csv
            && !options.count_only
            && query.subject.greatest_number().to_string().len() > SPREADSHEET_DIGITS;
        let run = |query, plan| Self {
            query,
            options: options.clone(),
            plan,
            start: None,
            has_long_numbers,
            has_plain_digits: false,
        };
        let part =
            if query.sort().is_some() { Part::walked(query, options) } else { Part::sought(query, options) }?;
        if !options.count_only {
            return Ok(run(query.clone(), Plan::List(part.checked(query, options)?)));
        }
        if let Some(total) = part.total {
            return Ok(run(query.unsorted(), Plan::Known(total)));
        }
        Ok(match query.terms_of_count()? {
            Some((terms, counter)) if options.shard.is_none() || counter.is_divisible => {
                let span = options
                    .shard
                    .map_or_else(|| Span::up_to(terms.extent()), |shard| shard.of(&counter.extent));
                run(terms, Plan::Sum { span, divisor: counter.divisor })
            }
            _ => run(query.clone(), Plan::List(part)),
        })
    }

    /// Words that differ whenever the bytes or the checkpoints of two runs would. A checkpoint is good for
    /// any run with the same words, in this release or a later one.
    pub fn identity(&self) -> String {
        let Options { format, count_only, shard, skip, limit, .. } = &self.options;
        let link = self.query.link().with("format", format).with_some("count", count_only.then_some(1));
        link.with_some("shard", *shard)
            .with_some("skip", skip.as_ref())
            .with_some("limit", *limit)
            .with_some("digits", (self.has_long_numbers && !self.has_plain_digits).then_some("grouped"))
            .to_string()
    }

    /// The run that made a stored part, given that part's [`Self::identity`], if this one can be it. CSV that
    /// was begun with its long numbers as plain digits must end so, and so must a count that was begun by listing.
    #[must_use]
    pub fn fitted_to(mut self, identity: &str) -> Self {
        let entries = self.query.entries_of_terms();
        if matches!(self.plan, Plan::Sum { .. })
            && entries.is_search()
            && !identity.contains("&terms=1")
            && let Ok(part) = Part::walked(&entries, &self.options)
        {
            self.query = entries;
            self.plan = Plan::List(part);
        }
        self.has_plain_digits = self.has_long_numbers;
        self.has_plain_digits &= self.identity() == identity;
        self
    }

    /// Goes on from a checkpoint of an earlier run with the same [`Self::identity`].
    #[must_use]
    pub fn resuming(self, checkpoint: Checkpoint) -> Self {
        Self { start: Some(checkpoint), ..self }
    }

    /// How many entries the run will make, where that is known.
    pub fn total(&self) -> Option<&BigUint> {
        match &self.plan {
            Plan::List(part) => part.total.as_ref(),
            Plan::Known(_) | Plan::Sum { .. } => None,
        }
    }

    /// Whether it makes entries one by one. If not, it counts by a quicker way.
    pub fn makes_entries(&self) -> bool {
        matches!(self.plan, Plan::List(_))
    }

    /// A guess at the seconds that the run will take, if [`Self::total`] is known. It times the start of the
    /// list for a tenth of a second, so it needs a clock, which plain WebAssembly lacks.
    pub fn estimate_seconds(&self) -> Option<f64> {
        let total = self.total()?;
        let format = self.options.format;
        let mut job = Job::new(self.query.clone()).ok()?;
        let mut rest = Span::up_to(self.query.extent());
        let mut records = Vec::new();
        let mut bytes = Vec::new();
        let mut rows = 0;
        let started = Instant::now();
        while started.elapsed() < TRIAL && !rest.is_empty() {
            rest.from = job.slice(&rest, (1 << 20) / self.query.bytes_per_record(format), &mut records).stop;
            bytes.clear();
            self.query.subject.write(format, &records, &mut bytes);
            rows += records.len() / self.query.stride();
        }
        Some(
            ratio(total, &rows.max(1).into()) * started.elapsed().as_secs_f64()
                / self.options.threads() as f64,
        )
    }

    /// Passes `receive` the batches in order, and returns the count, or how many entries were made, skipped
    /// ones included. Batches come some fifty times a second, empty if need be, so an error from `receive` is
    /// also the way to stop.
    ///
    /// # Errors
    /// Those of `receive`; or if a list to be sorted proves too long, or threads cannot be started.
    pub fn execute<E: From<Error> + Send>(
        self,
        receive: impl FnMut(&Batch) -> std::result::Result<(), E> + Send,
    ) -> std::result::Result<BigUint, E> {
        with_sink(receive, |sink| match self.has_plain_digits {
            false => self.drive(sink),
            // Only the header has other underscores, and it comes without entries.
            true => self.drive(&mut |batch| {
                let mut bytes = batch.bytes.to_vec();
                bytes.retain(|&byte| byte != b'_' || batch.entries == 0);
                sink(&Batch { bytes: &bytes, ..*batch })
            }),
        })
    }

    fn drive(self, sink: Sink) -> Result<BigUint> {
        let Self { query, options, plan, start, .. } = self;
        match plan {
            Plan::Known(count) => Ok(count),
            Plan::Sum { mut span, divisor } => {
                let mut sum = BigUint::ZERO;
                if let Some(start) = start {
                    span.from = start.position;
                    sum = start.tally;
                }
                let mut adder = Adder { sum, divisor, span: span.clone(), sink };
                threads::run(&query, span, options.threads(), &mut adder)?;
                Ok(adder.sum / divisor)
            }
            Plan::List(part) => {
                // Each find depends on those before it.
                let is_finding = query.sample().is_some_and(|sample| !sample.is_uniform);
                let threads = if is_finding { 1 } else { options.threads() };
                let mut writer = Writer::new(&query, &options, part, start, sink);
                if writer.begin() {
                    threads::run(&query, writer.span(), threads, &mut writer)?;
                }
                writer.finish()
            }
        }
    }

    /// Like [`Self::execute`], for entries that come from elsewhere than the query's own listing. `generate`
    /// passes each record to a function that says whether more are wanted.
    pub(crate) fn feed<E: From<Error> + Send>(
        query: &Query,
        options: &Options,
        receive: impl FnMut(&Batch) -> std::result::Result<(), E> + Send,
        generate: impl FnOnce(&mut dyn FnMut(&[u64]) -> bool),
    ) -> std::result::Result<BigUint, E> {
        with_sink(receive, |sink| {
            let part = Part::walked(query, options)?.checked(query, options)?;
            let mut writer = Writer::new(query, options, part, None, sink);
            let mut wants_more = Ok(writer.begin());
            generate(&mut |record| {
                wants_more = writer.push(record, None, None);
                wants_more == Ok(true)
            });
            wants_more.and_then(|_| writer.finish())
        })
    }
}

/// Runs `work` with a sink that stops at the first error of `receive`, and then returns that error.
fn with_sink<E: From<Error> + Send>(
    mut receive: impl FnMut(&Batch) -> std::result::Result<(), E> + Send,
    work: impl FnOnce(Sink) -> Result<BigUint>,
) -> std::result::Result<BigUint, E> {
    let mut failure = None;
    let tally = work(&mut |batch| {
        if failure.is_none() {
            failure = receive(batch).err();
        }
        failure.is_none()
    });
    failure.map_or_else(|| Ok(tally?), Err)
}

/// Adds up the terms of a count.
struct Adder<'a> {
    sum: BigUint,
    divisor: u64,
    span: Span,
    sink: Sink<'a>,
}

impl Receiver for Adder<'_> {
    fn format(&self) -> Option<Format> {
        None
    }

    fn receive(&mut self, slice: &Slice, position: &BigUint) -> Result<bool> {
        self.sum += slice.records.iter().copied().map(BigUint::from).sum::<BigUint>();
        let Span { from, to } = &self.span;
        Ok((self.sink)(&Batch {
            bytes: &[],
            entries: 0,
            found: (&self.sum / self.divisor).try_into().unwrap_or(u64::MAX),
            share: &|| ratio(&(position - from), &(to - from)),
            checkpoint: &|| Some(Checkpoint { position: position.clone(), tally: self.sum.clone() }),
        }))
    }
}
