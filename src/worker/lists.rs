//! Questions about any list. Each names its list by link.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::error::Result;
use crate::formats::Format;
use crate::list::job::{FIRST_ROWS, Outcome};
use crate::list::{Query, check_sortable};
use crate::orbits::listing::Span;
use crate::sets::query::Sort;

/// The most words of one slice, all of which may have to be made again for one row; and its most bytes.
const SLICE_WORDS: usize = 1 << 20;
const SLICE_BYTES: usize = 1 << 20;
/// How many slices a tally may take.
const TALLY_SLICES: usize = 40;

/// The length of the list, where a formula gives it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Count(pub String);

impl Question for Count {
    type Answer = Option<BigUint>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Query::from_link(&self.0)?.count())
    }
}

/// Produces the start of a span. With a format, the encoded rows are attached.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slice {
    pub link: String,
    pub span: Span,
    pub format: Option<Format>,
    /// Asks for no more than the rows that fill the view, so that they show at once.
    pub is_brief: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Sliced {
    pub outcome: Outcome,
    pub rows: u64,
    pub first_records: Vec<u64>,
}

impl Question for Slice {
    type Answer = Sliced;

    fn answer(self, desk: &mut Desk) -> Result<Sliced> {
        let Some(format) = self.format else {
            let job = desk.job(&self.link)?;
            let mut first_records = Vec::new();
            let (outcome, rows) = job.skim(
                &self.span,
                if self.is_brief { FIRST_ROWS } else { SLICE_WORDS / job.query.stride() },
                &mut first_records,
            );
            return Ok(Sliced { outcome, rows, first_records });
        };
        let mut records = std::mem::take(&mut desk.records);
        let mut bytes = std::mem::take(&mut desk.attachment);
        let job = desk.job(&self.link)?;
        let outcome = job.slice(&self.span, SLICE_BYTES / job.query.bytes_per_record(format), &mut records);
        job.query.subject.encode(format, &records, &mut bytes);
        let rows = (records.len() / job.query.stride()) as u64;
        (desk.records, desk.attachment) = (records, bytes);
        Ok(Sliced { outcome, rows, first_records: Vec::new() })
    }
}

/// Makes some records of a span again.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rows {
    pub link: String,
    pub span: Span,
    pub skip: u64,
    pub take: usize,
}

impl Question for Rows {
    type Answer = Vec<u64>;

    fn answer(self, desk: &mut Desk) -> Result<Vec<u64>> {
        let job = desk.job(&self.link)?;
        let stride = job.query.stride();
        let mut skip = self.skip * stride as u64;
        let wanted = self.take * stride;
        let mut found = Vec::new();
        job.scan(self.span, |records| {
            let skipped = skip.min(records.len() as u64);
            skip -= skipped;
            found.extend(records[skipped as usize..].iter().take(wanted - found.len()));
            found.len() < wanted
        });
        Ok(found)
    }
}

/// Some rows of a numbered list. A row nearby that is `known`, with its record, saves the search.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct NumberedRows {
    pub link: String,
    pub first: u64,
    pub take: usize,
    pub known: Option<(u64, Vec<u64>)>,
}

impl Question for NumberedRows {
    type Answer = Vec<u64>;

    fn answer(self, desk: &mut Desk) -> Result<Vec<u64>> {
        let Self { link, first, take, known } = self;
        let query = &desk.job(&link)?.query;
        let from = query.subject.seek(first, known.as_ref().map(|(row, record)| (*row, &record[..])));
        let span = Span { from: from.unwrap_or_else(|| query.extent()), to: query.extent() };
        Rows { link, span, skip: 0, take }.answer(desk)
    }
}

/// The row of a record in a numbered list.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct RowOf(pub String, pub Vec<u64>);

impl Question for RowOf {
    type Answer = Option<BigUint>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Query::from_link(&self.0)?.subject.row_of(&self.1))
    }
}

/// The position at which a record is listed, if it is.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Position(pub String, pub Vec<u64>);

impl Question for Position {
    type Answer = Option<BigUint>;

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer> {
        Ok(desk.job(&self.0)?.position(&self.1))
    }
}

/// How many rows of a span come before a record.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Find(pub String, pub Span, pub Vec<u64>);

impl Question for Find {
    type Answer = Option<u64>;

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer> {
        let Self(link, span, wanted) = self;
        let mut before = 0;
        let mut found = None;
        desk.job(&link)?.scan(span, |records| {
            found = records
                .chunks(wanted.len())
                .position(|record| record == wanted)
                .map(|row| before + row as u64);
            before += (records.len() / wanted.len()) as u64;
            found.is_none()
        });
        Ok(found)
    }
}

/// The records of some spans in another order, and the place that each had.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sorted(pub String, pub Vec<Span>, pub Sort);

impl Question for Sorted {
    type Answer = (Vec<u64>, Vec<u32>);

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer> {
        let job = desk.job(&self.0)?;
        let stride = job.query.stride();
        let mut all = Vec::new();
        for span in self.1 {
            job.scan(span, |records| {
                all.extend_from_slice(records);
                check_sortable(&(all.len() / stride).into()).is_ok()
            });
        }
        let order = job.query.order(&all, self.2)?;
        Ok((job.query.pick(&all, &order), order))
    }
}

/// Attaches the encoding of some records.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Encode(pub String, pub Format, pub Vec<u64>);

impl Question for Encode {
    type Answer = ();

    fn answer(self, desk: &mut Desk) -> Result<()> {
        Query::from_link(&self.0).map(|query| query.subject.encode(self.1, &self.2, &mut desk.attachment))
    }
}

/// The length of a list if a formula or a short search gives it (`true`), else a lower bound.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally(pub String);

impl Question for Tally {
    type Answer = (BigUint, bool);

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer> {
        let job = desk.job(&self.0)?;
        if let Some(count) = job.query.count() {
            return Ok((count, true));
        }
        let mut rest = Span::up_to(job.query.extent());
        let mut rows = 0;
        for _ in 0..TALLY_SLICES {
            let (outcome, found) = job.skim(&rest, SLICE_WORDS, &mut Vec::new());
            (rest.from, rows) = (outcome.stop, rows + found);
        }
        Ok((rows.into(), rest.is_empty()))
    }
}

/// The representative of a record, and the size of its class.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Classify(pub String, pub Vec<u64>);

impl Question for Classify {
    type Answer = (Vec<u64>, BigUint);

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Query::from_link(&self.0)?.subject.classify(&self.1))
    }
}
