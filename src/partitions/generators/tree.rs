//! Lists the least growth string of each mosaic, pruning prefixes and remembering no class.
//!
//! A *growth string* gives each note the number of its block, with blocks numbered as they first appear:
//! {0,2} {1} {3} is 0 1 0 2. A *mosaic* is a class of partitions under the group.
//!
//! The image of a string f under g has f(g(i)) at place i, with its blocks renumbered. While an image
//! has equalled f, its block b is the one that holds g(first place of b). So at place i it is less than f
//! if g(i) shares a block with the image of an earlier block's first place, and ties if it shares the right
//! one. Each such question is asked of 64 elements at once, as a mask with a bit for each. Only places
//! already filled can share a block, so the same test is sound for a prefix.
//!
//! Sources: Orlov, *Efficient Generation of Set Partitions* (2002), section 1, for the strings, and
//! Fripertinger, *Enumeration and Construction in Music Theory* (1999), section 3, for mosaics.
//! The test by masks is our own.

use super::endings::Endings;
use crate::group::permutation::Permutation;
use crate::orbits::listing::{Budget, Listing};
use crate::orbits::tree::{Sequences, Tree};
use crate::partitions::shape::Shape;

/// Up to 64 elements of the group, other than the identity.
struct Lanes<const N: usize> {
    all: u64,
    /// `sends[x][i]`: the elements that send place i to x.
    sends: Vec<[u64; N]>,
    /// `filled[x][i]`: those that send it to x or before.
    filled: Vec<[u64; N]>,
    /// `holds[b][i]`: those that send it into block b.
    holds: Vec<[u64; N]>,
}

impl<const N: usize> Lanes<N> {
    fn new(n: usize, elements: &[&Permutation]) -> Self {
        let mut sends = vec![[0; N]; n];
        for (bit, element) in elements.iter().enumerate() {
            element.images().enumerate().for_each(|(place, image)| sends[image][place] |= 1 << bit);
        }
        let filled = (0..n)
            .map(|last| {
                std::array::from_fn(|place| sends[..=last].iter().fold(0, |all, sends| all | sends[place]))
            })
            .collect();
        Self { all: u64::MAX >> (64 - elements.len()), sends, filled, holds: vec![[0; N]; n] }
    }

    /// Puts a place into a block, or takes it out again.
    #[inline]
    fn toggle(&mut self, place: usize, block: usize) {
        self.holds[block].iter_mut().zip(&self.sends[place]).for_each(|(holds, sends)| *holds ^= sends);
    }

    /// Whether an image is less. `firsts` are the first places of the blocks so far.
    #[inline]
    fn beat(&self, growth: &[usize], firsts: &[usize]) -> bool {
        let holds = &self.holds[..firsts.len()];
        let filled = &self.filled[growth.len() - 1];
        // `% N` changes nothing, but spares a check of bounds.
        let together =
            |i: usize, j: usize| holds.iter().fold(0, |lanes, block| lanes | block[i % N] & block[j % N]);
        let mut tied = self.all & filled[0];
        for (place, &block) in growth.iter().enumerate().skip(1) {
            if firsts[..block].iter().any(|&first| tied & together(first, place) != 0) {
                return true;
            }
            tied &= if firsts[block] == place { filled[place % N] } else { together(firsts[block], place) };
            if tied == 0 {
                break;
            }
        }
        false
    }
}

struct MosaicTree<const N: usize> {
    n: usize,
    lanes: Vec<Lanes<N>>,
    shape: Shape,
    /// The masks that a block may have, with their bits reversed, ascending.
    allowed: Option<Vec<u64>>,
    growth: Vec<usize>,
    firsts: Vec<usize>,
    /// The mask of each block, with place 0 in the highest bit.
    masks: [u64; N],
    /// Conditions on the blocks prune so well that lists with them go without.
    endings: Option<Endings>,
}

impl<const N: usize> MosaicTree<N> {
    #[inline]
    fn toggle(&mut self, place: usize, block: usize) {
        self.masks[block] ^= 1 << (63 - place);
        self.lanes.iter_mut().for_each(|lanes| lanes.toggle(place, block));
    }

    #[inline]
    fn push(&mut self, block: usize) {
        let place = self.growth.len();
        if block == self.firsts.len() {
            self.firsts.push(place);
        }
        self.growth.push(block);
        self.toggle(place, block);
    }

    #[inline]
    fn pop(&mut self) {
        if let Some(block) = self.growth.pop() {
            self.firsts.pop_if(|first| *first == self.growth.len());
            self.toggle(self.growth.len(), block);
        }
    }

    /// Whether the blocks so far can grow to the shape, and to allowed masks.
    #[inline]
    fn can_fit(&self) -> bool {
        let masks = &self.masks[..self.firsts.len()];
        let left = self.n - self.growth.len();
        let fits_shape = match &self.shape {
            Shape::Any => true,
            Shape::Blocks(blocks) => (masks.len()..=masks.len() + left).contains(blocks),
            // The j largest blocks must fit the j largest sizes.
            Shape::Type(sizes) => masks.iter().all(|mask| {
                let as_large = masks.iter().filter(|other| other.count_ones() >= mask.count_ones()).count();
                sizes.get(as_large - 1).is_some_and(|&size| size >= mask.count_ones() as usize)
            }),
        };
        let begins = |allowed: &[u64], mask: u64| {
            allowed
                .get(allowed.partition_point(|&other| other < mask))
                .is_some_and(|other| (other ^ mask) >> (64 - self.growth.len()) == 0)
        };
        fits_shape
            && self.allowed.as_ref().is_none_or(|allowed| masks.iter().all(|&mask| begins(allowed, mask)))
    }
}

impl<const N: usize> Tree for MosaicTree<N> {
    #[inline]
    fn next(&mut self, prefix: &[u16], least: u16, budget: &mut Budget) -> Option<u16> {
        while self.growth.len() > prefix.len() {
            self.pop();
        }
        for block in usize::from(least)..=self.firsts.len() {
            budget.spend(30 * self.lanes.len() + 10);
            self.push(block);
            if self.can_fit() && !self.lanes.iter().any(|lanes| lanes.beat(&self.growth, &self.firsts)) {
                return Some(block as u16);
            }
            self.pop();
        }
        None
    }

    fn complete(&mut self, _: &[u16], budget: &mut Budget, records: &mut Vec<u64>) -> bool {
        self.endings.as_mut().is_some_and(|endings| endings.list(&self.growth, &self.firsts, budget, records))
    }
}

pub(crate) fn listing(
    n: usize,
    elements: &[Permutation],
    shape: Shape,
    mut allowed: Option<Vec<u64>>,
) -> Box<dyn Listing> {
    fn of_width<const N: usize>(
        n: usize,
        others: &[&Permutation],
        shape: Shape,
        allowed: Option<Vec<u64>>,
    ) -> Box<dyn Listing> {
        let lanes = others.chunks(64).map(|elements| Lanes::new(n, elements)).collect();
        let is_plain = allowed.is_none() && !matches!(shape, Shape::Type(_));
        Sequences::of_rows(n).listing(MosaicTree::<N> {
            endings: is_plain.then(|| Endings::new(n, others, shape.blocks())),
            n,
            lanes,
            shape,
            allowed,
            growth: Vec::new(),
            firsts: Vec::new(),
            masks: [0; N],
        })
    }
    if let Some(masks) = &mut allowed {
        masks.iter_mut().for_each(|mask| *mask = mask.reverse_bits());
        masks.sort_unstable();
    }
    let others: Vec<_> = elements.iter().filter(|element| **element != Permutation::identity(n)).collect();
    let listing = if n <= 16 { of_width::<16> } else { of_width::<64> };
    listing(n, &others, shape, allowed)
}
