//! Runs a query on several threads and passes its slices on in order.

use std::sync::{Condvar, Mutex, PoisonError};

use num_bigint::BigUint;

use super::failure::{Failure, Outcome};
use crate::error::{Error, ErrorKind};
use crate::formats::Format;
use crate::list::Query;
use crate::list::job::Job;
use crate::list::schedule::Schedule;
use crate::orbits::listing::Span;

/// What all slices that wait or run may hold together, and what one may: about a cache's worth.
const TOTAL_BYTES: usize = 24 << 20;
const SLICE_BYTES: usize = 1 << 20;
/// The first slices are smaller, because a short list would spend its time on getting fresh memory.
const EARLY_SLICES: usize = 64;
const EARLY_BYTES: usize = 1 << 17;

/// The records of a slice, and their encoding if one was asked for.
#[derive(Default)]
pub(super) struct Batch {
    pub records: Vec<u64>,
    pub bytes: Option<Vec<u8>>,
}

/// Takes the batches of a run in order.
pub(super) trait Receiver: Send {
    /// The format in which the threads should encode the coming batches.
    fn format(&self) -> Option<Format>;

    /// Takes the batch that ends at `position`, and returns whether it wants more.
    fn receive(&mut self, batch: &Batch, position: &BigUint) -> Result<bool, Failure>;
}

struct Shared<'a> {
    schedule: Schedule<Batch>,
    receiver: &'a mut dyn Receiver,
    /// Batches to use again, because fresh memory costs as much as filling it.
    spare: Vec<Batch>,
    end: Option<Outcome>,
}

impl Shared<'_> {
    fn deliver(&mut self) {
        while self.end.is_none()
            && let Some((span, batch)) = self.schedule.take()
        {
            match self.receiver.receive(&batch, &span.to) {
                Ok(true) => self.spare.push(batch),
                ended => self.end = Some(ended.map(|_| ())),
            }
        }
    }
}

/// Each thread claims a slice, makes and encodes it, and then delivers whatever is next in order.
pub(super) fn run(query: &Query, span: Span, threads: usize, receiver: &mut dyn Receiver) -> Outcome {
    let jobs = (0..threads).map(|_| Job::new(query.clone())).collect::<Result<Vec<_>, _>>()?;
    let slice_bytes = SLICE_BYTES.min(TOTAL_BYTES / (2 * Schedule::<Batch>::window(threads)));
    let schedule = Schedule::new(span, threads);
    let shared = Mutex::new(Shared { schedule, receiver, spare: Vec::new(), end: None });
    let (changed, lock) = (Condvar::new(), || shared.lock().unwrap_or_else(PoisonError::into_inner));
    let work = |mut job: Job| {
        let (mut state, mut slices) = (lock(), 0);
        while state.end.is_none() && !state.schedule.is_finished() {
            let Some((ticket, span)) = state.schedule.claim() else {
                state = changed.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            let (format, Batch { mut records, bytes }) =
                (state.receiver.format(), state.spare.pop().unwrap_or_default());
            drop(state);
            let row_bytes = 8 * query.stride() + format.map_or(0, |format| query.bytes_per_record(format));
            // Memory costs nothing until it is touched, but moving it stops the other threads.
            records.reserve((slice_bytes / 4).saturating_sub(records.len()));
            slices += 1;
            let room = if slices <= EARLY_SLICES { EARLY_BYTES.min(slice_bytes) } else { slice_bytes };
            let outcome = job.slice(&span, room / row_bytes, &mut records);
            let bytes = format.map(|format| {
                let mut bytes = bytes.unwrap_or_default();
                bytes.clear();
                query.subject.encode(format, &records, &mut bytes);
                bytes
            });
            state = lock();
            state.schedule.complete(ticket, outcome, Batch { records, bytes });
            state.deliver();
            changed.notify_all();
        }
    };
    if threads == 1 {
        jobs.into_iter().for_each(work);
    } else {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(8 << 20).build();
        let pool = pool
            .map_err(|error| Error::new(ErrorKind::Io, format!("cannot start {threads} threads: {error}")))?;
        pool.scope(|scope| jobs.into_iter().for_each(|job| scope.spawn(|_| work(job))));
    }
    lock().end.take().unwrap_or(Ok(()))
}
