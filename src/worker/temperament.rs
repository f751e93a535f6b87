//! Questions about temperaments. An input that is refused is an answer, not a failure.

use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::error::Result;
use crate::named::Named;
use crate::temperament::Method;
use crate::temperament::query::Source;
use crate::temperament::report::{Analysis, Comparison};
use crate::temperament::steps::{Step, steps};

/// With the name of a method, and perhaps another temperament to compare.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analyse(pub Source, pub String, pub Option<String>);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Findings {
    pub analysis: Analysis,
    pub steps: std::result::Result<Vec<Step>, String>,
    pub comparison: Option<std::result::Result<Comparison, String>>,
}

impl Question for Analyse {
    type Answer = std::result::Result<Findings, String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self(source, method, other) = self;
        let findings = source.input().and_then(|input| {
            Ok(Findings {
                analysis: Analysis::new(&input, Method::named(&method)?)?,
                steps: steps(&input.matrix).map_err(|error| error.to_string()),
                comparison: other
                    .map(|other| source.compared(&input, &other).map_err(|error| error.to_string())),
            })
        });
        Ok(findings.map_err(|error| error.to_string()))
    }
}
