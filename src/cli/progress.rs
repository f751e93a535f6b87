//! The progress bar, which shows only on a terminal and only once a run has taken a moment.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::numbers::{roughly, thousands};

const STEPS: f64 = 1000.0;

pub(super) struct Progress {
    bar: Option<ProgressBar>,
    started: Instant,
    next_draw: Duration,
}

impl Progress {
    /// `prints_rows` says that rows go to standard output as they are found; if that is the
    /// terminal too, a bar would be drawn among them.
    pub(super) fn new(prints_rows: bool) -> Self {
        let is_shown = io::stderr().is_terminal() && !(prints_rows && io::stdout().is_terminal());
        let style =
            ProgressStyle::with_template("{bar:24} {percent:>3}%  {wide_msg}").ok().filter(|_| is_shown);
        let bar = style.map(|style| ProgressBar::new(STEPS as u64).with_style(style));
        Self { bar, started: Instant::now(), next_draw: Duration::from_millis(200) }
    }

    /// `share` gives the part of the work that is done.
    pub(super) fn show(&mut self, rows: u64, share: impl FnOnce() -> f64) {
        let Some(bar) = &self.bar else { return };
        let elapsed = self.started.elapsed();
        if elapsed < self.next_draw {
            return;
        }
        self.next_draw = elapsed + Duration::from_millis(100);
        let (share, seconds) = (share(), elapsed.as_secs_f64());
        let (rate, left) = ((rows as f64 / seconds).round(), roughly(seconds * (1.0 - share) / share));
        bar.set_position((share * STEPS) as u64);
        bar.set_message(format!("{} found, {} a second, {left} left", thousands(rows), thousands(rate)));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
