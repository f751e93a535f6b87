//! The notes of a standard MIDI file. Each channel of each track is a part.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::midi_events::{self, Division, Event, Message};
use crate::error::Result;
use crate::scores::draft::{Draft, DraftBar, DraftNote, Metre, Ties, Time, checked, sum};
use crate::text::file::in_any_encoding;

const PERCUSSION: u8 = 9;
/// The ticks to a quarter note in which times that count seconds are given.
const SMPTE_TICKS: i64 = 960_000;
const CENTRE: u16 = 0x2000;

/// What decides the pitch of a channel's keys.
struct Tuning {
    bend: u16,
    /// The registered parameter to which data goes, if any.
    parameter: [u8; 2],
    /// Parameters 0 to 2, each as its two bytes: the range of the bend, fine tuning and coarse tuning.
    registered: [[u8; 2]; 3],
}

impl Default for Tuning {
    fn default() -> Self {
        Self { bend: CENTRE, parameter: [127; 2], registered: [[2, 0], [64, 0], [64, 0]] }
    }
}

fn fourteen_bits([high, low]: [u8; 2]) -> u16 {
    u16::from(high) << 7 | u16::from(low)
}

impl Tuning {
    fn control(&mut self, controller: u8, value: u8) {
        let chosen = self.registered.get_mut(usize::from(fourteen_bits(self.parameter)));
        match (controller, chosen) {
            (101, _) => self.parameter[0] = value,
            (100, _) => self.parameter[1] = value,
            (98 | 99, _) => self.parameter = [127; 2],
            (6, Some(bytes)) => bytes[0] = value,
            (38, Some(bytes)) => bytes[1] = value,
            (121, _) => *self = Self { registered: self.registered, ..Self::default() },
            _ => {}
        }
    }

    fn semitones(&self) -> f64 {
        let share = |value: u16| f64::from(value) / f64::from(CENTRE) - 1.0;
        let [[range, cents], fine, [coarse, _]] = self.registered;
        share(self.bend) * (f64::from(range) + f64::from(cents) / 100.0)
            + share(fourteen_bits(fine))
            + f64::from(coarse)
            - 64.0
    }
}

/// Turns ticks into quarter notes. Where they count seconds, that depends on the tempo.
struct Clock {
    division: Division,
    /// The tick and the time of the latest change of tempo.
    since: (i64, f64),
    seconds_per_quarter: f64,
}

impl Clock {
    fn quarters(&self, tick: i64, per_second: f64) -> f64 {
        self.since.1 + (tick - self.since.0) as f64 / per_second / self.seconds_per_quarter
    }

    /// The ticks must not go back. All times have one denominator.
    fn time(&self, tick: i64) -> Result<Time> {
        checked(Some(match self.division {
            Division::PerQuarter(ticks) => Time::new_raw(tick, ticks),
            Division::PerSecond(rate) => {
                Time::new_raw((self.quarters(tick, rate) * SMPTE_TICKS as f64).round() as i64, SMPTE_TICKS)
            }
        }))
    }

    fn set_tempo(&mut self, tick: i64, seconds_per_quarter: f64) {
        if let Division::PerSecond(rate) = self.division {
            self.since = (tick, self.quarters(tick, rate));
        }
        self.seconds_per_quarter = seconds_per_quarter;
    }
}

/// A track and a channel.
type Source = (usize, u8);

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// By port and channel.
    tunings: HashMap<(u8, u8), Tuning>,
    ports: HashMap<usize, u8>,
    names: HashMap<usize, String>,
    /// The index of each part, in the order of their first notes.
    parts: BTreeMap<Source, usize>,
    /// For each key that is down, its notes, the oldest first.
    held: BTreeMap<(Source, u8), VecDeque<usize>>,
    metres: Vec<(Time, Metre)>,
}

impl Reader {
    fn release(&mut self, note: usize, now: Time) {
        let note = &mut self.draft.notes[note];
        note.duration = Time::new_raw((now.numer() - note.onset.numer()).max(0), *now.denom());
    }

    fn take_channel(
        &mut self,
        source @ (track, channel): Source,
        kind: u8,
        [first, second]: [u8; 2],
        now: Time,
    ) -> Result<()> {
        let tuning = self.tunings.entry((self.ports.get(&track).copied().unwrap_or(0), channel)).or_default();
        match (kind, first, second) {
            (0x9, _, 1..) if channel == PERCUSSION => {
                self.draft.remark("notes on the percussion channel, 10, left out")
            }
            (0x9, key, 1..) => {
                let parts = self.parts.len();
                let part = *self.parts.entry(source).or_insert(parts);
                let pitch = f64::from(key) + tuning.semitones();
                self.held.entry((source, key)).or_default().push_back(self.draft.notes.len());
                self.draft.add(DraftNote {
                    onset: now,
                    duration: Time::ZERO,
                    pitch,
                    part,
                    voice: 0,
                    ties: Ties::default(),
                })?;
            }
            (0x8 | 0x9, key, _) => {
                let note = self.held.get_mut(&(source, key)).and_then(VecDeque::pop_front);
                note.into_iter().for_each(|note| self.release(note, now));
            }
            // All sound off, and all notes off.
            (0xb, 120 | 123.., _) => {
                let notes: Vec<_> = self
                    .held
                    .range_mut((source, 0)..=(source, 127))
                    .flat_map(|(_, notes)| notes.drain(..))
                    .collect();
                notes.into_iter().for_each(|note| self.release(note, now));
            }
            (0xb, controller, value) => tuning.control(controller, value),
            (0xe, low, high) => tuning.bend = fourteen_bits([high, low]),
            _ => {}
        }
        Ok(())
    }

    fn take(&mut self, Event { tick, track, message }: Event, clock: &mut Clock) -> Result<()> {
        let now = clock.time(tick)?;
        match message {
            Message::Channel { kind, channel, data } => {
                self.take_channel((track, channel), kind, data, now)?
            }
            Message::Meta { kind: 0x03, data } => {
                let name = data.split(|&byte| byte == 0).next().unwrap_or_default();
                self.names.entry(track).or_insert_with(|| in_any_encoding(name).unwrap_or_default());
            }
            Message::Meta { kind: 0x21, data: &[port] } => drop(self.ports.insert(track, port)),
            Message::Meta { kind: 0x51, data: &[a, b, c] } if [a, b, c] != [0; 3] => {
                let seconds = f64::from(u32::from_be_bytes([0, a, b, c])) / 1e6;
                clock.set_tempo(tick, seconds);
                self.draft.tempo.get_or_insert(60.0 / seconds);
            }
            Message::Meta { kind: 0x58, data: &[count, power @ ..=12, ..] } => {
                self.metres.extend(Metre::new(count.into(), 1 << power).map(|metre| (now, metre)));
            }
            Message::Meta { .. } => {}
        }
        Ok(())
    }

    /// Puts the parts in the order of their tracks. A first track without notes names the piece.
    fn name_parts(&mut self) {
        let mut places = vec![0; self.parts.len()];
        for (place, (&(track, channel), &part)) in self.parts.iter().enumerate() {
            places[part] = place;
            let name = self.names.get(&track).map_or("", |name| name.trim());
            let is_shared = self.parts.range((track, 0)..=(track, 15)).count() > 1;
            self.draft.parts.push(match (is_shared, name) {
                (false, _) => name.into(),
                (true, "") => format!("Channel {}", channel + 1),
                (true, _) => format!("{name} (channel {})", channel + 1),
            });
        }
        self.draft.notes.iter_mut().for_each(|note| note.part = places[note.part]);
        if self.parts.keys().all(|&(track, _)| track > 0) {
            self.draft.title = self.names.remove(&0);
        }
    }

    /// Bars of 4/4 until a time signature says otherwise. Each signature starts a bar.
    fn add_bars(&mut self) -> Result<()> {
        let last = self
            .draft
            .notes
            .iter()
            .map(|note| sum(note.onset, note.duration))
            .try_fold(Time::ZERO, |last, end| end.map(|end| end.max(last)))?;
        let mut changes = self.metres.iter().peekable();
        let mut metre = Metre::COMMON;
        let mut start = Time::ZERO;
        for number in 1.. {
            while let Some(&(_, next)) = changes.next_if(|(time, _)| *time <= start) {
                metre = next;
            }
            self.draft.add_bar(DraftBar { start, number, metre: Some(metre) })?;
            start =
                changes.peek().map(|(time, _)| *time).into_iter().fold(sum(start, metre.length)?, Time::min);
            if start >= last {
                break;
            }
        }
        self.draft.end = start;
        Ok(())
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<Draft> {
    let file = midi_events::read(bytes)?;
    let mut clock = Clock { division: file.division, since: (0, 0.0), seconds_per_quarter: 0.5 };
    let mut reader = Reader::default();
    file.events.iter().try_for_each(|&event| reader.take(event, &mut clock))?;
    for (((track, _), _), notes) in std::mem::take(&mut reader.held) {
        for note in notes {
            reader.draft.remark("notes that never end, ended with their track");
            reader.release(note, clock.time(file.ends[track].max(clock.since.0))?);
        }
    }
    reader.name_parts();
    reader.add_bars()?;
    Ok(reader.draft)
}
