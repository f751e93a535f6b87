//! Reads sets in whichever notation they are. `docs/notation.md` lists the notations.

mod catalogue;
mod forte;
mod notes;
mod reading;
mod scala;
#[cfg(test)]
mod tests;
mod tuning;
pub(super) mod vector;
mod words;

use std::str::FromStr;

use reading::Modulus;
pub use reading::{Reading, Readings};

use super::PcSet;
use crate::error::{Error, Result};
use crate::group::Group;
use crate::limits::{check_modulus, check_text};
use crate::text::file;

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
}

/// One set of a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Its line, from 1; or 0 if the whole file is the set.
    pub line: usize,
    /// What it means, or why it could not be read.
    pub readings: Result<Readings>,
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
        Self { modulus: Modulus::Fixed(n), group: Group::TI }
    }

    /// Reads in Zₙ, unless the text implies another n, as `10\31` does.
    pub fn assuming_n(n: usize) -> Self {
        Self { modulus: Modulus::Default(n), group: Group::TI }
    }

    /// Takes a catalogue number that names no group to be under T if `group` is T. Otherwise it is under TI.
    #[must_use]
    pub fn under(self, group: Group) -> Self {
        Self { group, ..self }
    }

    /// The likeliest reading of a text, and any others.
    ///
    /// # Errors
    /// If it is no set in any notation, or not one of the n that was asked for.
    pub fn read(&self, text: &str) -> Result<Readings> {
        check_modulus(self.modulus.n())?;
        if scala::is_marked(text) {
            return scala::read(text, self.modulus);
        }
        check_text(text)?;
        match catalogue::read(text, self.modulus, &self.group) {
            Some(reading) => reading.map(Readings::from),
            None => words::read(text, self.modulus),
        }
    }

    /// The n of the set that a text means. For a catalogue number this is far quicker than reading it.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn n_of(&self, text: &str) -> Result<usize> {
        catalogue::modulus(text).map_or_else(|| Ok(self.read(text)?.likeliest.set.n()), Ok)
    }

    /// The sets in the text of the file called `name`: one to a line, or one Scala scale.
    pub fn read_file<'a>(&'a self, name: &str, text: &'a str) -> impl Iterator<Item = Entry> + use<'a> {
        let is_scale = name.to_ascii_lowercase().ends_with(".scl") || scala::is_marked(text);
        let scale = is_scale.then(|| Entry {
            line: 0,
            readings: check_modulus(self.modulus.n()).and_then(|()| scala::read(text, self.modulus)),
        });
        let entry =
            |(line, text)| Entry { line, readings: self.read(text).map_err(|error| error.at_line(line)) };
        scale.into_iter().chain(file::objects(if is_scale { "" } else { text }).map(entry))
    }
}

/// Reads any notation, in Z₁₂ unless the text implies another n. A [`Reader`] can do more.
impl FromStr for PcSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Reader::default().read(text)?.likeliest.set)
    }
}
