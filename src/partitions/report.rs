//! Everything about one partition. A fact in the table below shows in JSON and on the page.

use std::fmt;

use super::Partition;
use crate::formats::report::{labelled, report};
use crate::numbers::joined;

report! {
    /// All about one partition. With serde it is an entry of `orbitone partitions --format json`.
    pub struct Report of Partition, text order [] {
        /// The number of items.
        n: usize {
            value: |partition| partition.growth().len(),
        }
        /// The block of each item, with blocks numbered as they first appear.
        growth: Vec<usize> {
            value: |partition| partition.growth().to_vec(),
            label: "Growth string",
            text: |growth, _| joined(growth, " "),
        }
        /// The greatest block number up to each item.
        maxima: Vec<usize> {
            value: |partition| partition.maxima(),
            label: "Maxima",
            text: |maxima, _| joined(maxima, " "),
        }
        /// The number of blocks.
        size: usize {
            value: |partition| partition.size(),
            label: "Size",
            text: |size, _| size.to_string(),
        }
        /// The items of each block.
        blocks: Vec<Vec<usize>> {
            value: |partition| partition.blocks(),
            label: "Blocks",
            text: |_, partition| partition.to_string(),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&labelled(&self.lines))
    }
}
