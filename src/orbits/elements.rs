//! The generator for a small group of any kind: it keeps the image of the mask under every element.
//!
//! A mask is built from its highest one down. By Read's rule a beginning is worth going on with only if it is the
//! least of its images once all its undecided bits are ones. The images grow by one table for each bit, and
//! many are compared at once.
//!
//! Source: Read, *Every one a winner* (1978). The tables are our own.

use std::ops::BitOr;

use super::listing::Budget;
use super::subsets::{bits_of, words_for};
use super::walk::{Bounds, Walk};
use crate::group::sims::SimsChain;
use crate::processor::vectorised;

/// The most bytes of the images of all single bits. Past that the search of a Sims chain is quicker.
const TABLE_BYTES: usize = 4 << 20;
/// The images that are compared together.
const LANES: usize = 16;

type Images<W> = [[W; LANES]];

/// A mask of fixed width, ordered as a number.
trait Word: Copy + Default + Ord + BitOr<Output = Self> + Send + 'static {
    fn bit(bit: usize) -> Self;

    /// The mask of the `count` lowest bits.
    fn lowest(count: usize) -> Self;

    /// The lowest first.
    fn words(self) -> [u64; 4];
}

macro_rules! machine_words {
    ($($type:ty),+) => {$(
        impl Word for $type {
            #[inline(always)]
            fn bit(bit: usize) -> Self {
                1 << bit
            }

            #[inline(always)]
            fn lowest(count: usize) -> Self {
                !Self::MAX.unbounded_shl(count as u32)
            }

            #[inline(always)]
            fn words(self) -> [u64; 4] {
                [self as u64, self.unbounded_shr(64) as u64, 0, 0]
            }
        }
    )+};
}
machine_words!(u32, u64, u128);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Wide {
    high: u128,
    low: u128,
}

impl BitOr for Wide {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self { high: self.high | other.high, low: self.low | other.low }
    }
}

impl Word for Wide {
    fn bit(bit: usize) -> Self {
        Self { high: u128::from(bit >= 128) << (bit % 128), low: u128::from(bit < 128) << (bit % 128) }
    }

    fn lowest(count: usize) -> Self {
        Self { high: u128::lowest(count.saturating_sub(128)), low: u128::lowest(count) }
    }

    fn words(self) -> [u64; 4] {
        [self.low as u64, (self.low >> 64) as u64, self.high as u64, (self.high >> 64) as u64]
    }
}

/// The walk for the least masks of a weight from 1 to one below the degree, if the group is small enough. With
/// `is_mirrored`, point 0 is the highest bit.
pub(crate) fn walk(chain: &SimsChain, weight: usize, is_mirrored: bool) -> Option<Box<dyn Walk>> {
    match chain.degree() {
        ..=32 => ElementWalk::<u32>::boxed(chain, weight, is_mirrored),
        33..=64 => ElementWalk::<u64>::boxed(chain, weight, is_mirrored),
        65..=128 => ElementWalk::<u128>::boxed(chain, weight, is_mirrored),
        129..=256 => ElementWalk::<Wide>::boxed(chain, weight, is_mirrored),
        _ => None,
    }
}

struct ElementWalk<W> {
    n: usize,
    weight: usize,
    /// By bit: the images of that bit, and of it with all lower ones.
    of_bit: Vec<Box<Images<W>>>,
    of_bits_up_to: Vec<Box<Images<W>>>,
    /// By the number of ones placed: their images.
    placed: Vec<Box<Images<W>>>,
}

/// Whether no union of a `placed` image and a `further` one is less than `mask`.
#[inline(always)]
fn is_least<W: Word>(mask: W, placed: &Images<W>, further: &Images<W>) -> bool {
    for (placed, further) in placed.iter().zip(further) {
        let mut is_beaten = false;
        for lane in 0..LANES {
            is_beaten |= placed[lane] | further[lane] < mask;
        }
        if is_beaten {
            return false;
        }
    }
    true
}

impl<W: Word> ElementWalk<W> {
    fn boxed(chain: &SimsChain, weight: usize, is_mirrored: bool) -> Option<Box<dyn Walk>> {
        let n = chain.degree();
        if chain.order() > (TABLE_BYTES / n / size_of::<W>()).into() {
            return None;
        }
        let elements = chain.elements();
        let point = |bit: usize| if is_mirrored { n - 1 - bit } else { bit };
        // Spare lanes repeat the first elements.
        let images = |image: &dyn Fn(usize) -> W| -> Box<Images<W>> {
            let lanes = |first: usize| std::array::from_fn(|lane| image((first + lane) % elements.len()));
            (0..elements.len()).step_by(LANES).map(lanes).collect()
        };
        let of_bit: Vec<_> =
            (0..n).map(|bit| images(&|element| W::bit(point(elements[element].of(point(bit)))))).collect();
        let mut of_bits_up_to = of_bit.clone();
        for bit in 1..n {
            let (lower, own) = of_bits_up_to.split_at_mut(bit);
            unite(&mut own[0], &lower[bit - 1], &of_bit[bit]);
        }
        let placed = vec![images(&|_| W::default()); weight];
        Some(Box::new(Self { n, weight, of_bit, of_bits_up_to, placed }))
    }

    /// Returns the mask from which to go on, if the budget runs out before `to`.
    #[inline(always)]
    fn search(&mut self, from: W, to: W, budget: &mut Budget, records: &mut Vec<u64>) -> Option<W> {
        let work = 4 + self.of_bit[0].len() * size_of::<W>() / 4;
        // The ones so far, each with the mask before it, and the place for the next.
        let mut path: Vec<(usize, W)> = Vec::new();
        let mut begun = W::default();
        let mut bit = self.weight - 1;
        loop {
            if bit == path.last().map_or(self.n, |&(latest, _)| latest) {
                begun = path.pop()?.1;
                bit += 1;
                continue;
            }
            let depth = path.len();
            let later = self.weight - depth - 1;
            let longer = begun | W::bit(bit);
            let first = longer | W::lowest(later);
            let filled = longer | W::lowest(bit);
            if first >= to {
                return None;
            }
            budget.spend(work);
            if first > from && budget.is_exhausted(records) {
                return Some(first);
            }
            if later == 0 || later == bit {
                let further = if later == 0 { &self.of_bit[bit] } else { &self.of_bits_up_to[bit] };
                if first >= from && is_least(first, &self.placed[depth], further) {
                    records.extend(first.words().into_iter().take(words_for(self.n)));
                }
            } else if filled >= from && is_least(filled, &self.placed[depth], &self.of_bits_up_to[bit]) {
                let (earlier, next) = self.placed.split_at_mut(depth + 1);
                unite(&mut next[0], &earlier[depth], &self.of_bit[bit]);
                path.push((bit, begun));
                begun = longer;
                bit = later - 1;
                continue;
            }
            bit += 1;
        }
    }
}

#[inline(always)]
fn unite<W: Word>(union: &mut Images<W>, a: &Images<W>, b: &Images<W>) {
    for ((union, a), b) in union.iter_mut().zip(a).zip(b) {
        for lane in 0..LANES {
            union[lane] = a[lane] | b[lane];
        }
    }
}

impl<W: Word> Walk for ElementWalk<W> {
    fn run(&mut self, bounds: &Bounds, budget: &mut Budget, records: &mut Vec<u64>) -> Option<Vec<usize>> {
        let mask = |bits: &[usize]| bits.iter().fold(W::default(), |mask, &bit| mask | W::bit(bit));
        let from = mask(&bounds.from);
        let to = bounds.to.as_deref().map_or(W::lowest(self.n), mask);
        let stop = vectorised(
            #[inline(always)]
            || self.search(from, to, budget, records),
        );
        stop.map(|mask| bits_of(&mask.words()).collect())
    }
}
