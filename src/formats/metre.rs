//! Tempo and time signature. A tick is a sixteenth note.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quoted, refuse};

/// Quarter notes a minute, from 10 to 600. It is 100 unless given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tempo(f64);

impl Default for Tempo {
    fn default() -> Self {
        Self(100.0)
    }
}

impl Tempo {
    /// # Errors
    /// If `bpm` is not from 10 to 600.
    pub fn new(bpm: f64) -> Result<Self> {
        if !(10.0..=600.0).contains(&bpm) {
            refuse!(Invalid, "the tempo must be from 10 to 600 quarter notes a minute, not {bpm}");
        }
        Ok(Self(bpm))
    }

    /// Quarter notes a minute.
    pub fn bpm(self) -> f64 {
        self.0
    }

    /// The tempo at which so many ticks take the time of one, for notes finer than sixteenths.
    pub(crate) fn divided(self, ticks: f64) -> Self {
        Self(self.0 * ticks)
    }

    /// The length of a sixteenth note.
    pub fn tick_seconds(self) -> f64 {
        15.0 / self.0
    }
}

impl FromStr for Tempo {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().trim_end_matches("bpm").trim().parse() {
            Ok(bpm) => Self::new(bpm),
            Err(_) => refuse!(BadText, "{} is not a tempo, such as 120", quoted(text)),
        }
    }
}

impl fmt::Display for Tempo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A time signature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Metre {
    /// Its upper and its lower number.
    pub count: usize,
    pub unit: usize,
    /// The ticks of one beat as it is felt, whose notes share a beam.
    pub beat: usize,
}

impl Metre {
    /// The usual way to write a cycle of so many ticks: 16 is 4/4, 12 is 6/8, and 32 is two bars of 4/4.
    pub(crate) fn of(ticks: usize) -> Self {
        let metre = |count, unit, beat| Self { count, unit, beat };
        match ticks {
            _ if ticks.is_multiple_of(16) => metre(4, 4, 4),
            6 | 18 | 24 => metre(ticks / 2, 8, 6),
            _ if ticks.is_multiple_of(12) => metre(6, 8, 6),
            _ if ticks.is_multiple_of(4) => metre(ticks / 4, 4, 4),
            _ if ticks.is_multiple_of(2) => metre(ticks / 2, 8, 4),
            _ => metre(ticks, 16, if ticks.is_multiple_of(3) { 3 } else { 4 }),
        }
    }

    /// The ticks of a bar.
    pub(crate) fn bar(self) -> usize {
        self.count * 16 / self.unit
    }

    /// Where the beat that holds a tick ends. The last of a bar may be short.
    pub(crate) fn end_of_beat(self, tick: usize) -> usize {
        let within = tick % self.bar();
        tick - within + (within + 1).next_multiple_of(self.beat).min(self.bar())
    }
}

impl fmt::Display for Metre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.count, self.unit)
    }
}
