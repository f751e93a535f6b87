//! Runs a query on several threads and passes its slices on in order.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use super::Query;
use super::job::Job;
use super::schedule::Schedule;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::Format;
use crate::orbits::listing::Span;
use crate::work::{self, Watch};

/// What all slices that wait or run may hold together, and what one may: about a cache's worth.
const TOTAL_BYTES: usize = 24 << 20;
const SLICE_BYTES: usize = 1 << 20;
/// The first slices are smaller, because a short list would spend its time on getting fresh memory.
const EARLY_SLICES: usize = 64;
const EARLY_BYTES: usize = 1 << 17;
const STACK_BYTES: usize = 8 << 20;

/// The records of a span, and their bytes if a format was asked for.
#[derive(Default)]
pub(super) struct Slice {
    pub records: Vec<u64>,
    pub bytes: Option<Vec<u8>>,
}

/// Takes the slices of a run in order.
pub(super) trait Receiver: Send {
    /// The format in which the threads should write the coming slices.
    fn format(&self) -> Option<Format>;

    /// Takes the slice that ends at `position`, and returns whether it wants more.
    fn receive(&mut self, slice: &Slice, position: &BigUint) -> Result<bool>;
}

struct State<'a> {
    schedule: Schedule<Slice>,
    receiver: &'a mut dyn Receiver,
    /// Slices to use again, because fresh memory costs as much as filling it.
    spare: Vec<Slice>,
    end: Option<Result<()>>,
}

impl State<'_> {
    fn deliver(&mut self) {
        while self.end.is_none()
            && let Some((span, slice)) = self.schedule.take()
        {
            match self.receiver.receive(&slice, &span.to) {
                Ok(true) => self.spare.push(slice),
                ended => self.end = Some(ended.map(|_| ())),
            }
        }
    }
}

/// What the threads of one run share.
struct Crew<'a> {
    state: Mutex<State<'a>>,
    changed: Condvar,
    slice_bytes: usize,
    /// Stopped when the run ends, so that no thread finishes a long slice for nothing.
    watch: Watch,
}

/// Ends the run when a thread leaves it, so that after a panic the others do not wait for its slice.
struct Leaving<'a, 'b>(&'a Crew<'b>);

impl Drop for Leaving<'_, '_> {
    fn drop(&mut self) {
        let has_fallen = std::thread::panicking();
        self.0.end(if has_fallen {
            Err(Error::new(ErrorKind::Stopped, "the run was stopped"))
        } else {
            Ok(())
        });
    }
}

impl<'a> Crew<'a> {
    fn lock(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn end(&self, result: Result<()>) {
        self.lock().end.get_or_insert(result);
        self.watch.stop();
        self.changed.notify_all();
    }

    /// Claims a slice, makes and writes it, and then delivers whatever is next in order, until the run ends.
    fn work(&self, mut job: Job) {
        let _leaving = Leaving(self);
        let query = job.query.clone();
        let mut slices = 0;
        let mut state = self.lock();
        while state.end.is_none() && !state.schedule.is_finished() {
            let Some((ticket, span)) = state.schedule.claim() else {
                state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            let format = state.receiver.format();
            let Slice { mut records, bytes } = state.spare.pop().unwrap_or_default();
            drop(state);

            let row_bytes = 8 * query.stride() + format.map_or(0, |format| query.bytes_per_record(format));
            // Memory costs nothing until it is touched, but moving it stops the other threads.
            records.reserve((self.slice_bytes / 4).saturating_sub(records.len()));
            slices += 1;
            let room =
                if slices <= EARLY_SLICES { EARLY_BYTES.min(self.slice_bytes) } else { self.slice_bytes };
            let outcome = job.slice(&span, room / row_bytes, &mut records);
            let bytes = format.map(|format| {
                let mut bytes = bytes.unwrap_or_default();
                bytes.clear();
                query.subject.write(format, &records, &mut bytes);
                bytes
            });

            state = self.lock();
            state.schedule.complete(ticket, outcome, Slice { records, bytes });
            state.deliver();
            self.changed.notify_all();
        }
    }
}

pub(super) fn run(query: &Query, span: Span, threads: usize, receiver: &mut dyn Receiver) -> Result<()> {
    let (threads, within_job) = if query.spreads_itself() { (1, threads) } else { (threads, 1) };
    let mut jobs = (0..threads).map(|_| Job::new(query.clone())).collect::<Result<Vec<_>>>()?;
    jobs.iter_mut().for_each(|job| job.threads = within_job);
    let state = State { schedule: Schedule::new(span, threads), receiver, spare: Vec::new(), end: None };
    let crew = Crew {
        state: Mutex::new(state),
        changed: Condvar::new(),
        slice_bytes: SLICE_BYTES.min(TOTAL_BYTES / (2 * Schedule::<Slice>::window(threads))),
        watch: Watch::default(),
    };
    if cfg!(feature = "threads") && threads > 1 {
        let watches = &[work::watches(), vec![crew.watch.clone()]].concat();
        let crew = &crew;
        std::thread::scope(|scope| {
            for job in jobs {
                let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
                if let Err(error) =
                    builder.spawn_scoped(scope, move || work::under(watches, || crew.work(job)))
                {
                    crew.end(Err(Error::new(
                        ErrorKind::Io,
                        format!("cannot start {threads} threads: {error}"),
                    )));
                }
            }
        });
        work::look();
    } else {
        jobs.into_iter().for_each(|job| crew.work(job));
    }
    crew.lock().end.take().unwrap_or(Ok(()))
}
