//! Questions about partitions and mosaics.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Desk, Question, all_but};
use crate::error::Result;
use crate::formats::Line;
use crate::group::Group;
use crate::partitions::mosaic_report::block_name;
use crate::partitions::{MosaicStudy, Mosaics, Partition, read, stirling_rows};

/// Reads a typed partition of any n.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadPartition {
    pub text: String,
}

#[derive(Serialize, Deserialize)]
pub struct PartitionReading {
    pub partition: Partition,
    pub read_as: String,
}

impl Question for ReadPartition {
    type Answer = Result<PartitionReading>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(read(&self.text, None)
            .map(|(partition, notation)| PartitionReading { partition, read_as: notation.into() }))
    }
}

/// The lines of a partition's report but for the `drawn` ones. With a group, those of its mosaic.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AboutPartition {
    pub partition: Partition,
    pub group: Option<String>,
    pub drawn: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct PartitionFacts {
    pub block_names: Vec<String>,
    /// Of its mosaic.
    pub representative: Option<Partition>,
    pub lines: Vec<Line>,
}

impl Question for AboutPartition {
    type Answer = PartitionFacts;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        let Self { partition, group, drawn } = self;
        let n = partition.growth().len();
        let names =
            |group: &Group| partition.blocks().iter().map(|block| block_name(n, block, group)).collect();
        let Some(group) = group.map(|group| Group::parse(&group, n)).transpose()? else {
            let lines = partition.lines(&all_but(&drawn));
            return Ok(PartitionFacts { block_names: names(&Group::TI), representative: None, lines });
        };
        Ok(PartitionFacts {
            block_names: names(&group),
            representative: Some(Mosaics::new(n, group.clone())?.representative(&partition)?),
            lines: MosaicStudy::new(partition.clone(), group)?.lines(&all_but(&drawn)),
        })
    }
}

/// For some values of n in turn, the number of partitions into 0 to n blocks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Stirling {
    pub first: usize,
    pub rows: usize,
}

impl Question for Stirling {
    type Answer = Vec<Vec<BigUint>>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(stirling_rows().skip(self.first).take(self.rows).collect())
    }
}

/// The mosaics of Zₙ under a group, by the sizes of their blocks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MosaicTypes {
    pub n: usize,
    pub group: String,
}

impl Question for MosaicTypes {
    type Answer = Result<Vec<(Vec<usize>, BigUint)>>;

    fn answer(self, _: &mut Desk) -> Result<Self::Answer> {
        Ok(Group::parse(&self.group, self.n).and_then(|group| Mosaics::new(self.n, group)?.counts_by_type()))
    }
}
