//! Keeping the chosen ones among 32 tails, without a branch.

use fearless_simd::{mask16x16, prelude::*, u8x16, u16x8, u16x16};

/// How many tails are tested together: two vectors of sixteen.
pub(super) const LANES: usize = 32;
pub(super) type Lanes = [u16; LANES];

/// For each choice among eight lanes, the order of bytes that moves them to the front. A lane is two bytes, so for
/// the choice 0b101, of lanes 0 and 2, it begins 0, 1, 4, 5.
static GATHER: [[u8; 16]; 256] = {
    let mut orders = [[0; 16]; 256];
    let mut index: usize = 0;
    while index < 8 * 256 {
        let choice = index / 8;
        let lane = index % 8;
        let place = (choice & ((1 << lane) - 1)).count_ones() as usize;
        orders[choice][2 * place] = 2 * lane as u8;
        orders[choice][2 * place + 1] = 2 * lane as u8 + 1;
        index += 1;
    }
    orders
};

/// The first or the second vector of some lanes.
#[inline(always)]
pub(super) fn half<S: Simd>(simd: S, lanes: &Lanes, which: usize) -> u16x16<S> {
    u16x16::load_array_ref(simd, &bytemuck::must_cast_ref::<_, [[u16; 16]; 2]>(lanes)[which])
}

/// A bit for each lane that is true.
#[inline(always)]
pub(super) fn choice<S: Simd>(first: mask16x16<S>, second: mask16x16<S>) -> u32 {
    (first.to_bitmask() | second.to_bitmask() << 16) as u32
}

/// Writes the chosen lanes to the front of `out`, and any values after them.
#[inline(always)]
pub(super) fn pack<S: Simd>(simd: S, lanes: &Lanes, choice: u32, out: &mut Lanes) {
    if S::u16s::LEN == LANES {
        // AVX-512 has one instruction for this.
        let chosen = S::mask16s::from_bitmask(simd, choice.into());
        return S::u16s::from_slice(simd, lanes).compress(chosen).store_slice(out);
    }
    // The page is built for size, where a loop would stay a loop.
    pack_eight::<S, 0>(simd, lanes, choice, out);
    pack_eight::<S, 8>(simd, lanes, choice, out);
    pack_eight::<S, 16>(simd, lanes, choice, out);
    pack_eight::<S, 24>(simd, lanes, choice, out);
}

#[inline(always)]
fn pack_eight<S: Simd, const FIRST: usize>(simd: S, lanes: &Lanes, choice: u32, out: &mut Lanes) {
    let order = u8x16::load_array_ref(simd, &GATHER[usize::from((choice >> FIRST) as u8)]);
    let place = (choice & ((1 << FIRST) - 1)).count_ones() as usize;
    let eight = u16x8::load_array_ref(simd, &bytemuck::must_cast_ref::<_, [[u16; 8]; 4]>(lanes)[FIRST / 8]);
    if let Some((_, out)) = out.split_at_mut_checked(place)
        && let Some(out) = out.first_chunk_mut()
    {
        eight.swizzle_dyn_within_blocks(order).store_array(out);
    }
}

/// Room for some lanes at a place of a column.
#[inline(always)]
pub(super) fn room(column: &mut [u16], place: usize) -> &mut Lanes {
    if let Some((_, rest)) = column.split_at_mut_checked(place)
        && let Some(lanes) = rest.first_chunk_mut()
    {
        return lanes;
    }
    unreachable!("a column ends with room for more lanes")
}
