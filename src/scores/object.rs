//! One piece: notes with exact times, in parts and bars.

use serde::{Deserialize, Serialize};

/// A time from the start of the piece, in the piece's own smallest unit.
pub(super) type Ticks = i64;

/// The notes of a piece at their sounding pitch, with tied ones joined and repeats left folded.
#[derive(Clone, Debug, PartialEq)]
pub struct Score {
    pub(super) title: Option<String>,
    pub(super) parts: Vec<String>,
    pub(super) ticks_per_quarter: Ticks,
    /// By onset. Grace notes come first, as they are written, and then the others from the lowest.
    pub(super) notes: Vec<Stored>,
    /// By start. The first starts at 0.
    pub(super) bars: Vec<Bar>,
    pub(super) end: Ticks,
    pub(super) tempo: Option<f64>,
    pub(super) remarks: Vec<String>,
}

/// How a score travels to the page's workers. It has no serde of its own, which would be a format to keep.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Score")]
pub(crate) struct Fields {
    title: Option<String>,
    parts: Vec<String>,
    ticks_per_quarter: Ticks,
    notes: Vec<Stored>,
    bars: Vec<Bar>,
    end: Ticks,
    tempo: Option<f64>,
    remarks: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Stored {
    pub onset: Ticks,
    pub end: Ticks,
    pub pitch: f64,
    pub part: u16,
    pub voice: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Bar {
    pub start: Ticks,
    /// Where its first beat is, or in a pickup would have been.
    pub downbeat: Ticks,
    pub beat: Ticks,
    pub number: i64,
}

/// A moment of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// In quarter notes from the start.
    pub onset: f64,
    /// The number that the score prints.
    pub bar: i64,
    /// From 1. In 6/8 a beat is a dotted quarter.
    pub beat: f64,
}

/// One note of a [`Score`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Note {
    /// Where it begins.
    pub place: Place,
    /// In quarter notes. A grace note has 0.
    pub duration: f64,
    /// A MIDI number: 60.5 is a quarter tone above middle C.
    pub pitch: f64,
    /// Its index among the [parts](Score::parts).
    pub part: usize,
    /// The index of its voice within that part.
    pub voice: usize,
}

impl Score {
    /// The title that the file gives.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The names of its parts, from the top.
    pub fn parts(&self) -> &[String] {
        &self.parts
    }

    /// Its notes, by onset.
    pub fn notes(&self) -> impl ExactSizeIterator<Item = Note> {
        self.notes.iter().map(|stored| self.note(stored))
    }

    /// The start of each bar.
    pub fn bars(&self) -> impl ExactSizeIterator<Item = Place> {
        self.bars.iter().map(|bar| self.place(bar.start))
    }

    /// The first tempo that the file gives, in quarter notes a minute.
    pub fn tempo(&self) -> Option<f64> {
        self.tempo
    }

    /// What was left out or assumed in reading it.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    pub(super) fn note(&self, stored: &Stored) -> Note {
        Note {
            place: self.place(stored.onset),
            duration: self.quarters(stored.end - stored.onset),
            pitch: stored.pitch,
            part: stored.part.into(),
            voice: stored.voice.into(),
        }
    }

    pub(super) fn quarters(&self, ticks: Ticks) -> f64 {
        ticks as f64 / self.ticks_per_quarter as f64
    }

    /// The index of the bar that holds a time.
    pub(super) fn bar_at(&self, time: Ticks) -> usize {
        self.bars.partition_point(|bar| bar.start <= time).saturating_sub(1)
    }

    pub(super) fn end_of_bar(&self, index: usize) -> Ticks {
        self.bars.get(index + 1).map_or(self.end, |next| next.start)
    }

    pub(super) fn place(&self, time: Ticks) -> Place {
        let bar = self.bars[self.bar_at(time)];
        let beat = (time - bar.downbeat + bar.beat) as f64 / bar.beat as f64;
        Place { onset: self.quarters(time), bar: bar.number, beat }
    }

    /// The sort is stable, which keeps grace notes in their order.
    pub(super) fn sort(&mut self) {
        let rank = |note: &Stored| if note.end == note.onset { f64::NEG_INFINITY } else { note.pitch };
        self.notes.sort_by(|a, b| a.onset.cmp(&b.onset).then_with(|| rank(a).total_cmp(&rank(b))));
    }
}
