//! What a reader is given, and what it makes of a text.

use serde::{Deserialize, Serialize};

use crate::error::{Result, refuse};
use crate::limits::check_modulus;
use crate::numbers::joined;
use crate::sets::PcSet;
use crate::text::notes;
use crate::text::period::Period;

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

    /// The n for a text that needs note names: twelve, if the n that is only assumed has none.
    pub(super) fn with_names(self) -> usize {
        match self {
            Self::Default(n) if !notes::exist_in(n) => 12,
            _ => self.n(),
        }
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
    /// The interval that the set's n steps divide.
    pub period: Period,
    /// Whether the text was the name of a rhythm.
    #[serde(default)]
    pub is_rhythm: bool,
    /// Whether it named notes, as `C E G`, `Cmaj7` and `D dorian` do.
    #[serde(default)]
    pub has_names: bool,
    /// Whether the notation fixes the period, as note names do.
    #[serde(skip)]
    states_period: bool,
}

impl Reading {
    pub(crate) fn new(set: PcSet, read_as: &str) -> Self {
        Self {
            set,
            read_as: read_as.into(),
            remarks: Vec::new(),
            period: Period::OCTAVE,
            is_rhythm: false,
            has_names: false,
            states_period: false,
        }
    }

    /// A reading in a notation that rests on the chain of fifths, and so on the octave.
    pub(super) fn by_fifths(set: PcSet, read_as: &str) -> Self {
        let remarks = notes::remark(set.n()).into_iter().collect();
        Self { remarks, has_names: true, ..Self::new(set, read_as).in_period(Period::OCTAVE) }
    }

    /// The same set as steps of another period.
    #[must_use]
    pub fn in_period(self, period: Period) -> Self {
        Self { period, states_period: true, ..self }
    }

    /// "steps: {0,2,4} in Z6".
    pub fn summary(&self) -> String {
        format!("{}: {} in {}", self.read_as, self.set, self.period.divided(self.set.n()))
    }

    /// A text that has only this reading: `pcs:0,4,7`, or `pcs:0,6,10 in Z13 of 3/1`.
    pub fn text(&self) -> String {
        let notes = if self.set.size() == 0 { "{}".into() } else { joined(self.set.pcs(), ",") };
        match self.set.n() {
            12 if self.period.is_octave() => format!("pcs:{notes}"),
            n => format!("pcs:{notes} in {}", self.period.divided(n)),
        }
    }

    fn in_asked_period(self, asked: Period) -> Result<Self> {
        if self.states_period {
            check_period(self.period, asked)
                .map_err(|error| error.within(format_args!("read as {}", self.read_as)))?;
        }
        Ok(self.in_period(asked))
    }
}

pub(super) fn check_period(stated: Period, asked: Period) -> Result<()> {
    if !stated.agrees_with(asked) {
        refuse!(
            Invalid,
            "its period is {stated}, but {asked} was asked for; steps such as 0 6 10 fit any period"
        );
    }
    Ok(())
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
            if others
                .iter()
                .chain([&likeliest])
                .all(|known| known.set != reading.set || known.period != reading.period)
            {
                others.push(reading);
            }
        }
        Self { likeliest, others }
    }

    /// These, and after them some more.
    pub(super) fn or(self, more: impl IntoIterator<Item = Reading>) -> Self {
        Self::new(self.likeliest, self.others.into_iter().chain(more))
    }

    /// These, and after them those of another notation, if it could be read.
    pub(super) fn of_several(first: Self, second: Result<Self>) -> Self {
        first.or(second.into_iter().flat_map(|second| [second.likeliest].into_iter().chain(second.others)))
    }

    /// Those that fit the period, if one was asked for. The likeliest must.
    pub(super) fn in_period(self, asked: Option<Period>) -> Result<Self> {
        let Some(asked) = asked else { return Ok(self) };
        let others = self.others.into_iter().filter_map(|other| other.in_asked_period(asked).ok());
        Ok(Self::new(self.likeliest.in_asked_period(asked)?, others))
    }
}

impl From<Reading> for Readings {
    fn from(reading: Reading) -> Self {
        Self::new(reading, [])
    }
}

impl From<PcSet> for Readings {
    fn from(set: PcSet) -> Self {
        Reading::from(set).into()
    }
}

/// A set that was given as its numbers.
impl From<PcSet> for Reading {
    fn from(set: PcSet) -> Self {
        Self::new(set, "integers")
    }
}
