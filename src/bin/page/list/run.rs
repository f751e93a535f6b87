//! The generation of one list, from its count to its last slice.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use futures::future::{pending, select};
use gloo::timers::future::TimeoutFuture;
use orbitone::worker::Span;
use orbitone::worker::checkpoints::Checkpoints;
use orbitone::worker::entries::{Columns, Entry};
use orbitone::worker::links::QueryText;
use orbitone::worker::lists::{Keep, Outline, Slice, Sliced, Sort, Sorted, Survey, is_short};
use orbitone::{BigInt, BigUint};
use orbitone::{Error, Result};
use yew::Callback;

use super::slices::Slices;
use crate::components::hooks::TaskSlot;
use crate::numbers::{counted, ratio};
use crate::platform::now;
use crate::platform::pool::{ask, lanes};

/// The number of a row, from 0. It is signed so that a step past the top can be clamped.
pub(super) type Row = BigInt;

/// How long a run that nobody asked for may last. A link must never start a long one.
const UNASKED_MILLISECONDS: u32 = 3000;
/// The extra time for a count and the first rows, which on a slow device includes starting a worker.
const SURVEY_MILLISECONDS: u32 = 7000;
const REDRAW_SECONDS: f64 = 0.1;

#[derive(Clone, Default, PartialEq)]
pub(super) enum Phase {
    #[default]
    Counting,
    /// The list is long, and waits for Generate.
    Waiting,
    /// The list is long, but any of its rows can be made at once.
    Open,
    Running,
    /// Stopped by the user.
    Stopped,
    /// It ran unasked, and proved long.
    Paused,
    Done,
    Failed(Error),
}

/// What started a run. Only the user can start a long one.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Link,
    User,
}

#[derive(Default)]
pub(super) struct State {
    pub phase: Phase,
    /// Blank until the list has been surveyed.
    pub outline: Outline,
    /// The first rows, if they came with the outline.
    pub first_entries: Vec<Entry>,
    /// A guess at the share of the work that is done.
    share: f64,
    /// A guess at the seconds that a waiting list will take.
    pub estimate: Option<f64>,
    pub checkpoints: Checkpoints,
    pub seconds: f64,
    /// All records in the order asked for.
    pub sorted: Option<Sorted>,
}

impl State {
    fn push(&mut self, span: Span, sliced: Sliced) {
        self.checkpoints.push(span, sliced.rows, self.outline.stride, sliced.first_records);
        self.share = sliced.share;
    }
}

pub(super) struct Run {
    pub query: QueryText,
    pub link: String,
    pub columns: Columns,
    /// Set when one class size has taken too long, so that no more are asked for.
    pub has_slow_sizes: Cell<bool>,
    state: RefCell<State>,
    version: Cell<u32>,
    changed: Callback<()>,
    task: TaskSlot,
}

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Run {
    pub(super) fn new(query: QueryText, columns: Columns, changed: Callback<()>) -> Rc<Self> {
        Rc::new(Self {
            link: query.link(None).to_string(),
            query,
            columns,
            has_slow_sizes: Cell::new(false),
            state: RefCell::default(),
            version: Cell::new(0),
            changed,
            task: TaskSlot::default(),
        })
    }

    pub(super) fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    pub(super) fn is_sorted(&self) -> bool {
        self.query.get("sort").is_some()
    }

    /// A number of entries in words: "1,368 classes".
    pub(super) fn counted(&self, rows: u64) -> String {
        let Outline { singular, plural, .. } = &self.state().outline;
        if plural.is_empty() { counted(rows, "row", "rows") } else { counted(rows, singular, plural) }
    }

    /// Grows whenever there is something new to draw.
    pub(super) fn version(&self) -> u32 {
        self.version.get()
    }

    fn update(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.state.borrow_mut());
        self.version.set(self.version() + 1);
        self.changed.emit(());
    }

    /// The rows that can be shown. A list that is yet to be sorted shows none.
    pub(super) fn rows(&self) -> Row {
        let state = self.state();
        let awaits_order = self.is_sorted() && state.phase == Phase::Running && self.can_sort();
        match &state.outline.count {
            Some(count) if self.is_open() => count.clone().into(),
            _ if awaits_order => Row::ZERO,
            _ => state.checkpoints.rows().into(),
        }
    }

    /// The rows that can be asked for, although a run may have to get there first.
    pub(super) fn reach(&self) -> Row {
        let count = self.state().outline.count.clone();
        count.map_or_else(|| self.rows(), Row::from)
    }

    /// Whether any row can be made at once, whatever has been generated.
    pub(super) fn is_open(&self) -> bool {
        let state = self.state();
        let Outline { count, is_numbered, .. } = &state.outline;
        state.phase == Phase::Open || *is_numbered && count.as_ref().is_some_and(|count| !is_short(count))
    }

    pub(super) fn can_sort(&self) -> bool {
        let state = self.state();
        is_short(&state.outline.count.clone().unwrap_or_else(|| state.checkpoints.rows().into()))
    }

    /// The part that is done: exact if the length is known.
    pub(super) fn share(&self) -> f64 {
        let State { outline, checkpoints, share, .. } = &*self.state();
        outline.count.as_ref().map_or(*share, |count| ratio(&checkpoints.rows().into(), count))
    }

    /// Whether making it again would be a wait.
    pub(super) fn is_worth_keeping(&self) -> bool {
        let state = self.state();
        !is_short(&state.checkpoints.rows().into()) || state.seconds > 1.0
    }

    /// The list comes into view: count it, and make it if it is short.
    pub(super) fn open(self: &Rc<Self>) {
        if self.state().phase == Phase::Counting {
            self.start(Cause::Link);
        }
    }

    /// The list leaves the view.
    pub(super) fn close(&self) {
        self.task.stop();
        let phase = &mut self.state.borrow_mut().phase;
        if *phase == Phase::Running {
            *phase = Phase::Stopped;
        }
    }

    pub(super) fn stop(&self) {
        self.close();
        self.update(|_| {});
    }

    /// Starts, or goes on from where the run stopped or failed.
    pub(super) fn generate(self: &Rc<Self>) {
        if self.state().phase != Phase::Done {
            self.update(|state| state.phase = Phase::Running);
            self.start(Cause::User);
        }
    }

    /// Tries again after a failure, without starting a long run that was never asked for.
    pub(super) fn retry(self: &Rc<Self>) {
        if self.state().seconds > 0.0 || self.state().estimate.is_some() {
            return self.generate();
        }
        self.update(|state| state.phase = Phase::Counting);
        self.start(Cause::Link);
    }

    fn start(self: &Rc<Self>, cause: Cause) {
        let run = self.clone();
        self.task.start_now(async move {
            let patience = async {
                TimeoutFuture::new(UNASKED_MILLISECONDS).await;
                if run.state().phase == Phase::Counting {
                    TimeoutFuture::new(SURVEY_MILLISECONDS).await;
                }
                if cause == Cause::User || !matches!(run.state().phase, Phase::Counting | Phase::Running) {
                    pending::<()>().await;
                }
                Ok(Phase::Paused)
            };
            let phase = select(Box::pin(run.work(cause)), Box::pin(patience))
                .await
                .factor_first()
                .0
                .unwrap_or_else(Phase::Failed);
            run.update(|state| state.phase = phase);
            run.task.stop();
        });
    }

    async fn survey(&self) -> Result<()> {
        // Otherwise even the first slice may take long, and must be one that can be stopped.
        let starts_quickly = self.query.is_light() && !self.query.is_sample();
        let columns = starts_quickly.then(|| self.columns.clone());
        let surveyed = ask(Survey { link: self.link.clone(), columns }).await?;
        let mut state = self.state.borrow_mut();
        state.outline = surveyed.outline;
        state.first_entries = surveyed.first_entries;
        if let Some(sliced) = surveyed.first_slice {
            state.push(Span::up_to(sliced.outcome.stop.clone()), sliced);
        }
        Ok(())
    }

    async fn work(&self, cause: Cause) -> Result<Phase> {
        if self.state().outline.stride == 0 {
            self.survey().await?;
        }
        let Outline { count, extent, is_indexed, .. } = self.state().outline.clone();
        match count.filter(|count| !is_short(count)) {
            Some(_) if is_indexed => return Ok(Phase::Open),
            Some(count) if cause == Cause::Link => {
                self.update(|state| state.phase = Phase::Waiting);
                self.estimate(&count).await?;
                return Ok(Phase::Waiting);
            }
            _ => {}
        }
        let rest = Span { from: self.state().checkpoints.position.clone(), to: extent.clone() };
        if !rest.is_empty() {
            self.update(|state| state.phase = Phase::Running);
        }
        let mut slices = Slices::new(self.link.clone(), rest, Keep::Count);
        let started = now();
        let before = self.state().seconds;
        let mut next_redraw = 0.0;
        while let Some(made) = slices.next().await? {
            let elapsed = now() - started;
            let is_last = made.span.to == extent;
            self.state.borrow_mut().push(made.span, made.sliced);
            self.state.borrow_mut().seconds = before + elapsed;
            if cause == Cause::Link && !is_last && !is_short(&self.state().checkpoints.rows().into()) {
                return Ok(Phase::Paused);
            }
            if elapsed >= next_redraw && !is_last {
                next_redraw = elapsed + REDRAW_SECONDS;
                self.update(|_| {});
            }
        }
        if self.is_sorted() && self.can_sort() {
            self.update(|state| state.phase = Phase::Running);
            let points = self.state().checkpoints.covering(&(0..u64::MAX));
            let spans = points.into_iter().map(|point| point.span).collect();
            let sorted = ask(Sort { link: self.link.clone(), spans }).await?;
            self.state.borrow_mut().sorted = Some(sorted);
        }
        Ok(Phase::Done)
    }

    /// Times the first slice twice, since the first try includes compiling.
    async fn estimate(&self, count: &BigUint) -> Result<()> {
        let span = Span::up_to(self.state().outline.extent.clone());
        let probe = Slice { link: self.link.clone(), span, keep: Keep::Count };
        ask(probe.clone()).await?;
        let started = now();
        let rows = ask(probe).await?.rows.max(1);
        let estimate = (now() - started) * ratio(count, &rows.into()) / lanes() as f64;
        self.update(|state| state.estimate = Some(estimate));
        Ok(())
    }
}
