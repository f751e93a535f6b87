//! Questions about counts and cycle indices.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::error::Result;
use crate::group::Group;
use crate::group::polynomial::Polynomial;
use crate::list::counts::Table;
use crate::partitions::Mosaics;
use crate::sets::structures::interval_structures;

/// The cells of one n in the given columns, or why that n has none.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CountRow(pub Table, pub usize, pub Vec<Option<usize>>);

impl Question for CountRow {
    type Answer = std::result::Result<Vec<Option<BigUint>>, String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(self.0.row(self.1, &self.2).map_err(|error| error.to_string()))
    }
}

/// The cycle index for one n or, given a k, the interval structures of its k-note chords.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Formula(pub Table, pub usize, pub Option<usize>);

impl Question for Formula {
    type Answer = std::result::Result<Polynomial, String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self(table, n, k) = self;
        let formula = match k {
            Some(k) => Group::parse(&table.group, n).and_then(|group| interval_structures(n, k, &group)),
            None => table.index(n).map(|index| index.polynomial()),
        };
        Ok(formula.map_err(|error| error.to_string()))
    }
}

/// The mosaics of Zₙ under a group, by block type.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct MosaicTypes(pub usize, pub String);

impl Question for MosaicTypes {
    type Answer = std::result::Result<Vec<(Vec<usize>, BigUint)>, String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let types =
            Group::parse(&self.1, self.0).and_then(|group| Mosaics::new(self.0, group)?.counts_by_type());
        Ok(types.map_err(|error| error.to_string()))
    }
}
