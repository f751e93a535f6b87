//! What the readers have in common: notes and bars at fractions of a quarter note, which become a score.

use std::collections::{BTreeMap, HashMap};

use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedSub};

use super::object::{Bar, Score, Stored, Ticks};
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::limits::SCORE_NOTES;
use crate::numbers::{rounded, thousands};

/// In quarter notes.
pub(super) type Time = Ratio<i64>;

/// With these two, a time in ticks and the sum of any two fit a word.
pub(super) const FINEST: Ticks = 1 << 38;
const LONGEST: i64 = 1 << 23;
/// The most parts, and the most voices of one.
pub(super) const MOST_PARTS: usize = 10_000;
const LONGEST_NAME: usize = 200;

pub(super) fn too_fine() -> Error {
    Error::new(ErrorKind::PastLimit, "its rhythms are past the limit of 2³⁸ equal parts to a quarter note")
}

/// A time that is within the limits.
pub(super) fn checked(time: Option<Time>) -> Result<Time> {
    let time = time.filter(|time| *time.denom() <= FINEST).ok_or_else(too_fine)?;
    if time.numer().unsigned_abs() > (LONGEST * time.denom()) as u64 {
        refuse!(PastLimit, "it lasts past the limit of {} quarter notes", thousands(LONGEST));
    }
    Ok(time)
}

pub(super) fn sum(a: Time, b: Time) -> Result<Time> {
    checked(a.checked_add(&b))
}

pub(super) fn difference(a: Time, b: Time) -> Result<Time> {
    checked(a.checked_sub(&b))
}

/// A number such as `3` or `1.25`, exactly. Decimals past the ninth are dropped.
pub(super) fn decimal(text: &str) -> Option<Time> {
    let (whole, fraction) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
    let fraction = fraction.get(..fraction.len().min(9))?;
    let digits: i64 =
        if fraction.is_empty() { whole.parse() } else { [whole, fraction].concat().parse() }.ok()?;
    (digits >= 0).then(|| Time::new(digits, 10i64.pow(fraction.len() as u32)))
}

/// A time signature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Metre {
    pub length: Time,
    pub beat: Time,
}

impl Metre {
    pub(super) const COMMON: Self = Self { length: Time::new_raw(4, 1), beat: Time::ONE };

    /// `None` for numbers that make no bar.
    pub(super) fn new(count: i64, unit: i64) -> Option<Self> {
        let is_compound = count > 3 && count % 3 == 0;
        [count, unit].iter().all(|number| (1..=4096).contains(number)).then(|| Self {
            length: Time::new(4 * count, unit),
            beat: Time::new(if is_compound { 12 } else { 4 }, unit),
        })
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Ties {
    pub from_before: bool,
    pub to_next: bool,
}

pub(super) struct DraftNote {
    pub onset: Time,
    pub duration: Time,
    pub pitch: f64,
    pub part: usize,
    pub voice: usize,
    pub ties: Ties,
}

pub(super) struct DraftBar {
    pub start: Time,
    pub number: i64,
    pub metre: Option<Metre>,
}

#[derive(Default)]
pub(super) struct Draft {
    pub title: Option<String>,
    /// An empty name becomes "Part 3".
    pub parts: Vec<String>,
    pub notes: Vec<DraftNote>,
    pub bars: Vec<DraftBar>,
    /// Where the last bar ends, if not with the last note.
    pub end: Time,
    pub tempo: Option<f64>,
    /// How often each remark has applied.
    tallies: BTreeMap<&'static str, usize>,
}

/// A user's text on one line, of a length that any table can show.
fn tidied(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ").chars().take(LONGEST_NAME).collect()
}

impl Draft {
    pub(super) fn add(&mut self, note: DraftNote) -> Result<()> {
        if self.notes.len() == SCORE_NOTES {
            refuse!(PastLimit, "the score has more than the limit of {} notes", thousands(SCORE_NOTES));
        }
        if note.part.max(note.voice) >= MOST_PARTS {
            refuse!(
                PastLimit,
                "the score has more than the limit of {} parts or voices",
                thousands(MOST_PARTS)
            );
        }
        if !(-120.0..=240.0).contains(&note.pitch) {
            refuse!(Invalid, "a note has the pitch {}, far outside hearing", note.pitch);
        }
        self.notes.push(DraftNote { pitch: rounded(note.pitch, 6), ..note });
        Ok(())
    }

    pub(super) fn add_bar(&mut self, bar: DraftBar) -> Result<()> {
        // Of bars that take no time only the last counts.
        self.bars.pop_if(|last| last.start == bar.start);
        check_bars(self.bars.len())?;
        self.bars.push(bar);
        Ok(())
    }

    /// Counts one more case of something that the user should know of.
    pub(super) fn remark(&mut self, cases: &'static str) {
        *self.tallies.entry(cases).or_default() += 1;
    }

    /// The least number of ticks to a quarter note in which every time is whole.
    fn resolution(&self) -> Result<Ticks> {
        let of_notes = self.notes.iter().flat_map(|note| [note.onset, note.duration]);
        let of_metres =
            self.bars.iter().flat_map(|bar| bar.metre).flat_map(|metre| [metre.length, metre.beat]);
        let mut times =
            of_notes.chain(self.bars.iter().map(|bar| bar.start)).chain(of_metres).chain([self.end]);
        times.try_fold(1, |ticks, time| refined(ticks, checked(Some(time))?))
    }

    pub(super) fn finish(mut self) -> Result<Score> {
        if self.bars.first().is_none_or(|first| first.start > Time::ZERO) {
            self.bars.insert(0, DraftBar { start: Time::ZERO, number: 1, metre: None });
        }
        let ticks_per_quarter = self.resolution()?;
        let ticks = |time: Time| time.numer() * (ticks_per_quarter / time.denom());
        let stored = |note: &DraftNote| Stored {
            onset: ticks(note.onset),
            end: ticks(note.onset) + ticks(note.duration),
            pitch: note.pitch,
            part: note.part as u16,
            voice: note.voice as u16,
        };
        let notes = joined_by_ties(
            std::mem::take(&mut self.notes).into_iter().map(|note| (stored(&note), note.ties)).collect(),
        );
        let end = notes.iter().map(|note| note.end).fold(ticks(self.end), Ticks::max);
        let name = |(number, name): (usize, &String)| {
            Some(tidied(name)).filter(|name| !name.is_empty()).unwrap_or(format!("Part {number}"))
        };
        let mut score = Score {
            title: self.title.as_deref().map(tidied).filter(|title| !title.is_empty()),
            parts: (1..).zip(&self.parts).map(name).collect(),
            ticks_per_quarter,
            notes,
            bars: counted_bars(&self.bars, end, ticks),
            end,
            tempo: self.tempo.filter(|tempo| tempo.is_finite() && *tempo > 0.0),
            remarks: self
                .tallies
                .iter()
                .map(|(cases, count)| format!("{cases}: {}", thousands(count)))
                .collect(),
        };
        score.sort();
        Ok(score)
    }
}

pub(super) fn check_bars(bars: usize) -> Result<()> {
    if bars >= SCORE_NOTES {
        refuse!(PastLimit, "the score has more than the limit of {} bars", thousands(SCORE_NOTES));
    }
    Ok(())
}

/// The least multiple of so many ticks to a quarter note in which a time is whole too.
pub(super) fn refined(ticks: Ticks, time: Time) -> Result<Ticks> {
    if ticks % time.denom() == 0 {
        return Ok(ticks);
    }
    ticks
        .checked_mul(time.denom() / ticks.gcd(time.denom()))
        .filter(|&finer| finer <= FINEST)
        .ok_or_else(too_fine)
}

/// A short first bar is a pickup, and ends on the last beat. So does one that completes the short bar before it.
fn counted_bars(bars: &[DraftBar], end: Ticks, ticks: impl Fn(Time) -> Ticks) -> Vec<Bar> {
    let length =
        |index: usize| bars.get(index + 1).map_or(end, |next| ticks(next.start)) - ticks(bars[index].start);
    let counted = |(index, bar): (usize, &DraftBar)| {
        let lacking = bar.metre.map_or(0, |metre| (ticks(metre.length) - length(index)).max(0));
        let is_upbeat = index.checked_sub(1).map_or(bars.len() > 1, |before| length(before) == lacking);
        let start = ticks(bar.start);
        let beat = ticks(bar.metre.unwrap_or(Metre::COMMON).beat);
        Bar { start, downbeat: start - if is_upbeat { lacking } else { 0 }, beat, number: bar.number }
    };
    bars.iter().enumerate().map(counted).collect()
}

/// A tie joins two notes of one part and one pitch, if both have their end of it and the second begins as the first
/// ends. Where two voices hold that pitch, each keeps its own.
fn joined_by_ties(mut notes: Vec<(Stored, Ties)>) -> Vec<Stored> {
    /// How many ties of one pitch are searched for the voice's own.
    const UNISONS: usize = 16;
    notes.sort_by_key(|(note, _)| note.onset);
    let mut joined: Vec<Stored> = Vec::with_capacity(notes.len());
    let mut open = HashMap::<_, Vec<usize>>::new();
    for (note, ties) in notes {
        let key = |time: Ticks| (note.part, note.pitch.to_bits(), time);
        let waiting = ties.from_before.then(|| open.get_mut(&key(note.onset))).flatten();
        let before = waiting.filter(|waiting| !waiting.is_empty()).map(|waiting| {
            let own = waiting.iter().take(UNISONS).position(|&index| joined[index].voice == note.voice);
            waiting.swap_remove(own.unwrap_or(0))
        });
        let index = before.unwrap_or(joined.len());
        match before {
            Some(before) => joined[before].end = note.end,
            None => joined.push(note),
        }
        if ties.to_next {
            open.entry(key(note.end)).or_default().push(index);
        }
    }
    joined
}
