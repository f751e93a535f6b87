//! Stravinsky's rotational arrays, as described in Straus, *Stravinsky's Late Music*.

use serde::{Deserialize, Serialize};

use super::{Form, Row, Zero};

/// Half of a form, started on each of its notes in turn and transposed back to begin on the first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Array {
    /// The name of the form.
    pub form: String,
    /// The place in it at which the half begins, from 0.
    pub start: usize,
    /// The half, and then its rotations.
    pub lines: Vec<Vec<usize>>,
    /// The columns, which he used as chords.
    pub verticals: Vec<Vec<usize>>,
}

impl Array {
    fn of(n: usize, form: &str, start: usize, notes: &[usize]) -> Self {
        let places = || 0..notes.len();
        let note = |line: usize, place: usize| {
            (notes[(line + place) % notes.len()] + n + notes[0] - notes[line]) % n
        };
        Self {
            form: form.into(),
            start,
            lines: places().map(|line| places().map(|place| note(line, place)).collect()).collect(),
            verticals: places().map(|place| places().map(|line| note(line, place)).collect()).collect(),
        }
    }
}

impl Row {
    /// The arrays of the halves of Stravinsky's four forms: the row, its inversion from the same note, its retrograde,
    /// and the inversion of that. A row of an odd length is rotated whole.
    pub fn arrays(&self, zero: Zero) -> Vec<Array> {
        let n = self.n();
        let first = self.notes()[0];
        let last = self.notes()[n - 1];
        let length = if n.is_multiple_of(2) { n / 2 } else { n };
        // The inversion of the retrograde begins on the last note, and so ends on the first one's mirror image.
        let forms = [(Form::P, first), (Form::I, first), (Form::R, first), (Form::RI, 2 * last + n - first)];
        let halves = |(kind, note)| {
            let (name, form) = self.form(kind, note, zero);
            (0..n)
                .step_by(length)
                .map(move |start| Array::of(n, &name, start, &form.notes()[start..][..length]))
        };
        forms.into_iter().flat_map(halves).collect()
    }
}
