//! The flags and formats by which one object becomes notes or a picture.

use clap::Args;
use orbitone::Result;
use orbitone::formats::{Picture, Sound, Tempo, captioned};

use crate::parameters::one_of;

/// A file of notes.
#[derive(Clone, Copy, PartialEq)]
pub enum Notes {
    Midi,
    MusicXml,
    /// A picture of the staff.
    Svg,
}

#[derive(Args)]
pub struct Timing {
    /// Quarter notes a minute, for MIDI and MusicXML; a beat of a rhythm is a sixteenth
    #[arg(long, value_name = "BPM", default_value_t)]
    tempo: Tempo,
}

impl Timing {
    pub fn write(&self, sound: Sound, format: Notes) -> Result<Vec<u8>> {
        let sound = sound.at_tempo(self.tempo);
        match format {
            Notes::Midi => sound.midi(),
            Notes::MusicXml => sound.staff().musicxml().map(Vec::from),
            Notes::Svg => Ok(sound.staff().svg().into()),
        }
    }
}

#[derive(Args)]
pub struct Drawing {
    /// What the SVG shows
    #[arg(long, default_value = "clock", value_parser = one_of::<Picture>(), ignore_case = true)]
    pub picture: Picture,
    /// Write the chief facts under the picture
    #[arg(long)]
    caption: bool,
}

impl Drawing {
    pub fn finished(&self, svg: String, caption: &[String]) -> String {
        if self.caption { captioned(&svg, caption) } else { svg }
    }
}
