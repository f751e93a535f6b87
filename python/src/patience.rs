//! Long work without the GIL, which Ctrl-C can stop.
//!
//! Python hears signals only on its main thread. So the work goes to a thread of its own, while the caller waits
//! and listens.

use std::sync::Mutex;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread::Builder;
use std::time::Duration;

use orbitone::work::Watch;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::exception;

/// The work that is not worth a thread: about two milliseconds.
const SHORT_WORK: u64 = 2_000_000;
const BETWEEN_LISTENINGS: Duration = Duration::from_millis(40);

pub fn thread() -> Builder {
    Builder::new().name("orbitone".into()).stack_size(8 << 20)
}

/// The next message of some work. A signal's exception stops that work.
pub fn wait<T: Send>(py: Python, messages: &Mutex<Receiver<T>>, watch: &Watch) -> PyResult<T> {
    loop {
        py.check_signals().inspect_err(|_| watch.stop())?;
        let receive = || match messages.lock() {
            Ok(messages) => messages.recv_timeout(BETWEEN_LISTENINGS),
            Err(_) => Err(RecvTimeoutError::Disconnected),
        };
        match py.detach(receive) {
            Ok(message) => return Ok(message),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the work has ended without an answer"));
            }
        }
    }
}

/// Tries a task on this thread, and if it proves long, starts it again on another.
pub fn interruptible<T: Send>(py: Python, task: impl Fn() -> orbitone::Result<T> + Sync) -> PyResult<T> {
    let outcome = match py.detach(|| Watch::with_budget(SHORT_WORK).run(&task)) {
        Ok(outcome) => outcome,
        Err(_) => on_a_thread(py, &task)?,
    };
    outcome.map_err(|error| exception(py, &error))
}

fn on_a_thread<T: Send>(
    py: Python,
    task: &(impl Fn() -> orbitone::Result<T> + Sync),
) -> PyResult<orbitone::Result<T>> {
    let watch = &Watch::default();
    let (sender, receiver) = sync_channel(1);
    let receiver = Mutex::new(receiver);
    std::thread::scope(|scope| {
        thread().spawn_scoped(scope, move || drop(sender.send(watch.run(task).and_then(|done| done))))?;
        wait(py, &receiver, watch)
    })
}
