//! Runs a span on the pool and yields its slices in order.

use futures::StreamExt;
use futures::future::LocalBoxFuture;
use futures::stream::FuturesUnordered;
use js_sys::Uint8Array;

use crate::error::Result;
use crate::export::Format;
use crate::orbits::listing::Span;
use crate::query::schedule::{Schedule, Ticket};
use crate::web::platform::pool::{ask_with_bytes, lanes};
use crate::worker::lists::{Slice, Sliced};

type Made = (Sliced, Uint8Array);

pub(super) struct Slices {
    link: String,
    format: Option<Format>,
    lanes: usize,
    schedule: Schedule<Made>,
    running: FuturesUnordered<LocalBoxFuture<'static, (Ticket, Result<Made>)>>,
}

impl Slices {
    pub(super) fn new(link: String, span: Span, format: Option<Format>) -> Self {
        let lanes = lanes();
        Self { link, format, lanes, schedule: Schedule::new(span, lanes), running: FuturesUnordered::new() }
    }

    pub(super) async fn next(&mut self) -> Result<Option<(Span, Made)>> {
        loop {
            if let Some(next) = self.schedule.take() {
                return Ok(Some(next));
            }
            while self.running.len() < self.lanes
                && let Some((ticket, span)) = self.schedule.claim()
            {
                let slice = Slice { link: self.link.clone(), span, format: self.format };
                self.running.push(Box::pin(async move { (ticket, ask_with_bytes(slice).await) }));
            }
            if self.schedule.is_finished() {
                return Ok(None);
            }
            if let Some((ticket, made)) = self.running.next().await {
                let made = made?;
                self.schedule.complete(ticket, made.0.outcome.clone(), made);
            }
        }
    }
}
