//! The progress bar, which shows only on a terminal and only once a run has taken a moment, and the
//! note on a slow count.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use orbitone::formats::numbers::{roughly, thousands};
use orbitone::list::Batch;

use crate::failure::say;

pub const STEPS: f64 = 1000.0;
/// A count that takes longer than this says why.
const SLOW_COUNT: Duration = Duration::from_secs(2);

/// A bar with room for a message, if standard error is a terminal.
pub fn bar() -> Option<ProgressBar> {
    let style = ProgressStyle::with_template("{bar:24} {percent:>3}%  {wide_msg}").ok()?;
    io::stderr().is_terminal().then(|| ProgressBar::new(STEPS as u64).with_style(style))
}

pub struct Progress {
    bar: Option<ProgressBar>,
    /// Whether entries go to the terminal, where a bar would be drawn among them.
    shares_terminal: bool,
    started: Instant,
    next_draw: Duration,
    /// Why a count is slow, until that has been said.
    excuse: Option<&'static str>,
}

impl Progress {
    /// `prints_entries` says that entries go to standard output as they are found.
    pub fn new(prints_entries: bool, excuse: Option<&'static str>) -> Self {
        Self {
            bar: bar(),
            shares_terminal: prints_entries && io::stdout().is_terminal(),
            started: Instant::now(),
            next_draw: Duration::from_millis(200),
            excuse,
        }
    }

    /// Call it before the batch is written.
    pub fn show(&mut self, batch: &Batch) {
        if self.shares_terminal && batch.entries() > 0 {
            self.bar.take().inspect(ProgressBar::finish_and_clear);
        }
        let elapsed = self.started.elapsed();
        let seconds = elapsed.as_secs_f64();
        let left = |share: f64| roughly(seconds * (1.0 - share) / share);
        if let Some(excuse) = self.excuse.take_if(|_| elapsed >= SLOW_COUNT) {
            let note =
                || say(format_args!("note: {excuse}; estimated time left: {}", left(batch.share_done())));
            self.bar.as_ref().map_or_else(note, |bar| bar.suspend(note));
        }
        let Some(bar) = self.bar.as_ref().filter(|_| elapsed >= self.next_draw) else { return };
        self.next_draw = elapsed + Duration::from_millis(100);
        let share = batch.share_done();
        let rate = (batch.found() as f64 / seconds).round();
        let left = left(share);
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
