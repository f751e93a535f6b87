//! A set as a picture, as sound, and as a scale for synthesisers.
//!
//! Scala and Scale Workshop imply the unison and end on the period, so a scale starts on the set's lowest note.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Form, PcSet};
use crate::error::{Result, refuse};
use crate::formats::sound::frequency;
use crate::formats::svg::{self, ACCENT};
use crate::formats::{Dial, Playing, Sound, scala};
use crate::group::Group;
use crate::numbers::joined;
use crate::text::period::Period;

const LINK_BYTES: usize = 8000;

/// The lowest note, and the distances from it to the others.
fn degrees(set: &PcSet) -> Result<(usize, impl Iterator<Item = usize>)> {
    let Some((&root, rest)) = set.pcs().split_first() else {
        refuse!(Invalid, "the empty set makes no scale")
    };
    Ok((root, rest.iter().map(move |pc| pc - root)))
}

/// A set whose n steps divide some period, which decides how it sounds and what its exports hold.
///
/// ```
/// use orbitone::sets::PcSet;
///
/// let triad = PcSet::new(13, [0, 6, 10])?;
/// assert!(triad.in_period("3/1".parse()?).scala()?.ends_with(" 877.825385\n 1463.042308\n 3/1\n"));
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale<'a> {
    set: &'a PcSet,
    period: Period,
}

impl Scale<'_> {
    fn title(self) -> String {
        let period = self.period.unless_octave().map_or("the octave".into(), |period| period.to_string());
        format!("Steps {} of {} equal divisions of {period}", joined(self.set.steps(), " "), self.set.n())
    }

    /// The set on a clock, as an SVG file.
    pub fn svg(self, dial: Dial) -> String {
        let set = self.set;
        let dial = dial.fitted(set.n()).of_period(self.period);
        let style = format!(
            r#"fill="{ACCENT}" fill-opacity="0.14" stroke="{ACCENT}" stroke-width="1.5" stroke-linejoin="round""#
        );
        let polygon = format!(r#"<polygon points="{}" {style}/>"#, dial.polygon(set.pcs()));
        svg::picture(dial, set, set.pcs(), vec![svg::axes(&set.axes(dial)), polygon])
    }

    /// The set as it is played, from middle C up.
    pub fn sound(self, playing: Playing) -> Sound {
        Sound::of_set(self.set.n(), self.set.pcs(), playing).in_period(self.period)
    }

    /// Its notes one by one, and then together if they are few: what a staff shows of a set.
    pub fn overview(self) -> Sound {
        Sound::of_overview(self.set.n(), self.set.pcs()).in_period(self.period)
    }

    /// Its names, prime form and interval vector, as lines to stand under a picture.
    pub fn caption(self) -> Vec<String> {
        let set = self.set;
        let name = set.forte_name().filter(|_| self.period.is_octave());
        let names = name.map(|name| [name.to_string()].into_iter().chain(set.names().into_iter().take(1)));
        vec![
            format!(
                "{set} {}",
                names.map_or_else(
                    || format!("in {}", self.period.divided(set.n())),
                    |names| joined(names, ", ")
                )
            ),
            format!("Prime form ({})", joined(set.prime(&Group::TI, Form::Rahn).pcs(), " ")),
            format!("Interval vector <{}>", joined(set.interval_vector(), " ")),
        ]
    }

    /// The text of a Scala `.scl` file.
    ///
    /// # Errors
    /// If the set is empty.
    pub fn scala(self) -> Result<String> {
        let Self { set, period } = self;
        let (root, degrees) = degrees(set)?;
        let cents = |degree: usize| period.cents() * degree as f64 / set.n() as f64;
        let pitches: Vec<_> =
            degrees.map(|degree| scala::pitch(cents(degree))).chain([period.to_string()]).collect();
        Ok(scala::file(&format!("Orbitone scale from pitch class {root}"), &self.title(), &pitches))
    }

    /// The address that opens it in Scale Workshop.
    ///
    /// # Errors
    /// If the set is empty, or has so many notes that a server would refuse the link.
    pub fn scale_workshop_link(self) -> Result<String> {
        let n = self.set.n();
        let (root, degrees) = degrees(self.set)?;
        let cents = |degree: usize| self.period.cents() * degree as f64 / n as f64;
        // Cents are the one spelling of such a step that every version of Scale Workshop reads.
        let line = |degree| {
            if self.period.is_octave() { format!("{degree}\\{n}") } else { format!("{:.6}", cents(degree)) }
        };
        let data = joined(degrees.chain([n]).map(line), "\n");
        let escaped = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
        // The parameters are those of Scale Workshop 1, which later versions read too.
        let link = format!(
            "https://scaleworkshop.plainsound.org/?name={}&data={}&freq={:.4}&midi=60",
            escaped(&self.title()),
            escaped(&data),
            frequency(60.0 + cents(root) / 100.0)
        );
        if link.len() > LINK_BYTES {
            refuse!(
                PastLimit,
                "the link would be longer than the 8 kB that servers take; open a Scala file there instead"
            );
        }
        Ok(link)
    }
}

impl PcSet {
    /// The set as steps of a period. Its own exports are those of the octave.
    pub fn in_period(&self, period: Period) -> Scale<'_> {
        Scale { set: self, period }
    }

    /// The set on a clock, as an SVG file.
    pub fn svg(&self, dial: Dial) -> String {
        self.in_period(Period::OCTAVE).svg(dial)
    }

    /// The SVG path of its axes of inversion. The empty and the full set, which have all, show none.
    pub fn axes(&self, dial: Dial) -> String {
        let indices = if self.period() > 1 { self.inversion_indices() } else { Vec::new() };
        indices.into_iter().map(|index| dial.axis(index)).collect()
    }

    /// The set as it is played, from middle C up.
    pub fn sound(&self, playing: Playing) -> Sound {
        self.in_period(Period::OCTAVE).sound(playing)
    }

    /// The text of a Scala `.scl` file.
    ///
    /// # Errors
    /// If the set is empty.
    pub fn scala(&self) -> Result<String> {
        self.in_period(Period::OCTAVE).scala()
    }

    /// The address that opens it in Scale Workshop.
    ///
    /// # Errors
    /// If the set is empty, or has so many notes that a server would refuse the link.
    pub fn scale_workshop_link(&self) -> Result<String> {
        self.in_period(Period::OCTAVE).scale_workshop_link()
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
        assert!(PcSet::reduced(1200, 0..400).scale_workshop_link().is_ok_and(|link| link.len() < 8000));
        assert!(PcSet::reduced(1200, 0..600).scale_workshop_link().is_err());
    }
}
