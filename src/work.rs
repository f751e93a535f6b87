//! Progress, a budget and a way to stop, for any call into the library.
//!
//! Work is counted in units of roughly a nanosecond, and is the same on every machine. Long loops report
//! theirs as they go. When a [`Watch`] has been stopped, the next report unwinds the stack to [`Watch::run`],
//! as a panic would but in silence. So the mathematics needs no error paths, and no half-made answer gets out.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::{Result, refuse};

/// The work between two looks at the watches: about a millisecond.
const BETWEEN_LOOKS: u64 = 1_000_000;

/// Follows some work, from any thread, and can end it. Clones are the same watch.
///
/// ```
/// use orbitone::{ErrorKind, Query, rows::Row, work::Watch};
///
/// // To draw one of these rows, all must first be counted, which takes about a minute.
/// let sample: Query = "dils?n=22&sample=1".parse()?;
/// let watch = Watch::with_budget(50_000_000);
/// let outcome = watch.run(|| sample.iter::<Row>().map(|mut rows| rows.next()));
/// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::PastLimit);
/// # Ok::<(), orbitone::Error>(())
/// ```
///
/// Where panics abort, as in WebAssembly, a watch only counts.
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    budget: Option<u64>,
    spent: AtomicU64,
    is_stopped: AtomicBool,
    stages: AtomicU64,
    stage: Mutex<Option<Stage>>,
}

/// A piece of work that gives nothing until it is done.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// What is being done: "counting the rows to draw from".
    pub name: &'static str,
    /// Tells this stage from an earlier one of the same name.
    pub number: u64,
    /// The part that is done, from 0 to 1. It stays 0 if that cannot be told.
    pub share_done: f64,
}

/// What unwinds the stack.
struct Halt;

thread_local! {
    /// The watches under which this thread works, the innermost last.
    static WATCHES: RefCell<Vec<Watch>> = const { RefCell::new(Vec::new()) };
    /// The work that they have not been told of.
    static UNTOLD: Cell<u64> = const { Cell::new(0) };
}

impl Watch {
    /// A watch that ends the work soon after it has taken so many units.
    pub fn with_budget(budget: u64) -> Self {
        Self(Arc::new(Shared { budget: Some(budget), ..Shared::default() }))
    }

    /// Does a task under this watch. Threads that the library starts for it are watched too.
    ///
    /// # Errors
    /// If the watch is stopped, or its budget runs out, before the task is done.
    pub fn run<T>(&self, task: impl FnOnce() -> T) -> Result<T> {
        match under(std::slice::from_ref(self), task) {
            Some(done) => Ok(done),
            None if self.0.is_stopped.load(Relaxed) => refuse!(Stopped, "the work was stopped"),
            None if self.has_ended() => refuse!(PastLimit, "the work is past its budget"),
            // It was a watch around this one.
            None => resume_unwind(Box::new(Halt)),
        }
    }

    /// Ends the work, mostly within some hundredths of a second.
    pub fn stop(&self) {
        self.0.is_stopped.store(true, Relaxed);
    }

    /// The units of work so far.
    pub fn spent(&self) -> u64 {
        self.0.spent.load(Relaxed)
    }

    /// The stage that the work is in, if it is in one.
    pub fn stage(&self) -> Option<Stage> {
        *self.lock_stage()
    }

    fn has_ended(&self) -> bool {
        self.0.is_stopped.load(Relaxed) || self.0.budget.is_some_and(|budget| self.spent() > budget)
    }

    fn lock_stage(&self) -> MutexGuard<'_, Option<Stage>> {
        self.0.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The watches of this thread, for a thread that it starts.
pub(crate) fn watches() -> Vec<Watch> {
    WATCHES.with_borrow(Vec::clone)
}

/// Does a task under some more watches. `None` if any watch ends it.
pub(crate) fn under<T>(watches: &[Watch], task: impl FnOnce() -> T) -> Option<T> {
    tell();
    WATCHES.with_borrow_mut(|all| all.extend_from_slice(watches));
    let outcome = catch_unwind(AssertUnwindSafe(task));
    tell();
    WATCHES.with_borrow_mut(|all| all.truncate(all.len() - watches.len()));
    match outcome {
        Err(cause) if !cause.is::<Halt>() => resume_unwind(cause),
        outcome => outcome.ok(),
    }
}

/// Does a task on up to so many threads at once, this one among them, under the watches of this one.
pub(crate) fn on_threads(threads: usize, task: impl Fn() + Sync) {
    if !cfg!(feature = "threads") || threads < 2 {
        return task();
    }
    let watches = watches();
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // A thread that cannot be started leaves its share to the others.
            _ = std::thread::Builder::new().spawn_scoped(scope, || under(&watches, &task));
        }
        task();
    });
    look();
}

fn tell() {
    let work = UNTOLD.take();
    WATCHES.with_borrow(|all| all.iter().for_each(|watch| _ = watch.0.spent.fetch_add(work, Relaxed)));
}

/// Leaves the task if a watch has ended it.
#[cold]
pub(crate) fn look() {
    tell();
    if cfg!(panic = "unwind") && WATCHES.with_borrow(|all| all.iter().any(Watch::has_ended)) {
        resume_unwind(Box::new(Halt));
    }
}

/// Counts work that is done, at a place from which the task may be left.
#[inline]
pub(crate) fn spend(work: usize) {
    note(work as u64);
    if UNTOLD.get() >= BETWEEN_LOOKS {
        look();
    }
}

/// Counts work where the task may not be left, as in a destructor.
#[inline]
pub(crate) fn note(work: u64) {
    UNTOLD.set(UNTOLD.get().saturating_add(work));
}

/// Shows a stage on the watches that have none, until it is dropped.
pub(crate) struct InStage(Vec<Watch>);

impl InStage {
    pub(crate) fn new(name: &'static str) -> Self {
        let mut free = watches();
        free.retain(|watch| {
            let mut stage = watch.lock_stage();
            let is_free = stage.is_none();
            stage.get_or_insert(Stage {
                name,
                number: watch.0.stages.fetch_add(1, Relaxed),
                share_done: 0.0,
            });
            is_free
        });
        Self(free)
    }

    pub(crate) fn reach(&self, share_done: f64) {
        self.0
            .iter()
            .for_each(|watch| watch.lock_stage().iter_mut().for_each(|stage| stage.share_done = share_done));
    }
}

impl Drop for InStage {
    fn drop(&mut self) {
        self.0.iter().for_each(|watch| *watch.lock_stage() = None);
    }
}

/// The numbers below `steps`, as a stage that lasts while they are taken.
pub(crate) fn steps(name: &'static str, steps: u64) -> impl Iterator<Item = u64> {
    let stage = InStage::new(name);
    (0..steps).inspect(move |&step| stage.reach(step as f64 / steps as f64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    fn endless() {
        loop {
            spend(1000);
        }
    }

    #[test]
    fn an_inner_budget_leaves_the_outer_task_going_and_an_outer_one_ends_both() {
        let outer = Watch::with_budget(10 * BETWEEN_LOOKS);
        let inner = outer.run(|| Watch::with_budget(BETWEEN_LOOKS).run(endless));
        assert_eq!(inner.unwrap().unwrap_err().kind(), ErrorKind::PastLimit);
        assert_eq!(outer.spent(), 2 * BETWEEN_LOOKS);
        assert!(outer.run(|| Watch::default().run(endless)).is_err());
        assert_eq!(outer.spent(), 11 * BETWEEN_LOOKS);
    }

    #[test]
    fn a_stage_shows_its_progress_and_goes_with_a_stop() {
        let watch = Watch::default();
        let outcome = watch.run(|| {
            for step in steps("counting", 4) {
                let _inner = InStage::new("hidden by the outer one");
                let stage = watch.stage().unwrap();
                assert_eq!((stage.name, stage.share_done), ("counting", step as f64 / 4.0));
                if step == 2 {
                    watch.stop();
                    endless();
                }
            }
        });
        assert_eq!((outcome.unwrap_err().kind(), watch.stage()), (ErrorKind::Stopped, None));
    }

    #[test]
    #[should_panic = "a real fault"]
    fn a_panic_passes_through() {
        drop(Watch::default().run(|| panic!("a real fault")));
    }
}
