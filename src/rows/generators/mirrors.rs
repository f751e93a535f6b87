//! The symmetries that a basic dil could have, as tests on its notes so far.
//!
//! Close the row into a cycle with a second half-octave. R, Q and both together move its places by a
//! reflection or a half turn, and the row is symmetric if a map x → ux + t undoes that. The square
//! of such an operation fixes the interval 1, so it is the identity: places and notes pair up.
//!
//! For example, 0 1 5 2 4 3 in Z6 is its own retrograde, transposed by 3. Place i pairs with place 5 − i, so
//! once 0 1 stand at the start, 4 3 must stand at the end. The pruning is our own.

use crate::rows::Symmetries;
use crate::rows::Symmetry;

#[derive(Clone, Copy)]
pub(super) struct Mirror {
    /// Place i pairs with start − i if it is reversed, and otherwise with start + i.
    start: usize,
    is_reversed: bool,
    /// Note x pairs with unit · x + shift.
    unit: usize,
    shift: usize,
}

impl Mirror {
    pub(super) fn all(n: usize, symmetries: Symmetries) -> Vec<Self> {
        let has_r = symmetries.has(Symmetry::R);
        let has_q = symmetries.has(Symmetry::Q);
        let reflections =
            (0..n).filter(|&start| has_r && (has_q || start == n - 1)).map(|start| (start, true));
        let mut mirrors = Vec::new();
        for (start, is_reversed) in reflections.chain(has_q.then_some((n / 2, false))) {
            for unit in symmetries.multipliers(n).into_iter().filter(|unit| unit * unit % n == 1) {
                let shifts = (0..n).filter(|shift| ((unit + 1) * shift).is_multiple_of(n));
                mirrors.extend(shifts.map(|shift| Self { start, is_reversed, unit, shift }));
            }
        }
        mirrors
    }

    /// Judges the last of `notes`, given the notes and intervals that were unused before it.
    pub(super) fn allows(self, n: usize, notes: &[usize], unused_notes: u64, unused_intervals: u64) -> bool {
        let partner = |place: usize| (self.start + if self.is_reversed { n - place } else { place }) % n;
        let place = notes.len() - 1;
        let note = notes[notes.len() - 1];
        let image = (self.unit * note + self.shift) % n;
        let note_fits = match notes.get(partner(place)) {
            Some(&known) => known == image,
            None => {
                image != note
                    && unused_notes >> image & 1 == 1
                    && (partner(place) == n - 1) == (image == n / 2)
            }
        };
        if !note_fits || place == 0 {
            return note_fits;
        }
        let interval = (note + n - notes[place - 1]) % n;
        let image = interval * if self.is_reversed { n - self.unit } else { self.unit } % n;
        match partner(if self.is_reversed { place } else { place - 1 }) {
            closing if closing == n - 1 => interval == n / 2,
            later if later >= place => image != interval && unused_intervals >> image & 1 == 1,
            _ => true,
        }
    }
}
