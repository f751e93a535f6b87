//! The markup of rows and cards.

use std::ops::Range;
use std::rc::Rc;

use futures::lock::Mutex;
use orbitone::worker::entries::{ClassSize, Entry};
use yew::prelude::*;

use super::painter::{Card, Cell, Direction, Heading, Paint, Sorting};
use super::rows::{Pages, each, number};
use super::run::{Row, Run};
use super::view::Layout;
use crate::components::address::Address;
use crate::numbers::{abridged, thousands};
use crate::platform::pool::{encode, send_within};
use crate::platform::task::Task;

/// The width of a digit and the padding of a cell, in pixels.
const DIGIT: f64 = 7.0;
const PADDING: f64 = 14.0;

pub(super) struct Table<'a> {
    pub run: &'a Rc<Run>,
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

/// How long one class size may take, when it comes after its row.
const SIZE_MILLISECONDS: u32 = 2000;

thread_local! {
    /// Late sizes take turns, so that they keep only one worker busy.
    static SIZING: Rc<Mutex<()>> = Rc::default();
}

fn cell(text: String) -> Html {
    html! { <div role="gridcell" title={(text.len() > 20).then(|| text.clone())}><span>{ text }</span></div> }
}

#[derive(Properties, PartialEq)]
struct LateSizeProps {
    run: Rc<Run>,
    record: Vec<u64>,
}

/// A class size that may take long, as under a group given by generators.
#[function_component]
fn LateSize(LateSizeProps { run, record }: &LateSizeProps) -> Html {
    let text = use_state(String::new);
    let show = text.setter();
    let run = run.clone();
    use_effect_with(record.clone(), move |record| {
        let question = ClassSize { link: run.link.clone(), record: record.clone() };
        let task = Task::spawn(async move {
            let sizing = SIZING.with(Rc::clone);
            let _turn = sizing.lock().await;
            let is_given_up = run.has_slow_sizes.get();
            let reply = if is_given_up {
                None
            } else {
                send_within(SIZE_MILLISECONDS, encode(question.into())).await
            };
            run.has_slow_sizes.set(reply.is_none());
            let size = reply.and_then(|reply| reply.ok()?.decode().ok());
            show.set(size.map_or("?".into(), |size| abridged(&size)));
        });
        move || drop(task)
    });
    cell((*text).clone())
}

#[derive(Properties, PartialEq)]
struct ItemProps {
    run: Rc<Run>,
    paint: Paint,
    entry: Entry,
    number: Row,
    /// Which columns are shown; `None` for a card.
    shown: Option<Vec<bool>>,
}

/// The content of a row or card: a component, so that scrolling does not draw it again.
#[function_component]
fn Item(ItemProps { run, paint, entry, number, shown }: &ItemProps) -> Html {
    let Some(shown) = shown else {
        let Card { picture, caption } = paint.0.card(entry);
        return html! { <>{ picture }<span title={caption.clone()}>{ caption }</span></> };
    };
    let draw = |content: Cell| match (content, &entry.class_size) {
        (Cell::Text(text), _) => cell(text),
        (Cell::Beats(beats), _) => html! { <div role="gridcell"><span class="beats">{ beats }</span></div> },
        (Cell::ClassSize, Some(size)) => cell(abridged(size)),
        (Cell::ClassSize, None) => html! { <LateSize run={run.clone()} record={entry.record.clone()} /> },
    };
    let cells = [Cell::Text(numbered(number))].into_iter().chain(paint.0.cells(entry));
    cells.zip(shown).filter_map(|(content, is_shown)| is_shown.then(|| draw(content))).collect()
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
            let sorting = heading.sorting.clone().filter(|_| self.run.can_sort());
            let direction =
                sorting.as_ref().and_then(|sorting| sorting.present).map(|direction| match direction {
                    Direction::Ascending => "ascending",
                    Direction::Descending => "descending",
                });
            html! {
                <div role="columnheader" aria-sort={direction}>
                    if let Some(Sorting { link, .. }) = sorting {
                        <button onclick={self.address.to(link)}>{ &heading.name }</button>
                    } else {
                        { &heading.name }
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
        let Some(entry) = pages.entry(self.run, &row) else {
            return html! {
                <div
                    key={row.to_string()} id={format!("row-{row}")} class={classes!(kind, "coming")}
                    aria-hidden="true"
                >

                </div>
            };
        };
        let previous = (row > Row::ZERO).then(|| pages.entry(self.run, &(&row - 1))).flatten();
        let starts_group = previous.is_some_and(|previous| self.paint.0.starts_group(&previous, &entry));
        let number = number(self.run, &row);
        let ending = (is_table && self.paint.0.differs_at_end()).then_some("shows-end");
        let shown = is_table.then(|| self.columns.iter().map(Option::is_some).collect::<Vec<_>>());
        html! {
            <div
                key={row.to_string()} id={format!("row-{row}")}
                class={classes!(kind, starts_group.then_some("starts-group"), ending)} {role}
                aria-rowindex={is_table.then(|| (&row + 2u8).to_string())}
                aria-selected={(self.selected == Some(&entry.record)).to_string()}
                onclick={let row = row.clone(); self.onclick.reform(move |_| row.clone())}
            >
                <Item run={self.run.clone()} paint={self.paint.clone()} {entry} {number} {shown} />
            </div>
        }
    }

    pub(super) fn lines(&self, rows: Range<Row>, pages: &Pages) -> Html {
        let cards = |first: &Row| {
            let end = rows.end.clone().min(first + self.across);
            each(&(first.clone()..end)).map(|row| self.item(row, pages))
        };
        let line = |first: Row| match self.layout {
            Layout::Table => self.item(first, pages),
            Layout::Gallery => html! {
                <div
                    key={first.to_string()} class="line cards" role="row"
                    aria-busy={pages.entry(self.run, &first).is_none().then_some("true")}
                    aria-rowindex={(&first / self.across + 1u8).to_string()}
                >
                    { for cards(&first) }
                </div>
            },
        };
        each(&rows).step_by(self.across as usize).map(line).collect()
    }
}
