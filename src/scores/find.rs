//! Where a set class occurs: in a slice, or in consecutive notes of one voice.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use super::classes::Chord;
use super::object::{Place, Score};
use super::slices::Cut;
use super::tones::Tone;
use crate::group::Group;
use crate::named::named;
use crate::sets::{Form, PcSet};
use crate::sorting::Order;
use crate::work;

/// How the notes of a [`Hit`] belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HitKind {
    /// They make a slice.
    Chord,
    /// They follow one another in one voice.
    Line,
    /// They state a form of a row, in one voice or across several.
    Row,
}

named!(HitKind { Chord = "chord", Line = "line", Row = "row" });

/// One occurrence of a set or a row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hit {
    /// Where it begins.
    pub place: Place,
    /// In quarter notes.
    pub duration: f64,
    /// How its notes belong together.
    pub kind: HitKind,
    /// The index of its part, unless it lies across several.
    pub part: Option<usize>,
    /// What takes the set to it, such as `T7I`, unless a group of other generators does; or the name of the row's form.
    pub operation: Option<String>,
    /// Its pitch classes: ascending for a set, and in their order for a row.
    pub pcs: Vec<usize>,
    /// The indices of its [notes](Score::notes). A chord lists none: it has all that sound during it.
    pub notes: Vec<usize>,
}

impl Score {
    /// The hit that some notes make.
    pub(super) fn hit(
        &self,
        tones: &[Tone],
        kind: HitKind,
        operation: Option<String>,
        pcs: Vec<usize>,
    ) -> Hit {
        let part = self.notes[tones[0].note].part;
        let end = tones.iter().map(|tone| tone.to).max().unwrap_or(0);
        Hit {
            place: self.place(tones[0].from),
            duration: self.quarters(end - tones[0].from),
            kind,
            part: tones.iter().all(|tone| self.notes[tone.note].part == part).then_some(part.into()),
            operation,
            pcs,
            notes: tones.iter().map(|tone| tone.note).collect(),
        }
    }

    /// The notes that begin in the chosen bars, gathered by a key of their part and voice.
    pub(super) fn strands<K: Ord>(&self, tones: &[Tone], key: fn(u16, u16) -> K) -> Vec<Vec<Tone>> {
        let mut strands = BTreeMap::<K, Vec<Tone>>::new();
        for tone in tones.iter().filter(|tone| tone.from == self.notes[tone.note].onset) {
            strands
                .entry(key(self.notes[tone.note].part, self.notes[tone.note].voice))
                .or_default()
                .push(*tone);
        }
        strands.into_values().collect()
    }
}

/// Whether two notes of one voice are struck together. A grace note stands alone.
pub(super) fn are_together(first: &Tone, second: &Tone) -> bool {
    first.from == second.from && first.to > first.from
}

pub(super) struct Search<'a> {
    score: &'a Score,
    set: &'a PcSet,
    group: &'a Group,
    prime: PcSet,
    /// For each set of its size that has been met: `None` if it is of another class, or else its operation.
    verdicts: HashMap<Vec<usize>, Option<Option<String>>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(score: &'a Score, set: &'a PcSet, group: &'a Group) -> Self {
        Self { score, set, group, prime: set.prime(group, Form::Rahn), verdicts: HashMap::new() }
    }

    fn verdict(&mut self, pcs: &[usize]) -> Option<Option<String>> {
        if let Some(known) = self.verdicts.get(pcs) {
            return known.clone();
        }
        let n = self.set.n();
        let found = PcSet::reduced(n, pcs.iter().copied());
        let verdict = (found.prime(self.group, Form::Rahn) == self.prime).then(|| {
            let mut units = self.group.multipliers(n).unwrap_or_else(|| vec![1, n - 1]);
            units.order_by_key(|&unit| (unit != 1, unit != n - 1));
            units.iter().find_map(|&unit| self.set.maps_into(&found, &[unit]).into_iter().next())
        });
        self.verdicts.insert(pcs.to_vec(), verdict.clone());
        verdict
    }

    pub(super) fn in_slices(&mut self, tones: &[Tone], cuts: &[Cut], chords: &[Chord]) -> Vec<Hit> {
        let score = self.score;
        let mut coming = tones.iter().filter(|tone| tone.to > tone.from).peekable();
        // The two parts that sound longest, each with its end: enough to tell whether just one does.
        let mut longest = [(0, 0); 2];
        let mut hits = Vec::new();
        for Cut { time, chord } in cuts {
            while let Some(tone) = coming.next_if(|tone| tone.from < time.end) {
                let part = usize::from(score.notes[tone.note].part);
                let place = usize::from(longest[0].1 != part);
                longest[place] = longest[place].max((tone.to, part));
                longest.sort_unstable_by(|a, b| b.cmp(a));
            }
            let chord = &chords[*chord];
            if chord.prime == self.prime {
                hits.push(Hit {
                    place: score.place(time.start),
                    duration: score.quarters(time.end - time.start),
                    kind: HitKind::Chord,
                    part: (longest[1].0 <= time.start).then_some(longest[0].1),
                    operation: self.verdict(chord.set.pcs()).flatten(),
                    pcs: chord.set.pcs().to_vec(),
                    notes: Vec::new(),
                });
            }
        }
        hits
    }

    /// A run may repeat notes, but has no more at either end than it needs. A chord breaks it, and a rest does not.
    pub(super) fn in_voice(&mut self, voice: &[Tone]) -> Vec<Hit> {
        let size = self.set.size();
        // The latest different pitch classes, oldest first, each with the place of its last note.
        let mut latest: Vec<(usize, usize)> = Vec::new();
        let mut place = 0;
        let mut hits = Vec::new();
        for notes in voice.chunk_by(are_together) {
            place += notes.len();
            work::spend(50 + 10 * size);
            let pc = self.score.pc(notes[0], self.set.n());
            // An octave or a unison is still one note of the line.
            if notes.iter().any(|&other| self.score.pc(other, self.set.n()) != pc) {
                latest.clear();
                continue;
            }
            latest.retain(|&(own, _)| own != pc);
            latest.push((pc, place - notes.len()));
            if latest.len() == size {
                let mut pcs: Vec<_> = latest.iter().map(|&(pc, _)| pc).collect();
                pcs.sort_unstable();
                if let Some(operation) = self.verdict(&pcs) {
                    hits.push(self.score.hit(&voice[latest[0].1..place], HitKind::Line, operation, pcs));
                }
                // The oldest begins no later run, unless it comes again.
                latest.remove(0);
            }
        }
        hits
    }
}
