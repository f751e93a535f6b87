//! Background work that ends with its owner.

use futures::FutureExt;
use futures::future::{AbortHandle, abortable};

/// Dropping it cancels the work, so no answer can arrive for a question no longer asked.
pub(crate) struct Task(AbortHandle);

impl Task {
    pub(crate) fn spawn(work: impl Future<Output = ()> + 'static) -> Self {
        let (work, handle) = abortable(work.boxed_local());
        wasm_bindgen_futures::spawn_local(async { work.await.unwrap_or(()) });
        Self(handle)
    }

    /// The same without waiting for the present render, so that a worker is busy while the page is laid out.
    pub(crate) fn start_now(work: impl Future<Output = ()> + 'static) -> Self {
        let (work, handle) = abortable(work.boxed_local());
        start_now(async { work.await.unwrap_or(()) });
        Self(handle)
    }
}

/// Runs `work` up to its first wait now, and the rest in the background.
pub(super) fn start_now(work: impl Future<Output = ()> + 'static) {
    let mut work = work.boxed_local();
    if (&mut work).now_or_never().is_none() {
        wasm_bindgen_futures::spawn_local(work);
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}
