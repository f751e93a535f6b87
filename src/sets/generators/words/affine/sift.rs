//! [`Opening::is_beaten`] for many words at once, in vectors with lanes of 32 or 64 bits.

use fearless_simd::prelude::*;
use num_traits::Zero;

use super::opening::{Opening, Step};

/// The rotations of some words' images that have tied with the opening so far, and those that are less.
#[derive(Clone, Copy)]
struct Race<V> {
    gaps: V,
    forward: V,
    backward: V,
    less: V,
}

#[inline(always)]
fn turned<S: Simd, V: SimdInt<S>>(words: V, by: u32, n: u32) -> V {
    words << by | words >> (n - by)
}

impl<V> Race<V> {
    #[inline(always)]
    fn double<S: Simd>(&mut self, by: u32, n: u32)
    where
        V: SimdInt<S>,
    {
        self.forward &= turned(self.forward, by, n);
    }

    #[inline(always)]
    fn step<S: Simd>(&mut self, Step { is_one, down, up }: Step, n: u32)
    where
        V: SimdInt<S>,
    {
        let down = self.forward & turned(self.gaps, down, n);
        let up = self.backward & turned(self.gaps, up, n);
        if is_one {
            self.less |= down | up;
        } else {
            self.forward = down;
            self.backward = up;
        }
    }

    /// Writes the words that no rotation is less than to the front of `out`, and counts them.
    #[inline(always)]
    fn survivors<S: Simd>(
        self,
        zero: V,
        opening: &Opening,
        multiples: &[usize],
        out: &mut [V::Element],
    ) -> usize
    where
        V: SimdInt<S, Element: Into<u64>>,
    {
        let mut passes = self.less.simd_eq(zero).to_bitmask();
        let mut tied = if opening.is_whole {
            passes & !(self.forward | self.backward).simd_eq(zero).to_bitmask()
        } else {
            0
        };
        while tied != 0 {
            let lane = tied.trailing_zeros() as usize;
            let words = [self.gaps[lane].into(), self.forward[lane].into(), self.backward[lane].into()];
            passes ^= u64::from(opening.loses_tie(words, multiples)) << lane;
            tied &= tied - 1;
        }
        self.gaps.compress(V::Mask::from_bitmask(zero.token(), passes)).store_slice(&mut out[..V::LEN]);
        passes.count_ones() as usize
    }
}

/// Keeps the words that no multiplier makes less. Two vectors go together; more would not stay in the registers.
#[inline(always)]
pub(super) fn sift<S: Simd, V>(simd: S, opening: Opening, gaps: &mut Vec<V::Element>, strides: &[Vec<usize>])
where
    V: SimdInt<S, Element: Zero + Into<u64>>,
{
    let n = opening.n as u32;
    let zero = V::splat(simd, Zero::zero());
    let width = 2 * V::LEN;
    let mut doubling = Vec::new();
    let mut steps = Vec::new();
    let mut count = gaps.len();
    gaps.resize(count + width, Zero::zero());
    for multiples in strides {
        doubling.clear();
        opening.doubling(multiples, |by| doubling.push(by));
        steps.clear();
        steps.extend((opening.zeros..opening.length).map(|place| opening.step(place, multiples)));
        let words = &mut gaps[..];
        words[count..][..width].fill(Zero::zero());
        let mut kept = 0;
        let mut taken = 0;
        while taken < count {
            let (low, high) = words[taken..][..width].split_at(V::LEN);
            let (low, high) = (V::from_slice(simd, low), V::from_slice(simd, high));
            let mut first = Race { gaps: low, forward: low, backward: zero, less: zero };
            let mut second = Race { gaps: high, forward: high, backward: zero, less: zero };
            for &by in &doubling {
                first.double(by, n);
                second.double(by, n);
            }
            if opening.inversion {
                first.backward = first.forward;
                second.backward = second.forward;
            }
            for &step in &steps {
                first.step(step, n);
                second.step(step, n);
            }
            kept += first.survivors(zero, &opening, multiples, &mut words[kept..]);
            kept += second.survivors(zero, &opening, multiples, &mut words[kept..]);
            taken += width;
        }
        // The padding has no gaps, so it has passed and was counted. Take it off again.
        count = kept - (taken - count);
    }
    gaps.truncate(count);
}
