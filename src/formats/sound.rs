//! Notes in time: what the page plays and what a MIDI file holds.

use crate::named::named;
use crate::text::period::Period;

/// How a set is played.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Playing {
    /// All notes together.
    #[default]
    Chord,
    /// Upwards, to the period above the first.
    Scale,
    /// As the beats of a bar.
    Rhythm,
}

named!(Playing { Chord = "chord", Scale = "scale", Rhythm = "rhythm" });

/// One note of a [`Sound`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// The tick at which it begins.
    pub start: usize,
    /// How long it lasts.
    pub ticks: usize,
    /// A MIDI note number, with a fraction between the keys.
    pub pitch: f64,
    /// The point of the picture that the note comes from.
    pub point: usize,
}

impl Note {
    /// Its pitch in hertz.
    pub fn frequency(&self) -> f64 {
        frequency(self.pitch)
    }
}

/// Notes in time, ready to be played or saved as MIDI.
#[derive(Clone, Debug, PartialEq)]
pub struct Sound {
    /// By ascending start.
    pub(crate) notes: Vec<Note>,
    pub(crate) ticks: usize,
    /// A rhythm is struck on a woodblock and repeats.
    pub(crate) is_rhythm: bool,
}

/// The pitch `steps` of `n` above middle C.
pub(crate) fn pitch(n: usize, steps: usize) -> f64 {
    60.0 + 12.0 * steps as f64 / n as f64
}

pub(crate) fn frequency(pitch: f64) -> f64 {
    440.0 * ((pitch - 69.0) / 12.0).exp2()
}

impl Sound {
    /// A tick is a sixteenth note at 100 beats a minute.
    pub const TICK_SECONDS: f64 = 0.15;

    /// Its notes, by ascending start.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Its length.
    pub fn ticks(&self) -> usize {
        self.ticks
    }

    /// Whether it is struck on a woodblock, and repeats.
    pub fn is_rhythm(&self) -> bool {
        self.is_rhythm
    }

    /// Notes given by their beat, their steps above middle C and their point, each `ticks` long.
    pub(crate) fn of_notes(
        n: usize,
        ticks: usize,
        notes: impl Iterator<Item = (usize, usize, usize)>,
    ) -> Self {
        let notes: Vec<_> = notes
            .map(|(beat, steps, point)| Note { start: beat * ticks, ticks, pitch: pitch(n, steps), point })
            .collect();
        Self { ticks: notes.last().map_or(0, |last| last.start + ticks), notes, is_rhythm: false }
    }

    /// The same steps as parts of another period than the octave.
    pub(crate) fn in_period(mut self, period: Period) -> Self {
        if !self.is_rhythm && !period.is_octave() {
            self.notes
                .iter_mut()
                .for_each(|note| note.pitch = 60.0 + (note.pitch - 60.0) * period.cents() / 1200.0);
        }
        self
    }

    /// Notes one after another, each so many of `n` steps to the octave above middle C.
    pub fn of_line(n: usize, notes: &[usize]) -> Self {
        Self::of_notes(n, 2, notes.iter().enumerate().map(|(beat, &note)| (beat, note, note)))
    }

    /// Ascending pitch classes, played in one of the ways.
    pub(crate) fn of_set(n: usize, set: &[usize], playing: Playing) -> Self {
        let pcs = set.iter().copied();
        let note = |start, ticks, steps| Note { start, ticks, pitch: pitch(n, steps), point: steps % n };
        let notes: Vec<Note> = match playing {
            Playing::Chord => pcs.map(|pc| note(0, 16, pc)).collect(),
            Playing::Scale => {
                let octave = set.first().map(|first| first + n);
                pcs.chain(octave).enumerate().map(|(index, steps)| note(2 * index, 2, steps)).collect()
            }
            // The first beat of the bar is higher, so that rotations sound different.
            Playing::Rhythm => pcs
                .map(|beat| Note { pitch: if beat == 0 { 88.0 } else { 81.0 }, ..note(beat, 1, beat) })
                .collect(),
        };
        let is_rhythm = playing == Playing::Rhythm;
        let ticks = if is_rhythm { n } else { notes.last().map_or(0, |last| last.start + last.ticks) };
        Self { notes, ticks, is_rhythm }
    }
}
