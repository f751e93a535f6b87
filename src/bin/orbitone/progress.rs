//! The progress bar, which shows only on a terminal and only once a run has taken a moment.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use orbitone::formats::numbers::{roughly, thousands};
use orbitone::list::Batch;

use crate::failure::say;

const STEPS: f64 = 1000.0;

/// How long a run may be silent before its first result.
const SILENCE: Duration = Duration::from_secs(5);

/// Does work whose length cannot be foreseen, such as the tables for a sample, and says so if it is long.
pub fn preparing<T>(work: impl FnOnce() -> T) -> T {
    let notice =
        || say("note: still preparing the list, which at this size may take minutes; Ctrl-C stops it");
    with_notice(SILENCE, notice, work)
}

fn with_notice<T>(after: Duration, notice: impl FnOnce() + Send, work: impl FnOnce() -> T) -> T {
    std::thread::scope(|scope| {
        // The channel closes when the work is done.
        let (_working, done) = mpsc::channel::<()>();
        let watch = move || (done.recv_timeout(after) == Err(RecvTimeoutError::Timeout)).then(notice);
        drop(std::thread::Builder::new().spawn_scoped(scope, watch));
        work()
    })
}

pub struct Progress {
    bar: Option<ProgressBar>,
    /// Whether entries go to the terminal, where a bar would be drawn among them.
    shares_terminal: bool,
    started: Instant,
    next_draw: Duration,
}

impl Progress {
    /// `prints_entries` says that entries go to standard output as they are found.
    pub fn new(prints_entries: bool) -> Self {
        let style = ProgressStyle::with_template("{bar:24} {percent:>3}%  {wide_msg}").ok();
        Self {
            bar: style
                .filter(|_| io::stderr().is_terminal())
                .map(|style| ProgressBar::new(STEPS as u64).with_style(style)),
            shares_terminal: prints_entries && io::stdout().is_terminal(),
            started: Instant::now(),
            next_draw: Duration::from_millis(200),
        }
    }

    /// Call it before the batch is written.
    pub fn show(&mut self, batch: &Batch) {
        if self.shares_terminal && batch.entries() > 0 {
            self.bar.take().inspect(ProgressBar::finish_and_clear);
        }
        let elapsed = self.started.elapsed();
        let Some(bar) = self.bar.as_ref().filter(|_| elapsed >= self.next_draw) else { return };
        self.next_draw = elapsed + Duration::from_millis(100);
        let share = batch.share_done();
        let seconds = elapsed.as_secs_f64();
        let rate = (batch.found() as f64 / seconds).round();
        let left = roughly(seconds * (1.0 - share) / share);
        bar.set_position((share * STEPS) as u64);
        bar.set_message(format!(
            "{} found, {} a second, {left} left",
            thousands(batch.found()),
            thousands(rate)
        ));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_work_is_announced() {
        let (notify, notified) = mpsc::channel();
        with_notice(Duration::ZERO, || notify.send(()).unwrap(), || notified.recv().unwrap());
        with_notice(Duration::from_secs(3600), || notify.send(()).unwrap(), || ());
        assert!(notified.try_recv().is_err());
    }
}
