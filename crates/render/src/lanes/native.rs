//! The few instructions that `fearless_simd` has no name for, each with a portable equivalent.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::{f32x4, i16x32};

use super::*;

/// Returns `a OP b`, register by register, on the levels for which an intrinsic is named.
macro_rules! return_native {
    ($simd:expr, ($($operand:ident),+), $($level:ident: $register:ty, $count:literal, $intrinsic:expr;)+) => {
        #[cfg(target_arch = "x86_64")]
        return_native!(@ $simd, ($($operand),+), $($level: $register, $count, $intrinsic;)+);
    };
    (@ $simd:expr, $operands:tt, $($level:ident: $register:ty, $count:literal, $intrinsic:expr;)+) => {
        $(if $simd.level().$level().is_some() {
            return_native!(@level $simd, $operands, $register, $count, $intrinsic);
        })+
    };
    (@level $simd:expr, ($($operand:ident),+), $register:ty, $count:literal, $intrinsic:expr) => {
        // SAFETY: the token proves that the CPU has the instruction, and any 64 bytes are a valid vector.
        unsafe {
            let simd = $simd;
            $(let $operand = std::mem::transmute::<[u8; 64], [$register; $count]>($operand.to_bytes().to_array());)+
            let mut result = [std::mem::zeroed(); $count];
            for index in 0..$count {
                result[index] = $intrinsic($($operand[index]),+);
            }
            let bytes = *(&raw const result).cast::<[u8; 64]>();
            return fearless_simd::u8x64::load_array(simd, bytes).bitcast();
        }
    };
}

/// Rounds to the nearest integer, ties to even.
#[inline(always)]
pub fn round<S: Simd>(value: F<S>) -> I<S> {
    return_native!(value.simd, (value),
        as_avx512: __m512, 1, _mm512_cvtps_epi32;
        as_avx2: __m256, 2, _mm256_cvtps_epi32;
        as_sse2: __m128, 4, _mm_cvtps_epi32;
    );
    truncate(value.round_ties_even())
}

/// Thirty-two 16-bit lanes: two for each pixel.
pub type Pairs<S> = i16x32<S>;

/// `a * b / 32768`, rounded.
#[inline(always)]
pub fn multiply_fractions<S: Simd>(a: Pairs<S>, b: Pairs<S>) -> Pairs<S> {
    return_native!(a.simd, (a, b),
        as_avx512: __m512i, 1, _mm512_mulhrs_epi16;
        as_avx2: __m256i, 2, _mm256_mulhrs_epi16;
        as_sse4_2: __m128i, 4, _mm_mulhrs_epi16;
    );
    let (a, b): (I<S>, I<S>) = (a.bitcast(), b.bitcast());
    let low = (((a << 16) >> 16) * ((b << 16) >> 16) + 0x4000) >> 15;
    let high = ((a >> 16) * (b >> 16) + 0x4000) >> 15;
    ((low & 0xffff) | (high << 16)).bitcast()
}

/// Saturates each lane to 16 bits, and puts that in both of its halves.
#[inline(always)]
pub fn saturate_twice<S: Simd>(value: I<S>) -> Pairs<S> {
    #[cfg(target_arch = "x86_64")]
    if value.simd.level().as_sse2().is_some() {
        let packed = pack_in_groups(value, value);
        let again = packed;
        return_native!(value.simd, (packed, again),
            as_avx512: __m512i, 1, _mm512_unpacklo_epi16;
            as_avx2: __m256i, 2, _mm256_unpacklo_epi16;
            as_sse2: __m128i, 4, _mm_unpacklo_epi16;
        );
    }
    let low = value.max(i32::from(i16::MIN)).min(i32::from(i16::MAX)) & 0xffff;
    (low | (low << 16)).bitcast()
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn pack_in_groups<S: Simd>(a: I<S>, b: I<S>) -> I<S> {
    return_native!(a.simd, (a, b),
        as_avx512: __m512i, 1, _mm512_packs_epi32;
        as_avx2: __m256i, 2, _mm256_packs_epi32;
        as_sse2: __m128i, 4, _mm_packs_epi32;
    );
    unreachable!("the caller has SSE2")
}

/// Whether [`pick`] is quicker than a gather.
#[inline(always)]
pub fn can_pick<S: Simd>(simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    return simd.level().as_avx512().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Looks each lane's low five bits up in a table of two vectors.
#[inline(always)]
pub fn pick<S: Simd>([low, high]: [I<S>; 2], index: I<S>) -> I<S> {
    return_native!(index.simd, (low, index, high),
        as_avx512: __m512i, 1, _mm512_permutex2var_epi32;
    );
    I::from_fn(index.simd, |lane| if index[lane] & 16 == 0 { low } else { high }[index[lane] as usize % LANES])
}

/// In each group of four lanes: `a0 a2 b0 b2`.
#[inline(always)]
pub(super) fn evens<S: Simd>(a: F<S>, b: F<S>) -> F<S> {
    return_native!(a.simd, (a, b),
        as_avx512: __m512, 1, _mm512_shuffle_ps::<0x88>;
        as_avx2: __m256, 2, _mm256_shuffle_ps::<0x88>;
        as_sse2: __m128, 4, _mm_shuffle_ps::<0x88>;
    );
    pick_in_groups(a, b, 0)
}

/// In each group of four lanes: `a1 a3 b1 b3`.
#[inline(always)]
pub(super) fn odds<S: Simd>(a: F<S>, b: F<S>) -> F<S> {
    return_native!(a.simd, (a, b),
        as_avx512: __m512, 1, _mm512_shuffle_ps::<0xdd>;
        as_avx2: __m256, 2, _mm256_shuffle_ps::<0xdd>;
        as_sse2: __m128, 4, _mm_shuffle_ps::<0xdd>;
    );
    pick_in_groups(a, b, 1)
}

#[inline(always)]
fn pick_in_groups<S: Simd>(a: F<S>, b: F<S>, first: usize) -> F<S> {
    F::from_fn(a.simd, |lane| if lane & 2 == 0 { a } else { b }[(lane & !3) + (lane & 1) * 2 + first])
}

/// Joins two 8-byte loads.
///
/// # Safety
/// Eight bytes are readable at each address.
#[inline(always)]
pub(super) unsafe fn load_halves<S: Simd>(simd: S, low: *const u8, high: *const u8) -> f32x4<S> {
    // SAFETY: the caller's promise.
    let halves = unsafe { [low.cast::<f64>().read_unaligned(), high.cast::<f64>().read_unaligned()] };
    fearless_simd::f64x2::load_array(simd, halves).bitcast()
}

/// Fills `to` from the front of `from`, past the caches where it can. Memory that will next be read by another process
/// is then not fetched just to be overwritten. [`end_streaming`] must follow before anything reads it.
#[inline(always)]
pub fn stream<S: Simd>(simd: S, from: &Lanes4, to: &mut [i32]) {
    #[cfg(target_arch = "x86_64")]
    if let Ok(to) = bytemuck::try_cast_slice_mut::<i32, Lanes>(to) {
        macro_rules! stream_as {
            ($register:ty, $intrinsic:ident) => {{
                let (from, to): (&[$register], &mut [$register]) =
                    (bytemuck::cast_slice(from), bytemuck::cast_slice_mut(to));
                for (to, &from) in to.iter_mut().zip(from) {
                    // SAFETY: the token proves that the CPU has the instruction, and a reference is aligned.
                    unsafe { $intrinsic(to, from) };
                }
            }};
        }
        return if simd.level().as_avx2().is_some() {
            stream_as!(__m256i, _mm256_stream_si256)
        } else {
            stream_as!(__m128i, _mm_stream_si128)
        };
    }
    to.copy_from_slice(&bytemuck::cast_slice(from)[..to.len()]);
}

#[inline(always)]
pub fn end_streaming() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is always there.
    unsafe {
        _mm_sfence();
    }
}
