//! What is asked about a score.

use std::fmt;
use std::str::FromStr;

use num_traits::CheckedDiv;
use serde::{Deserialize, Serialize};

use super::draft::{Time, checked, decimal};
use crate::error::{Error, Result, quoted, refuse};
use crate::named::serde_as_text;
use crate::rows::Zero;
use crate::text::{Link, Params, modulus};

/// A positive number of quarter notes, spelled `2`, `0.5` or `1/3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length(pub(super) Time);

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        match decimal(above).zip(decimal(below)).and_then(|(above, below)| above.checked_div(&below)) {
            Some(length) if length > Time::ZERO => checked(Some(length)).map(Self),
            _ => refuse!(
                BadText,
                "{} is not a number of quarter notes above 0, such as 2, 0.5 or 1/3",
                quoted(text)
            ),
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Where one slice ends and the next begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slicing {
    /// Wherever a note begins or ends.
    #[default]
    Change,
    /// On each beat.
    Beat,
    /// On each bar line.
    Bar,
    /// At the multiples of a length, from the start of the piece.
    Every(Length),
}

impl FromStr for Slicing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "change" => Ok(Self::Change),
            "beat" => Ok(Self::Beat),
            "bar" | "measure" => Ok(Self::Bar),
            _ if text.contains(|c: char| c.is_ascii_digit()) => text.parse().map(Self::Every),
            _ => refuse!(BadText, "{} is not change, beat, bar or a number of quarter notes", quoted(text)),
        }
    }
}

impl fmt::Display for Slicing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Change => f.write_str("change"),
            Self::Beat => f.write_str("beat"),
            Self::Bar => f.write_str("bar"),
            Self::Every(length) => length.fmt(f),
        }
    }
}

/// Some bars by their printed numbers, both ends included: `5..12`, `5..`, `..12` or `5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bars {
    first: u32,
    last: u32,
}

impl Bars {
    pub(super) fn has(self, number: i64) -> bool {
        (i64::from(self.first)..=self.last.into()).contains(&number)
    }
}

impl FromStr for Bars {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (first, last) =
            text.split_once("..").or_else(|| text.split_once(['-', '–'])).unwrap_or((text, text));
        let end = |text: &str, open: u32| {
            if text.trim().is_empty() { Some(open) } else { text.trim().parse().ok() }
        };
        match end(first, 0).zip(end(last, u32::MAX)) {
            Some((first, last)) if first <= last && text.contains(|c: char| c.is_ascii_digit()) => {
                Ok(Self { first, last })
            }
            _ => refuse!(BadText, "{} is not a range of bars, such as 5..12", quoted(text)),
        }
    }
}

impl fmt::Display for Bars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..", self.first)?;
        if self.last < u32::MAX { self.last.fmt(f) } else { Ok(()) }
    }
}

serde_as_text!(Length);
serde_as_text!(Slicing);
serde_as_text!(Bars);

/// A question about a score. Each field has the name of its flag and of its parameter in a link.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// Only these parts, by name or by number from 1, with commas between them.
    pub part: Option<String>,
    /// Only what sounds in these bars.
    pub bars: Option<Bars>,
    /// Moves each start and end to the nearest multiple of this length.
    pub quantize: Option<Length>,
    /// How it is cut into slices.
    pub slice: Slicing,
    /// The steps to the octave. Without it, the least of 12, 24, 36, 48 and 72 that holds every pitch.
    pub n: Option<usize>,
    /// What counts as the same. Without it, TI.
    pub group: Option<String>,
    /// A set to look for, in any notation.
    pub find: Option<String>,
    /// A row to look for.
    pub row: Option<String>,
    /// What the numbers of its forms count from.
    pub zero: Zero,
}

impl Options {
    /// Takes its values out of a link's or a command's. A bad one counts as absent, and `params` keeps its fault.
    pub fn read(params: &mut Params) -> Self {
        let mut text = |name: &str| params.take(name, |text| Ok(text.to_owned()));
        Self {
            part: text("part"),
            group: text("group"),
            find: text("find"),
            row: text("row"),
            bars: params.take("bars", str::parse),
            quantize: params.take("quantize", str::parse),
            slice: params.take("slice", str::parse).unwrap_or_default(),
            n: params.take("n", modulus),
            zero: params.choice("zero"),
        }
    }

    /// A link with these values added.
    pub fn added_to(&self, link: Link) -> Link {
        link.with_some("part", self.part.as_ref())
            .with_some("bars", self.bars)
            .with_some("quantize", self.quantize)
            .with_some("slice", Some(self.slice).filter(|&slice| slice != Slicing::Change))
            .with_some("n", self.n)
            .with_some("group", self.group.as_ref())
            .with_some("find", self.find.as_ref())
            .with_some("row", self.row.as_ref())
            .with_choice("zero", self.zero)
    }
}
