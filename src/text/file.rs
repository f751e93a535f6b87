//! Files as people save them: any common encoding and line end, with comments and blank lines.

use super::tokens::plain;
use super::{citation, foreign};
use crate::error::{Result, refuse};
use crate::limits::FILE_BYTES;

/// Bytes 0x80 to 0x9f of Windows-1252. The others are those of Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252.
///
/// # Errors
/// If the bytes are not text, are a file of another kind such as a workbook, or are more than 64 MiB.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > FILE_BYTES {
        refuse!(PastLimit, "the file is larger than the limit of 64 MiB");
    }
    if let Some((kind, advice)) = foreign::kind(bytes) {
        refuse!(Unsupported, "the file is {kind}; {advice}");
    }
    in_any_encoding(bytes)
}

/// The same for a file of any kind and size.
pub(crate) fn in_any_encoding(bytes: &[u8]) -> Result<String> {
    // Without a mark, UTF-16 shows in the zero byte that it gives each ASCII character.
    let head = &bytes[..bytes.len().min(1 << 16)];
    let zeros = |offset: usize| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16(&units).ok().filter(|_| bytes.len().is_multiple_of(2))
    };
    let text = if bytes.starts_with(&[0xff, 0xfe]) || 4 * zeros(1) > head.len() {
        utf16(u16::from_le_bytes)
    } else if bytes.starts_with(&[0xfe, 0xff]) || 4 * zeros(0) > head.len() {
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
    let start = &text[..text.char_indices().nth(20).map_or(text.len(), |(end, _)| end)];
    let cell = start.split([',', ';', '\t', ' ', '"']).next().unwrap_or_default();
    cell == "#NV"
        || cell.starts_with("#N/")
        || cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase) && cell.len() > 3
}

/// A line without its comment. A `#` opens one unless it is inside a word, as in `C7#9`, stands before a digit,
/// as in `1 3 #5`, or is that of a catalogue number or a failed cell.
pub(super) fn uncommented(line: &str) -> &str {
    let first = line.find('#');
    let opens = |&(at, _): &(usize, &str)| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        let is_sharp = before.ends_with(|c: char| c.is_alphabetic() || c == '#');
        // In "0 4 7# major" the # ends a number, where in "F4# A4" it ends a note.
        let ends_note = before.ends_with(|c: char| c.is_ascii_digit())
            && before.chars().nth_back(1).is_some_and(char::is_alphabetic);
        let is_degree = after.strip_prefix('#').unwrap_or(after).starts_with(|c: char| c.is_ascii_digit())
            && !is_numbered_remark(before, after);
        let is_citation = Some(at) == first && !after.starts_with(' ') && citation::parts(line).is_some();
        !(is_sharp || ends_note || is_degree || is_citation || is_failed_cell(&line[at..]))
    };
    line.match_indices('#').find(opens).map_or(line, |(at, _)| &line[..at])
}

/// `#1 the first chord`, at the start of a line.
fn is_numbered_remark(before: &str, after: &str) -> bool {
    before.is_empty() && after.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2)
}

/// The numbered lines that hold an object, without their comments. A spreadsheet's empty row, which is only
/// separators, holds none, and nor does the fence around a block of Markdown.
pub fn objects(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_blank = |c: char| plain(c) == ' ' || matches!(c, ',' | ';' | '"');
    let lines = lines(text).map(|(number, line)| (number, uncommented(line)));
    lines.filter(move |(_, line)| !line.chars().all(is_blank) && !line.trim_start().starts_with("```"))
}
