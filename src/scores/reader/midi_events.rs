//! The events of a standard MIDI file.
//!
//! The crate that writes our MIDI can read it too, but it names no byte for a fault, and it ends running status at a
//! meta event, where many files go on with it.

use crate::error::{Error, ErrorKind, Result, refuse};

#[derive(Clone, Copy)]
pub(super) enum Message<'a> {
    /// The kind from 8 to 14, the channel from 0, and the data.
    Channel {
        kind: u8,
        channel: u8,
        data: [u8; 2],
    },
    Meta {
        kind: u8,
        data: &'a [u8],
    },
}

#[derive(Clone, Copy)]
pub(super) struct Event<'a> {
    pub tick: i64,
    pub track: usize,
    pub message: Message<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Division {
    PerQuarter(i64),
    PerSecond(f64),
}

pub(super) struct File<'a> {
    pub division: Division,
    /// By time, and then as they stand in the file.
    pub events: Vec<Event<'a>>,
    /// The tick at which each track ends.
    pub ends: Vec<i64>,
}

/// A stretch of the file that is being read.
struct Bytes<'a> {
    /// From the start of the file to the end of the stretch.
    all: &'a [u8],
    at: usize,
}

impl<'a> Bytes<'a> {
    fn is_done(&self) -> bool {
        self.at >= self.all.len()
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let cut =
            || Error::new(ErrorKind::BadText, format!("the MIDI data is cut off at byte {}", self.all.len()));
        let taken = self.all[self.at..].get(..length).ok_or_else(cut)?;
        self.at += length;
        Ok(taken)
    }

    fn number(&mut self, length: usize) -> Result<usize> {
        Ok(self.take(length)?.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    /// A number in up to four bytes of seven bits.
    fn quantity(&mut self) -> Result<usize> {
        let mut number = 0;
        for _ in 0..4 {
            let byte = self.number(1)?;
            number = number << 7 | byte & 0x7f;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        refuse!(BadText, "the number that ends at byte {} is longer than MIDI allows", self.at)
    }

    fn data(&mut self) -> Result<u8> {
        match self.take(1)?[0] {
            byte @ ..0x80 => Ok(byte),
            byte => refuse!(BadText, "byte {} is {byte:#04x}, where MIDI has data below 0x80", self.at - 1),
        }
    }

    /// The next `length` bytes as a stretch of their own.
    fn part(&mut self, length: usize) -> Result<Self> {
        let start = self.at;
        self.take(length)?;
        Ok(Self { all: &self.all[..self.at], at: start })
    }
}

/// Appends the events that matter here, and returns the tick of the end.
fn read_track<'a>(
    mut bytes: Bytes<'a>,
    track: usize,
    mut tick: i64,
    events: &mut Vec<Event<'a>>,
) -> Result<i64> {
    let mut running = None;
    while !bytes.is_done() {
        tick += bytes.quantity()? as i64;
        let message = match bytes.take(1)?[0] {
            0xff => {
                let kind = bytes.take(1)?[0];
                let length = bytes.quantity()?;
                let data = bytes.take(length)?;
                if kind == 0x2f {
                    break;
                }
                Message::Meta { kind, data }
            }
            0xf0 | 0xf7 => {
                let length = bytes.quantity()?;
                bytes.take(length)?;
                continue;
            }
            byte @ 0xf1.. => {
                refuse!(BadText, "byte {} is {byte:#04x}, which begins no event of a MIDI file", bytes.at - 1)
            }
            byte => {
                if byte >= 0x80 {
                    running = Some(byte);
                } else {
                    bytes.at -= 1;
                }
                let Some(status) = running else {
                    refuse!(BadText, "the data at byte {} follows no status", bytes.at)
                };
                let kind = status >> 4;
                let data = [bytes.data()?, if matches!(kind, 0xc | 0xd) { 0 } else { bytes.data()? }];
                Message::Channel { kind, channel: status & 0xf, data }
            }
        };
        events.push(Event { tick, track, message });
    }
    Ok(tick)
}

/// The standard file within a RIFF wrapper.
fn unwrapped(all: &[u8]) -> Result<Bytes<'_>> {
    let mut bytes = Bytes { all, at: 0 };
    if !all.starts_with(b"RIFF") {
        return Ok(bytes);
    }
    bytes.take(12)?;
    loop {
        let name = bytes.take(4)?;
        let length = (bytes.number(4)? as u32).swap_bytes() as usize;
        let chunk = bytes.part(length)?;
        if name == b"data" {
            return Ok(chunk);
        }
        bytes.take(length % 2)?;
    }
}

pub(super) fn read(all: &[u8]) -> Result<File<'_>> {
    let mut bytes = unwrapped(all)?;
    if bytes.take(4)? != b"MThd" {
        refuse!(BadText, "no MIDI header stands at byte {}", bytes.at - 4);
    }
    let length = bytes.number(4)?;
    let mut header = bytes.part(length)?;
    let are_in_turn = header.number(2)? == 2;
    let tracks = header.number(2)?;
    let division = match header.number(2)? {
        0 => None,
        ticks @ ..0x8000 => Some(Division::PerQuarter(ticks as i64)),
        code => {
            let frames = if code >> 8 == 256 - 29 { 30_000.0 / 1001.0 } else { (256 - (code >> 8)) as f64 };
            (code & 0xff > 0).then_some(Division::PerSecond(frames * (code & 0xff) as f64))
        }
    };
    let Some(division) = division else {
        refuse!(BadText, "the MIDI header has no ticks in its division, at byte {}", header.at - 2)
    };
    let mut file = File { division, events: Vec::new(), ends: Vec::new() };
    // Padding may follow the tracks that the header promises.
    while file.ends.len() < tracks || bytes.all[bytes.at..].starts_with(b"MTrk") {
        let name = bytes.take(4)?;
        let length = bytes.number(4)?;
        let chunk = bytes.part(length)?;
        if name == b"MTrk" {
            let start = file.ends.last().copied().filter(|_| are_in_turn).unwrap_or(0);
            file.ends.push(read_track(chunk, file.ends.len(), start, &mut file.events)?);
        }
    }
    file.events.sort_by_key(|event| event.tick);
    Ok(file)
}
