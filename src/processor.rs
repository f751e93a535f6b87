//! The vector instructions of the processor. On x86 they are chosen at run time.

use fearless_simd::Level;

/// The widest vectors at hand. A build with `ORBITONE_PORTABLE` set keeps to those that every processor of its
/// kind has, to measure what the others gain.
#[inline]
pub(crate) fn level() -> Level {
    if option_env!("ORBITONE_PORTABLE").is_some() { Level::baseline() } else { Level::new() }
}

/// Each level that this processor has, so that a test can try them all.
#[cfg(test)]
pub(crate) fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    let lesser = [
        best.as_sse2().map(Level::Sse2),
        best.as_sse4_2().map(Level::Sse4_2),
        best.as_avx2().map(Level::Avx2),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let lesser = [None];
    lesser.into_iter().flatten().chain([best]).collect()
}

/// Runs plain code, which must be inlined, where the compiler may make AVX2 of it.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = level().as_avx2() {
        return fearless_simd::Simd::vectorize(avx2, work);
    }
    work()
}

#[cfg(all(test, target_arch = "aarch64"))]
#[test]
fn arm_has_neon() {
    assert!(level().as_neon().is_some());
}
