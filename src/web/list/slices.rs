//! Runs a span on the pool and yields its slices in order.

use futures::StreamExt;
use futures::future::LocalBoxFuture;
use futures::stream::FuturesUnordered;
use js_sys::Uint8Array;
use num_bigint::BigUint;
use yew::Callback;

use crate::error::Result;
use crate::formats::Format;
use crate::list::Query;
use crate::list::schedule::{Schedule, Ticket};
use crate::numbers::ratio;
use crate::orbits::listing::Span;
use crate::web::platform::pool::{ask, ask_with_bytes, lanes};
use crate::worker::lists::{Slice, Sliced, Tally};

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
                let slice = Slice {
                    link: self.link.clone(),
                    is_brief: span.from == BigUint::ZERO,
                    span,
                    format: self.format,
                };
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

/// The length of a short list or of one that has a count by search, with the share done reported on the way.
pub(crate) async fn count_by_search(query: &Query, onprogress: &Callback<f64>) -> Result<BigUint> {
    let Some((terms, divisor)) = query.terms_of_count()? else {
        return Ok(ask(Tally(query.link().to_string())).await?.0);
    };
    let mut slices = Slices::new(terms.link().to_string(), Span::up_to(terms.extent()), None);
    let mut sum = BigUint::ZERO;
    while let Some((span, (sliced, _))) = slices.next().await? {
        sum += sliced.first_records.into_iter().map(BigUint::from).sum::<BigUint>();
        onprogress.emit(ratio(&span.to, &terms.extent()));
    }
    Ok(sum / divisor)
}
