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
        if let Ok(bound) = bound.try_into() {
            return self.below_wide(bound).into();
        }
        let words = bound.bits().div_ceil(32);
        loop {
            let drawn =
                BigUint::new((0..words).map(|_| self.0.next_u32()).collect()) >> (32 * words - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    /// The same choice, without allocation.
    fn below_wide(&mut self, bound: u128) -> u128 {
        let bits = u128::BITS - bound.leading_zeros();
        let words = bits.div_ceil(32);
        loop {
            let drawn =
                (0..words).fold(0, |drawn, word| drawn | u128::from(self.0.next_u32()) << (32 * word));
            if drawn >> (32 * words - bits) < bound {
                return drawn >> (32 * words - bits);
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

    /// Swaps each item in turn with one [below](Self::below) it or with itself. A draw that is too large
    /// swaps nothing and is made again, which saves a branch that no processor can foresee.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        let mut last = 1;
        while last < items.len() {
            let drawn = (self.0.next_u64() & u64::MAX >> (last as u64).leading_zeros()) as usize;
            items.swap(last, drawn.min(last));
            last += usize::from(drawn <= last);
        }
    }
}
