//! Motives and passages as sound. A note's point is its cell on a piano roll: beat + beats · pitch.

use super::{Motives, Pair, Voices};
use crate::error::{Error, Result, refuse};
use crate::formats::Sound;
use crate::list::Query;

/// The sound of a motive or a passage that is given as text, in the grid or the scale of a list of such.
///
/// # Errors
/// If the list is of another family, or the text is none of its objects.
pub fn sound(list: &Query, text: &str) -> Result<Sound> {
    let pairs = || Ok::<Vec<Pair>, Error>(list.decoder()?(&list.record(text)?));
    let sound = match (list.list::<Motives>(), list.list::<Voices>()) {
        (Some(grid), _) => grid.sound(&pairs()?),
        (_, Some(voices)) => voices.sound(&pairs()?),
        _ => refuse!(Invalid, "the entries of {} are neither motives nor passages", list.route().name()),
    };
    Ok(sound?.spelled_like(&text.replace(':', " ")))
}

impl Motives {
    /// A motive as it is played, from middle C up.
    ///
    /// # Errors
    /// If a note is outside the grid.
    pub fn sound(&self, notes: &[Pair]) -> Result<Sound> {
        self.check(notes)?;
        let in_time = self.decode(&self.encode(notes)).into_iter();
        let notes = in_time.map(|(beat, pitch)| (beat, pitch, beat + self.beats * pitch));
        Ok(Sound::of_notes(self.n, 2, notes).timed(2 * self.beats))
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
        Ok(Sound::of_notes(self.n, 4, notes).timed(4 * self.length))
    }
}
