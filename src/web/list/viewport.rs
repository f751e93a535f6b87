//! The scrolling window on a list. Only the rows in view exist.

use std::ops::Range;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::rows::{Pages, fetch, locate};
use super::run::{Phase, Run};
use super::scroll::Scroll;
use super::status::placeholder;
use super::table::{Table, fitting_columns};
use super::{Layout, Paint};
use crate::error::{Error, Result};
use crate::numbers::thousands;
use crate::web::components::address::Address;
use crate::web::components::notice::failure;
use crate::web::platform::task::Task;

/// Sizes in pixels. `list.css` gets them as variables.
const ROW_HEIGHT: f64 = 36.0;
const CARD_HEIGHT: f64 = 128.0;
const CARD_WIDTH: f64 = 100.0;
/// Lines drawn beyond each edge, which a scroll shows before the next redraw.
const OVERSCAN: u64 = 4;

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
    Fetched(u64, Result<Vec<u64>>),
    Located(Option<u64>),
    Click(u64),
    Key(KeyboardEvent),
    GoTo(String),
    Retry,
}

#[derive(Default)]
pub(super) struct Viewport {
    element: NodeRef,
    /// The element's inner width and height.
    size: (f64, f64),
    scroll: Scroll,
    moves_bar: bool,
    resting: Option<Timeout>,
    pages: Pages,
    fetching: Option<Task>,
    /// The row of the selected record, once known.
    cursor: Option<u64>,
    locating: Option<Task>,
    /// A row to select as soon as its record is here, and whether that is a new history entry.
    choosing: Option<(u64, bool)>,
    error: Option<Error>,
    bad_row: bool,
    _resize: Option<EventListener>,
}

/// How rows fill lines.
#[derive(Clone, Copy)]
struct Grid {
    across: u64,
    line: f64,
    /// The height left for lines.
    height: f64,
}

impl Viewport {
    fn grid(&self, layout: Layout) -> Grid {
        let (width, height) = self.size;
        match layout {
            Layout::Table => Grid { across: 1, line: ROW_HEIGHT, height: height - ROW_HEIGHT },
            Layout::Gallery => {
                Grid { across: ((width / CARD_WIDTH) as u64).max(1), line: CARD_HEIGHT, height }
            }
        }
    }

    fn in_view(&self, props: &Props) -> Range<u64> {
        let Grid { across, line, height } = self.grid(props.layout);
        let (first, last) = ((self.scroll.top / line) as u64, ((self.scroll.top + height) / line) as u64);
        first.saturating_sub(OVERSCAN) * across..((last + 1 + OVERSCAN) * across).min(props.run.rows())
    }

    fn go(&mut self, top: f64) {
        self.scroll.go(top);
        self.moves_bar = true;
    }

    /// Takes in a new length or shape, keeping the same row at the top.
    fn measure(&mut self, props: &Props, before: Grid) {
        let Grid { across, line, height } = self.grid(props.layout);
        let range = (props.run.rows().div_ceil(across) as f64 * line - height).max(0.0);
        let is_reshaped = (across, line) != (before.across, before.line);
        if std::mem::replace(&mut self.scroll.range, range) != range && self.resting.is_none() || is_reshaped
        {
            let row = (self.scroll.top / before.line) as u64 * before.across;
            self.go(if is_reshaped { (row / across) as f64 * line } else { self.scroll.top });
        }
    }

    /// Scrolls as little as shows the row, or centres it if it is far away.
    fn reveal(&mut self, props: &Props, row: u64) {
        let Grid { across, line, height } = self.grid(props.layout);
        let (at, top) = ((row / across) as f64 * line, self.scroll.top);
        let nearest = top.min(at).max(at + line - height);
        if nearest != top {
            self.go(if (nearest - top).abs() > 2.0 * line {
                at - ((height / line / 2.0).floor() - 1.0).max(0.0) * line
            } else {
                nearest
            });
        }
    }

    fn choose(&mut self, props: &Props, row: u64, is_new_entry: bool) {
        self.choosing = Some((row, is_new_entry));
        self.cursor = Some(row);
        self.reveal(props, row);
    }

    fn find_selected(&mut self, context: &Context<Self>) {
        let Props { run, selected, .. } = context.props();
        let is_known = self
            .cursor
            .and_then(|row| self.pages.row(run, row))
            .is_some_and(|(record, _)| Some(&record) == selected.as_ref());
        if is_known || self.choosing.is_some() {
            return;
        }
        self.cursor = None;
        self.locating = selected.clone().filter(|_| run.rows() > 0).map(|record| {
            let (run, link) = (run.clone(), context.link().clone());
            Task::spawn(async move {
                link.send_message(Message::Located(locate(&run, record).await.unwrap_or(None)))
            })
        });
    }

    fn row_for_key(&self, props: &Props, key: &str) -> Option<u64> {
        let Grid { across, line, height } = self.grid(props.layout);
        let (page, last) = (across * ((height / line) as u64).max(1), props.run.rows().checked_sub(1)?);
        let step = |moved: &dyn Fn(u64) -> u64| {
            self.cursor.map_or((self.scroll.top / line).ceil() as u64 * across, moved)
        };
        let row = match key {
            "ArrowDown" => step(&|row| row + across),
            "ArrowUp" => step(&|row| row.saturating_sub(across)),
            "ArrowRight" if across > 1 => step(&|row| row + 1),
            "ArrowLeft" if across > 1 => step(&|row| row.saturating_sub(1)),
            "PageDown" => step(&|row| row + page),
            "PageUp" => step(&|row| row.saturating_sub(page)),
            "Home" => 0,
            "End" => last,
            _ => return None,
        };
        Some(row.min(last))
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
        viewport.choosing = context.props().selects_first.then_some((0, false));
        viewport.find_selected(context);
        viewport
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        // What the user selects meanwhile comes before the first row of a sample.
        self.choosing.take_if(|_| old.selects_first && !props.selects_first);
        self.measure(props, self.grid(old.layout));
        if let Some(row) = self.cursor.filter(|_| props.layout != old.layout) {
            self.reveal(props, row);
        }
        // When a run ends, the list goes to the selected row unless the user has scrolled.
        let has_ended = props.version != old.version && props.run.state().phase != Phase::Running;
        if props.selected != old.selected || (has_ended && self.scroll.top == 0.0) {
            self.find_selected(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let Some(element) = self.element.cast::<Element>() else { return false };
        match message {
            Message::Scrolled if (f64::from(element.scroll_top()) - self.scroll.bar).abs() < 1.0 => {
                return false;
            }
            Message::Scrolled => {
                self.scroll.follow(element.scroll_top().into());
                let link = context.link().clone();
                self.resting = Some(Timeout::new(250, move || link.send_message(Message::Rested)));
            }
            Message::Rested => {
                self.resting = None;
                self.go(self.scroll.top);
            }
            Message::Resized => {
                let before = self.grid(props.layout);
                self.size = (element.client_width().into(), element.client_height().into());
                self.measure(props, before);
            }
            Message::Fetched(page, records) => {
                self.fetching = None;
                self.error = records.map(|records| self.pages.insert(page, records)).err();
            }
            Message::Located(row) => {
                self.cursor = row;
                row.into_iter().for_each(|row| self.reveal(props, row));
            }
            Message::Click(row) => self.choose(props, row, true),
            Message::Key(event) => {
                let Some(row) = self.row_for_key(props, &event.key()) else { return false };
                event.prevent_default();
                self.choose(props, row, !event.repeat());
            }
            Message::GoTo(text) => {
                let row = text
                    .replace([',', ' '], "")
                    .parse::<u64>()
                    .ok()
                    .filter(|row| (1..=props.run.rows()).contains(row));
                self.bad_row = row.is_none() && !text.trim().is_empty();
                row.into_iter().for_each(|row| self.choose(props, row - 1, true));
            }
            Message::Retry => self.error = None,
        }
        if let Some((row, is_new_entry)) = self.choosing
            && let Some((record, _)) = self.pages.row(&props.run, row)
        {
            self.choosing = None;
            (if is_new_entry { Address::go } else { Address::replace })(
                &props.address,
                props.paint.0.select(&record),
            );
        }
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Some(element) = self.element.cast::<Element>() else { return };
        if std::mem::take(&mut self.moves_bar) {
            element.set_scroll_top(self.scroll.bar as i32);
        }
        if self.size != (element.client_width().into(), element.client_height().into()) {
            context.link().send_message(Message::Resized);
        }
        // One page at a time, so that a fast scroll asks only for where it has got to.
        let (run, link) = (context.props().run.clone(), context.link().clone());
        if self.fetching.is_none() && self.error.is_none() {
            let page = self.pages.wanted(&run, &self.in_view(context.props()));
            self.fetching = page.map(|page| {
                Task::spawn(async move { link.send_message(Message::Fetched(page, fetch(&run, page).await)) })
            });
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let (Grid { across, line, height }, rows, total) =
            (self.grid(props.layout), self.in_view(props), props.run.rows());
        let table = Table {
            run: &props.run,
            address: &props.address,
            paint: &props.paint,
            layout: props.layout,
            selected: props.selected.as_deref(),
            across,
            columns: fitting_columns(&props.run, &props.paint, self.size.0),
            onclick: link.callback(Message::Click),
        };
        let offset = self.scroll.bar + (rows.start / across) as f64 * line - self.scroll.top;
        let active = self.cursor.filter(|row| rows.contains(row)).map(|row| format!("row-{row}"));
        let onchange = link.callback(|event: Event| {
            Message::GoTo(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        html! {
            <>
                <div class="window">
                    <div
                        class="viewport" ref={&self.element} role="grid" aria-label="Classes" tabindex="0"
                        aria-rowcount={(total.div_ceil(across) + u64::from(props.layout == Layout::Table)).to_string()}
                        aria-activedescendant={active}
                        style={format!("--row:{line}px;--columns:{}", table.template())}
                        onscroll={link.callback(|_| Message::Scrolled)} onkeydown={link.callback(Message::Key)}
                    >
                        { table.header() }
                        <div class="track" role="presentation" style={format!("height:{}px", self.scroll.bar_range() + height)}>
                            <div role="rowgroup" style={format!("transform:translateY({offset}px)")}>
                                { table.lines(rows, &self.pages) }
                            </div>
                        </div>
                    </div>
                    if total == 0 { { placeholder(&props.run) } }
                </div>
                if let Some(error) = &self.error { { failure(error, link.callback(|_| Message::Retry)) } }
                <div class="list-tools">
                    { props.children.clone() }
                    <input
                        class="go-to" inputmode="numeric" aria-label="Go to row" placeholder="Go to row"
                        aria-invalid={self.bad_row.to_string()} disabled={total == 0} {onchange}
                    />
                    if self.bad_row { <span class="error" role="alert">{ format!("Rows run from 1 to {}.", thousands(total)) }</span> }
                </div>
            </>
        }
    }
}
