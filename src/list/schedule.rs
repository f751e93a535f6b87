//! Shares a span of positions among workers, and hands back their results in order.
//!
//! Nobody knows beforehand how much work a span holds. So the schedule guesses a width from the
//! latest slice; a worker that runs out of budget gives the rest back. Only the first few
//! segments are ever worked on or kept, which bounds memory.

use std::collections::VecDeque;

use num_bigint::BigUint;

use super::job::Outcome;
use crate::orbits::listing::Span;

enum State<T> {
    Waiting,
    Running(Ticket),
    Done(T),
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Ticket(u64);

#[doc(hidden)]
pub struct Schedule<T> {
    /// What is not yet handed back, in order and without gaps.
    segments: VecDeque<(Span, State<T>)>,
    window: usize,
    /// `None` gives a worker all there is: right for one worker, and until a width is known.
    width: Option<BigUint>,
    /// The bits by which the width grows after a slice with next to nothing in it.
    leap: u32,
    tickets: u64,
}

impl<T> Schedule<T> {
    pub fn new(span: Span, workers: usize) -> Self {
        let segments = (!span.is_empty()).then_some((span, State::Waiting)).into_iter().collect();
        Self { segments, window: Self::window(workers), width: None, leap: 1, tickets: 0 }
    }

    /// How many segments may be worked on. At most twice as many are held.
    pub(crate) fn window(workers: usize) -> usize {
        if workers > 1 { 3 * workers } else { 1 }
    }

    pub fn is_finished(&self) -> bool {
        self.segments.is_empty()
    }

    /// The next span to run, unless results must come in or be taken first.
    pub fn claim(&mut self) -> Option<(Ticket, Span)> {
        let index =
            self.segments.iter().take(self.window).position(|(_, state)| matches!(state, State::Waiting))?;
        self.tickets += 1;
        self.segments[index].1 = State::Running(Ticket(self.tickets));
        if let Some(width) = &self.width {
            self.cut(index, &self.segments[index].0.from + width);
        }
        Some((Ticket(self.tickets), self.segments[index].0.clone()))
    }

    /// Ends a segment at `at`. The rest of it waits again.
    fn cut(&mut self, index: usize, at: BigUint) {
        let span = &mut self.segments[index].0;
        if at >= span.to {
            return;
        }
        let rest = Span { to: std::mem::replace(&mut span.to, at.clone()), from: at };
        match self.segments.get_mut(index + 1) {
            Some((next, State::Waiting)) => next.from = rest.from,
            _ => self.segments.insert(index + 1, (rest, State::Waiting)),
        }
        // Results far ahead are dropped, to be made again when their turn comes.
        if self.segments.len() > 2 * self.window
            && let Some((last, _)) = self.segments.pop_back()
            && let Some((span, state)) = self.segments.back_mut()
        {
            (span.to, *state) = (last.to, State::Waiting);
        }
    }

    pub fn complete(&mut self, ticket: Ticket, outcome: Outcome, result: T) {
        let is_mine = |(_, state): &(Span, State<T>)| matches!(state, State::Running(own) if *own == ticket);
        let Some(index) = self.segments.iter().position(is_mine) else { return };
        let (span, state) = &mut self.segments[index];
        *state = State::Done(result);
        let (covered, is_whole) = (&outcome.stop - &span.from, outcome.stop == span.to);
        // A scrap that was left between two others says little about the next width.
        if self.window > 1 && (!is_whole || self.width.as_ref().is_some_and(|width| &covered * 2u8 >= *width))
        {
            self.leap = if outcome.effort < 0.02 { (2 * self.leap).min(256) } else { 1 };
            let eighths = (4.0 / outcome.effort).clamp(3.0, 16.0) as u32;
            self.width = Some(((covered * eighths) << (self.leap - 1)) / 8u8 + 1u8);
        }
        self.cut(index, outcome.stop);
    }

    /// The next result in order, if it is there.
    pub fn take(&mut self) -> Option<(Span, T)> {
        match self.segments.pop_front()? {
            (span, State::Done(result)) => Some((span, result)),
            unfinished => {
                self.segments.push_front(unfinished);
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::properties::check;
    use std::str::FromStr;

    use crate::list::Query;
    use crate::list::job::Job;

    #[test]
    fn results_come_in_order_whatever_the_workers_do() {
        // Which worker finishes next, and how many rows it has made. A run repeats these until it ends.
        let turns = prop::collection::vec((any::<prop::sample::Index>(), 1..60usize), 500..1000);
        for (link, workers) in ["n=20&k=9", "n=15", "n=200&k=3", "n=24&k=6&z-related"]
            .into_iter()
            .flat_map(|link| [1, 2, 7].map(|w| (link, w)))
        {
            let mut job = Job::new(Query::from_str(&format!("#/sets?{link}")).unwrap()).unwrap();
            let whole = Span::up_to(job.query.extent());
            let mut expected = Vec::new();
            job.scan(whole.clone(), |records| {
                expected.extend_from_slice(records);
                true
            });
            check(1, &turns, |turns| {
                let mut turns = turns.into_iter().cycle();
                let mut schedule = Schedule::new(whole.clone(), workers);
                let mut running = Vec::new();
                let mut got = Vec::new();
                while !schedule.is_finished() {
                    running.extend(std::iter::from_fn(|| schedule.claim()).take(workers - running.len()));
                    let (worker, rows) = turns.next().unwrap();
                    let (ticket, span) = running.swap_remove(worker.index(running.len()));
                    let mut records = Vec::new();
                    schedule.complete(ticket, job.slice(&span, rows, &mut records), records);
                    assert!(schedule.segments.len() <= 2 * schedule.window);
                    got.extend(std::iter::from_fn(|| schedule.take()).flat_map(|(_, records)| records));
                }
                assert!(got == expected, "{link} with {workers} workers");
            });
        }
    }
}
