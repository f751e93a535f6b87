//! What every command that lists has in common: its flags, and the path from query to output.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_bigint::BigUint;

use super::failure::{Failure, Outcome, say};
use super::input::Objects;
use super::output::Output;
use super::writer::{Choice, Part, Writer};
use super::{counter, threads};
use crate::error::{Error, ErrorKind};
use crate::formats::Format;
use crate::list::Query;
use crate::list::job::Job;
use crate::list::sample::Sample;
use crate::list::shard::Shard;
use crate::list::subject::Subject;
use crate::named::Named;
use crate::numbers::{ratio, roughly};
use crate::orbits::listing::Span;
use crate::sets::query::Sort;

/// A list with more rows than this has its size and time announced.
const LONG_LIST: u32 = 1_000_000_000;
/// Long enough that building tables and mapping memory do not decide an estimate.
const TRIAL: Duration = Duration::from_millis(100);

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
    /// Go on from the FILE.part of a run that was killed or failed, and keep it if this one is too
    #[arg(long, requires = "output")]
    pub resume: bool,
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

impl ListFlags {
    fn threads(&self) -> usize {
        self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }

    /// Opens the output for `query`. What a later release makes of the same words must be the same
    /// bytes from the same positions, or partial files need a new version.
    fn open(&self, query: &Query, sort: Option<Sort>) -> Result<Output, Failure> {
        let question = (query.link().with_some("sort", sort).with("format", self.format.name()))
            .with_some("count", self.count.then_some(1))
            .with_some("shard", self.shard)
            .with_some("skip", self.skip.as_ref())
            .with_some("limit", self.limit);
        let is_binary = self.format == Format::Binary && !self.count;
        Output::for_list(self.output.as_deref(), is_binary, Some((&question.to_string(), self.resume)))
    }

    /// For rows that come from elsewhere than the query's own listing, in any order.
    pub(super) fn writer<'a>(&'a self, query: &'a Query, sort: Option<Sort>) -> Result<Writer<'a>, Failure> {
        let open = || Output::open(self.output.as_deref(), self.format == Format::Binary && !self.count);
        Writer::new(query, self.choice(), Part::walked(query, &self.choice())?, sort, open)
    }

    fn choice(&self) -> Choice {
        let Self { format, count, shard, limit, .. } = *self;
        Choice {
            format,
            count,
            shard,
            skip: self.skip.clone(),
            limit,
            prints_rows: !count && self.output.is_none(),
        }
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
            || self.resume
        {
            return Err(Error::new(ErrorKind::Unsupported,
                "--count, --sample, --skip, --limit, --shard and --resume are for lists, not for a given object",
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
        if self.resume && query.sample.is_some() && self.seed.is_none() {
            return Err(Error::new(
                ErrorKind::Invalid,
                "--resume needs --seed, so that chance chooses the same again",
            )
            .into());
        }
        // A list may be refused, and that must come before any output.
        if !self.count || self.shard.is_some() {
            query.subject.check_listable()?;
            query.sample.map(|_| Job::new(query.clone())).transpose()?;
        }
        query.subject.obstacle().inspect(|reason| say(format_args!("note: {reason}")));
        let part = if sort.is_some() {
            Part::walked(query, &self.choice())
        } else {
            Part::sought(query, &self.choice())
        }?;
        if let Some(total) = part.total.as_ref().filter(|_| self.count) {
            return self.open(query, None)?.finish_with(format!("{total}\n"));
        }
        let terms = if self.count { query.terms_of_count()? } else { None };
        if let Some(terms) = terms.filter(|(terms, _)| self.shard.is_none() || terms.has_divisible_terms()) {
            let (extent, mut output) = (terms.0.extent(), self.open(&terms.0, None)?);
            let span = self.shard.map_or_else(|| Span::up_to(extent.clone()), |shard| shard.of(&extent));
            let count = counter::count(terms, span, self.threads(), &mut output)?;
            return output.finish_with(format!("{count}\n"));
        }
        let mut writer = Writer::new(query, self.choice(), part, sort, || self.open(query, sort))?;
        if let Some(total) = writer.part.total.as_ref().filter(|&total| *total > LONG_LIST.into()) {
            self.announce(query, total)?;
        }
        let search = query.sample.filter(|sample| !sample.is_uniform);
        threads::run(
            query,
            writer.part.span.clone(),
            if search.is_some() { 1 } else { self.threads() },
            &mut writer,
        )?;
        if search.is_some_and(|search| {
            self.shard.is_none() && writer.seen < search.size.min(writer.part.wanted.end)
        }) {
            say(format_args!("note: only {} could be found", query.counted(writer.seen)));
        }
        writer.finish()
    }

    /// Times the start of the list to say how long the whole would take.
    fn announce(&self, query: &Query, total: &BigUint) -> Outcome {
        let (mut job, mut records, mut bytes) = (Job::new(query.clone())?, Vec::new(), Vec::new());
        let (mut rest, mut rows, started) = (Span::up_to(query.extent()), 0, Instant::now());
        while started.elapsed() < TRIAL && !rest.is_empty() {
            rest.from = job.slice(&rest, (1 << 20) / query.bytes_per_record(self.format), &mut records).stop;
            bytes.clear();
            query.subject.encode(self.format, &records, &mut bytes);
            rows += records.len() / query.stride();
        }
        let trials = ratio(total, &rows.max(1).into());
        let time = roughly(trials * started.elapsed().as_secs_f64() / self.threads() as f64);
        say(format_args!("note: listing {}; estimated time: {time}", query.counted(total)));
        Ok(())
    }
}
