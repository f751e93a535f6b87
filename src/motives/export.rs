//! Motives and passages as sound. A note's point is its cell on a piano roll: beat + beats · pitch.

use super::{Motives, Pair, Voices};
use crate::error::Result;
use crate::formats::Sound;

impl Motives {
    /// A motive as it is played, from middle C up.
    ///
    /// # Errors
    /// If a note is outside the grid.
    pub fn sound(&self, notes: &[Pair]) -> Result<Sound> {
        self.check(notes)?;
        let in_time = self.decode(&self.encode(notes)).into_iter();
        Ok(Sound::of_notes(self.n, 2, in_time.map(|(beat, pitch)| (beat, pitch, beat + self.beats * pitch))))
    }
}

impl Voices {
    /// A passage as it is played: the first voice from middle C up, and the second an octave higher.
    ///
    /// # Errors
    /// If the passage has another length than those of the list, or a pitch is not below n.
    pub fn sound(&self, passage: &[Pair]) -> Result<Sound> {
        self.check(passage)?;
        let note = |beat: usize, pitch: usize, octave: usize| {
            (beat, pitch + octave * self.n, beat + self.length * pitch)
        };
        let notes = passage
            .iter()
            .enumerate()
            .flat_map(|(beat, &(low, high))| [note(beat, low, 0), note(beat, high, 1)]);
        Ok(Sound::of_notes(self.n, 4, notes))
    }
}
