//! Shows the progress of work that gives nothing until it is done, such as the count before a sample.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use orbitone::formats::numbers::roughly;
use orbitone::work::{Stage, Watch};

use crate::failure::{Outcome, say};
use crate::progress::{STEPS, bar};

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);
/// How long a stage lasts before a terminal shows its bar.
const BEFORE_BAR: Duration = Duration::from_millis(500);
/// Elsewhere there is a note after this time, and again each time that the wait has grown fourfold.
const BEFORE_NOTE: Duration = Duration::from_secs(5);

/// Runs a command while another thread follows its stages.
pub fn showing_stages(command: impl FnOnce() -> Outcome) -> Outcome {
    let watch = &Watch::default();
    std::thread::scope(|scope| {
        // The channel closes when the command is done.
        let (_working, done) = mpsc::channel::<()>();
        let follow = move || {
            let mut shown: Option<Shown> = None;
            while done.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                let stage = watch.stage();
                shown.take_if(|shown| stage.is_none_or(|stage| stage.number != shown.number));
                if let Some(stage) = stage {
                    shown.get_or_insert_with(|| Shown::new(stage)).show(stage);
                }
            }
        };
        drop(std::thread::Builder::new().spawn_scoped(scope, follow));
        watch.run(command)?
    })
}

struct Shown {
    number: u64,
    started: Instant,
    next_note: Duration,
    bar: Option<ProgressBar>,
}

impl Shown {
    fn new(stage: Stage) -> Self {
        Self { number: stage.number, started: Instant::now(), next_note: BEFORE_NOTE, bar: None }
    }

    fn show(&mut self, Stage { name, share_done, .. }: Stage) {
        let elapsed = self.started.elapsed();
        if self.bar.is_none() && elapsed >= BEFORE_BAR {
            self.bar = bar();
        }
        let words = words(name, share_done, elapsed);
        if let Some(bar) = &self.bar {
            bar.set_position((share_done * STEPS) as u64);
            bar.set_message(words);
        } else if elapsed >= self.next_note {
            self.next_note *= 4;
            say(format_args!("note: {words}; Ctrl-C stops it"));
        }
    }
}

impl Drop for Shown {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

/// A stage may end early, as a trial does at its first success.
fn words(name: &str, share_done: f64, elapsed: Duration) -> String {
    if share_done == 0.0 {
        return format!("still {name}");
    }
    format!("still {name}, for up to {}", roughly(elapsed.as_secs_f64() * (1.0 - share_done) / share_done))
}
