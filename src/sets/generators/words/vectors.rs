//! What the vector kernels share.

/// For each choice of lanes, the order of bytes that moves them to the front. A lane is two bytes, so for
/// the choice 0b101, of lanes 0 and 2, it begins 0, 1, 4, 5.
#[cfg(any(target_arch = "x86_64", target_feature = "simd128"))]
pub(super) static GATHER: [[u8; 16]; 256] = {
    use crate::sets::generators::words::tails::LANES;
    let mut orders = [[0; 2 * LANES]; 1 << LANES];
    let mut index = 0;
    while index < LANES << LANES {
        let choice = index / LANES;
        let lane = index % LANES;
        let place = (choice & ((1 << lane) - 1)).count_ones() as usize;
        orders[choice][2 * place] = 2 * lane as u8;
        orders[choice][2 * place + 1] = 2 * lane as u8 + 1;
        index += 1;
    }
    orders
};
