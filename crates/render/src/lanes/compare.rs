//! OpenGL's eight comparisons.

use super::*;
use crate::Compare;

/// A comparison of small integers, as the stretch of the circle of differences for which it holds. All eight then
/// take the same three instructions.
#[derive(Clone, Copy)]
pub struct Interval {
    low: i32,
    length: u32,
}

impl Interval {
    #[inline(always)]
    pub fn holds<S: Simd>(self, incoming: I<S>, stored: I<S>) -> Mask<S> {
        (incoming - stored - self.low).cast_unsigned().simd_le(self.length)
    }
}

impl Compare {
    #[inline(always)]
    pub(crate) fn interval(self) -> Interval {
        const FAR: i32 = 1 << 30;
        let (low, high): (i32, i32) = match self {
            Self::Never => (FAR, FAR),
            Self::Less => (-FAR, -1),
            Self::Equal => (0, 0),
            Self::LessOrEqual => (-FAR, 0),
            Self::Greater => (1, FAR),
            Self::NotEqual => (1, -1),
            Self::GreaterOrEqual => (0, FAR),
            Self::Always => (-FAR, FAR),
        };
        Interval { low, length: high.wrapping_sub(low) as u32 }
    }

    #[inline(always)]
    pub(crate) fn floats<S: Simd>(self, incoming: F<S>, stored: F<S>) -> Mask<S> {
        match self {
            Self::Never => Mask::splat(incoming.simd, false),
            Self::Less => incoming.simd_lt(stored),
            Self::Equal => incoming.simd_eq(stored),
            Self::LessOrEqual => incoming.simd_le(stored),
            Self::Greater => incoming.simd_gt(stored),
            Self::NotEqual => incoming.simd_ne(stored),
            Self::GreaterOrEqual => incoming.simd_ge(stored),
            Self::Always => Mask::splat(incoming.simd, true),
        }
    }
}
