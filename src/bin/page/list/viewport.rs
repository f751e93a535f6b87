//! The scrolling window on a list. Only the rows in view exist.

use std::ops::Range;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use num_traits::ToPrimitive;
use orbitone::BigInt;
use orbitone::worker::entries::Entry;
use orbitone::worker::scroll::Scroll;
use orbitone::{Error, Result};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::painter::Paint;
use super::rows::{Pages, fetch, locate};
use super::run::{Phase, Row, Run};
use super::status::placeholder;
use super::table::{Table, fitting_columns};
use super::view::{Layout, place_in, row_number, with_place};
use crate::components::address::{Address, History};
use crate::components::notice::failure;
use crate::numbers::thousands;
use crate::platform::task::Task;

/// Sizes in pixels. `list.css` gets them as variables.
const ROW_HEIGHT: i32 = 36;
const CARD_HEIGHT: i32 = 128;
const CARD_WIDTH: i32 = 100;
/// Lines drawn beyond each edge, which a scroll shows before the next redraw.
const OVERSCAN: i32 = 4;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub run: Rc<Run>,
    pub version: u32,
    pub address: Address,
    pub layout: Layout,
    pub selected: Option<Vec<u64>>,
    pub selects_first: bool,
    pub paint: Paint,
    /// Controls for the bar under the rows.
    pub children: Html,
}

pub(super) enum Message {
    Scrolled,
    Rested,
    Resized,
    Fetched(BigInt, Result<Vec<Entry>>),
    Located(Option<Row>),
    Click(Row),
    Key(KeyboardEvent),
    GoTo(String),
    Retry,
}

#[derive(Default)]
pub(super) struct Viewport {
    element: NodeRef,
    /// The element's inner width and height.
    size: (i32, i32),
    scroll: Scroll,
    moves_bar: bool,
    resting: Option<Timeout>,
    pages: Pages,
    is_sorted: bool,
    fetching: Option<(BigInt, Task)>,
    /// A row to bring to the top as soon as the list reaches it.
    goal: Option<Row>,
    /// The row of the selected record, once known.
    cursor: Option<Row>,
    /// Whether the cursor was found from the selected record, rather than moved ahead of it.
    is_located: bool,
    locating: Option<Task>,
    /// A row to select as soon as its entry is here.
    choosing: Option<(Row, History)>,
    error: Option<Error>,
    bad_row: bool,
    _resize: Option<EventListener>,
}

/// How rows fill lines.
#[derive(Clone, Copy)]
struct Grid {
    across: i32,
    line: i32,
    /// The height left for lines.
    height: i32,
}

impl Viewport {
    fn grid(&self, layout: Layout) -> Grid {
        let (width, height) = self.size;
        match layout {
            Layout::Table => Grid { across: 1, line: ROW_HEIGHT, height: height - ROW_HEIGHT },
            Layout::Gallery => Grid { across: (width / CARD_WIDTH).max(1), line: CARD_HEIGHT, height },
        }
    }

    fn in_view(&self, props: &Props) -> Range<Row> {
        let Grid { across, line, height } = self.grid(props.layout);
        let (first, last): (Row, Row) =
            (&self.scroll.top / line - OVERSCAN, (&self.scroll.top + height) / line + OVERSCAN);
        first.max(Row::ZERO) * across..((last + 1u8) * across).min(props.run.rows())
    }

    fn go(&mut self, top: BigInt) {
        self.scroll.go(top);
        self.moves_bar = true;
    }

    /// Takes in a new length or shape, keeping the same row at the top.
    fn measure(&mut self, props: &Props, before: Grid) {
        let Grid { across, line, height } = self.grid(props.layout);
        let range = ((props.run.rows() + (across - 1)) / across * line - height).max(BigInt::ZERO);
        let is_reshaped = (across, line) != (before.across, before.line);
        if std::mem::replace(&mut self.scroll.range, range) != self.scroll.range && self.resting.is_none()
            || is_reshaped
        {
            let top = self.scroll.top.clone();
            self.go(if is_reshaped { top / before.line * before.across / across * line } else { top });
        }
        if let Some(row) = self.goal.take_if(|row| self.size.1 > 0 && *row < props.run.rows()) {
            self.go(row / across * line);
        }
    }

    /// The first row that is wholly in view.
    fn top_row(&self, layout: Layout) -> Row {
        let Grid { across, line, .. } = self.grid(layout);
        (&self.scroll.top + (line - 1)) / line * across
    }

    /// Scrolls as little as shows the row, or centres it if it is far away.
    fn reveal(&mut self, props: &Props, row: &Row) {
        let Grid { across, line, height } = self.grid(props.layout);
        let at = row / across * line;
        let top = self.scroll.top.clone();
        let nearest = top.clone().min(at.clone()).max(&at + (line - height));
        if nearest != top {
            let is_near =
                (&nearest - top).to_i32().is_some_and(|distance| (-2 * line..=2 * line).contains(&distance));
            self.go(if is_near { nearest } else { at - (height / line / 2 - 1).max(0) * line });
        }
    }

    fn choose(&mut self, props: &Props, row: Row, history: History) {
        self.reveal(props, &row);
        self.is_located = false;
        self.locating = None;
        self.cursor = Some(row.clone());
        self.choosing = Some((row, history));
    }

    /// Selects the chosen row, if its entry is here.
    fn finish_choosing(&mut self, props: &Props) {
        if let Some((row, history)) = self.choosing.clone()
            && let Some(entry) = self.pages.entry(&props.run, &row)
        {
            self.choosing = None;
            props.address.change(props.paint.0.select(&entry), history);
        }
    }

    fn find_selected(&mut self, context: &Context<Self>) {
        let Props { run, selected, .. } = context.props();
        self.is_located = false;
        let is_known = self
            .cursor
            .as_ref()
            .and_then(|row| self.pages.entry(run, row))
            .is_some_and(|entry| Some(&entry.record) == selected.as_ref());
        if is_known || self.choosing.is_some() {
            return;
        }
        self.cursor = None;
        self.locating = selected.clone().filter(|_| run.rows() > Row::ZERO).map(|record| {
            let run = run.clone();
            let link = context.link().clone();
            Task::spawn(async move {
                link.send_message(Message::Located(locate(&run, record).await.unwrap_or(None)))
            })
        });
    }

    /// In a list that opens anywhere, the selected row is looked for just once.
    fn has_located(&self, props: &Props) -> bool {
        props.run.is_open() && self.locating.is_some()
    }

    fn row_for_key(&self, props: &Props, key: &str) -> Option<Row> {
        let Grid { across, line, height } = self.grid(props.layout);
        let page = across * (height / line).max(1);
        let last = Some(props.run.rows() - 1u8).filter(|last| *last >= Row::ZERO)?;
        let step = match key {
            "ArrowDown" => across,
            "ArrowUp" => -across,
            "ArrowRight" if across > 1 => 1,
            "ArrowLeft" if across > 1 => -1,
            "PageDown" => page,
            "PageUp" => -page,
            "Home" => return Some(Row::ZERO),
            "End" => return Some(last),
            _ => return None,
        };
        Some(
            self.cursor
                .as_ref()
                .map_or_else(|| self.top_row(props.layout), |row| row + step)
                .clamp(Row::ZERO, last),
        )
    }
}

impl Component for Viewport {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let resize = EventListener::new(&gloo::utils::window(), "resize", move |_| {
            link.send_message(Message::Resized)
        });
        let mut viewport = Self { _resize: Some(resize), ..Self::default() };
        viewport.choosing = context.props().selects_first.then_some((Row::ZERO, History::SameEntry));
        viewport.goal = place_in(&context.props().address.link);
        viewport.find_selected(context);
        viewport
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        // What the user selects meanwhile comes before the first row of a sample.
        self.choosing.take_if(|_| old.selects_first && !props.selects_first);
        // Rows that were fetched before the list was sorted are now in other places.
        if !self.is_sorted && props.run.state().sorted.is_some() {
            self.is_sorted = true;
            self.pages = Pages::default();
            self.fetching = None;
        }
        if props.address.link != old.address.link {
            self.goal = place_in(&props.address.link).filter(|row| *row != self.top_row(old.layout));
        }
        self.choosing.take_if(|(row, history)| {
            *history == History::NewEntry
                && *row >= props.run.rows()
                && props.run.state().phase != Phase::Running
        });
        self.measure(props, self.grid(old.layout));
        // A row that was asked for ahead of the run is shown when the run gets there.
        if let Some((row, _)) = self.choosing.clone().filter(|(row, _)| *row < props.run.rows()) {
            self.reveal(props, &row);
        }
        if let Some(row) = self.cursor.clone().filter(|_| props.layout != old.layout) {
            self.reveal(props, &row);
        }
        // When a run ends, the list goes to the selected row unless the user has scrolled.
        let has_ended = props.version != old.version && props.run.state().phase != Phase::Running;
        if props.selected != old.selected
            || (has_ended && self.scroll.top == BigInt::ZERO && !self.has_located(props))
        {
            self.find_selected(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let Some(element) = self.element.cast::<Element>() else { return false };
        match message {
            Message::Scrolled if element.scroll_top() == self.scroll.bar => {
                return false;
            }
            Message::Scrolled => {
                self.scroll.follow(element.scroll_top());
                let link = context.link().clone();
                self.resting = Some(Timeout::new(250, move || link.send_message(Message::Rested)));
            }
            Message::Rested => {
                self.resting = None;
                self.go(self.scroll.top.clone());
                if props.run.is_open() {
                    props.address.replace(with_place(&props.address.link, &self.top_row(props.layout)));
                }
            }
            Message::Resized => {
                let before = self.grid(props.layout);
                self.size = (element.client_width(), element.client_height());
                self.measure(props, before);
            }
            Message::Fetched(page, entries) => {
                self.fetching = None;
                self.error = entries.map(|entries| self.pages.insert(page, entries)).err();
            }
            Message::Located(row) => {
                row.iter()
                    .filter(|_| place_in(&props.address.link).is_none())
                    .for_each(|row| self.reveal(props, row));
                self.cursor = row;
                self.is_located = true;
            }
            Message::Click(row) => self.choose(props, row, History::NewEntry),
            Message::Key(event) => {
                let Some(row) = self.row_for_key(props, &event.key()) else { return false };
                event.prevent_default();
                self.choose(props, row, if event.repeat() { History::SameEntry } else { History::NewEntry });
            }
            Message::GoTo(text) => {
                let row = row_number(&text).ok().filter(|row| *row < props.run.reach());
                self.bad_row = row.is_none() && !text.trim().is_empty();
                if row.as_ref().is_some_and(|row| *row >= props.run.rows()) {
                    props.run.generate();
                }
                row.into_iter().for_each(|row| self.choose(props, row, History::NewEntry));
            }
            Message::Retry => self.error = None,
        }
        self.finish_choosing(props);
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Some(element) = self.element.cast::<Element>() else { return };
        if std::mem::take(&mut self.moves_bar) {
            element.set_scroll_top(self.scroll.bar);
        }
        if self.size != (element.client_width(), element.client_height()) {
            context.link().send_message(Message::Resized);
        }
        // One page at a time, so that a fast scroll asks only for where it has got to. A search for a
        // page that is no longer wanted is cancelled.
        let Props { run, selected, .. } = context.props();
        let page = self.pages.wanted(run, &self.in_view(context.props())).filter(|_| self.error.is_none());
        self.fetching.take_if(|(fetched, _)| {
            run.state().outline.is_numbered && run.is_open() && page.as_ref() != Some(fetched)
        });
        if let (None, Some(page)) = (&self.fetching, page) {
            let located = self.cursor.as_ref().filter(|_| self.is_located).zip(selected.as_deref());
            let near = self.pages.near(&page, located);
            let run = run.clone();
            let link = context.link().clone();
            let wanted = page.clone();
            let fetch = async move {
                link.send_message(Message::Fetched(wanted.clone(), fetch(&run, &wanted, near).await))
            };
            self.fetching = Some((page, Task::spawn(fetch)));
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let link = context.link();
        let Grid { across, line, height } = self.grid(props.layout);
        let rows = self.in_view(props);
        let total = props.run.rows();
        let table = Table {
            run: &props.run,
            address: &props.address,
            paint: &props.paint,
            layout: props.layout,
            selected: props.selected.as_deref(),
            across: across as u64,
            columns: fitting_columns(&props.run, &props.paint, self.size.0.into()),
            onclick: link.callback(Message::Click),
        };
        let offset = &rows.start / across * line - &self.scroll.top + self.scroll.bar;
        let active = self.cursor.as_ref().filter(|row| rows.contains(*row)).map(|row| format!("row-{row}"));
        let onchange = link.callback(|event: Event| {
            Message::GoTo(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        let lines = (&total + (across - 1)) / across + u64::from(props.layout == Layout::Table);
        let track = format!("height:{}px", self.scroll.bar_range() + height);
        let advice = format!("The numbers run from 1 to {}.", thousands(props.run.reach()));
        html! {
            <>
                <div class="window">
                    <div
                        class="viewport" ref={&self.element} role="grid" aria-label="Classes" tabindex="0"
                        aria-rowcount={lines.to_string()}
                        aria-activedescendant={active}
                        style={format!("--row:{line}px;--columns:{}", table.template())}
                        onscroll={link.callback(|_| Message::Scrolled)}
                        onkeydown={link.callback(Message::Key)}
                    >
                        { table.header() }
                        <div class="track" role="presentation" style={track}>
                            <div role="rowgroup" style={format!("transform:translateY({offset}px)")}>
                                { table.lines(rows, &self.pages) }
                            </div>
                        </div>
                    </div>
                    if total == Row::ZERO { { placeholder(&props.run) } }
                </div>
                if let Some(error) = &self.error { { failure(error, link.callback(|_| Message::Retry)) } }
                <div class="list-tools">
                    { props.children.clone() }
                    <input
                        class="go-to" inputmode="numeric" aria-label="Go to number" placeholder="Go to number"
                        aria-invalid={self.bad_row.to_string()} disabled={props.run.reach() == Row::ZERO}
                        {onchange}
                    />
                    if self.bad_row { <span class="error" role="alert">{ advice }</span> }
                </div>
            </>
        }
    }
}
