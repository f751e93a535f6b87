//! Notes in time: what the page plays and what a MIDI file holds.

use super::metre::Tempo;
use crate::named::named;
use crate::text::notes::{Name, names_in};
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
    /// Its pitch class, and so its key on a keyboard.
    pub pc: usize,
}

impl Note {
    /// Its pitch in hertz.
    pub fn frequency(&self) -> f64 {
        frequency(self.pitch)
    }
}

/// Notes in time, ready to be played, written on a staff or saved as MIDI.
#[derive(Clone, Debug, PartialEq)]
pub struct Sound {
    /// By ascending start.
    pub(crate) notes: Vec<Note>,
    pub(crate) ticks: usize,
    /// A rhythm is struck on a woodblock and repeats.
    pub(crate) is_rhythm: bool,
    /// Whether the lengths of the notes belong to the object, and are not only a way to play it.
    pub(crate) is_timed: bool,
    /// The ticks that decide its metre.
    pub(crate) cycle: usize,
    pub(crate) tempo: Tempo,
    /// The n of its notes, if they are steps of the octave.
    pub(crate) division: Option<usize>,
    /// The names that its notes were given.
    pub(crate) names: Vec<Name>,
}

/// The pitch `steps` of `n` above middle C.
pub(crate) fn pitch(n: usize, steps: usize) -> f64 {
    60.0 + 12.0 * steps as f64 / n as f64
}

pub(crate) fn frequency(pitch: f64) -> f64 {
    440.0 * ((pitch - 69.0) / 12.0).exp2()
}

impl Sound {
    /// A tick is a sixteenth note, and lasts this long at the usual [`Tempo`].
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

    /// Its tempo.
    pub fn tempo(&self) -> Tempo {
        self.tempo
    }

    /// The same at another tempo.
    #[must_use]
    pub fn at_tempo(self, tempo: Tempo) -> Self {
        Self { tempo, ..self }
    }

    /// The same, to be written with any note names that a text has, such as `B D F Ab` or `G#m7`.
    #[must_use]
    pub fn spelled_like(self, text: &str) -> Self {
        Self { names: self.division.map_or_else(Vec::new, |n| names_in(text, n)), ..self }
    }

    /// Notes of Zₙ, or of no equal division, by ascending start.
    pub(crate) fn new(division: Option<usize>, notes: Vec<Note>) -> Self {
        let ticks = notes.last().map_or(0, |last| last.start + last.ticks);
        let cycle = if notes.first().is_some_and(|note| note.ticks.is_multiple_of(3)) { 12 } else { 16 };
        let tempo = Tempo::default();
        Self { notes, ticks, is_rhythm: false, is_timed: false, cycle, tempo, division, names: Vec::new() }
    }

    /// The same as music in time, which comes round after so many ticks.
    pub(crate) fn timed(self, cycle: usize) -> Self {
        Self { is_timed: true, cycle, ..self }
    }

    /// Notes given by their beat, their steps above middle C and their point, each `ticks` long.
    pub(crate) fn of_notes(
        n: usize,
        ticks: usize,
        notes: impl Iterator<Item = (usize, usize, usize)>,
    ) -> Self {
        let note = |(beat, steps, point)| Note {
            start: beat * ticks,
            ticks,
            pitch: pitch(n, steps),
            point,
            pc: steps % n.max(1),
        };
        Self::new(Some(n), notes.map(note).collect())
    }

    /// The same steps as parts of another period than the octave.
    pub(crate) fn in_period(mut self, period: Period) -> Self {
        if !self.is_rhythm && !period.is_octave() {
            self.division = None;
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

    /// Ascending pitch classes one by one, and then together if they are few enough to read as a chord.
    pub(crate) fn of_overview(n: usize, set: &[usize]) -> Self {
        let line = set.iter().enumerate().map(|(beat, &pc)| (beat, pc, pc));
        let chord = set.iter().filter(|_| (2..=6).contains(&set.len())).map(|&pc| (set.len(), pc, pc));
        Self::of_notes(n, 4, line.chain(chord))
    }

    /// Ascending pitch classes, played in one of the ways.
    pub(crate) fn of_set(n: usize, set: &[usize], playing: Playing) -> Self {
        let pcs = set.iter().copied();
        let note = |start, ticks, steps| Note {
            start,
            ticks,
            pitch: pitch(n, steps),
            point: steps % n,
            pc: steps % n,
        };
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
        let sound = Self::new(Some(n), notes);
        if playing == Playing::Rhythm { Self { ticks: n, is_rhythm: true, ..sound.timed(n) } } else { sound }
    }
}
