//! Files as people save them: any common encoding and line end, with comments and blank lines.

use super::citation;
use crate::error::{Result, refuse};
use crate::limits::FILE_BYTES;

/// Bytes 0x80 to 0x9f of Windows-1252. The others are those of Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252.
///
/// # Errors
/// If the bytes are not text, or are more than 64 MiB.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > FILE_BYTES {
        refuse!(PastLimit, "the file is larger than the limit of 64 MiB");
    }
    // Without a mark, UTF-16 shows in the zero byte that it gives each ASCII character.
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16(&units).ok().filter(|_| bytes.len().is_multiple_of(2))
    };
    let text = if bytes.starts_with(&[0xff, 0xfe]) || 4 * zeros(1) > bytes.len() {
        utf16(u16::from_le_bytes)
    } else if bytes.starts_with(&[0xfe, 0xff]) || 4 * zeros(0) > bytes.len() {
        utf16(u16::from_be_bytes)
    } else {
        let legacy =
            |&byte: &u8| WINDOWS_1252.chars().nth(byte.wrapping_sub(0x80).into()).unwrap_or(byte.into());
        Some(String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(legacy).collect()))
    };
    match text {
        Some(text) if !text.contains('\0') => {
            Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').into())
        }
        _ => refuse!(BadText, "the file is not text in UTF-8, UTF-16 or Windows-1252"),
    }
}

/// The lines with their numbers, from 1.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines =
        text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split(['\r', '\u{2028}']));
    (1..).zip(lines)
}

/// Whether the text starts with what a spreadsheet writes for a failed formula, in any language.
fn is_failed_cell(text: &str) -> bool {
    let cell = text.split([',', ';', '\t', ' ', '"']).next().unwrap_or_default();
    cell == "#NV"
        || cell.starts_with("#N/")
        || cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase) && cell.len() > 3
}

/// The numbered lines that hold an object. A `#` opens a comment unless it follows a letter or
/// another sharp, or is that of a catalogue number or a failed cell. A spreadsheet's empty row is only separators.
pub fn objects(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let uncommented = |line: &str| {
        let is_sharp =
            |at: usize| line[..at].trim_end_matches('#').ends_with(|c: char| c.is_ascii_alphabetic());
        let is_number = |at: usize| {
            Some(at) == line.find('#') && citation::parts(line).is_some() && !line[at..].starts_with("# ")
        };
        line.match_indices('#')
            .find(|&(at, _)| !is_sharp(at) && !is_number(at) && !is_failed_cell(&line[at..]))
            .map_or(line.len(), |(at, _)| at)
    };
    let is_blank = |c: char| crate::text::tokens::plain(c) == ' ' || matches!(c, ',' | ';' | '"');
    let lines = lines(text).map(move |(number, line)| (number, &line[..uncommented(line)]));
    lines.filter(move |(_, line)| !line.chars().all(is_blank))
}
