//! The markup of rows and cards.

use std::ops::Range;

use yew::prelude::*;

use super::rows::{Pages, each};
use super::run::{Row, Run};
use super::{Heading, Layout, Paint};
use crate::numbers::thousands;
use crate::web::components::address::Address;

/// The width of a digit and the padding of a cell, in pixels.
const DIGIT: f64 = 7.0;
const PADDING: f64 = 14.0;

pub(super) struct Table<'a> {
    pub run: &'a Run,
    pub address: &'a Address,
    pub paint: &'a Paint,
    pub layout: Layout,
    pub selected: Option<&'a [u64]>,
    /// The cards on a line of the gallery.
    pub across: u64,
    pub columns: Vec<Option<Heading>>,
    pub onclick: Callback<Row>,
}

/// A row's number. Of a very long one, neighbours differ in the end.
fn numbered(number: &Row) -> String {
    match thousands(number) {
        text if text.len() <= 22 => text,
        text => format!("{}…{}", &text[..5], &text[text.len() - 7..]),
    }
}

fn pixels(heading: &Heading) -> f64 {
    heading.width.max(heading.name.len().min(6)) as f64 * DIGIT + PADDING
}

/// The headings, with `None` for those that do not fit in `width` pixels.
pub(super) fn fitting_columns(run: &Run, paint: &Paint, width: f64) -> Vec<Option<Heading>> {
    let mut headings = paint.0.headings();
    headings[0].width = numbered(&run.rows().max(100.into())).chars().count() + 1;
    let needs = |rank: u8| headings.iter().filter(|heading| heading.rank <= rank).map(pixels).sum::<f64>();
    let rank = (0..=9).take_while(|&rank| needs(rank) <= width).last().unwrap_or(0);
    headings.into_iter().map(|heading| (heading.rank <= rank).then_some(heading)).collect()
}

#[derive(Properties, PartialEq)]
struct ItemProps {
    paint: Paint,
    record: Vec<u64>,
    number: Row,
    /// Which columns are shown; `None` for a card.
    shown: Option<Vec<bool>>,
}

/// The content of a row or card: a component, so that scrolling does not work it out again.
#[function_component]
fn Item(ItemProps { paint, record, number, shown }: &ItemProps) -> Html {
    let Some(shown) = shown else {
        let (picture, caption) = paint.0.card(record);
        return html! { <>{ picture }<span title={caption.clone()}>{ caption }</span></> };
    };
    let cells = [numbered(number)]
        .into_iter()
        .chain(paint.0.cells(record))
        .zip(shown)
        .filter(|(_, is_shown)| **is_shown);
    cells.map(|(text, _)| html! {
        <div role="gridcell" title={(text.len() > 20).then(|| text.clone())}><span>{ text }</span></div>
    }).collect()
}

impl Table<'_> {
    /// The value of `grid-template-columns`.
    pub(super) fn template(&self) -> String {
        if self.layout == Layout::Gallery {
            return format!("repeat({},minmax(0,1fr))", self.across);
        }
        let widths = self.columns.iter().flatten().map(pixels).enumerate();
        widths
            .map(
                |(index, width)| {
                    if index == 0 { format!("{width}px") } else { format!(" minmax(0,{width}fr)") }
                },
            )
            .collect()
    }

    pub(super) fn header(&self) -> Html {
        let cell = |heading: &Heading| {
            let sorts = heading.sorts.clone().filter(|_| self.run.can_sort());
            let state = sorts.as_ref().and_then(|(_, state)| *state);
            html! {
                <div
                    role="columnheader"
                    aria-sort={state.map(|is_descending| if is_descending { "descending" } else { "ascending" })}
                >
                    if let Some((link, _)) = sorts {
                        <button onclick={self.address.to(link)}>{ heading.name }</button>
                    } else {
                        { heading.name }
                    }
                </div>
            }
        };
        html! {
            if self.layout == Layout::Table {
                <div class="line head" role="row" aria-rowindex="1">
                    { for self.columns.iter().flatten().map(cell) }
                </div>
            }
        }
    }

    fn item(&self, row: Row, pages: &Pages) -> Html {
        let is_table = self.layout == Layout::Table;
        let (role, kind) = if is_table { ("row", "line") } else { ("gridcell", "card") };
        let Some((record, number)) = pages.row(self.run, &row) else {
            return html! {
                <div
                    key={row.to_string()} id={format!("row-{row}")} class={classes!(kind, "coming")}
                    aria-hidden="true"
                >

                </div>
            };
        };
        let previous = (row > Row::ZERO).then(|| pages.row(self.run, &(&row - 1))).flatten();
        let starts_group =
            previous.is_some_and(|(previous, _)| self.paint.0.starts_group(&previous, &record));
        let ending = (is_table && self.paint.0.differs_at_end()).then_some("shows-end");
        let shown = is_table.then(|| self.columns.iter().map(Option::is_some).collect::<Vec<_>>());
        html! {
            <div
                key={row.to_string()} id={format!("row-{row}")}
                class={classes!(kind, starts_group.then_some("starts-group"), ending)} {role}
                aria-rowindex={is_table.then(|| (&row + 2u8).to_string())}
                aria-selected={(self.selected == Some(&record)).to_string()}
                onclick={let row = row.clone(); self.onclick.reform(move |_| row.clone())}
            >
                <Item paint={self.paint.clone()} {record} {number} {shown} />
            </div>
        }
    }

    pub(super) fn lines(&self, rows: Range<Row>, pages: &Pages) -> Html {
        let line = |first: Row| match self.layout {
            Layout::Table => self.item(first, pages),
            Layout::Gallery => html! {
                <div
                    key={first.to_string()} class="line cards" role="row"
                    aria-rowindex={(&first / self.across + 1u8).to_string()}
                >
                    { for each(&(first.clone()..rows.end.clone().min(&first + self.across))).map(|row| self.item(row, pages)) }
                </div>
            },
        };
        each(&rows).step_by(self.across as usize).map(line).collect()
    }
}
