//! The inner loop: which tails of a table may end a prefix.
//!
//! It has a portable form and two that take eight tails at a time: AVX2 and wasm SIMD.

use super::tails::{LANES, Table};

/// Room for the tails of one weight: a power of two above C(14, 7) and a last group of lanes.
pub(super) const BATCH: usize = 4096;
pub(super) type Batch = [u16; BATCH + LANES];

/// What a prefix asks of a tail.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Demand {
    /// The least that the tail may be when reversed.
    pub least_mirror: i16,
    /// Bit j: a tie of j bits with the head is fatal.
    pub lost: u16,
    /// Bit j: such a tie is left to the tail's other bits.
    pub open: u16,
}

/// Puts the tails from index `from` on that meet the demand into `batch`, and counts them.
#[inline]
pub(super) fn sieve(table: &Table, from: usize, demand: Demand, batch: &mut Batch) -> usize {
    #[cfg(target_arch = "x86_64")]
    if crate::processor::has_avx2() {
        // SAFETY: the processor has the features that the function is compiled for.
        #[allow(unsafe_code)]
        return unsafe { x86::sieve(table, from, demand, batch) };
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    if crate::processor::USES_VECTORS {
        return wasm::sieve(table, from, demand, batch);
    }
    portable(table, from, demand, batch)
}

fn portable(table: &Table, from: usize, demand: Demand, batch: &mut Batch) -> usize {
    let mut kept = 0;
    for [tails, mirrors, ties, greater] in table.groups(from) {
        let passes: [u16; LANES] = std::array::from_fn(|lane| {
            let loses = ties[lane] & demand.lost | greater[lane] & demand.open;
            u16::from((loses == 0) & (mirrors[lane] as i16 >= demand.least_mirror))
        });
        for (tail, passes) in tails.into_iter().zip(passes) {
            batch[kept % BATCH] = tail;
            kept += usize::from(passes);
        }
    }
    kept
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    use super::super::vectors::GATHER;
    use super::*;

    #[target_feature(enable = "avx2,popcnt")]
    pub(super) fn sieve(table: &Table, from: usize, demand: Demand, batch: &mut Batch) -> usize {
        let lost = _mm_set1_epi16(demand.lost as i16);
        let open = _mm_set1_epi16(demand.open as i16);
        let below = _mm_set1_epi16(demand.least_mirror - 1);
        let mut kept = 0;
        for [tails, mirrors, ties, greater] in table.groups(from) {
            let loses = _mm_or_si128(_mm_and_si128(cast(ties), lost), _mm_and_si128(cast(greater), open));
            let passes = _mm_and_si128(
                _mm_cmpeq_epi16(loses, _mm_setzero_si128()),
                _mm_cmpgt_epi16(cast(mirrors), below),
            );
            let choice = _mm_movemask_epi8(_mm_packs_epi16(passes, passes)) as u8;
            let gathered: [u16; LANES] =
                cast(_mm_shuffle_epi8(cast(tails), cast(GATHER[usize::from(choice)])));
            batch[kept % BATCH..][..LANES].copy_from_slice(&gathered);
            kept += choice.count_ones() as usize;
        }
        kept
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm {
    use std::arch::wasm32::*;

    use bytemuck::cast;

    use super::super::vectors::GATHER;
    use super::*;

    #[inline]
    pub(super) fn sieve(table: &Table, from: usize, demand: Demand, batch: &mut Batch) -> usize {
        let lost = u16x8_splat(demand.lost);
        let open = u16x8_splat(demand.open);
        let below = i16x8_splat(demand.least_mirror - 1);
        let mut kept = 0;
        for [tails, mirrors, ties, greater] in table.groups(from) {
            let loses = v128_or(v128_and(cast(ties), lost), v128_and(cast(greater), open));
            let choice =
                i16x8_bitmask(v128_and(i16x8_eq(loses, u16x8_splat(0)), i16x8_gt(cast(mirrors), below)));
            let gathered: [u16; LANES] = cast(u8x16_swizzle(cast(tails), cast(GATHER[usize::from(choice)])));
            batch[kept % BATCH..][..LANES].copy_from_slice(&gathered);
            kept += choice.count_ones() as usize;
        }
        kept
    }
}

/// The browser tests compare the wasm form with the command line, over whole lists.
#[cfg(test)]
mod tests {
    use super::super::tails::Tails;
    use super::*;
    use crate::properties::check;
    use proptest::prelude::*;

    #[test]
    fn the_vector_form_agrees_with_the_portable_one() {
        // A quarter of the bits are set, so that many tails pass.
        let sparse = || (0..4096u16, 0..4096u16).prop_map(|(a, b)| a & b);
        let demands = (sparse(), sparse(), sparse()).prop_map(|(least, lost, open)| Demand {
            least_mirror: least as i16,
            lost,
            open,
        });
        let cases = (0..200u64, 0..=12usize, demands, any::<prop::sample::Index>());
        let mut tails = Tails::new(12, true);
        let mut passed = 0;
        check(2000, cases, |(head, weight, demand, from)| {
            let table = tails.after(head, weight, |_| {});
            let from = from.index(table.tails().len() + 1);
            let [fast, plain] = [sieve, portable].map(|sieve| {
                let mut batch = [0; BATCH + LANES];
                let kept = sieve(table, from, demand, &mut batch);
                batch[..kept].to_vec()
            });
            assert_eq!(fast, plain);
            passed += fast.len();
        });
        assert!(passed > 10_000);
    }
}
