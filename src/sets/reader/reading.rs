//! What a reader is given, and what it makes of a text.

use serde::{Deserialize, Serialize};

use crate::error::{Result, refuse};
use crate::limits::check_modulus;
use crate::sets::PcSet;

/// The n that a reader is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Modulus {
    /// The set must be in this Zₙ.
    Fixed(usize),
    /// It is, unless the text implies another n.
    Default(usize),
}

impl Modulus {
    pub(crate) fn n(self) -> usize {
        let (Self::Fixed(n) | Self::Default(n)) = self;
        n
    }

    /// Accepts the n that the text implies, for the reason given.
    pub(crate) fn implied(self, n: usize, reason: &str) -> Result<usize> {
        match self {
            Self::Fixed(fixed) if fixed != n => {
                refuse!(BadText, "{reason}, so n = {n}, but n = {fixed} was asked for")
            }
            _ => check_modulus(n).map(|()| n).map_err(|error| error.within(reason)),
        }
    }
}

/// One way to understand a text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The set that the text then means.
    pub set: PcSet,
    /// The notation, in a few words.
    pub read_as: String,
    /// What was assumed or rounded.
    pub remarks: Vec<String>,
}

impl Reading {
    pub(crate) fn new(set: PcSet, read_as: &'static str) -> Self {
        Self { set, read_as: read_as.into(), remarks: Vec::new() }
    }

    /// "steps: {0,2,4} in Z6".
    pub fn summary(&self) -> String {
        format!("{}: {} in Z{}", self.read_as, self.set, self.set.n())
    }
}

/// The likeliest reading of a text, and any others that give another set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Readings {
    /// The one that is used.
    pub likeliest: Reading,
    /// Those that the user should be told of.
    pub others: Vec<Reading>,
}

impl Readings {
    pub(crate) fn new(likeliest: Reading, candidates: impl IntoIterator<Item = Reading>) -> Self {
        let mut others: Vec<Reading> = Vec::new();
        for reading in candidates {
            if others.iter().chain([&likeliest]).all(|known| known.set != reading.set) {
                others.push(reading);
            }
        }
        Self { likeliest, others }
    }
}

impl From<Reading> for Readings {
    fn from(reading: Reading) -> Self {
        Self::new(reading, [])
    }
}

/// A set that was given as its numbers.
impl From<PcSet> for Reading {
    fn from(set: PcSet) -> Self {
        Self::new(set, "integers")
    }
}
