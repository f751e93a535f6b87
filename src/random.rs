//! Seeded random choices.
//!
//! Links hold seeds, so a seed must give the same choices on every machine and in every release.
//! Hence this takes only the raw ChaCha8 stream from a crate, and derives each choice itself.

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    /// One seed has many independent streams.
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Self(generator)
    }

    /// A number below the positive `bound`. Draws that are too large are rejected, because taking a
    /// remainder would favour the small numbers.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let mask = (bound as u64).next_power_of_two() - 1;
        loop {
            let drawn = self.0.next_u64() & mask;
            if drawn < bound as u64 {
                return drawn as usize;
            }
        }
    }

    pub(crate) fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let words = bound.bits().div_ceil(32);
        loop {
            let drawn =
                BigUint::new((0..words).map(|_| self.0.next_u32()).collect()) >> (32 * words - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    /// An item, with a chance in proportion to its weight. The weights must not all be zero.
    pub(crate) fn weighted<'a, T>(&mut self, items: &'a [(T, BigUint)]) -> &'a T {
        let mut rest = self.below_big(&items.iter().map(|(_, weight)| weight).sum());
        let mut index = 0;
        while rest >= items[index].1 {
            rest -= &items[index].1;
            index += 1;
        }
        &items[index].0
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }
}
