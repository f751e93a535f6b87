//! Background work that ends with its owner.

use futures::future::{AbortHandle, abortable};

/// Dropping it cancels the work, so no answer can arrive for a question no longer asked.
pub(crate) struct Task(AbortHandle);

impl Task {
    pub(crate) fn spawn(work: impl Future<Output = ()> + 'static) -> Self {
        let (work, handle) = abortable(Box::pin(work) as std::pin::Pin<Box<dyn Future<Output = ()>>>);
        wasm_bindgen_futures::spawn_local(async { work.await.unwrap_or(()) });
        Self(handle)
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}
