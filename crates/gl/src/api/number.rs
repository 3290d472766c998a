//! Conversions between the numeric types that the variants of a command take.

/// Converts an argument to the type that its command declares.
pub(crate) trait Cast<T> {
    fn cast(self) -> T;
}

macro_rules! casts {
    ($($from:ty),+) => {$(
        casts!($from => u8, i16, u16, i32, u32, isize, f32, f64);

        impl Cast<bool> for $from {
            #[inline(always)]
            fn cast(self) -> bool {
                self != 0 as $from
            }
        }
    )+};
    ($from:ty => $($to:ty),+) => {$(
        impl Cast<$to> for $from {
            #[inline(always)]
            fn cast(self) -> $to {
                self as $to
            }
        }
    )+};
}
casts!(i8, u8, i16, u16, i32, u32, isize, f32, f64);

/// A type in which a program may give a value.
pub(crate) trait Number: Copy + Into<f64> {
    const IS_INTEGER: bool;

    /// Maps an integer to `[0, 1]` or `[-1, 1]`, by table 2.9 of the specification.
    fn normalized(self) -> f32;

    /// The value, if converting it cannot raise a floating-point exception or depend on the rounding mode.
    fn exact(self) -> Option<f32>;

    /// As `exact`, for the normalised value.
    fn exact_normalized(self) -> Option<f32>;
}

static NORMALIZED_BYTES: [f32; 256] = {
    let mut table = [0.0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = byte as f32 / 255.0;
        byte += 1;
    }
    table
};

macro_rules! integers {
    ($($type:ty),+) => {$(
        impl Number for $type {
            const IS_INTEGER: bool = true;

            fn normalized(self) -> f32 {
                let span = f64::from(Self::MAX) - f64::from(Self::MIN);
                let value = f64::from(self);
                (if Self::MIN == 0 { value / span } else { (2.0 * value + 1.0) / span }) as f32
            }

            #[inline(always)]
            fn exact(self) -> Option<f32> {
                (i64::from(self).unsigned_abs() <= 1 << f32::MANTISSA_DIGITS).then(|| self as f32)
            }

            #[inline(always)]
            fn exact_normalized(self) -> Option<f32> {
                (Self::BITS == 8 && Self::MIN == 0).then(|| NORMALIZED_BYTES[usize::from(self as u8)])
            }
        }
    )+};
}
integers!(i8, u8, i16, u16, i32, u32);

impl Number for f32 {
    const IS_INTEGER: bool = false;

    fn normalized(self) -> f32 {
        self
    }

    #[inline(always)]
    fn exact(self) -> Option<f32> {
        Some(self)
    }

    #[inline(always)]
    fn exact_normalized(self) -> Option<f32> {
        Some(self)
    }
}

impl Number for f64 {
    const IS_INTEGER: bool = false;

    fn normalized(self) -> f32 {
        self as f32
    }

    /// Rounds to nearest, ties to even, in integer arithmetic. Gives up outside the normal range of `f32`.
    #[inline(always)]
    fn exact(self) -> Option<f32> {
        const DROPPED: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
        const REBIAS: u64 = ((f64::MAX_EXP - f32::MAX_EXP) as u64) << (f32::MANTISSA_DIGITS - 1);
        let sign = (self.to_bits() >> 32) as u32 & 1 << 31;
        let magnitude = self.to_bits() & !(1 << 63);
        let rounded = (magnitude + (1 << (DROPPED - 1)) - 1 + (magnitude >> DROPPED & 1)) >> DROPPED;
        let bits = if magnitude == 0 { 0 } else { rounded.wrapping_sub(REBIAS) };
        let normal = u64::from(f32::MIN_POSITIVE.to_bits())..=u64::from(f32::MAX.to_bits());
        (magnitude == 0 || normal.contains(&bits)).then(|| f32::from_bits(sign | bits as u32))
    }

    #[inline(always)]
    fn exact_normalized(self) -> Option<f32> {
        self.exact()
    }
}

#[inline(always)]
fn padded<T: Copy, const N: usize>(components: [T; N], convert: impl Fn(T) -> Option<f32>) -> Option<[f32; 4]> {
    let mut vector = [0.0, 0.0, 0.0, 1.0];
    for (slot, component) in vector.iter_mut().zip(components) {
        *slot = convert(component)?;
    }
    Some(vector)
}

pub(crate) fn vector<T: Number, const N: usize>(components: [T; N]) -> [f32; 4] {
    padded(components, |component| Some(component.into() as f32)).unwrap_or_default()
}

pub(crate) fn normalized_vector<T: Number, const N: usize>(components: [T; N]) -> [f32; 4] {
    padded(components, |component| Some(component.normalized())).unwrap_or_default()
}

#[inline(always)]
pub(crate) fn exact_vector<T: Number, const N: usize>(components: [T; N]) -> Option<[f32; 4]> {
    padded(components, T::exact)
}

#[inline(always)]
pub(crate) fn exact_normalized_vector<T: Number, const N: usize>(components: [T; N]) -> Option<[f32; 4]> {
    padded(components, T::exact_normalized)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn integer_rounding_of_doubles_agrees_with_the_cast(bits: u64, ordinary in -1e6..1e6, tie: u32) {
            let tie = f64::from_bits(f64::from(f32::from_bits(tie)).to_bits() | 1 << 28);
            for value in [f64::from_bits(bits), tie] {
                prop_assert!(value.exact().is_none_or(|exact| exact.to_bits() == (value as f32).to_bits()));
            }
            let ordinary: f64 = ordinary;
            prop_assert_eq!(ordinary.exact(), Some(ordinary as f32));
        }
    }

    #[test]
    fn the_ends_of_each_integer_range_normalise_exactly() {
        assert_eq!([i8::MIN.normalized(), i16::MAX.normalized(), u32::MAX.normalized()], [-1.0, 1.0, 1.0]);
        assert!((0..=255_u8).all(|byte| byte.exact_normalized() == Some(byte.normalized())));
    }
}
