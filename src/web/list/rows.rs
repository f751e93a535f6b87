//! Makes the rows in view again, and finds the row of a record.

use std::collections::VecDeque;
use std::ops::Range;

use gloo::timers::future::TimeoutFuture;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::run::{Row, Run};
use crate::error::Result;
use crate::list::job::FIRST_ROWS;
use crate::orbits::listing::Span;
use crate::web::platform::pool::ask;
use crate::worker::lists::{Find, NumberedRows, Position, RowOf, Rows};

const PAGE: u64 = FIRST_ROWS as u64;
/// How near a known row must be to count as a help, and how long a search without one waits to be
/// sure that the scroll has come to rest.
const NEAR: u64 = 100_000;
const SEARCH_MILLISECONDS: u32 = 40;
const KEPT_PAGES: usize = 24;

pub(super) fn each(rows: &Range<Row>) -> impl Iterator<Item = Row> + use<> {
    let end = rows.end.clone();
    std::iter::successors(Some(rows.start.clone()), |row| Some(row + 1)).take_while(move |row| *row < end)
}

/// The pages of records that were fetched last.
#[derive(Default)]
pub(super) struct Pages(VecDeque<(BigInt, Vec<u64>)>);

impl Pages {
    /// The record of a row, and its number in the unsorted list.
    pub(super) fn row(&self, run: &Run, row: &Row) -> Option<(Vec<u64>, Row)> {
        let nth =
            |records: &[u64], row: usize| records.chunks(run.query.stride()).nth(row).map(<[u64]>::to_vec);
        if let Some((records, places)) = &run.state().sorted {
            return Some((nth(records, row.to_usize()?)?, (places[row.to_usize()?] + 1).into()));
        }
        let (_, records) = self.0.iter().find(|(page, _)| *page == row / PAGE)?;
        Some((nth(records, (row % PAGE).to_usize()?)?, row + 1))
    }

    /// The first page that `rows` lack; or else one beside them, where a scroll would lead.
    pub(super) fn wanted(&self, run: &Run, rows: &Range<Row>) -> Option<BigInt> {
        let beside = [&rows.end + PAGE / 2, &rows.start - PAGE / 2];
        let all = Row::ZERO..run.rows();
        each(rows)
            .chain(beside)
            .find(|row| all.contains(row) && self.row(run, row).is_none())
            .map(|row| row / PAGE)
    }

    /// A row near a page whose record is known: `selected`, or one that was fetched.
    pub(super) fn near(
        &self,
        run: &Run,
        page: &BigInt,
        selected: Option<(&Row, &[u64])>,
    ) -> Option<(u64, Vec<u64>)> {
        let fetched = self
            .0
            .iter()
            .filter_map(|(page, records)| Some((page * PAGE, records.get(..run.query.stride())?)));
        let known = fetched.chain(selected.map(|(row, record)| (row.clone(), record)));
        let first = (page * PAGE).to_u64()?;
        let known = known.filter_map(|(row, record)| {
            Some((row.to_u64().filter(|row| row.abs_diff(first) <= NEAR)?, record))
        });
        known.min_by_key(|(row, _)| row.abs_diff(first)).map(|(row, record)| (row, record.into()))
    }

    pub(super) fn insert(&mut self, page: BigInt, records: Vec<u64>) {
        self.0.retain(|(known, _)| *known != page);
        self.0.push_front((page, records));
        self.0.truncate(KEPT_PAGES);
    }
}

pub(super) async fn fetch(run: &Run, page: &BigInt, known: Option<(u64, Vec<u64>)>) -> Result<Vec<u64>> {
    let first = page.magnitude() * PAGE;
    if let Some(first) = first.to_u64().filter(|_| run.is_open() && run.query.is_numbered()) {
        if known.is_none() && first > NEAR {
            TimeoutFuture::new(SEARCH_MILLISECONDS).await;
        }
        return ask(NumberedRows { link: run.link.clone(), first, take: FIRST_ROWS, known }).await;
    }
    if run.is_open() {
        let span = Span { to: (&first + PAGE).min(run.rows().into_parts().1), from: first };
        return ask(Rows { link: run.link.clone(), span, skip: 0, take: FIRST_ROWS }).await;
    }
    let first = first.to_u64().unwrap_or(0);
    let stride = run.query.stride();
    let wanted = first..first + PAGE;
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

/// The row of a record, if it is among those that can be shown.
pub(super) async fn locate(run: &Run, record: Vec<u64>) -> Result<Option<Row>> {
    if let Some((records, _)) = &run.state().sorted {
        return Ok(records.chunks(record.len()).position(|other| other == record).map(Row::from));
    }
    if run.is_open() && run.query.is_numbered() {
        return Ok(ask(RowOf(run.link.clone(), record)).await?.map(Row::from));
    }
    let position = ask(Position(run.link.clone(), record.clone())).await?;
    if run.is_open() {
        return Ok(position.map(Row::from));
    }
    let Some(point) = position.and_then(|position| run.state().checkpoints.holding(&position)) else {
        return Ok(None);
    };
    Ok(ask(Find(run.link.clone(), point.span, record)).await?.map(|row| (point.rows.start + row).into()))
}
