//! The vector instructions of the processor. AVX2 is chosen at run time.

/// Building with `ORBITONE_PORTABLE` set leaves the kernels out, to measure what they gain.
#[cfg(any(target_arch = "x86_64", target_feature = "simd128"))]
pub(crate) const USES_VECTORS: bool = option_env!("ORBITONE_PORTABLE").is_none();

#[cfg(target_arch = "x86_64")]
#[inline]
pub(crate) fn has_avx2() -> bool {
    USES_VECTORS && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")
}

/// Runs plain code, which must be inlined, with the widest vectors that the compiler may use for it.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if has_avx2() {
        #[target_feature(enable = "avx2,popcnt")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has the features that the function is compiled for.
        #[allow(unsafe_code)]
        return unsafe { run(work) };
    }
    work()
}
