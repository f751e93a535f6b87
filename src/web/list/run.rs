//! The generation of one list, from its count to its last slice.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use futures::future::{pending, select};
use gloo::timers::future::TimeoutFuture;
use num_bigint::{BigInt, BigUint};
use yew::Callback;

use super::slices::Slices;
use crate::error::{Error, Result};
use crate::limits::SHORT_LIST;
use crate::list::{Query, check_sortable};
use crate::numbers::ratio;
use crate::orbits::listing::Span;
use crate::sets::query::Sort;
use crate::web::components::hooks::TaskSlot;
use crate::web::platform::now;
use crate::web::platform::pool::{ask, lanes};
use crate::window::checkpoints::Checkpoints;
use crate::worker::lists::{Count, Slice, Sorted};

/// The number of a row, from 0. It is signed so that a step past the top can be clamped.
pub(super) type Row = BigInt;

/// How long a run that nobody asked for may last. A link must never start a long one.
const UNASKED_MILLISECONDS: u32 = 3000;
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

#[derive(Default)]
pub(super) struct State {
    pub phase: Phase,
    /// The length by formula.
    pub count: Option<BigUint>,
    /// A guess at the seconds that a waiting list will take.
    pub estimate: Option<f64>,
    pub checkpoints: Checkpoints,
    pub seconds: f64,
    /// All records in the order asked for, each with its place in the list.
    pub sorted: Option<(Vec<u64>, Vec<u32>)>,
}

pub(super) struct Run {
    pub query: Query,
    pub sort: Option<Sort>,
    pub link: String,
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
    pub(super) fn new(query: Query, sort: Option<Sort>, changed: Callback<()>) -> Rc<Self> {
        let link = query.link().to_string();
        Rc::new(Self {
            query,
            sort,
            link,
            state: RefCell::default(),
            version: Cell::new(0),
            changed,
            task: TaskSlot::default(),
        })
    }

    pub(super) fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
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
        let awaits_order = self.sort.is_some() && state.phase == Phase::Running && self.can_sort();
        match &state.count {
            Some(count) if self.is_open() => count.clone().into(),
            _ if awaits_order => Row::ZERO,
            _ => state.checkpoints.rows().into(),
        }
    }

    /// The rows that can be asked for, although a run may have to get there first.
    pub(super) fn reach(&self) -> Row {
        let count = self.state().count.clone();
        count.map_or_else(|| self.rows(), Row::from)
    }

    /// Whether any row can be made at once, whatever has been generated.
    pub(super) fn is_open(&self) -> bool {
        let state = self.state();
        state.phase == Phase::Open
            || self.query.is_numbered()
                && state.count.as_ref().is_some_and(|count| *count > SHORT_LIST.into())
    }

    pub(super) fn can_sort(&self) -> bool {
        let state = self.state();
        check_sortable(&state.count.clone().unwrap_or_else(|| state.checkpoints.rows().into())).is_ok()
    }

    /// The part that is done: exact if the length is known.
    pub(super) fn share(&self) -> f64 {
        let State { count, checkpoints, .. } = &*self.state();
        count.as_ref().map_or_else(
            || self.query.share_before(&checkpoints.position),
            |count| ratio(&checkpoints.rows().into(), count),
        )
    }

    /// Whether making it again would be a wait.
    pub(super) fn is_worth_keeping(&self) -> bool {
        let state = self.state();
        state.checkpoints.rows() > SHORT_LIST as u64 || state.seconds > 1.0
    }

    /// The list comes into view: count it, and make it if it is short.
    pub(super) fn open(self: &Rc<Self>) {
        if self.state().phase == Phase::Counting {
            self.start(false);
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
            self.start(true);
        }
    }

    /// Tries again after a failure, without starting a long run that was never asked for.
    pub(super) fn retry(self: &Rc<Self>) {
        if self.state().seconds > 0.0 || self.state().estimate.is_some() {
            return self.generate();
        }
        self.update(|state| state.phase = Phase::Counting);
        self.start(false);
    }

    fn start(self: &Rc<Self>, is_asked: bool) {
        let run = self.clone();
        self.task.start(async move {
            let patience = async {
                TimeoutFuture::new(UNASKED_MILLISECONDS).await;
                if is_asked || run.state().phase != Phase::Running {
                    pending::<()>().await;
                }
                Ok(Phase::Paused)
            };
            let phase = select(Box::pin(run.work(is_asked)), Box::pin(patience))
                .await
                .factor_first()
                .0
                .unwrap_or_else(Phase::Failed);
            run.update(|state| state.phase = phase);
            run.task.stop();
        });
    }

    async fn work(&self, is_asked: bool) -> Result<Phase> {
        if self.state().count.is_none() {
            let count = ask(Count(self.link.clone())).await?;
            self.update(|state| state.count = count);
        }
        let long = self.state().count.clone().filter(|count| *count > SHORT_LIST.into());
        if long.is_some() && self.query.is_indexed() {
            return Ok(Phase::Open);
        }
        if let (Some(count), false) = (long, is_asked) {
            self.update(|state| state.phase = Phase::Waiting);
            self.estimate(&count).await?;
            return Ok(Phase::Waiting);
        }
        self.update(|state| state.phase = Phase::Running);
        let rest = Span { from: self.state().checkpoints.position.clone(), to: self.query.extent() };
        let mut slices = Slices::new(self.link.clone(), rest.clone(), None);
        let started = now();
        let before = self.state().seconds;
        let mut next_redraw = 0.0;
        while let Some((span, (sliced, _))) = slices.next().await? {
            let elapsed = now() - started;
            let is_last = span.to == rest.to;
            let rows = {
                let mut state = self.state.borrow_mut();
                state.checkpoints.push(span, sliced.rows, self.query.stride(), sliced.first_records);
                state.seconds = before + elapsed;
                state.checkpoints.rows()
            };
            if !is_asked && !is_last && rows > SHORT_LIST as u64 {
                return Ok(Phase::Paused);
            }
            if elapsed >= next_redraw && !is_last {
                next_redraw = elapsed + REDRAW_SECONDS;
                self.update(|_| {});
            }
        }
        if let Some(sort) = self.sort.filter(|_| self.can_sort()) {
            let spans = self
                .state()
                .checkpoints
                .covering(&(0..u64::MAX))
                .into_iter()
                .map(|point| point.span)
                .collect();
            let sorted = ask(Sorted(self.link.clone(), spans, sort)).await?;
            self.state.borrow_mut().sorted = Some(sorted);
        }
        Ok(Phase::Done)
    }

    /// Times the first slice twice, since the first try includes compiling.
    async fn estimate(&self, count: &BigUint) -> Result<()> {
        let probe = Slice {
            link: self.link.clone(),
            span: Span::up_to(self.query.extent()),
            format: None,
            is_brief: false,
        };
        ask(probe.clone()).await?;
        let started = now();
        let rows = ask(probe).await?.rows.max(1);
        let estimate = (now() - started) * ratio(count, &rows.into()) / lanes() as f64;
        self.update(|state| state.estimate = Some(estimate));
        Ok(())
    }
}
