//! Which vector instructions the kernels use.

use std::sync::OnceLock;

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Portable,
    /// The vectors of aarch64, and its own loops over limbs.
    #[cfg_attr(not(target_arch = "aarch64"), allow(dead_code))]
    Neon,
    /// AVX2 with FMA, BMI2 and ADX.
    Avx2,
    /// Those, and AVX-512 with F, BW, DQ, VL, VBMI and IFMA.
    Avx512,
}

/// The best level that the processor has and `ALG_SIMD=avx512|avx2|off` allows.
#[inline]
pub(crate) fn level() -> Level {
    static LEVEL: OnceLock<Level> = OnceLock::new();
    #[cfg(test)]
    if let Some(level) = FORCED.get() {
        return level;
    }
    *LEVEL.get_or_init(|| {
        detect().min(match std::env::var("ALG_SIMD").as_deref() {
            Ok("off") => Level::Portable,
            Ok("avx2") => Level::Avx2,
            _ => Level::Avx512,
        })
    })
}

#[cfg(target_arch = "x86_64")]
fn detect() -> Level {
    use std::arch::is_x86_feature_detected as has;
    let avx2 = has!("avx2") && has!("fma") && has!("bmi2") && has!("adx");
    let avx512 = has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl");
    match (avx2, avx512 && has!("avx512vbmi") && has!("avx512ifma")) {
        (true, true) => Level::Avx512,
        (true, false) => Level::Avx2,
        (false, _) => Level::Portable,
    }
}

#[cfg(target_arch = "aarch64")]
fn detect() -> Level {
    if std::arch::is_aarch64_feature_detected!("neon") { Level::Neon } else { Level::Portable }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn detect() -> Level {
    Level::Portable
}

#[cfg(test)]
thread_local!(static FORCED: std::cell::Cell<Option<Level>> = const { std::cell::Cell::new(None) });

/// Runs `test` on this thread once at each level that the processor has.
#[cfg(test)]
pub(crate) fn at_each_level(mut test: impl FnMut()) {
    let first_vectors = if cfg!(target_arch = "aarch64") { Level::Neon } else { Level::Avx2 };
    for level in [Level::Portable, first_vectors, Level::Avx512].into_iter().filter(|&level| level <= detect()) {
        FORCED.set(Some(level));
        test();
    }
    FORCED.set(None);
}
