//! The vector instruction set in use: the best that the CPU has, up to `AFTERGLOW_SIMD`.

use fearless_simd::{Level, Simd};
use once_cell::sync::Lazy;

/// The levels that this CPU can run, lowest first.
pub fn available() -> Vec<(&'static str, Level)> {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    let levels = [
        ("sse2", best.as_sse2().map(Simd::level)),
        ("sse4.2", best.as_sse4_2().map(Simd::level)),
        ("avx2", best.as_avx2().map(Simd::level)),
        ("avx512", best.as_avx512().map(Simd::level)),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let levels = [(if best.is_fallback() { "scalar" } else { "neon" }, Some(best))];
    levels.into_iter().filter_map(|(name, level)| Some((name, level?))).collect()
}

static CHOSEN: Lazy<(&'static str, Level)> = Lazy::new(|| {
    const CEILINGS: [&str; 4] = ["sse2", "sse4.2", "avx2", "avx512"];
    let setting = std::env::var_os("AFTERGLOW_SIMD").filter(|setting| !setting.is_empty());
    let ceiling = setting.and_then(|setting| {
        let ceiling = CEILINGS.iter().position(|name| setting.eq_ignore_ascii_case(name));
        if ceiling.is_none() {
            crate::warn_bad_setting("AFTERGLOW_SIMD", &setting, "sse2, sse4.2, avx2 or avx512");
        }
        ceiling
    });
    let levels = available();
    levels[ceiling.unwrap_or(usize::MAX).min(levels.len() - 1)]
});

/// Starts to load `length` bytes from `start` on, which need not be within `bytes`. Processors do not foresee a jump
/// to the next row of an image.
#[inline(always)]
pub fn prefetch(bytes: &[u8], start: usize, length: usize) {
    const CACHE_LINE: usize = 64;
    for line in 0..length.div_ceil(CACHE_LINE) {
        let _address = bytes.as_ptr().wrapping_add(start).wrapping_add(line * CACHE_LINE);
        // SAFETY: every x86-64 processor has the instruction, and it never faults.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
        }
    }
}

pub fn level() -> Level {
    CHOSEN.1
}

/// As `AFTERGLOW_SIMD` spells it.
pub fn level_name() -> &'static str {
    CHOSEN.0
}
