//! Questions about temperaments.

use serde::{Deserialize, Serialize};

use super::{Desk, Question, all_but};
use crate::error::Result;
use crate::formats::Line;
pub use crate::temperament::analysis::{Analysis, Comparison, cents};
pub use crate::temperament::export::{Rows, Written};
use crate::temperament::steps::steps;
pub use crate::temperament::steps::{STAGES, Step};
pub use crate::temperament::tuning::{Division, Tuning};
use crate::temperament::{Method, Study, Subgroup, Temperament, TunedScale};

/// The texts of a temperament and of its subgroup.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Source {
    pub text: String,
    pub subgroup: Option<String>,
}

impl Source {
    fn read(&self) -> Result<Temperament> {
        let subgroup: Option<Subgroup> = self.subgroup.as_deref().map(str::parse).transpose()?;
        Temperament::read(&self.text, subgroup.as_ref())
    }
}

/// Whether a temperament can be read.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadTemperament {
    pub source: Source,
}

impl Question for ReadTemperament {
    type Answer = Result<()>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(self.source.read().map(drop))
    }
}

/// Its algebra, its working, and the lines of its report but for the `drawn` ones.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analyse {
    pub source: Source,
    pub method: Method,
    /// The text of another temperament to compare it with.
    pub other: Option<String>,
    pub drawn: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub analysis: Analysis,
    pub steps: Result<Vec<Step>>,
    pub comparison: Option<Result<Comparison>>,
    pub lines: Vec<Line>,
    pub scales: Vec<TunedScale>,
    /// What was assumed in reading it, and a text for each other reading.
    pub remarks: Vec<String>,
    pub other_readings: Vec<String>,
}

impl Question for Analyse {
    type Answer = Result<Findings>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(self.source.read().and_then(|temperament| {
            let study = Study::new(temperament.clone(), self.method)?;
            Ok(Findings {
                steps: steps(&temperament.input.matrix),
                comparison: self.other.map(|other| temperament.compared(&other)),
                lines: study.lines(&all_but(&self.drawn)),
                scales: study.tuned_scales(),
                remarks: temperament.remarks().to_vec(),
                other_readings: temperament.other_readings().to_vec(),
                analysis: study.analysis,
            })
        }))
    }
}
