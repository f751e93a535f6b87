//! A set as a picture, as sound, and as a scale for synthesisers.
//!
//! Scala and Scale Workshop imply the unison and end on the octave, so a scale starts on the set's lowest note.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::PcSet;
use crate::error::{Result, refuse};
use crate::formats::sound::{frequency, pitch};
use crate::formats::svg::{self, ACCENT};
use crate::formats::{Dial, Playing, Sound};
use crate::numbers::joined;

/// The lowest note, and the distances from it to the others.
fn degrees(set: &PcSet) -> Result<(usize, impl Iterator<Item = usize>)> {
    let Some((&root, rest)) = set.pcs().split_first() else {
        refuse!(Invalid, "the empty set makes no scale")
    };
    Ok((root, rest.iter().map(move |pc| pc - root)))
}

fn title(set: &PcSet) -> String {
    format!("Steps {} of {} equal divisions of the octave", joined(set.steps(), " "), set.n())
}

impl PcSet {
    /// The set on a clock, as an SVG file.
    pub fn svg(&self, dial: Dial) -> String {
        let dial = dial.fitted(self.n());
        let style = format!(
            r#"fill="{ACCENT}" fill-opacity="0.14" stroke="{ACCENT}" stroke-width="1.5" stroke-linejoin="round""#
        );
        let polygon = format!(r#"<polygon points="{}" {style}/>"#, dial.polygon(self.pcs()));
        svg::picture(dial, self, self.pcs(), vec![svg::axes(&self.axes(dial)), polygon])
    }

    /// The SVG path of its axes of inversion. The empty and the full set, which have all, show none.
    pub fn axes(&self, dial: Dial) -> String {
        let indices = if self.period() > 1 { self.inversion_indices() } else { Vec::new() };
        indices.into_iter().map(|index| dial.axis(index)).collect()
    }

    /// The set as it is played, from middle C up.
    pub fn sound(&self, playing: Playing) -> Sound {
        Sound::of_set(self.n(), self.pcs(), playing)
    }

    /// The text of a Scala `.scl` file.
    ///
    /// # Errors
    /// If the set is empty.
    pub fn scala(&self) -> Result<String> {
        let (root, degrees) = degrees(self)?;
        let cents = |degree: usize| 1200.0 * degree as f64 / self.n() as f64;
        let pitches: String = degrees.map(|degree| format!(" {:.6}\n", cents(degree))).collect();
        Ok(format!(
            "! Orbitone scale from pitch class {root}\n!\n{}\n {}\n!\n{pitches} 2/1\n",
            title(self),
            self.size()
        ))
    }

    /// The address that opens it in Scale Workshop.
    ///
    /// # Errors
    /// If the set is empty.
    pub fn scale_workshop_link(&self) -> Result<String> {
        let n = self.n();
        let (root, degrees) = degrees(self)?;
        let data = joined(degrees.chain([n]).map(|degree| format!("{degree}\\{n}")), "\n");
        let escaped = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
        // The parameters are those of Scale Workshop 1, which later versions read too.
        Ok(format!(
            "https://scaleworkshop.plainsound.org/?name={}&data={}&freq={:.4}&midi=60",
            escaped(&title(self)),
            escaped(&data),
            frequency(pitch(n, root))
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_link_lists_steps_from_the_lowest_note() {
        let link = PcSet::reduced(12, [9, 11]).scale_workshop_link().unwrap();
        assert!(link.ends_with("&data=2%5C12%0A12%5C12&freq=440.0000&midi=60"), "{link}");
        assert!(PcSet::reduced(12, []).scala().is_err());
    }
}
