//! Questions about a score. Its file is read once, and its notes then travel with each question.

use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::error::Result;
use crate::formats::{Format, Note, Sound, Tempo};
use crate::scores::object::Fields;
use crate::scores::{
    Chord, ClassTotal, Hit, HitKind, Listed, Options, Place, Score, Slice, Study, Table, examples,
};
use crate::sorting::Order;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Piece(#[serde(with = "Fields")] pub Score);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum ReadScore {
    File(#[serde(with = "serde_bytes")] Vec<u8>),
    Prelude,
    QuarterTones,
}

impl Question for ReadScore {
    type Answer = Result<Piece>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let score = match self {
            Self::File(bytes) => Score::read(&bytes),
            Self::Prelude => examples::prelude(),
            Self::QuarterTones => examples::quarter_tones(),
        };
        Ok(score.map(Piece))
    }
}

/// All that the piano roll and the chart show.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DrawScore {
    pub piece: Piece,
    pub options: Options,
}

/// A note on the roll. Times are in quarter notes.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Drawn {
    pub onset: f64,
    pub end: f64,
    /// The latest end of this note and of all before it, by which those of any stretch are found.
    pub reach: f64,
    pub pitch: f32,
    pub pc: u16,
    pub part: u16,
}

#[derive(Serialize, Deserialize)]
pub struct Roll {
    pub n: usize,
    /// By onset.
    pub notes: Vec<Drawn>,
    pub slices: Vec<Slice>,
    pub chords: Vec<Chord>,
    pub bars: Vec<Place>,
    pub summary: Vec<ClassTotal>,
    /// The median length of the slices.
    pub usual_slice: f64,
    pub remarks: Vec<String>,
}

/// Sums of floats that should be equal may differ by this much.
const SLACK: f64 = 1e-7;

impl Drawn {
    pub fn sounds_during(&self, onset: f64, duration: f64) -> bool {
        self.end > self.onset && self.onset < onset + duration - SLACK && self.end > onset + SLACK
    }
}

fn drawn(study: &Study) -> Vec<Drawn> {
    let mut notes = study.score().notes().enumerate();
    let mut reach = 0.0;
    let draw = |(index, pc): (usize, usize)| {
        let (_, note) = notes.find(|&(own, _)| own == index)?;
        let end = note.place.onset + note.duration;
        reach = end.max(reach);
        Some(Drawn {
            onset: note.place.onset,
            end,
            reach,
            pitch: note.pitch as f32,
            pc: pc as u16,
            part: note.part as u16,
        })
    };
    study.pitch_classes().filter_map(draw).collect()
}

impl Question for DrawScore {
    type Answer = Result<Roll>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Study::new(&self.piece.0, &self.options).map(|study| {
            let mut lengths: Vec<_> = study.slices().map(|slice| slice.duration).collect();
            lengths.order_by(f64::total_cmp);
            Roll {
                n: study.n(),
                notes: drawn(&study),
                slices: study.slices().collect(),
                chords: study.chords().to_vec(),
                bars: study.score().bars().collect(),
                summary: study.summary(),
                usual_slice: lengths.get(lengths.len() / 2).copied().unwrap_or(1.0),
                remarks: study.remarks().to_vec(),
            }
        }))
    }
}

impl Roll {
    /// The notes that may sound in a stretch of time, each with its index.
    pub fn near(&self, from: f64, to: f64) -> impl Iterator<Item = (usize, &Drawn)> {
        let first = self.notes.partition_point(|note| note.reach < from);
        let notes = self.notes.iter().enumerate().skip(first).take_while(move |(_, note)| note.onset <= to);
        notes.filter(move |(_, note)| note.end >= from)
    }

    /// Some minutes of the piece, from a time on. A note's point is its index.
    pub fn sound(&self, from: f64, tempo: Tempo) -> Sound {
        const MOST_NOTES: usize = 5000;
        const TICKS: f64 = 48.0;
        let tick = |time: f64| ((time - from) * 4.0 * TICKS).round() as usize;
        let heard =
            self.near(from, f64::MAX).filter(|(_, note)| note.end > from + SLACK || note.onset >= from);
        let note = |(point, note): (usize, &Drawn)| Note {
            start: tick(note.onset),
            // A grace note is heard as a thirty-second.
            ticks: if note.end > note.onset { tick(note.end) - tick(note.onset) } else { TICKS as usize / 2 },
            pitch: note.pitch.into(),
            point,
            pc: note.pc.into(),
        };
        let sound = Sound::new(None, heard.take(MOST_NOTES).map(note).collect());
        let ticks = sound.notes.iter().map(|note| note.start + note.ticks).max().unwrap_or(0).max(1);
        Sound { ticks, ..sound.at_tempo(tempo.divided(TICKS)) }
    }
}

/// Where the set or the row of the options occurs.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SearchScore {
    pub piece: Piece,
    pub options: Options,
}

#[derive(Serialize, Deserialize)]
pub struct Found {
    pub n: usize,
    pub set: Option<Chord>,
    /// Their notes are indices into those of the roll.
    pub hits: Vec<Hit>,
    /// For each note of the roll, whether it is in any hit.
    pub lit: Vec<bool>,
    pub remarks: Vec<String>,
}

impl Question for SearchScore {
    type Answer = Result<Found>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Study::new(&self.piece.0, &self.options).map(|study| {
            let indices: Vec<_> = study.pitch_classes().map(|(index, _)| index).collect();
            let mut hits = study.hits();
            let chords: Vec<_> = hits.iter().filter(|hit| hit.kind == HitKind::Chord).collect();
            let is_in_a_chord = |note: &Drawn| {
                let next = chords.partition_point(|hit| hit.place.onset + hit.duration <= note.onset + SLACK);
                chords.get(next).is_some_and(|hit| note.sounds_during(hit.place.onset, hit.duration))
            };
            let mut lit: Vec<_> = drawn(&study).iter().map(is_in_a_chord).collect();
            for note in hits.iter_mut().flat_map(|hit| &mut hit.notes) {
                *note = indices.partition_point(|index| index < note);
                lit[*note] = true;
            }
            Found { n: study.n(), set: study.sought_set(), hits, lit, remarks: study.remarks().to_vec() }
        }))
    }
}

/// What the command line writes as CSV.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteScore {
    pub piece: Piece,
    pub options: Options,
    pub listed: Listed,
}

impl Question for WriteScore {
    type Answer = Vec<u8>;

    fn answer(self, _: &mut Desk) -> Result<Vec<u8>> {
        let table = Table::new(self.options, self.listed, Format::Csv)?;
        Ok((table.header(false) + &table.lines(&self.piece.0, None)?.0).into())
    }
}
