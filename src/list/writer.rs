//! Chooses the part of a list that a run asks for, and turns its records into batches as they come.

use std::fmt;
use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::sort::check_sortable;
use super::threads::{Receiver, Slice};
use super::{Options, Query};
use crate::error::{Result, refuse};
use crate::formats::Format;
use crate::orbits::listing::Span;

/// Where a run has got to. With the bytes up to here, it is all that [`Run::resuming`](super::Run::resuming) needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checkpoint {
    /// The first candidate that has not been tried.
    pub position: BigUint,
    /// The entries so far or, in a count by terms, their sum.
    pub tally: BigUint,
}

impl Checkpoint {
    /// A checkpoint from the two numbers of one that was stored.
    pub fn new(position: BigUint, tally: BigUint) -> Self {
        Self { position, tally }
    }
}

/// The next piece of a run's output, and how far the run has come.
pub struct Batch<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) entries: usize,
    pub(super) found: u64,
    // These two cost arithmetic on big numbers, and are seldom asked for.
    pub(super) share: &'a dyn Fn() -> f64,
    pub(super) checkpoint: &'a dyn Fn() -> Option<Checkpoint>,
}

impl Batch<'_> {
    /// Whole entries in the run's format, or its header. The bytes of all batches make the file.
    pub fn bytes(&self) -> &[u8] {
        self.bytes
    }

    /// How many entries the bytes hold.
    pub fn entries(&self) -> usize {
        self.entries
    }

    /// How many entries the run has found or counted so far.
    pub fn found(&self) -> u64 {
        self.found
    }

    /// The part of the run that is done, from 0 to 1: exact if its length is known, and otherwise a guess.
    pub fn share_done(&self) -> f64 {
        (self.share)()
    }

    /// Where the run could be resumed once these bytes are stored, if it can be from here.
    pub fn checkpoint(&self) -> Option<Checkpoint> {
        (self.checkpoint)()
    }
}

impl fmt::Debug for Batch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("entries", &self.entries)
            .field("found", &self.found)
            .finish_non_exhaustive()
    }
}

/// Takes a batch, and returns whether it wants more.
pub(super) type Sink<'a> = &'a mut (dyn FnMut(&Batch) -> bool + Send);

#[derive(Debug)]
pub(super) struct Part {
    /// The positions to run, and the rows among theirs that are wanted.
    span: Span,
    wanted: Range<u64>,
    /// How many rows the run will see, where that is known.
    pub total: Option<BigUint>,
}

impl Part {
    /// The shard, whose skipped rows are made and dropped.
    pub(super) fn walked(query: &Query, options: &Options) -> Result<Self> {
        let Ok(skip) = u64::try_from(options.skip.clone().unwrap_or_default()) else {
            refuse!(PastLimit, "--skip is past the limit of 2⁶⁴ for a list that must be walked");
        };
        let wanted = skip..options.limit.map_or(u64::MAX, |limit| limit.saturating_add(skip));
        Ok(match options.shard {
            None => Self { span: Span::up_to(query.extent()), wanted, total: query.known_count() },
            Some(_) if query.is_numbered() => Self { wanted, ..Self::numbered(query, options, None) },
            Some(shard) => Self { span: shard.span(query)?, wanted, total: None },
        })
    }

    /// The same without the skipped rows, where the list allows that.
    pub(super) fn sought(query: &Query, options: &Options) -> Result<Self> {
        if query.is_indexed() || query.is_numbered() {
            return Ok(Self::numbered(query, options, options.skip.as_ref().filter(|_| !options.count_only)));
        }
        Self::walked(query, options)
    }

    fn numbered(query: &Query, options: &Options, skip: Option<&BigUint>) -> Self {
        let all = query.known_count().unwrap_or_default();
        let Span { from, to } =
            options.shard.map_or_else(|| Span::up_to(all.clone()), |shard| shard.of(&all));
        let from = (from + skip.cloned().unwrap_or_default()).min(to.clone());
        let position = |row: &BigUint| {
            let is_own_position = query.is_indexed() || options.count_only || *row == BigUint::ZERO;
            let sought =
                row.to_u64().filter(|_| !is_own_position).and_then(|row| query.subject.seek(row, None));
            sought.unwrap_or_else(|| row.clone())
        };
        let span = Span { from: position(&from), to: position(&to) };
        Self { span, wanted: 0..options.limit.unwrap_or(u64::MAX), total: Some(to - from) }
    }

    /// Refuses to sort a long part. Any other ends at its limit.
    pub(super) fn checked(mut self, query: &Query, options: &Options) -> Result<Self> {
        match (&self.total, query.sort()) {
            _ if options.count_only => {}
            (Some(total), Some(_)) => check_sortable(total)?,
            (Some(total), None) if options.limit.is_some() => {
                self.total = Some(total.clone().min(self.wanted.end.into()));
            }
            _ => {}
        }
        Ok(self)
    }
}

pub(super) struct Writer<'a> {
    query: &'a Query,
    options: &'a Options,
    part: Part,
    sink: Sink<'a>,
    seen: u64,
    /// How many of those an earlier run saw, if there was one.
    resumed: Option<u64>,
    /// All rows so far, if they are to be sorted.
    unsorted: Option<Vec<u64>>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        query: &'a Query,
        options: &'a Options,
        mut part: Part,
        start: Option<Checkpoint>,
        sink: Sink<'a>,
    ) -> Self {
        let resumed = start.map(|start| {
            part.span.from = start.position;
            start.tally.to_u64().unwrap_or(u64::MAX)
        });
        if options.count_only {
            part.wanted = 0..u64::MAX;
        }
        let unsorted = (query.sort().is_some() && !options.count_only).then(Vec::new);
        Self { query, options, part, sink, seen: resumed.unwrap_or(0), resumed, unsorted }
    }

    pub(super) fn span(&self) -> Span {
        self.part.span.clone()
    }

    /// Passes on the header, if this part has one. Returns whether more is wanted.
    pub(super) fn begin(&mut self) -> bool {
        let is_first = self.resumed.is_none() && self.options.shard.is_none_or(|shard| shard.index() == 1);
        let header = self.query.header(self.options.format);
        !is_first || self.options.count_only || self.pass_on(header.as_bytes(), 0, None)
    }

    /// Whether the records can be written as they lie in memory.
    fn is_raw(&self) -> bool {
        cfg!(target_endian = "little")
            && self.options.format == Format::Binary
            && self.query.subject.records_are_codes()
    }

    /// Takes the next rows of the list, perhaps already `written`, which end at `position`. Returns whether
    /// more are wanted.
    pub(super) fn push(
        &mut self,
        records: &[u64],
        written: Option<&[u8]>,
        position: Option<&BigUint>,
    ) -> Result<bool> {
        let stride = self.query.stride();
        if let Some(all) = &mut self.unsorted {
            all.extend_from_slice(records);
            check_sortable(&(all.len() / stride).into())?;
            return Ok(self.pass_on(&[], 0, position));
        }
        let rows = (records.len() / stride) as u64;
        let word_of = |row: u64| row.saturating_sub(self.seen).min(rows) as usize * stride;
        let wanted = match self.options.count_only {
            true => &[],
            false => &records[word_of(self.part.wanted.start)..word_of(self.part.wanted.end)],
        };
        let mut own = Vec::new();
        let bytes = match written {
            _ if wanted.is_empty() => &[],
            _ if self.is_raw() => bytemuck::cast_slice(wanted),
            Some(bytes) if wanted.len() == records.len() => bytes,
            _ => {
                self.query.subject.write(self.options.format, wanted, &mut own);
                &own
            }
        };
        self.seen += rows;
        Ok(self.pass_on(bytes, wanted.len() / stride, position) && self.seen < self.part.wanted.end)
    }

    fn pass_on(&mut self, bytes: &[u8], entries: usize, position: Option<&BigUint>) -> bool {
        let Self { query, ref part, seen, .. } = *self;
        let resumed = self.resumed.unwrap_or(0);
        let is_resumable = self.unsorted.is_none();
        let share = || {
            // While rows are skipped, the goal is the first that is not.
            let goal = match &part.total {
                _ if seen < part.wanted.start => Some(part.wanted.start as f64),
                total => total.as_ref().and_then(BigUint::to_f64),
            };
            match goal {
                Some(goal) => ((seen - resumed) as f64 / (goal - resumed as f64).max(1.0)).min(1.0),
                None => position.map_or(0.0, |position| query.share_before(position)),
            }
        };
        let checkpoint = || Some(Checkpoint::new(position.filter(|_| is_resumable)?.clone(), seen.into()));
        (self.sink)(&Batch { bytes, entries, found: seen - resumed, share: &share, checkpoint: &checkpoint })
    }

    pub(super) fn finish(mut self) -> Result<BigUint> {
        if let Some(all) = self.unsorted.take() {
            self.push(&self.query.pick(&all, &self.query.order(&all)?), None, None)?;
        }
        Ok(self.seen.min(self.part.wanted.end).into())
    }
}

impl Receiver for Writer<'_> {
    fn format(&self) -> Option<Format> {
        let is_written =
            !self.options.count_only && self.unsorted.is_none() && self.seen >= self.part.wanted.start;
        (is_written && !self.is_raw()).then_some(self.options.format)
    }

    fn receive(&mut self, slice: &Slice, position: &BigUint) -> Result<bool> {
        self.push(&slice.records, slice.bytes.as_deref(), Some(position))
    }
}
