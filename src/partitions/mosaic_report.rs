//! Everything about one mosaic. A fact in the table below shows in JSON and on the page.

use std::fmt;
use std::sync::{LazyLock, OnceLock};

use super::{Mosaics, Partition};
use crate::error::Result;
use crate::formats::Size;
use crate::formats::report::{labelled, report};
use crate::group::Group;
use crate::group::permutation::Permutation;
use crate::numbers::{joined, thousands};
use crate::orbits::subsets::bits_of;
use crate::sets::{Form, PcSet};

/// A partition of Zₙ under a group, from which the facts of its mosaic are worked out as they are asked for.
#[derive(Clone, Debug)]
pub struct MosaicStudy {
    partition: Partition,
    group: Group,
    /// The elements that leave the partition unchanged.
    symmetries: Vec<Permutation>,
}

report! {
    /// All about one mosaic. With serde it is an entry of `orbitone mosaics --format json`.
    pub struct MosaicReport of MosaicStudy, text order [] {
        /// The number of steps to the octave.
        n: usize {
            value: |study| study.n(),
        }
        /// The block of each note, with blocks numbered as they first appear.
        growth: Vec<usize> {
            value: |study| study.partition.growth().to_vec(),
            label: "Growth string",
            text: |growth, _| joined(growth, " "),
        }
        /// The notes of each block.
        blocks: Vec<Vec<usize>> {
            value: |study| study.partition.blocks(),
            label: "Blocks",
            text: |_, study| study.partition.to_string(),
        }
        /// The sizes of the blocks, from the largest down.
        r#type: Vec<usize> {
            value: |study| study.partition.block_type(),
            label: "Type",
            text: |sizes, _| joined(sizes, " "),
        }
        /// The set class of each block: its Forte name among twelve notes, and otherwise its prime form.
        block_classes: Vec<String> {
            value: |study| study.block_names(),
            label: "Block classes",
            text: |names, _| names.join(" | "),
        }
        /// How many different partitions the group makes from this one.
        class_size: Size {
            value: |study| Size(study.group.order(study.n()) / study.symmetries.len()),
            label: "Class size",
            text: |size, study| format!("{} under {}", thousands(&size.0), study.group),
        }
        /// The operations that map each block onto a block.
        symmetries: Vec<String> {
            value: |study| study.symmetries.iter().filter_map(Permutation::name).collect(),
            label: "Symmetries",
            text: |names, _| if names.is_empty() { "none".into() } else { names.join(", ") },
        }
    }
}

/// The class of a block: its Forte name in Z₁₂, and otherwise its prime form.
pub(crate) fn block_name(n: usize, block: &[usize], group: &Group) -> String {
    let set = PcSet::reduced(n, block.iter().copied());
    let group = if *group == Group::T { group } else { &Group::TI };
    set.class_name(group).map_or_else(
        || format!("({})", joined(set.prime(group, Form::Rahn).pcs(), " ")),
        |name| name.to_string(),
    )
}

impl MosaicStudy {
    /// # Errors
    /// If the partition has more than 64 items, or the group does not act on them or has more than 100,000 elements.
    pub fn new(partition: Partition, group: Group) -> Result<Self> {
        let mosaics = Mosaics::new(partition.growth().len(), group)?;
        mosaics.check_walkable()?;
        Ok(Self::among(&mosaics, partition))
    }

    pub(crate) fn among(mosaics: &Mosaics, partition: Partition) -> Self {
        Self { symmetries: mosaics.symmetries(&partition), group: mosaics.group.clone(), partition }
    }

    fn block_names(&self) -> Vec<String> {
        /// The name of each block of Z₁₂ by its mask, under TI and under T.
        static TWELVE: LazyLock<[Vec<OnceLock<String>>; 2]> =
            LazyLock::new(|| [(); 2].map(|()| vec![OnceLock::new(); 1 << 12]));
        let mut masks = vec![0; self.partition.size()];
        self.partition.growth().iter().enumerate().for_each(|(note, &block)| masks[block] |= 1 << note);
        let name = |mask: u64| block_name(self.n(), &Vec::from_iter(bits_of(&[mask])), &self.group);
        let known =
            |mask: u64| TWELVE[usize::from(self.group == Group::T)][mask as usize].get_or_init(|| name(mask));
        masks.into_iter().map(|mask| if self.n() == 12 { known(mask).clone() } else { name(mask) }).collect()
    }

    fn n(&self) -> usize {
        self.partition.growth().len()
    }
}

impl fmt::Display for MosaicReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&labelled(&self.lines))
    }
}
