//! The sets that occur in a piece, each classified once.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::error::{Result, refuse};
use crate::group::Group;
use crate::numbers::{joined, thousands};
use crate::sets::{Form, PcSet};

/// The most notes of all different sets together. Only a very large n can reach it.
const KEPT_NOTES: usize = 20_000_000;

/// Some pitch classes that sound together or in turn, with their class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Chord {
    /// The pitch classes.
    pub set: PcSet,
    /// Rahn's prime form under the group.
    pub prime: PcSet,
    /// The name of that class, in Z₁₂.
    pub forte_name: Option<String>,
}

impl Chord {
    pub(super) fn new(set: PcSet, group: &Group) -> Self {
        Self {
            prime: set.prime(group, Form::Rahn),
            forte_name: set.class_name(group).map(|name| name.to_string()),
            set,
        }
    }

    /// Its Forte name, or else its prime form in brackets.
    pub fn label(&self) -> String {
        self.forte_name.clone().unwrap_or_else(|| format!("({})", joined(self.prime.pcs(), " ")))
    }
}

pub(super) struct Chords {
    n: usize,
    pub group: Group,
    pub all: Vec<Chord>,
    places: HashMap<Vec<usize>, usize>,
    notes: usize,
}

impl Chords {
    pub(super) fn new(n: usize, group: Group) -> Self {
        Self { n, group, all: Vec::new(), places: HashMap::new(), notes: 0 }
    }

    /// The index of the chord of these ascending pitch classes.
    pub(super) fn index(&mut self, pcs: &[usize]) -> Result<usize> {
        if let Some(&place) = self.places.get(pcs) {
            return Ok(place);
        }
        self.notes += pcs.len();
        if self.notes > KEPT_NOTES {
            refuse!(
                PastLimit,
                "its different chords have more than the limit of {} notes in all",
                thousands(KEPT_NOTES)
            );
        }
        self.places.insert(pcs.to_vec(), self.all.len());
        self.all.push(Chord::new(PcSet::reduced(self.n, pcs.iter().copied()), &self.group));
        Ok(self.all.len() - 1)
    }
}
