//! Sound as a standard MIDI file. Pitch bend tunes the notes between the keys.

use std::collections::BTreeMap;

use midly::{Format, Header, MetaMessage, MidiMessage, PitchBend, Smf, Timing, TrackEvent, TrackEventKind};

use super::metre::Metre;
use super::sound::{Note, Sound};
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::sorting::Order;

const PULSES_PER_TICK: usize = 120;
const PERCUSSION: u8 = 9;
const RHYTHM_BARS: usize = 4;

type Timed = (usize, TrackEventKind<'static>);

fn event(tick: usize, channel: u8, message: MidiMessage) -> Timed {
    (tick, TrackEventKind::Midi { channel: channel.into(), message })
}

fn key_press(note: &Note, channel: u8, key: u8) -> [Timed; 2] {
    [
        event(note.start, channel, MidiMessage::NoteOn { key: key.into(), vel: 90.into() }),
        event(note.start + note.ticks, channel, MidiMessage::NoteOff { key: key.into(), vel: 0.into() }),
    ]
}

/// A bend holds for a whole channel, so notes that overlap share one only if they bend alike.
fn tuned(sound: &Sound) -> Result<Vec<Timed>> {
    // A bend of 8192 is two semitones.
    let bend_of = |note: &Note| ((note.pitch - note.pitch.round()) * 4096.0).round() as i16;
    let needs_bends = sound.notes.iter().any(|note| bend_of(note) != 0);
    // Each channel with its bend and the tick from which it is silent.
    let mut channels: Vec<(u8, Option<i16>, usize)> =
        (0..16).filter(|&c| c != PERCUSSION).map(|c| (c, None, 0)).collect();
    let mut events = Vec::new();
    for note in &sound.notes {
        let bend = bend_of(note);
        let usable =
            channels.iter_mut().filter(|(_, set, silent)| *set == Some(bend) || *silent <= note.start);
        let Some((channel, set, silent)) =
            usable.min_by_key(|(_, set, silent)| (*set != Some(bend), *silent))
        else {
            refuse!(
                PastLimit,
                "MIDI has a limit of 15 different pitch bends at once, and this needs more; export it as a scale"
            );
        };
        if needs_bends && set.is_none() {
            // Registered parameter 0 sets the range of the bend.
            let range = [(101, 0), (100, 0), (6, 2), (38, 0)];
            events.extend(range.map(|(c, v)| {
                event(0, *channel, MidiMessage::Controller { controller: c.into(), value: v.into() })
            }));
        }
        *set = Some(bend);
        // A program that merges the channels takes the last bend before each note.
        if needs_bends {
            events.push(event(
                note.start,
                *channel,
                MidiMessage::PitchBend { bend: PitchBend::from_int(bend) },
            ));
        }
        *silent = (*silent).max(note.start + note.ticks);
        events.extend(key_press(note, *channel, note.pitch.round() as u8));
    }
    Ok(events)
}

fn struck(sound: &Sound) -> Vec<Timed> {
    let bar = |bar: usize| {
        sound.notes.iter().map(move |note| Note { start: note.start + bar * sound.ticks, ..*note })
    };
    // General MIDI's high and low woodblocks.
    (0..RHYTHM_BARS)
        .flat_map(bar)
        .flat_map(|note| key_press(&note, PERCUSSION, if note.point == 0 { 76 } else { 77 }))
        .collect()
}

impl Sound {
    /// The bytes of a standard MIDI file. Pitch bend tunes the notes between the keys.
    ///
    /// # Errors
    /// If there are no notes, one is too high, or more than 15 different bends sound at once.
    pub fn midi(&self) -> Result<Vec<u8>> {
        file(self)
    }
}

fn track(events: Vec<Timed>) -> Vec<TrackEvent<'static>> {
    let mut now = 0;
    let timed = |(tick, kind)| {
        let delta = (tick - std::mem::replace(&mut now, tick)) * PULSES_PER_TICK;
        TrackEvent { delta: (delta as u32).into(), kind }
    };
    events.into_iter().map(timed).collect()
}

/// The tempo, and then each channel by itself, since a sequencer gives each track its own bend. The last event,
/// which ends the file, ends each of them.
fn by_channel(events: &[Timed]) -> Vec<Vec<Timed>> {
    let Some((end, events)) = events.split_last() else { return Vec::new() };
    let mut tracks = BTreeMap::<_, Vec<_>>::new();
    for event in events {
        let channel =
            if let TrackEventKind::Midi { channel, .. } = event.1 { Some(channel.as_int()) } else { None };
        tracks.entry(channel).or_default().push(*event);
    }
    tracks.into_values().map(|events| [events, vec![*end]].concat()).collect()
}

fn file(sound: &Sound) -> Result<Vec<u8>> {
    if sound.notes.is_empty() {
        refuse!(Invalid, "there are no notes to write");
    }
    if sound.notes.iter().any(|note| note.pitch.round() > 127.0) {
        refuse!(PastLimit, "from middle C this goes past MIDI's highest note; export it as a scale");
    }
    let meta = |tick, message| (tick, TrackEventKind::Meta(message));
    let mut events =
        vec![meta(0, MetaMessage::Tempo(((4e6 * sound.tempo.tick_seconds()).round() as u32).into()))];
    let metre = Metre::of(sound.cycle);
    if let (true, Ok(count)) = (sound.is_rhythm, u8::try_from(metre.count)) {
        // The metronome clicks once a beat, and a sixteenth is six of MIDI's clocks.
        events.push(meta(
            0,
            MetaMessage::TimeSignature(count, metre.unit.ilog2() as u8, 6 * metre.beat as u8, 8),
        ));
    }
    events.extend(if sound.is_rhythm { struck(sound) } else { tuned(sound)? });
    events.push(meta(sound.ticks * if sound.is_rhythm { RHYTHM_BARS } else { 1 }, MetaMessage::EndOfTrack));
    // The sort is stable: at one tick, an earlier note's end stays before a later note's bend.
    events.order_by_key(|&(tick, _)| tick);

    let is_bend = |(_, kind): &Timed| {
        matches!(kind, TrackEventKind::Midi { message: MidiMessage::PitchBend { .. }, .. })
    };
    let (format, tracks) = match events.iter().any(is_bend) {
        true => (Format::Parallel, by_channel(&events).into_iter().map(track).collect()),
        false => (Format::SingleTrack, vec![track(events)]),
    };
    let header = Header::new(format, Timing::Metrical((4 * PULSES_PER_TICK as u16).into()));
    let mut bytes = Vec::new();
    Smf { header, tracks }.write(&mut bytes).map_err(|message| Error::new(ErrorKind::Io, message))?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::sound::Playing;

    /// Each note's pitch in cents above middle C, ascending. A synthesiser keeps a bend for each channel, and a
    /// program that `merges` them has one for all, which it reads when a note starts.
    fn heard(bytes: &[u8], merges: bool) -> Vec<f64> {
        let mut events = Vec::new();
        for track in Smf::parse(bytes).unwrap().tracks {
            let mut now = 0;
            for event in track {
                now += event.delta.as_int();
                events.push((now, event.kind));
            }
        }
        events.sort_by_key(|&(time, _)| time);
        let mut bends = [0.0; 16];
        let mut sounding = [0; 16];
        let mut cents = Vec::new();
        for (_, kind) in events {
            let TrackEventKind::Midi { channel, message } = kind else { continue };
            let channel = usize::from(channel.as_int());
            let bend_of_channel = &mut bends[if merges { 0 } else { channel }];
            match message {
                MidiMessage::PitchBend { bend } => {
                    let bend = 200.0 * bend.as_f64();
                    assert!(
                        merges || sounding[channel] == 0 || bend == *bend_of_channel,
                        "a bend moves a sounding note"
                    );
                    *bend_of_channel = bend;
                }
                MidiMessage::NoteOn { key, .. } => {
                    sounding[channel] += 1;
                    cents.push(100.0 * (f64::from(key.as_int()) - 60.0) + *bend_of_channel);
                }
                MidiMessage::NoteOff { .. } => sounding[channel] -= 1,
                _ => {}
            }
        }
        assert_eq!(sounding, [0; 16]);
        cents.sort_by(f64::total_cmp);
        cents
    }

    #[test]
    fn every_note_sounds_at_its_step() {
        for (n, k, playing) in [
            (12, 12, Playing::Chord),
            (72, 72, Playing::Chord),
            (31, 15, Playing::Chord),
            (24, 24, Playing::Scale),
            (53, 53, Playing::Scale),
        ] {
            let bytes = file(&Sound::of_set(n, &Vec::from_iter(0..k), playing)).unwrap();
            let cents = heard(&bytes, false);
            assert_eq!(heard(&bytes, true), cents);
            assert_eq!(cents.len(), k + usize::from(playing == Playing::Scale));
            assert!(
                cents
                    .iter()
                    .enumerate()
                    .all(|(step, cents)| (cents - 1200.0 * step as f64 / n as f64).abs() < 0.02)
            );
        }
        assert!(file(&Sound::of_set(31, &Vec::from_iter(0..16), Playing::Chord)).is_err());
    }
}
