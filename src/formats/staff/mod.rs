//! Any sound in staff notation, as a picture and as MusicXML.

mod drawing;
mod glyphs;
mod musicxml;
mod sheet;
mod spelling;
#[cfg(test)]
mod tests;

use super::{Sound, svg};
use crate::error::Result;
use crate::numbers::joined;
use sheet::Sheet;

/// A sound, spelled and barred.
///
/// ```
/// use orbitone::{formats::Playing, sets::PcSet};
///
/// let seventh: PcSet = "0 4 7 10".parse()?;
/// assert_eq!(seventh.sound(Playing::Chord).staff().description(), "staff with C E G B♭");
/// # Ok::<(), orbitone::Error>(())
/// ```
pub struct Staff<'a> {
    sound: &'a Sound,
    sheet: Sheet,
}

impl Sound {
    /// Its notation.
    pub fn staff(&self) -> Staff<'_> {
        Staff { sound: self, sheet: Sheet::of(self) }
    }
}

impl Staff<'_> {
    /// The pitch class and the name of each note in turn.
    pub fn names(&self) -> impl Iterator<Item = (usize, &str)> {
        self.sheet.events.iter().flat_map(|event| &event.heads).map(|head| (head.note.pc, head.name.as_str()))
    }

    /// What it shows, for those who cannot see it.
    pub fn description(&self) -> String {
        let chords = self.sheet.events.iter().filter(|event| !event.heads.is_empty());
        let notes = joined(chords.map(|chord| joined(chord.heads.iter().map(|head| &head.name), " ")), ", ");
        match notes.is_empty() {
            true => "staff, empty".into(),
            false if self.sound.is_rhythm => {
                format!("staff in {} with strokes on sixteenths {notes}", self.sheet.metre)
            }
            false => format!("staff with {notes}"),
        }
    }

    fn element(&self, lit: &[usize]) -> (String, f64) {
        let (drawing, height) = drawing::engraved(self.sound, &self.sheet, lit);
        let style =
            r#"fill="currentColor" stroke="currentColor" stroke-linecap="round" stroke-linejoin="round""#;
        (format!(r#"<g {style} text-anchor="middle">{drawing}</g>"#), height)
    }

    /// An `svg` element for a web page, in the colour of its text. The notes of the `lit`
    /// [points](super::Note::point) have the class `sounding`, and the others `note` alone.
    pub fn inline_svg(&self, lit: &[usize]) -> String {
        let (drawing, height) = self.element(lit);
        format!(r#"<svg viewBox="0 0 {} {height}" aria-hidden="true">{drawing}</svg>"#, drawing::WIDTH)
    }

    /// An SVG file.
    pub fn svg(&self) -> String {
        let (drawing, height) = self.element(&[]);
        svg::sheet(&self.description(), (drawing::WIDTH, height), &drawing)
    }

    /// A MusicXML file.
    ///
    /// # Errors
    /// If there are no notes, or one is too high.
    pub fn musicxml(&self) -> Result<String> {
        musicxml::document(self.sound, &self.sheet)
    }
}

impl std::fmt::Debug for Staff<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.description())
    }
}
