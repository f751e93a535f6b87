//! Runs a span on the pool and yields its slices in order.

use futures::StreamExt;
use futures::future::LocalBoxFuture;
use futures::stream::FuturesUnordered;
use js_sys::Uint8Array;
use orbitone::worker::lists::{Keep, PlanCount, Slice, Sliced, Tally};
use orbitone::worker::{Schedule, Span, Ticket};
use orbitone::{BigUint, Result};
use yew::Callback;

use crate::numbers::ratio;
use crate::platform::pool::{ask, ask_with_bytes, lanes};

/// A worker's answer, and its attachment.
type Reply = (Sliced, Uint8Array);

/// One slice.
pub(super) struct Made {
    pub span: Span,
    pub sliced: Sliced,
    pub bytes: Uint8Array,
}

pub(super) struct Slices {
    link: String,
    keep: Keep,
    lanes: usize,
    schedule: Schedule<Reply>,
    running: FuturesUnordered<LocalBoxFuture<'static, (Ticket, Result<Reply>)>>,
}

impl Slices {
    pub(super) fn new(link: String, span: Span, keep: Keep) -> Self {
        let lanes = lanes();
        Self { link, keep, lanes, schedule: Schedule::new(span, lanes), running: FuturesUnordered::new() }
    }

    pub(super) async fn next(&mut self) -> Result<Option<Made>> {
        loop {
            if let Some((span, (sliced, bytes))) = self.schedule.take() {
                return Ok(Some(Made { span, sliced, bytes }));
            }
            while self.running.len() < self.lanes
                && let Some((ticket, span)) = self.schedule.claim()
            {
                let is_first = self.keep == Keep::Count && span.from == BigUint::ZERO;
                let slice = Slice {
                    link: self.link.clone(),
                    span,
                    keep: if is_first { Keep::FirstRows } else { self.keep },
                };
                self.running.push(Box::pin(async move { (ticket, ask_with_bytes(slice).await) }));
            }
            if self.schedule.is_finished() {
                return Ok(None);
            }
            if let Some((ticket, reply)) = self.running.next().await {
                let (sliced, bytes) = reply?;
                self.schedule.complete(ticket, sliced.outcome.clone(), (sliced, bytes));
            }
        }
    }
}

/// The length of a short list, or of one that has a count by search. Reports the share done on the way.
pub(crate) async fn count_by_search(link: String, onprogress: &Callback<f64>) -> Result<BigUint> {
    let Some(terms) = ask(PlanCount { link: link.clone() }).await? else {
        return Ok(ask(Tally { link }).await?.count);
    };
    let mut slices = Slices::new(terms.link, Span::up_to(terms.extent.clone()), Keep::Count);
    let mut sum = BigUint::ZERO;
    while let Some(Made { span, sliced, .. }) = slices.next().await? {
        sum += sliced.first_records.into_iter().map(BigUint::from).sum::<BigUint>();
        onprogress.emit(ratio(&span.to, &terms.extent));
    }
    Ok(sum / terms.divisor)
}
