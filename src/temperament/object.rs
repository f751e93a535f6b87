//! One temperament, as it was given.

use std::fmt;
use std::str::FromStr;

use super::analysis::Comparison;
use super::export::{Notation, Rows, Written};
use super::reader::{self, Input};
use super::{Matrix, Subgroup};
use crate::error::{Error, Result};
use crate::text::Item;

/// A regular temperament: maps or commas over a subgroup of just intervals.
///
/// ```
/// use orbitone::temperament::Temperament;
///
/// let meantone: Temperament = "12 & 19".parse()?;
/// assert_eq!(meantone.mapping().to_string(), "1 0 -4; 0 1 4");
/// assert_eq!(meantone.report().commas, ["81/80"]);
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Temperament {
    pub(crate) input: Input,
    /// The text, which a comparison may have to read again in another subgroup. A spreadsheet has none.
    text: String,
    stated: Option<Subgroup>,
}

impl Temperament {
    /// Reads a name, maps, a matrix, commas, equal temperaments, a wedgie or labelled lines. Without a
    /// subgroup, the text implies a prime limit.
    ///
    /// # Errors
    /// If the text is none of those, or does not fit the subgroup.
    pub fn read(text: &str, subgroup: Option<&Subgroup>) -> Result<Self> {
        Ok(Self { input: reader::read(text, subgroup)?, text: text.into(), stated: subgroup.cloned() })
    }

    /// Reads one matrix that was saved from a spreadsheet, with or without a header of primes.
    ///
    /// # Errors
    /// If a cell is not a whole number, or the matrix does not fit the subgroup.
    pub fn read_spreadsheet(text: &str, subgroup: Option<&Subgroup>) -> Result<Self> {
        Ok(Self {
            input: reader::spreadsheet(text, subgroup)?,
            text: String::new(),
            stated: subgroup.cloned(),
        })
    }

    /// Reads one of the items that [`Self::open`] found. A table may give the subgroup of each.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn read_item(item: &Item, subgroup: Option<&Subgroup>) -> Result<Self> {
        let own = item.setting("subgroup").map(|own| reader::agreed(own, subgroup)).transpose()?;
        Self::read(&item.text, own.as_ref().or(subgroup))
    }

    /// Names of temperaments for a text that is unfinished or misspelt, the best first.
    pub fn suggest(text: &str) -> Vec<&'static str> {
        reader::names::suggest(text)
    }

    /// What was assumed in reading it, or not used.
    pub fn remarks(&self) -> &[String] {
        &self.input.remarks
    }

    /// A text for each other temperament that the input could mean.
    pub fn other_readings(&self) -> &[String] {
        &self.input.others
    }

    /// Its mapping in canonical form, which is the same for every spelling of one temperament.
    pub fn mapping(&self) -> Matrix {
        self.input.canonical_mapping()
    }

    /// The just intervals that the columns stand for.
    pub fn subgroup(&self) -> &Subgroup {
        &self.input.subgroup
    }

    /// Where no subgroup is stated, either side is read in the other's if it can be.
    pub(crate) fn compared(&self, other: &str) -> Result<Comparison> {
        if let Ok(other) = reader::read(other, Some(self.subgroup())) {
            return Ok(Comparison::new(&self.input, &other));
        }
        let other = reader::read(other, self.stated.as_ref())?;
        let own = reader::read(&self.text, Some(&other.subgroup));
        Ok(Comparison::new(own.as_ref().unwrap_or(&self.input), &other))
    }
}

impl FromStr for Temperament {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, None)
    }
}

/// Writes its canonical mapping: `[⟨1 0 -4] ⟨0 1 4]}`.
impl fmt::Display for Temperament {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Written::new(Rows::Maps, &self.mapping()).text(Notation::Brackets))
    }
}

/// Reads a prime limit such as `7`, or ratios such as `2.5.9/7`.
impl FromStr for Subgroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        reader::subgroup(text)
    }
}

/// Reads rows of integers in any brackets, or with `;` between them.
impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        reader::matrix(text)
    }
}

crate::named::serde_as_text!(Subgroup);
crate::named::serde_as_text!(Matrix);
