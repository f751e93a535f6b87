//! Questions about any list as a whole. Each names its list by link.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::entries::{Columns, Entry};
use super::{Desk, FIRST_ROWS, Outcome, Question, Span, TERMS, query};
use crate::error::Result;
use crate::formats::Format;
use crate::limits::SHORT_LIST;
use crate::list::sort::check_sortable;

/// The most words of one slice, all of which may have to be made again for one row; and its most bytes.
const SLICE_WORDS: usize = 1 << 21;
const SLICE_BYTES: usize = 1 << 20;
/// How many slices a tally may take.
const TALLY_SLICES: usize = 40;

/// Whether a list of this length appears unasked, and can be sorted.
pub fn is_short(rows: &BigUint) -> bool {
    *rows <= SHORT_LIST.into()
}

/// What is known about a list before it is made.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Outline {
    /// Its length, where a formula gives it.
    pub count: Option<BigUint>,
    /// Where the count comes from, if that shares nothing with making the list, and so checks it.
    pub counted_by: Option<String>,
    /// The number of positions.
    pub extent: BigUint,
    /// The words in one record.
    pub stride: usize,
    /// Whether each position is a row.
    pub is_indexed: bool,
    /// Whether any row can be found by its catalogue number.
    pub is_numbered: bool,
    /// What one entry is called, and several.
    pub singular: String,
    pub plural: String,
    /// Why it is empty, where that is not plain.
    pub obstacle: Option<String>,
    /// The start of the name of its file.
    pub file_stem: String,
}

/// Outlines a list. With `columns`, a list that is not known to be long is begun too, which saves the first
/// rows two journeys to a worker.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub link: String,
    pub columns: Option<Columns>,
}

#[derive(Serialize, Deserialize)]
pub struct Surveyed {
    pub outline: Outline,
    pub first_slice: Option<Sliced>,
    pub first_entries: Vec<Entry>,
}

impl Question for Survey {
    type Answer = Surveyed;

    fn answer(self, desk: &mut Desk) -> Result<Surveyed> {
        let query = query(&self.link)?;
        let (singular, plural) = query.subject.nouns();
        let outline = Outline {
            count: query.known_count(),
            counted_by: query.counted_by().map(String::from),
            extent: query.extent(),
            stride: query.stride(),
            is_indexed: query.is_indexed(),
            is_numbered: query.is_numbered(),
            singular: singular.into(),
            plural: plural.into(),
            obstacle: query.obstacle().map(String::from),
            file_stem: query.file_stem(),
        };
        let Some(columns) = self.columns.filter(|_| outline.count.as_ref().is_none_or(is_short)) else {
            return Ok(Surveyed { outline, first_slice: None, first_entries: Vec::new() });
        };
        let slice = Slice { link: self.link, span: Span::up_to(query.extent()), keep: Keep::FirstRows }
            .answer(desk)?;
        Ok(Surveyed {
            outline,
            first_entries: columns.entries(&query, &slice.first_records),
            first_slice: Some(slice),
        })
    }
}

/// What a slice is made for.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Keep {
    /// No more rows than fill the view, so that they show at once.
    FirstRows,
    /// The number of its rows.
    Count,
    /// Its rows in this format, which are attached.
    Bytes(Format),
}

/// Makes the start of a span.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Slice {
    pub link: String,
    pub span: Span,
    pub keep: Keep,
}

#[derive(Serialize, Deserialize)]
pub struct Sliced {
    pub outcome: Outcome,
    pub rows: u64,
    pub first_records: Vec<u64>,
    /// A guess at the share of the whole list's work that lies before the slice's end.
    pub share: f64,
}

impl Question for Slice {
    type Answer = Sliced;

    fn answer(self, desk: &mut Desk) -> Result<Sliced> {
        let mut records = std::mem::take(&mut desk.records);
        let mut bytes = std::mem::take(&mut desk.attachment);
        let mut first_records = Vec::new();
        let job = desk.job(&self.link)?;
        let stride = job.query.stride();
        let (outcome, rows) = match self.keep {
            Keep::FirstRows => job.skim(&self.span, FIRST_ROWS, &mut first_records),
            Keep::Count => job.skim(&self.span, SLICE_WORDS / stride, &mut first_records),
            Keep::Bytes(format) => {
                let outcome =
                    job.slice(&self.span, SLICE_BYTES / job.query.bytes_per_record(format), &mut records);
                job.query.subject.write(format, &records, &mut bytes);
                (outcome, (records.len() / stride) as u64)
            }
        };
        let share = job.query.share_before(&outcome.stop);
        desk.records = records;
        desk.attachment = bytes;
        Ok(Sliced { outcome, rows, first_records, share })
    }
}

/// Puts the records of some spans in the order that the link asks for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sort {
    pub link: String,
    pub spans: Vec<Span>,
}

#[derive(Serialize, Deserialize)]
pub struct Sorted {
    pub records: Vec<u64>,
    /// The row that each had before.
    pub places: Vec<u32>,
}

impl Question for Sort {
    type Answer = Sorted;

    fn answer(self, desk: &mut Desk) -> Result<Sorted> {
        let job = desk.job(&self.link)?;
        let stride = job.query.stride();
        let mut all = Vec::new();
        for span in self.spans {
            job.scan(span, |records| {
                all.extend_from_slice(records);
                check_sortable(&(all.len() / stride).into()).is_ok()
            });
        }
        let places = job.query.order(&all)?;
        Ok(Sorted { records: job.query.pick(&all, &places), places })
    }
}

/// What a file of the list starts with.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub link: String,
    pub format: Format,
}

impl Question for Header {
    type Answer = String;

    fn answer(self, _: &mut Desk) -> Result<String> {
        Ok(query(&self.link)?.header(self.format))
    }
}

/// Attaches some records in a format.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Write {
    pub link: String,
    pub format: Format,
    pub records: Vec<u64>,
}

impl Question for Write {
    type Answer = ();

    fn answer(self, desk: &mut Desk) -> Result<()> {
        query(&self.link).map(|query| query.subject.write(self.format, &self.records, &mut desk.attachment))
    }
}

/// A file of the list that holds just one object.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteObject {
    pub link: String,
    pub format: Format,
    pub object: String,
}

impl Question for WriteObject {
    type Answer = Vec<u8>;

    fn answer(self, _: &mut Desk) -> Result<Vec<u8>> {
        let query = query(&self.link)?;
        let mut bytes = query.header(self.format).into_bytes();
        query.subject.write(self.format, &query.record(&self.object)?, &mut bytes);
        Ok(bytes)
    }
}

/// Counts a list by a formula or a short search.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub link: String,
}

#[derive(Serialize, Deserialize)]
pub struct Tallied {
    pub count: BigUint,
    /// Otherwise the count is a lower bound.
    pub is_complete: bool,
}

impl Question for Tally {
    type Answer = Tallied;

    fn answer(self, desk: &mut Desk) -> Result<Tallied> {
        let job = desk.job(&self.link)?;
        if let Some(count) = job.query.known_count() {
            return Ok(Tallied { count, is_complete: true });
        }
        let mut rest = Span::up_to(job.query.extent());
        let mut rows = 0;
        for _ in 0..TALLY_SLICES {
            let (outcome, found) = job.skim(&rest, SLICE_WORDS, &mut Vec::new());
            rest.from = outcome.stop;
            rows += found;
        }
        Ok(Tallied { count: rows.into(), is_complete: rest.is_empty() })
    }
}

/// The way to count a list by search, if there is a quicker one than making it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct PlanCount {
    pub link: String,
}

/// The count is the sum of the records of this list, over the divisor.
#[derive(Serialize, Deserialize)]
pub struct Terms {
    pub link: String,
    pub extent: BigUint,
    pub divisor: u64,
}

impl Question for PlanCount {
    type Answer = Option<Terms>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let counter = query(&self.link)?.terms_of_count()?.map(|(_, counter)| counter);
        Ok(counter.map(|counter| Terms {
            link: self.link + TERMS,
            extent: counter.extent.clone(),
            divisor: counter.divisor,
        }))
    }
}
