//! Reads sets in whichever notation they are. `docs/notation.md` lists the notations.
//!
//! Every word of a text is used or reported. Where it has several readings, the others come with the likeliest.

mod catalogue;
mod divisions;
mod file;
mod forte;
mod named;
mod notes;
mod numbers;
mod pattern;
mod printed;
mod reading;
mod scala;
mod symbol;
#[cfg(test)]
mod tests;
mod tuning;
pub(super) mod vector;
mod words;

use std::str::FromStr;

pub use file::Entry;
use reading::Modulus;
pub use reading::{Reading, Readings};

use super::PcSet;
use crate::error::{Error, Result, refuse};
use crate::group::Group;
use crate::limits::{check_modulus, check_text};
use crate::text::period::Period;

const EXAMPLES: &str = "a set is written like 0 4 7, C E G, Cmaj7, D dorian, 4-Z15 or x..x..x.";

/// Reads sets from text. For the usual case, `"C E G".parse()` is enough.
///
/// ```
/// use orbitone::sets::Reader;
///
/// let readings = Reader::in_n(31).read("C E G")?;
/// assert_eq!(readings.likeliest.set.pcs(), [0, 10, 18]);
/// assert_eq!(readings.likeliest.remarks, ["a fifth is 18 steps and a sharp 2"]);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Reader {
    modulus: Modulus,
    group: Group,
    period: Option<Period>,
}

/// Reads in Z₁₂, unless the text implies another n.
impl Default for Reader {
    fn default() -> Self {
        Self::assuming_n(12)
    }
}

impl Reader {
    /// Reads only sets of Zₙ.
    pub fn in_n(n: usize) -> Self {
        Self { modulus: Modulus::Fixed(n), group: Group::TI, period: None }
    }

    /// Reads in Zₙ, unless the text implies another n, as `10\31` does.
    pub fn assuming_n(n: usize) -> Self {
        Self { modulus: Modulus::Default(n), ..Self::in_n(n) }
    }

    /// Takes a catalogue number that names no group to be under T if `group` is T. Otherwise it is under TI.
    #[must_use]
    pub fn under(self, group: Group) -> Self {
        Self { group, ..self }
    }

    /// Reads only scales of this period. Without one it is the octave, unless the text says otherwise, as
    /// `7\13<3>` and a Scala file can.
    #[must_use]
    pub fn of_period(self, period: Option<Period>) -> Self {
        Self { period, ..self }
    }

    /// The likeliest reading of a text, and any others.
    ///
    /// # Errors
    /// If it is no set in any notation, or not one of the n and the period that were asked for.
    pub fn read(&self, text: &str) -> Result<Readings> {
        if scala::is_marked(text) {
            return self.read_scala(text);
        }
        check_modulus(self.modulus.n())?;
        let text = printed::unwrapped(text);
        check_text(&text)?;
        let readings = match printed::tuned(&text)? {
            Some(tuned) => self.stating(tuned.n, tuned.period)?.read_words(&tuned.text),
            None => self.read_words(&text),
        };
        readings.map_err(|error| error.with_example(EXAMPLES))
    }

    /// The set of some pitches, given as MIDI numbers with fractions. Step 0 is middle C, which is 60. Pitches
    /// between two steps are rounded, with a remark.
    ///
    /// ```
    /// let neutral_triad = orbitone::sets::Reader::default().read_pitches(&[60.0, 63.5, 79.0])?.set;
    /// assert_eq!((neutral_triad.n(), neutral_triad.pcs()), (24, &[0, 7, 14][..]));
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a pitch is not a number between −1,000 and 1,000, or n is past its limit.
    pub fn read_pitches(&self, pitches: &[f64]) -> Result<Reading> {
        check_modulus(self.modulus.n())?;
        if let Some(pitch) = pitches.iter().find(|pitch| !(-1000.0..=1000.0).contains(*pitch)) {
            refuse!(Invalid, "{pitch} is not the MIDI number of a pitch");
        }
        Ok(tuning::read_pitches(pitches, self.modulus, self.period.unwrap_or_default()))
    }

    fn read_scala(&self, text: &str) -> Result<Readings> {
        check_modulus(self.modulus.n())?;
        scala::read(text, self.modulus)?.in_period(self.period)
    }

    fn read_words(&self, text: &str) -> Result<Readings> {
        let (notation, text) = words::labelled(text);
        let readings = match catalogue::read(&text, self.modulus, &self.group) {
            Some(reading) => reading.map(Readings::from),
            None => words::read(&text, notation, self.modulus, self.period.unwrap_or_default()),
        };
        readings?.in_period(self.period)
    }

    /// This reader, for a text that states its n or its period.
    fn stating(&self, n: Option<usize>, period: Option<Period>) -> Result<Self> {
        let modulus = n.map(|n| self.modulus.implied(n, &format!("this is in Z{n}"))).transpose()?;
        period.zip(self.period).map(|(stated, asked)| reading::check_period(stated, asked)).transpose()?;
        Ok(Self {
            modulus: modulus.map_or(self.modulus, Modulus::Fixed),
            group: self.group.clone(),
            period: self.period.or(period),
        })
    }

    /// The n of the set that a text means. For a catalogue number this is far quicker than reading it.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn n_of(&self, text: &str) -> Result<usize> {
        catalogue::modulus(text).map_or_else(|| Ok(self.read(text)?.likeliest.set.n()), Ok)
    }

    /// Names of chords and scales for a text that is unfinished or misspelt, the best first. It costs little,
    /// whatever the text.
    ///
    /// ```
    /// let names = orbitone::sets::Reader::suggest("Bb harm");
    /// assert_eq!(names[..2], ["Bb harmonic minor scale", "Bb harmonic major scale"]);
    /// ```
    pub fn suggest(text: &str) -> Vec<String> {
        named::suggest(text)
    }
}

/// Reads any notation, in Z₁₂ unless the text implies another n. A [`Reader`] can do more.
impl FromStr for PcSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Reader::default().read(text)?.likeliest.set)
    }
}
