//! [`Opening::sift`] in AVX2, for words of 32 or 64 bits.

use std::arch::x86_64::*;

use bytemuck::{Pod, cast, cast_slice, pod_read_unaligned};

use super::opening::Opening;
use crate::sets::generators::words::vectors::GATHER;

/// How many vectors are tested together. More would not stay in the registers.
const VECTORS: usize = 2;

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn sift<T: Pod + Into<u64>>(opening: Opening, gaps: &mut Vec<T>, strides: &[Vec<usize>]) {
    let is_wide = size_of::<T>() == 8;
    let lanes = 32 / size_of::<T>();
    let zero = _mm256_setzero_si256();
    let shifts = |by: usize| [by, opening.n - by].map(|by| _mm_cvtsi32_si128(by as i32));
    let meet = |kept: __m256i, with: __m256i, [left, right]: [__m128i; 2]| {
        let turned = if is_wide {
            _mm256_or_si256(_mm256_sll_epi64(with, left), _mm256_srl_epi64(with, right))
        } else {
            _mm256_or_si256(_mm256_sll_epi32(with, left), _mm256_srl_epi32(with, right))
        };
        _mm256_and_si256(kept, turned)
    };
    // A bit for each 32 bits, so a wide word has two.
    let empty = |words: __m256i| {
        let equal = if is_wide { _mm256_cmpeq_epi64(words, zero) } else { _mm256_cmpeq_epi32(words, zero) };
        _mm256_movemask_ps(cast(equal)) as u8
    };

    let mut doubling = Vec::new();
    let mut steps = Vec::new();
    let mut count = gaps.len();
    let step = VECTORS * lanes;
    gaps.resize(count + step, T::zeroed());
    for multiples in strides {
        doubling.clear();
        opening.doubling(multiples, |by| doubling.push(shifts(by)));
        steps.clear();
        for place in opening.zeros..opening.length {
            steps.push((opening.has_one_at(place), opening.turns(place, multiples).map(shifts)));
        }
        let words = &mut gaps[..];
        let mut kept = 0;
        words[count..][..step].fill(T::zeroed());
        for first in (0..count).step_by(step) {
            let group: [__m256i; VECTORS] = pod_read_unaligned(cast_slice(&words[first..][..step]));
            let mut forward = group;
            let mut less = [zero; VECTORS];
            for &by in &doubling {
                for runs in &mut forward {
                    *runs = meet(*runs, *runs, by);
                }
            }
            let mut backward = if opening.inversion { forward } else { less };
            for &(is_one, [down, up]) in &steps {
                for v in 0..VECTORS {
                    let down = meet(forward[v], group[v], down);
                    let up = meet(backward[v], group[v], up);
                    if is_one {
                        less[v] = _mm256_or_si256(less[v], _mm256_or_si256(down, up));
                    } else {
                        forward[v] = down;
                        backward[v] = up;
                    }
                }
            }
            for v in 0..VECTORS {
                let mut passes = empty(less[v]);
                let mut tied = if opening.is_whole {
                    passes & !empty(_mm256_or_si256(forward[v], backward[v]))
                } else {
                    0
                };
                while tied != 0 {
                    let bit = tied.trailing_zeros() as usize;
                    let lane = |words: __m256i| cast_slice::<_, T>(&[words])[bit * lanes / 8].into();
                    let own = if is_wide { 0b11 } else { 1 } << bit;
                    if opening.loses_tie([lane(group[v]), lane(forward[v]), lane(backward[v])], multiples) {
                        passes ^= own;
                    }
                    tied ^= own;
                }
                // `GATHER` names lane i by its bytes 2i and 2i + 1. Halving gives i in the lowest three
                // bits, and the permutation reads no others.
                let order = _mm256_srli_epi32(_mm256_cvtepu16_epi32(cast(GATHER[usize::from(passes)])), 1);
                let gathered = _mm256_permutevar8x32_epi32(group[v], order);
                words[kept..][..lanes].copy_from_slice(cast_slice(&[gathered]));
                kept += passes.count_ones() as usize * lanes / 8;
            }
        }
        // The padding has no gaps, so it has passed and was counted. Take it off again.
        count = kept - (count.next_multiple_of(step) - count);
    }
    gaps.truncate(count);
}
