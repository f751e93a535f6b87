//! What the vector kernels share. AVX2 is chosen at run time.

/// Building with `ORBITONE_PORTABLE` set leaves the kernels out, to measure what they gain.
#[cfg(any(target_arch = "x86_64", target_feature = "simd128"))]
pub(super) const USES_VECTORS: bool = option_env!("ORBITONE_PORTABLE").is_none();

#[cfg(target_arch = "x86_64")]
#[inline]
pub(super) fn has_avx2() -> bool {
    USES_VECTORS && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")
}

/// Runs plain code, which must be inlined, with the widest vectors that the compiler may use for it.
#[inline(always)]
pub(super) fn vectorised(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if has_avx2() {
        #[target_feature(enable = "avx2")]
        fn run(work: impl FnOnce()) {
            work();
        }
        // SAFETY: the processor has the feature that the function is compiled for.
        #[allow(unsafe_code)]
        return unsafe { run(work) };
    }
    work();
}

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
