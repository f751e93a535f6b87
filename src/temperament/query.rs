//! A question about a temperament.

use serde::{Deserialize, Serialize};

use super::reader::{Input, read, subgroup};
use super::report::Comparison;
use crate::error::Result;

/// The texts of a temperament and of its subgroup.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Source {
    pub text: String,
    pub subgroup: Option<String>,
}

impl Source {
    pub(crate) fn input(&self) -> Result<Input> {
        read(&self.text, self.subgroup.as_deref().map(subgroup).transpose()?.as_ref())
    }

    /// Where no subgroup is stated, either side is read in the other's if it can be.
    pub(crate) fn compared(&self, own: &Input, other: &str) -> Result<Comparison> {
        if let Ok(other) = read(other, Some(&own.subgroup)) {
            return Ok(Comparison::new(own, &other));
        }
        let other = Self { text: other.into(), subgroup: self.subgroup.clone() }.input()?;
        Ok(Comparison::new(read(&self.text, Some(&other.subgroup)).as_ref().unwrap_or(own), &other))
    }
}
