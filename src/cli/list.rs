//! What every command that lists has in common: its flags, and the path from query to output.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::counter;
use super::failure::{Failure, Outcome, say};
use super::input::Objects;
use super::output::Output;
use super::progress::Progress;
use super::threads::{self, Batch, Receiver};
use crate::error::Error;
use crate::export::Format;
use crate::named::Named;
use crate::numbers::{ratio, roughly};
use crate::orbits::listing::Span;
use crate::query::job::Job;
use crate::query::sample::Sample;
use crate::query::sets::Sort;
use crate::query::shard::Shard;
use crate::query::subject::Subject;
use crate::query::{Query, check_sortable};

/// A list with more rows than this has its size and time announced.
const LONG_LIST: u32 = 1_000_000_000;

/// The parser of a flag whose values are the names of `T`.
pub(super) fn one_of<T: Named + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::NAMES.iter().map(|&(_, name)| name)).try_map(|text| T::named(&text))
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct ListFlags {
    /// Print only how many there are
    #[arg(long, conflicts_with_all = ["skip", "limit", "sample"])]
    pub count: bool,
    /// One object to a line (text, json), as one number (codes, binary), or as a table (csv)
    #[arg(long, default_value = "text", value_parser = one_of::<Format>(), ignore_case = true)]
    format: Format,
    /// Write to this file, which is replaced only when the list is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw S at random instead, each class equally likely and perhaps more than once
    #[arg(long, value_name = "S", group = "chance")]
    pub sample: Option<u64>,
    /// Fix what chance chooses [default: a fresh seed, which is stated]
    #[arg(long, value_name = "X", requires = "chance")]
    seed: Option<u64>,
    /// Leave out the first I
    #[arg(long, value_name = "I")]
    skip: Option<BigUint>,
    /// Stop after L
    #[arg(long, value_name = "L")]
    limit: Option<u64>,
    /// Make only part I of M; the parts in order make the whole, and their counts add up
    #[arg(long, value_name = "I/M")]
    pub shard: Option<Shard>,
    /// How many threads to use; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// Counts rows, and writes or keeps those that are wanted.
pub(super) struct Rows<'a> {
    query: &'a Query,
    flags: &'a ListFlags,
    output: Output,
    progress: Progress,
    /// The positions to run, and the rows among theirs that are wanted.
    span: Span,
    wanted: Range<u64>,
    /// How many rows the run will see, where that is known.
    total: Option<BigUint>,
    seen: u64,
    /// The order that was asked for, and all rows so far.
    sorting: Option<(Sort, Vec<u64>)>,
}

impl ListFlags {
    fn threads(&self) -> usize {
        self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }

    /// Opens the output for the rows of `query`.
    pub(super) fn rows<'a>(&'a self, query: &'a Query, sort: Option<Sort>) -> Result<Rows<'a>, Failure> {
        let sorting = sort.filter(|_| !self.count).map(|sort| (sort, Vec::new()));
        let mut span =
            self.shard.map_or_else(|| Ok(Span::up_to(query.extent())), |shard| shard.span(query))?;
        let (mut skip, mut total) =
            (self.skip.clone().unwrap_or_default(), self.shard.is_none().then(|| query.count()).flatten());
        if query.is_indexed() && sorting.is_none() {
            span.from = (span.from + std::mem::take(&mut skip)).min(span.to.clone());
            total = Some(&span.to - &span.from);
        }
        let skip = u64::try_from(skip)
            .map_err(|_| Error::new("--skip is past the limit of 2⁶⁴ for a list that must be walked"))?;
        let wanted = skip..self.limit.map_or(u64::MAX, |limit| limit.saturating_add(skip));
        match (&total, &sorting, self.limit) {
            (Some(total), Some(_), _) => check_sortable(total)?,
            (Some(all), None, Some(_)) => total = Some(all.clone().min(wanted.end.into())),
            _ => {}
        }
        let mut output = Output::open(self.output.as_deref(), self.format == Format::Binary && !self.count)?;
        if !self.count && self.shard.is_none_or(|shard| shard.index == 1) {
            output.write(query.subject.header(self.format))?;
        }
        let progress = Progress::new(!self.count && self.output.is_none());
        Ok(Rows { query, flags: self, output, progress, span, wanted, total, seen: 0, sorting })
    }

    /// Writes a text in place of a list.
    pub(super) fn print(&self, text: String) -> Outcome {
        Output::open(self.output.as_deref(), false)?.finish_with(text)
    }

    pub(super) fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| {
            let seed = RandomState::new().hash_one(()) % 1_000_000_000;
            say(format_args!("note: --seed {seed} gives the same again"));
            seed
        })
    }

    /// Writes the representative of each given object. `read` gives a text's list and its record.
    pub(super) fn classify<S: Subject>(
        &self,
        objects: &Objects,
        like: &S,
        read: impl Fn(&str) -> Result<(S, Vec<u64>), Error>,
    ) -> Outcome {
        if self.count
            || self.sample.is_some()
            || self.skip.is_some()
            || self.shard.is_some()
            || self.limit.is_some()
        {
            return Err(Error::new(
                "--count, --sample, --skip, --limit and --shard are for lists, not for a given object",
            )
            .into());
        }
        let open = || {
            Output::open(self.output.as_deref(), self.format == Format::Binary)?
                .starting_with(like.header(self.format))
        };
        objects.answer(open, "", |text, _| {
            let ((subject, record), mut bytes) = (read(text)?, Vec::new());
            subject.encode(self.format, &subject.classify(&record).0, &mut bytes);
            Ok(bytes)
        })
    }

    pub(super) fn answer(&self, subject: impl Subject + 'static, sort: Option<Sort>) -> Outcome {
        self.run(
            &Query::new(
                subject,
                self.sample.map(|size| Sample { size, seed: self.seed(), is_uniform: true }),
            ),
            sort,
        )
    }

    pub(super) fn run(&self, query: &Query, sort: Option<Sort>) -> Outcome {
        // A list may be refused, and that must come before any output.
        if !self.count || self.shard.is_some() {
            query.subject.check_listable()?;
            query.sample.map(|_| Job::new(query.clone())).transpose()?;
        }
        query.subject.obstacle().inspect(|reason| say(format_args!("note: {reason}")));
        let mut rows = self.rows(query, sort)?;
        let total = if self.count && self.shard.is_none() && rows.total.is_none() {
            counter::count(query, self.threads())?
        } else {
            rows.total.clone()
        };
        match total {
            Some(total) if self.count => return rows.finish_with(total),
            Some(total) if total > LONG_LIST.into() => self.announce(query, &total)?,
            _ => {}
        }
        threads::run(
            query,
            rows.span.clone(),
            if query.sample.is_some_and(|sample| !sample.is_uniform) { 1 } else { self.threads() },
            &mut rows,
        )?;
        if query.sample.is_some_and(|sample| {
            !sample.is_uniform && self.shard.is_none() && rows.seen < sample.size.min(rows.wanted.end)
        }) {
            say(format_args!("note: only {} could be found", query.counted(rows.seen)));
        }
        rows.finish()
    }

    /// Times one slice to say how long the whole would take.
    fn announce(&self, query: &Query, total: &BigUint) -> Outcome {
        let (mut job, mut records, mut bytes) = (Job::new(query.clone())?, Vec::new(), Vec::new());
        let started = Instant::now();
        job.slice(
            &Span::up_to(query.extent()),
            (4 << 20) / query.bytes_per_record(self.format),
            &mut records,
        );
        query.subject.encode(self.format, &records, &mut bytes);
        let slices = ratio(total, &(records.len() / query.stride()).max(1).into());
        let time = roughly(slices * started.elapsed().as_secs_f64() / self.threads() as f64);
        say(format_args!("note: listing {}; estimated time: {time}", query.counted(total)));
        Ok(())
    }
}

impl Rows<'_> {
    /// Takes the next rows of the list, perhaps already encoded. Returns whether more are wanted.
    pub(super) fn push(&mut self, records: &[u64], bytes: Option<&[u8]>) -> Result<bool, Failure> {
        let stride = self.query.stride();
        if let Some((_, all)) = &mut self.sorting {
            all.extend_from_slice(records);
            check_sortable(&(all.len() / stride).into())?;
            return Ok(true);
        }
        let rows = (records.len() / stride) as u64;
        let word_of = |row: u64| row.saturating_sub(self.seen).min(rows) as usize * stride;
        let wanted = &records[word_of(self.wanted.start)..word_of(self.wanted.end)];
        match bytes {
            _ if self.flags.count || wanted.is_empty() => {}
            Some(bytes) if wanted.len() == records.len() => self.output.write(bytes)?,
            _ => {
                let mut bytes = Vec::new();
                self.query.subject.encode(self.flags.format, wanted, &mut bytes);
                self.output.write(bytes)?;
            }
        }
        self.seen += rows;
        Ok(self.seen < self.wanted.end)
    }

    /// Moves the progress bar. `estimate` is the share done where the total is not known.
    pub(super) fn show_progress(&mut self, estimate: impl FnOnce() -> f64) {
        let (seen, total) = (self.seen, &self.total);
        self.progress.show(seen, || {
            total.as_ref().and_then(BigUint::to_f64).map_or_else(estimate, |total| seen as f64 / total)
        });
    }

    pub(super) fn finish(mut self) -> Outcome {
        if let Some((sort, all)) = self.sorting.take() {
            self.push(&self.query.pick(&all, &self.query.order(&all, sort)?), None)?;
        }
        let seen = self.seen.into();
        self.finish_with(seen)
    }

    fn finish_with(mut self, count: BigUint) -> Outcome {
        drop(self.progress);
        if self.flags.count {
            self.output.write(format!("{count}\n"))?;
        }
        self.output.finish()
    }
}

impl Receiver for Rows<'_> {
    fn format(&self) -> Option<Format> {
        (!self.flags.count && self.sorting.is_none() && self.seen >= self.wanted.start)
            .then_some(self.flags.format)
    }

    fn receive(&mut self, batch: &Batch, position: &BigUint) -> Result<bool, Failure> {
        let wants_more = self.push(&batch.records, batch.bytes.as_deref())?;
        // The finds of a slow search should not wait in the buffer.
        self.output.flush()?;
        let query = self.query;
        self.show_progress(|| query.share_before(position));
        Ok(wants_more)
    }
}
