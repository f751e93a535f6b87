//! Questions about what a set is like, and how it is related to another.

use serde::{Deserialize, Serialize};

use super::sets::Classed;
use super::{Desk, Question};
use crate::error::Result;
use crate::named::Named;
use crate::sets::{Coefficient, Comparison, PcSet, Property};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Judge {
    pub set: PcSet,
}

#[derive(Serialize, Deserialize)]
pub struct Judged {
    /// Each property, with the reason if the set lacks it.
    pub verdicts: Vec<(Property, Option<String>)>,
    pub max_variety: usize,
    /// From 0 to n/2.
    pub fourier: Vec<Coefficient>,
}

impl Question for Judge {
    type Answer = Judged;

    fn answer(self, _: &mut Desk) -> Result<Judged> {
        let Self { set } = self;
        Ok(Judged {
            verdicts: Property::NAMES
                .iter()
                .map(|&(property, _)| (property, set.why_not(property)))
                .collect(),
            max_variety: set.max_variety(),
            fourier: (0..=set.n() / 2).map(|index| set.fourier(index)).collect(),
        })
    }
}

/// Reads another set, and compares.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare {
    pub of: Classed,
    pub other: String,
}

impl Question for Compare {
    type Answer = Result<Comparison>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let group = self.of.group()?;
        Ok(self.of.read_other(&self.other).and_then(|other| self.of.set.compare(&other, &group)))
    }
}
