//! One `<note>` of MusicXML, as it is written.

use super::xml::{Element, Xml, number};
use crate::error::{Result, refuse};
use crate::scores::draft::{Ties, Time, decimal};

/// A comma of Turkish music, in semitones.
const COMMA: f64 = 12.0 / 53.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Sounding {
    #[default]
    Rest,
    Unpitched,
    /// The MIDI number of its letter and octave.
    Natural(f64),
}

#[derive(Default)]
pub(super) struct Written {
    pub sounding: Sounding,
    pub alter: Option<f64>,
    /// The semitones that its accidental stands for.
    pub accidental: Option<f64>,
    /// In divisions.
    pub duration: Option<Time>,
    pub is_chord: bool,
    pub is_grace: bool,
    pub is_cue: bool,
    pub ties: Ties,
    pub voice: String,
    pub staff: String,
}

/// An arrow is a quarter tone.
fn accidental(name: &str) -> Option<f64> {
    if let Some((base, arrow)) =
        name.strip_suffix("-up").zip(Some(0.5)).or(name.strip_suffix("-down").zip(Some(-0.5)))
    {
        return plain_accidental(base).map(|semitones| semitones + arrow);
    }
    plain_accidental(name)
}

fn plain_accidental(name: &str) -> Option<f64> {
    Some(match name {
        "natural" | "arrow" => 0.0,
        "sharp" | "natural-sharp" => 1.0,
        "flat" | "natural-flat" => -1.0,
        "double-sharp" | "sharp-sharp" => 2.0,
        "flat-flat" | "double-flat" => -2.0,
        "triple-sharp" => 3.0,
        "triple-flat" => -3.0,
        "quarter-sharp" | "sori" => 0.5,
        "quarter-flat" | "koron" => -0.5,
        "three-quarters-sharp" => 1.5,
        "three-quarters-flat" => -1.5,
        "slash-quarter-sharp" => 5.0 * COMMA,
        "slash-sharp" => 8.0 * COMMA,
        "slash-flat" => -4.0 * COMMA,
        "double-slash-flat" => -8.0 * COMMA,
        _ => match name.split_once('-')? {
            ("sharp", commas) => number(commas)? * COMMA,
            ("flat", commas) => -number(commas)? * COMMA,
            _ => return None,
        },
    })
}

impl Written {
    fn read_pitch(&mut self, xml: &mut Xml, pitch: &Element) -> Result<()> {
        let mut step = None;
        let mut octave = None;
        while let Some(child) = xml.child(pitch)? {
            let semitones = |letter: &str| {
                "C D EF G A B".find(&letter.to_ascii_uppercase()).filter(|_| letter.len() == 1)
            };
            match child.name() {
                "step" => step = Some(xml.value(&child, semitones)?),
                "alter" => {
                    self.alter =
                        xml.value(
                            &child,
                            |text| if text.is_empty() { Some(None) } else { number(text).map(Some) },
                        )?
                }
                "octave" => octave = Some(xml.value(&child, |text| text.parse::<i8>().ok())?),
                _ => {}
            }
        }
        let Some((step, octave)) = step.zip(octave) else {
            refuse!(BadText, "a <pitch> lacks its step or its octave")
        };
        self.sounding = Sounding::Natural(12.0 * (f64::from(octave) + 1.0) + step as f64);
        Ok(())
    }

    fn read_tie(&mut self, tie: &Element) {
        let kind = tie.attribute("type").unwrap_or_default();
        self.ties.from_before |= kind == "stop" || kind == "continue";
        self.ties.to_next |= kind == "start" || kind == "continue";
    }

    pub(super) fn read(xml: &mut Xml, note: &Element) -> Result<Self> {
        let mut written = Self::default();
        while let Some(child) = xml.next_below(note.depth)? {
            match (child.name(), child.depth - note.depth) {
                ("pitch", 1) => written.read_pitch(xml, &child)?,
                ("unpitched", 1) => written.sounding = Sounding::Unpitched,
                ("duration", 1) => written.duration = Some(xml.value(&child, decimal)?),
                ("chord", 1) => written.is_chord = true,
                ("grace", 1) => written.is_grace = true,
                ("cue", 1) => written.is_cue = true,
                ("accidental", 1) => written.accidental = accidental(xml.text()?.trim()),
                ("voice", 1) => written.voice = xml.text()?.trim().into(),
                ("staff", 1) => written.staff = xml.text()?.trim().into(),
                ("tie", 1) | ("tied", 2) => written.read_tie(&child),
                _ => {}
            }
        }
        Ok(written)
    }
}
