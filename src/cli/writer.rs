//! Chooses the part of a list that the flags ask for, and writes its rows as they come.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::failure::{Failure, Outcome, say};
use super::output::Output;
use super::progress::Progress;
use super::threads::{Batch, Receiver};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::Format;
use crate::list::shard::Shard;
use crate::list::{Query, check_sortable};
use crate::orbits::listing::Span;
use crate::sets::query::Sort;

/// What the flags ask of a list.
#[derive(Clone)]
pub(super) struct Choice {
    pub format: Format,
    pub count: bool,
    pub shard: Option<Shard>,
    pub skip: Option<BigUint>,
    pub limit: Option<u64>,
    /// Whether rows go to standard output.
    pub prints_rows: bool,
}

pub(super) struct Part {
    /// The positions to run, and the rows among theirs that are wanted.
    pub span: Span,
    pub wanted: Range<u64>,
    /// How many rows the run will see, where that is known.
    pub total: Option<BigUint>,
}

impl Part {
    /// The shard, whose skipped rows are made and dropped.
    pub(super) fn walked(query: &Query, flags: &Choice) -> Result<Self> {
        let skip = u64::try_from(flags.skip.clone().unwrap_or_default());
        let skip = skip.map_err(|_| {
            Error::new(ErrorKind::PastLimit, "--skip is past the limit of 2⁶⁴ for a list that must be walked")
        })?;
        let wanted = skip..flags.limit.map_or(u64::MAX, |limit| limit.saturating_add(skip));
        Ok(match flags.shard {
            None => Self { span: Span::up_to(query.extent()), wanted, total: query.count() },
            Some(_) if query.is_numbered() => Self { wanted, ..Self::numbered(query, flags, None) },
            Some(shard) => Self { span: shard.span(query)?, wanted, total: None },
        })
    }

    /// The same without the skipped rows, where the list allows that.
    pub(super) fn sought(query: &Query, flags: &Choice) -> Result<Self> {
        if query.is_indexed() || query.is_numbered() {
            return Ok(Self::numbered(query, flags, flags.skip.as_ref()));
        }
        Self::walked(query, flags)
    }

    fn numbered(query: &Query, flags: &Choice, skip: Option<&BigUint>) -> Self {
        let all = query.count().unwrap_or_default();
        let Span { from, to } = flags.shard.map_or_else(|| Span::up_to(all.clone()), |shard| shard.of(&all));
        let from = (from + skip.cloned().unwrap_or_default()).min(to.clone());
        let position = |row: &BigUint| {
            let is_plain = query.is_indexed() || flags.count || *row == BigUint::ZERO;
            row.to_u64()
                .filter(|_| !is_plain)
                .and_then(|row| query.subject.seek(row, None))
                .unwrap_or_else(|| row.clone())
        };
        let span = Span { from: position(&from), to: position(&to) };
        Self { span, wanted: 0..flags.limit.unwrap_or(u64::MAX), total: Some(to - from) }
    }
}

pub(super) struct Writer<'a> {
    query: &'a Query,
    flags: Choice,
    output: Output,
    progress: Progress,
    pub part: Part,
    pub seen: u64,
    /// How many of those an earlier run saw.
    resumed: u64,
    /// The order that was asked for, and all rows so far.
    sorting: Option<(Sort, Vec<u64>)>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        query: &'a Query,
        flags: Choice,
        mut part: Part,
        sort: Option<Sort>,
        open: impl FnOnce() -> std::result::Result<Output, Failure>,
    ) -> std::result::Result<Self, Failure> {
        let (sorting, mut seen) = (sort.filter(|_| !flags.count).map(|sort| (sort, Vec::new())), 0);
        match (&part.total, &sorting, flags.limit) {
            (Some(total), Some(_), _) => check_sortable(total)?,
            (Some(all), None, Some(_)) => part.total = Some(all.clone().min(part.wanted.end.into())),
            _ => {}
        }
        let mut output = open()?;
        if let Some(start) = output.start() {
            (part.span.from, seen) = (start.position, start.tally.to_u64().unwrap_or(u64::MAX));
            say(format_args!("note: resuming after {}", query.counted(seen)));
        } else if !flags.count && flags.shard.is_none_or(|shard| shard.index == 1) {
            output.write(query.subject.header(flags.format))?;
        }
        // Rows that are skipped are not printed, so a bar can show the way to the first that is.
        let progress = Progress::new(flags.prints_rows && seen >= part.wanted.start);
        Ok(Self { query, flags, output, progress, part, seen, resumed: seen, sorting })
    }

    /// Whether the records can be written as they lie in memory.
    fn is_raw(&self) -> bool {
        cfg!(target_endian = "little")
            && self.flags.format == Format::Binary
            && self.query.subject.records_are_codes()
    }

    /// Takes the next rows of the list, perhaps already encoded. Returns whether more are wanted.
    pub(super) fn push(
        &mut self,
        records: &[u64],
        bytes: Option<&[u8]>,
    ) -> std::result::Result<bool, Failure> {
        let stride = self.query.stride();
        if let Some((_, all)) = &mut self.sorting {
            all.extend_from_slice(records);
            check_sortable(&(all.len() / stride).into())?;
            return Ok(true);
        }
        let (rows, Range { start, end }) = ((records.len() / stride) as u64, self.part.wanted.clone());
        let word_of = |row: u64| row.saturating_sub(self.seen).min(rows) as usize * stride;
        let wanted = &records[word_of(start)..word_of(end)];
        if !wanted.is_empty() && self.seen <= start && self.flags.prints_rows {
            self.progress = Progress::new(true);
        }
        match bytes {
            _ if self.flags.count || wanted.is_empty() => {}
            _ if self.is_raw() => self.output.write(bytemuck::cast_slice::<_, u8>(wanted))?,
            Some(bytes) if wanted.len() == records.len() => self.output.write(bytes)?,
            _ => {
                let mut bytes = Vec::new();
                self.query.subject.encode(self.flags.format, wanted, &mut bytes);
                self.output.write(bytes)?;
            }
        }
        self.seen += rows;
        Ok(self.seen < end)
    }

    /// Moves the progress bar. `estimate` is the share done where the total is not known.
    pub(super) fn show_progress(&mut self, estimate: impl FnOnce() -> f64) {
        let Self { seen, resumed, ref part, .. } = *self;
        let goal = if seen < part.wanted.start {
            Some(part.wanted.start as f64)
        } else {
            part.total.as_ref().and_then(BigUint::to_f64)
        };
        self.progress.show(seen - resumed, || {
            goal.map_or_else(estimate, |goal| (seen - resumed) as f64 / (goal - resumed as f64))
        });
    }

    pub(super) fn finish(mut self) -> Outcome {
        if let Some((sort, all)) = self.sorting.take() {
            self.push(&self.query.pick(&all, &self.query.order(&all, sort)?), None)?;
        }
        drop(self.progress);
        if self.flags.count {
            self.output.write(format!("{}\n", self.seen))?;
        }
        self.output.finish()
    }
}

impl Receiver for Writer<'_> {
    fn format(&self) -> Option<Format> {
        let is_written = !self.flags.count && self.sorting.is_none() && self.seen >= self.part.wanted.start;
        (is_written && !self.is_raw()).then_some(self.flags.format)
    }

    fn receive(&mut self, batch: &Batch, position: &BigUint) -> std::result::Result<bool, Failure> {
        let wants_more = self.push(&batch.records, batch.bytes.as_deref())?;
        if self.sorting.is_none() {
            self.output.reach(position, || self.seen.into())?;
        }
        let query = self.query;
        self.show_progress(|| query.share_before(position));
        Ok(wants_more)
    }
}
