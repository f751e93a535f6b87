//! Tells the kind of a score by its content, and reads it. `docs/scores.md` has the rules.

mod archive;
mod kern;
mod midi;
mod midi_events;
mod musicxml;
mod musicxml_note;
mod xml;

use super::Score;
use super::draft::Draft;
use crate::error::{Result, refuse};
use crate::limits::FILE_BYTES;
use crate::text::file::in_any_encoding;
use crate::text::foreign;

fn is_midi(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MThd") || bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"RMID")
}

fn is_kern(text: &str) -> bool {
    let first = text.split(['\n', '\r']).find(|line| !line.starts_with('!') && !line.trim().is_empty());
    first.is_some_and(|line| line.starts_with("**"))
}

fn draft(bytes: &[u8]) -> Result<Draft> {
    if bytes.len() > FILE_BYTES {
        refuse!(PastLimit, "the file is larger than the limit of 64 MiB");
    }
    if is_midi(bytes) {
        return midi::read(bytes);
    }
    if bytes.starts_with(b"PK\x03\x04")
        && let Some(unpacked) = archive::score_in(bytes)?
    {
        return musicxml::read(&in_any_encoding(&unpacked)?);
    }
    match (in_any_encoding(bytes), foreign::kind(bytes)) {
        (Ok(text), _) if is_kern(&text) => kern::read(&text),
        (Ok(text), _) if text.trim_start().starts_with('<') => musicxml::read(&text),
        _ if bytes.trim_ascii().is_empty() => refuse!(BadText, "the file is empty"),
        (Err(_), _) if Score::is_likely(bytes) && !bytes.starts_with(b"PK") && bytes.contains(&0) => {
            let zero = bytes.iter().position(|&byte| byte == 0).unwrap_or(0);
            refuse!(BadText, "byte {zero} is a zero, which no score in text has")
        }
        (Ok(_), _) if Score::is_likely(bytes) => {
            refuse!(BadText, "from byte 0, the file has other text before its score; remove that")
        }
        (_, Some((kind, _))) => {
            refuse!(Unsupported, "the file is {kind}, and not a score in MusicXML, MIDI or kern")
        }
        _ => refuse!(Unsupported, "from its first byte, the file is not a score in MusicXML, MIDI or kern"),
    }
}

impl Score {
    /// Reads MusicXML (partwise, timewise or compressed), a standard MIDI file or Humdrum's kern. It fetches nothing.
    ///
    /// # Errors
    /// If the bytes are none of those, are damaged, or are past a limit. The message names the bar or the byte.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        draft(bytes)?.finish()
    }

    /// Whether a file that begins with these bytes looks like a score. Some thousands of them will do.
    pub fn is_likely(start: &[u8]) -> bool {
        // Without its zeros, UTF-16 shows its ASCII.
        let plain: Vec<u8> = start.iter().copied().filter(|&byte| byte != 0).collect();
        let has = |part: &[u8]| plain.windows(part.len()).any(|window| window == part);
        let is_archive = start.starts_with(b"PK\x03\x04") && (has(b"META-INF/container") || has(b"musicxml"));
        is_midi(start) || is_archive || has(b"<score-partwise") || has(b"<score-timewise") || has(b"**kern")
    }
}
