//! Questions about single rows of a list: what they hold, and where they are.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Desk, Question, Span, numbers, query};
use crate::error::Result;
use crate::list::Query;

/// What a table shows about each entry.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Columns {
    /// Names of fields of the list's JSON.
    pub facts: Vec<String>,
    pub has_class_size: bool,
}

/// One row of a list, ready to be drawn.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub record: Vec<u64>,
    /// The numbers of the object's line of text.
    pub object: Vec<usize>,
    /// The items of each fact that was asked for.
    pub facts: Vec<Vec<String>>,
    pub class_size: Option<BigUint>,
}

fn items(fact: Value) -> Vec<String> {
    match fact {
        Value::Null => Vec::new(),
        Value::Array(parts) => parts.into_iter().flat_map(items).collect(),
        Value::String(text) => vec![text],
        other => vec![other.to_string()],
    }
}

impl Columns {
    pub(super) fn entries(&self, query: &Query, records: &[u64]) -> Vec<Entry> {
        let names: Vec<_> = self.facts.iter().map(String::as_str).collect();
        let entry = |record: &[u64]| Entry {
            record: record.to_vec(),
            object: numbers(query, record),
            facts: query.subject.facts(record, &names).into_iter().map(items).collect(),
            class_size: self.has_class_size.then(|| query.subject.classify(record).1),
        };
        records.chunks(query.stride()).map(entry).collect()
    }
}

/// The entries of some records.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Entries {
    pub link: String,
    pub records: Vec<u64>,
    pub columns: Columns,
}

impl Question for Entries {
    type Answer = Vec<Entry>;

    fn answer(self, _: &mut Desk) -> Result<Vec<Entry>> {
        Ok(self.columns.entries(&query(&self.link)?, &self.records))
    }
}

/// Makes some rows of a span again.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Rows {
    pub link: String,
    pub span: Span,
    pub skip: u64,
    pub take: usize,
    pub columns: Columns,
}

impl Question for Rows {
    type Answer = Vec<Entry>;

    fn answer(self, desk: &mut Desk) -> Result<Vec<Entry>> {
        let job = desk.job(&self.link)?;
        let mut skip = self.skip * job.query.stride() as u64;
        let wanted = self.take * job.query.stride();
        let mut found = Vec::new();
        job.scan(self.span, |records| {
            let skipped = skip.min(records.len() as u64);
            skip -= skipped;
            found.extend(records[skipped as usize..].iter().take(wanted - found.len()));
            found.len() < wanted
        });
        Ok(self.columns.entries(&job.query, &found))
    }
}

/// A row whose record is known.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Landmark {
    pub row: u64,
    pub record: Vec<u64>,
}

/// Some rows of a numbered list. A landmark nearby saves the search.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NumberedRows {
    pub link: String,
    pub first: u64,
    pub take: usize,
    pub near: Option<Landmark>,
    pub columns: Columns,
}

impl Question for NumberedRows {
    type Answer = Vec<Entry>;

    fn answer(self, desk: &mut Desk) -> Result<Vec<Entry>> {
        let Self { link, first, take, near, columns } = self;
        let query = &desk.job(&link)?.query;
        let from = query.subject.seek(first, near.as_ref().map(|near| (near.row, &near.record[..])));
        let span = Span { from: from.unwrap_or_else(|| query.extent()), to: query.extent() };
        Rows { link, span, skip: 0, take, columns }.answer(desk)
    }
}

/// The row of a record in a numbered list.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RowOf {
    pub link: String,
    pub record: Vec<u64>,
}

impl Question for RowOf {
    type Answer = Option<BigUint>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(query(&self.link)?.subject.row_of(&self.record))
    }
}

/// The position at which a record is listed, if it is.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Position {
    pub link: String,
    pub record: Vec<u64>,
}

impl Question for Position {
    type Answer = Option<BigUint>;

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer> {
        Ok(desk.job(&self.link)?.position(&self.record))
    }
}

/// How many rows of a span come before a record.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Find {
    pub link: String,
    pub span: Span,
    pub record: Vec<u64>,
}

impl Question for Find {
    type Answer = Option<u64>;

    fn answer(self, desk: &mut Desk) -> Result<Self::Answer> {
        let stride = self.record.len();
        let mut before = 0;
        let mut found = None;
        desk.job(&self.link)?.scan(self.span, |records| {
            found = records
                .chunks(stride)
                .position(|record| record == self.record)
                .map(|row| before + row as u64);
            before += (records.len() / stride) as u64;
            found.is_none()
        });
        Ok(found)
    }
}

/// Which member of its class a list holds.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Listed {
    Representative,
    /// A search for rows lists the member that matches.
    AsItStands,
}

/// The record by which a list would hold an object.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RecordOf {
    pub link: String,
    pub object: String,
    pub listed: Listed,
}

impl Question for RecordOf {
    type Answer = Vec<u64>;

    fn answer(self, _: &mut Desk) -> Result<Vec<u64>> {
        let query = query(&self.link)?;
        let record = query.record(&self.object)?;
        Ok(if self.listed == Listed::AsItStands { record } else { query.subject.classify(&record).0 })
    }
}

/// The size of a record's class.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ClassSize {
    pub link: String,
    pub record: Vec<u64>,
}

impl Question for ClassSize {
    type Answer = BigUint;

    fn answer(self, _: &mut Desk) -> Result<BigUint> {
        Ok(query(&self.link)?.subject.classify(&self.record).1)
    }
}
