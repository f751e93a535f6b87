//! Where the forms of a row are stated: in one voice, in one part, or across all.
//!
//! The notes that are struck together may stand in any order, and a note that the statement has had may come again.
//! Any other note ends it, except in its first and last chord, which it may share with its neighbours.

use std::collections::HashSet;

use super::find::{Hit, HitKind, are_together};
use super::object::Score;
use super::tones::Tone;
use crate::rows::matrix::FORMS;
use crate::rows::{Form, Row, Zero};
use crate::work;

/// A statement that has begun.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    /// The index of the form's kind, and its first note or, for a retrograde, its last.
    form: (usize, usize),
    /// How many notes it has had.
    stated: usize,
    /// The place of its first note.
    start: usize,
}

pub(super) struct Statements<'a> {
    score: &'a Score,
    row: &'a Row,
    zero: Zero,
    /// The steps of the score's division, a multiple of the row's length.
    n: usize,
    /// For each interval above the row's first note, the place of that note.
    places: Vec<usize>,
}

impl<'a> Statements<'a> {
    pub(super) fn new(score: &'a Score, row: &'a Row, zero: Zero, n: usize) -> Self {
        let mut places = vec![0; row.n()];
        for (place, note) in row.notes().iter().enumerate() {
            places[(note + row.n() - row.notes()[0]) % row.n()] = place;
        }
        Self { score, row, zero, n, places }
    }

    /// The place of a note in a form.
    fn place(&self, (kind, first): (usize, usize), note: usize) -> usize {
        let length = self.row.n();
        let place = self.places
            [if FORMS[kind].is_inverted() { first + length - note } else { note + length - first } % length];
        if FORMS[kind].is_reversed() { length - 1 - place } else { place }
    }

    /// The four forms that begin on a note.
    fn beginning_on(&self, note: usize) -> impl Iterator<Item = (usize, usize)> {
        let length = self.row.n();
        let span = self.row.notes()[length - 1] + length - self.row.notes()[0];
        let first = move |kind: Form| match kind {
            Form::P | Form::I => note,
            Form::R => (note + 2 * length - span) % length,
            Form::RI => (note + span) % length,
        };
        FORMS.into_iter().map(first).enumerate()
    }

    /// How many notes an attempt has had after a chord, and whether the chord has no other.
    fn advanced(&self, attempt: Attempt, chord: &[usize], places: &mut Vec<usize>) -> (usize, bool) {
        places.clear();
        places.extend(chord.iter().map(|&note| self.place(attempt.form, note)));
        places.sort_unstable();
        let stated =
            places.iter().fold(attempt.stated, |stated, &place| stated + usize::from(place == stated));
        (stated, places.last().is_none_or(|&last| last < stated))
    }

    fn in_strand(&self, strand: &[Tone], are_together: fn(&Tone, &Tone) -> bool) -> Vec<Hit> {
        let length = self.row.n();
        let stride = self.n / length;
        let mut attempts: Vec<Attempt> = Vec::new();
        let mut chord = Vec::new();
        let mut places = Vec::new();
        let mut hits = Vec::new();
        let mut start = 0;
        for notes in strand.chunk_by(are_together) {
            let pcs = || notes.iter().map(|&tone| self.score.pc(tone, self.n));
            chord.clear();
            chord.extend(pcs().filter(|pc| pc % stride == 0).map(|pc| pc / stride));
            let is_on_the_row = chord.len() == notes.len();
            chord.sort_unstable();
            chord.dedup();
            work::spend(20 * (chord.len() + 1) * (attempts.len() + 4 * chord.len()));
            attempts.extend(chord.iter().flat_map(|&note| self.beginning_on(note)).map(|form| Attempt {
                form,
                stated: 0,
                start,
            }));
            attempts.retain_mut(|attempt| {
                let (stated, is_clean) = self.advanced(*attempt, &chord, &mut places);
                attempt.stated = stated;
                // One chord of all the notes states no order.
                if attempt.start == start {
                    stated < length || length == 1
                } else {
                    stated == length || is_clean && is_on_the_row
                }
            });
            // Of attempts that have come equally far, the earliest stays.
            attempts.sort_unstable();
            attempts.dedup_by_key(|attempt| (attempt.form, attempt.stated));
            start += notes.len();
            for Attempt { form: (kind, first), start: from, .. } in
                attempts.extract_if(.., |attempt| attempt.stated == length)
            {
                let (name, form) = self.row.form(FORMS[kind], first, self.zero);
                let pcs = form.notes().iter().map(|note| note * stride).collect();
                hits.push(self.score.hit(&strand[from..start], HitKind::Row, Some(name), pcs));
            }
        }
        hits
    }

    /// A statement within one voice is not told again for its part, nor one within a part for the whole.
    pub(super) fn all(&self, tones: &[Tone]) -> Vec<Hit> {
        let at_once: fn(&Tone, &Tone) -> bool = |first, second| first.from == second.from;
        let levels = [
            (
                self.score.strands(tones, |part, voice| (part, voice)),
                are_together as fn(&Tone, &Tone) -> bool,
            ),
            (self.score.strands(tones, |part, _| part), at_once),
            (self.score.strands(tones, |_, _| ()), at_once),
        ];
        let mut hits: Vec<Hit> = Vec::new();
        let mut strands_before = 0;
        for (strands, are_together) in levels {
            if std::mem::replace(&mut strands_before, strands.len()) == strands.len() {
                continue;
            }
            let told: HashSet<_> =
                hits.iter().flat_map(|hit| Some((hit.operation.clone(), *hit.notes.last()?))).collect();
            let is_new =
                |hit: &Hit| !hit.notes.iter().any(|&note| told.contains(&(hit.operation.clone(), note)));
            let found: Vec<_> = strands
                .iter()
                .flat_map(|strand| self.in_strand(strand, are_together))
                .filter(is_new)
                .collect();
            hits.extend(found);
        }
        hits
    }
}
