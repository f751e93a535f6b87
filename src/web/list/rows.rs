//! Makes the rows in view again from a run's checkpoints, and finds the row of a record.

use std::collections::VecDeque;
use std::ops::Range;

use super::run::Run;
use crate::error::Result;
use crate::query::job::FIRST_ROWS;
use crate::web::platform::pool::ask;
use crate::worker::lists::{Find, Position, Rows};

const PAGE: u64 = FIRST_ROWS as u64;
const KEPT_PAGES: usize = 24;

/// The pages of records that were fetched last.
#[derive(Default)]
pub(super) struct Pages(VecDeque<(u64, Vec<u64>)>);

impl Pages {
    /// The record of a row, and its number in the unsorted list.
    pub(super) fn row(&self, run: &Run, row: u64) -> Option<(Vec<u64>, u64)> {
        let stride = run.query.stride();
        let nth = |records: &[u64], row: u64| records.chunks(stride).nth(row as usize).map(<[u64]>::to_vec);
        if let Some((records, places)) = &run.state().sorted {
            return Some((nth(records, row)?, u64::from(places[row as usize]) + 1));
        }
        let (_, records) = self.0.iter().find(|(page, _)| *page == row / PAGE)?;
        Some((nth(records, row % PAGE)?, row + 1))
    }

    /// The first page that `rows` lack; or else one beside them, where a scroll would lead.
    pub(super) fn wanted(&self, run: &Run, rows: &Range<u64>) -> Option<u64> {
        let beside = [rows.end + PAGE / 2, rows.start.saturating_sub(PAGE / 2)];
        rows.clone()
            .chain(beside)
            .find(|&row| row < run.rows() && self.row(run, row).is_none())
            .map(|row| row / PAGE)
    }

    pub(super) fn insert(&mut self, page: u64, records: Vec<u64>) {
        self.0.retain(|(known, _)| *known != page);
        self.0.push_front((page, records));
        self.0.truncate(KEPT_PAGES);
    }
}

pub(super) async fn fetch(run: &Run, page: u64) -> Result<Vec<u64>> {
    let (wanted, stride) = (page * PAGE..(page + 1) * PAGE, run.query.stride());
    let points = run.state().checkpoints.covering(&wanted);
    let mut records = Vec::new();
    for point in points {
        let skip = wanted.start.saturating_sub(point.rows.start);
        let take = (wanted.end.min(point.rows.end) - point.rows.start - skip) as usize;
        if (skip + take as u64) * stride as u64 <= point.kept.len() as u64 {
            records.extend_from_slice(&point.kept[skip as usize * stride..][..take * stride]);
        } else {
            records.extend(ask(Rows { link: run.link.clone(), span: point.span, skip, take }).await?);
        }
    }
    Ok(records)
}

/// The row of a record, if it is among those generated.
pub(super) async fn locate(run: &Run, record: Vec<u64>) -> Result<Option<u64>> {
    if let Some((records, _)) = &run.state().sorted {
        return Ok(records.chunks(record.len()).position(|other| other == record).map(|row| row as u64));
    }
    let position = ask(Position(run.link.clone(), record.clone())).await?;
    let Some(point) = position.and_then(|position| run.state().checkpoints.holding(&position)) else {
        return Ok(None);
    };
    Ok(ask(Find(run.link.clone(), point.span, record)).await?.map(|row| point.rows.start + row))
}
