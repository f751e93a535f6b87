//! The notes that a question is about, and their pitch classes.

use std::ops::Range;

use super::draft::refined;
use super::object::{Note, Score, Stored, Ticks};
use super::options::{Bars, Length, Options, Slicing};
use crate::error::{Result, quoted, refuse};
use crate::numbers::{counted, joined, rounded};

/// The divisions that are tried, and how far from a step of one a pitch may lie.
const DIVISIONS: [usize; 5] = [12, 24, 36, 48, 72];
const NEAR_CENTS: f64 = 3.0;
/// Less than this is the rounding of a pitch bend or a decimal, and needs no remark.
const EXACT_CENTS: f64 = 0.1;

/// A note within the chosen bars.
#[derive(Clone, Copy)]
pub(super) struct Tone {
    /// Its index among the notes of the score.
    pub note: usize,
    /// From where it is first heard in those bars, to where it is last.
    pub from: Ticks,
    pub to: Ticks,
}

fn chosen_parts(score: &Score, text: &str) -> Result<Vec<bool>> {
    let is_named = |word: &str, index: usize| score.parts[index].to_lowercase() == word.trim().to_lowercase();
    let indices = || 0..score.parts.len();
    // A name may have a comma in it.
    let words =
        if indices().any(|index| is_named(text, index)) { vec![text] } else { text.split(',').collect() };
    let mut chosen = vec![false; score.parts.len()];
    for word in words {
        let by_number = word.trim().parse().ok().filter(|number| (1..=chosen.len()).contains(number));
        let found: Vec<_> = by_number.map_or_else(
            || indices().filter(|&index| is_named(word, index)).collect(),
            |number| vec![number - 1],
        );
        if found.is_empty() {
            let known =
                (1..).zip(&score.parts).take(24).map(|(number, name)| format!("{number} {}", quoted(name)));
            refuse!(
                Invalid,
                "the score has no part {}; its parts are {}",
                quoted(word.trim()),
                joined(known, ", ")
            );
        }
        found.into_iter().for_each(|index| chosen[index] = true);
    }
    Ok(chosen)
}

/// The stretches of time that the chosen bars fill. Numbers may start again in a later movement.
fn stretches(score: &Score, bars: Bars) -> Result<Vec<Range<Ticks>>> {
    let mut stretches: Vec<Range<Ticks>> = Vec::new();
    for (index, bar) in score.bars.iter().enumerate().filter(|(_, bar)| bars.has(bar.number)) {
        let start = stretches.pop_if(|last| last.end == bar.start).map_or(bar.start, |last| last.start);
        // A grace note may stand at the very end.
        stretches.push(start..score.end_of_bar(index) + Ticks::from(index + 1 == score.bars.len()));
    }
    if stretches.is_empty() {
        let numbers = || score.bars.iter().map(|bar| bar.number);
        let [first, last] = [numbers().min(), numbers().max()].map(Option::unwrap_or_default);
        refuse!(Invalid, "the score has no bar in {bars}; its bars are {first}..{last}");
    }
    Ok(stretches)
}

impl Score {
    /// The same in ticks that measure the lengths of the options, and on their grid if they have one.
    pub(super) fn timed_for(&self, options: &Options) -> Result<Self> {
        let span = if let Slicing::Every(length) = options.slice { Some(length) } else { None };
        let lengths = span.into_iter().chain(options.quantize);
        let ticks_per_quarter = lengths.map(|length| length.0).try_fold(self.ticks_per_quarter, refined)?;
        let factor = ticks_per_quarter / self.ticks_per_quarter;
        let mut score = Self { ticks_per_quarter, end: self.end * factor, ..self.clone() };
        let of_bars =
            score.bars.iter_mut().flat_map(|bar| [&mut bar.start, &mut bar.downbeat, &mut bar.beat]);
        let of_notes = score.notes.iter_mut().flat_map(|note| [&mut note.onset, &mut note.end]);
        of_bars.chain(of_notes).for_each(|time| *time *= factor);
        if let Some(grid) = options.quantize.map(|length| score.ticks(length)) {
            let nearest = |time: Ticks| (time + grid / 2) / grid * grid;
            for note in &mut score.notes {
                // A short note is not rounded away.
                let least = if note.end > note.onset { grid } else { 0 };
                note.onset = nearest(note.onset);
                note.end = nearest(note.end).max(note.onset + least);
                score.end = score.end.max(note.end);
            }
            score.sort();
        }
        Ok(score)
    }

    pub(super) fn ticks(&self, length: Length) -> Ticks {
        length.0.numer() * (self.ticks_per_quarter / length.0.denom())
    }

    /// The notes of the chosen parts that sound in the chosen bars, by onset.
    pub(super) fn tones(&self, options: &Options) -> Result<Vec<Tone>> {
        let parts = options.part.as_deref().map(|text| chosen_parts(self, text)).transpose()?;
        let whole = 0..Ticks::MAX;
        let stretches = options.bars.map_or(Ok(vec![whole]), |bars| stretches(self, bars))?;
        let notes = self
            .notes
            .iter()
            .enumerate()
            .filter(|(_, note)| parts.as_ref().is_none_or(|parts| parts[usize::from(note.part)]));
        let within = |(index, note): (usize, &Stored)| {
            let stretch = stretches.get(stretches.partition_point(|stretch| stretch.end <= note.onset))?;
            let is_heard = note.end > stretch.start || note.onset >= stretch.start;
            is_heard.then(|| Tone {
                note: index,
                from: note.onset.max(stretch.start),
                to: note.end.min(stretch.end),
            })
        };
        Ok(notes.filter_map(within).collect())
    }

    /// The notes that begin in the parts and bars of some options, on their grid if they have one.
    ///
    /// # Errors
    /// If the score lacks those parts or bars.
    pub fn notes_for(&self, options: &Options) -> Result<Vec<Note>> {
        let score = self.timed_for(options)?;
        let notes = score.tones(options)?.into_iter().map(|tone| (tone, &score.notes[tone.note]));
        Ok(notes.filter(|(tone, note)| tone.from == note.onset).map(|(_, note)| score.note(note)).collect())
    }

    /// How many cents each tone lies from the nearest of n steps.
    fn errors(&self, tones: &[Tone], n: usize) -> impl Iterator<Item = (f64, Tone)> {
        let error = move |steps: f64| (steps - steps.round()).abs() * 1200.0 / n as f64;
        tones.iter().map(move |&tone| (error(self.notes[tone.note].pitch * n as f64 / 12.0), tone))
    }

    /// The least usual division that holds every pitch.
    pub(super) fn division(&self, tones: &[Tone]) -> Result<usize> {
        let misfit = |n: usize| self.errors(tones, n).find(|&(cents, _)| cents > NEAR_CENTS);
        if let Some(n) = DIVISIONS.into_iter().find(|&n| misfit(n).is_none()) {
            return Ok(n);
        }
        let example = misfit(72).map(|(_, tone)| self.note(&self.notes[tone.note]));
        let example =
            example.map(|note| format!(", such as {} in bar {}", rounded(note.pitch, 2), note.place.bar));
        refuse!(
            Invalid,
            "none of 12, 24, 36, 48 and 72 steps holds its pitches to within {NEAR_CENTS} cents{}; choose the steps with -n",
            example.unwrap_or_default()
        )
    }

    /// What to tell the user, if n steps move any pitch.
    pub(super) fn rounding(&self, tones: &[Tone], n: usize) -> Option<String> {
        let moved = || self.errors(tones, n).map(|(cents, _)| cents).filter(|&cents| cents > EXACT_CENTS);
        let most = moved().reduce(f64::max)?;
        Some(format!(
            "{} rounded to {n} steps, by up to {most:.1} cents",
            counted(moved().count(), "pitch is", "pitches are")
        ))
    }

    /// The nearest of n steps above C.
    pub(super) fn pc(&self, tone: Tone, n: usize) -> usize {
        ((self.notes[tone.note].pitch * n as f64 / 12.0).round() as i64).rem_euclid(n as i64) as usize
    }
}
