//! Questions about rows.

use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::error::Result;
use crate::rows::Dils;
use crate::rows::generators::find::Completions;

/// For each note of Zₙ, the dils that go on with it from a start, within this much work.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct NextNotes(pub usize, pub Vec<usize>, pub u64);

impl Question for NextNotes {
    type Answer = Vec<Completions>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Dils::completions(self.0, &self.1, self.2))
    }
}
