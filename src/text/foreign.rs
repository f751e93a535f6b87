//! Files that are not lists of objects, named as what they are.

const SAVE_AS_CSV: &str = "save the sheet as CSV, and give that";
const COPY_THE_TEXT: &str = "copy the objects into a text file, one to a line";
const COPY_THE_NOTES: &str = "write its chords or rows into a text file, one to a line";
const OPEN_AS_SCORE: &str = "`orbitone score` reads it";

/// What a file is and what to do with it, if its first bytes show it to be of another kind.
pub(crate) fn kind(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    let head = &bytes[..bytes.len().min(4096)];
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window.eq_ignore_ascii_case(part));
    let text = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head).trim_ascii_start();
    let is_markup = text.starts_with(b"<?xml") || text.starts_with(b"<!") || has(b"<html") || has(b"<table");
    Some(match head {
        [b'P', b'K', 3, 4, ..] if has(b"word/") || has(b"opendocument.text") => {
            ("a word processor's document", COPY_THE_TEXT)
        }
        [b'P', b'K', 3, 4, ..]
            if has(b"xl/") || has(b"spreadsheet") || has(b"[Content_Types]") || has(b".iwa") =>
        {
            ("a workbook", SAVE_AS_CSV)
        }
        [b'P', b'K', 3, 4, ..] if has(b".mscx") => ("a MuseScore file", "export it as MusicXML"),
        [b'P', b'K', 3, 4, ..] if has(b"META-INF/container") || has(b"musicxml") => {
            ("a compressed score", OPEN_AS_SCORE)
        }
        [b'P', b'K', 3, 4, ..] => {
            ("a zip archive, perhaps a workbook", "unpack it, or save the sheet as CSV")
        }
        [0x1f, 0x8b, ..] => ("compressed with gzip", "unpack it first"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an old Excel workbook or Word document", SAVE_AS_CSV),
        [b'%', b'P', b'D', b'F', ..] => ("a PDF", COPY_THE_TEXT),
        [b'{', b'\\', b'r', b't', b'f', ..] => ("rich text (RTF)", "save it as plain text"),
        [b'M', b'T', b'h', b'd', ..] => ("a MIDI file", OPEN_AS_SCORE),
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] | [b'G', b'I', b'F', b'8', ..] => {
            ("a picture", COPY_THE_TEXT)
        }
        [b'R', b'I', b'F', b'F', ..] | [b'I', b'D', b'3', 2..=4, ..] | [b'O', b'g', b'g', b'S', ..] => {
            ("sound", COPY_THE_NOTES)
        }
        _ if has(b"<score-partwise") || has(b"<score-timewise") => ("a score in MusicXML", OPEN_AS_SCORE),
        _ if is_markup && has(b"<workbook") => ("a workbook", SAVE_AS_CSV),
        _ if is_markup && !has(b"<svg") => ("HTML or XML", COPY_THE_TEXT),
        _ if text.starts_with(b"**kern") || has(b"\n**kern") => ("a score in kern", OPEN_AS_SCORE),
        _ => return None,
    })
}
