//! Makes the rows in view again, and finds the row of a record.

use std::collections::VecDeque;
use std::ops::Range;

use gloo::timers::future::TimeoutFuture;
use num_traits::ToPrimitive;
use orbitone::BigInt;
use orbitone::Result;
use orbitone::worker::FIRST_ROWS;
use orbitone::worker::Span;
use orbitone::worker::entries::{Entries, Entry, Find, Landmark, NumberedRows, Position, RowOf, Rows};
use orbitone::worker::lists::{Outline, Sorted};

use super::run::{Row, Run};
use crate::platform::pool::ask;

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

/// The entries of `PAGE` rows, or of fewer at the end of what has been made.
struct Page {
    number: BigInt,
    entries: Vec<Entry>,
}

/// The pages that were fetched last.
#[derive(Default)]
pub(super) struct Pages(VecDeque<Page>);

impl Pages {
    pub(super) fn entry(&self, run: &Run, row: &Row) -> Option<Entry> {
        let fetched = || {
            self.0
                .iter()
                .find(|page| page.number == row / PAGE)?
                .entries
                .get((row % PAGE).to_usize()?)
                .cloned()
        };
        let surveyed =
            || run.state().first_entries.get(row.to_usize().filter(|_| !run.is_sorted())?).cloned();
        fetched().or_else(surveyed)
    }

    /// The first page that `rows` lack; or else one beside them, where a scroll would lead.
    pub(super) fn wanted(&self, run: &Run, rows: &Range<Row>) -> Option<BigInt> {
        let beside = [&rows.end + PAGE / 2, &rows.start - PAGE / 2];
        let all = Row::ZERO..run.rows();
        each(rows)
            .chain(beside)
            .find(|row| all.contains(row) && self.entry(run, row).is_none())
            .map(|row| row / PAGE)
    }

    /// The known row that is nearest to a page: `selected`, or one that was fetched.
    pub(super) fn near(&self, page: &BigInt, selected: Option<(&Row, &[u64])>) -> Option<Landmark> {
        let first = (page * PAGE).to_u64()?;
        let landmark =
            |row: &Row, record: &[u64]| Some(Landmark { row: row.to_u64()?, record: record.into() });
        let fetched =
            self.0.iter().filter_map(|page| landmark(&(&page.number * PAGE), &page.entries.first()?.record));
        let known = fetched.chain(selected.and_then(|(row, record)| landmark(row, record)));
        known.filter(|known| known.row.abs_diff(first) <= NEAR).min_by_key(|known| known.row.abs_diff(first))
    }

    pub(super) fn insert(&mut self, number: BigInt, entries: Vec<Entry>) {
        self.0.retain(|known| known.number != number);
        self.0.push_front(Page { number, entries });
        self.0.truncate(KEPT_PAGES);
    }
}

/// The number of a row in the list's own order, from 1.
pub(super) fn number(run: &Run, row: &Row) -> Row {
    let place = run.state().sorted.as_ref().and_then(|sorted| sorted.places.get(row.to_usize()?).copied());
    place.map_or(row.clone(), Row::from) + 1
}

/// The entries of a page, in one question where that can be: a second would wait behind those of the selection.
pub(super) async fn fetch(run: &Run, page: &BigInt, near: Option<Landmark>) -> Result<Vec<Entry>> {
    let Outline { stride, is_numbered, .. } = run.state().outline;
    let entries_of = |records: &[u64]| {
        ask(Entries { link: run.link.clone(), records: records.to_vec(), columns: run.columns.clone() })
    };
    let rows = |span, skip, take| {
        ask(Rows { link: run.link.clone(), span, skip, take, columns: run.columns.clone() })
    };
    let sorted = run.state().sorted.as_ref().map(|Sorted { records, .. }| {
        entries_of(
            page.to_usize()
                .and_then(|page| records.chunks(FIRST_ROWS * stride).nth(page))
                .unwrap_or_default(),
        )
    });
    if let Some(entries) = sorted {
        return entries.await;
    }
    let first = page.magnitude() * PAGE;
    if let Some(first) = first.to_u64().filter(|_| run.is_open() && is_numbered) {
        if near.is_none() && first > NEAR {
            TimeoutFuture::new(SEARCH_MILLISECONDS).await;
        }
        let columns = run.columns.clone();
        return ask(NumberedRows { link: run.link.clone(), first, take: FIRST_ROWS, near, columns }).await;
    }
    if run.is_open() {
        let span = Span { to: (&first + PAGE).min(run.rows().into_parts().1), from: first };
        return rows(span, 0, FIRST_ROWS).await;
    }
    let first = first.to_u64().unwrap_or(0);
    let wanted = first..first + PAGE;
    let points = run.state().checkpoints.covering(&wanted);
    let mut entries = Vec::new();
    for point in points {
        let skip = wanted.start.saturating_sub(point.rows.start);
        let take = (wanted.end.min(point.rows.end) - point.rows.start - skip) as usize;
        entries.extend(if (skip + take as u64) * stride as u64 <= point.kept.len() as u64 {
            entries_of(&point.kept[skip as usize * stride..][..take * stride]).await?
        } else {
            rows(point.span, skip, take).await?
        });
    }
    Ok(entries)
}

/// The row of a record, if it is among those that can be shown.
pub(super) async fn locate(run: &Run, record: Vec<u64>) -> Result<Option<Row>> {
    if let Some(Sorted { records, .. }) = &run.state().sorted {
        return Ok(records.chunks(record.len()).position(|other| other == record).map(Row::from));
    }
    if run.is_open() && run.state().outline.is_numbered {
        return Ok(ask(RowOf { link: run.link.clone(), record }).await?.map(Row::from));
    }
    let position = ask(Position { link: run.link.clone(), record: record.clone() }).await?;
    if run.is_open() {
        return Ok(position.map(Row::from));
    }
    let Some(point) = position.and_then(|position| run.state().checkpoints.holding(&position)) else {
        return Ok(None);
    };
    Ok(ask(Find { link: run.link.clone(), span: point.span, record })
        .await?
        .map(|row| (point.rows.start + row).into()))
}
