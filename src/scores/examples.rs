//! Two short pieces, written for Orbitone.

use super::Score;
use crate::error::Result;

pub(crate) fn prelude() -> Result<Score> {
    Score::read(include_bytes!("../../examples/prelude.krn"))
}

/// As for Ives's two pianos, the second is written in ordinary notes and tuned a quarter tone up.
pub(crate) fn quarter_tones() -> Result<Score> {
    let mut score = Score::read(include_bytes!("two_pianos.krn"))?;
    score.notes.iter_mut().filter(|note| note.part == 0).for_each(|note| note.pitch += 0.5);
    score.sort();
    Ok(score)
}
