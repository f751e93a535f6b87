//! Mosaics: the classes of partitions of Zₙ under a group (Fripertinger, Example 3.17).

use std::sync::Arc;

use num_bigint::BigUint;

use super::generators::fixed::Fixed;
use super::generators::tree;
use super::shape::Shape;
use super::{Partition, Partitions};
use crate::error::{Error, Result, refuse};
use crate::group::cycle_index::CycleType;
use crate::group::permutation::Permutation;
use crate::group::{CycleIndex, Group};
use crate::limits::{SEQUENCE, WALKED_GROUP, check_sequence};
use crate::numbers::{integer_partitions, thousands};
use crate::orbits::listing::{Listing, each_record};
use crate::orbits::sampling::{Fixers, Sampler};
use crate::orbits::tree::{Sequences, pack};
use crate::recent::Recent;
use crate::work;

/// Up to here the paper's theorems count. Past it their symmetric groups have too many cycle types.
const BY_THEOREM: usize = 24;

/// The mosaics of Zₙ. Each is represented by its least growth string, and listed in that order.
///
/// ```
/// use orbitone::{group::Group, partitions::Mosaics};
///
/// let tropes = Mosaics::new(12, Group::TI)?.of_type(&[6, 6])?;
/// assert_eq!(tropes.count(), 35u8.into());
/// assert_eq!(tropes.iter()?.last().unwrap().to_string(), "0 2 4 6 8 10 | 1 3 5 7 9 11");
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Mosaics {
    pub(crate) n: usize,
    pub(crate) group: Group,
    pub(crate) shape: Shape,
}

/// The growth string of a partition's image.
#[inline]
fn image(growth: &[usize], element: &Permutation) -> impl Iterator<Item = usize> {
    let (mut names, mut blocks) = ([u8::MAX; SEQUENCE], 0);
    element.images().map(move |item| {
        let name = &mut names[growth[item]];
        let is_new = *name == u8::MAX;
        *name = if is_new { blocks } else { *name };
        blocks += u8::from(is_new);
        usize::from(*name)
    })
}

impl Mosaics {
    /// # Errors
    /// If `n` is not from 1 to 64, or the group does not act on Zₙ or is too large to handle.
    pub fn new(n: usize, group: Group) -> std::result::Result<Self, Error> {
        check_sequence(n)?;
        group.check(n).map(|()| Self { n, group, shape: Shape::Any })
    }

    /// Only those with this many blocks.
    ///
    /// # Errors
    /// If that is not from 1 to n.
    pub fn of_size(self, blocks: usize) -> std::result::Result<Self, Error> {
        Partitions::new(self.n)?.of_size(blocks).map(|_| Self { shape: Shape::Blocks(blocks), ..self })
    }

    /// Only those whose blocks have these sizes.
    ///
    /// # Errors
    /// If the sizes are not positive, or do not add up to n.
    pub fn of_type(self, sizes: &[usize]) -> std::result::Result<Self, Error> {
        if sizes.iter().any(|size| !(1..=self.n).contains(size)) || sizes.iter().sum::<usize>() != self.n {
            refuse!(Invalid, "the sizes of the blocks must be positive and add up to n = {}", self.n);
        }
        let mut sizes = sizes.to_vec();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        Ok(Self { shape: Shape::Type(sizes), ..self })
    }

    /// The number of steps to the octave.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The number of mosaics.
    pub fn count(&self) -> BigUint {
        (self.n <= BY_THEOREM)
            .then(|| self.count_by_theorem().ok())
            .flatten()
            .unwrap_or_else(|| self.count_by_fixed_points())
    }

    pub(super) fn count_by_theorem(&self) -> Result<BigUint> {
        let index = self.group.index(self.n);
        // Theorem 3.18: a partition into at most p blocks is a function to p colours that have no names.
        let at_most = |blocks: usize| {
            if blocks == 0 {
                Ok(BigUint::ZERO)
            } else {
                CycleIndex::symmetric(blocks).map(|colours| index.functions_into(&colours))
            }
        };
        match &self.shape {
            Shape::Any => at_most(self.n),
            Shape::Blocks(blocks) => Ok(at_most(*blocks)? - at_most(blocks - 1)?),
            // Theorem 3.19: one of a type is a bijection onto a fixed partition, up to its stabiliser.
            Shape::Type(sizes) => {
                let mut stabiliser = CycleIndex::from_iter([(CycleType::new([]), 1u8)]);
                for &(size, many) in CycleType::of_lengths(sizes).cycles() {
                    stabiliser = stabiliser
                        .beside(&CycleIndex::symmetric(many)?.wreath(&CycleIndex::symmetric(size)?));
                }
                Ok(index.bijections_onto(&stabiliser))
            }
        }
    }

    pub(super) fn count_by_fixed_points(&self) -> BigUint {
        let mut fixed = Fixed::default();
        self.group.index(self.n).average(|cycle_type| fixed.count(cycle_type, &self.shape))
    }

    /// Every block type with its count, by number of blocks.
    ///
    /// # Errors
    /// If n is past 24.
    pub fn counts_by_type(&self) -> Result<Vec<(Vec<usize>, BigUint)>> {
        if self.n > BY_THEOREM {
            refuse!(
                PastLimit,
                "the table of all types has a limit of n = {BY_THEOREM}; one type can be counted for any n"
            );
        }
        let (index, mut fixed) = (self.group.index(self.n), Fixed::default());
        let types = (1..=self.n)
            .flat_map(|blocks| integer_partitions(self.n, blocks))
            .map(|sizes| sizes.into_iter().rev().collect::<Vec<_>>());
        let mut count = |sizes: &[usize]| {
            let shape = Shape::Type(sizes.to_vec());
            index.average(|cycle_type| fixed.count(cycle_type, &shape))
        };
        Ok(types.map(|sizes| (count(&sizes), sizes)).map(|(count, sizes)| (sizes, count)).collect())
    }

    /// The representatives.
    ///
    /// # Errors
    /// If the group has more than 100,000 elements.
    pub fn iter(&self) -> std::result::Result<impl Iterator<Item = Partition> + use<>, Error> {
        self.check_walkable()?;
        let sequences = Sequences::of_rows(self.n);
        Ok(each_record(self.listing(None), sequences.extent(), sequences.stride())
            .map(move |record| Partition::known(sequences.unpack(&record))))
    }

    /// The member that stands for a partition's class.
    ///
    /// # Errors
    /// If the partition is of another n, or the group has more than 100,000 elements.
    pub fn representative(&self, partition: &Partition) -> std::result::Result<Partition, Error> {
        if partition.growth().len() != self.n {
            refuse!(Invalid, "the partition has {} items, not {}", partition.growth().len(), self.n);
        }
        self.check_walkable().map(|()| self.least_image(partition))
    }

    /// All but counting needs the group's elements.
    pub(crate) fn check_walkable(&self) -> Result<()> {
        let order = self.group.order(self.n);
        if order > WALKED_GROUP.into() {
            refuse!(
                PastLimit,
                "a group of order {} is past the limit of {} for listing mosaics; they can still be counted",
                thousands(order),
                thousands(WALKED_GROUP)
            );
        }
        Ok(())
    }

    fn elements(&self) -> Arc<Vec<Permutation>> {
        static RECENT: Recent<(usize, Group), Arc<Vec<Permutation>>> = Recent::new();
        RECENT.get((self.n, self.group.clone()), || self.group.elements(self.n).into())
    }

    /// The least image, for a group that can be walked.
    pub(crate) fn least_image(&self, partition: &Partition) -> Partition {
        let growth = partition.growth();
        let mut least = growth.to_vec();
        let elements = self.elements();
        work::spend(20 * elements.len());
        for element in elements.iter() {
            if image(growth, element).lt(least.iter().copied()) {
                least = image(growth, element).collect();
            }
        }
        Partition::known(least)
    }

    /// The elements that leave a partition unchanged.
    pub(crate) fn symmetries(&self, partition: &Partition) -> Vec<Permutation> {
        let growth = partition.growth();
        let elements = self.elements();
        work::spend(20 * elements.len());
        elements.iter().filter(|element| image(growth, element).eq(growth.iter().copied())).cloned().collect()
    }

    /// `blocks` are the masks that a block may have. The group must map them to one another.
    pub(crate) fn listing(&self, blocks: Option<Vec<u64>>) -> Box<dyn Listing> {
        tree::listing(self.n, &self.elements(), self.shape.clone(), blocks)
    }

    pub(crate) fn sampler(&self) -> Sampler {
        let (mosaics, mut fixed) = (self.clone(), Fixed::default());
        let fixers =
            Fixers::new(self.group.census(self.n), |cycle_type| fixed.count(cycle_type, &self.shape));
        Box::new(move |random| {
            pack(mosaics.least_image(&fixed.draw(&fixers.draw(random), &mosaics.shape, random)).growth())
        })
    }
}
