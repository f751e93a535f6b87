//! Cuts a piece into stretches of time, each with all that sounds in it.

use std::ops::Range;

use super::classes::Chords;
use super::object::{Score, Ticks};
use super::options::Slicing;
use super::tones::Tone;
use crate::error::{Result, refuse};
use crate::limits::SCORE_NOTES;
use crate::numbers::thousands;
use crate::work;

/// As many as the most notes can make.
const MOST_SLICES: usize = 2 * SCORE_NOTES;

pub(super) struct Cut {
    pub time: Range<Ticks>,
    pub chord: usize,
}

/// The stretch that holds a time, or `None` where notes decide that.
fn span_at(score: &Score, slicing: Slicing, time: Ticks) -> Option<Range<Ticks>> {
    let bar = || {
        let index = score.bar_at(time);
        (score.bars[index], score.end_of_bar(index))
    };
    match slicing {
        Slicing::Change => None,
        Slicing::Bar => Some(bar()).map(|(bar, end)| bar.start..end),
        Slicing::Beat => {
            let (bar, end) = bar();
            let start = time - (time - bar.downbeat) % bar.beat;
            Some(start.max(bar.start)..end.min(start + bar.beat))
        }
        Slicing::Every(length) => {
            let start = time - time % score.ticks(length);
            Some(start..start + score.ticks(length))
        }
    }
}

/// A sweep through the starts and the ends, which counts the notes of each pitch class that sound.
pub(super) fn cuts(
    score: &Score,
    tones: &[Tone],
    n: usize,
    slicing: Slicing,
    chords: &mut Chords,
) -> Result<Vec<Cut>> {
    let sorted = |time: fn(&Tone) -> Ticks| {
        let lasting = tones.iter().filter(|tone| tone.to > tone.from);
        let mut events: Vec<_> = lasting.map(|tone| (time(tone), score.pc(*tone, n))).collect();
        events.sort_by_key(|&(time, _)| time);
        events.into_iter().peekable()
    };
    let mut starts = sorted(|tone| tone.from);
    let mut ends = sorted(|tone| tone.to);
    let mut counts = vec![0usize; n];
    let mut sounding: Vec<usize> = Vec::new();
    let mut cuts = Vec::new();
    let mut now = 0;
    loop {
        while let Some((_, pc)) = ends.next_if(|&(time, _)| time <= now) {
            counts[pc] -= 1;
        }
        sounding.retain(|&pc| counts[pc] > 0);
        if sounding.is_empty() {
            let Some(&(next, _)) = starts.peek() else { return Ok(cuts) };
            now = next;
        }
        let span = span_at(score, slicing, now);
        let reach = span.as_ref().map_or(now + 1, |span| span.end);
        while let Some((_, pc)) = starts.next_if(|&(time, _)| time < reach) {
            counts[pc] += 1;
            if let Err(place) = sounding.binary_search(&pc) {
                sounding.insert(place, pc);
            }
        }
        let mut next_change = || {
            [starts.peek(), ends.peek()].into_iter().flatten().map(|&(time, _)| time).min().unwrap_or(reach)
        };
        let time = span.unwrap_or_else(|| now..next_change());
        if cuts.len() == MOST_SLICES {
            refuse!(PastLimit, "that makes more than the limit of {} slices", thousands(MOST_SLICES));
        }
        work::spend(50 + 5 * sounding.len());
        now = time.end;
        cuts.push(Cut { time, chord: chords.index(&sounding)? });
    }
}
