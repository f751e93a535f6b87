//! A score under one question.

use std::collections::HashMap;

use num_integer::lcm;
use serde::{Deserialize, Serialize};

use super::classes::{Chord, Chords};
use super::find::{Hit, Search};
use super::object::{Place, Score};
use super::options::Options;
use super::slices::{Cut, cuts};
use super::statements::Statements;
use super::tones::Tone;
use crate::error::{Result, refuse};
use crate::group::Group;
use crate::limits::check_modulus;
use crate::rows::{self, Row, Zero};
use crate::sets::{PcSet, Reader, Readings};
use crate::sorting::Order;

/// A stretch of time, with all that sounds in it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slice {
    /// Where it begins.
    pub place: Place,
    /// In quarter notes.
    pub duration: f64,
    /// Its index among the [chords](Study::chords).
    pub chord: usize,
}

/// How much of a piece is of one set class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClassTotal {
    /// The first chord of the class.
    pub chord: Chord,
    /// The number of slices.
    pub count: usize,
    /// In quarter notes.
    pub duration: f64,
}

enum Sought {
    Nothing,
    Set(PcSet),
    Row(Row, Zero),
}

/// A score that has been narrowed, tuned and sliced as some [`Options`] ask.
pub struct Study {
    score: Score,
    tones: Vec<Tone>,
    n: usize,
    chords: Chords,
    cuts: Vec<Cut>,
    sought: Sought,
    remarks: Vec<String>,
}

impl Sought {
    /// Numbers are steps of the score's n. A name or a notation that only Z₁₂ has is read there.
    fn read(options: &Options, n: usize, remarks: &mut Vec<String>) -> Result<Self> {
        match (&options.find, &options.row) {
            (None, None) => Ok(Self::Nothing),
            (Some(text), None) => {
                let read = Reader::assuming_n(n)
                    .read(text)
                    .or_else(|error| Reader::default().read(text).or(Err(error)));
                let Readings { likeliest, others } = read.map_err(|error| error.within("the set to find"))?;
                if likeliest.set.size() == 0 || !likeliest.period.is_octave() {
                    refuse!(Invalid, "the set to find must have some notes of the octave");
                }
                if n != 12 || likeliest.set.n() != n || !others.is_empty() {
                    remarks.push(format!("the set to find is read as {}", likeliest.summary()));
                }
                Ok(Self::Set(likeliest.set))
            }
            (None, Some(text)) => {
                let reading = rows::read(text, None).map_err(|error| error.within("the row to find"))?;
                remarks.extend(reading.remarks);
                Ok(Self::Row(reading.row, options.zero))
            }
            _ => refuse!(Invalid, "look for a set or for a row, and not for both at once"),
        }
    }

    fn n(&self) -> usize {
        match self {
            Self::Nothing => 1,
            Self::Set(set) => set.n(),
            Self::Row(row, _) => row.n(),
        }
    }
}

impl Study {
    /// # Errors
    /// If the score lacks the parts or bars, no n is given and no usual one holds its pitches, or a text is bad.
    pub fn new(score: &Score, options: &Options) -> Result<Self> {
        let score = score.timed_for(options)?;
        let tones = score.tones(options)?;
        let own_n = options.n.map_or_else(|| score.division(&tones), |n| check_modulus(n).map(|()| n))?;
        let mut remarks = score.remarks.clone();
        let mut sought = Sought::read(options, own_n, &mut remarks)?;
        // A quarter-tone set can be looked for in a piece that has none.
        let n = lcm(own_n, sought.n());
        if n != own_n && (options.n.is_some() || n != sought.n()) {
            refuse!(
                Invalid,
                "what is to be found has {} steps to the octave, which do not fit the score's {own_n}",
                sought.n()
            );
        }
        if let Sought::Set(set) = &mut sought {
            *set = set.retuned(n)?;
        }
        remarks.extend(
            (options.n.is_none() && n != 12).then(|| format!("its pitch classes are steps of n = {n}")),
        );
        remarks.extend(score.rounding(&tones, n));
        let group = Group::parse(options.group.as_deref().unwrap_or("TI"), n)
            .map_err(|error| error.within("the group"))?;
        let mut chords = Chords::new(n, group);
        let cuts = cuts(&score, &tones, n, options.slice, &mut chords)?;
        Ok(Self { score, tones, n, chords, cuts, sought, remarks })
    }

    /// The score, on its grid if it was quantized.
    pub fn score(&self) -> &Score {
        &self.score
    }

    /// The steps to the octave.
    pub fn n(&self) -> usize {
        self.n
    }

    /// What was left out, assumed or rounded.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// The index and the pitch class of each [note](Score::notes) that sounds in the chosen parts and bars.
    pub fn pitch_classes(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tones.iter().map(|&tone| (tone.note, self.score.pc(tone, self.n)))
    }

    /// The different sets of the slices, in the order in which they first sound.
    pub fn chords(&self) -> &[Chord] {
        &self.chords.all
    }

    /// The slices in turn. A silence makes none.
    pub fn slices(&self) -> impl ExactSizeIterator<Item = Slice> {
        self.cuts.iter().map(|Cut { time, chord }| Slice {
            place: self.score.place(time.start),
            duration: self.score.quarters(time.end - time.start),
            chord: *chord,
        })
    }

    /// Each class of the slices, the one that sounds longest first.
    pub fn summary(&self) -> Vec<ClassTotal> {
        let mut places = HashMap::new();
        let mut totals = Vec::new();
        let mut classes = Vec::new();
        for chord in self.chords() {
            classes.push(*places.entry(&chord.prime).or_insert(totals.len()));
            totals.extend((places.len() > totals.len()).then_some((chord, 0, 0)));
        }
        for Cut { time, chord } in &self.cuts {
            let (_, count, ticks) = &mut totals[classes[*chord]];
            *count += 1;
            *ticks += time.end - time.start;
        }
        totals.order_by_key(|&(_, count, ticks)| std::cmp::Reverse((ticks, count)));
        let total = |(chord, count, ticks): (&Chord, _, _)| ClassTotal {
            chord: chord.clone(),
            count,
            duration: self.score.quarters(ticks),
        };
        totals.into_iter().map(total).collect()
    }

    /// The set that is looked for, in the study's n.
    pub fn sought_set(&self) -> Option<Chord> {
        let Sought::Set(set) = &self.sought else { return None };
        Some(Chord::new(set.clone(), &self.chords.group))
    }

    /// Where the set or the row of the options occurs, by onset.
    pub fn hits(&self) -> Vec<Hit> {
        let mut hits = match &self.sought {
            Sought::Nothing => Vec::new(),
            Sought::Row(row, zero) => Statements::new(&self.score, row, *zero, self.n).all(&self.tones),
            Sought::Set(set) => {
                let mut search = Search::new(&self.score, set, &self.chords.group);
                let mut hits = search.in_slices(&self.tones, &self.cuts, self.chords());
                for voice in self.score.strands(&self.tones, |part, voice| (part, voice)) {
                    hits.extend(search.in_voice(&voice));
                }
                hits
            }
        };
        hits.order_by(|a, b| a.place.onset.total_cmp(&b.place.onset));
        hits
    }
}

impl std::fmt::Debug for Study {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Study").field("n", &self.n).field("slices", &self.cuts.len()).finish_non_exhaustive()
    }
}
