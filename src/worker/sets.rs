//! Questions about sets that can take long.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question};
use crate::error::Result;
use crate::group::Group;
use crate::sets::report::Report;
use crate::sets::{Form, PcSet, reader as set};
use crate::text::{Modulus, Reading};

/// A set as it travels: n and the pitch classes.
pub(crate) type Notes = (usize, Vec<usize>);

pub(crate) fn notes(set: &PcSet) -> Notes {
    (set.n(), set.pcs().to_vec())
}

/// For each group, the number of classes of each size up to n/2. The larger sizes mirror them.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CountTable(pub usize, pub Vec<String>);

impl Question for CountTable {
    type Answer = Vec<Vec<BigUint>>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self(n, groups) = self;
        groups.iter().map(|group| Ok(Group::parse(group, n)?.index(n).subsets_up_to(n / 2))).collect()
    }
}

/// The Z-partners that a search of the given work finds, and whether they are all.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ZSearch(pub Notes, pub u64);

impl Question for ZSearch {
    type Answer = (Vec<Vec<usize>>, bool);

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self((n, pcs), work) = self;
        let found = PcSet::new(n, pcs)?.z_partners(work);
        Ok((found.classes.iter().map(|class| class.pcs().to_vec()).collect(), found.is_complete))
    }
}

/// The classes with one note less or, for `true`, more under a group, each with its multiplicity.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Neighbours(pub Notes, pub String, pub bool);

impl Question for Neighbours {
    type Answer = Vec<(Vec<usize>, usize)>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self((n, pcs), group, is_larger) = self;
        let classes = PcSet::new(n, pcs)?.neighbours(&Group::parse(&group, n)?, Form::Rahn, is_larger);
        Ok(classes.iter().map(|(class, times)| (class.pcs().to_vec(), *times)).collect())
    }
}

/// What `orbitone set --format json` writes for a set and a group.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct JsonReport(pub Notes, pub String);

impl Question for JsonReport {
    type Answer = String;

    fn answer(self, _: &mut Desk) -> Result<String> {
        let Self((n, pcs), group) = self;
        let reading = Reading::new(PcSet::new(n, pcs)?, "integers");
        Ok(Report::new(&reading, &Group::parse(&group, n)?, 1_000_000_000).json())
    }
}

/// `31:7#1234`, for a set and a group.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CatalogueName(pub Notes, pub String);

impl Question for CatalogueName {
    type Answer = Option<String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self((n, pcs), group) = self;
        Ok(PcSet::new(n, pcs)?.catalogue_name(&Group::parse(&group, n)?))
    }
}

/// The set of a text that is slow to read, under a group, and how it was read. A refusal is an answer.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadSet(pub String, pub String);

impl Question for ReadSet {
    type Answer = std::result::Result<(Notes, String), String>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let readings =
            set::read_under(&self.0, Modulus::of(None), &Group::named(&self.1).unwrap_or_default());
        Ok(readings
            .map(|all| (notes(&all.likeliest.set), all.likeliest.summary()))
            .map_err(|error| error.to_string()))
    }
}
