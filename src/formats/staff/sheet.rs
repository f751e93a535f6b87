//! A sound as it is written: spelled notes and rests, in bars.

use std::collections::BTreeMap;

use super::spelling;
use crate::formats::metre::Metre;
use crate::formats::{Note, Sound};
use crate::sorting::Order;
use crate::text::notes::{Fifths, Name};

/// The semitones above C of the letters from C to B.
const NATURALS: [i64; 7] = [0, 2, 4, 5, 7, 9, 11];
/// The middle line of the treble staff, on which a rhythm stands.
pub(super) const MIDDLE_LINE: i64 = 6;

/// What stands before a note head, or above it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Signs {
    /// 2 is a sharp, and −1 half a flat.
    pub half_sharps: i64,
    pub ups: i64,
    /// The distance from the note of Z₁₂, in a tuning that has no names of its own.
    pub cents: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Head {
    /// The lines and spaces above middle C.
    pub place: i64,
    pub signs: Signs,
    /// "E♭", "vE" or "E-14".
    pub name: String,
    pub note: Note,
}

impl Head {
    /// The semitones from its natural letter on a piano to its pitch.
    pub(super) fn alteration(&self) -> f64 {
        self.note.pitch
            - (60 + 12 * self.place.div_euclid(7) + NATURALS[self.place.rem_euclid(7) as usize]) as f64
    }
}

/// Some notes together, lowest first, or with none a rest.
pub(super) struct Event {
    pub start: usize,
    pub ticks: usize,
    pub heads: Vec<Head>,
}

pub(super) struct Sheet {
    pub metre: Metre,
    /// They fill whole bars.
    pub events: Vec<Event>,
}

struct Speller {
    tuning: Fifths,
    names: BTreeMap<usize, Name>,
    /// Whether the names are those of Z₁₂, with cents.
    is_nearest: bool,
}

fn nearest_pc(note: &Note) -> usize {
    (note.pitch.round() as i64).rem_euclid(12) as usize
}

impl Speller {
    fn of(sound: &Sound) -> Self {
        let named = |tuning: Fifths, pc: fn(&Note) -> usize, given: &[Name], is_nearest: bool| {
            let mut pcs: Vec<_> = sound.notes.iter().map(pc).collect();
            pcs.sort_unstable();
            pcs.dedup();
            Some(Self { tuning, names: spelling::names(tuning, &pcs, given)?, is_nearest })
        };
        let own = sound
            .division
            .and_then(Fifths::of)
            .and_then(|tuning| named(tuning, |note| note.pc, &sound.names, false));
        own.or_else(|| named(Fifths::TWELVE, nearest_pc, &[], true)).expect("each note of Z12 has a name")
    }

    fn head(&self, note: Note) -> Head {
        let name = self.names[&if self.is_nearest { nearest_pc(&note) } else { note.pc }];
        let cents =
            if self.is_nearest { (100.0 * (note.pitch - note.pitch.round())).round() as i64 } else { 0 };
        let mut signs = Signs { half_sharps: 2 * name.sharps(), ups: name.ups, cents };
        // Where a sharp is two steps, one step has the signs of quarter tones.
        if self.tuning.sharp() == 2 && (signs.half_sharps + signs.ups).abs() <= 4 {
            signs = Signs { half_sharps: signs.half_sharps + signs.ups, ups: 0, cents };
        }
        let above_letter = note.pitch - 60.0 - NATURALS[name.letter()] as f64;
        Head {
            place: name.letter() as i64 + 7 * (above_letter / 12.0).round() as i64,
            signs,
            name: if cents == 0 { name.to_string() } else { format!("{name}{cents:+}") },
            note,
        }
    }
}

/// The longest value that starts at `from` and stays within its beat. Five sixteenths have no sign.
fn value(metre: Metre, from: usize, to: usize) -> usize {
    match to.min(metre.end_of_beat(from)) - from {
        5 => 4,
        ticks => ticks,
    }
}

impl Sheet {
    pub(super) fn of(sound: &Sound) -> Self {
        // Quarter notes would cross the dotted beats of 6/8.
        let has_quarters = !sound.is_rhythm && sound.notes.first().is_some_and(|note| note.ticks == 4);
        let metre = match Metre::of(sound.cycle) {
            Metre { beat: 6, .. } if has_quarters => Metre { count: 3, unit: 4, beat: 4 },
            metre => metre,
        };
        let speller = (!sound.is_rhythm).then(|| Speller::of(sound));
        let head = |&note: &Note| match &speller {
            Some(speller) => speller.head(note),
            None => {
                Head { place: MIDDLE_LINE, signs: Signs::default(), name: (note.start + 1).to_string(), note }
            }
        };
        let end = sound.ticks.max(1).next_multiple_of(sound.cycle);
        let mut chords = sound.notes.chunk_by(|a, b| a.start == b.start).peekable();
        let mut events = Vec::new();
        let mut start = 0;
        while start < end {
            let notes = chords.next_if(|notes| notes[0].start == start).unwrap_or_default();
            let next = chords.peek().map_or(end, |notes| notes[0].start);
            // A stroke has no length, so it is written to last as long as it can.
            let own_length = notes.first().filter(|_| !sound.is_rhythm).map(|note| note.ticks);
            let ticks = own_length.unwrap_or_else(|| value(metre, start, next));
            let mut heads: Vec<_> = notes.iter().map(head).collect();
            heads.order_by(|a, b| a.place.cmp(&b.place).then(a.note.pitch.total_cmp(&b.note.pitch)));
            events.push(Event { start, ticks, heads });
            start += ticks;
        }
        Self { metre, events }
    }

    /// For each event, whether a beam comes to it from the one before.
    pub(super) fn beams(&self) -> Vec<bool> {
        let is_short = |event: &Event| !event.heads.is_empty() && event.ticks < 4;
        let joins = |pair: &[Event]| {
            pair.iter().all(is_short) && pair[1].start < self.metre.end_of_beat(pair[0].start)
        };
        [false].into_iter().chain(self.events.windows(2).map(joins)).collect()
    }
}
